/* Finds the lines that lie near each other. */
#ifndef RL_ROADS_CLUSTER_H
#define RL_ROADS_CLUSTER_H

#include "core/base/groups.h"
#include "core/placement/scene.h"

/* Joins, in `sets`, the places in `lines` of all lines that come within `reach` em of each other,
 * and of some that are up to four times as far apart. Its time is linear in their length. */
rl_status rl_lines_cluster(const rl_scene *scene, rl_worker *worker, const int32_t *lines,
                           size_t count, double reach, int32_t *sets);

#endif

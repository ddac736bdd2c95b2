/* Judges a result with GEOS, apart from the geometry that made it. */
#ifndef RL_TEST_PLACEMENT_FAULTS_H
#define RL_TEST_PLACEMENT_FAULTS_H

#include "roadlabel.h"

/* An rl_measure_fn for a font whose characters are all half an em wide. */
int half_em_each(const char *text, double *width, void *user);

/* What is wrong with the labels of a map in metres, or NULL. The text lasts until the next call.
 * Pinned labels are the user's affair, but others must keep clear of them. */
const char *first_fault(const rl_map *map, const rl_result *result);

#endif

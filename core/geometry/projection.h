/* Chooses a conformal projection for lines in longitude and latitude. */
#ifndef RL_GEOMETRY_PROJECTION_H
#define RL_GEOMETRY_PROJECTION_H

#include "roadlabel_plane.h"

/* Sets the projection, `west` and `width` of a plane whose CRS is geographic. */
void rl_projection_choose(const rl_line_set *lines, rl_plane *plane);

#endif

/* A finer scale has finer tracks, which may end at a corner or a gap that a coarser label passed. A
 * centre there is stranded: no label on a track can keep it. */
#ifndef RL_SHEET_STRANDED_H
#define RL_SHEET_STRANDED_H

#include "core/placement/free/site.h"
#include "core/placement/sheet/centres.h"

/* Keeps each such label as a figure, on the middle of its own curve, if that is still on the road.
 * `rows` are the result's. */
rl_status rl_carry_stranded(rl_site *site, const rl_centres *centres, const rl_label *rows);

#endif

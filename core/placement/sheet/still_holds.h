/* Whether a label from an earlier result could have come from these roads and options. */
#ifndef RL_SHEET_STILL_HOLDS_H
#define RL_SHEET_STILL_HOLDS_H

#include "core/placement/free/site.h"

/* For a figure whose street, square or route has been found. Its room plays no part. */
rl_status rl_figure_still_holds(const rl_site *site, const rl_figure *figure, bool *holds);

#endif

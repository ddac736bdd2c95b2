/* Tells the user when a result is probably not what they meant. */
#ifndef RL_PLACEMENT_ADVICE_H
#define RL_PLACEMENT_ADVICE_H

#include "core/placement/roads/streets.h"

#define RL_NO_NAMES "no road has a name, so there are no labels; check --name-field"

/* Gives a notice if nothing has a name, or if nearly no name fits at this scale. */
rl_status rl_advise(rl_scene *scene, const rl_streets *streets, const rl_summary *summary);

#endif

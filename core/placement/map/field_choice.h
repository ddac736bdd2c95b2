/* Chooses the fields for names or classes from a survey of their values. */
#ifndef RL_MAP_FIELD_CHOICE_H
#define RL_MAP_FIELD_CHOICE_H

#include "core/placement/map/survey.h"

/* The survey has at least one rival. A notice tells of a choice that is not obvious. */
rl_status rl_field_choice_make(rl_arena *arena, const rl_field_list *layer, rl_attribute attribute,
                               const rl_survey *survey, rl_terms *terms);

#endif

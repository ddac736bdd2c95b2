/* The fields that hold the parts of a split name, apart from the name proper. */
#ifndef RL_MAP_AFFIXES_H
#define RL_MAP_AFFIXES_H

#include "core/options/fields.h"

typedef enum rl_affix {
    /* In the order of a name, as in "Old North Avenue of the Elms" and "Elm Street West Extension".
     */
    RL_AFFIX_PRE_MODIFIER,
    RL_AFFIX_PRE_DIRECTION,
    RL_AFFIX_PRE_TYPE,
    RL_AFFIX_SEPARATOR,
    RL_AFFIX_POST_TYPE,
    RL_AFFIX_POST_DIRECTION,
    RL_AFFIX_POST_MODIFIER,

    /* Only the values can tell which of the above such a field is, if any. */
    RL_AFFIX_ANY_PREFIX,
    RL_AFFIX_ANY_SUFFIX,
    RL_AFFIX_ANY_TYPE,
    RL_AFFIX_ANY_DIRECTION,

    RL_AFFIX_NONE
} rl_affix;

/* What a field holds, going by its name. */
rl_affix rl_affix_named(const rl_field *field);

#endif

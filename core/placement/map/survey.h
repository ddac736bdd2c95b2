/* Counts what the likely fields for names or classes hold, line by line. */
#ifndef RL_MAP_SURVEY_H
#define RL_MAP_SURVEY_H

#include "core/names/dictionary.h"
#include "core/placement/map/affixes.h"
#include "core/placement/map/terms.h"

enum {
    RL_MOST_RIVAL_FIELDS = 8,
    RL_MOST_AFFIXES = 16
};

/* A field with a usual name. Every count is of lines. */
typedef struct rl_rival {
    size_t field, lines;
    /* Against each other rival: both have a value; the other's is a part of this one's; and this
     * one adds a street type or a direction to it. */
    size_t shared[RL_MOST_RIVAL_FIELDS], contains[RL_MOST_RIVAL_FIELDS],
        completes[RL_MOST_RIVAL_FIELDS];
    /* Against each affix: both have a value, and this one has such a word already. */
    size_t with_affix[RL_MOST_AFFIXES], repeats_affix[RL_MOST_AFFIXES];
} rl_rival;

typedef struct rl_affix_field {
    size_t field;
    rl_affix affix; /* by its name */
    size_t lines;
    size_t directions, types, types_before, types_after; /* as the dictionaries know its values */
    size_t classes; /* those of the types that are also usual as classes, such as Highway */
} rl_affix_field;

typedef struct rl_survey {
    rl_rival rivals[RL_MOST_RIVAL_FIELDS]; /* by their names, the best first */
    rl_affix_field affixes[RL_MOST_AFFIXES];
    size_t rival_count, affix_count;
    rl_dictionary dictionary; /* empty unless words are compared */
} rl_survey;

rl_status rl_survey_start(rl_arena *arena, const rl_field_list *layer, rl_attribute attribute,
                          rl_survey *survey, rl_error *error);

rl_status rl_survey_add(rl_survey *survey, rl_arena *scratch, rl_placeholders *placeholders,
                        const char *const *row, size_t lines);

#endif

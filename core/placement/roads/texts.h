/* Gives each street the texts that may stand for it, and their widths. */
#ifndef RL_ROADS_TEXTS_H
#define RL_ROADS_TEXTS_H

#include "core/placement/roads/streets.h"

/* Measures each text once, for all scales. Starts as {0} but for its arena, which keeps the texts
 * for as long as the result needs them. */
typedef struct rl_lexicon {
    rl_arena *arena;
    rl_table numbers;
    RL_ARRAY(rl_text) texts;
    rl_abbreviator *abbreviator;
} rl_lexicon;

rl_status rl_texts_assign(rl_scene *scene, rl_lexicon *lexicon, rl_streets *streets);

#endif

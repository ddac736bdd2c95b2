/* Keeps every text that may be drawn, and measures it once for all scales. */
#ifndef RL_ROADS_LEXICON_H
#define RL_ROADS_LEXICON_H

#include "core/placement/roads/streets.h"

/* Starts as {0} but for its arena, which keeps the texts for as long as the result needs them. Only
 * the calling thread may use it, as it calls the measure callback. */
typedef struct rl_lexicon {
    rl_arena *arena;
    rl_table numbers; /* of the texts, each with its lettering */
    RL_ARRAY(rl_text) texts;
    rl_table word_numbers;
    RL_ARRAY(const char *) words; /* names and fonts, which need no width */
    rl_bytes key;
    rl_abbreviator *abbreviator;
    bool told_of_faces;
} rl_lexicon;

/* Gives the lexicon's own copy of a text. */
rl_status rl_lexicon_keep(rl_lexicon *lexicon, const char *text, const char **kept);

/* How `text` is set on a road of this look. */
rl_status rl_lexicon_lettering(const rl_scene *scene, rl_lexicon *lexicon, const rl_look *look,
                               const char *text, rl_lettering *lettering);

rl_status rl_lexicon_measure(const rl_scene *scene, rl_lexicon *lexicon, rl_lettering lettering,
                             const char *text, rl_text *measured);

#endif

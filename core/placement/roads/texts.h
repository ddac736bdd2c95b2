/* Gives each street the texts that may stand for it, and their widths. */
#ifndef RL_ROADS_TEXTS_H
#define RL_ROADS_TEXTS_H

#include "core/placement/roads/lexicon.h"

/* Sets the lettering and the texts of a street, or of a square in the guise of one, from its
 * `name`. `short_name` is in rl_map.texts, or RL_UNNAMED. */
rl_status rl_texts_make(const rl_scene *scene, rl_lexicon *lexicon, const rl_look *look,
                        int32_t short_name, rl_street *street);

/* Sets each street's main line, lettering and texts. */
rl_status rl_texts_assign(rl_scene *scene, rl_lexicon *lexicon, rl_streets *streets);

#endif

/* Finds installed fonts with fontconfig, and the face that each character is set in. The choice
 * follows Qt's, since QGIS draws the labels: the family asked for if it has the character, else
 * the first that has it in fontconfig's order for the language of the script. */
#ifndef RL_TEXT_FACES_H
#define RL_TEXT_FACES_H

#include <fontconfig/fontconfig.h>
#include <hb.h>
#include <stdbool.h>

#include "core/base/array.h"

/* It lives as long as its rl_faces. */
typedef struct rl_face {
    FcPattern *pattern;
    FcCharSet *characters;
    hb_font_t *font;
    double units_per_em;
} rl_face;

typedef struct rl_fallbacks {
    const char *language;
    FcFontSet *order;
} rl_fallbacks;

typedef struct rl_faces {
    rl_arena arena;
    FcConfig *config; /* its own, so that threads share nothing and a host's is left alone */
    const char *family;
    RL_ARRAY(rl_face *) loaded; /* the main face comes first */
    RL_ARRAY(rl_fallbacks) fallbacks;
} rl_faces;

/* `faces` starts as {0}, and is freed after a failure too. `substitute` is the family that stands
 * in for one that is not installed, or NULL. */
rl_status rl_faces_open(rl_faces *faces, const char *family, const char **substitute,
                        rl_error *error);
void rl_faces_free(rl_faces *faces);

static inline const rl_face *rl_faces_main(const rl_faces *faces) {
    return faces->loaded.items[0];
}

static inline bool rl_face_has(const rl_face *face, uint32_t character) {
    return FcCharSetHasChar(face->characters, character);
}

/* The face for a character in a run of `script`, or NULL if no installed font has it. */
rl_status rl_faces_choose(rl_faces *faces, uint32_t character, hb_script_t script,
                          const rl_face **face);

#endif

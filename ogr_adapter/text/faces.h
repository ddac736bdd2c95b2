/* Finds installed fonts with fontconfig, and the face that each character is set in. The choice
 * follows Qt's, since QGIS draws the labels: the family asked for if it has the character, else
 * the first that has it in fontconfig's order for the language of the script. */
#ifndef RL_TEXT_FACES_H
#define RL_TEXT_FACES_H

#include <hb.h>

#include "core/base/array.h"
#include "ogr_adapter/text/face_name.h"

/* It lives as long as its rl_faces. */
typedef struct rl_face {
    FcPattern *pattern;
    FcCharSet *characters;
    hb_font_t *font;
    double units_per_em;
} rl_face;

/* The face that a name stands for. Other faces supply the characters that it lacks. */
typedef struct rl_typeface {
    const rl_face *face;
    const char *family, *style; /* of `face`, as Qt names them */
    bool is_substitute;         /* what was asked for is not installed */
} rl_typeface;

typedef struct rl_fallbacks {
    const char *family, *language;
    FcFontSet *order;
} rl_fallbacks;

typedef struct rl_faces {
    rl_arena arena;
    FcConfig *config; /* its own, so that threads share nothing and a host's is left alone */
    const FcFontSet *installed;
    RL_ARRAY(rl_face *) loaded;
    RL_ARRAY(rl_fallbacks) fallbacks;
} rl_faces;

/* `faces` starts as {0}, and is freed after a failure too. */
rl_status rl_faces_open(rl_faces *faces, rl_error *error);
void rl_faces_free(rl_faces *faces);

/* Finds the face of `name`, or the nearest that is installed. A name that is a style alone takes
 * the family of `usual`, which may be NULL. */
rl_status rl_faces_find(rl_faces *faces, const char *name, const rl_typeface *usual,
                        rl_typeface *found, rl_error *error);

static inline bool rl_face_has(const rl_face *face, uint32_t character) {
    return FcCharSetHasChar(face->characters, character);
}

/* The face for a character in a run of `script`, or NULL if no installed font has it. */
rl_status rl_faces_choose(rl_faces *faces, const rl_typeface *typeface, uint32_t character,
                          hb_script_t script, const rl_face **face);

#endif

/* Reads the name of a face as people write it ("Noto Sans Bold Italic", "DejaVuSans-Bold") and as
 * fontconfig does ("Noto Sans:bold:italic", "DejaVu Sans:style=Book", "sans-serif"). */
#ifndef RL_TEXT_FACE_NAME_H
#define RL_TEXT_FACE_NAME_H

#include <fontconfig/fontconfig.h>
#include <stdbool.h>

#include "core/base/arena.h"

/* On fontconfig's scales. */
typedef struct rl_face_style {
    int weight, slant, width;
} rl_face_style;

#define RL_PLAIN_STYLE ((rl_face_style){FC_WEIGHT_REGULAR, FC_SLANT_ROMAN, FC_WIDTH_NORMAL})

/* What a name asks for. */
typedef struct rl_face_wish {
    FcPattern *exact;   /* the installed face of just that name, or NULL */
    const char *family; /* "" if the name is a style alone, such as "Bold" */
    bool has_style;     /* the name says more than a family */
    rl_face_style style;
} rl_face_wish;

/* `wish` points into `arena` and `installed`. */
rl_status rl_face_name_read(rl_arena *arena, const FcFontSet *installed, const char *name,
                            rl_face_wish *wish);

/* One of a pattern's texts, or NULL past the last. */
const char *rl_pattern_text(const FcPattern *pattern, const char *property, int index);
int rl_pattern_number(const FcPattern *pattern, const char *property, int otherwise);
rl_face_style rl_pattern_style(const FcPattern *pattern);

/* Whether `family` is one of the pattern's names, or a generic one such as serif. */
bool rl_pattern_is_of(const FcPattern *pattern, const char *family);

#endif

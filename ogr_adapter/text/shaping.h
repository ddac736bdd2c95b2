/* Turns a line of text into positioned glyphs, in the order in which they are seen. */
#ifndef RL_TEXT_SHAPING_H
#define RL_TEXT_SHAPING_H

#include "ogr_adapter/text/faces.h"

/* Lengths are in em, and y points up. */
typedef struct rl_glyph {
    const rl_face *face;
    uint32_t index;   /* in the face */
    uint32_t cluster; /* shared by a letter and its marks, which must move as one */
    double advance, x_offset, y_offset;
    bool is_cursive; /* of a script whose letters join on the baseline */
} rl_glyph;

/* Characters of one direction, script and face. */
typedef struct rl_text_run {
    int32_t start, count;
    int level; /* odd from right to left */
    hb_script_t script;
    const rl_face *face;
} rl_text_run;

/* How a text is set. */
typedef struct rl_text_style {
    const rl_typeface *typeface;
    double letter_spacing; /* after each cluster, the last one too */
} rl_text_style;

/* Starts as {0}; then `faces` is opened. The results last until the next text. */
typedef struct rl_shaper {
    rl_faces faces;
    RL_ARRAY(rl_glyph) glyphs;
    double width;
    uint32_t missing; /* the first character that no font has, or 0 */

    rl_text_style style;
    hb_buffer_t *buffer;
    RL_ARRAY(uint32_t) characters;
    RL_ARRAY(signed char) levels;
    RL_ARRAY(uint32_t) bidi_scratch;
    RL_ARRAY(rl_text_run) runs;
} rl_shaper;

/* Bytes that are not UTF-8 are shown as U+FFFD. */
rl_status rl_shape(rl_shaper *shaper, const char *text, rl_text_style style);
void rl_shaper_free(rl_shaper *shaper);

#endif

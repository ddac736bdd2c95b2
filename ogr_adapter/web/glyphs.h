/* The fonts that go with the tiles. Each face of the labels becomes one of MapLibre's font stacks,
 * which holds just the letters that are used, from its fallbacks too. */
#ifndef RL_WEB_GLYPHS_H
#define RL_WEB_GLYPHS_H

#include "core/base/table.h"
#include "ogr_adapter/run.h"
#include "ogr_adapter/web/sdf.h"

typedef struct rl_web_glyph {
    uint32_t code;
    int advance;
    rl_sdf sdf;
} rl_web_glyph;

typedef struct rl_font_stack {
    const char *font; /* as the labels name it */
    const char *name; /* safe in a path, a URL and JSON */
    rl_table letters;
    RL_ARRAY(rl_web_glyph) glyphs; /* under the letters' numbers */
    uint32_t private_count;
    bool has_vertical_forms;
} rl_font_stack;

/* Starts as {.run}. */
typedef struct rl_glyphs {
    rl_run *run;
    rl_sdf_painter painter;
    RL_ARRAY(rl_font_stack) stacks;
    rl_font_stack *stack; /* of the row in hand */
    rl_bytes key, codes;  /* scratch */
} rl_glyphs;

/* How MapLibre is to set a row of text. */
typedef struct rl_web_text {
    const char *stack;
    const char *codes; /* NULL, or what to draw in place of the text. It lasts until the next row */
    rl_web_line line;
} rl_web_text;

/* Adds the row's letters to its stack. */
rl_status rl_glyphs_add(rl_glyphs *glyphs, const rl_label *row, rl_web_text *text);

/* Writes STACK/FIRST-LAST.pbf into `folder`, in GDAL's memory. No row can be added afterwards. */
rl_status rl_glyphs_stage(rl_glyphs *glyphs, const char *folder);

void rl_glyphs_free(rl_glyphs *glyphs);

#endif

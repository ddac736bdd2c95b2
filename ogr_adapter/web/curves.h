/* The lines that tiles hold for labels and leaders. Between whole zooms the map grows and the text
 * does not, and on a turned map MapLibre flips each row by itself. These lines allow for both. */
#ifndef RL_WEB_CURVES_H
#define RL_WEB_CURVES_H

#include "core/geometry/point.h"
#include "ogr_adapter/web/metrics.h"

enum {
    /* A leader is followed by this many pieces towards the middle of its label. The style shows one
     * more as the text draws back, at equal steps from one zoom to the next. */
    RL_LEADER_STEPS = 2
};

/* The rows of one label. */
typedef struct rl_rows {
    size_t end; /* in the result, past the last */
    rl_point middle;
} rl_rows;

double rl_row_length(const rl_label *row);

/* The label whose first row is `first`. */
rl_rows rl_rows_at(const rl_result *result, size_t first);

/* How a row gets from the middle of its line to its place. */
typedef struct rl_row_offset {
    double right; /* in em */
    /* Above its text, or below if negative. Unlike a text-offset, they turn over with the text. */
    int blank_lines;
} rl_row_offset;

/* Sets `line` to the row's curve, long enough for MapLibre. A row of a stack is moved onto the
 * middle of its label. */
rl_status rl_row_curve(rl_arena *arena, const rl_label *row, const rl_rows *rows,
                       const rl_web_line *text, rl_points *line, rl_row_offset *offset);

/* The leader itself for step 0, else that piece. */
void rl_leader_piece(const rl_label *row, const rl_rows *rows, int step, rl_point ends[2]);

#endif

/* Moves and lengthens the curves of labels for tiles. */
#include "ogr_adapter/web/curves.h"

#include <string.h>

#include "core/placement/measures.h"
#include "ogr_adapter/web/zooms.h"

/* MapLibre wants a line as long as a shield's box, which it makes a little wider than the style
 * says. In em. */
#define SHIELD_ROOM 2.0

/* In em. A row further from the middle of its label was put there by hand, and stays. */
#define FARTHEST_ROW 20.0

/* In points: what rounding to a tile's grid can take from a line, whatever the size of its text. */
#define ROUNDING 0.3

static rl_point point_of(const rl_label *row, size_t index) {
    return (rl_point){row->xy[2 * index], row->xy[2 * index + 1]};
}

double rl_row_length(const rl_label *row) {
    double length = 0;
    for (size_t i = 1; i < row->point_count; i++)
        length += rl_distance(point_of(row, i - 1), point_of(row, i));
    return length;
}

static rl_point halfway(const rl_label *row) {
    double left = rl_row_length(row) / 2;
    for (size_t i = 1; i < row->point_count; i++) {
        rl_point a = point_of(row, i - 1), b = point_of(row, i);
        if (left <= rl_distance(a, b))
            return rl_step(a, rl_direction(a, b), left);
        left -= rl_distance(a, b);
    }
    return point_of(row, 0);
}

static rl_point direction_of(const rl_label *row) {
    return rl_direction(point_of(row, 0), point_of(row, row->point_count - 1));
}

rl_rows rl_rows_at(const rl_result *result, size_t first) {
    const rl_label *top = rl_result_label(result, first), *row = top, *longest = top;
    rl_point mean = {0, 0};
    size_t end = first;
    do {
        mean = rl_between(mean, halfway(row), 1 / (double)(++end - first));
        longest = rl_row_length(row) > rl_row_length(longest) ? row : longest;
        row = rl_result_label(result, end);
    } while (row && row->label_id == top->label_id && row->scale == top->scale &&
             row->page == top->page);
    /* Beside a leader the rows are flush at one end, and only the longest is centred. */
    rl_point along = direction_of(longest);
    return (rl_rows){end, rl_step(mean, along, rl_dot(rl_minus(halfway(longest), mean), along))};
}

static void lengthen(rl_points *line, double length) {
    rl_point *first = line->items, *last = &RL_LAST(*line);
    for (const rl_point *point = first; point < last; point++)
        length -= rl_distance(point[0], point[1]);
    double each = rl_max(0, length) / 2;
    rl_point back = rl_direction(first[1], *first), on = rl_direction(last[-1], *last);
    *first = rl_step(*first, back, each);
    *last = rl_step(*last, on, each);
}

rl_status rl_row_curve(rl_arena *arena, const rl_label *row, const rl_rows *rows,
                       const rl_web_line *text, rl_points *line, rl_row_offset *offset) {
    double point = rl_point_length(row->scale), em = row->font_size * point;
    double blank_line = RL_ROW_PITCH * em / 2; /* MapLibre centres the whole of a text */
    bool is_shield = strcmp(row->kind, "shield") == 0;
    rl_point along = direction_of(row), away = rl_minus(halfway(row), rows->middle);
    *offset = (rl_row_offset){0};
    if (!is_shield && rl_distance(halfway(row), rows->middle) < FARTHEST_ROW * em)
        *offset = (rl_row_offset){round(rl_dot(away, along) / em * 100) / 100,
                                  (int)lround(rl_cross(away, along) / blank_line)};
    line->count = 0;
    for (size_t i = 0; i < row->point_count; i++) {
        rl_point raised =
            rl_step(point_of(row, i), rl_left_of(along), offset->blank_lines * blank_line);
        RL_TRY(RL_PUSH(arena, *line, rl_step(raised, along, -offset->right * em)));
    }
    double width = text->width + text->upright_signs + 2 * fabs(offset->right) + RL_LINE_SLACK +
                   (is_shield ? SHIELD_ROOM : 0);
    lengthen(line, width * em + ROUNDING * point);
    return RL_OK;
}

void rl_leader_piece(const rl_label *row, const rl_rows *rows, int step, rl_point ends[2]) {
    rl_point at_label = {row->leader[0], row->leader[1]};
    /* Where the map has grown by some factor, the text's edge is that much nearer its middle. */
    for (int end = 0; end < 2; end++)
        ends[end] =
            rl_between(rows->middle, at_label, exp2((end - step) / (RL_LEADER_STEPS + 1.0)));
    if (step == 0)
        ends[1] = (rl_point){row->leader[2], row->leader[3]};
}

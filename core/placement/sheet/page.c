/* Cuts lines and squares to a frame. */
#include "core/placement/sheet/page.h"

#include <string.h>

#define SHORTEST_PIECE 1e-3 /* in metres; a shorter one only grazes a corner */

typedef struct {
    rl_arena *arena;
    const rl_map *whole;
    const rl_frame *frame;
    rl_map *page;
    rl_intervals inside;
} cutting;

/* Adds the piece if it has any length, and starts the next. */
static rl_status end_piece(cutting *c, rl_line *piece) {
    rl_map *page = c->page;
    piece->point_count = (int32_t)page->points.count - piece->first_point;
    if (piece->point_count > 1 && rl_line_length(page, piece) >= SHORTEST_PIECE * piece->units)
        RL_TRY(RL_PUSH(c->arena, page->lines, *piece));
    else
        page->points.count = (size_t)piece->first_point;
    piece->first_point = (int32_t)page->points.count;
    return RL_OK;
}

static rl_status add_point(cutting *c, const rl_line *piece, rl_point point) {
    rl_points *points = &c->page->points;
    if (points->count > (size_t)piece->first_point &&
        rl_distance(RL_LAST(*points), point) <= 1e-12 * piece->units)
        return RL_OK;
    return points->count < INT32_MAX ? RL_PUSH(c->arena, *points, point) : RL_ERROR_MEMORY;
}

static rl_status cut_line(cutting *c, const rl_line *line) {
    const rl_point *points = rl_line_points(c->whole, line);
    rl_line piece = *line;
    piece.first_point = (int32_t)c->page->points.count;
    if (c->frame->longest_cut > 0 && rl_line_length(c->whole, line) > c->frame->longest_cut) {
        for (int32_t i = 0; i < line->point_count; i++)
            RL_TRY(add_point(c, &piece, points[i]));
        return end_piece(c, &piece);
    }
    for (int32_t i = 1; i < line->point_count; i++) {
        RL_TRY(rl_ring_clip(c->arena, c->frame->ring, points[i - 1], points[i], &c->inside));
        for (size_t k = 0; k < c->inside.count; k++) {
            rl_interval shares = c->inside.items[k];
            if (shares.from > 0)
                RL_TRY(end_piece(c, &piece));
            RL_TRY(add_point(c, &piece, rl_between(points[i - 1], points[i], shares.from)));
            RL_TRY(add_point(c, &piece,
                             shares.to < 1 ? rl_between(points[i - 1], points[i], shares.to)
                                           : points[i]));
        }
        if (c->inside.count == 0 || RL_LAST(c->inside).to < 1)
            RL_TRY(end_piece(c, &piece));
    }
    return end_piece(c, &piece);
}

/* A square stays whole: its label has to be in the frame as well as in the square. */
static rl_status copy_square(cutting *c, rl_square square) {
    rl_map *page = c->page;
    RL_TRY(RL_PUSH(c->arena, page->squares,
                   (rl_square){(int32_t)page->rings.count, square.ring_count}));
    for (int32_t i = 0; i < square.ring_count; i++) {
        rl_line ring = c->whole->rings.items[square.first_ring + i];
        const rl_point *points = rl_line_points(c->whole, &ring);
        ring.first_point = (int32_t)page->points.count;
        for (int32_t k = 0; k < ring.point_count; k++)
            RL_TRY(RL_PUSH(c->arena, page->points, points[k]));
        RL_TRY(RL_PUSH(c->arena, page->rings, ring));
    }
    return RL_OK;
}

/* Empties an RL_ARRAY that shares its items with another. */
#define DETACH(array) memset(&(array), 0, sizeof(array))

rl_status rl_page_cut(rl_arena *arena, const rl_map *whole, const rl_frame *frame, rl_map *page) {
    *page = *whole;
    if (!frame)
        return RL_OK;
    cutting c = {.arena = arena, .whole = whole, .frame = frame, .page = page};
    DETACH(page->lines);
    DETACH(page->points);
    DETACH(page->rings);
    DETACH(page->squares);
    DETACH(page->obstacle_edges);
    for (size_t i = 0; i < whole->lines.count; i++)
        if (rl_boxes_meet(frame->box, rl_line_box(whole, &whole->lines.items[i])))
            RL_TRY(cut_line(&c, &whole->lines.items[i]));
    for (size_t i = 0; i < whole->squares.count; i++)
        if (rl_boxes_meet(
                frame->box,
                rl_line_box(whole, &whole->rings.items[whole->squares.items[i].first_ring])))
            RL_TRY(copy_square(&c, whole->squares.items[i]));
    for (size_t i = 0; i < whole->obstacle_edges.count; i++) {
        rl_obstacle_edge edge = whole->obstacle_edges.items[i];
        if (rl_boxes_meet(frame->box, rl_box_around(edge.a, edge.b, 0)))
            RL_TRY(RL_PUSH(arena, page->obstacle_edges, edge));
    }
    return RL_OK;
}

rl_status rl_page_even_sizes(rl_arena *arena, const rl_streets *streets, rl_map *page) {
    rl_line *lines = NULL;
    RL_TRY(RL_ALLOC(arena, lines, page->lines.count));
    for (size_t i = 0; i < page->lines.count; i++)
        lines[i] = page->lines.items[i];
    for (size_t i = 0; i < streets->list.count; i++) {
        const rl_street *street = &streets->list.items[i];
        for (int32_t k = 0; k < street->line_count; k++)
            lines[streets->lines.items[street->first_line + k]].font_size =
                lines[street->main_line].font_size;
    }
    page->lines.items = lines;
    return RL_OK;
}

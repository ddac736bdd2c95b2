/* The geometry of figures. */
#include "core/placement/labels/figure.h"

/* In the figure's em. Text off the road has nothing to tell it from its neighbour but the gap. */
#define END_MARGIN 0.3
#define SIDE_MARGIN 0.16
#define LEADER_MARGIN 0.1

rl_figure rl_figure_model(const rl_scene *scene, const rl_line *line, const char *name,
                          rl_kind kind) {
    return (rl_figure){.name = name,
                       .font_size = line->font_size,
                       .em = rl_line_em(scene, line),
                       .kind = kind,
                       .street = -1,
                       .line_id = line->id};
}

rl_status rl_text_row_straight(rl_arena *arena, const char *text, rl_point middle,
                               rl_point direction, double length, rl_text_row *row) {
    rl_point *points = NULL;
    RL_TRY(RL_ALLOC(arena, points, 2));
    points[0] = rl_step(middle, direction, -length / 2);
    points[1] = rl_step(middle, direction, length / 2);
    *row = (rl_text_row){.text = text, .points = points, .point_count = 2};
    return RL_OK;
}

double rl_text_row_length(const rl_text_row *row) {
    double length = 0;
    for (int32_t i = 1; i < row->point_count; i++)
        length += rl_distance(row->points[i - 1], row->points[i]);
    return length;
}

rl_point rl_text_row_point_at(const rl_text_row *row, double along) {
    for (int32_t i = 1; i < row->point_count; i++) {
        double length = rl_distance(row->points[i - 1], row->points[i]);
        if (along < length)
            return rl_between(row->points[i - 1], row->points[i], along / length);
        along -= length;
    }
    return row->points[row->point_count - 1];
}

static rl_strip body_of(const rl_figure *figure, const rl_text_row *row, int32_t segment) {
    bool is_shield = figure->kind == RL_KIND_SHIELD;
    /* Beside a thin road, a label has the margins of its track. */
    bool is_on_road = figure->kind == RL_KIND_STREET &&
                      (!(figure->fit & RL_FIT_OUTSIDE) ||
                       (row->previous && !(figure->fit & (RL_FIT_OUTSIDE - RL_FIT_BESIDE))));
    double em = figure->em * (row->previous ? row->previous->font_size / figure->font_size : 1);
    double half_height = is_shield ? RL_SHIELD_HALF_HEIGHT + RL_SIDE_MARGIN
                                   : RL_HALF_HEIGHT + (is_on_road ? RL_SIDE_MARGIN : SIDE_MARGIN);
    double end = is_shield ? RL_SHIELD_END + END_MARGIN : is_on_road ? RL_END_MARGIN : END_MARGIN;
    rl_strip body = rl_strip_from(row->points[segment], row->points[segment + 1], half_height * em);
    body.along = (rl_interval){-end * em, body.along.to + end * em};
    return body;
}

rl_status rl_figure_add_bodies(rl_arena *arena, rl_figure *figure) {
    int32_t count = 1;
    for (int32_t i = 0; i < figure->row_count; i++)
        count += figure->rows[i].point_count - 1;
    RL_TRY(RL_ALLOC(arena, figure->bodies, count));
    figure->body_count = 0;
    for (int32_t i = 0; i < figure->row_count; i++)
        for (int32_t k = 0; k + 1 < figure->rows[i].point_count; k++)
            figure->bodies[figure->body_count++] = body_of(figure, &figure->rows[i], k);
    if (figure->fit & RL_FIT_LEADER)
        figure->bodies[figure->body_count++] = rl_strip_grown(
            rl_strip_from(figure->leader[0], figure->leader[1], 0), LEADER_MARGIN * figure->em);
    figure->box = RL_EMPTY_BOX;
    for (int32_t i = 0; i < figure->body_count; i++)
        figure->box = rl_box_union(figure->box, rl_strip_box(&figure->bodies[i]));
    return RL_OK;
}

bool rl_figures_touch(const rl_figure *a, const rl_figure *b) {
    if (!rl_boxes_meet(a->box, b->box))
        return false;
    for (int32_t i = 0; i < a->body_count; i++)
        for (int32_t k = 0; k < b->body_count; k++)
            if (rl_strips_touch(&a->bodies[i], &b->bodies[k]))
                return true;
    return false;
}

rl_point rl_figure_middle(const rl_figure *figure) {
    rl_point mean = {0, 0};
    for (int32_t i = 0; i < figure->row_count; i++) {
        const rl_text_row *row = &figure->rows[i];
        mean =
            rl_between(mean, rl_text_row_point_at(row, rl_text_row_length(row) / 2), 1.0 / (i + 1));
    }
    return mean;
}

rl_box rl_figure_box(const void *figures, size_t item) {
    return ((const rl_figure *)figures)[item].box;
}

rl_point rl_reading_direction(const rl_settings *settings, rl_point direction) {
    rl_point shown = rl_on_page(settings, direction);
    bool is_upright = fabs(shown.x) < RL_VERTICAL_SLOPE * fabs(shown.y) ? shown.y > 0 : shown.x > 0;
    return is_upright ? direction : (rl_point){-direction.x, -direction.y};
}

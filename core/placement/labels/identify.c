/* Finds the sections that a figure identifies, by the rule that gives a track its covers. */
#include "core/placement/labels/plan.h"

/* A label that was placed to just reach a section must still do so once it has been stored. */
#define ROUNDING 0.02 /* em */

/* How much of the section's span runs beside the line from `a` to `b`. */
static double length_beside(const rl_network *network, const rl_road_section *section, rl_point a,
                            rl_point b, double em) {
    rl_strip strip = rl_strip_from(a, b, RL_BESIDE * em);
    rl_box box = rl_strip_box(&strip);
    rl_path whole = rl_section_path(network, section);
    double length = 0;
    for (int32_t i = 0; i + 1 < whole.count; i++) {
        rl_path path = {whole.stations + i, 2};
        rl_point from = path.stations[0].point;
        rl_point to = path.stations[1].point;
        rl_interval part = rl_interval_common(section->span, rl_path_extent(path));
        rl_interval stretch;
        if (rl_boxes_meet(box, rl_box_around(from, to, 0)) && part.from < part.to &&
            fabs(rl_dot(strip.direction, rl_direction(from, to))) >= RL_PARALLEL_COSINE &&
            rl_strip_holds_segment(&strip, rl_path_point_at(path, part.from),
                                   rl_path_point_at(path, part.to), &stretch))
            length += rl_interval_length(stretch);
    }
    return length;
}

static rl_point middle_of(const rl_text_row *row) {
    return rl_text_row_point_at(row, rl_text_row_length(row) / 2);
}

static bool identifies(const rl_plan *plan, const rl_figure *figure,
                       const rl_road_section *section) {
    const rl_network *network = plan->tracks->network;
    double em = rl_line_em(plan->scene, &plan->scene->map->lines.items[section->line]);
    double most = 0;
    if (figure->fit & RL_FIT_UPRIGHT) { /* the text runs from row to row */
        rl_point top = middle_of(figure->rows);
        rl_point bottom = middle_of(&figure->rows[figure->row_count - 1]);
        rl_point down = rl_direction(top, bottom);
        most = length_beside(network, section, rl_step(top, down, -figure->em / 2),
                             rl_step(bottom, down, figure->em / 2), em);
    }
    for (const rl_text_row *row = figure->rows; row < figure->rows + figure->row_count; row++) {
        double length = 0;
        for (int32_t i = 1; i < row->point_count; i++)
            length += length_beside(network, section, row->points[i - 1], row->points[i], em);
        most = rl_max(most, length);
    }
    return most >= (RL_LEAST_COVER - ROUNDING) * em;
}

rl_status rl_plan_add_figure(rl_plan *plan, rl_figure figure) {
    const rl_network *network = plan->tracks->network;
    figure.sections = 0;
    if (figure.street >= 0)
        rl_plan_settle(plan, rl_name_target(plan->tracks, figure.street));
    if (figure.street >= 0 && !(figure.fit & (RL_FIT_LEADER | RL_FIT_KEY))) {
        for (int32_t i = network->street_start[figure.street];
             i < network->street_start[figure.street + 1]; i++) {
            const rl_road_section *section = &network->sections.items[i];
            if (section->counts && identifies(plan, &figure, section)) {
                rl_plan_settle(plan, i);
                figure.sections++;
            }
        }
    }
    return RL_PUSH(&plan->scene->workers->kept, plan->figures, figure);
}

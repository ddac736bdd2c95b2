/* A row must be as long as its text, upright and free of kinks. A label must belong to what it
 * names, lie on its page, and keep clear of obstacles and of other labels. */
#include "tests/core/placement/faults.h"

#include <stdio.h>
#include <string.h>

#include "tests/core/placement/belonging.h"

static double count_characters(const char *text) {
    double count = 0;
    for (; *text; text++)
        count += ((unsigned char)*text & 0xC0U) != 0x80U;
    return count;
}

int half_em_each(const char *text, double *width, void *user) {
    (void)user;
    *width = count_characters(text) / 2;
    return 1;
}

static double width_of(const rl_options *options, const rl_label *row) {
    double width = 0;
    if (options->measure_lettering) {
        options->measure_lettering(row->text, &(rl_lettering){row->font, row->letter_spacing},
                                   &width, options->measure_user);
        return width;
    }
    options->measure(row->text, &width, options->measure_user);
    return width + row->letter_spacing * count_characters(row->text);
}

static bool has_kink(const printed *p, const rl_label *row) {
    double most_turn = (rl_options_number(p->map->options, "max-angle") + 1) * RL_DEGREE;
    double em = row->font_size * p->point;
    for (int step = 3; (step + 3) * 0.2 * em <= row_length(row); step++) {
        rl_point point = row_point_at(row, step * 0.2 * em);
        if (fabs(rl_turn(rl_minus(point, row_point_at(row, (step - 3) * 0.2 * em)),
                         rl_minus(row_point_at(row, (step + 3) * 0.2 * em), point))) > most_turn)
            return true;
    }
    return false;
}

static const char *fault_of_row(const printed *p, const rl_label *row) {
    if (fabs(row_length(row) / (row->font_size * p->point) - width_of(p->map->options, row)) > 1e-3)
        return "a row is not as long as its text";
    rl_point way = rl_direction(row_point_at(row, 0), row_point_at(row, INFINITY));
    if (rl_dot(p->across, way) < -0.053)
        return "a row is upside down";
    if (rl_dot(p->across, way) < 0.9999 &&
        (row_has(row, "leader") || row_has(row, "key") || row_has(row, "upright") ||
         strcmp(row->kind, "shield") == 0))
        return "a row that should be level is not";
    return has_kink(p, row) ? "a row has a kink" : NULL;
}

static bool meets_obstacle(printed *p, const printed_label *label) {
    const rl_map *map = p->map;
    for (size_t i = 0; i < map->obstacle_areas.count; i++)
        if (printed_meet(p, map->obstacle_areas.items[i].polygon, label->body))
            return true;
    for (size_t i = 0; i < map->obstacle_edges.count; i++) {
        rl_obstacle_edge edge = map->obstacle_edges.items[i];
        if (rl_boxes_meet(label->box, rl_box_around(edge.a, edge.b, 0)) &&
            printed_meet(p, printed_polygon(p, (rl_point[]){edge.a, edge.b, edge.b, edge.a}, 4),
                         label->body))
            return true;
    }
    return false;
}

static bool has_forbidden_means(const rl_options *options, const rl_label *row) {
    static const char *const MEANS[][2] = {{"fit", "abbreviate"}, {"fit", "shrink"},
                                           {"fit", "overrun"},    {"outside", "leader"},
                                           {"outside", "key"},    {"outside", "stack"}};
    /* The last is open to squares in any case. */
    size_t count = RL_COUNT_OF(MEANS) - (strcmp(row->kind, "square") == 0);
    for (size_t i = 0; i < count; i++)
        if (row_has(row, MEANS[i][1]) && !rl_options_allow(options, MEANS[i][0], MEANS[i][1]))
            return true;
    return false;
}

static const char *own_fault(printed *p, const printed_label *label) {
    for (size_t i = 0; i < label->row_count; i++) {
        const char *fault = fault_of_row(p, &label->rows[i]);
        if (fault)
            return fault;
    }
    if (has_forbidden_means(p->map->options, label->rows))
        return "a label uses a means that the options do not allow";
    if (row_has(label->rows, "leader") != (label->leader != NULL))
        return "a label's fit and its leader disagree";
    if (p->frame && GEOSContains_r(p->geos.context, p->frame, label->body) != 1)
        return "a label crosses the frame";
    return meets_obstacle(p, label) ? "a label lies on an obstacle" : fault_of_belonging(p, label);
}

static const char *fault_of_contact(const printed *p, const printed_label *a,
                                    const printed_label *b) {
    if (!rl_boxes_meet(a->box, b->box))
        return NULL;
    if (printed_meet(p, a->body, b->body))
        return "two labels overlap";
    if ((a->leader && printed_meet(p, a->leader, b->body)) ||
        (b->leader && printed_meet(p, b->leader, a->body)))
        return "a leader crosses a label";
    return a->leader && b->leader && printed_meet(p, a->leader, b->leader) ? "two leaders cross"
                                                                           : NULL;
}

/* Of an upright label only the size counts, since its rows are single characters. */
static bool have_one_form(const rl_label *a, const rl_label *b) {
    return a->font_size == b->font_size &&
           (row_has(a, "upright") || row_has(b, "upright") || strcmp(a->text, b->text) == 0);
}

static const char *fault_of_repeat(printed *p, const printed_label *a, const printed_label *b) {
    const rl_options *options = p->map->options;
    bool is_calm = rl_options_flag(options, "every-street");
    double mm = is_calm && !*rl_options_get(options, "spacing")
                    ? 15
                    : rl_options_number(options, "spacing");
    if ((!is_calm && mm == 0) || a->rows->pinned || b->rows->pinned || !a->road || !b->road ||
        a->road->line->name != b->road->line->name || strcmp(a->rows->kind, "street") != 0 ||
        strcmp(b->rows->kind, "street") != 0)
        return NULL;
    const char *fault = NULL;
    if (printed_distance(p, a->body, b->body) < mm * 72 / 25.4 * p->point - 0.1 * a->em)
        fault = "two labels of one street are nearer than the spacing";
    else if (is_calm && !have_one_form(a->rows, b->rows))
        fault = "a street has two spellings or sizes";
    return fault && printed_same_street(p, a->road, b->road) ? fault : NULL;
}

static const char *fault_between(printed *p, const printed_label *a, const printed_label *b) {
    if (a->rows->label_id == b->rows->label_id)
        return "two labels have one label_id";
    if (a->rows->pinned && b->rows->pinned)
        return NULL;
    if (row_has(a->rows, "key") && row_has(b->rows, "key") &&
        strcmp(a->rows->text, b->rows->text) == 0)
        return "two keys have one number";
    const char *fault = fault_of_contact(p, a, b);
    return fault ? fault : fault_of_repeat(p, a, b);
}

static const char *told(const char *fault, const rl_label *own, const rl_label *other) {
    static char message[512];
    (void)snprintf(message, sizeof message, "%s: \"%s\" (%s) at 1:%.0f on page %d", fault,
                   own->text, own->fit, own->scale, own->page);
    size_t length = strlen(message);
    if (other)
        (void)snprintf(message + length, sizeof message - length, ", and \"%s\" (%s)", other->text,
                       other->fit);
    return message;
}

static const char *fault_on_page(printed *p) {
    for (size_t i = 0; i < p->labels.count; i++) {
        const printed_label *own = &p->labels.items[i];
        const char *fault = own->rows->pinned ? NULL : own_fault(p, own);
        if (fault)
            return told(fault, own->rows, NULL);
        for (size_t k = 0; k < i; k++) {
            fault = fault_between(p, own, &p->labels.items[k]);
            if (fault)
                return told(fault, own->rows, p->labels.items[k].rows);
        }
    }
    return NULL;
}

const char *first_fault(const rl_map *map, const rl_result *result) {
    const char *fault = NULL;
    const rl_summary *summary = NULL;
    int32_t pages = (int32_t)map->given.frames.count;
    for (size_t i = 0; (summary = rl_result_summary(result, i)); i++) {
        for (int32_t page = pages > 0; page <= pages && !fault; page++) {
            printed p;
            printed_open(&p, map, result, summary->scale, page);
            fault = fault_on_page(&p);
            printed_close(&p);
        }
    }
    return fault;
}

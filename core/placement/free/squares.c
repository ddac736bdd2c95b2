/* Gives each square its texts, and finds the street that is the same place drawn as lines. */
#include "core/placement/free/squares.h"

#include <string.h>

#include "core/placement/roads/texts.h"

typedef struct {
    const rl_square *square;
    const char *name;
    rl_box box;
} entry;

static const rl_line *outline_of(const rl_map *map, const rl_square *square) {
    return &map->rings.items[square->first_ring];
}

static bool holds(const rl_map *map, const rl_square *square, const char *name, rl_point point) {
    const rl_line *outline = outline_of(map, square);
    return strcmp(rl_name_text(map, outline->name), name) == 0 &&
           rl_ring_holds((rl_ring){rl_line_points(map, outline), outline->point_count}, point);
}

const rl_square *rl_square_at(const rl_map *map, const char *name, rl_point point) {
    for (size_t i = 0; i < map->squares.count; i++)
        if (holds(map, &map->squares.items[i], name, point))
            return &map->squares.items[i];
    return NULL;
}

rl_status rl_square_street(const rl_site *site, const rl_square *square, int32_t *street) {
    const rl_map *map = site->scene->map;
    const rl_line *outline = outline_of(map, square);
    rl_box box = rl_line_box(map, outline);
    double reach =
        rl_max(box.east - box.west, box.north - box.south) / 2 + rl_line_em(site->scene, outline);
    double distance = 0;
    return rl_network_street_near(site->scene, site->network, rl_name_text(map, outline->name),
                                  rl_box_middle(box), reach, street, &distance);
}

static double area_of(rl_box box) {
    return (box.east - box.west) * (box.north - box.south);
}

/* By name, and then the largest first. */
static int by_name(const void *first, const void *second) {
    const entry *a = first;
    const entry *b = second;
    int order = strcmp(a->name, b->name);
    if (order == 0)
        order = RL_ORDER(area_of(b->box), area_of(a->box));
    return order != 0 ? order : rl_point_order(rl_box_middle(a->box), rl_box_middle(b->box));
}

static rl_status has_label(const rl_site *site, const entry *own, bool *found) {
    rl_worker *worker = site->scene->workers;
    RL_TRY(rl_worker_search(worker, &site->figure_index, own->box));
    for (size_t i = 0; i < worker->hits.count; i++) {
        const rl_figure *figure = &site->plan->figures.items[worker->hits.items[i]];
        *found |= figure->kind == RL_KIND_SQUARE && strcmp(figure->name, own->name) == 0;
    }
    return RL_OK;
}

/* From left to right on the page. */
static double width_of(const rl_scene *scene, const rl_line *outline) {
    const rl_point *points = rl_line_points(scene->map, outline);
    rl_interval extent = {0, 0};
    for (int32_t i = 1; i < outline->point_count; i++) {
        double x = rl_on_page(&scene->settings, rl_minus(points[i], points[0])).x;
        extent = rl_interval_hull(extent, (rl_interval){x, x});
    }
    return rl_interval_length(extent);
}

static rl_status add_square(const rl_site *site, const rl_centres *centres, const entry *own,
                            rl_subjects *subjects) {
    rl_scene *scene = site->scene;
    const rl_line *outline = outline_of(scene->map, own->square);
    rl_street named = {.name = outline->name};
    RL_TRY(rl_texts_make(scene, site->lexicon, &scene->map->looks.items[outline->look],
                         outline->short_name, &named));
    rl_subject subject = {.model = rl_figure_model(scene, outline, named.road_name, RL_KIND_SQUARE),
                          .square = own->square,
                          .priority = outline->priority};
    const rl_centre *centre = NULL;
    RL_TRY(
        rl_centres_nearest(centres, scene->workers, RL_KIND_SQUARE, own->name, own->box, &centre));
    subject.has_centre = centre;
    subject.centre = centre ? centre->middle : subject.centre;
    RL_TRY(rl_square_street(site, own->square, &subject.model.street));
    RL_TRY(rl_stacks_list(scene, site->lexicon, &named, outline->font_size, RL_MAX_ROWS,
                          width_of(scene, outline) / subject.model.em, &subject.stacks));
    return RL_PUSH(&scene->workers->kept, *subjects, subject);
}

rl_status rl_squares_add(const rl_site *site, const rl_centres *centres, rl_subjects *subjects) {
    const rl_map *map = site->scene->map;
    entry *all = NULL;
    RL_TRY(RL_ALLOC(&site->scene->workers->kept, all, map->squares.count));
    for (size_t i = 0; i < map->squares.count; i++) {
        const rl_line *outline = outline_of(map, &map->squares.items[i]);
        all[i] = (entry){&map->squares.items[i], rl_name_text(map, outline->name),
                         rl_line_box(map, outline)};
    }
    rl_sort(all, map->squares.count, sizeof *all, by_name);
    for (size_t i = 0; i < map->squares.count; i++) {
        /* A square that is stored in pieces is labelled in the largest. */
        double reach = RL_STREET_REACH * rl_line_em(site->scene, outline_of(map, all[i].square));
        bool is_served = false;
        for (size_t k = i; k-- > 0 && all[k].name == all[i].name && !is_served;)
            is_served = rl_boxes_meet(rl_box_grown(all[i].box, reach), all[k].box);
        RL_TRY(has_label(site, &all[i], &is_served));
        if (!is_served)
            RL_TRY(add_square(site, centres, &all[i], subjects));
    }
    return RL_OK;
}

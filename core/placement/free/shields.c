/* Chooses among the places for shields. */
#include "core/placement/free/shields.h"

#include <string.h>

#include "core/placement/free/search.h"

#define STEADY_DISTANCE 5.0 /* em: the least between two that stood at a coarser scale */
#define MOVING_COST 4000.0

/* In em: candidates lie this far apart, and then, to fill the quota, less far. */
static const double APART[] = {6, 0.5};

/* By a place's standing. A worse one serves only a route that has no shield for further around. */
static const rl_rank RANKS[] = {RL_RANK_ON_ROAD, RL_RANK_LEADER, RL_RANK_KEY};
static const double REPEAT_DISTANCES[] = {70, 100, INFINITY}; /* mm on paper */

enum {
    QUOTA = 30
};

/* For each route, the middles of its shields. */
static rl_status find_shown(const rl_site *site, const rl_routes *routes, rl_points **shown) {
    rl_arena *arena = &site->scene->workers->kept;
    RL_TRY(RL_ALLOC(arena, *shown, rl_table_count(&routes->numbers)));
    for (size_t i = 0; i < site->plan->figures.count; i++) {
        const rl_figure *figure = &site->plan->figures.items[i];
        for (int32_t k = 0; figure->kind == RL_KIND_SHIELD && k < figure->row_count; k++) {
            int32_t route =
                rl_table_find(&routes->numbers, figure->rows[k].text, strlen(figure->rows[k].text));
            if (route >= 0)
                RL_TRY(RL_PUSH(arena, (*shown)[route], rl_figure_middle(figure)));
        }
    }
    return RL_OK;
}

static bool any_within(const rl_points *points, rl_point point, double distance) {
    for (size_t i = points->count; i-- > 0;)
        if (rl_distance(points->items[i], point) < distance)
            return true;
    return false;
}

static rl_status add_subject(const rl_site *site, const rl_routes *routes,
                             const rl_shield_place *first, const rl_shield_place *end,
                             rl_subjects *subjects) {
    rl_worker *worker = site->scene->workers;
    rl_subject subject = {.attached_depth = RL_DEEP,
                          .priority = site->scene->map->lines.items[first->line].priority};
    rl_points taken = {0};
    RL_TRY(rl_shield_figure(site, routes, first, &subject.model));
    for (size_t pass = 0; pass < RL_COUNT_OF(APART); pass++) {
        for (const rl_shield_place *place = first;
             place < end && subject.attached.count < QUOTA * (pass + 1) / RL_COUNT_OF(APART);
             place++) {
            rl_figure figure;
            if (any_within(&taken, place->middle, APART[pass] * subject.model.em))
                continue;
            RL_TRY(RL_PUSH(&worker->kept, taken, place->middle));
            RL_TRY(rl_shield_figure(site, routes, place, &figure));
            RL_TRY(rl_candidate_add(site, worker, figure, RANKS[place->standing],
                                    place->cost + (place->is_steady ? 0 : MOVING_COST),
                                    &subject.attached));
        }
    }
    return RL_PUSH(&worker->kept, *subjects, subject);
}

/* Where the places of each numbering start, and their total. */
static rl_status find_starts(const rl_site *site, const rl_routes *routes, rl_groups *starts) {
    return RL_GROUP_BY(&site->scene->workers->kept, routes->places, numbering,
                       routes->numberings.count, starts);
}

rl_status rl_routes_add(const rl_site *site, const rl_routes *routes, rl_subjects *subjects) {
    rl_arena *arena = &site->scene->workers->kept;
    rl_points *shown = NULL;
    rl_groups groups;
    int32_t *most = NULL; /* for each route: the most places that one of its numberings has */
    RL_TRY(find_shown(site, routes, &shown));
    RL_TRY(find_starts(site, routes, &groups));
    RL_TRY(RL_ALLOC(arena, most, rl_table_count(&routes->numbers)));
    for (int32_t i = 0; i < groups.count; i++) {
        const rl_indices *own = &routes->numberings.items[i].routes;
        for (size_t k = 0; k < own->count; k++)
            most[own->items[k]] =
                (int32_t)rl_max(most[own->items[k]], groups.start[i + 1] - groups.start[i]);
    }
    for (int32_t i = 0; i < groups.count; i++) {
        const rl_indices *own = &routes->numberings.items[i].routes;
        int32_t count = groups.start[i + 1] - groups.start[i];
        bool is_needed = false;
        for (size_t k = 0; k < own->count; k++)
            is_needed |=
                count > 0 && most[own->items[k]] == count && shown[own->items[k]].count == 0;
        for (size_t k = 0; k < own->count && is_needed; k++)
            most[own->items[k]] = -1;
        if (is_needed)
            RL_TRY(add_subject(site, routes, routes->places.items + groups.start[i],
                               routes->places.items + groups.start[i + 1], subjects));
    }
    return RL_OK;
}

/* Whether a new shield meets a label on a track, or one of the figures from `first_new` on. */
static bool is_in_way(const rl_plan *plan, const rl_groups *on_track, size_t first_new,
                      const rl_candidate *shield) {
    for (size_t i = 0; i < shield->closures.count; i++) {
        int32_t track = shield->closures.items[i].track;
        for (int32_t k = on_track->start[track]; k < on_track->start[track + 1]; k++)
            if (rl_closures_bar(&shield->closures, &plan->labels.items[on_track->items[k]]))
                return true;
    }
    for (size_t i = first_new; i < plan->figures.count; i++)
        if (rl_figures_touch(shield->figure, &plan->figures.items[i]))
            return true;
    return false;
}

static bool is_wanted(const rl_site *site, const rl_routes *routes, const rl_points *shown,
                      const rl_shield_place *place) {
    const rl_scene *scene = site->scene;
    const rl_indices *own = &routes->numberings.items[place->numbering].routes;
    double point = scene->settings.metres_per_point * scene->map->lines.items[place->line].units;
    double distance =
        point * (place->is_steady ? STEADY_DISTANCE * scene->map->default_font_size
                                  : REPEAT_DISTANCES[place->standing] * RL_POINTS_PER_MM);
    for (size_t i = 0; i < own->count; i++)
        if (!any_within(&shown[own->items[i]], place->middle, distance))
            return true;
    return false;
}

static void tell_of_missing(const rl_site *site, const rl_routes *routes, const rl_points *shown) {
    int32_t missing = 0;
    int32_t example = 0;
    for (int32_t route = rl_table_count(&routes->numbers); route-- > 0;) {
        missing += shown[route].count == 0;
        example = shown[route].count == 0 ? route : example;
    }
    if (missing > 0)
        rl_notify(site->scene->map->options,
                  "%d of %d route(s) have no room for a shield at 1:%s, such as %s", missing,
                  rl_table_count(&routes->numbers),
                  rl_format_number(site->scene->settings.scale).text,
                  rl_table_key(&routes->numbers, example));
}

rl_status rl_routes_repeat(rl_site *site, const rl_routes *routes) {
    rl_worker *worker = site->scene->workers;
    rl_plan *plan = site->plan;
    size_t first_new = plan->figures.count;
    rl_points *shown = NULL;
    rl_groups on_track;
    rl_candidate_list made = {0};
    RL_TRY(find_shown(site, routes, &shown));
    RL_TRY(RL_GROUP_BY(&worker->kept, plan->labels, track, site->tracks->list.count, &on_track));
    for (size_t i = 0; i < routes->places.count; i++) {
        const rl_shield_place *place = &routes->places.items[i];
        const rl_indices *own = &routes->numberings.items[place->numbering].routes;
        rl_figure figure;
        if (!is_wanted(site, routes, shown, place))
            continue;
        made.count = 0;
        RL_TRY(rl_shield_figure(site, routes, place, &figure));
        RL_TRY(rl_candidate_add(site, worker, figure, RL_RANK_ATTACHED, 0, &made));
        if (made.count == 0 || is_in_way(plan, &on_track, first_new, made.items))
            continue;
        RL_TRY(rl_plan_add_figure(plan, *made.items->figure));
        for (size_t k = 0; k < own->count; k++)
            RL_TRY(RL_PUSH(&worker->kept, shown[own->items[k]], place->middle));
    }
    tell_of_missing(site, routes, shown);
    return plan->figures.count > first_new ? rl_site_settle(site) : RL_OK;
}

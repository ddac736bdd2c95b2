/* Goes through a subject's stacks from the cheapest on. A shallow search stops at the first few
 * that fit anywhere; a deep one tries all, since only a small one may find room. */
#include "core/placement/free/gather.h"

#include <string.h>

#include "core/placement/free/means.h"

/* How many candidates are kept of each stack. */
enum {
    SHALLOW_QUOTA = 3,
    SHALLOW_ENOUGH = 7, /* of all stacks */
    DEEP_QUOTA = 5,
    DEEP_LEADER_QUOTA = 12,
    KEY_QUOTA = 20
};

/* A deep search tries leaders only for a stack that takes at most this share of the width of those
 * that it has tried. */
#define LEADER_SAVING 0.85

#define INSIDE_BONUS 2500.0 /* the middle of a ring is where a reader looks for its name */

#define FINEST_STEP 0.4 /* em, between labels on a track */

static double longest_chord(const rl_site *site, const rl_subject *subject) {
    const rl_network *network = site->network;
    const int32_t *start = &network->segment_start.items[subject->model.street];
    rl_box box = RL_EMPTY_BOX;
    for (int32_t i = start[0]; i < start[1]; i++) {
        const rl_point *ends = rl_segment_ends(site->scene->map, &network->segments.items[i]);
        box = rl_box_union(box, rl_box_around(ends[0], ends[1], 0));
    }
    return rl_distance((rl_point){box.west, box.south}, (rl_point){box.east, box.north});
}

rl_status rl_subject_measure(const rl_site *site, rl_subject *subject) {
    if (subject->attached_depth != RL_UNSEARCHED || subject->stacks.count > 0)
        return RL_OK;
    return rl_stacks_list(site->scene, site->lexicon,
                          site->network->streets.items[subject->model.street],
                          subject->model.font_size, site->scene->settings.stack ? RL_MAX_ROWS : 1,
                          longest_chord(site, subject) / subject->model.em, &subject->stacks);
}

static rl_status search_attached(rl_search *search) {
    const rl_settings *settings = &search->site->scene->settings;
    rl_subject *subject = search->subject;
    bool is_deep = search->depth == RL_DEEP;
    bool may_lie_beside = subject->square || settings->beside;
    rl_rings rings = {0};
    subject->attached.count = 0;
    subject->attached_depth = search->depth;
    if (may_lie_beside)
        RL_TRY(rl_rings_find(search, &rings));
    for (size_t i = 0;
         i < subject->stacks.count && (is_deep || subject->attached.count < SHALLOW_ENOUGH); i++) {
        const rl_stack *stack = &subject->stacks.items[i];
        if (stack->row_count == 1 && !may_lie_beside)
            continue;
        if (rings.count > 0)
            RL_TRY(rl_try_inside(search, &rings, stack));
        for (size_t k = 0; k < search->trials.count; k++)
            search->trials.items[k].cost -= INSIDE_BONUS;
        RL_TRY(rl_try_along(search, stack));
        RL_TRY(rl_search_keep(search, is_deep ? DEEP_QUOTA : SHALLOW_QUOTA, RL_RANK_ATTACHED,
                              &subject->attached));
    }
    return RL_OK;
}

/* Only the least of streets need a leader, so their names take the smallest size. */
static rl_status search_leaders(rl_search *search) {
    rl_subject *subject = search->subject;
    bool is_deep = search->depth == RL_DEEP;
    double least_width[RL_MAX_ROWS] = {INFINITY, INFINITY, INFINITY}; /* by the number of rows */
    double size = 1;
    subject->leaders.count = 0;
    subject->leader_depth = search->depth;
    for (size_t i = 0; i < subject->stacks.count; i++)
        size = rl_min(size, subject->stacks.items[i].size);
    for (size_t i = 0;
         i < subject->stacks.count && (is_deep || subject->leaders.count < SHALLOW_ENOUGH); i++) {
        const rl_stack *stack = &subject->stacks.items[i];
        double *least = &least_width[stack->row_count - 1];
        if (stack->size > size || stack->width > LEADER_SAVING * *least)
            continue;
        *least = stack->width;
        RL_TRY(rl_try_leaders(search, stack));
        RL_TRY(rl_search_keep(search, is_deep ? DEEP_LEADER_QUOTA : SHALLOW_QUOTA, RL_RANK_LEADER,
                              &subject->leaders));
    }
    return RL_OK;
}

rl_status rl_subject_search(const rl_site *site, rl_worker *worker, rl_subject *subject,
                            rl_depth depth, rl_depth leader_depth) {
    rl_search search = {.site = site, .worker = worker, .subject = subject, .depth = depth};
    bool has_leaders = site->scene->settings.leader && subject->model.kind == RL_KIND_STREET;
    if (subject->attached_depth < depth) {
        RL_TRY(subject->square ? RL_OK : rl_spots_find(&search));
        RL_TRY(search_attached(&search));
    }
    if (!has_leaders || subject->leader_depth >= leader_depth)
        return RL_OK;
    search.depth = leader_depth;
    search.spots.count = search.roads_seen = 0;
    RL_TRY(rl_spots_find(&search));
    return search_leaders(&search);
}

rl_status rl_subject_search_keys(const rl_site *site, rl_worker *worker, rl_subject *subject,
                                 const rl_stack *key) {
    size_t digits = strlen(key->texts[0]);
    if (subject->key_digits == digits || subject->model.kind != RL_KIND_STREET)
        return RL_OK;
    rl_search search = {.site = site, .worker = worker, .subject = subject, .depth = RL_DEEP};
    rl_text number = {.text = key->texts[0], .width = key->width / key->size};
    rl_stack own = rl_stack_of(number, key->lettering, key->size / subject->model.font_size);
    subject->key_digits = digits;
    subject->keys.count = 0;
    RL_TRY(rl_spots_find(&search));
    RL_TRY(rl_try_keys(&search, &own));
    return rl_search_keep(&search, KEY_QUOTA, RL_RANK_KEY, &subject->keys);
}

rl_candidate rl_candidate_on_track(const rl_plan *plan, rl_placement label) {
    const rl_track *track = rl_plan_track(plan, label.track);
    rl_interval stretch = rl_placement_stretch(&label);
    rl_box box = rl_box_around(rl_path_point_at(track->path, stretch.from),
                               rl_path_point_at(track->path, stretch.to), 0);
    for (int32_t i = rl_path_segment_at(track->path, stretch.from) + 1;
         i < track->path.count && track->path.stations[i].along < stretch.to; i++)
        box = rl_box_union(
            box, rl_box_around(track->path.stations[i].point, track->path.stations[i].point, 0));
    return (rl_candidate){.placement = label,
                          .box = rl_box_grown(box, 1.5 * track->em), /* beyond all margins */
                          .rank = RL_RANK_ON_ROAD,
                          .cost = rl_plan_cost(plan, &label, 0) + 100 * label.form,
                          .subject = track->street};
}

rl_status rl_subject_spread(const rl_site *site, int32_t street, int form, int count,
                            rl_arena *arena, rl_candidate_list *candidates) {
    const rl_plan *plan = site->plan;
    const int32_t *start = &site->tracks->street_start[street];
    double room = 0;
    rl_intervals starts = {0};
    for (int32_t number = start[0]; number < start[1]; number++) {
        const rl_track *track = rl_plan_track(plan, number);
        room += rl_max(0, rl_interval_length(track->open) / track->em -
                              rl_plan_form(plan, number, form).width);
    }
    for (int32_t number = start[0]; number < start[1]; number++) {
        const rl_track *track = rl_plan_track(plan, number);
        rl_form shown = rl_plan_form(plan, number, form);
        RL_TRY(rl_track_starts(arena, &site->scene->settings, track, shown, &starts));
        for (size_t i = 0; i < starts.count; i++) {
            rl_interval range = {starts.items[i].from + RL_NUDGE * track->em,
                                 starts.items[i].to - RL_NUDGE * track->em};
            double length = rl_interval_length(range);
            int steps = (int)round(length / track->em / rl_max(FINEST_STEP, room / count));
            for (int step = 0; length >= 0 && step <= steps; step++) {
                rl_placement label = {range.from +
                                          length * (steps > 0 ? (double)step / steps : 0.5),
                                      shown.width * track->em, number, form};
                if (rl_plan_is_free(plan, &label))
                    RL_TRY(RL_PUSH(arena, *candidates, rl_candidate_on_track(plan, label)));
            }
        }
    }
    rl_arena_release(arena, starts.items);
    return RL_OK;
}

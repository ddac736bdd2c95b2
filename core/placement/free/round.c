/* Pools the candidates of a round. */
#include "core/placement/free/round.h"

#include "core/placement/free/contest.h"
#include "core/placement/free/gather.h"

enum {
    OWN_FORM_POSITIONS = 24,
    OTHER_FORM_POSITIONS = 10,
    SAFE_POSITIONS = 2 /* a loose label that has as many undisputed places needs no others */
};

#define LEAST_SAVING 0.08 /* of the width, for a harsher form to be worth trying */

typedef enum {
    STAYS,
    IN_NEED,
    LOOSE
} role;

typedef struct {
    rl_naming *naming;
    const rl_site *site;
    rl_round round;
    const rl_stack *key;
    rl_arena arena;
    role *roles;
    rl_indices searched;    /* the subjects of the present search */
    rl_candidate_list held; /* the labels of those not in need, and the locked ones */
    rl_index held_index;
    rl_candidate_list wishes; /* the candidates of those in need */
    rl_index wish_index;
    bool *wished_sides; /* of the zones: whether a wish on a track reaches each */
    rl_candidate_list offered, pool;
    rl_indices holders; /* of the labels in a candidate's way; -1 for a locked one */
} pooling;

rl_status rl_naming_create(rl_site *site, rl_naming *naming) {
    rl_arena *arena = &site->scene->workers->kept;
    const rl_tracks *tracks = site->tracks;
    *naming = (rl_naming){.site = site};
    RL_TRY(RL_ALLOC(arena, naming->sides, 2 * (size_t)tracks->zone_count));
    for (size_t i = 0; i < tracks->list.count; i++) {
        rl_marks zones = tracks->list.items[i].zones;
        for (const rl_mark *side = zones.first; side < zones.end; side++)
            naming->sides[side->number] = side;
    }
    return RL_OK;
}

static bool is_on_track(const rl_subject *subject) {
    return subject->is_labelled && !subject->label.figure;
}

static bool gets_figures(const pooling *p, int32_t number) {
    const rl_subject *subject = &p->naming->subjects.items[number];
    return (subject->model.kind != RL_KIND_STREET ||
            rl_allows_outside(&p->site->scene->settings)) &&
           (!is_on_track(subject) || p->round.loose_leave_road);
}

static bool gets_keys(const pooling *p, int32_t number) {
    const rl_subject *subject = &p->naming->subjects.items[number];
    return p->key && gets_figures(p, number) &&
           (!subject->is_labelled || subject->label.rank == RL_RANK_KEY || p->round.loose_get_keys);
}

static rl_status search_one(void *data, size_t item, rl_worker *worker) {
    pooling *p = data;
    int32_t number = p->searched.items[item];
    rl_subject *subject = &p->naming->subjects.items[number];
    bool is_spelled_out = subject->is_labelled && subject->label.rank > RL_RANK_KEY;
    rl_depth leader_depth =
        is_spelled_out && !p->round.loose_get_keys ? RL_SHALLOW : p->round.depth;
    RL_TRY(rl_subject_search(p->site, worker, subject, p->round.depth, leader_depth));
    return gets_keys(p, number) ? rl_subject_search_keys(p->site, worker, subject, p->key) : RL_OK;
}

static rl_status search(pooling *p, role whose) {
    p->searched.count = 0;
    for (int32_t i = 0; (size_t)i < p->naming->subjects.count; i++) {
        if (p->roles[i] != whose || !gets_figures(p, i))
            continue;
        RL_TRY(rl_subject_measure(p->site, &p->naming->subjects.items[i]));
        RL_TRY(RL_PUSH(&p->arena, p->searched, i));
    }
    return rl_scene_run(p->site->scene, p->searched.count, search_one, p);
}

static rl_status offer_forms(pooling *p, int32_t street) {
    const rl_tracks *tracks = p->site->tracks;
    if (tracks->street_start[street] == tracks->street_start[street + 1])
        return RL_OK;
    double widest = INFINITY;
    const rl_track *track = &tracks->list.items[tracks->street_start[street]];
    const rl_settings *settings = &p->site->scene->settings;
    int last = rl_last_form(settings, rl_track_street(tracks, track), track->font_size);
    for (int form = 0; form <= last; form++) {
        rl_form shown =
            rl_form_of(settings, rl_track_street(tracks, track), track->font_size, form);
        size_t before = p->offered.count;
        if (shown.text && (shown.width <= widest || form == last))
            RL_TRY(rl_subject_spread(p->site, street, form, OTHER_FORM_POSITIONS, &p->arena,
                                     &p->offered));
        if (p->offered.count > before)
            widest = shown.width * (1 - LEAST_SAVING);
    }
    return RL_OK;
}

/* Appends all that a subject could have to `offered`. */
static rl_status offer(pooling *p, int32_t number) {
    const rl_subject *subject = &p->naming->subjects.items[number];
    size_t first = p->offered.count;
    if (subject->model.kind == RL_KIND_STREET)
        RL_TRY(offer_forms(p, number));
    for (size_t i = 0; gets_figures(p, number) && i < subject->attached.count; i++)
        RL_TRY(RL_PUSH(&p->arena, p->offered, subject->attached.items[i]));
    for (size_t i = 0; gets_figures(p, number) && i < subject->leaders.count; i++)
        RL_TRY(RL_PUSH(&p->arena, p->offered, subject->leaders.items[i]));
    for (size_t i = 0; gets_keys(p, number) && i < subject->keys.count; i++)
        RL_TRY(RL_PUSH(&p->arena, p->offered, subject->keys.items[i]));
    for (size_t i = first; i < p->offered.count; i++)
        p->offered.items[i].subject = number;
    return RL_OK;
}

static rl_status find_zone_holders(pooling *p, const rl_candidate *own) {
    const rl_naming *naming = p->naming;
    const rl_plan *plan = p->site->plan;
    rl_marks zones = rl_plan_zones_near(plan, &own->placement);
    for (const rl_mark *zone = zones.first; zone < zones.end; zone++) {
        int32_t side = rl_other_of_pair(zone->number);
        int32_t street = rl_plan_track(plan, plan->tracks->side_tracks[side])->street;
        const rl_subject *other = &naming->subjects.items[street];
        if (street != own->subject && is_on_track(other) && rl_reaches(&own->placement, zone) &&
            other->label.placement.track == plan->tracks->side_tracks[side] &&
            rl_reaches(&other->label.placement, naming->sides[side]))
            RL_TRY(RL_PUSH(&p->arena, p->holders, street));
    }
    return RL_OK;
}

/* Appends to `holders` the subjects of those in a list that conflict with `own` through a figure.
 */
static rl_status find_figure_holders(pooling *p, const rl_candidate_list *list,
                                     const rl_index *index, const rl_candidate *own) {
    rl_worker *worker = p->site->scene->workers;
    RL_TRY(rl_worker_search(worker, index, own->box));
    for (size_t i = 0; i < worker->hits.count; i++) {
        const rl_candidate *other = &list->items[worker->hits.items[i]];
        if (other->subject != own->subject &&
            (own->figure ? rl_figure_bars(own, other)
                         : other->figure && rl_figure_bars(other, own)))
            RL_TRY(RL_PUSH(&p->arena, p->holders, other->subject));
    }
    return RL_OK;
}

/* Sets `holders` for a candidate. */
static rl_status find_holders(pooling *p, const rl_candidate *own) {
    p->holders.count = 0;
    if (!own->figure)
        RL_TRY(find_zone_holders(p, own));
    return find_figure_holders(p, &p->held, &p->held_index, own);
}

static rl_status assign_roles(pooling *p) {
    const rl_naming *naming = p->naming;
    const rl_plan *plan = p->site->plan;
    RL_TRY(RL_ALLOC(&p->arena, p->roles, naming->subjects.count));
    for (size_t i = 0; i < naming->subjects.count; i++) {
        const rl_subject *subject = &naming->subjects.items[i];
        bool is_settled = subject->model.kind == RL_KIND_STREET &&
                          plan->covering[rl_name_target(plan->tracks, (int32_t)i)] > 0;
        if (!is_settled && (!subject->is_labelled || subject->label.rank < p->round.wanted))
            p->roles[i] = IN_NEED;
        else if (subject->is_labelled)
            RL_TRY(RL_PUSH(&p->arena, p->held, subject->label));
    }
    for (size_t i = 0; i < naming->locked.count; i++) {
        RL_TRY(RL_PUSH(&p->arena, p->held, rl_candidate_on_track(plan, naming->locked.items[i])));
        RL_LAST(p->held).subject = -1;
    }
    return rl_index_build(&p->arena, p->held.items, p->held.count, rl_candidate_box,
                          &p->held_index);
}

/* Adds the candidates of a subject in need to the wishes, and sets loose what is in their way. */
static rl_status wish(pooling *p, int32_t number) {
    const rl_subject *subject = &p->naming->subjects.items[number];
    p->offered.count = 0;
    if (subject->is_labelled)
        RL_TRY(RL_PUSH(&p->arena, p->offered, subject->label));
    RL_TRY(offer(p, number));
    for (size_t i = 0; i < p->offered.count; i++) {
        bool is_barred = false;
        RL_TRY(find_holders(p, &p->offered.items[i]));
        for (size_t k = 0; k < p->holders.count; k++)
            is_barred |= p->holders.items[k] < 0;
        for (size_t k = 0; k < p->holders.count && !is_barred; k++)
            p->roles[p->holders.items[k]] = LOOSE;
        if (!is_barred)
            RL_TRY(RL_PUSH(&p->arena, p->wishes, p->offered.items[i]));
    }
    return RL_OK;
}

static rl_status index_wishes(pooling *p) {
    RL_TRY(RL_ALLOC(&p->arena, p->wished_sides, 2 * (size_t)p->site->tracks->zone_count));
    for (size_t i = 0; i < p->wishes.count; i++) {
        const rl_candidate *wish = &p->wishes.items[i];
        if (wish->figure)
            continue;
        rl_marks zones = rl_plan_zones_near(p->site->plan, &wish->placement);
        for (const rl_mark *zone = zones.first; zone < zones.end; zone++)
            p->wished_sides[zone->number] |= rl_reaches(&wish->placement, zone);
    }
    return rl_index_build(&p->arena, p->wishes.items, p->wishes.count, rl_candidate_box,
                          &p->wish_index);
}

static bool takes_wished_zone(const pooling *p, const rl_placement *label) {
    rl_marks zones = rl_plan_zones_near(p->site->plan, label);
    for (const rl_mark *zone = zones.first; zone < zones.end; zone++)
        if (p->wished_sides[rl_other_of_pair(zone->number)] && rl_reaches(label, zone))
            return true;
    return false;
}

static int by_cost(const void *first, const void *second) {
    const rl_candidate *a = first;
    const rl_candidate *b = second;
    return a->cost != b->cost ? RL_ORDER(a->cost, b->cost)
                              : rl_placement_order(&a->placement, &b->placement);
}

/* Pools places in `offered` that no label and no wish disputes, and tells whether there were
 * enough. */
static rl_status pool_safe(pooling *p, bool *enough) {
    size_t first = p->pool.count;
    RL_SORT(p->offered, by_cost);
    for (size_t i = 0; i < p->offered.count && p->pool.count < first + SAFE_POSITIONS; i++) {
        if (takes_wished_zone(p, &p->offered.items[i].placement))
            continue;
        RL_TRY(find_holders(p, &p->offered.items[i]));
        if (p->holders.count == 0)
            RL_TRY(find_figure_holders(p, &p->wishes, &p->wish_index, &p->offered.items[i]));
        if (p->holders.count == 0)
            RL_TRY(RL_PUSH(&p->arena, p->pool, p->offered.items[i]));
    }
    *enough = p->pool.count == first + SAFE_POSITIONS;
    p->pool.count = *enough ? p->pool.count : first;
    return RL_OK;
}

static rl_status pool_loose(pooling *p, int32_t number) {
    const rl_subject *subject = &p->naming->subjects.items[number];
    bool enough = false;
    RL_TRY(RL_PUSH(&p->arena, p->pool, subject->label));
    p->offered.count = 0;
    if (is_on_track(subject)) {
        RL_TRY(rl_subject_spread(p->site, number, subject->label.placement.form, OWN_FORM_POSITIONS,
                                 &p->arena, &p->offered));
        RL_TRY(pool_safe(p, &enough));
    }
    if (enough && !p->round.loose_get_keys)
        return RL_OK;
    RL_TRY(offer(p, number));
    for (size_t i = 0; i < p->offered.count; i++) {
        bool is_barred = false;
        RL_TRY(find_holders(p, &p->offered.items[i]));
        for (size_t k = 0; k < p->holders.count; k++)
            is_barred |= p->holders.items[k] < 0 || p->roles[p->holders.items[k]] == STAYS;
        if (!is_barred)
            RL_TRY(RL_PUSH(&p->arena, p->pool, p->offered.items[i]));
    }
    return RL_OK;
}

static rl_status run(pooling *p) {
    rl_subjects *subjects = &p->naming->subjects;
    RL_TRY(assign_roles(p));
    RL_TRY(search(p, IN_NEED));
    for (int32_t i = 0; (size_t)i < subjects->count; i++)
        if (p->roles[i] == IN_NEED)
            RL_TRY(wish(p, i));
    RL_TRY(index_wishes(p));
    if (p->round.loose_get_keys)
        RL_TRY(search(p, LOOSE));
    for (size_t i = 0, next = 0; i < subjects->count; i++) {
        for (; next < p->wishes.count && (size_t)p->wishes.items[next].subject == i; next++)
            RL_TRY(RL_PUSH(&p->arena, p->pool, p->wishes.items[next]));
        if (p->roles[i] == LOOSE)
            RL_TRY(pool_loose(p, (int32_t)i));
        if (i % RL_BATCH == 0)
            RL_TRY(rl_job_poll(p->site->scene->job, 0, 0));
    }
    return rl_contest_run(p->site, &p->pool, subjects);
}

rl_status rl_round_run(rl_naming *naming, rl_round round, const rl_stack *key) {
    pooling p = {.naming = naming, .site = naming->site, .round = round, .key = key};
    rl_status status = run(&p);
    rl_arena_free(&p.arena);
    return status;
}

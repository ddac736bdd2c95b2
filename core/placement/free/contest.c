/* A subject's candidates exclude each other. So a figure and all those of one other subject that it
 * touches form a clique, which is a resource. Labels on tracks claim their zones, as always. A
 * subject has a target for each rank, which its candidates of that rank and above cover. */
#include "core/placement/free/contest.h"

#include "core/packing/packing.h"

/* One more street named outweighs three that go from spelled out to a key, and so on up. */
static const int64_t RANK_WEIGHTS[RL_RANK_COUNT] = {44, 12, 2, 6};

#define MOST_PRIORITY 4.0 /* is added to the first of them */

enum {
    URGENCY = 5,
    CANDIDATES_PER_TASK = 256
};

typedef struct {
    int32_t candidate, resource;
} claim;

typedef struct {
    const rl_site *site;
    const rl_candidate_list *pool;
    rl_arena arena;
    rl_index index;
    rl_arena *task_arenas;
    rl_indices *touched; /* by each candidate, in rising order; in its task's arena */

    rl_table resources; /* each is known by a run of numbers */
    RL_ARRAY(claim) claims;
    rl_indices cover_start, covers, costs;
    RL_ARRAY(int64_t) weights;
    RL_ARRAY(bool) chosen;
} contest;

bool rl_figure_bars(const rl_candidate *figure, const rl_candidate *other) {
    return other->figure ? rl_figures_touch(figure->figure, other->figure)
                         : rl_closures_bar(&figure->closures, &other->placement);
}

rl_box rl_candidate_box(const void *candidates, size_t item) {
    return ((const rl_candidate *)candidates)[item].box;
}

static int by_number(const void *a, const void *b) {
    return RL_ORDER(*(const int32_t *)a, *(const int32_t *)b);
}

/* Of two figures that touch, the one of the earlier subject notes it. */
static rl_status find_touched(void *data, size_t task, rl_worker *worker) {
    contest *c = data;
    for (size_t i = task * CANDIDATES_PER_TASK;
         i < (task + 1) * CANDIDATES_PER_TASK && i < c->pool->count; i++) {
        const rl_candidate *own = &c->pool->items[i];
        if (!own->figure)
            continue;
        RL_TRY(rl_worker_search(worker, &c->index, own->box));
        for (size_t k = 0; k < worker->hits.count; k++) {
            const rl_candidate *other = &c->pool->items[worker->hits.items[k]];
            if ((other->figure ? other->subject > own->subject : other->subject != own->subject) &&
                rl_figure_bars(own, other))
                RL_TRY(RL_PUSH(&c->task_arenas[task], c->touched[i], worker->hits.items[k]));
        }
        RL_SORT(c->touched[i], by_number);
    }
    return RL_OK;
}

/* The first number of a resource's key tells what it is: a subject, a zone, or, if it is 0 or more,
 * the subject whose figures touch the candidates that follow. */
enum {
    SUBJECT = -1,
    ZONE = -2
};

static rl_status add_claim(contest *c, size_t candidate, const int32_t *key, size_t length) {
    int32_t known = rl_table_count(&c->resources);
    int32_t resource = 0;
    RL_TRY(rl_table_add(&c->arena, &c->resources, key, length * sizeof *key, &resource));
    for (size_t i = 1; resource == known && key[0] >= 0 && i < length; i++)
        RL_TRY(RL_PUSH(&c->arena, c->claims, (claim){key[i], resource}));
    return RL_PUSH(&c->arena, c->claims, (claim){(int32_t)candidate, resource});
}

static rl_status claim_zones(contest *c, size_t number) {
    const rl_placement *label = &c->pool->items[number].placement;
    rl_marks zones = rl_plan_zones_near(c->site->plan, label);
    for (const rl_mark *zone = zones.first; zone < zones.end; zone++) {
        bool is_new = rl_reaches(label, zone); /* both sides of a zone may be on this track */
        for (const rl_mark *before = zones.first; before < zone && is_new; before++)
            is_new = before->number != rl_other_of_pair(zone->number) || !rl_reaches(label, before);
        if (is_new)
            RL_TRY(add_claim(c, number, (const int32_t[]){ZONE, zone->number / 2}, 2));
    }
    return RL_OK;
}

static rl_status claim_room(contest *c, size_t number, rl_indices *key) {
    const rl_candidate *all = c->pool->items;
    const rl_indices *touched = &c->touched[number];
    for (size_t first = 0, end = 0; first < touched->count; first = end) {
        key->count = 0;
        RL_TRY(RL_PUSH(&c->arena, *key, all[number].subject));
        for (; end < touched->count &&
               all[touched->items[end]].subject == all[touched->items[first]].subject;
             end++)
            RL_TRY(RL_PUSH(&c->arena, *key, touched->items[end]));
        RL_TRY(add_claim(c, number, key->items, key->count));
    }
    return RL_OK;
}

/* A route's only shield, or a name that was shown at a coarser scale, outweighs several names. */
static int64_t weight_of(const rl_subject *subject, int rank) {
    bool is_urgent = subject->has_centre || subject->model.kind == RL_KIND_SHIELD;
    if (rank > RL_RANK_KEY)
        return RANK_WEIGHTS[rank];
    return RANK_WEIGHTS[rank] * (is_urgent ? URGENCY : 1) +
           (int64_t)rl_min(subject->priority, MOST_PRIORITY);
}

static rl_status describe(contest *c, const rl_subjects *subjects) {
    rl_indices key = {0};
    RL_TRY(RL_PUSH(&c->arena, c->cover_start, 0));
    for (size_t i = 0; i < c->pool->count; i++) {
        const rl_candidate *own = &c->pool->items[i];
        const rl_subject *subject = &subjects->items[own->subject];
        bool is_first = i == 0 || own[-1].subject != own->subject;
        for (int rank = 0; is_first && rank < RL_RANK_COUNT; rank++)
            RL_TRY(RL_PUSH(&c->arena, c->weights, weight_of(subject, rank)));
        for (int32_t rank = 0; rank <= (int32_t)own->rank; rank++)
            RL_TRY(RL_PUSH(&c->arena, c->covers, (int32_t)c->weights.count - RL_RANK_COUNT + rank));
        RL_TRY(RL_PUSH(&c->arena, c->cover_start, (int32_t)c->covers.count));
        RL_TRY(RL_PUSH(&c->arena, c->costs, own->cost));
        RL_TRY(RL_PUSH(&c->arena, c->chosen, is_first && subject->is_labelled));
        RL_TRY(add_claim(c, i, (const int32_t[]){SUBJECT, own->subject}, 2));
        RL_TRY(own->figure ? claim_room(c, i, &key) : claim_zones(c, i));
    }
    return c->claims.count > INT32_MAX ? RL_ERROR_MEMORY : RL_OK;
}

static rl_status find_conflicts(contest *c, const rl_subjects *subjects) {
    size_t tasks = (c->pool->count + CANDIDATES_PER_TASK - 1) / CANDIDATES_PER_TASK;
    RL_TRY(rl_index_build(&c->arena, c->pool->items, c->pool->count, rl_candidate_box, &c->index));
    RL_TRY(RL_ALLOC(&c->arena, c->touched, c->pool->count));
    RL_TRY(RL_ALLOC(&c->arena, c->task_arenas, tasks));
    rl_status status = rl_scene_run(c->site->scene, tasks, find_touched, c);
    if (status == RL_OK)
        status = describe(c, subjects);
    for (size_t task = 0; task < tasks; task++)
        rl_arena_free(&c->task_arenas[task]);
    return status;
}

static rl_status run(contest *c, rl_subjects *subjects) {
    rl_scene *scene = c->site->scene;
    rl_groups by_candidate;
    RL_TRY(find_conflicts(c, subjects));
    RL_TRY(RL_GROUP_BY(&c->arena, c->claims, candidate, c->pool->count, &by_candidate));
    for (size_t i = 0; i < c->claims.count; i++)
        by_candidate.items[i] = c->claims.items[by_candidate.items[i]].resource;
    rl_packing_problem problem = {.candidate_count = (int32_t)c->pool->count,
                                  .resource_count = rl_table_count(&c->resources),
                                  .target_count = (int32_t)c->weights.count,
                                  .claim_start = by_candidate.start,
                                  .claims = by_candidate.items,
                                  .cover_start = c->cover_start.items,
                                  .covers = c->covers.items,
                                  .costs = c->costs.items,
                                  .weights = c->weights.items};
    rl_packing_outcome outcome = {0};
    RL_TRY(rl_packing_solve(&problem, (rl_packing_settings){.effort = scene->settings.solve.effort},
                            scene->job, c->chosen.items, &outcome));
    for (size_t i = 0; i < c->pool->count; i++)
        subjects->items[c->pool->items[i].subject].is_labelled = false;
    for (size_t i = 0; i < c->pool->count; i++) {
        if (!c->chosen.items[i])
            continue;
        rl_subject *subject = &subjects->items[c->pool->items[i].subject];
        subject->is_labelled = true;
        subject->label = c->pool->items[i];
    }
    return RL_OK;
}

rl_status rl_contest_run(const rl_site *site, const rl_candidate_list *pool,
                         rl_subjects *subjects) {
    contest c = {.site = site, .pool = pool};
    rl_status status = pool->count > 0 ? run(&c, subjects) : RL_OK;
    rl_arena_free(&c.arena);
    return status;
}

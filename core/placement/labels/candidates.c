/* Lists the candidates in batches on threads, and joins them into one packing problem that numbers
 * only the targets and zones it needs. */
#include "core/placement/labels/batch.h"

enum {
    TRACKS_PER_BATCH = 32,
    BATCHES_AT_ONCE = 32
};

typedef struct {
    rl_offer offer;
    rl_arena arena;
    rl_candidates listed;
} batch;

typedef struct {
    rl_plan *plan;
    rl_worker *worker; /* to list on, or NULL for all */
    rl_candidates *made;
    rl_indices zones;         /* that have a number in the problem */
    batch *listing, *waiting; /* one group is joined while the next is listed */
    size_t waiting_count;
    batch groups[2][BATCHES_AT_ONCE];
} joining;

static rl_status add_cover(joining *j, int32_t target) {
    rl_candidates *made = j->made;
    int32_t *number = &j->plan->target_numbers[target];
    if (*number == 0) {
        RL_TRY(RL_PUSH(made->arena, made->targets, target));
        RL_TRY(RL_PUSH(made->arena, made->weights, j->plan->weights[target]));
        RL_TRY(
            RL_PUSH(made->arena, made->is_section,
                    target < rl_name_target(j->plan->tracks, 0) && j->plan->weights[target] > 0));
        *number = (int32_t)made->targets.count;
    }
    return RL_PUSH(made->arena, made->covers, *number - 1);
}

static rl_status add_claim(joining *j, int32_t claim, int32_t first_point) {
    rl_candidates *made = j->made;
    if (claim < 0)
        return RL_PUSH(made->arena, made->claims, first_point - 1 - claim);
    int32_t *number = &j->plan->zone_numbers[claim];
    if (*number == 0) {
        RL_TRY(RL_PUSH(made->arena, j->zones, claim));
        *number = ++made->resource_count;
    }
    return RL_PUSH(made->arena, made->claims, *number - 1);
}

static rl_status join(joining *j, const rl_candidates *listed) {
    rl_candidates *made = j->made;
    if (made->claims.count + listed->claims.count > INT32_MAX ||
        made->covers.count + listed->covers.count > INT32_MAX)
        return RL_ERROR_MEMORY;
    for (size_t i = 0; i < listed->labels.count; i++) {
        RL_TRY(RL_PUSH(made->arena, made->labels, listed->labels.items[i]));
        RL_TRY(RL_PUSH(made->arena, made->chosen, listed->chosen.items[i]));
        RL_TRY(RL_PUSH(made->arena, made->costs, listed->costs.items[i]));
        RL_TRY(RL_PUSH(made->arena, made->claim_start,
                       (int32_t)made->claims.count + listed->claim_start.items[i + 1]));
        RL_TRY(RL_PUSH(made->arena, made->cover_start,
                       (int32_t)made->covers.count + listed->cover_start.items[i + 1]));
    }
    int32_t first_point = made->resource_count;
    made->resource_count += listed->resource_count;
    for (size_t i = 0; i < listed->claims.count; i++)
        RL_TRY(add_claim(j, listed->claims.items[i], first_point));
    for (size_t i = 0; i < listed->covers.count; i++)
        RL_TRY(add_cover(j, listed->covers.items[i]));
    return RL_OK;
}

/* Takes the next few tracks, with their seeds, off the front of an offer. */
static rl_offer split_off(rl_offer *rest) {
    rl_offer front = *rest;
    if (front.end_track - front.first_track > TRACKS_PER_BATCH)
        front.end_track = front.first_track + TRACKS_PER_BATCH;
    rest->first_track = front.end_track;
    for (; rest->seed_count > 0 && rest->seeds->track < front.end_track; rest->seed_count--)
        rest->seeds++;
    front.seed_count -= rest->seed_count;
    return front;
}

/* The first task joins the group that waits, and each other one lists a batch. */
static rl_status join_or_list(void *data, size_t task, rl_worker *worker) {
    joining *j = data;
    if (task > 0) {
        batch *own = &j->listing[task - 1];
        own->listed = (rl_candidates){.arena = &own->arena};
        return rl_batch_list(j->plan, worker, own->offer, &own->listed);
    }
    for (size_t i = 0; i < j->waiting_count; i++)
        RL_TRY(join(j, &j->waiting[i].listed));
    return RL_OK;
}

static void free_waiting(joining *j) {
    for (size_t i = 0; i < j->waiting_count; i++)
        rl_arena_free(&j->waiting[i].arena);
}

static rl_status list_and_join(joining *j, rl_offer offer) {
    RL_TRY(RL_PUSH(j->made->arena, j->made->claim_start, 0));
    RL_TRY(RL_PUSH(j->made->arena, j->made->cover_start, 0));
    for (int turn = 0; offer.first_track < offer.end_track || j->waiting_count > 0; turn = !turn) {
        size_t count = 0;
        j->listing = j->groups[turn];
        while (count < BATCHES_AT_ONCE && offer.first_track < offer.end_track)
            j->listing[count++] = (batch){.offer = split_off(&offer)};
        rl_status status =
            j->worker ? RL_OK : rl_scene_run(j->plan->scene, 1 + count, join_or_list, j);
        for (size_t task = 0; j->worker && status == RL_OK && task <= count; task++)
            status = join_or_list(j, task, j->worker);
        free_waiting(j);
        j->waiting = j->listing;
        j->waiting_count = count;
        RL_TRY(status);
    }
    return RL_OK;
}

rl_status rl_candidates_create(rl_plan *plan, rl_worker *worker, rl_offer offer,
                               rl_candidates *candidates) {
    joining j; /* its batches are too many to clear for each street */
    j.plan = plan;
    j.worker = worker;
    j.made = candidates;
    j.zones = (rl_indices){0};
    j.waiting_count = 0;
    rl_status status = list_and_join(&j, offer);
    free_waiting(&j);
    for (size_t i = 0; i < j.zones.count; i++)
        plan->zone_numbers[j.zones.items[i]] = 0;
    for (size_t i = 0; i < candidates->targets.count; i++)
        plan->target_numbers[candidates->targets.items[i]] = 0;
    return status;
}

rl_packing_problem rl_candidates_problem(const rl_candidates *candidates) {
    return (rl_packing_problem){.candidate_count = (int32_t)candidates->labels.count,
                                .resource_count = candidates->resource_count,
                                .target_count = (int32_t)candidates->targets.count,
                                .claim_start = candidates->claim_start.items,
                                .claims = candidates->claims.items,
                                .cover_start = candidates->cover_start.items,
                                .covers = candidates->covers.items,
                                .costs = candidates->costs.items,
                                .weights = candidates->weights.items};
}

rl_status rl_candidates_take(const rl_candidates *candidates, rl_arena *arena,
                             rl_placements *labels) {
    for (size_t i = 0; i < candidates->labels.count; i++)
        if (candidates->chosen.items[i])
            RL_TRY(RL_PUSH(arena, *labels, candidates->labels.items[i]));
    return RL_OK;
}

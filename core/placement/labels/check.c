/* The last guard against overlaps. It trusts neither zones nor tallies, and compares the bodies of
 * the labels themselves. */
#include "core/placement/labels/plan.h"

typedef struct {
    rl_strip strip;
    int32_t label; /* -1 for a figure, which always stays */
} body_part;

typedef RL_ARRAY(body_part) body_parts;

static rl_box part_box(const void *parts, size_t item) {
    return rl_strip_box(&((const body_part *)parts)[item].strip);
}

static rl_status list_parts(const rl_plan *plan, rl_arena *arena, body_parts *parts) {
    for (size_t i = 0; i < plan->labels.count; i++) {
        const rl_placement *label = &plan->labels.items[i];
        const rl_track *track = rl_plan_track(plan, label->track);
        rl_interval stretch = rl_placement_stretch(label);
        int32_t last = rl_path_segment_at(track->path, stretch.to);
        for (int32_t k = rl_path_segment_at(track->path, stretch.from); k <= last; k++) {
            const rl_station *at = &track->path.stations[k];
            body_part part = {rl_strip_between(at[0], at[1], RL_HALF_HEIGHT * track->em),
                              (int32_t)i};
            part.strip.along = rl_interval_common(part.strip.along, stretch);
            RL_TRY(RL_PUSH(arena, *parts, part));
        }
    }
    for (size_t i = 0; i < plan->figures.count; i++)
        for (int32_t k = 0; k < plan->figures.items[i].body_count; k++)
            RL_TRY(RL_PUSH(arena, *parts, (body_part){plan->figures.items[i].bodies[k], -1}));
    return RL_OK;
}

typedef struct {
    body_parts parts;
    rl_index index;
    bool *dropped;     /* of each label */
    bool *has_overlap; /* of each part, while no label is dropped */
} checking;

/* Whether a part meets a figure, or an earlier label that stays. */
static rl_status find_overlap(const checking *c, rl_worker *worker, size_t part, bool *found) {
    const body_part *own = &c->parts.items[part];
    RL_TRY(rl_worker_search(worker, &c->index, rl_strip_box(&own->strip)));
    for (size_t k = 0; k < worker->hits.count && !*found; k++) {
        const body_part *other = &c->parts.items[worker->hits.items[k]];
        rl_interval on_own;
        rl_interval on_other;
        *found = other->label < own->label && (other->label < 0 || !c->dropped[other->label]) &&
                 rl_strips_meet(&own->strip, &other->strip, &on_own, &on_other);
    }
    return RL_OK;
}

static rl_status check_batch(void *data, size_t batch, rl_worker *worker) {
    const checking *c = data;
    for (size_t i = batch * RL_BATCH; i < rl_batch_end(batch, c->parts.count); i++)
        RL_TRY(find_overlap(c, worker, i, &c->has_overlap[i]));
    return RL_OK;
}

static rl_status check(rl_plan *plan, rl_arena *arena) {
    checking c = {0};
    RL_TRY(list_parts(plan, arena, &c.parts));
    RL_TRY(RL_ALLOC(arena, c.dropped, plan->labels.count));
    RL_TRY(RL_ALLOC(arena, c.has_overlap, c.parts.count));
    RL_TRY(rl_index_build(arena, c.parts.items, c.parts.count, part_box, &c.index));
    RL_TRY(rl_scene_run(plan->scene, rl_batch_count(c.parts.count), check_batch, &c));
    for (size_t i = 0; i < c.parts.count; i++)
        if (c.has_overlap[i])
            RL_TRY(find_overlap(&c, plan->scene->workers, i, &c.dropped[c.parts.items[i].label]));
    size_t kept = 0;
    for (size_t i = 0; i < plan->labels.count; i++) {
        if (c.dropped[i])
            rl_plan_tally(plan, &plan->labels.items[i], -1);
        else
            plan->labels.items[kept++] = plan->labels.items[i];
    }
    if (kept < plan->labels.count)
        rl_notify(plan->scene->map->options, "the final check dropped %zu overlapping label(s)",
                  plan->labels.count - kept);
    plan->labels.count = kept;
    return RL_OK;
}

rl_status rl_plan_check(rl_plan *plan) {
    rl_arena arena = {0};
    rl_status status = check(plan, &arena);
    rl_arena_free(&arena);
    return status;
}

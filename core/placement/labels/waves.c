/* Colours the streets greedily: each takes the first wave that none of its neighbours has. */
#include "core/placement/labels/waves.h"

typedef struct {
    rl_waves *waves;
    rl_street_step step;
    const int32_t *members;
} wave_work;

/* `barred` has, for each wave, the last street plus 1 that could not join it. */
static int32_t first_free_wave(const rl_waves *waves, int32_t street, int32_t *barred) {
    const rl_tracks *tracks = waves->plan->tracks;
    for (int32_t i = tracks->street_start[street]; i < tracks->street_start[street + 1]; i++) {
        rl_marks zones = tracks->list.items[i].zones;
        for (const rl_mark *zone = zones.first; zone < zones.end; zone++) {
            int32_t track = tracks->side_tracks[rl_other_of_pair(zone->number)];
            if (track >= tracks->street_start[street])
                continue;
            int32_t wave = waves->streets[tracks->list.items[track].street].wave;
            if (wave >= 0)
                barred[wave] = street + 1;
        }
    }
    int32_t wave = 0;
    while (barred[wave] == street + 1)
        wave++;
    return wave;
}

rl_status rl_waves_create(rl_plan *plan, int least_form, rl_waves *waves) {
    rl_arena *arena = &plan->scene->workers->kept;
    const rl_tracks *tracks = plan->tracks;
    size_t street_count = tracks->network->streets.count;
    int32_t *barred = NULL;
    int32_t wave_count = 0;
    *waves = (rl_waves){.plan = plan};
    RL_TRY(RL_ALLOC(arena, waves->streets, street_count));
    RL_TRY(RL_ALLOC(arena, barred, street_count));
    for (size_t i = 0; i < street_count; i++)
        waves->streets[i] = (rl_street_labels){.street = (int32_t)i, .wave = -1};
    for (size_t i = 0; i < plan->labels.count; i++) {
        rl_placement *label = &plan->labels.items[i];
        rl_street_labels *own = &waves->streets[rl_plan_track(plan, label->track)->street];
        if (own->count++ == 0)
            own->items = label;
        if (own->wave < 0 && label->form >= least_form)
            own->wave = first_free_wave(waves, own->street, barred);
        wave_count = own->wave >= wave_count ? own->wave + 1 : wave_count;
    }
    rl_arena_release(arena, barred);
    return rl_groups_create(arena, &waves->streets->wave, sizeof *waves->streets, street_count,
                            wave_count, &waves->members);
}

static rl_status take_step(void *data, size_t member, rl_worker *worker) {
    const wave_work *wave = data;
    return wave->step(wave->waves->plan, worker, &wave->waves->streets[wave->members[member]]);
}

rl_status rl_waves_run(rl_waves *waves, rl_street_step step) {
    rl_scene *scene = waves->plan->scene;
    const rl_groups *members = &waves->members;
    rl_interval share = {scene->job->stage_from, scene->job->stage_to};
    for (int32_t i = 0; i < members->count; i++) {
        const int32_t *start = &members->start[i];
        double total = members->start[members->count];
        wave_work wave = {waves, step, members->items + start[0]};
        RL_TRY(rl_stage(scene, scene->job->stage, share, start[0] / total, start[1] / total));
        RL_TRY(rl_scene_run(scene, (size_t)(start[1] - start[0]), take_step, &wave));
    }
    return RL_OK;
}

rl_status rl_waves_finish(rl_waves *waves) {
    rl_plan *plan = waves->plan;
    rl_arena *arena = &plan->scene->workers->kept;
    rl_placements labels = {0};
    for (size_t i = 0; i < plan->tracks->network->streets.count; i++)
        for (size_t k = 0; k < waves->streets[i].count; k++)
            RL_TRY(RL_PUSH(arena, labels, waves->streets[i].items[k]));
    rl_arena_release(arena, waves->streets);
    rl_arena_release(arena, plan->labels.items);
    plan->labels = labels;
    return RL_OK;
}

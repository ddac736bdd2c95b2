/* Lays the tracks street by street, on threads. */
#include "core/placement/tracks/layout.h"

typedef struct {
    rl_scene *scene;
    rl_tracks *tracks;
    rl_track_list *of_street;
} laying;

/* Whether all its sections and the gaps between them could be as long as a label. At a scale where
 * nothing fits, this spares all the searching. */
static bool may_hold_label(const rl_layout *layout) {
    double share = 0;
    for (int32_t i = 0; i < layout->section_count; i++) {
        const rl_line *line = rl_section_line(layout, i);
        share += rl_path_extent(rl_layout_path(layout, i)).to / rl_line_em(layout->scene, line) /
                 rl_shortest_road(&layout->scene->settings, layout->street, line->font_size);
    }
    return share >= 0.5;
}

static rl_status lay_street(void *data, size_t street, rl_worker *worker) {
    laying *all = data;
    const rl_network *network = all->tracks->network;
    rl_layout layout = {.scene = all->scene,
                        .worker = worker,
                        .arena = &worker->scratch,
                        .tracks = all->tracks,
                        .number = (int32_t)street,
                        .street = network->streets.items[street],
                        .first_section = network->street_start[street],
                        .section_count =
                            network->street_start[street + 1] - network->street_start[street]};
    if (layout.section_count == 0)
        return RL_OK;
    layout.sections = network->sections.items + layout.first_section;
    if (!may_hold_label(&layout))
        return RL_OK;
    rl_strokes strokes = {0};
    rl_track_list shaped = {0};
    rl_track_list kept = {0};
    RL_TRY(rl_layout_index(&layout));
    RL_TRY(rl_layout_strokes(&layout, &strokes));
    for (size_t i = 0; i < strokes.count; i++) {
        RL_TRY(rl_layout_shape(&layout, &strokes.items[i], &shaped));
        if (i % 64 == 63)
            RL_TRY(rl_job_poll(all->scene->job, worker->number, 0));
    }
    RL_TRY(rl_layout_drop_doubles(&layout, &shaped, &kept));
    for (size_t i = 0; i < kept.count; i++)
        RL_TRY(rl_layout_covers(&layout, &kept.items[i]));
    if (kept.count > 0) /* to size, since most streets have one */
        kept.items = rl_arena_resize(&worker->kept, kept.items, kept.count, sizeof *kept.items);
    all->of_street[street] = kept;
    return kept.count > 0 && !kept.items ? RL_ERROR_MEMORY : RL_OK;
}

/* A section is divided into as many stretches as it has repeat distances, if that is two or more.
 * A stretch is never shorter than a label and its gap. */
static rl_status number_repeats(const rl_scene *scene, rl_tracks *tracks) {
    const rl_network *network = tracks->network;
    RL_TRY(RL_ALLOC(&scene->workers->kept, tracks->repeat_start, network->sections.count + 1));
    tracks->repeat_start[0] = (int32_t)(network->sections.count + network->streets.count);
    for (size_t i = 0; i < network->sections.count; i++) {
        const rl_road_section *section = &network->sections.items[i];
        const rl_line *line = &scene->map->lines.items[section->line];
        double length = rl_path_extent(rl_section_path(network, section)).to;
        double label = (network->streets.items[section->street]->texts[0].width +
                        rl_label_gap(&scene->settings, line->font_size)) *
                       rl_line_em(scene, line);
        double count = 0;
        if (scene->settings.repeat > 0)
            count = rl_min(round(length / (scene->settings.repeat * line->units)),
                           floor(length / label));
        if (count > INT32_MAX - tracks->repeat_start[i])
            return RL_ERROR_MEMORY;
        tracks->repeat_start[i + 1] = tracks->repeat_start[i] + (count >= 2 ? (int32_t)count : 0);
    }
    return RL_OK;
}

rl_status rl_tracks_lay(rl_scene *scene, const rl_network *network, rl_tracks *tracks) {
    rl_arena *arena = &scene->workers->kept;
    laying all = {scene, tracks, NULL};
    tracks->network = network;
    RL_TRY(number_repeats(scene, tracks));
    RL_TRY(RL_ALLOC(arena, tracks->reasons, network->sections.count));
    RL_TRY(RL_ALLOC(arena, all.of_street, network->streets.count));
    RL_TRY(rl_scene_run(scene, network->streets.count, lay_street, &all));
    for (size_t street = 0; street < network->streets.count; street++)
        for (size_t i = 0; i < all.of_street[street].count; i++)
            RL_TRY(RL_PUSH(arena, tracks->list, all.of_street[street].items[i]));
    return RL_OK;
}

/* A line's scale on the ground is found once, so that it is the same in all its tiles. */
#include "ogr_adapter/read/handover.h"

enum {
    LINES_BETWEEN_POLLS = 8192
};

static rl_status measure(rl_handover *self, const rl_read_lines *lines, const rl_options *options,
                         double *usual) {
    RL_TRY(RL_RESERVE(&self->arena, self->units, lines->all.count));
    return rl_georeference_measure(self->geo, lines, options, self->units.items, usual,
                                   self->job->error);
}

rl_status rl_handover_choose_plane(rl_handover *handover, rl_read_lines *lines) {
    const rl_harvest *harvest = handover->batches->harvest;
    RL_TRY(rl_georeference_fit(handover->geo, lines, harvest->options, handover->job));
    RL_TRY(measure(handover, lines, harvest->options, &harvest->info->units_per_metre));
    for (size_t i = 0; i < lines->all.count; i++)
        handover->units_vary |= handover->units.items[i] != harvest->info->units_per_metre;
    return RL_OK;
}

static rl_status restore_units(const rl_harvest *harvest) {
    return rl_map_set_units(harvest->map, harvest->info->units_per_metre, harvest->error);
}

/* Makes a road of a line, or of the square whose outer ring it is. For an inner ring, and for a
 * line that has no place in the plane, it has no points. */
static rl_status make_road(rl_handover *self, size_t index, rl_road *road) {
    const rl_harvest *harvest = self->batches->harvest;
    const rl_read_lines *lines = harvest->lines;
    const rl_read_line *line = &lines->all.items[index];
    const rl_kept_feature *feature = &harvest->kept->features.items[line->feature];
    rl_layer_reader *layer = &self->batches->layers[line->layer];
    if (index % LINES_BETWEEN_POLLS == 0)
        RL_TRY(rl_job_poll(self->job, 0, (double)index / (double)lines->all.count));
    *road = (rl_road){.id = feature->id,
                      .units = self->units_vary ? self->units.items[index]
                                                : harvest->info->units_per_metre};
    road->xy = rl_read_line_at(lines, index, &road->point_count);
    bool is_placed = rl_points_are_finite(road->xy, road->point_count);
    self->lines++;
    harvest->info->skipped_not_projectable += !is_placed;
    if (!is_placed || line->role == RL_ROLE_INNER_RING) {
        road->point_count = 0;
        return RL_OK;
    }
    RL_TRY(rl_layer_reader_attributes(layer, &layer->values, line->row, road->attributes));
    road->kept = rl_kept_row_of(harvest->kept, feature, &road->kept_size);
    if (line->role == RL_ROLE_LINE)
        return RL_OK;
    size_t start = lines->ends.items[index] - road->point_count;
    self->ring_ends.count = 0;
    do
        RL_TRY(RL_PUSH(&self->arena, self->ring_ends, lines->ends.items[index] - start));
    while (++index < lines->all.count && lines->all.items[index].role == RL_ROLE_INNER_RING);
    road->ring_ends = self->ring_ends.items;
    road->ring_count = self->ring_ends.count;
    road->point_count = RL_LAST(self->ring_ends);
    return RL_OK;
}

rl_status rl_handover_to_map(rl_handover *handover, rl_arena *arena, rl_bytes *named) {
    const rl_harvest *harvest = handover->batches->harvest;
    const rl_summary *counts = &harvest->map->counts;
    for (size_t i = 0; i < harvest->lines->all.count; i++) {
        int64_t were_named = counts->lines - counts->lines_unnamed;
        int64_t were_skipped = harvest->info->skipped_not_projectable;
        rl_road road;
        RL_TRY(make_road(handover, i, &road));
        if (road.point_count > 0)
            RL_TRY(rl_road_add_to(&road, harvest->map, harvest->error));
        if (named && harvest->info->skipped_not_projectable == were_skipped)
            RL_TRY(
                RL_PUSH(arena, *named, (char)(counts->lines - counts->lines_unnamed > were_named)));
    }
    return restore_units(harvest);
}

rl_status rl_handover_plan_tiles(rl_handover *handover) {
    rl_batches *batches = handover->batches;
    const rl_harvest *harvest = batches->harvest;
    RL_TRY(rl_handover_choose_plane(handover, &batches->sample));
    for (size_t i = 0; i < batches->sample.all.count; i++) {
        const rl_read_line *line = &batches->sample.all.items[i];
        rl_road road = {.id = batches->sample_ids.items[i], .units = handover->units.items[i]};
        road.xy = rl_read_line_at(&batches->sample, i, &road.point_count);
        RL_TRY(rl_layer_reader_attributes(&batches->layers[line->layer], &batches->sample_rows,
                                          line->row, road.attributes));
        if (rl_points_are_finite(road.xy, road.point_count))
            RL_TRY(rl_road_add_to(&road, harvest->map, harvest->error));
    }
    RL_TRY(restore_units(harvest));
    return rl_spill_plan(batches->spill, harvest->map, batches->lines);
}

rl_status rl_handover_to_tiles(rl_handover *handover) {
    const rl_harvest *harvest = handover->batches->harvest;
    rl_options silent = *harvest->options; /* the sample has had the notices */
    silent.notice = NULL;
    RL_TRY(rl_georeference_project_lines(handover->geo, harvest->lines, handover->job));
    if (handover->units_vary)
        RL_TRY(measure(handover, harvest->lines, &silent, &(double){0}));
    for (size_t i = 0; i < harvest->lines->all.count; i++) {
        rl_road road;
        RL_TRY(make_road(handover, i, &road));
        if (road.point_count > 0)
            RL_TRY(rl_spill_add(handover->batches->spill, road));
    }
    return rl_spill_flush(handover->batches->spill, harvest->error);
}

rl_status rl_handover_check(const rl_handover *handover) {
    const rl_harvest *harvest = handover->batches->harvest;
    if (handover->lines > 0 && harvest->info->skipped_not_projectable == handover->lines)
        return RL_FAIL(harvest->error, RL_ERROR_INPUT,
                       "none of the lines can be projected: check --input-crs and --map-crs");
    return RL_OK;
}

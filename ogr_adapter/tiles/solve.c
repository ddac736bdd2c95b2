/* Gives a map the tile's roads and its neighbours' labels, and keeps what the writers need. */
#include "ogr_adapter/tiles/solve.h"

#include <stdlib.h>
#include <string.h>

#include "ogr_adapter/tiles/outcome.h"
#include "ogr_adapter/tiles/spill.h"
#include "ogr_adapter/web/metrics.h"

typedef struct {
    int64_t id;
    rl_kept_row row;
} kept_entry;

typedef struct {
    const rl_mosaic *mosaic;
    rl_error *error;
    rl_arena arena;
    rl_options *options;
    rl_fonts *fonts;
    rl_map *map;
    rl_result *result;
    rl_tile tile;
    rl_summary counts; /* of the lines that are at home here */
    RL_ARRAY(kept_entry) kept;
    rl_outcome neighbour, outcome;
} solving;

void rl_measure_with(rl_options *options, rl_fonts *fonts) {
    bool has_zooms = *rl_options_get(options, "zooms");
    rl_options_set_measure_lettering(
        options, has_zooms ? rl_web_measure : rl_fonts_measure_lettering, fonts);
}

static void keep_notice(const char *message, void *user) {
    solving *s = user;
    const char *copy = s->map ? rl_arena_text(&s->arena, message, strlen(message)) : NULL;
    if (copy) /* the run itself has given those that come before there is a map */
        (void)RL_PUSH(&s->arena, s->outcome.notices, copy);
}

static int by_id(const void *a, const void *b) {
    return RL_ORDER(((const kept_entry *)a)->id, ((const kept_entry *)b)->id);
}

static rl_status add_roads(solving *s) {
    const rl_summary *counts = &s->map->counts;
    rl_unpacker roads;
    RL_TRY(rl_spill_load(s->mosaic, s->tile.number, &s->arena, &roads, s->error));
    for (rl_road road; rl_road_unpack(&roads, &road);) {
        rl_summary before = *counts;
        RL_TRY(rl_road_add_to(&road, s->map, s->error));
        int64_t lines = counts->lines - before.lines;
        int64_t unnamed = counts->lines_unnamed - before.lines_unnamed;
        RL_TRY(RL_PUSH(&s->arena, s->outcome.named, (char)(lines > unnamed)));
        if (road.kept_size > 0)
            RL_TRY(RL_PUSH(&s->arena, s->kept, (kept_entry){road.id, {road.kept, road.kept_size}}));
        if (!road.is_home)
            continue;
        s->counts.lines += lines;
        s->counts.lines_unnamed += unnamed;
        s->counts.lines_zero_length += counts->lines_zero_length - before.lines_zero_length;
    }
    RL_SORT(s->kept, by_id);
    s->map->counts = s->counts;
    return rl_map_set_units(s->map, s->mosaic->units, s->error);
}

/* Adds the labels whose first row starts near the tile, with all their rows. */
static rl_status add_fixed_labels(solving *s, const rl_result *theirs) {
    bool is_near = false;
    for (size_t i = 0; i < theirs->labels.count; i++) {
        rl_label row = theirs->labels.items[i];
        const rl_label *before = i > 0 ? &theirs->labels.items[i - 1] : NULL;
        if (!before || before->label_id != row.label_id || before->scale != row.scale) {
            rl_point start = {row.xy[0], row.xy[1]};
            rl_point end = {row.xy[2 * row.point_count - 2], row.xy[2 * row.point_count - 1]};
            is_near = rl_boxes_meet(s->tile.box,
                                    rl_box_around(start, end, 2 * s->tile.reach * row.scale));
        }
        row.pinned = true;
        if (is_near)
            RL_TRY(rl_map_add_previous(s->map, &row, sizeof row, s->error));
    }
    return RL_OK;
}

static rl_status add_done_pieces(solving *s, const rl_pieces *pieces) {
    for (size_t i = 0; i < pieces->stitches.count; i++) {
        const rl_stitch *stitch = &pieces->stitches.items[i];
        const rl_piece *piece = &pieces->list.items[stitch->piece];
        int32_t number = 0;
        if (!piece->is_done)
            continue;
        RL_TRY(rl_table_add(&s->arena, &s->tile.done, &stitch->key, sizeof stitch->key, &number));
        if ((size_t)number == s->tile.done_forms.count)
            RL_TRY(RL_PUSH(&s->arena, s->tile.done_forms, piece->form));
    }
    return RL_OK;
}

static rl_status add_neighbours(solving *s) {
    rl_indices tiles = {0};
    RL_TRY(rl_mosaic_neighbours(s->mosaic, s->tile.number, &s->arena, &tiles));
    for (size_t i = 0; i < tiles.count; i++) {
        rl_neighbour neighbour = {s->mosaic->boxes.items[tiles.items[i]],
                                  tiles.items[i] < s->tile.number};
        RL_TRY(RL_PUSH(&s->arena, s->tile.neighbours, neighbour));
        if (!neighbour.is_finished)
            continue;
        RL_TRY(rl_outcome_load(s->mosaic, tiles.items[i], &s->neighbour, s->error));
        RL_TRY(add_fixed_labels(s, &s->neighbour.result));
        RL_TRY(add_done_pieces(s, &s->neighbour.result.pieces));
    }
    rl_arena_free(&s->neighbour.result.arena);
    return RL_OK;
}

static rl_status save(solving *s) {
    rl_result *result = s->result;
    for (size_t i = 0; i < result->labels.count; i++) {
        kept_entry key = {.id = result->labels.items[i].id};
        const kept_entry *found =
            s->kept.count > 0 ? bsearch(&key, s->kept.items, s->kept.count, sizeof key, by_id)
                              : NULL;
        RL_TRY(RL_PUSH(&s->arena, s->outcome.kept, found ? found->row : key.row));
    }
    size_t listed = 0;
    for (size_t i = 0; i < result->streets.count; i++)
        if (rl_street_is_listed(&result->streets.items[i]))
            result->streets.items[listed++] = result->streets.items[i];
    result->streets.count = listed;
    s->outcome.result = *result;
    return rl_outcome_save(s->mosaic, s->tile.number, &s->outcome, s->error);
}

static rl_status solve(solving *s) {
    rl_options_set_notice(s->options, keep_notice, s);
    if (!s->options->measure && !s->options->measure_lettering) {
        RL_TRY(rl_fonts_open(s->options, &s->fonts, s->error));
        rl_measure_with(s->options, s->fonts);
    }
    RL_TRY(rl_map_create(s->options, &s->map, s->error));
    s->map->given.tile = &s->tile;
    RL_TRY(add_roads(s));
    RL_TRY(add_neighbours(s));
    RL_TRY(rl_place(s->map, &s->result, s->error));
    return save(s);
}

rl_status rl_tile_solve(const rl_mosaic *mosaic, int32_t number, const rl_options *options,
                        rl_error *error) {
    solving s = {.mosaic = mosaic,
                 .error = error,
                 .options = rl_options_copy(options),
                 .tile = {.box = mosaic->boxes.items[number],
                          .reach = mosaic->reach,
                          .number = number,
                          .count = (int32_t)mosaic->boxes.count,
                          .sizes = mosaic->sizes}};
    rl_status status = s.options ? solve(&s) : RL_ERROR_MEMORY;
    rl_result_free(s.result);
    rl_map_free(s.map);
    rl_fonts_free(s.fonts);
    rl_options_free(s.options);
    rl_arena_free(&s.neighbour.result.arena);
    rl_arena_free(&s.arena);
    return status;
}

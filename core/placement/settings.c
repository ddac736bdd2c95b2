/* Reads the settings from a map's options. */
#include "core/placement/settings.h"

#include "core/placement/measures.h"

/* Whatever the options, a label never curls back on itself. */
#define MAX_BEND (150 * RL_DEGREE)

/* Along a slight bend, two labels are this much further apart than in a straight line. */
#define SLIGHT_BEND_DETOUR 1.03

double rl_label_gap(const rl_settings *settings, double font_size) {
    return RL_LABEL_GAP + SLIGHT_BEND_DETOUR * settings->spacing / font_size;
}

static rl_status list_sizes(const rl_map *map, rl_arena *arena, rl_numbers *sizes) {
    rl_table seen = {0};
    for (size_t i = 0; i < map->lines.count; i++) {
        const rl_line *line = &map->lines.items[i];
        int32_t number = 0;
        if (line->name == RL_UNNAMED)
            continue;
        RL_TRY(rl_table_add(arena, &seen, &line->font_size, sizeof line->font_size, &number));
        if ((size_t)number == sizes->count)
            RL_TRY(RL_PUSH(arena, *sizes, line->font_size));
    }
    const rl_tile *tile = map->given.tile;
    for (size_t i = 0; tile && i < tile->sizes.count; i++)
        if (rl_table_find(&seen, &tile->sizes.items[i], sizeof(double)) < 0)
            RL_TRY(RL_PUSH(arena, *sizes, tile->sizes.items[i]));
    RL_SORT(*sizes, rl_number_order);
    return RL_OK;
}

static bool has_refs(const rl_map *map) {
    for (size_t i = 0; i < map->lines.count; i++)
        if (map->lines.items[i].refs != RL_UNNAMED)
            return true;
    return false;
}

static rl_settings from_options(const rl_options *options, double scale) {
    int solver = rl_span_index(rl_span_of(rl_options_get(options, "solver")), RL_SOLVER_NAMES);
    double angle = rl_options_number(options, "max-angle") * RL_DEGREE;
    bool calm = rl_options_flag(options, "every-street");
    return (rl_settings){.scale = scale,
                         .metres_per_point = RL_METRES_PER_POINT * scale,
                         .max_angle = angle,
                         .max_corner = rl_min(RL_CORNER * angle, MAX_BEND),
                         .max_sweep = rl_min(RL_SWEEP * angle, MAX_BEND),
                         .repeat = rl_options_number(options, "repeat") / 1000 * scale,
                         .spacing = rl_spacing_of(options) * RL_POINTS_PER_MM,
                         .min_font_size = rl_options_number(options, "min-font-size"),
                         .abbreviate = rl_options_allow(options, "fit", "abbreviate"),
                         .shrink = rl_options_allow(options, "fit", "shrink"),
                         .overrun = rl_options_allow(options, "fit", "overrun"),
                         .stack = rl_options_allow(options, "outside", "stack"),
                         .beside = rl_options_allow(options, "outside", "beside"),
                         .leader = rl_options_allow(options, "outside", "leader"),
                         .key = rl_options_allow(options, "outside", "key"),
                         .calm = calm,
                         .upright = rl_options_flag(options, "upright"),
                         .steady = rl_options_flag(options, "steady"),
                         .keep_sections = rl_options_flag(options, "sections"),
                         .solve = {(rl_solver)solver, rl_options_number(options, "effort"),
                                   rl_options_number(options, "time-limit")},
                         .part_count = 1,
                         .across = {1, 0}};
}

rl_status rl_settings_read(const rl_map *map, double scale, rl_arena *arena, rl_settings *settings,
                           rl_error *error) {
    *settings = from_options(map->options, scale);
    settings->names_first = settings->calm || settings->steady || rl_allows_outside(settings);
    settings->has_figures = rl_allows_outside(settings) || map->squares.count > 0 ||
                            map->given.previous.count > 0 || map->given.tile || has_refs(map);
    if (map->given.tile) {
        settings->part = map->given.tile->number;
        settings->part_count = map->given.tile->count;
    }
    if (rl_uses_tree_solver(settings) && (settings->names_first || settings->spacing > 0))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "the tree solvers know only the paper's model; --every-street, --outside, "
                       "--spacing and --steady need --solver auto or exact");
    return settings->calm ? list_sizes(map, arena, &settings->sizes) : RL_OK;
}

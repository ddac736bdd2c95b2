/* Suggests a scale from how the streets' extents compare with their names. */
#include "core/placement/advice.h"

#define FEW_NAMED 0.1 /* of the streets */
#define ROOM 1.5      /* a street this many times as long as its name usually gets it */

/* How many times the street's name fits along its longest line, or across all of them if they are
 * pieces of one. */
static double times_name_fits(const rl_scene *scene, const rl_streets *streets,
                              const rl_street *street) {
    const rl_map *map = scene->map;
    rl_box box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    double length = 0;
    double em = 0;
    for (int32_t i = 0; i < street->line_count; i++) {
        const rl_line *line = &map->lines.items[streets->lines.items[street->first_line + i]];
        const rl_point *points = rl_line_points(map, line);
        for (int32_t k = 1; k < line->point_count; k++) {
            length += rl_distance(points[k - 1], points[k]);
            box = rl_box_union(box, rl_box_around(points[k - 1], points[k], 0));
        }
        em = rl_max(em, rl_line_em(scene, line));
    }
    double across = rl_distance((rl_point){box.west, box.south}, (rl_point){box.east, box.north});
    return rl_min(length, across) / (street->texts[0].width * em);
}

static double round_down(double scale) {
    static const double STEPS[] = {5, 2.5, 2, 1};
    double power = pow(10, floor(log10(scale)));
    size_t step = 0;
    while (step + 1 < RL_COUNT_OF(STEPS) && STEPS[step] * power > scale)
        step++;
    return floor(STEPS[step] * power);
}

rl_status rl_advise(rl_scene *scene, const rl_streets *streets, const rl_summary *summary) {
    const rl_options *options = scene->map->options;
    if (scene->settings.frame && scene->map->lines.count == 0 && summary->lines > 0)
        rl_notify(options, "no road lies in the frame; check --frame and its CRS");
    else if (summary->streets == 0 && summary->lines > 0 && summary->labels == 0)
        rl_notify(options, RL_NO_NAMES);
    if (summary->shields > 0 || (double)(summary->streets_named - summary->streets_by_key) >=
                                    FEW_NAMED * (double)summary->streets)
        return RL_OK;
    double *fits = NULL;
    RL_TRY(RL_ALLOC(&scene->workers->scratch, fits, streets->list.count));
    for (size_t i = 0; i < streets->list.count; i++)
        fits[i] = times_name_fits(scene, streets, &streets->list.items[i]);
    rl_sort(fits, streets->list.count, sizeof *fits, rl_number_order);
    double scale = scene->settings.scale;
    double better = scale * fits[streets->list.count / 2] / ROOM;
    rl_arena_free(&scene->workers->scratch);
    if (better < 1)
        rl_notify(options,
                  "nearly no name fits at 1:%s, nor would at any scale; check the input's CRS",
                  rl_format_number(scale).text);
    else if (better < scale && *rl_options_get(options, "zooms"))
        rl_notify(options,
                  "nearly no name fits even at the last of these --zooms; try higher ones");
    else if (better < scale)
        rl_notify(options,
                  "nearly no name fits at 1:%s (%lld of %lld streets are named); try --scale %s",
                  rl_format_number(scale).text, (long long)summary->streets_named,
                  (long long)summary->streets, rl_format_number(round_down(better)).text);
    return RL_OK;
}

/* Sorts the lines by name and shape, and splits each name into its streets. */
#include "core/placement/roads/streets.h"

#include <string.h>

#include "core/names/letters.h"
#include "core/placement/roads/cluster.h"

/* In em. The work grows with the lines' length on paper, so that must have an end. */
#define MAX_LINE_LENGTH 1e5
#define MAX_TOTAL_LENGTH 2e7
#define MORE_LENGTH_PER_LINE 100.0

typedef struct {
    const char *text;
    int32_t name;
} name_entry;

typedef struct {
    const rl_line *line;
    const rl_point *points;
} line_entry;

typedef struct {
    rl_scene *scene;
    rl_groups by_name; /* in the order of the names' text; the last group is unnamed */
    int32_t *street_in_name;
} sorting;

static int by_text(const void *a, const void *b) {
    return strcmp(((const name_entry *)a)->text, ((const name_entry *)b)->text);
}

static int by_shape(const void *first, const void *second) {
    const line_entry *a = first;
    const line_entry *b = second;
    for (int32_t i = 0; i < a->line->point_count && i < b->line->point_count; i++) {
        int order = rl_point_order(a->points[i], b->points[i]);
        if (order != 0)
            return order;
    }
    /* Of two copies the first is used, so the one that asks for more goes first. */
    int orders[] = {RL_ORDER(a->line->point_count, b->line->point_count),
                    RL_ORDER(b->line->priority, a->line->priority),
                    RL_ORDER(b->line->font_size, a->line->font_size),
                    RL_ORDER(b->line->level, a->line->level), RL_ORDER(a->line->id, b->line->id)};
    for (size_t i = 0; i < RL_COUNT_OF(orders); i++)
        if (orders[i] != 0)
            return orders[i];
    return RL_ORDER(a->line, b->line);
}

static double length_in_em(const rl_scene *scene, const rl_line *line) {
    return rl_line_length(scene->map, line) / rl_line_em(scene, line);
}

/* A few overlong lines have a stray coordinate, and lose their key. Many mean a wrong scale. */
static rl_status drop_overlong(const rl_scene *scene, int32_t *keys) {
    const rl_map *map = scene->map;
    size_t dropped = 0;
    int64_t example = 0;
    double total = 0;
    for (size_t i = 0; i < map->lines.count; i++) {
        double length = length_in_em(scene, &map->lines.items[i]);
        if (length <= MAX_LINE_LENGTH) {
            total += length;
            continue;
        }
        keys[i] = -1;
        example = dropped++ == 0 ? map->lines.items[i].id : example;
    }
    rl_number_text scale = rl_format_number(scene->settings.scale);
    if (dropped > 1 + map->lines.count / 100 || (dropped > 0 && dropped == map->lines.count) ||
        total > MAX_TOTAL_LENGTH + MORE_LENGTH_PER_LINE * (double)map->lines.count)
        return RL_FAIL(scene->job->error, RL_ERROR_LIMIT,
                       "at 1:%s the roads are too long on paper to be labelled; check --scale, "
                       "--font-size, and the input's coordinates and CRS",
                       scale.text);
    if (dropped > 0)
        rl_notify(map->options,
                  "skipped %zu line(s) more than %.0f times as long as the text is high at 1:%s, "
                  "such as feature %lld; look for a stray coordinate",
                  dropped, MAX_LINE_LENGTH, scale.text, (long long)example);
    return RL_OK;
}

static rl_status group_by_name(const rl_scene *scene, rl_arena *arena, rl_groups *by_name) {
    const rl_map *map = scene->map;
    int32_t name_count = (int32_t)map->name_texts.count;
    name_entry *names = NULL;
    int32_t *ranks = NULL;
    int32_t *keys = NULL;
    int32_t rank_count = 0;
    RL_TRY(RL_ALLOC(arena, names, name_count));
    RL_TRY(RL_ALLOC(arena, ranks, rl_table_count(&map->caseless_keys)));
    RL_TRY(RL_ALLOC(arena, keys, map->lines.count));
    for (int32_t name = 0; name < name_count; name++)
        names[name] = (name_entry){rl_name_text(map, name), name};
    rl_sort(names, (size_t)name_count, sizeof *names, by_text);
    /* Names that differ in letter case share the rank of the first. Here ranks count from 1. */
    const int32_t *caseless = map->caseless_names.items;
    for (int32_t i = 0; i < name_count; i++)
        if (ranks[caseless[names[i].name]] == 0)
            ranks[caseless[names[i].name]] = ++rank_count;
    for (size_t i = 0; i < map->lines.count; i++) {
        int32_t name = map->lines.items[i].name;
        keys[i] = name == RL_UNNAMED ? rank_count : ranks[caseless[name]] - 1;
    }
    RL_TRY(drop_overlong(scene, keys));
    return rl_groups_create(arena, keys, sizeof *keys, map->lines.count, rank_count + 1, by_name);
}

/* Sorts the lines of one name, and numbers their streets. The unnamed lines are only searched, so
 * their order does not matter. */
static rl_status sort_name(void *data, size_t rank, rl_worker *worker) {
    sorting *s = data;
    const rl_map *map = s->scene->map;
    int32_t *lines = s->by_name.items + s->by_name.start[rank];
    int32_t *sets = s->street_in_name + s->by_name.start[rank];
    size_t count = (size_t)(s->by_name.start[rank + 1] - s->by_name.start[rank]);
    line_entry *entries = NULL;
    RL_TRY(RL_ALLOC(&worker->scratch, entries, count));
    for (size_t i = 0; i < count; i++) {
        const rl_line *line = &map->lines.items[lines[i]];
        entries[i] = (line_entry){line, rl_line_points(map, line)};
    }
    rl_sort(entries, count, sizeof *entries, by_shape);
    for (size_t i = 0; i < count; i++) {
        lines[i] = (int32_t)(entries[i].line - map->lines.items);
        sets[i] = (int32_t)i;
    }
    RL_TRY(rl_lines_cluster(s->scene, worker, lines, count, RL_STREET_REACH, sets));
    rl_sets_number(sets, count);
    return RL_OK;
}

/* Of two spellings that are as common, the one with capitals and small letters is the likelier. */
static bool is_better_spelling(const char *a, const char *b) {
    bool a_is_capital = rl_starts_with_capital(a);
    return a_is_capital != rl_starts_with_capital(b) ? a_is_capital : strcmp(a, b) > 0;
}

/* `tally` has a 0 for each name, before and after. */
static int32_t commonest_name(const rl_map *map, const int32_t *lines, int32_t count,
                              int32_t *tally) {
    int32_t best = map->lines.items[lines[0]].name;
    for (int32_t i = 0; i < count; i++)
        tally[map->lines.items[lines[i]].name]++;
    for (int32_t i = 0; i < count; i++) {
        int32_t name = map->lines.items[lines[i]].name;
        if (tally[name] > tally[best] ||
            (name != best && tally[name] == tally[best] &&
             is_better_spelling(rl_name_text(map, name), rl_name_text(map, best))))
            best = name;
    }
    for (int32_t i = 0; i < count; i++)
        tally[map->lines.items[lines[i]].name] = 0;
    return best;
}

static rl_status find_streets(rl_scene *scene, rl_arena *scratch, rl_arena *arena,
                              rl_streets *streets) {
    sorting s = {.scene = scene};
    RL_TRY(group_by_name(scene, scratch, &s.by_name));
    int32_t name_count = s.by_name.count - 1;
    size_t named = streets->named_line_count = (size_t)s.by_name.start[name_count];
    RL_TRY(RL_ALLOC(scratch, s.street_in_name, named));
    RL_TRY(rl_scene_run(scene, (size_t)name_count, sort_name, &s));

    int32_t street_count = 0;
    for (int32_t rank = 0; rank < name_count; rank++) {
        int32_t first = street_count;
        for (int32_t i = s.by_name.start[rank]; i < s.by_name.start[rank + 1]; i++) {
            s.street_in_name[i] += first;
            street_count += s.street_in_name[i] == street_count;
        }
    }
    rl_groups by_street;
    RL_TRY(rl_groups_create(scratch, s.street_in_name, sizeof(int32_t), named, street_count,
                            &by_street));
    size_t total = (size_t)s.by_name.start[name_count + 1];
    RL_TRY(RL_RESERVE(arena, streets->lines, total));
    RL_TRY(RL_RESERVE(arena, streets->list, street_count));
    for (size_t i = 0; i < total; i++)
        RL_TRY(RL_PUSH(arena, streets->lines,
                       s.by_name.items[i < named ? (size_t)by_street.items[i] : i]));
    int32_t *tally = NULL;
    RL_TRY(RL_ALLOC(scratch, tally, scene->map->name_texts.count));
    for (int32_t i = 0; i < street_count; i++) {
        int32_t first = by_street.start[i];
        rl_street street = {.first_line = first, .line_count = by_street.start[i + 1] - first};
        street.name =
            commonest_name(scene->map, streets->lines.items + first, street.line_count, tally);
        RL_TRY(RL_PUSH(arena, streets->list, street));
    }
    return RL_OK;
}

rl_status rl_streets_find(rl_scene *scene, rl_arena *arena, rl_streets *streets) {
    rl_arena scratch = {0};
    rl_status status = find_streets(scene, &scratch, arena, streets);
    rl_arena_free(&scratch);
    return status;
}

/* Splits streets by the true distances between their lines. */
#include "core/placement/roads/separate.h"

#include <string.h>

#include "core/geometry/strip.h"

typedef struct {
    const rl_point *ends;
    int32_t place; /* of its line in the street */
} segment;

typedef struct {
    rl_scene *scene;
    rl_streets *streets;
    int32_t *pieces; /* for each named line, its number within the street */
} separation;

static rl_box segment_box(const void *segments, size_t item) {
    const rl_point *ends = ((const segment *)segments)[item].ends;
    return rl_box_around(ends[0], ends[1], 0);
}

static rl_status join_near(rl_worker *worker, const segment *segments, size_t count, double reach,
                           int32_t *sets) {
    rl_index index;
    RL_TRY(rl_index_build(&worker->scratch, segments, count, segment_box, &index));
    for (size_t i = 0; i < count; i++) {
        const segment *own = &segments[i];
        rl_strip line = rl_strip_from(own->ends[0], own->ends[1], 0);
        RL_TRY(rl_worker_search(worker, &index, rl_box_around(own->ends[0], own->ends[1], reach)));
        for (size_t k = 0; k < worker->hits.count; k++) {
            const segment *other = &segments[worker->hits.items[k]];
            if (rl_sets_find(sets, own->place) != rl_sets_find(sets, other->place) &&
                rl_strip_distance(&line, other->ends[0], other->ends[1]) <= reach)
                rl_sets_join(sets, own->place, other->place);
        }
    }
    return RL_OK;
}

/* Numbers the pieces of one street, and sorts its lines by them. */
static rl_status separate_street(void *data, size_t number, rl_worker *worker) {
    separation *s = data;
    const rl_street *street = &s->streets->list.items[number];
    size_t count = (size_t)street->line_count;
    if (count == 1)
        return RL_OK;
    RL_ARRAY(segment) segments = {0};
    int32_t *sets = NULL;
    double em = 0;
    RL_TRY(rl_sets_create(&worker->scratch, count, &sets));
    for (int32_t i = 0; i < street->line_count; i++) {
        const rl_line *line = rl_street_line(s->scene->map, s->streets, street, i);
        em = rl_max(em, rl_line_em(s->scene, line));
        for (int32_t k = 0; k + 1 < line->point_count; k++)
            RL_TRY(RL_PUSH(&worker->scratch, segments,
                           (segment){rl_line_points(s->scene->map, line) + k, i}));
    }
    RL_TRY(join_near(worker, segments.items, segments.count, RL_STREET_REACH * em, sets));
    rl_groups by_piece;
    RL_TRY(rl_groups_create(&worker->scratch, sets, sizeof *sets, count,
                            rl_sets_number(sets, count), &by_piece));
    int32_t *lines = s->streets->lines.items + street->first_line;
    for (size_t i = 0; i < count; i++) {
        s->pieces[(size_t)street->first_line + i] = sets[by_piece.items[i]];
        by_piece.items[i] = lines[by_piece.items[i]];
    }
    memcpy(lines, by_piece.items, count * sizeof *lines);
    return RL_OK;
}

rl_status rl_streets_separate(rl_scene *scene, rl_arena *arena, rl_streets *streets) {
    separation s = {.scene = scene, .streets = streets};
    RL_TRY(RL_ALLOC(arena, s.pieces, streets->named_line_count));
    RL_TRY(rl_scene_run(scene, streets->list.count, separate_street, &s));
    rl_streets separate = {.lines = streets->lines, .named_line_count = streets->named_line_count};
    for (size_t i = 0; i < streets->list.count; i++) {
        const rl_street *whole = &streets->list.items[i];
        for (int32_t at = whole->first_line; at < whole->first_line + whole->line_count; at++) {
            if (at == whole->first_line || s.pieces[at] != s.pieces[at - 1])
                RL_TRY(RL_PUSH(arena, separate.list,
                               (rl_street){.name = whole->name, .first_line = at}));
            RL_LAST(separate.list).line_count++;
        }
    }
    rl_arena_release(arena, streets->list.items);
    rl_arena_release(arena, s.pieces);
    *streets = separate;
    return RL_OK;
}

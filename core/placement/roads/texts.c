/* Measures names and their short forms, and withholds the short forms that could be taken for
 * another street. */
#include "core/placement/roads/texts.h"

#include <string.h>

#include "core/names/clean.h"
#include "core/names/drawn.h"

/* Streets within half a metre of paper may be seen together. */
#define NEAR_IN_POINTS 1417.0

/* One street's use of one text. */
typedef struct {
    int32_t text; /* in lower case, numbered */
    int32_t street, place;
    bool ambiguous;
} usage;

typedef RL_ARRAY(usage) usages;

static rl_status load_abbreviator(const rl_scene *scene, rl_lexicon *lexicon) {
    const rl_map *map = scene->map;
    const char **names = NULL;
    RL_TRY(RL_ALLOC(&scene->workers->scratch, names, map->name_texts.count));
    for (size_t i = 0; i < map->name_texts.count; i++)
        names[i] = rl_name_text(map, (int32_t)i);
    return rl_abbreviator_create(lexicon->arena, map->options, names, map->name_texts.count,
                                 &lexicon->abbreviator, scene->job->error);
}

/* Appends a text as the look has it, if it is narrower than those before. */
static rl_status add_text(const rl_scene *scene, rl_lexicon *lexicon, const rl_look *look,
                          const char *text, rl_street *street) {
    if (look->capitals)
        RL_TRY(rl_name_capitals(&scene->workers->scratch, text, scene->map->options, &text));
    rl_text *next = &street->texts[street->text_count];
    RL_TRY(rl_lexicon_measure(scene, lexicon, street->lettering, text, next));
    street->text_count += street->text_count == 0 || next->width < next[-1].width;
    return RL_OK;
}

rl_status rl_texts_make(const rl_scene *scene, rl_lexicon *lexicon, const rl_look *look,
                        int32_t short_name, rl_street *street) {
    rl_arena *scratch = &scene->workers->scratch;
    const char *drawn = NULL;
    RL_TRY(rl_lexicon_keep(lexicon, rl_name_text(scene->map, street->name), &street->road_name));
    RL_TRY(rl_name_drawn(scratch, street->road_name, &drawn));
    RL_TRY(rl_lexicon_lettering(scene, lexicon, look, drawn, &street->lettering));
    street->text_count = 0;
    RL_TRY(add_text(scene, lexicon, look, drawn, street));
    if (!scene->settings.abbreviate)
        return RL_OK;
    /* A short name from the data stands alone: the dictionaries are for streets without one. */
    if (short_name != RL_UNNAMED)
        return add_text(scene, lexicon, look, rl_table_key(&scene->map->texts, short_name), street);
    const char *forms[RL_MAX_ABBREVIATIONS];
    size_t count = 0;
    RL_TRY(rl_abbreviate(lexicon->abbreviator, scratch, drawn, forms, &count));
    for (size_t i = 0; i < count; i++)
        RL_TRY(add_text(scene, lexicon, look, forms[i], street));
    return RL_OK;
}

static int32_t short_name_of(const rl_map *map, const rl_streets *streets,
                             const rl_street *street) {
    int32_t short_name = RL_UNNAMED;
    for (int32_t i = 0; short_name == RL_UNNAMED && i < street->line_count; i++)
        short_name = rl_street_line(map, streets, street, i)->short_name;
    return short_name;
}

static bool look_alike(const rl_line *a, const rl_line *b) {
    return a->font_size == b->font_size && a->look == b->look;
}

/* Sets the street's main line: the first of those whose size and look make up most of it. */
static rl_status find_main_line(const rl_scene *scene, const rl_streets *streets,
                                rl_street *street) {
    typedef struct {
        const rl_line *line;
        double length;
    } share;
    const rl_map *map = scene->map;
    RL_ARRAY(share) shares = {0};
    share most = {rl_street_line(map, streets, street, 0), 0};
    bool is_uniform = true;
    for (int32_t i = 1; i < street->line_count; i++)
        is_uniform &= look_alike(rl_street_line(map, streets, street, i), most.line);
    for (int32_t i = 0; !is_uniform && i < street->line_count; i++) {
        const rl_line *line = rl_street_line(map, streets, street, i);
        size_t k = 0;
        while (k < shares.count && !look_alike(shares.items[k].line, line))
            k++;
        if (k == shares.count)
            RL_TRY(RL_PUSH(&scene->workers->scratch, shares, (share){line, 0}));
        shares.items[k].length += rl_line_length(map, line);
        most = shares.items[k].length > most.length ? shares.items[k] : most;
    }
    street->main_line = (int32_t)(most.line - map->lines.items);
    return RL_OK;
}

/* Two streets are near each other if these boxes meet. */
static rl_box surroundings(const rl_scene *scene, const rl_streets *streets,
                           const rl_street *street) {
    rl_box box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int32_t i = 0; i < street->line_count; i++) {
        const rl_line *line = rl_street_line(scene->map, streets, street, i);
        const rl_point *points = rl_line_points(scene->map, line);
        double margin = NEAR_IN_POINTS / 2 * scene->settings.metres_per_point * line->units;
        for (int32_t k = 0; k < line->point_count; k++)
            box = rl_box_union(box, rl_box_around(points[k], points[k], margin));
    }
    return box;
}

/* Marks the usages of one text that are near a usage by a street that is spelled out otherwise. */
static rl_status mark_ambiguous(rl_scene *scene, const rl_streets *streets, usage *all,
                                const int32_t *group, size_t count) {
    const rl_street *list = streets->list.items;
    if (list[all[group[0]].street].name == list[all[group[count - 1]].street].name)
        return RL_OK; /* streets are in the order of their names */
    rl_worker *worker = scene->workers;
    rl_box *boxes = NULL;
    rl_index index;
    RL_TRY(RL_ALLOC(&worker->scratch, boxes, count));
    for (size_t i = 0; i < count; i++)
        boxes[i] = surroundings(scene, streets, &list[all[group[i]].street]);
    RL_TRY(rl_index_build(&worker->scratch, boxes, count, rl_box_at, &index));
    for (size_t i = 0; i < count; i++) {
        usage *own = &all[group[i]];
        RL_TRY(rl_scene_search(scene, worker, &index, boxes[i]));
        for (size_t k = 0; k < worker->hits.count; k++)
            if (strcmp(list[all[group[worker->hits.items[k]]].street].texts[0].text,
                       list[own->street].texts[0].text) != 0)
                own->ambiguous = true;
    }
    return RL_OK;
}

static rl_status drop_ambiguous(rl_scene *scene, rl_streets *streets) {
    rl_arena *scratch = &scene->workers->scratch;
    usages all = {0};
    rl_table texts = {0};
    rl_bytes key = {0};
    for (size_t i = 0; i < streets->list.count; i++) {
        for (int32_t place = 0; place < streets->list.items[i].text_count; place++) {
            usage use = {.street = (int32_t)i, .place = place};
            RL_TRY(rl_name_key(scratch, streets->list.items[i].texts[place].text, true, &key));
            RL_TRY(rl_table_add(scratch, &texts, key.items, key.count, &use.text));
            RL_TRY(RL_PUSH(scratch, all, use));
        }
    }
    if (all.count == 0)
        return RL_OK;
    rl_groups by_text;
    RL_TRY(RL_GROUP_BY(scratch, all, text, rl_table_count(&texts), &by_text));
    for (int32_t text = 0; text < by_text.count; text++)
        RL_TRY(mark_ambiguous(scene, streets, all.items, by_text.items + by_text.start[text],
                              (size_t)(by_text.start[text + 1] - by_text.start[text])));
    for (size_t i = 0; i < all.count; i++) {
        rl_street *street = &streets->list.items[all.items[i].street];
        if (all.items[i].place == 0)
            street->text_count = 1;
        else if (!all.items[i].ambiguous)
            street->texts[street->text_count++] = street->texts[all.items[i].place];
    }
    return RL_OK;
}

rl_status rl_texts_assign(rl_scene *scene, rl_lexicon *lexicon, rl_streets *streets) {
    bool abbreviate = scene->settings.abbreviate;
    if (abbreviate && !lexicon->abbreviator)
        RL_TRY(load_abbreviator(scene, lexicon));
    for (size_t i = 0; i < streets->list.count; i++) {
        rl_street *street = &streets->list.items[i];
        RL_TRY(find_main_line(scene, streets, street));
        RL_TRY(rl_texts_make(scene, lexicon, rl_street_look(scene->map, street),
                             short_name_of(scene->map, streets, street), street));
        rl_arena_free(&scene->workers->scratch);
        if (i % RL_BATCH == 0)
            RL_TRY(rl_job_poll(scene->job, 0, (double)i / (double)streets->list.count));
    }
    if (abbreviate)
        RL_TRY(drop_ambiguous(scene, streets));
    rl_arena_free(&scene->workers->scratch);
    return RL_OK;
}

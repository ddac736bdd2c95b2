/* Measures names and their short forms, and withholds the short forms that could be taken for
 * another street. */
#include "core/placement/roads/texts.h"

#include <string.h>

#include "core/names/clean.h"

/* Streets within half a metre of paper may be seen together. */
#define NEAR_IN_POINTS 1417.0

/* One street's use of one text. */
typedef struct {
    int32_t text; /* in lower case, numbered */
    int32_t street, place;
    bool ambiguous;
} usage;

typedef RL_ARRAY(usage) usages;

static rl_status measure(const rl_scene *scene, rl_lexicon *lexicon, const char *text,
                         rl_text *measured) {
    const rl_options *options = scene->map->options;
    size_t length = strlen(text);
    int32_t number = 0;
    RL_TRY(rl_table_add(lexicon->arena, &lexicon->numbers, text, length, &number));
    if ((size_t)number == lexicon->texts.count) {
        rl_text added = {rl_arena_text(lexicon->arena, text, length), 0};
        if (!added.text)
            return RL_ERROR_MEMORY;
        rl_lettering lettering = {rl_options_get(options, "font"), 0};
        int done = options->measure ? options->measure(text, &added.width, options->measure_user)
                                    : options->measure_lettering(text, &lettering, &added.width,
                                                                 options->measure_user);
        if (!done || !(added.width >= 0 && added.width < 1e6))
            return RL_FAIL(scene->job->error, RL_ERROR_INPUT, "cannot measure the text \"%s\"",
                           text);
        /* A text of marks alone has no advance, and its curve still needs a direction. */
        added.width = rl_max(added.width, 0.1);
        RL_TRY(RL_PUSH(lexicon->arena, lexicon->texts, added));
    }
    *measured = lexicon->texts.items[number];
    return RL_OK;
}

static rl_status load_abbreviator(const rl_scene *scene, rl_lexicon *lexicon) {
    const rl_map *map = scene->map;
    const char **names = NULL;
    RL_TRY(RL_ALLOC(&scene->workers->scratch, names, map->name_texts.count));
    for (size_t i = 0; i < map->name_texts.count; i++)
        names[i] = rl_name_text(map, (int32_t)i);
    return rl_abbreviator_create(lexicon->arena, map->options, names, map->name_texts.count,
                                 &lexicon->abbreviator, scene->job->error);
}

static const rl_line *street_line(const rl_scene *scene, const rl_streets *streets,
                                  const rl_street *street, int32_t place) {
    return &scene->map->lines.items[streets->lines.items[street->first_line + place]];
}

/* A short name from the data stands alone: the dictionaries are for streets without one. */
static rl_status add_short_forms(const rl_scene *scene, rl_lexicon *lexicon,
                                 const rl_streets *streets, rl_street *street) {
    const char *forms[RL_MAX_ABBREVIATIONS];
    size_t count = 0;
    for (int32_t i = 0; count == 0 && i < street->line_count; i++) {
        int32_t short_name = street_line(scene, streets, street, i)->short_name;
        if (short_name != RL_UNNAMED)
            forms[count++] = rl_table_key(&scene->map->texts, short_name);
    }
    if (count == 0)
        RL_TRY(rl_abbreviate(lexicon->abbreviator, &scene->workers->scratch, street->texts[0].text,
                             forms, &count));
    for (size_t i = 0; i < count; i++) {
        rl_text *next = &street->texts[street->text_count];
        RL_TRY(measure(scene, lexicon, forms[i], next));
        street->text_count += next->width < next[-1].width;
    }
    return RL_OK;
}

/* Two streets are near each other if these boxes meet. */
static rl_box surroundings(const rl_scene *scene, const rl_streets *streets,
                           const rl_street *street) {
    rl_box box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int32_t i = 0; i < street->line_count; i++) {
        const rl_line *line = street_line(scene, streets, street, i);
        const rl_point *points = rl_line_points(scene->map, line);
        double margin = NEAR_IN_POINTS / 2 * scene->settings.metres_per_point * line->units;
        for (int32_t k = 0; k < line->point_count; k++)
            box = rl_box_union(box, rl_box_around(points[k], points[k], margin));
    }
    return box;
}

static rl_box box_at(const void *boxes, size_t item) {
    return ((const rl_box *)boxes)[item];
}

/* Marks the usages of one text that are near a usage by another name. */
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
    RL_TRY(rl_index_build(&worker->scratch, boxes, count, box_at, &index));
    for (size_t i = 0; i < count; i++) {
        usage *own = &all[group[i]];
        RL_TRY(rl_scene_search(scene, worker, &index, boxes[i]));
        for (size_t k = 0; k < worker->hits.count; k++)
            if (list[all[group[worker->hits.items[k]]].street].name != list[own->street].name)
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
        RL_TRY(measure(scene, lexicon, rl_name_text(scene->map, street->name), street->texts));
        street->text_count = 1;
        if (abbreviate)
            RL_TRY(add_short_forms(scene, lexicon, streets, street));
        rl_arena_free(&scene->workers->scratch);
        if (i % RL_BATCH == 0)
            RL_TRY(rl_job_poll(scene->job, 0, (double)i / (double)streets->list.count));
    }
    if (abbreviate)
        RL_TRY(drop_ambiguous(scene, streets));
    rl_arena_free(&scene->workers->scratch);
    return RL_OK;
}

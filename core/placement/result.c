/* Copies a region's labels, streets and sections into the result, and hands the result out. */
#include "core/placement/result.h"

#include <stdlib.h>

#include "core/placement/free/keys.h"

enum {
    MAX_CELLS = 1000000 /* of one page's grid */
};

/* In the order of RL_MEANS_NAMES. */
typedef enum {
    ON_ROAD,
    STACKED,
    BESIDE,
    BY_LEADER,
    BY_KEY,
    NAMELESS
} means;

static rl_status keep_points(rl_result *result, const rl_point *points, size_t count,
                             const double **kept) {
    double *xy = NULL;
    RL_TRY(RL_ALLOC(&result->arena, xy, 2 * count));
    for (size_t i = 0; i < count; i++) {
        xy[2 * i] = points[i].x;
        xy[2 * i + 1] = points[i].y;
    }
    *kept = xy;
    return RL_OK;
}

/* The words of a list with commas between whose bits are set, as such a list. */
static rl_status keep_words(rl_result *result, const char *words, int bits, const char **kept) {
    char text[sizeof RL_FIT_NAMES] = "";
    size_t length = 0;
    rl_span list = rl_span_of(words);
    for (rl_span word; bits > 0 && rl_span_next(&list, ',', &word); bits /= 2) {
        if (bits % 2 && length > 0)
            text[length++] = ',';
        for (size_t i = 0; bits % 2 && i < word.length; i++)
            text[length++] = word.text[i];
    }
    return rl_lexicon_keep(&result->lexicon, text, kept);
}

/* A row from an earlier result keeps its own text, size and face, which a user may have changed. */
static rl_status describe_row(rl_result *result, const rl_options *options, const rl_text_row *row,
                              rl_label *label) {
    rl_lexicon *lexicon = &result->lexicon;
    const rl_label *previous = row->previous;
    label->text = row->text;
    label->point_count = (size_t)row->point_count;
    if (previous) {
        label->font_size = previous->font_size;
        label->letter_spacing = previous->letter_spacing;
        RL_TRY(rl_lexicon_keep(lexicon, previous->text, &label->text));
        RL_TRY(rl_lexicon_keep(lexicon, previous->name, &label->name));
        RL_TRY(rl_lexicon_keep(lexicon,
                               previous->font ? previous->font : rl_options_get(options, "font"),
                               &label->font));
    }
    return keep_points(result, row->points, label->point_count, &label->xy);
}

rl_status rl_result_add_figure(rl_result *result, const rl_options *options, rl_figure *figure,
                               double scale, int32_t page) {
    if (figure->label_id == 0)
        figure->label_id = ++result->last_label_id;
    rl_label label = {.name = figure->name,
                      .id = figure->line_id,
                      .font_size = figure->font_size,
                      .scale = scale,
                      .sections = figure->sections,
                      .page = page,
                      .label_id = figure->label_id,
                      .font = figure->lettering.font,
                      .letter_spacing = figure->lettering.letter_spacing,
                      .pinned = figure->pinned};
    RL_TRY(keep_words(result, RL_FIT_NAMES, figure->fit, &label.fit));
    RL_TRY(keep_words(result, RL_KIND_NAMES, 1 << figure->kind, &label.kind));
    if (figure->fit & RL_FIT_LEADER)
        RL_TRY(keep_points(result, figure->leader, 2, &label.leader));
    for (int32_t i = 0; i < figure->row_count; i++) {
        if (figure->kind == RL_KIND_SHIELD)
            label.name = figure->rows[i].text;
        RL_TRY(describe_row(result, options, &figure->rows[i], &label));
        RL_TRY(RL_PUSH(&result->arena, result->labels, label));
        label.sections = 0;
        label.leader = NULL;
    }
    return RL_OK;
}

static means means_of(const rl_figure *figure) {
    if (figure->fit & (RL_FIT_KEY | RL_FIT_LEADER))
        return figure->fit & RL_FIT_KEY ? BY_KEY : BY_LEADER;
    if (figure->fit & RL_FIT_STACK)
        return STACKED;
    return (figure->fit & RL_FIT_BESIDE) || figure->kind == RL_KIND_SQUARE ? BESIDE : ON_ROAD;
}

static bool has_index(const rl_scene *scene) {
    return *rl_options_get(scene->map->options, "index");
}

/* To a reader of the index, pieces of one name in the same or neighbouring cells are one street. So
 * they all get the cells of the whole, but for those that a key stands for. */
static rl_status locate_streets(rl_result *result, const rl_plan *plan, const rl_streets *streets,
                                const rl_grid *grid) {
    const rl_network *network = plan->tracks->network;
    size_t count = network->streets.count;
    rl_street_entry *entries = result->streets.items + result->streets.count - count;
    rl_box *cells = NULL;
    int32_t *sets = NULL;
    RL_TRY(RL_ALLOC(&plan->scene->workers->kept, cells, count));
    RL_TRY(rl_sets_create(&plan->scene->workers->kept, count, &sets));
    for (size_t i = 0; i < count; i++) {
        cells[i] = rl_grid_locate(grid, plan->scene->map, streets, network->streets.items[i]);
        for (size_t k = i; k-- > 0 && entries[k].name == entries[i].name;)
            if (!entries[i].key && !entries[k].key &&
                rl_boxes_meet(rl_box_grown(cells[i], 1), cells[k]))
                rl_sets_join(sets, (int32_t)i, (int32_t)k);
    }
    for (int32_t i = 0; (size_t)i < count; i++)
        cells[rl_sets_find(sets, i)] = rl_box_union(cells[rl_sets_find(sets, i)], cells[i]);
    for (int32_t i = 0; (size_t)i < count; i++)
        RL_TRY(rl_lexicon_keep(&result->lexicon, rl_cells_name(cells[rl_sets_find(sets, i)]).text,
                               &entries[i].grid));
    return RL_OK;
}

static rl_status add_streets(rl_result *result, const rl_plan *plan, const rl_streets *streets,
                             const rl_grid *grid, rl_summary *summary) {
    static const char *const MEANS[] = {"road", "stack", "beside", "leader", "key", ""};
    const rl_scene *scene = plan->scene;
    const rl_network *network = plan->tracks->network;
    const rl_figure **mildest = NULL;
    RL_TRY(RL_ALLOC(&scene->workers->kept, mildest, network->streets.count));
    for (size_t i = 0; i < plan->figures.count; i++) {
        const rl_figure *figure = &plan->figures.items[i];
        if (figure->street >= 0 &&
            (!mildest[figure->street] || means_of(figure) < means_of(mildest[figure->street])))
            mildest[figure->street] = figure;
    }
    for (size_t i = 0; i < network->streets.count; i++) {
        const rl_street *street = network->streets.items[i];
        means how = mildest[i] ? means_of(mildest[i]) : NAMELESS;
        rl_street_entry entry = {.name = street->road_name,
                                 .means = MEANS[how],
                                 .grid = "",
                                 .id = scene->map->lines.items[street->main_line].id,
                                 .scale = scene->settings.scale,
                                 .key = mildest[i] ? rl_key_number(mildest[i]) : 0,
                                 .page = scene->settings.page};
        RL_TRY(RL_PUSH(&result->arena, result->streets, entry));
        if (!scene->map->given.tile)
            rl_summary_add_street(summary, entry.means);
    }
    return has_index(scene) && network->streets.count > 0
               ? locate_streets(result, plan, streets, grid)
               : RL_OK;
}

static rl_status add_sections(rl_result *result, const rl_plan *plan) {
    static const char *const REASONS[] = {[RL_TOO_SHORT] = "too_short",
                                          [RL_TOO_CURVED] = "too_curved",
                                          [RL_OBSTRUCTED] = "obstacle",
                                          [RL_POSSIBLE] = "crowded"};
    const rl_network *network = plan->tracks->network;
    double *xy = NULL;
    RL_TRY(RL_ALLOC(&result->arena, xy, 2 * network->stations.count));
    for (size_t i = 0; i < network->stations.count; i++) {
        xy[2 * i] = network->stations.items[i].point.x;
        xy[2 * i + 1] = network->stations.items[i].point.y;
    }
    for (size_t i = 0; i < network->sections.count; i++) {
        const rl_road_section *own = &network->sections.items[i];
        bool identified = plan->covering[i] > 0;
        rl_section section = {.name = network->streets.items[own->street]->road_name,
                              .reason = identified ? "" : REASONS[plan->tracks->reasons[i]],
                              .xy = xy + 2 * (size_t)own->first_station,
                              .point_count = (size_t)own->station_count,
                              .id = plan->scene->map->lines.items[own->line].id,
                              .scale = plan->scene->settings.scale,
                              .identified = identified,
                              .page = plan->scene->settings.page};
        if (own->counts)
            RL_TRY(RL_PUSH(&result->arena, result->sections, section));
    }
    return RL_OK;
}

rl_status rl_result_add(rl_result *result, rl_plan *plan, const rl_streets *streets,
                        const rl_grid *grid, rl_summary *summary) {
    const rl_settings *settings = &plan->scene->settings;
    const rl_network *network = plan->tracks->network;
    for (size_t i = 0; i < network->sections.count && !plan->scene->map->given.tile; i++) {
        summary->sections += network->sections.items[i].counts;
        summary->identified += plan->covering[i] > 0;
    }
    for (size_t i = 0; i < plan->figures.count; i++) {
        rl_figure *figure = &plan->figures.items[i];
        if (figure->label_id == 0)
            figure->label_id = rl_unique_number(settings, ++result->last_label_id);
        RL_TRY(rl_result_add_figure(result, plan->scene->map->options, figure, settings->scale,
                                    settings->page));
        summary->labels++;
        summary->shields += figure->kind == RL_KIND_SHIELD;
        summary->squares += figure->kind == RL_KIND_SQUARE;
    }
    RL_TRY(add_streets(result, plan, streets, grid, summary));
    return settings->keep_sections ? add_sections(result, plan) : RL_OK;
}

rl_status rl_result_add_page(rl_result *result, const rl_scene *scene, const rl_grid *grid) {
    const rl_frame *frame = scene->settings.frame;
    rl_area area = {.name = "",
                    .rotation = frame ? frame->rotation : 0,
                    .scale = scene->settings.scale,
                    .page = scene->settings.page};
    if (frame && !scene->map->given.tile) {
        area.point_count = (size_t)frame->ring.count;
        RL_TRY(keep_points(result, frame->ring.points, area.point_count, &area.xy));
        RL_TRY(RL_PUSH(&result->arena, result->pages, area));
    }
    if (!has_index(scene))
        return RL_OK;
    if (ceil(grid->size.x) * ceil(grid->size.y) > MAX_CELLS)
        return RL_FAIL(scene->job->error, RL_ERROR_LIMIT,
                       "the index's grid would have more than %d cells; use a larger --grid-size, "
                       "or a --frame",
                       MAX_CELLS);
    rl_point ring[5];
    area.point_count = RL_COUNT_OF(ring);
    for (int32_t row = 0; row < grid->size.y; row++) {
        for (int32_t column = 0; column < grid->size.x; column++) {
            RL_TRY(rl_lexicon_keep(&result->lexicon, rl_grid_cell(grid, column, row, ring).text,
                                   &area.name));
            RL_TRY(keep_points(result, ring, area.point_count, &area.xy));
            RL_TRY(RL_PUSH(&result->arena, result->cells, area));
        }
    }
    return RL_OK;
}

void rl_result_free(rl_result *result) {
    if (result)
        rl_arena_free(&result->arena);
    free(result);
}

const rl_label *rl_result_label(const rl_result *result, size_t index) {
    return result && index < result->labels.count ? &result->labels.items[index] : NULL;
}

const rl_section *rl_result_section(const rl_result *result, size_t index) {
    return result && index < result->sections.count ? &result->sections.items[index] : NULL;
}

const rl_summary *rl_result_summary(const rl_result *result, size_t index) {
    return result && index < result->summaries.count ? &result->summaries.items[index] : NULL;
}

const rl_street_entry *rl_result_street(const rl_result *result, size_t index) {
    return result && index < result->streets.count ? &result->streets.items[index] : NULL;
}

const rl_area *rl_result_page(const rl_result *result, size_t index) {
    return result && index < result->pages.count ? &result->pages.items[index] : NULL;
}

const rl_area *rl_result_cell(const rl_result *result, size_t index) {
    return result && index < result->cells.count ? &result->cells.items[index] : NULL;
}

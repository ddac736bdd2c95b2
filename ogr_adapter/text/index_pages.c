/* Lets a list flow over as many pages as it needs. */
#include "ogr_adapter/text/index_pages.h"

#include <cairo-pdf.h>
#include <string.h>

#include "ogr_adapter/text/colours.h"
#include "roadlabel_fields.h"

/* All in points. */
static const rl_point A4 = {595.276, 841.89};
static const double SMALLEST_SIDE = 280, HEADING_SIZE = 11, HEADING_HEIGHT = 22;

typedef struct flow {
    const rl_page *map;
    rl_point size; /* of each page */
    double y;      /* where the page is free */
} flow;

static rl_status pour(flow *into, const rl_list *list, const char *heading) {
    rl_pen *pen = into->map->pen;
    double width = into->size.x - 2 * RL_PAGE_MARGIN, bottom = into->size.y - RL_PAGE_MARGIN;
    double row_height = RL_LIST_LEADING * RL_LIST_FONT_SIZE;
    double columns = (double)rl_list_columns(list, width / RL_LIST_FONT_SIZE);
    for (size_t next = 0; next < list->entries.count;) {
        RL_TRY(rl_page_poll(into->map, 0.6));
        if (bottom - into->y < HEADING_HEIGHT + 3 * row_height) {
            cairo_show_page(pen->cairo);
            into->y = RL_PAGE_MARGIN;
        }
        rl_set_colour(pen->cairo, RL_INK);
        RL_TRY(rl_pen_put(pen, heading, (rl_point){RL_PAGE_MARGIN, into->y + HEADING_SIZE / 2}, 0,
                          HEADING_SIZE));
        rl_point corner = {RL_PAGE_MARGIN, into->y + HEADING_HEIGHT};
        size_t first = next;
        RL_TRY(rl_list_paint(list, pen, corner, (rl_point){width, bottom - corner.y},
                             RL_LIST_FONT_SIZE, &next));
        into->y = corner.y + ceil((double)(next - first) / columns) * row_height + HEADING_HEIGHT;
    }
    return RL_OK;
}

/* A copy of the entry with the words that it is sorted by in front: "Prata, Rua da". */
static rl_status invert(rl_arena *arena, const rl_street_entry **entry, size_t start) {
    const char *name = (*entry)->name;
    rl_street_entry *copy;
    rl_bytes text = {0};
    RL_TRY(RL_ALLOC(arena, copy, 1));
    RL_TRY(rl_append(arena, &text, name + start, strlen(name + start)));
    RL_TRY(rl_append(arena, &text, ", ", 2));
    RL_TRY(rl_append(arena, &text, name, start - (name[start - 1] == ' ')));
    *copy = **entry;
    copy->name = text.items;
    *entry = copy;
    return RL_OK;
}

static rl_status list_index(rl_list *index, rl_arena *arena, const rl_page *map) {
    const rl_preview *preview = map->preview;
    const char **names, *language;
    size_t *starts;
    RL_TRY(RL_ALLOC(arena, names, preview->index_count));
    RL_TRY(RL_ALLOC(arena, starts, preview->index_count));
    for (size_t i = 0; i < preview->index_count; i++)
        names[i] = preview->index[i]->name;
    RL_TRY(rl_sort_starts(preview->map->options, names, preview->index_count, starts, &language,
                          NULL));
    for (size_t i = 0; i < preview->index_count; i++) {
        const rl_street_entry *entry = preview->index[i];
        if (entry->scale != map->scale)
            continue;
        if (starts[i] > 0)
            RL_TRY(invert(arena, &entry, starts[i]));
        RL_TRY(RL_PUSH(arena, index->entries, entry));
    }
    return rl_list_measure(index, map->pen);
}

static rl_status pour_lists(flow *into, rl_arena *arena, bool with_keys) {
    const rl_page *map = into->map;
    const rl_preview *preview = map->preview;
    rl_list keys = {.shows_pages = preview->map->given.frames.count > 1}, index = keys;
    if (with_keys)
        RL_TRY(rl_list_keys(&keys, arena, map->pen, preview->result, map->scale, -1));
    RL_TRY(list_index(&index, arena, map));
    RL_TRY(pour(into, &keys, "Numbered streets"));
    return pour(into, &index, "Index of streets");
}

rl_status rl_paint_index_pages(const rl_page *last, rl_arena *arena, bool with_keys) {
    flow into = {last, A4, RL_PAGE_MARGIN};
    if (last->frame && fmin(last->width, last->height) >= SMALLEST_SIDE)
        into.size = (rl_point){last->width, last->height};
    cairo_pdf_surface_set_size(cairo_get_target(last->pen->cairo), into.size.x, into.size.y);
    return pour_lists(&into, arena, with_keys);
}

/* Measures and draws the rows of a list. A name too long for its column is set smaller. */
#include "ogr_adapter/text/list.h"

#include <stdio.h>

#include "ogr_adapter/text/colours.h"

static const double GUTTER = 1.6, GAP = 0.6, WIDEST_COLUMN = 24; /* em */

typedef struct row_texts {
    char key[16];
    char place[64];
} row_texts;

static row_texts texts_of(const rl_list *list, const rl_street_entry *entry) {
    row_texts texts = {"", ""};
    if (entry->key > 0)
        (void)snprintf(texts.key, sizeof texts.key, "%d", (int)entry->key);
    if (list->shows_pages)
        (void)snprintf(texts.place, sizeof texts.place, "%d%s%s", (int)entry->page,
                       *entry->grid ? " " : "", entry->grid);
    else
        (void)snprintf(texts.place, sizeof texts.place, "%s", entry->grid);
    return texts;
}

static int key_order(const void *first, const void *second) {
    const rl_street_entry *a = *(const rl_street_entry *const *)first;
    const rl_street_entry *b = *(const rl_street_entry *const *)second;
    if (a->page != b->page)
        return RL_ORDER(a->page, b->page);
    return a->key != b->key ? RL_ORDER(a->key, b->key) : RL_ORDER(a, b);
}

rl_status rl_list_keys(rl_list *list, rl_arena *arena, rl_pen *pen, const rl_result *result,
                       double scale, int32_t page) {
    const rl_street_entry *entry;
    for (size_t i = 0; (entry = rl_result_street(result, i)) != NULL; i++)
        if (entry->key > 0 && entry->scale == scale && (page < 0 || entry->page == page))
            RL_TRY(RL_PUSH(arena, list->entries, entry));
    RL_SORT(list->entries, key_order);
    return rl_list_measure(list, pen);
}

rl_status rl_list_measure(rl_list *list, rl_pen *pen) {
    double widest = 0;
    for (size_t i = 0; i < list->entries.count; i++) {
        row_texts texts = texts_of(list, list->entries.items[i]);
        double key, name, place;
        RL_TRY(rl_pen_measure(pen, texts.key, &key));
        RL_TRY(rl_pen_measure(pen, list->entries.items[i]->name, &name));
        RL_TRY(rl_pen_measure(pen, texts.place, &place));
        list->key_width = fmax(list->key_width, key > 0 ? key + GAP : 0);
        widest = fmax(widest, name + GAP + place);
    }
    list->column_width = fmin(list->key_width + widest, WIDEST_COLUMN);
    return RL_OK;
}

size_t rl_list_columns(const rl_list *list, double width) {
    return (size_t)fmax((width + GUTTER) / (list->column_width + GUTTER), 1);
}

/* Leads the eye from a name to its place. */
static void paint_dots(cairo_t *cairo, double from, double to, double y, double em) {
    if (to - from < em)
        return;
    rl_set_colour(cairo, RL_FAINT_INK);
    cairo_set_line_width(cairo, 0.09 * em);
    cairo_set_dash(cairo, (const double[]){0, 0.4 * em}, 2, 0);
    cairo_move_to(cairo, to, y + 0.28 * em);
    cairo_line_to(cairo, from, y + 0.28 * em);
    cairo_stroke(cairo);
    cairo_set_dash(cairo, NULL, 0, 0);
}

static rl_status paint_row(const rl_list *list, rl_pen *pen, const rl_street_entry *entry,
                           rl_point at, double width, double em) {
    row_texts texts = texts_of(list, entry);
    double name, place, left = at.x + list->key_width * em, right = at.x + width;
    RL_TRY(rl_pen_measure(pen, entry->name, &name));
    RL_TRY(rl_pen_measure(pen, texts.place, &place));
    double room = fmax(right - left - (place + GAP) * em, em);
    double name_em = name * em > room ? room / name : em;
    if (place > 0)
        paint_dots(pen->cairo, left + name * name_em + GAP * em / 2, left + room, at.y, em);
    rl_set_colour(pen->cairo, RL_KEY_INK);
    RL_TRY(rl_pen_put(pen, texts.key, (rl_point){left - GAP * em, at.y}, 1, em));
    rl_set_colour(pen->cairo, RL_INK);
    RL_TRY(rl_pen_put(pen, entry->name, (rl_point){left, at.y}, 0, name_em));
    return rl_pen_put(pen, texts.place, (rl_point){right, at.y}, 1, em);
}

rl_status rl_list_paint(const rl_list *list, rl_pen *pen, rl_point corner, rl_point size, double em,
                        size_t *next) {
    size_t columns = rl_list_columns(list, size.x / em), left = list->entries.count - *next;
    size_t needed = (left + columns - 1) / columns;
    size_t rows = (size_t)rl_clamp(size.y / (RL_LIST_LEADING * em) + 1e-6, 1, (double)needed);
    double step = (size.x + GUTTER * em) / (double)columns;
    double width = fmin(step - GUTTER * em, WIDEST_COLUMN * em);
    for (size_t column = 0; column < columns; column++)
        for (size_t row = 0; row < rows && *next < list->entries.count; row++) {
            rl_point at = {corner.x + (double)column * step,
                           corner.y + ((double)row + 0.5) * RL_LIST_LEADING * em};
            RL_TRY(paint_row(list, pen, list->entries.items[(*next)++], at, width, em));
        }
    return RL_OK;
}

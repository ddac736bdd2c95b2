/* Draws the cells of a page, and names each column and row once on either side. */
#include "ogr_adapter/text/grid.h"

#include <string.h>

#include "ogr_adapter/text/brush.h"
#include "ogr_adapter/text/colours.h"

static const double LINE_WIDTH = 0.3, FONT_SIZE = 8, NAME_OFFSET = 8; /* points */

void rl_paint_grid_lines(const rl_page *page) {
    rl_brush brush = {.page = page};
    rl_brush_dip(&brush, RL_GRID_INK, LINE_WIDTH * page->point);
    const rl_area *cell;
    for (size_t i = 0; (cell = rl_result_cell(page->preview->result, i)) != NULL; i++)
        if (rl_page_has(page, cell->scale, cell->page))
            rl_brush_line(&brush, cell->xy, cell->point_count);
    rl_brush_finish(&brush);
}

/* The part of the cell that lies on the map. Its `south` is its upper edge, as y points down. */
static rl_box visible_part(const rl_page *page, const rl_area *cell) {
    rl_box box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < cell->point_count; i++) {
        rl_point point = rl_page_place(page, rl_point_of(cell->xy, i));
        point.x = rl_clamp(point.x, page->corner.x, page->corner.x + page->size.x);
        point.y = rl_clamp(point.y, page->corner.y, page->corner.y + page->size.y);
        box = rl_box_union(box, rl_box_around(point, point, 0));
    }
    return box;
}

/* Writes the name at both places, unless `written` has it already. */
static rl_status write_once(const rl_page *page, rl_arena *arena, rl_table *written, rl_span name,
                            rl_point first, rl_point second) {
    int32_t known = rl_table_count(written), number;
    RL_TRY(rl_table_add(arena, written, name.text, name.length, &number));
    if (number < known)
        return RL_OK;
    const char *text = rl_table_key(written, number);
    RL_TRY(rl_pen_put(page->pen, text, first, 0.5, FONT_SIZE * page->point));
    return rl_pen_put(page->pen, text, second, 0.5, FONT_SIZE * page->point);
}

rl_status rl_paint_grid_names(const rl_page *page, rl_arena *arena) {
    rl_set_colour(page->pen->cairo, RL_KEY_INK);
    double offset = NAME_OFFSET * page->point, em = FONT_SIZE * page->point;
    rl_box margin = rl_box_around(page->corner, rl_step(page->corner, page->size, 1), offset);
    rl_table written = {0};
    const rl_area *cell;
    for (size_t i = 0; (cell = rl_result_cell(page->preview->result, i)) != NULL; i++) {
        if (!rl_page_has(page, cell->scale, cell->page))
            continue;
        rl_box box = visible_part(page, cell);
        rl_point middle = {(box.west + box.east) / 2, (box.south + box.north) / 2};
        size_t letters = strcspn(cell->name, "0123456789");
        if (box.east - box.west >= em)
            RL_TRY(write_once(page, arena, &written, (rl_span){cell->name, letters},
                              (rl_point){middle.x, margin.south},
                              (rl_point){middle.x, margin.north}));
        if (box.north - box.south >= em)
            RL_TRY(write_once(page, arena, &written, rl_span_of(cell->name + letters),
                              (rl_point){margin.west, middle.y},
                              (rl_point){margin.east, middle.y}));
    }
    return RL_OK;
}

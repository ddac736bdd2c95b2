/* Halves the plane again and again, as a k-d tree does, and colours the tiles greedily. Tiles of
 * one colour are no neighbours, so all of them can be labelled at once. */
#include "ogr_adapter/tiles/mosaic.h"

#include "core/placement/measures.h"
#include "core/placement/settings.h"
#include "ogr_adapter/write/paths.h"

#define LEAST_DIVIDED 6.0 /* the width of the roads in a box, in reaches */
#define USUAL_LINES 0.99  /* the share whose ground scale the reach allows for */

/* In reaches. It keeps an edge off the round numbers at which drawn roads lie. */
#define ODD_OFFSET 0.0123456789

static rl_status find_reach(rl_mosaic *mosaic, const rl_map *sample, rl_arena *scratch) {
    const rl_options *options = sample->options;
    rl_numbers units = {0};
    rl_table seen = {0};
    double size = 0;
    for (size_t i = 0; i < sample->lines.count; i++) {
        const rl_line *line = &sample->lines.items[i];
        int32_t number = 0;
        RL_TRY(RL_PUSH(scratch, units, line->units));
        if (line->name == RL_UNNAMED)
            continue;
        size = rl_max(size, line->font_size);
        RL_TRY(rl_table_add(scratch, &seen, &line->font_size, sizeof line->font_size, &number));
        if ((size_t)number == mosaic->sizes.count)
            RL_TRY(RL_PUSH(&mosaic->arena, mosaic->sizes, line->font_size));
    }
    RL_SORT(units, rl_number_order);
    mosaic->units = sample->units;
    double points = RL_TILE_REACH * rl_max(size, sample->default_font_size) +
                    rl_spacing_of(options) * RL_POINTS_PER_MM;
    mosaic->reach = points * RL_METRES_PER_POINT *
                    (units.count > 0 ? units.items[(size_t)(USUAL_LINES * (double)units.count)]
                                     : sample->units);
    rl_span scales = rl_span_of(rl_options_get(options, "scale"));
    double scale = 0;
    for (rl_span item; rl_span_next(&scales, ',', &item) && rl_span_number(item, &scale);)
        mosaic->widest_reach = rl_max(mosaic->widest_reach, mosaic->reach * scale);
    return RL_OK;
}

static int by_x(const void *a, const void *b) {
    return rl_point_order(*(const rl_point *)a, *(const rl_point *)b);
}

static int by_y(const void *first, const void *second) {
    const rl_point *a = first;
    const rl_point *b = second;
    return a->y != b->y ? RL_ORDER(a->y, b->y) : RL_ORDER(a->x, b->x);
}

/* The points of the sample in one division. */
typedef struct {
    rl_point *points;
    size_t count;
    size_t tiles; /* that it is to become */
} crowd;

typedef RL_ARRAY(crowd) crowds;

/* Sorts the points along an axis, and gives their width there, which strays do not change. */
static double sort_along(crowd own, bool is_x) {
    rl_sort(own.points, own.count, sizeof *own.points, is_x ? by_x : by_y);
    rl_point middle_half = rl_minus(own.points[own.count * 3 / 4], own.points[own.count / 4]);
    return 2 * (is_x ? middle_half.x : middle_half.y);
}

static rl_status divide(rl_mosaic *mosaic, rl_arena *scratch, crowds *all, size_t number) {
    crowd own = all->items[number];
    if (own.tiles < 2 || own.count < 2)
        return RL_OK;
    double width = sort_along(own, true);
    double height = sort_along(own, false);
    bool is_x = width > height;
    if (rl_max(width, height) < LEAST_DIVIDED * mosaic->widest_reach)
        return RL_OK;
    sort_along(own, is_x);
    size_t low_tiles = own.tiles / 2;
    size_t low = own.count * low_tiles / own.tiles;
    double edge =
        (is_x ? own.points[low].x : own.points[low].y) - ODD_OFFSET * mosaic->widest_reach;
    rl_box box = mosaic->divisions.items[number].box;
    if (edge <= (is_x ? box.west : box.south))
        return RL_OK;
    rl_division halves[] = {{.box = box}, {.box = box}};
    *(is_x ? &halves[0].box.east : &halves[0].box.north) = edge;
    *(is_x ? &halves[1].box.west : &halves[1].box.south) = edge;
    mosaic->divisions.items[number].halves = (int32_t)mosaic->divisions.count;
    RL_TRY(RL_PUSH(&mosaic->arena, mosaic->divisions, halves[0]));
    RL_TRY(RL_PUSH(&mosaic->arena, mosaic->divisions, halves[1]));
    RL_TRY(RL_PUSH(scratch, *all, (crowd){own.points, low, low_tiles}));
    return RL_PUSH(scratch, *all,
                   (crowd){own.points + low, own.count - low, own.tiles - low_tiles});
}

/* Takes, for each colour in turn, every tile that is left and has no neighbour of that colour. */
static rl_status put_in_order(rl_mosaic *mosaic) {
    for (size_t i = 0; i < mosaic->divisions.count; i++)
        mosaic->divisions.items[i].tile = -1;
    size_t tile_count = (mosaic->divisions.count + 1) / 2;
    while (mosaic->boxes.count < tile_count) {
        size_t first_of_colour = mosaic->boxes.count;
        for (size_t i = 0; i < mosaic->divisions.count; i++) {
            rl_division *own = &mosaic->divisions.items[i];
            bool is_free = own->halves == 0 && own->tile < 0;
            for (size_t k = first_of_colour; k < mosaic->boxes.count && is_free; k++)
                is_free = !rl_are_neighbours(mosaic, own->box, mosaic->boxes.items[k]);
            if (!is_free)
                continue;
            own->tile = (int32_t)mosaic->boxes.count;
            RL_TRY(RL_PUSH(&mosaic->arena, mosaic->boxes, own->box));
            RL_TRY(RL_PUSH(&mosaic->arena, mosaic->road_bytes, 0));
        }
    }
    return RL_OK;
}

static rl_status plan(rl_mosaic *mosaic, const rl_map *sample, double share, rl_arena *scratch) {
    RL_TRY(find_reach(mosaic, sample, scratch));
    crowd whole = {.count = sample->lines.count, .tiles = (size_t)ceil(1 / share)};
    RL_TRY(RL_ALLOC(scratch, whole.points, whole.count));
    for (size_t i = 0; i < whole.count; i++)
        whole.points[i] = *rl_line_points(sample, &sample->lines.items[i]);
    crowds all = {0};
    RL_TRY(RL_PUSH(scratch, all, whole));
    RL_TRY(RL_PUSH(&mosaic->arena, mosaic->divisions,
                   (rl_division){.box = {-INFINITY, -INFINITY, INFINITY, INFINITY}}));
    for (size_t i = 0; i < all.count; i++)
        RL_TRY(divide(mosaic, scratch, &all, i));
    return put_in_order(mosaic);
}

rl_status rl_mosaic_plan(rl_mosaic *mosaic, const rl_map *sample, double share) {
    rl_arena scratch = {0};
    rl_status status = plan(mosaic, sample, share, &scratch);
    rl_arena_free(&scratch);
    return status;
}

rl_status rl_mosaic_find(const rl_mosaic *mosaic, rl_box box, rl_arena *arena, rl_indices *tiles) {
    size_t found = 0; /* the tiles come first in the list, and then the divisions to look at */
    tiles->count = 0;
    RL_TRY(RL_PUSH(arena, *tiles, 0));
    for (size_t i = 0; i < tiles->count; i++) {
        const rl_division *own = &mosaic->divisions.items[tiles->items[i]];
        if (own->halves == 0)
            tiles->items[found++] = own->tile;
        for (int32_t half = own->halves; half > 0 && half < own->halves + 2; half++)
            if (rl_boxes_meet(box, mosaic->divisions.items[half].box))
                RL_TRY(RL_PUSH(arena, *tiles, half));
    }
    tiles->count = found;
    return RL_OK;
}

rl_status rl_mosaic_neighbours(const rl_mosaic *mosaic, int32_t tile, rl_arena *arena,
                               rl_indices *tiles) {
    tiles->count = 0;
    for (int32_t i = 0; (size_t)i < mosaic->boxes.count; i++) {
        /* As put_in_order has asked it, so that rounding cannot give another answer. */
        rl_box later = mosaic->boxes.items[i > tile ? i : tile];
        rl_box earlier = mosaic->boxes.items[i > tile ? tile : i];
        if (i != tile && rl_are_neighbours(mosaic, later, earlier))
            RL_TRY(RL_PUSH(arena, *tiles, i));
    }
    return RL_OK;
}

rl_status rl_mosaic_path(const rl_mosaic *mosaic, rl_arena *arena, const char *kind, int32_t number,
                         const char **path) {
    return rl_print(arena, path, "%s/%s-%d", mosaic->folder, kind, (int)number);
}

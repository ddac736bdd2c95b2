/* Chooses the size of a page, within the limits of its format. */
#include "ogr_adapter/text/page.h"

#include <string.h>

#include "core/placement/measures.h"

static const double PIXELS_PER_POINT = 96.0 / 72;

/* In points, of a map without a frame. */
static const double PADDING = 8, MIN_WIDTH = 640, MIN_HEIGHT = 120;

/* A PNG gets up to twice the pixels, to be this wide or high and to give an em this many. */
static const double COMFORTABLE_SIDE = 1600, COMFORTABLE_EM = 12;
static const double MAX_PIXELS = 36e6;
static const double MAX_SIDE = 14400; /* pixels or points; PDF readers take no more */
static const double MAX_KEYS_HEIGHT = MAX_SIDE / 4;

/* cairo keeps a whole SVG or PDF page in memory, and in SVG an outline for each angle of a glyph.
 */
static const double MAX_VECTOR_POINTS = 2e6, MAX_PDF_TEXT = 1e6, MAX_SVG_TEXT = 4e5;

/* What a page shows. */
typedef struct content {
    rl_box box; /* in the planar frame, turned as the page is */
    double points, text_bytes;
    double units; /* in a metre, summed over the points */
    bool has_grid;
} content;

static rl_point turned(const rl_page *page, rl_point point) {
    return (rl_point){rl_dot(page->across, point), rl_cross(page->across, point)};
}

static void widen(content *all, const rl_page *page, const double *xy, size_t point_count) {
    for (size_t i = 0; i < point_count; i++) {
        rl_point point = turned(page, rl_point_of(xy, i));
        all->box = rl_box_union(all->box, rl_box_around(point, point, 0));
    }
}

static void add_line(content *all, const rl_page *page, const rl_line *line) {
    const rl_point *points = rl_line_points(page->preview->map, line);
    for (int32_t i = 0; i < line->point_count; i++) {
        rl_point point = turned(page, points[i]);
        if (!page->frame)
            all->box = rl_box_union(all->box, rl_box_around(point, point, 0));
        if (point.x >= all->box.west && point.x <= all->box.east && point.y >= all->box.south &&
            point.y <= all->box.north) {
            all->points++;
            all->units += line->units;
        }
    }
}

static content survey(const rl_page *page) {
    const rl_map *map = page->preview->map;
    const rl_result *result = page->preview->result;
    content all = {.box = {INFINITY, INFINITY, -INFINITY, -INFINITY}};
    if (page->frame)
        widen(&all, page, page->frame->xy, page->frame->point_count);
    for (size_t i = 0; i < map->lines.count; i++)
        add_line(&all, page, &map->lines.items[i]);
    for (size_t i = 0; i < map->rings.count; i++)
        add_line(&all, page, &map->rings.items[i]);
    const rl_label *label;
    for (size_t i = 0; (label = rl_result_label(result, i)) != NULL; i++)
        if (rl_page_has(page, label->scale, label->page)) {
            widen(&all, page, label->xy, page->frame ? 0 : label->point_count);
            all.text_bytes += (double)strlen(label->text);
        }
    all.has_grid = rl_result_cell(result, 0) != NULL;
    if (all.box.west > all.box.east)
        all.box = (rl_box){0};
    return all;
}

static rl_status check_detail(const rl_page *page, const content *all, rl_error *error) {
    double max_text = page->preview->format == RL_PREVIEW_SVG ? MAX_SVG_TEXT : MAX_PDF_TEXT;
    if (page->pen->is_raster || (all->points <= MAX_VECTOR_POINTS && all->text_bytes <= max_text))
        return RL_OK;
    return RL_FAIL(error, RL_ERROR_LIMIT,
                   "a preview in this format holds at most %.0f points and %.0f bytes of names, "
                   "and this map has %.0f and %.0f; use .png, or choose a part with --bbox",
                   MAX_VECTOR_POINTS, max_text, all->points, all->text_bytes);
}

/* `size` is the map's, in points. */
static double pixels_per_point(const rl_page *page, rl_point size) {
    double affordable = sqrt(MAX_PIXELS / 2 / fmax(size.x * size.y, 1));
    double wished = fmax(COMFORTABLE_SIDE / fmax(fmax(size.x, size.y), 1),
                         fmin(COMFORTABLE_EM / page->font_size, affordable));
    return rl_clamp(wished, PIXELS_PER_POINT, 2 * PIXELS_PER_POINT);
}

/* The factor, at most 1, by which a map must shrink so that it fits with `border` added. */
static double reduction(rl_point size, rl_point border, bool is_raster) {
    double factor = fmin(1, fmin((MAX_SIDE - border.x) / size.x, (MAX_SIDE - border.y) / size.y));
    while (is_raster && (size.x * factor + border.x) * (size.y * factor + border.y) > MAX_PIXELS)
        factor *= 0.99;
    return factor;
}

/* Of the list under a map that is `width` wide, with the room below it. */
static double keys_height(const rl_page *page, double width) {
    double em = RL_LIST_FONT_SIZE * page->point;
    double columns = (double)rl_list_columns(&page->keys, (width - 2 * page->indent) / em);
    double rows = ceil((double)page->keys.entries.count / columns);
    return rows > 0 ? fmin((rows + 1) * RL_LIST_LEADING * em, MAX_KEYS_HEIGHT) : 0;
}

/* Sets the sizes for a map of `size` points, and gives the factor by which it is scaled down. */
static double arrange(rl_page *page, rl_point size, bool has_margins) {
    bool is_raster = page->pen->is_raster;
    double point = page->point = is_raster ? pixels_per_point(page, size) : 1;
    double margin = RL_PAGE_MARGIN * point, side = has_margins ? margin : 0;
    double padding = page->frame ? 0 : 2 * PADDING * point;
    rl_point least = page->frame ? (rl_point){1, 1} : (rl_point){MIN_WIDTH, MIN_HEIGHT};
    rl_point full = {size.x * point, size.y * point};
    rl_point border = {2 * side + padding + 1, side + margin + padding + 1};
    page->indent = has_margins ? 0 : 2 * PADDING * point;

    /* A lower map is narrower too, which makes the list longer. */
    double keys = 0, factor = 1;
    for (int turn = 0; turn < 3; turn++) {
        keys = keys_height(page, fmax(full.x * factor + padding, least.x * point));
        factor = reduction(full, (rl_point){border.x, border.y + keys}, is_raster);
    }
    page->map_point = point * factor;
    page->corner = (rl_point){side, side};
    page->size = (rl_point){fmax(full.x * factor + padding, least.x * point),
                            fmax(full.y * factor + padding, least.y * point)};
    page->width = page->size.x + 2 * side;
    page->height = page->size.y + side + margin + keys;
    if (is_raster) {
        page->width = floor(page->width);
        page->height = ceil(page->height);
    }
    return factor;
}

rl_status rl_page_lay_out(rl_page *page, const rl_options *options, rl_error *error) {
    double rotation = page->frame ? page->frame->rotation * RL_DEGREE : 0;
    page->number = page->frame ? page->frame->page : 0;
    page->across = (rl_point){cos(rotation), sin(rotation)};
    page->font_size = rl_options_number(options, "font-size");
    page->finest = page->pen->is_raster ? 0.5 : 0.01;
    content all = survey(page);
    RL_TRY(check_detail(page, &all, error));

    /* Without a frame, an em on each side holds the width of the roads. */
    double units = all.points > 0 ? all.units / all.points : page->preview->map->units;
    double points_per_unit = 1 / (units * page->scale * RL_METRES_PER_POINT);
    double spare = page->frame ? 0 : 2 * page->font_size;
    rl_point size = {(all.box.east - all.box.west) * points_per_unit + spare,
                     (all.box.north - all.box.south) * points_per_unit + spare};
    if (!(points_per_unit > 0) || !isfinite((size.x + size.y) * COMFORTABLE_SIDE))
        return RL_FAIL(error, RL_ERROR_LIMIT, "the map is too large for a preview; use --bbox");
    double factor = arrange(page, size, page->frame || all.has_grid);
    if (factor < 1)
        rl_notify(options,
                  "the preview is scaled down to %s%% to stay within its size limit; for a closer "
                  "look, use %s--frame",
                  rl_format_number(ceil(factor * 1000) / 10).text,
                  page->pen->is_raster ? ".pdf or " : "");

    rl_point middle = {all.box.west / 2 + all.box.east / 2, all.box.south / 2 + all.box.north / 2};
    page->middle = rl_step(rl_step((rl_point){0, 0}, page->across, middle.x),
                           rl_left_of(page->across), middle.y);
    page->zoom = points_per_unit * page->map_point;
    return RL_OK;
}

bool rl_label_has_fit(const rl_label *label, const char *fits) {
    rl_span list = rl_span_of(label->fit);
    for (rl_span fit; rl_span_next(&list, ',', &fit);)
        if (rl_span_index(fit, fits) >= 0)
            return true;
    return false;
}

const rl_label *rl_page_next_label(const rl_page *page, size_t *index) {
    const rl_label *label;
    do
        label = rl_result_label(page->preview->result, (*index)++);
    while (label && !rl_page_has(page, label->scale, label->page));
    return label;
}

/* Chooses the size of a preview, within the limits of its format. */
#include "ogr_adapter/text/page.h"

#include <math.h>
#include <string.h>

#include "core/placement/measures.h"

static const double PIXELS_PER_POINT = 96.0 / 72;
static const double MARGIN = 8, MIN_WIDTH = 640, MIN_HEIGHT = 120; /* points */

/* A small map gets up to twice the pixels, to make its PNG this wide or high. */
static const double COMFORTABLE_PIXELS = 1600;
static const double MAX_PIXELS = 36e6;
static const double MAX_SIDE = 14400; /* pixels or points; PDF readers take no more */

/* cairo keeps a whole SVG or PDF page in memory, and in SVG an outline for each angle of a glyph.
 */
static const double MAX_VECTOR_POINTS = 2e6, MAX_PDF_TEXT = 1e6, MAX_SVG_TEXT = 4e5;

typedef struct content {
    double west, south, east, north;
    double points, text_bytes;
} content;

static void add_line(content *all, const double *xy, size_t point_count) {
    for (size_t i = 0; i < point_count; i++) {
        double x = xy[2 * i], y = xy[2 * i + 1];
        if (!isfinite(x) || !isfinite(y))
            continue;
        all->west = fmin(all->west, x);
        all->east = fmax(all->east, x);
        all->south = fmin(all->south, y);
        all->north = fmax(all->north, y);
    }
    all->points += (double)point_count;
}

static content survey(const rl_page *page) {
    const rl_preview *preview = page->preview;
    content all = {INFINITY, INFINITY, -INFINITY, -INFINITY, 0, 0};
    const double *xy;
    size_t point_count;
    for (size_t i = 0; (xy = preview->road(preview->road_user, i, &point_count)) != NULL; i++)
        add_line(&all, xy, point_count);
    const rl_label *label;
    for (size_t i = 0; (label = rl_result_label(preview->result, i)) != NULL; i++)
        if (label->scale == page->scale) {
            add_line(&all, label->xy, label->point_count);
            all.text_bytes += (double)strlen(label->text);
        }
    if (all.west > all.east)
        all.west = all.south = all.east = all.north = 0;
    return all;
}

/* The factor, at most 1, by which a map must shrink so that it fits with `border` added. */
static double reduction(double width, double height, double border, bool is_raster) {
    double factor = fmin(1, (MAX_SIDE - border) / fmax(fmax(width, height), 1));
    while (is_raster && (width * factor + border) * (height * factor + border) > MAX_PIXELS)
        factor *= 0.99;
    return factor;
}

rl_status rl_page_lay_out(rl_page *page, const rl_preview *preview, const rl_options *options,
                          rl_error *error) {
    const rl_summary *summary = rl_result_summary(preview->result, 0);
    *page = (rl_page){.preview = preview,
                      .scale = summary ? summary->scale : rl_options_number(options, "scale"),
                      .font_size = rl_options_number(options, "font-size")};
    content all = survey(page);
    bool is_raster = preview->format == RL_PREVIEW_PNG;
    double max_text = preview->format == RL_PREVIEW_SVG ? MAX_SVG_TEXT : MAX_PDF_TEXT;
    if (!is_raster && (all.points > MAX_VECTOR_POINTS || all.text_bytes > max_text))
        return RL_FAIL(
            error, RL_ERROR_LIMIT,
            "a preview in this format holds at most %.0f points and %.0f bytes of names, "
            "and this map has %.0f and %.0f; use .png, or choose a part with --bbox",
            MAX_VECTOR_POINTS, max_text, all.points, all.text_bytes);

    /* An em on each side holds the width of the roads. */
    double points_per_unit = 1 / (preview->units_per_metre * page->scale * RL_METRES_PER_POINT);
    double width = (all.east - all.west) * points_per_unit + 2 * page->font_size;
    double height = (all.north - all.south) * points_per_unit + 2 * page->font_size;
    if (!(points_per_unit > 0) || !isfinite((width + height) * COMFORTABLE_PIXELS))
        return RL_FAIL(error, RL_ERROR_LIMIT, "the map is too large for a preview; use --bbox");
    double point = 1;
    if (is_raster)
        point = fmin(fmax(COMFORTABLE_PIXELS / fmax(fmax(width, height), 1), PIXELS_PER_POINT),
                     2 * PIXELS_PER_POINT);
    double margins = 2 * MARGIN * point, legend = RL_LEGEND_HEIGHT * point;
    double factor = reduction(width * point, height * point, margins + legend + 1, is_raster);
    if (factor < 1)
        rl_notify(options,
                  "the preview is scaled down to %s%% to stay within its size limit; for a closer "
                  "look, use %s--bbox",
                  rl_format_number(ceil(factor * 1000) / 10).text, is_raster ? ".pdf or " : "");

    page->finest = is_raster ? 0.5 : 0.01;
    page->legend_point = point;
    page->map_point = point * factor;
    page->zoom = points_per_unit * page->map_point;
    page->middle = (rl_page_point){all.west / 2 + all.east / 2, all.south / 2 + all.north / 2};
    page->width = ceil(fmax(width * page->map_point + margins, MIN_WIDTH * point));
    page->height = ceil(fmax(height * page->map_point + margins, MIN_HEIGHT * point) + legend);
    return RL_OK;
}

/* Sets glyphs along a line. A cluster, a letter with its marks, moves as one rigid piece. */
#include "ogr_adapter/text/pen.h"

#include <cairo-ft.h>
#include <math.h>

static const double BASELINE = 0.32;    /* em below the centre line */
static const double TANGENT_SPAN = 0.5; /* em to either side, over which a direction is taken */
static const double OUTLINE_SIZE = 256; /* large, since cairo rounds a path to 1/256 */

/* cairo makes a font of each matrix that it meets, so angles and stretches come in steps. */
static const double ANGLE_STEP = 3.14159265358979323846 / 360, STRETCH_STEP = 1.0 / 32;

/* The point at a distance along the line, which goes straight on past its ends. */
static rl_point point_at(const rl_pen *pen, double distance) {
    const double *distances = pen->distances.items;
    size_t low = 0, high = pen->line.count - 1;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (distances[middle] <= distance)
            low = middle;
        else
            high = middle;
    }
    rl_point a = pen->line.items[low], b = pen->line.items[high];
    double length = distances[high] - distances[low];
    double share = length > 0 ? (distance - distances[low]) / length : 0;
    return (rl_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

static double direction_at(const rl_pen *pen, double distance, double em) {
    rl_point a = point_at(pen, distance - TANGENT_SPAN * em);
    rl_point b = point_at(pen, distance + TANGENT_SPAN * em);
    return atan2(b.y - a.y, b.x - a.x);
}

static rl_point baseline_at(const rl_pen *pen, double distance, double em) {
    rl_point point = point_at(pen, distance);
    double angle = direction_at(pen, distance, em);
    return (rl_point){point.x - sin(angle) * BASELINE * em, point.y + cos(angle) * BASELINE * em};
}

/* From a cluster's own em square to the page. Neighbours share their ends on the baseline, and a
 * cursive letter is stretched to reach both, so that its joins hold in a bend. */
static cairo_matrix_t place_cluster(const rl_pen *pen, double start, double advance, double em,
                                    bool is_cursive) {
    rl_point a = baseline_at(pen, start, em), b = baseline_at(pen, start + advance * em, em);
    double angle = direction_at(pen, start + advance * em / 2, em), stretch = 1;
    if (is_cursive && advance > 0) {
        angle = atan2(b.y - a.y, b.x - a.x);
        double needed = hypot(b.x - a.x, b.y - a.y) / (advance * em);
        stretch = fmax(ceil(needed / STRETCH_STEP - 0.1) * STRETCH_STEP, 0.75);
    }
    cairo_matrix_t matrix;
    cairo_matrix_init_translate(&matrix, (a.x + b.x) / 2, (a.y + b.y) / 2);
    cairo_matrix_rotate(&matrix, round(angle / ANGLE_STEP) * ANGLE_STEP);
    cairo_matrix_scale(&matrix, em * stretch, em);
    cairo_matrix_translate(&matrix, -advance / 2, 0);
    return matrix;
}

static rl_status use_face(rl_pen *pen, const rl_face *face) {
    size_t i = 0;
    while (i < pen->faces.count && pen->faces.items[i].face != face)
        i++;
    if (i == pen->faces.count) {
        RL_TRY(RL_RESERVE(&pen->arena, pen->faces, i + 1));
        pen->faces.items[pen->faces.count++] =
            (rl_cairo_face){face, cairo_ft_font_face_create_for_pattern(face->pattern)};
    }
    cairo_set_font_face(pen->cairo, pen->faces.items[i].drawn);
    return RL_OK;
}

/* The outline of a glyph of the batch. Making one clears the current path. */
static rl_status outline_of(rl_pen *pen, const cairo_glyph_t *glyph, const cairo_path_t **outline) {
    const uintptr_t key[] = {(uintptr_t)pen->batch_face, glyph->index};
    int32_t number;
    RL_TRY(RL_RESERVE(&pen->arena, pen->outlines, pen->outlines.count + 1));
    RL_TRY(rl_table_add(&pen->arena, &pen->outline_numbers, key, sizeof key, &number));
    if ((size_t)number == pen->outlines.count) {
        cairo_set_font_size(pen->cairo, OUTLINE_SIZE);
        cairo_glyph_path(pen->cairo, &(cairo_glyph_t){glyph->index, 0, 0}, 1);
        pen->outlines.items[pen->outlines.count++] = cairo_copy_path(pen->cairo);
        cairo_new_path(pen->cairo);
    }
    *outline = pen->outlines.items[number];
    return RL_OK;
}

/* For halos, and for images: there cairo would move each glyph to a whole pixel, which makes
 * slanted text wobble. */
static rl_status draw_outlines(rl_pen *pen) {
    for (size_t i = 0; i < pen->batch.count; i++) {
        const cairo_path_t *outline;
        RL_TRY(outline_of(pen, &pen->batch.items[i], &outline));
        cairo_matrix_t to_page = pen->batch_matrix;
        to_page.x0 = pen->batch.items[i].x;
        to_page.y0 = pen->batch.items[i].y;
        cairo_matrix_scale(&to_page, 1 / OUTLINE_SIZE, 1 / OUTLINE_SIZE);
        cairo_set_matrix(pen->cairo, &to_page);
        cairo_append_path(pen->cairo, outline);
        cairo_identity_matrix(pen->cairo);
        if (pen->draws_halo)
            cairo_stroke(pen->cairo);
        else
            cairo_fill(pen->cairo);
    }
    return RL_OK;
}

static rl_status draw_batch(rl_pen *pen) {
    if (pen->batch.count == 0)
        return RL_OK;
    RL_TRY(use_face(pen, pen->batch_face));
    if (pen->is_raster || pen->draws_halo) {
        RL_TRY(draw_outlines(pen));
    } else {
        cairo_set_font_matrix(pen->cairo, &pen->batch_matrix);
        cairo_show_glyphs(pen->cairo, pen->batch.items, (int)pen->batch.count);
    }
    pen->batch.count = 0;
    return RL_OK;
}

static rl_status add_glyph(rl_pen *pen, const rl_glyph *glyph, double x, cairo_matrix_t matrix) {
    cairo_glyph_t placed = {glyph->index, x + glyph->x_offset, -glyph->y_offset};
    cairo_matrix_transform_point(&matrix, &placed.x, &placed.y);
    const cairo_matrix_t *current = &pen->batch_matrix;
    if (glyph->face != pen->batch_face || matrix.xx != current->xx || matrix.yx != current->yx ||
        matrix.yy != current->yy)
        RL_TRY(draw_batch(pen));
    matrix.x0 = matrix.y0 = 0;
    pen->batch_face = glyph->face;
    pen->batch_matrix = matrix;
    return RL_PUSH(&pen->arena, pen->batch, placed);
}

static rl_status measure_line(rl_pen *pen) {
    const rl_point *line = pen->line.items;
    pen->distances.count = 0;
    double distance = 0;
    for (size_t i = 0; i < pen->line.count; i++) {
        distance += i ? hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y) : 0;
        RL_TRY(RL_PUSH(&pen->arena, pen->distances, distance));
    }
    return RL_OK;
}

/* Draws the glyphs that the shaper holds. */
static rl_status write_shaped(rl_pen *pen, double em) {
    const rl_shaper *shaper = rl_fonts_shaper(pen->fonts);
    if (pen->line.count < 2)
        return RL_OK;
    RL_TRY(measure_line(pen));
    const rl_glyph *glyphs = shaper->glyphs.items;
    size_t count = shaper->glyphs.count;
    double start = (RL_LAST(pen->distances) - shaper->width * em) / 2;
    for (size_t first = 0, end; first < count; first = end) {
        double advance = 0, x = 0;
        for (end = first; end < count && glyphs[end].cluster == glyphs[first].cluster; end++)
            advance += glyphs[end].advance;
        cairo_matrix_t matrix = place_cluster(pen, start, advance, em, glyphs[first].is_cursive);
        for (size_t i = first; i < end; i++) {
            RL_TRY(add_glyph(pen, &glyphs[i], x, matrix));
            x += glyphs[i].advance;
        }
        start += advance * em;
    }
    return draw_batch(pen);
}

rl_status rl_pen_write(rl_pen *pen, const char *text, const rl_lettering *lettering, double em) {
    RL_TRY(rl_fonts_shape(pen->fonts, text, lettering));
    return write_shaped(pen, em);
}

rl_status rl_pen_measure(rl_pen *pen, const char *text, double *width) {
    return rl_fonts_measure(text, width, pen->fonts) ? RL_OK : RL_ERROR_MEMORY;
}

rl_status rl_pen_put(rl_pen *pen, const char *text, rl_point at, double share, double em) {
    double width;
    RL_TRY(rl_pen_measure(pen, text, &width));
    pen->line.count = 0;
    RL_TRY(RL_PUSH(&pen->arena, pen->line, (rl_point){at.x - share * width * em, at.y}));
    RL_TRY(RL_PUSH(&pen->arena, pen->line, (rl_point){at.x + (1 - share) * width * em, at.y}));
    return write_shaped(pen, em);
}

void rl_pen_free(rl_pen *pen) {
    for (size_t i = 0; i < pen->faces.count; i++)
        cairo_font_face_destroy(pen->faces.items[i].drawn);
    for (size_t i = 0; i < pen->outlines.count; i++)
        cairo_path_destroy(pen->outlines.items[i]);
    rl_arena_free(&pen->arena);
}

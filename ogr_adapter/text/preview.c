/* Makes the cairo surface for a preview's format, draws its pages, and hands its bytes to the
 * caller. */
#include "ogr_adapter/text/preview.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <pthread.h>
#include <string.h>

#include "ogr_adapter/text/index_pages.h"
#include "ogr_adapter/text/paint.h"

/* cairo shares its font faces and spare contexts across the process, so previews take turns. */
static pthread_mutex_t cairo_turn = PTHREAD_MUTEX_INITIALIZER;

rl_status rl_preview_format_of(const char *path, rl_preview_format *format, rl_error *error) {
    const char *dot = strrchr(path, '.');
    int index = dot ? rl_span_index(rl_span_of(dot + 1), "png,svg,pdf") : -1;
    if (index < 0)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--preview takes a file that ends in .png, .svg or .pdf, not \"%s\"", path);
    *format = (rl_preview_format)index;
    return RL_OK;
}

typedef struct drawing {
    const rl_options *options;
    rl_error *error;
    rl_page page; /* the current one */
    rl_pen pen;
    rl_arena arena;   /* for that page */
    rl_status status; /* cairo does not report every failed write, and may go on after one */
} drawing;

static cairo_status_t write_bytes(void *user, const unsigned char *bytes, unsigned size) {
    drawing *to = user;
    const rl_preview *preview = to->page.preview;
    if (to->status == RL_OK)
        to->status = rl_page_poll(&to->page, 0.7);
    if (to->status == RL_OK && !preview->write(preview->write_user, bytes, size))
        to->status = RL_ERROR_OUTPUT;
    return to->status == RL_OK ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

static cairo_surface_t *create_surface(drawing *to) {
    const rl_page *page = &to->page;
    if (page->preview->format == RL_PREVIEW_PNG)
        return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)page->width, (int)page->height);
    cairo_surface_t *surface;
    if (page->preview->format == RL_PREVIEW_SVG) {
        surface = cairo_svg_surface_create_for_stream(write_bytes, to, page->width, page->height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    } else {
        surface = cairo_pdf_surface_create_for_stream(write_bytes, to, page->width, page->height);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "roadlabel");
        /* Without a date, the same map gives the same file. */
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    }
    return surface;
}

static cairo_t *create_context(drawing *to) {
    cairo_surface_t *surface = create_surface(to);
    cairo_t *cairo = cairo_create(surface);
    cairo_surface_destroy(surface); /* the context keeps it */
    cairo_font_options_t *unhinted = cairo_font_options_create();
    cairo_font_options_set_hint_style(unhinted, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(unhinted, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cairo, unhinted);
    cairo_font_options_destroy(unhinted);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    return cairo;
}

/* `frame` is NULL for the whole map. */
static rl_status draw_page(drawing *to, const rl_area *frame, bool with_keys) {
    rl_page *page = &to->page;
    page->frame = frame;
    page->keys = (rl_list){0};
    rl_arena_free(&to->arena);
    if (with_keys)
        RL_TRY(rl_list_keys(&page->keys, &to->arena, &to->pen, page->preview->result, page->scale,
                            frame ? frame->page : 0));
    RL_TRY(rl_page_lay_out(page, to->options, to->error));
    if (to->pen.cairo)
        cairo_pdf_surface_set_size(cairo_get_target(to->pen.cairo), page->width, page->height);
    else
        to->pen.cairo = create_context(to);
    RL_TRY(rl_paint_page(page, &to->arena, to->options));
    if (page->preview->format == RL_PREVIEW_PDF)
        cairo_show_page(to->pen.cairo);
    return to->status;
}

/* Where a PDF has both frames and an index, the keys go with the index. Each page is then just its
 * frame and the margins, and can be printed on the paper that the frame was made for. */
static rl_status draw_pages(drawing *to) {
    const rl_preview *preview = to->page.preview;
    bool is_pdf = preview->format == RL_PREVIEW_PDF, has_index = is_pdf && preview->index_count > 0;
    size_t frames = 0;
    const rl_area *frame;
    for (size_t i = 0; (frame = rl_result_page(preview->result, i)) != NULL; i++)
        if (frame->scale == to->page.scale && frame->page > 0 && (frames++ == 0 || is_pdf))
            RL_TRY(draw_page(to, frame, !has_index));
    if (frames == 0)
        RL_TRY(draw_page(to, NULL, true));
    if (frames > 1 && !is_pdf)
        rl_notify(to->options, "the preview shows the first of %zu pages; a .pdf has them all",
                  frames);
    return has_index ? rl_paint_index_pages(&to->page, &to->arena, frames > 0) : RL_OK;
}

static cairo_status_t finish(drawing *to) {
    cairo_surface_t *surface = cairo_get_target(to->pen.cairo);
    if (cairo_status(to->pen.cairo) != CAIRO_STATUS_SUCCESS)
        return cairo_status(to->pen.cairo);
    if (to->pen.is_raster)
        return cairo_surface_write_to_png_stream(surface, write_bytes, to);
    cairo_surface_finish(surface);
    return cairo_surface_status(surface);
}

rl_status rl_preview_draw(const rl_preview *preview, const rl_options *options, rl_fonts *fonts,
                          rl_error *error) {
    const rl_summary *summary = rl_result_summary(preview->result, 0);
    drawing to = {.options = options,
                  .error = error,
                  .pen = {.fonts = fonts, .is_raster = preview->format == RL_PREVIEW_PNG}};
    to.page = (rl_page){.preview = preview,
                        .pen = &to.pen,
                        .scale = summary ? summary->scale : rl_options_number(options, "scale")};
    pthread_mutex_lock(&cairo_turn);
    rl_status painted = draw_pages(&to);
    cairo_status_t drawn = CAIRO_STATUS_SUCCESS;
    if (painted == RL_OK)
        drawn = finish(&to);
    else if (to.status == RL_OK)
        to.status = painted; /* so that no more is written as the surface goes */
    cairo_destroy(to.pen.cairo);
    rl_pen_free(&to.pen);
    pthread_mutex_unlock(&cairo_turn);
    rl_arena_free(&to.arena);

    if (to.status == RL_ERROR_OUTPUT)
        return RL_FAIL(error, RL_ERROR_OUTPUT, "the preview cannot be written");
    if (to.status != RL_OK)
        return rl_error_finish(error, to.status);
    if (drawn == CAIRO_STATUS_NO_MEMORY)
        return rl_error_finish(error, RL_ERROR_MEMORY);
    if (drawn != CAIRO_STATUS_SUCCESS)
        return RL_FAIL(error, RL_ERROR_INTERNAL, "the preview cannot be drawn: %s",
                       cairo_status_to_string(drawn));
    return RL_OK;
}

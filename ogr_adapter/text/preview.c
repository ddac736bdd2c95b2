/* Makes the cairo surface for a preview's format, and hands its bytes to the caller. */
#include "ogr_adapter/text/preview.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <pthread.h>
#include <string.h>

#include "ogr_adapter/text/page.h"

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

typedef struct sink {
    const rl_page *page;
    rl_status status; /* cairo does not report every failed write, and may go on after one */
} sink;

static cairo_status_t write_bytes(void *user, const unsigned char *bytes, unsigned size) {
    sink *to = user;
    const rl_preview *preview = to->page->preview;
    if (to->status == RL_OK)
        to->status = rl_page_poll(to->page, 0.7);
    if (to->status == RL_OK && !preview->write(preview->write_user, bytes, size))
        to->status = RL_ERROR_OUTPUT;
    return to->status == RL_OK ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

static cairo_surface_t *create_surface(const rl_page *page, sink *to) {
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

static cairo_status_t finish_surface(cairo_surface_t *surface, sink *to) {
    if (to->page->preview->format == RL_PREVIEW_PNG)
        return cairo_surface_write_to_png_stream(surface, write_bytes, to);
    cairo_surface_finish(surface);
    return cairo_surface_status(surface);
}

rl_status rl_preview_draw(const rl_preview *preview, const rl_options *options, rl_fonts *fonts,
                          rl_error *error) {
    rl_page page;
    RL_TRY(rl_page_lay_out(&page, preview, options, error));
    sink to = {&page, RL_OK};
    pthread_mutex_lock(&cairo_turn);
    cairo_surface_t *surface = create_surface(&page, &to);
    page.cairo = cairo_create(surface);
    rl_status painted = rl_page_paint(&page, fonts);
    to.status = to.status == RL_OK ? painted : to.status;
    cairo_status_t drawn = cairo_status(page.cairo);
    cairo_destroy(page.cairo);
    if (to.status == RL_OK && drawn == CAIRO_STATUS_SUCCESS)
        drawn = finish_surface(surface, &to);
    cairo_surface_destroy(surface);
    pthread_mutex_unlock(&cairo_turn);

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

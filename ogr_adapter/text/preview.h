/* Draws a picture of the labelled map. */
#ifndef RL_TEXT_PREVIEW_H
#define RL_TEXT_PREVIEW_H

#include <stdbool.h>

#include "core/base/job.h"
#include "ogr_adapter/text/fonts.h"

typedef enum rl_preview_format {
    RL_PREVIEW_PNG,
    RL_PREVIEW_SVG,
    RL_PREVIEW_PDF
} rl_preview_format;

/* Tells the format from the extension of `path`, in any letter case. */
rl_status rl_preview_format_of(const char *path, rl_preview_format *format, rl_error *error);

/* What to draw and where it goes. */
typedef struct rl_preview {
    rl_preview_format format;
    const rl_result *result; /* its first scale is drawn; turn `sections` on to have those marked */
    const rl_map *map;       /* that was placed */

    /* The street index in its order, with which a PDF ends; or NULL. */
    const rl_street_entry *const *index;
    size_t index_count;

    /* Takes the next bytes of the file. False ends the drawing with RL_ERROR_OUTPUT. */
    bool (*write)(void *user, const void *bytes, size_t size);
    void *write_user;

    rl_job *job; /* polled within its current stage, so that it can cancel; may be NULL */
} rl_preview;

/* A map too large for the format is scaled down, with a notice. An SVG or PDF with more detail than
 * memory should hold is RL_ERROR_LIMIT. */
rl_status rl_preview_draw(const rl_preview *preview, const rl_options *options, rl_fonts *fonts,
                          rl_error *error);

#endif

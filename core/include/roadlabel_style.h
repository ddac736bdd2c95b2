/* The QGIS styles with which the layers of a result draw themselves. Every interface asks here. */
#ifndef ROADLABEL_STYLE_H
#define ROADLABEL_STYLE_H

#include "roadlabel.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The layer that a style is for. Any pointer but `kind` may be NULL. */
typedef struct rl_style_layer {
    const char *kind; /* labels, sections, leaders or grid */

    /* The face that was measured for the `font` option, as in "DejaVu Sans" and "Bold". */
    const char *font_family, *font_style;

    /* The fields that roadlabel gave the layer, with commas between, as the layer spells them.
     * Kept fields are left out, so that none of them is taken for a page or a face. */
    const char *fields;

    /* NULL if the labels were sized on the ground. Otherwise the CRS in whose nominal units they
     * were sized, as in "EPSG:3857" or "" if it has no code, and its unit in metres. */
    const char *crs;
    double crs_unit;

    /* The QML that the layer had until now. Its colour and halo are carried over. */
    const char *earlier;
} rl_style_layer;

/* Gives a QML document, which the caller frees with rl_style_free. `size` is sizeof *layer. */
RL_API rl_status rl_style_create(const rl_options *options, const rl_style_layer *layer,
                                 size_t size, char **qml, rl_error *error);
RL_API void rl_style_free(char *qml);

#ifdef __cplusplus
}
#endif

#endif

/* libroadlabel_ogr: an OGR road layer in, an OGR label layer out. It adds reading, fonts and
 * writing to libroadlabel, and takes the same options.
 *
 * Call GDALAllRegister first. GDAL's errors come back as a status and its warnings as notices.
 * Threads may label separate datasets at once. */
#ifndef ROADLABEL_OGR_H
#define ROADLABEL_OGR_H

#include <gdal.h>

#include "roadlabel.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Does what the command does. After a failure, `output` is as it was. `options` may be NULL.
 * Unless `report` is NULL, it receives the figures as JSON, which the caller frees with VSIFree. */
RL_API rl_status rl_ogr_label_file(const char *input, const char *output, const rl_options *options,
                                   char **report, rl_error *error);

/* Labels `roads`, and adds the layers of roadlabel_output.h to `target`, which must be open for
 * update and owns
 * `*labels`. `labels` and `report` may be NULL. The options that find an input or create a dataset
 * (input-layer, oo, format, co, update) play no part. */
RL_API rl_status rl_ogr_label_layer(OGRLayerH roads, GDALDatasetH target, const rl_options *options,
                                    OGRLayerH *labels, char **report, rl_error *error);

/* The same, for roads that are opened and picked as rl_ogr_label_file does it. */
RL_API rl_status rl_ogr_label_file_into(const char *input, GDALDatasetH target,
                                        const rl_options *options, OGRLayerH *labels, char **report,
                                        rl_error *error);

/* ---- A large input on many machines ---- */

/* A tile is known by its place in the array of all. */
typedef struct rl_tile_task {
    const int32_t *after; /* the tiles that must be finished before it starts; all are earlier */
    size_t after_count;
    int32_t is_finished; /* by an earlier run with the same input and options */
} rl_tile_task;

/* Has rl_ogr_label_tile called for each unfinished tile, anywhere, and waits for all. Returns 0 to
 * cancel the run. */
typedef int (*rl_tiles_fn)(const rl_tile_task *tiles, size_t count, void *user);

/* rl_ogr_label_file with the same result, but a large input is cut into tiles in the folder `work`,
 * and those are left to `label_tiles`. Finished tiles stay there until a run has succeeded. A
 * folder serves one run at a time. The options must have no measure callback. */
RL_API rl_status rl_ogr_label_file_shared(const char *input, const char *output,
                                          const rl_options *options, const char *work,
                                          rl_tiles_fn label_tiles, void *user, char **report,
                                          rl_error *error);

/* Labels one tile of the run in `work`, on the calling thread. It needs no GDAL drivers. Killing
 * it, or calling it twice, does no harm. */
RL_API rl_status rl_ogr_label_tile(const char *work, int32_t tile, rl_error *error);

/* ---- Fonts ---- */

/* The font of the `font` option with its fallbacks, for one thread at a time. It needs no GDAL
 * drivers. Missing fonts and letters are told to the options' notice callback. */
typedef struct rl_fonts rl_font;
RL_API rl_status rl_font_open(const rl_options *options, rl_font **font, rl_error *error);
RL_API void rl_font_free(rl_font *font);

/* The rl_measure_fn that the functions above use by default. */
RL_API int rl_font_measure(const char *text, double *width, void *font);

/* Likewise an rl_measure_lettering_fn, for several faces and for letter spacing. */
RL_API int rl_font_measure_lettering(const char *text, const rl_lettering *lettering, double *width,
                                     void *font);

/* The family and the style that the face `name` is measured in; NULL stands for the `font` option.
 * They live as long as `font`. */
RL_API rl_status rl_font_resolve(rl_font *font, const char *name, const char **family,
                                 const char **style, rl_error *error);

#ifdef __cplusplus
}
#endif

#endif

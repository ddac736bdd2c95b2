/* One run of libroadlabel_ogr: what reading and placing hand on to writing. */
#ifndef RL_ADAPTER_RUN_H
#define RL_ADAPTER_RUN_H

#include "ogr_adapter/gdal_log.h"
#include "ogr_adapter/read/roads.h"
#include "ogr_adapter/text/fonts.h"
#include "ogr_adapter/tiles/assembly.h"
#include "ogr_adapter/tiles/shared.h"
#include "ogr_adapter/tiles/spill.h"
#include "ogr_adapter/write/delivery.h"
#include "ogr_adapter/write/kinds.h"

typedef struct rl_run {
    rl_arena arena;
    rl_options *options; /* a copy of the caller's */
    rl_job job;
    rl_gdal_log log;
    rl_delivery delivery;
    const char *layer_names[RL_LAYER_KINDS];
    rl_kinds kinds;      /* of the layers that are written */
    const char *staging; /* a folder with its last slash: in GDAL's memory, or among work files */

    const char *input_path; /* NULL if the caller gave a layer */
    rl_inputs inputs;       /* until they are read */

    RL_ARRAY(const char *) source_layers; /* the inputs that the output dataset may hold */
    bool spares_foreign;                  /* the output may hold other layers that the run reads */

    rl_fonts *fonts;
    rl_roads *roads;
    rl_map *map;       /* from reading until placing, or to the end for a preview */
    rl_result *result; /* of a map in tiles, without the labels: `assembly` has those */
    rl_spill spill;
    rl_delegate delegate;
    rl_assembly assembly;
    RL_ARRAY(const rl_street_entry *) index; /* sorted; empty without the `index` option */
    OGRLayerH layers[RL_LAYER_KINDS];        /* as written, while their dataset is open */
    const char *field_names[RL_LAYER_KINDS]; /* see rl_layer_fields */
} rl_run;

/* `run` must stay where it is until rl_run_end, which follows even a failed beginning and passes
 * `status` through. `options` may be NULL. */
rl_status rl_run_begin(rl_run *run, const rl_options *options, rl_error *error);
rl_status rl_run_end(rl_run *run, rl_status status);

/* Opens `input_path` and finds `inputs`. */
rl_status rl_run_open(rl_run *run);

/* Reads `inputs`, and closes what rl_run_open opened. */
rl_status rl_run_read(rl_run *run);

rl_status rl_run_place(rl_run *run);

/* Where placing ends, and each part of writing, as shares of the whole progress. */
#define RL_PLACED 0.8
#define RL_DRAWN 0.85
#define RL_WRITTEN 0.98

/* rl_gdal_check for the run. */
static inline rl_status rl_run_check(rl_run *run, bool succeeded, const char *action,
                                     const char *subject) {
    return rl_gdal_check(&run->log, succeeded, action, subject, run->job.error);
}

#endif

/* Reads OGR road layers into an rl_map in the plane, and leads results back to the
 * input's CRS and attributes. */
#ifndef RL_READ_ROADS_H
#define RL_READ_ROADS_H

#include <gdal.h>
#include <ogr_srs_api.h>

#include "core/base/array.h"
#include "core/base/job.h"
#include "core/options/options.h"

typedef struct rl_input_layer {
    GDALDatasetH dataset; /* NULL if the layer is a caller's. Several layers may share one */
    OGRLayerH layer;
    bool is_implied; /* nobody asked for it: OpenStreetMap's areas, beside its lines */
    int geometry;    /* which of its geometry fields is read */
} rl_input_layer;

/* The layers that are read together. Starts as {0}. */
typedef struct rl_inputs {
    rl_arena arena;
    RL_ARRAY(rl_input_layer) layers;
} rl_inputs;

/* Opens `path` for reading, with the `oo` and `encoding` options, and picks the road layers. They
 * are for rl_roads_load alone, and a dataset may be a mended copy in memory. */
rl_status rl_inputs_open(const char *path, const rl_options *options, rl_inputs *inputs,
                         rl_error *error);

/* Takes a layer that stays the caller's. */
rl_status rl_inputs_borrow(OGRLayerH layer, rl_inputs *inputs);

/* Closes what was opened, also after a failure, and leaves {0}. */
void rl_inputs_close(rl_inputs *inputs);

typedef struct rl_roads rl_roads;
struct rl_spill;

/* What was read. The strings belong to the rl_roads. */
typedef struct rl_roads_info {
    OGRSpatialReferenceH crs; /* for the output, in x, y order; NULL if the input has none */
    const char *name_field;   /* as found, with commas between several */
    const char *level_fields; /* those for levels, bridges and tunnels, likewise; or "" */
    const char *encoding;     /* "" unless the text was recoded */
    double units_per_metre;   /* of the plane, at the middle of the data */
    int64_t features;
    int64_t skipped_null, skipped_empty, skipped_not_line, skipped_not_projectable;
} rl_roads_info;

/* Reads the layers, the obstacles, the frames and the previous labels into `map`, as the options
 * say, and reports progress within the job's current stage. The result needs the layers no longer.
 * The caller frees it. A large input goes to `spill` unless that is NULL, and `map` then gets only
 * a sample. */
rl_status rl_roads_load(const rl_inputs *inputs, const rl_options *options, rl_job *job,
                        rl_map *map, struct rl_spill *spill, rl_roads **roads);
void rl_roads_free(rl_roads *roads);

const rl_roads_info *rl_roads_describe(const rl_roads *roads);

/* Takes the x, y pairs of one line from the plane to the input's CRS, in place. */
rl_status rl_roads_unproject(rl_roads *roads, double *xy, size_t point_count, rl_error *error);

/* The fields of `keep-fields`, or NULL past the last. */
OGRFieldDefnH rl_roads_kept_field(const rl_roads *roads, size_t index);

/* Sets the kept fields of the line `id` on `feature`. `places` has the index there of each. They
 * are null if no line has that id. */
rl_status rl_roads_copy_kept(const rl_roads *roads, int64_t id, OGRFeatureH feature,
                             const int *places);

/* Likewise from the row of values that a road has taken along to its tile. */
void rl_roads_set_kept(const rl_roads *roads, const char *row, OGRFeatureH feature,
                       const int *places);

/* Only with the `zooms` option: every line and square's ring read, named or not, in the plane. NULL
 * past the last. */
const double *rl_roads_line(const rl_roads *roads, size_t index, size_t *point_count);
bool rl_roads_line_named(const rl_roads *roads, size_t index);

#endif

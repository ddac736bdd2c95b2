/* The finished tiles as one result. Its figures are in memory, and its labels come from the work
 * files, a tile at a time. */
#ifndef RL_TILES_ASSEMBLY_H
#define RL_TILES_ASSEMBLY_H

#include "core/base/job.h"
#include "ogr_adapter/tiles/outcome.h"
#include "ogr_adapter/tiles/spill.h"

/* Starts as {0}. */
typedef struct rl_assembly {
    const rl_mosaic *mosaic; /* NULL unless the map is in tiles */
    size_t *first_rows;      /* of each tile, and the total; in the result's arena */
    rl_outcome open;         /* of the tile that was asked for last */
    int32_t open_tile;
} rl_assembly;

/* Fills an empty result with the summaries and the streets that a report lists, and passes the
 * tiles' notices on. Unless the report is to be a file, the list of the nameless is cut short. */
rl_status rl_assemble(rl_assembly *assembly, const rl_spill *spill, const rl_options *options,
                      rl_job *job, rl_result *result);

static inline size_t rl_assembly_row_count(const rl_assembly *assembly) {
    return assembly->first_rows ? assembly->first_rows[assembly->mosaic->boxes.count] : 0;
}

/* Opens the tile that has a row of text, and gives the row's place in it. */
rl_status rl_assembly_open_row(rl_assembly *assembly, size_t row, size_t *place, rl_error *error);

typedef rl_status (*rl_line_fn)(void *data, const double *xy, size_t point_count, bool is_named);

/* Calls `visit` once for every line, and every ring of a square. */
rl_status rl_assembly_visit_lines(rl_assembly *assembly, rl_line_fn visit, void *data,
                                  rl_error *error);

void rl_assembly_free(rl_assembly *assembly);

#endif

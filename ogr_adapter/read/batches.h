/* An input that is too large for memory is read in batches, which wait in work files until the
 * encoding, the fields and the plane have been chosen for all of them. A batch is what the readers
 * hold in memory, so whatever serves a small input serves a batch that has been brought back. */
#ifndef RL_READ_BATCHES_H
#define RL_READ_BATCHES_H

#include "ogr_adapter/read/layer_reader.h"
#include "ogr_adapter/tiles/spill.h"

/* Starts as {0} but for the first four. */
typedef struct rl_batches {
    rl_spill *spill;
    rl_harvest *harvest;
    rl_layer_reader *layers;
    size_t layer_count;

    int32_t count;
    size_t lines;    /* in all batches */
    int64_t last_id; /* of a feature */
    bool ids_repeat; /* or may do so, since they do not rise */

    /* Lines from all over the input. A line's row is in `sample_rows`, with its layer's width. */
    rl_read_lines sample;
    rl_records sample_rows;
    RL_ARRAY(int64_t) sample_ids;
} rl_batches;

/* Whether the readers hold as many lines as a batch may have. */
bool rl_batches_are_due(const rl_batches *batches);

/* Moves what the readers hold to a work file. */
rl_status rl_batches_put(rl_batches *batches);

/* Brings a batch back, with its texts decoded. After the `last_time` its file is removed. */
rl_status rl_batches_get(rl_batches *batches, int32_t number, bool last_time);

/* Adds some lines of the batch in memory to the sample. */
rl_status rl_batches_sample(rl_batches *batches);

/* Frees the batch in memory. */
void rl_batches_clear(rl_batches *batches);

#endif

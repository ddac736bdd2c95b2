/* Finds one layer in a file, a folder, an archive, a stream or a database. */
#ifndef RL_READ_OPEN_H
#define RL_READ_OPEN_H

#include "ogr_adapter/read/layer_choice.h"

typedef struct rl_layer_request {
    const char *path;
    const char *layer;         /* "" for the only one that will do */
    const char *open_options;  /* one a line */
    const char *how_to_choose; /* for the message if several will do */
    rl_layer_use use;
} rl_layer_request;

/* Whether it can be read only once: standard input, or a pipe. */
bool rl_path_is_stream(const char *path);

/* The caller closes the layer's dataset with rl_layer_close. */
rl_status rl_layer_open(const rl_layer_request *request, const rl_options *options,
                        rl_input_layer *found, rl_error *error);

/* Closes the dataset, which may be NULL, and frees any copy. */
void rl_layer_close(GDALDatasetH dataset);

#endif

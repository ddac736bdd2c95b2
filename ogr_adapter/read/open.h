/* Finds one layer in a file, a folder, an archive or a stream. */
#ifndef RL_READ_OPEN_H
#define RL_READ_OPEN_H

#include "ogr_adapter/read/roads.h"

typedef struct rl_layer_request {
    const char *path;
    const char *layer;         /* "" for the only one that will do */
    const char *open_options;  /* one a line */
    const char *how_to_choose; /* for the message if several will do */
    bool needs_lines;
} rl_layer_request;

/* Whether it can be read only once: standard input, or a pipe. */
bool rl_path_is_stream(const char *path);

/* The caller closes the dataset with rl_input_close. */
rl_status rl_layer_open(const rl_layer_request *request, const rl_options *options,
                        GDALDatasetH *dataset, OGRLayerH *layer, rl_error *error);

#endif

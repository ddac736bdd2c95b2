/* Tiles that other processes label, through a folder that all of them see. */
#ifndef RL_TILES_SHARED_H
#define RL_TILES_SHARED_H

#include "core/base/job.h"
#include "ogr_adapter/text/fonts.h"
#include "ogr_adapter/tiles/mosaic.h"
#include "roadlabel_ogr.h"

/* Who has the tiles labelled. */
typedef struct rl_delegate {
    rl_tiles_fn label_tiles; /* NULL for this process */
    void *user;
} rl_delegate;

/* Completes the fingerprint, writes the plan for rl_ogr_label_tile, and calls the delegate. Tiles
 * that an earlier run with the same fingerprint has finished are told as such. */
rl_status rl_tiles_delegate(rl_mosaic *mosaic, const rl_options *options, rl_fonts *fonts,
                            rl_delegate delegate, rl_job *job);

#endif

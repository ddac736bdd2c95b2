/* A small file in memory, and one run of the reader. */
#ifndef RL_TEST_READ_READING_H
#define RL_TEST_READ_READING_H

#include "ogr_adapter/read/roads.h"

#define FOLDER "/vsimem/reader"
#define ROADS FOLDER "/roads.shp"

static const char *const NAMES[] = {"Садовая улица", "проспект Мира", "Речной переулок"};

typedef struct reading {
    rl_options *options;
    rl_error error;
    rl_job job;
    rl_map *map;
    rl_roads *roads;
} reading;

/* A Shapefile in CP1251 that says it is in Latin-1. */
void save_roads(int point_count);

/* Keeps the names and the lines, and sets one more option. */
void start(reading *run, const char *option, const char *value);
rl_status read_layer(reading *run, OGRLayerH layer);
rl_status read_file(reading *run, const char *path);
void finish(reading *run);

#endif

/* A small grid town in GDAL's memory, and ways to look at what was written. */
#ifndef RL_TEST_WRITE_FIXTURE_H
#define RL_TEST_WRITE_FIXTURE_H

#include "roadlabel_ogr.h"
#include "tests/support/test.h"

/* Registers GDAL's drivers, and writes `size` streets each way as the layer "roads". */
void rl_test_town(const char *path, int size);

/* Options from a text such as "scale=2500 sections=yes". */
rl_options *rl_test_options(const char *settings);

/* A hash of the fields and curves of a layer, or of the first if `name` is NULL. */
uint64_t rl_test_layer_hash(GDALDatasetH dataset, const char *name);

/* The same for a path. 0 if it cannot be opened. */
uint64_t rl_test_file_hash(const char *path, const char *name);

/* How many files and folders lie below `folder`. */
int rl_test_file_count(const char *folder);

#endif

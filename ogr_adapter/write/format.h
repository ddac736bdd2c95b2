/* Picks the output's GDAL driver, and knows where drivers differ. */
#ifndef RL_WRITE_FORMAT_H
#define RL_WRITE_FORMAT_H

#include <gdal.h>

#include "core/options/options.h"

/* The driver that the `format` option names, or else the one that suits `path`. */
rl_status rl_format_choose(const rl_options *options, const char *path, GDALDriverH *driver,
                           rl_error *error);

bool rl_format_is(GDALDriverH driver, const char *name);
bool rl_format_is_shapefile(GDALDriverH driver);
bool rl_format_is_sqlite(GDALDriverH driver);
bool rl_format_is_postgresql(GDALDriverH driver);

/* Whether one of its files can hold several layers. */
bool rl_format_holds_layers(GDALDriverH driver);

/* What the SQLite and PostgreSQL drivers make of one byte of a name, unless LAUNDER=NO. */
char rl_format_launder(char byte);

/* Whether `path` is the address of one of its databases, such as PG:dbname=maps. */
bool rl_format_connects_to(GDALDriverH driver, const char *path);

/* The extensions of the files that go with the main one, with commas between. */
const char *rl_format_companions(GDALDriverH driver);

/* The `co` or `lco` option as a list for GDAL. It lives in `arena`. The lines of `first`, which may
 * be NULL, go before the user's. */
rl_status rl_format_dataset_options(rl_arena *arena, const rl_options *options, char ***list);
rl_status rl_format_layer_options(rl_arena *arena, const rl_options *options, GDALDriverH driver,
                                  const char *first, char ***list);

/* Fails unless each line of `co` or `lco` is KEY=VALUE. */
rl_status rl_format_check_options(const rl_options *options, const char *name, rl_error *error);

#endif

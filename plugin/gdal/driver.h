/* The ROADLABEL driver's work, in C. The shim only fits it into GDAL's C++ classes. */
#ifndef RL_GDAL_DRIVER_H
#define RL_GDAL_DRIVER_H

#include <gdal.h>

#define RL_DRIVER_NAME "ROADLABEL"
#define RL_DRIVER_PREFIX RL_DRIVER_NAME ":"

CPL_C_START

/* Sets the driver's metadata, with the list of its open options. */
void rl_driver_describe(GDALDriverH driver);

/* Labels `input` into a dataset in memory, which the caller closes. Gives the figures in `report`,
 * for VSIFree. Failures and notices go to CPLError; after a failure it gives NULL. */
GDALDatasetH rl_driver_label(const char *input, const char *const *open_options, char **report);

/* Call it when a C++ exception of GDAL's has cut rl_driver_label short. */
void rl_driver_recover(void);

CPL_C_END

#endif

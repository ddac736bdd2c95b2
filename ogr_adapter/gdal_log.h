/* Keeps what GDAL has to say on this thread, which it would otherwise print. */
#ifndef RL_ADAPTER_GDAL_LOG_H
#define RL_ADAPTER_GDAL_LOG_H

#include "core/options/options.h"

enum {
    RL_GDAL_WARNINGS_KEPT = 4
};

typedef struct rl_gdal_log {
    bool failed;               /* many GDAL functions tell of a failure in no other way */
    rl_error failure;          /* the first: later ones follow from it */
    const rl_options *options; /* NULL, or whose notice callback is told */
    int warning_count;
    rl_error warnings[RL_GDAL_WARNINGS_KEPT];
} rl_gdal_log;

/* `log` must stay where it is until rl_gdal_log_end, which passes its warnings on as notices. */
void rl_gdal_log_begin(rl_gdal_log *log, const rl_options *options);
void rl_gdal_log_end(rl_gdal_log *log);

/* Forgets a failure that was expected or has been dealt with. */
void rl_gdal_log_clear(rl_gdal_log *log);

/* RL_OK if `succeeded` and GDAL has told of no failure. Otherwise RL_ERROR_OUTPUT, with the message
 * "cannot <action> <subject>: <GDAL's reason>". */
rl_status rl_gdal_check(const rl_gdal_log *log, bool succeeded, const char *action,
                        const char *subject, rl_error *error);

#endif

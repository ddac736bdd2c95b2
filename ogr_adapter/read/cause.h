/* GDAL's own account of a failure, for the end of a message. */
#ifndef RL_READ_CAUSE_H
#define RL_READ_CAUSE_H

#include <cpl_error.h>
#include <stdbool.h>
#include <string.h>

static inline const char *rl_read_cause(const char *if_unknown) {
    return CPLGetLastErrorType() >= CE_Failure ? CPLGetLastErrorMsg() : if_unknown;
}

/* Whether the last failure is about one geometry, which its feature then lacks, and not about the
 * file. Drivers give both the same error number, so only the words tell. */
static inline bool rl_read_failed_on_geometry(void) {
    const char *cause = rl_read_cause("");
    return strstr(cause, "coord") || strstr(cause, "WKB") || strstr(cause, "read geometry");
}

#endif

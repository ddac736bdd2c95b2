/* GDAL's own account of a failure, for the end of a message. */
#ifndef RL_READ_CAUSE_H
#define RL_READ_CAUSE_H

#include <cpl_error.h>

static inline const char *rl_read_cause(const char *if_unknown) {
    return CPLGetLastErrorType() >= CE_Failure ? CPLGetLastErrorMsg() : if_unknown;
}

#endif

/* The project's one error path: a status comes back, and the cause goes into an rl_error. */
#ifndef RL_BASE_ERROR_H
#define RL_BASE_ERROR_H

#include "roadlabel_status.h"

#if defined(__GNUC__)
#define RL_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define RL_PRINTF(format_at)
#endif

/* Leaves the calling function if `call` fails. */
#define RL_TRY(call)                                                                               \
    do {                                                                                           \
        rl_status rl_try_status = (call);                                                          \
        if (rl_try_status != RL_OK)                                                                \
            return rl_try_status;                                                                  \
    } while (0)

/* Writes the message. `error` may be NULL. A message cut to fit stays valid UTF-8. */
void rl_error_set(rl_error *error, const char *format, ...) RL_PRINTF(2);

/* Writes the message and gives `status`: return RL_FAIL(error, RL_ERROR_INPUT, "...", ...). */
#define RL_FAIL(error, status, ...) (rl_error_set((error), __VA_ARGS__), (status))

/* RL_ERROR_MEMORY and RL_CANCELLED travel without a message. Each public function passes its
 * status through here, which supplies one. */
rl_status rl_error_finish(rl_error *error, rl_status status);

#endif

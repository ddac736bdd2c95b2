/* Status codes and the error message, shared by every roadlabel function that can fail. */
#ifndef ROADLABEL_STATUS_H
#define ROADLABEL_STATUS_H

/* The numbers are part of the ABI. */
typedef enum rl_status {
    RL_OK = 0,
    RL_ERROR_ARGUMENT = 1, /* an unknown option, or a value it cannot take */
    RL_ERROR_INPUT = 2,    /* the data cannot be read, or is ambiguous */
    RL_ERROR_OUTPUT = 3,   /* the result cannot be written */
    RL_ERROR_LIMIT = 4,    /* the input is past a documented limit */
    RL_ERROR_MEMORY = 5,
    RL_ERROR_INTERNAL = 6, /* a fault in roadlabel or in a library it calls */
    RL_CANCELLED = 7       /* the progress callback asked to stop */
} rl_status;

/* Receives the cause of a failure, in UTF-8. The caller owns it, and may pass NULL instead. */
typedef struct rl_error {
    char message[1024];
} rl_error;

/* Told the share of the work done, from 0 to 1, and the name of the current stage. It is only
 * called on the thread that started the work. Returns 0 to cancel and anything else to go on. */
typedef int (*rl_progress_fn)(double done, const char *stage, void *user);

#endif

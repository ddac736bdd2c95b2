/* Reads the command line into options and two paths. */
#ifndef RL_CLI_ARGUMENTS_H
#define RL_CLI_ARGUMENTS_H

#include <stdbool.h>

#include "roadlabel.h"

typedef struct rl_arguments {
    const char *input, *output;
    bool help, version, quiet, timings; /* the flags that only the command has */
} rl_arguments;

/* Wrong usage is RL_ERROR_ARGUMENT. */
rl_status rl_arguments_read(int argc, char **argv, rl_options *options, rl_arguments *arguments,
                            rl_error *error);

#endif

/* What the command shows on standard error: progress and messages. */
#ifndef RL_CLI_CONSOLE_H
#define RL_CLI_CONSOLE_H

#include <stdbool.h>

/* Starts as {.quiet}. */
typedef struct rl_console {
    bool quiet;
    int ticks; /* on the current line */
} rl_console;

/* Draws GDAL's 0...10...20... up to the share `done`. */
void rl_console_progress(rl_console *console, double done);

/* Prints a line of its own. The progress starts again below it. */
void rl_console_message(rl_console *console, const char *message);

/* Completes the progress. */
void rl_console_finish(rl_console *console);

#endif

/* GDAL's own progress function prints to standard output, which here may carry the labels. */
#include "plugin/cli/console.h"

#include <stdio.h>

enum {
    TICKS = 40,
    TICKS_PER_NUMBER = 4
};

void rl_console_progress(rl_console *console, double done) {
    if (console->quiet || done * TICKS < 1) /* the first notices need not break the line */
        return;
    for (; console->ticks < TICKS && console->ticks <= done * TICKS; console->ticks++) {
        if (console->ticks % TICKS_PER_NUMBER == 0)
            (void)fprintf(stderr, "%d", console->ticks * 100 / TICKS);
        else
            (void)fputc('.', stderr);
    }
}

void rl_console_message(rl_console *console, const char *message) {
    (void)fprintf(stderr, "%sroadlabel: %s\n", console->ticks > 0 ? "\n" : "", message);
    console->ticks = 0;
}

void rl_console_finish(rl_console *console) {
    rl_console_progress(console, 1);
    (void)fputs("100 - done.\n", stderr);
    console->ticks = 0;
}

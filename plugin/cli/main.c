/* The roadlabel command: arguments, signals and the exit status around rl_ogr_label_file. */
#include <signal.h>
#include <stdio.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "core/base/array.h"
#include "plugin/cli/arguments.h"
#include "plugin/cli/console.h"
#include "plugin/cli/help.h"
#include "plugin/cli/solve.h"
#include "plugin/cli/summary.h"
#include "plugin/cli/timings.h"
#include "roadlabel_ogr.h"

enum {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_USAGE = 2
};

typedef struct {
    rl_console console;
    rl_timings timings;
} watcher;

static volatile sig_atomic_t stop_signal;

static void note_signal(int number) {
    stop_signal = number;
}

/* The first signal cancels the work, which then cleans up. A second one ends the process. */
static void watch_signals(void) {
#ifdef _WIN32
    (void)signal(SIGINT, note_signal);
#else
    static const int STOPS[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESETHAND};
    for (size_t i = 0; i < RL_COUNT_OF(STOPS); i++) {
        struct sigaction before;
        if (sigaction(STOPS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) /* nohup */
            (void)sigaction(STOPS[i], &action, NULL);
    }
    /* These then show as failed writes. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
#endif
}

/* Each stage frees what the next needs again. By default glibc hands that back to the system, which
 * then has to clear every page anew. */
static void keep_freed_memory(void) {
#ifdef __GLIBC__
    (void)mallopt(M_MMAP_THRESHOLD, 16 << 20);
    (void)mallopt(M_TRIM_THRESHOLD, 64 << 20);
    (void)mallopt(M_TOP_PAD, 4 << 20);
#endif
}

static int show_progress(double done, const char *stage, void *user) {
    watcher *w = user;
    rl_timings_enter(&w->timings, stage);
    rl_console_progress(&w->console, done);
    return stop_signal == 0;
}

static void show_notice(const char *message, void *console) {
    rl_console_message(console, message);
}

static int fail(rl_console *console, rl_status status, const rl_error *error) {
    if (stop_signal != 0) {
        rl_console_message(console, "interrupted; nothing was written");
        (void)raise(stop_signal); /* tells a shell to leave its loop */
        return EXIT_FAILED;
    }
    rl_console_message(console, error->message);
    return status == RL_ERROR_ARGUMENT ? EXIT_USAGE : EXIT_FAILED;
}

static int label(const rl_arguments *arguments, rl_options *options) {
    watcher w = {.console = {.quiet = arguments->quiet}};
    rl_timings_enter(&w.timings, "start");
    rl_options_set_progress(options, show_progress, &w);
    rl_options_set_notice(options, show_notice, &w.console);
    watch_signals();
    keep_freed_memory();
    GDALAllRegister();
    const char *input = strcmp(arguments->input, "-") == 0 ? "/vsistdin/" : arguments->input;
    char *report = NULL;
    rl_error error;
    rl_status status = rl_ogr_label_file(input, arguments->output, options, &report, &error);
    if (status != RL_OK)
        return fail(&w.console, status, &error);
    if (!arguments->quiet) {
        rl_console_finish(&w.console);
        rl_summary_print(report, options);
    }
    VSIFree(report);
    if (arguments->timings)
        rl_timings_print(&w.timings);
    return EXIT_DONE;
}

static int obey(int argc, char **argv, rl_options *options) {
    rl_arguments arguments;
    rl_error error = {"out of memory"};
    rl_status status =
        options ? rl_arguments_read(argc, argv, options, &arguments, &error) : RL_ERROR_MEMORY;
    if (status != RL_OK) {
        int exit_status = fail(&(rl_console){0}, status, &error);
        if (exit_status == EXIT_USAGE)
            (void)fputs(RL_USAGE "See roadlabel --help.\n", stderr);
        return exit_status;
    }
    if (!arguments.help && !arguments.version)
        return label(&arguments, options);
    if (arguments.help)
        rl_help_print();
    else
        rl_help_print_version();
    return fflush(stdout) == 0 ? EXIT_DONE : EXIT_FAILED;
}

int main(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], "solve") == 0)
        return rl_solve_command(argc - 1, argv + 1);
    rl_options *options = rl_options_create();
    int exit_status = obey(argc, argv, options);
    rl_options_free(options);
    return exit_status;
}

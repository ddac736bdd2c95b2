/* GDAL's own progress function prints to standard output, which here may carry the labels. */
#include "plugin/cli/console.h"

#include <math.h>
#include <stdio.h>
#include <yajl/yajl_tree.h>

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

static yajl_val member(yajl_val report, const char *key, yajl_type type) {
    const char *path[] = {key, NULL};
    return yajl_tree_get(report, path, type);
}

static long long figure(yajl_val report, const char *key) {
    yajl_val value = member(report, key, yajl_t_number);
    return value ? YAJL_GET_INTEGER(value) : 0;
}

/* Rounded down, so that 100% means all. */
static double percent(long long part, long long whole) {
    return floor(1000 * (double)part / (double)whole) / 10;
}

static void print_summary(yajl_val report) {
    long long labels = figure(report, "labels");
    long long sections = figure(report, "sections");
    long long identified = figure(report, "identified");
    long long parts = figure(report, "parts");
    yajl_val scales = member(report, "scales", yajl_t_array);
    yajl_val field = member(report, "name_field", yajl_t_string);
    (void)fprintf(stderr, "%lld label%s", labels, labels == 1 ? "" : "s");
    if (scales && scales->u.array.len > 1)
        (void)fprintf(stderr, " at %zu scales", scales->u.array.len);
    if (field && *field->u.string)
        (void)fprintf(stderr, " from the field \"%s\"", field->u.string);
    (void)fprintf(stderr, ": %lld of %lld sections identified", identified, sections);
    if (sections > 0)
        (void)fprintf(stderr, " (%g%%)", percent(identified, sections));
    (void)fprintf(stderr, ", upper bound %lld, %g%% of parts proved optimal\n",
                  figure(report, "upper_bound"),
                  parts > 0 ? percent(figure(report, "parts_optimal"), parts) : 100);
}

void rl_console_summary(rl_console *console, const char *report) {
    if (console->quiet)
        return;
    rl_console_progress(console, 1);
    (void)fputs("100 - done.\n", stderr);
    console->ticks = 0;
    yajl_val tree = yajl_tree_parse(report, NULL, 0);
    if (tree)
        print_summary(tree);
    yajl_tree_free(tree);
}

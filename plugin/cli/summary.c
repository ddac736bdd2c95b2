/* Words the JSON report: labels and sections, streets, the nameless, and previous labels. */
#include "plugin/cli/summary.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <yajl/yajl_tree.h>

#include "core/base/array.h"
#include "core/options/options.h"

enum {
    NAMELESS_SHOWN = 5
};

static yajl_val member(yajl_val object, const char *key, yajl_type type) {
    const char *path[] = {key, NULL};
    return yajl_tree_get(object, path, type);
}

static long long figure(yajl_val report, const char *key) {
    yajl_val value = member(report, key, yajl_t_number);
    return value ? YAJL_GET_INTEGER(value) : 0;
}

static const char *plural(long long count) {
    return count == 1 ? "" : "s";
}

/* The percentage is rounded down, so that 100% means all. */
static void print_share(long long part, long long whole, const char *words) {
    (void)fprintf(stderr, "%lld of %lld %s", part, whole, words);
    if (whole > 0)
        (void)fprintf(stderr, " (%g%%)", floor(1000 * (double)part / (double)whole) / 10);
}

/* With these, some labels are placed first, and the bound holds only with them where they are. */
static bool is_bound_conditional(const rl_options *options) {
    static const char *const MEANS[] = {"stack", "beside", "leader", "key"};
    for (size_t i = 0; i < RL_COUNT_OF(MEANS); i++)
        if (rl_options_allow(options, "outside", MEANS[i]))
            return true;
    return rl_options_flag(options, "every-street") || rl_options_flag(options, "squares") ||
           *rl_options_get(options, "previous") || *rl_options_get(options, "ref-field");
}

static void print_labels(yajl_val report, const rl_options *options) {
    long long labels = figure(report, "labels");
    long long identified = figure(report, "identified");
    long long gap = figure(report, "upper_bound") - identified;
    yajl_val scales = member(report, "scales", yajl_t_array);
    yajl_val field = member(report, "name_field", yajl_t_string);
    (void)fprintf(stderr, "%lld label%s", labels, plural(labels));
    if (scales && scales->u.array.len > 1)
        (void)fprintf(stderr, " at %zu scales", scales->u.array.len);
    if (field && *field->u.string)
        (void)fprintf(stderr, " from the field \"%s\"", field->u.string);
    (void)fputs(": ", stderr);
    print_share(identified, figure(report, "sections"), "sections identified");
    if (is_bound_conditional(options))
        (void)fputc('\n', stderr);
    else if (gap == 0)
        (void)fputs(", which meets the upper bound\n", stderr);
    else
        (void)fprintf(stderr, ", %lld short of the upper bound\n", gap);
}

static void print_streets(yajl_val report) {
    static const char *const MEANS[][2] = {{"streets_on_road", "on the road"},
                                           {"streets_stacked", "stacked"},
                                           {"streets_beside", "beside the road"},
                                           {"streets_by_leader", "by a leader"},
                                           {"streets_by_key", "by a key number"}};
    long long named = figure(report, "streets_named");
    print_share(named, figure(report, "streets"), "streets named");
    bool all_on_road = figure(report, "streets_on_road") == named;
    const char *separator = ": ";
    for (size_t i = 0; i < RL_COUNT_OF(MEANS) && !all_on_road; i++) {
        long long count = figure(report, MEANS[i][0]);
        if (count > 0) {
            (void)fprintf(stderr, "%s%lld %s", separator, count, MEANS[i][1]);
            separator = ", ";
        }
    }
    long long shields = figure(report, "shields");
    long long squares = figure(report, "squares");
    if (shields > 0)
        (void)fprintf(stderr, "; %lld shield%s", shields, plural(shields));
    if (squares > 0)
        (void)fprintf(stderr, "; %lld square%s", squares, plural(squares));
    (void)fputc('\n', stderr);
}

static bool is_among(const char *name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(names[i], name) == 0)
            return true;
    return false;
}

/* A street is in the list once for each scale and page, and is shown once. */
static void print_nameless(yajl_val report, const rl_options *options) {
    yajl_val list = member(report, "nameless", yajl_t_array);
    const char *names[NAMELESS_SHOWN + 1];
    size_t count = 0;
    for (size_t i = 0; list && i < list->u.array.len && count < RL_COUNT_OF(names); i++) {
        yajl_val name = member(list->u.array.values[i], "name", yajl_t_string);
        if (name && !is_among(name->u.string, names, count))
            names[count++] = name->u.string;
    }
    if (count == 0)
        return;
    for (size_t i = 0; i < count && i < NAMELESS_SHOWN; i++)
        (void)fprintf(stderr, "%s%s", i == 0 ? "Not named: " : ", ", names[i]);
    if (count > NAMELESS_SHOWN)
        (void)fprintf(stderr, " and more, which %s lists",
                      *rl_options_get(options, "report") ? "the report" : "--report");
    (void)fputs(rl_options_flag(options, "every-street") ? "\n" : ". Try --every-street\n", stderr);
}

static void print_previous(yajl_val report) {
    long long kept = figure(report, "labels_kept");
    long long pins = figure(report, "pins");
    long long adrift = figure(report, "pins_adrift");
    (void)fprintf(stderr, "%lld previous label%s kept", kept, plural(kept));
    if (pins > 0)
        (void)fprintf(stderr, "; %lld pin%s", pins, plural(pins));
    if (adrift > 0)
        (void)fprintf(stderr, ", %lld without a street", adrift);
    (void)fputc('\n', stderr);
}

void rl_summary_print(const char *report, const rl_options *options) {
    yajl_val tree = yajl_tree_parse(report, NULL, 0);
    if (!tree)
        return;
    print_labels(tree, options);
    print_streets(tree);
    print_nameless(tree, options);
    if (*rl_options_get(options, "previous"))
        print_previous(tree);
    yajl_tree_free(tree);
}

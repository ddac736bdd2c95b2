/* Lays out the option table for a terminal. */
#include "plugin/cli/help.h"

#include <stdio.h>
#include <string.h>

#include "core/base/array.h"
#include "core/options/options.h"

enum {
    HELP_COLUMN = 28,
    WIDTH = 80
};

static const char INTRODUCTION[] =
    RL_USAGE "  or:  roadlabel solve [options] GRAPH.json\n"
             "\n"
             "Places the street names of a whole map. INPUT is a line layer that GDAL can\n"
             "read, and OUTPUT gets a curve for each row of text. Either may be - for standard\n"
             "input or output. For the subcommand, see roadlabel solve --help.\n";

static const char ENDING[] =
    "\n"
    "Examples:\n"
    "  roadlabel roads.gpkg labels.gpkg --every-street --preview labels.png\n"
    "  roadlabel roads.gpkg labels.shp --font-size 7 --fit all\n"
    "  roadlabel roads.gpkg scales.gpkg --scale 2500,5000,10000 --report -\n"
    "  roadlabel roads.gpkg tiles -f MVT --zooms 15-16\n"
    "  roadlabel roads.gpkg roads.gpkg --update --sections\n"
    "\n"
    "Exit status:\n"
    "  0 if done, 1 if it failed, 2 for wrong usage.\n";

/* The options by topic, from the everyday ones down. */
static const struct {
    const char *heading;
    const char *options;
} TOPICS[] = {
    {"Everyday options", "scale,every-street,font,font-size,name-field,preview,overwrite"},
    {"Names that do not fit", "fit,outside,min-font-size,language,dictionary,short-name-field"},
    {"Lettering", "class-table,class-field,class-font-sizes,class-fonts,class-capitals,"
                  "class-letter-spacings,class-beside,font-size-field,font-field,letter-spacing,"
                  "upright,ref-field,squares"},
    {"Sheets and web maps", "frame,index,grid-size,previous,zooms,steady"},
};

/* The headings of the options that no topic lists. */
static const char *const GROUPS[] = {[RL_GROUP_PLACEMENT] = "Placement",
                                     [RL_GROUP_FIELDS] = "Other fields",
                                     [RL_GROUP_INPUT] = "Input",
                                     [RL_GROUP_OUTPUT] = "Output"};

static void print_row(const char *flag, const char *help) {
    int column = printf("  %s", flag);
    if (column > HELP_COLUMN - 2) {
        putchar('\n');
        column = 0;
    }
    rl_span words = rl_span_of(help);
    rl_span word;
    while (rl_span_next(&words, ' ', &word)) {
        if (column >= HELP_COLUMN && column + 1 + (int)word.length > WIDTH) {
            putchar('\n');
            column = 0;
        }
        int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        column += printf("%*s%.*s", gap, "", (int)word.length, word.text);
    }
    putchar('\n');
}

static void print_option(const rl_option_info *info) {
    char flag[128];
    char help[512];
    const char *choices = info->type == RL_OPTION_CHOICE    ? ". One of "
                          : info->type == RL_OPTION_CHOICES ? ". Give all, or any of "
                                                            : "";
    bool has_default = *info->default_value && info->type != RL_OPTION_FLAG;
    (void)snprintf(flag, sizeof flag, "%s--%s%s%s",
                   strcmp(info->name, "format") ? "" : "-f, --of, ", info->name,
                   *info->argument ? " " : "", info->argument);
    (void)snprintf(help, sizeof help, "%s%s%s%s%s%s%s", info->help, choices, info->choices,
                   info->type == RL_OPTION_REPEATED ? ". May be repeated" : "",
                   has_default ? " (default: " : "", has_default ? info->default_value : "",
                   has_default ? ")" : "");
    print_row(flag, help);
}

static bool has_topic(const rl_option_info *info) {
    for (size_t topic = 0; topic < RL_COUNT_OF(TOPICS); topic++)
        if (rl_span_index(rl_span_of(info->name), TOPICS[topic].options) >= 0)
            return true;
    return false;
}

void rl_help_print(void) {
    (void)fputs(INTRODUCTION, stdout);
    for (size_t topic = 0; topic < RL_COUNT_OF(TOPICS); topic++) {
        printf("\n%s:\n", TOPICS[topic].heading);
        rl_span names = rl_span_of(TOPICS[topic].options);
        rl_span name;
        while (rl_span_next(&names, ',', &name))
            print_option(rl_option_named(name));
    }
    for (size_t group = 0; group < RL_COUNT_OF(GROUPS); group++) {
        printf("\n%s:\n", GROUPS[group]);
        for (size_t i = 0; rl_option_at(i); i++)
            if (rl_option_at(i)->group == group && !has_topic(rl_option_at(i)))
                print_option(rl_option_at(i));
    }
    (void)fputs("\nMessages:\n", stdout);
    print_row("-q, --quiet", "Show no progress and no summary, only warnings and errors");
    print_row("--timings", "Show the seconds of each stage and the peak memory");
    print_row("-h, --help", "Show this text");
    print_row("--version", "Show the version");
    (void)fputs(ENDING, stdout);
}

void rl_help_print_version(void) {
    printf("roadlabel %s\n", rl_version());
}

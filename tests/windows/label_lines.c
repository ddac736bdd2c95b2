/* Labels the lines on standard input with the shared library, and prints the labels.
 *
 * The input has a row for each option (name, value), an empty row, and a row for each line (name,
 * class, coordinates), with tabs between the fields. Arguments would not arrive as UTF-8. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "roadlabel.h"

enum {
    MOST_NUMBERS = 1 << 14
};

/* Widths that vary from letter to letter, without a font that the two systems might not share. */
static int measure(const char *text, double *width, void *user) {
    (void)user;
    *width = 0;
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++)
        *width += (*byte & 0xC0U) == 0x80U ? 0 : 0.4 + (*byte % 8) / 20.0;
    return 1;
}

/* Ends the field at its tab, and gives the next one. */
static char *next_field(char *field) {
    char *end = field + strcspn(field, "\t");
    if (*end)
        *end++ = '\0';
    return end;
}

static rl_status set_options(rl_options *options, rl_error *error) {
    char text[4096];
    rl_status status = RL_OK;
    while (status == RL_OK && fgets(text, sizeof text, stdin) && text[0] != '\n') {
        text[strcspn(text, "\n")] = '\0';
        const char *value = next_field(text);
        status = rl_options_set(options, text, value, error);
    }
    return status;
}

static rl_status add_lines(rl_map *map, rl_error *error) {
    static char text[32 * MOST_NUMBERS];
    static double xy[MOST_NUMBERS];
    rl_status status = RL_OK;
    for (int64_t id = 0; status == RL_OK && fgets(text, sizeof text, stdin); id++) {
        char *road_class = next_field(text);
        char *at = next_field(road_class);
        size_t count = 0;
        for (char *end = NULL; count < MOST_NUMBERS; at = end, count++) {
            xy[count] = strtod(at, &end);
            if (end == at)
                break;
        }
        const char *attributes[] = {[RL_ATTRIBUTE_NAME] = text, [RL_ATTRIBUTE_CLASS] = road_class};
        status = rl_map_add_line(map, id, xy, count / 2, attributes, RL_ATTRIBUTE_CLASS + 1, error);
    }
    return status;
}

static void print_labels(const rl_result *result) {
    const rl_label *label = NULL;
    for (size_t i = 0; (label = rl_result_label(result, i)); i++) {
        printf("%s\t%s\t%g\t%d\t", label->text, label->fit, label->font_size, label->sections);
        for (size_t k = 0; k < 2 * label->point_count; k++)
            printf(" %.17g", label->xy[k]);
        printf("\n");
    }
}

int main(void) {
    rl_error error = {"out of memory"};
    rl_options *options = rl_options_create();
    rl_map *map = NULL;
    rl_result *result = NULL;
    rl_status status = options ? set_options(options, &error) : RL_ERROR_MEMORY;
    if (status == RL_OK) {
        rl_options_set_measure(options, measure, NULL);
        status = rl_map_create(options, &map, &error);
    }
    if (status == RL_OK)
        status = add_lines(map, &error);
    if (status == RL_OK)
        status = rl_place(map, &result, &error);
    if (status == RL_OK)
        print_labels(result);
    else
        (void)fprintf(stderr, "%s\n", error.message);
    rl_result_free(result);
    rl_map_free(map);
    rl_options_free(options);
    return status == RL_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Reads bytes as options and lines, labels them, and stops at any label with a fault. */
#include <stdio.h>
#include <stdlib.h>

#include "core/base/array.h"
#include "tests/core/placement/faults.h"

enum {
    MAX_POINTS = 16,
    MAX_LINES = 40
};

typedef struct {
    const uint8_t *next, *end;
} bytes;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static unsigned take(bytes *input) {
    return input->next < input->end ? *input->next++ : 0;
}

#define CHOOSE(input, list) ((list)[take(input) % RL_COUNT_OF(list)])

static rl_options *read_options(bytes *input) {
    static const char *const SCALES[] = {"5000", "1000", "20000", "2500,10000", "1e9"};
    static const char *const SOLVERS[] = {"auto", "auto", "tree"};
    static const char *const FITS[] = {"none", "all", "shrink", "overrun"};
    static const char *const ANGLES[] = {"30", "5", "90"};
    static const char *const REPEATS[] = {"150", "0", "10"};
    rl_options *options = rl_options_create();
    rl_options_set_measure(options, half_em_each, NULL);
    rl_options_set(options, "threads", "1", NULL);
    rl_options_set(options, "sections", "yes", NULL);
    rl_options_set(options, "language", "en", NULL);
    rl_options_set(options, "scale", CHOOSE(input, SCALES), NULL);
    rl_options_set(options, "solver", CHOOSE(input, SOLVERS), NULL);
    rl_options_set(options, "fit", CHOOSE(input, FITS), NULL);
    rl_options_set(options, "max-angle", CHOOSE(input, ANGLES), NULL);
    rl_options_set(options, "repeat", CHOOSE(input, REPEATS), NULL);
    return options;
}

/* Points lie on a grid, so that lines often share them and run on top of each other. */
static void read_line(bytes *input, rl_map *map, int64_t id) {
    static const char *const NAMES[] = {NULL, "A", "Elm Way", "North Oak Street", " ", "\xFF"};
    static const char *const SIZES[] = {NULL, NULL, "5", "14", "x"};
    static const char *const LEVELS[] = {NULL, NULL, "1", "-1;2", "x"};
    static const double SPACINGS[] = {4, 4, 0.01, 1, 30};
    const char *attributes[RL_ATTRIBUTE_LEVEL + 1] = {CHOOSE(input, NAMES)};
    attributes[RL_ATTRIBUTE_FONT_SIZE] = CHOOSE(input, SIZES);
    attributes[RL_ATTRIBUTE_LEVEL] = CHOOSE(input, LEVELS);
    double spacing = CHOOSE(input, SPACINGS);
    size_t count = take(input) % MAX_POINTS;
    double xy[2 * MAX_POINTS];
    for (size_t i = 0; i < 2 * count; i++)
        xy[i] = spacing * take(input);
    rl_map_add_line(map, id, xy, count, attributes, RL_COUNT_OF(attributes), NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bytes input = {data, data + size};
    rl_options *options = read_options(&input);
    rl_map *map = NULL;
    rl_result *result = NULL;
    rl_error error;
    if (rl_map_create(options, &map, NULL) != RL_OK)
        abort();
    for (int64_t id = 0; id < MAX_LINES && input.next < input.end; id++)
        read_line(&input, map, id);
    rl_status status = rl_place(map, &result, &error);
    const char *fault = status == RL_OK ? first_fault(map, result) : error.message;
    if (fault && status != RL_ERROR_LIMIT) {
        (void)fprintf(stderr, "%s\n", fault);
        abort();
    }
    rl_result_free(result);
    rl_map_free(map);
    rl_options_free(options);
    return 0;
}

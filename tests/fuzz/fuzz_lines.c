/* Reads bytes as options, lines, squares, frames, obstacles and earlier labels. Labels the map, and
 * stops at any label with a fault. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/array.h"
#include "roadlabel_fields.h"
#include "tests/core/placement/faults.h"

enum {
    MAX_POINTS = 16,
    MAX_FEATURES = 40,
    MAX_FRAMES = 3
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

/* Each bit of two bytes sets one. */
static void read_switches(bytes *input, rl_options *options) {
    static const char *const SWITCHES[][2] = {{"every-street", "yes"},
                                              {"outside", "stack"},
                                              {"outside", "beside,key"},
                                              {"outside", "leader"},
                                              {"spacing", "25"},
                                              {"steady", "yes"},
                                              {"upright", "yes"},
                                              {"index", "index.csv"},
                                              {"class-beside", "path=0.5"},
                                              {"class-capitals", "main"},
                                              {"class-letter-spacings", "main=0.2"},
                                              {"class-font-sizes", "main=11"}};
    unsigned bits = take(input);
    bits |= take(input) << 8U;
    for (unsigned i = 0; i < RL_COUNT_OF(SWITCHES); i++)
        if (bits >> i & 1U)
            rl_options_set(options, SWITCHES[i][0], SWITCHES[i][1], NULL);
}

/* Points lie on a grid, so that lines often share them and run on top of each other. */
static size_t read_points(bytes *input, double *xy) {
    static const double SPACINGS[] = {4, 4, 0.01, 1, 30};
    double spacing = CHOOSE(input, SPACINGS);
    size_t count = take(input) % MAX_POINTS;
    for (size_t i = 0; i < 2 * count; i++)
        xy[i] = spacing * take(input);
    return count;
}

static void read_attributes(bytes *input, const char **attributes) {
    static const char *const NAMES[] = {NULL, "A",    "Elm Way",  "North Oak Street",
                                        " ",  "\xFF", "中山北路", "Rue Neuve / Nieuwstraat"};
    static const char *const SIZES[] = {NULL, NULL, "5", "14", "x"};
    static const char *const LEVELS[] = {NULL, NULL, "1", "-1;2", "x"};
    static const char *const CLASSES[] = {NULL, "main", "path"};
    static const char *const REFS[] = {NULL, NULL, NULL, "7", "B 2;7", ";"};
    attributes[RL_ATTRIBUTE_NAME] = CHOOSE(input, NAMES);
    attributes[RL_ATTRIBUTE_FONT_SIZE] = CHOOSE(input, SIZES);
    attributes[RL_ATTRIBUTE_LEVEL] = CHOOSE(input, LEVELS);
    attributes[RL_ATTRIBUTE_CLASS] = CHOOSE(input, CLASSES);
    attributes[RL_ATTRIBUTE_REF] = CHOOSE(input, REFS);
}

static void add_obstacle(rl_map *map, const double *xy) {
    unsigned char line[9 + 4 * sizeof *xy] = {1, 2, 0, 0, 0, 2}; /* as WKB, of two points */
    memcpy(line + 9, xy, 4 * sizeof *xy);
    rl_map_add_obstacle(map, line, sizeof line, NULL);
}

static void add_pin(bytes *input, rl_map *map, rl_label row) {
    static const char *const FITS[] = {"", "key", "stack", "beside,upright", "leader"};
    static const char *const KINDS[] = {"street", "street", "shield", "square"};
    row.fit = CHOOSE(input, FITS);
    row.kind = CHOOSE(input, KINDS);
    row.label_id = take(input) % 2 ? (row.label_id + 1) * 1000000 : 0; /* like no other label's */
    row.leader = take(input) % 2 ? row.xy : NULL;
    row.pinned = 1;
    rl_map_add_previous(map, &row, sizeof row, NULL);
}

/* Frames and squares are triangles, since the checker needs polygons that are valid. */
static void read_feature(bytes *input, rl_map *map, int64_t id) {
    const char *attributes[RL_ATTRIBUTE_COUNT] = {NULL};
    double xy[2 * MAX_POINTS] = {0};
    unsigned kind = take(input) % 16;
    read_attributes(input, attributes);
    size_t count = read_points(input, xy);
    if (kind == 15 && id < MAX_FRAMES)
        rl_map_add_frame(map, xy, 3, 10.0 * (double)count, NULL);
    else if (kind == 14)
        rl_map_add_square(map, id, xy, &(size_t){3}, 1, attributes, RL_ATTRIBUTE_COUNT, NULL);
    else if (kind == 13)
        add_obstacle(map, xy);
    else if (kind == 12)
        add_pin(input, map,
                (rl_label){.name = attributes[0], .xy = xy, .point_count = 2, .label_id = id});
    else
        rl_map_add_line(map, id, xy, count, attributes, RL_ATTRIBUTE_COUNT, NULL);
}

/* Gives NULL if the map is refused for its size, or the options for not going together. */
static rl_result *label(const rl_options *options, bytes input, const rl_result *previous) {
    rl_map *map = NULL;
    rl_result *result = NULL;
    rl_error error;
    if (rl_map_create(options, &map, NULL) != RL_OK)
        abort();
    for (int64_t id = 0; id < MAX_FEATURES && input.next < input.end; id++)
        read_feature(&input, map, id);
    const rl_label *row = NULL;
    for (size_t i = 0; (row = rl_result_label(previous, i)); i++)
        if (!row->pinned)
            rl_map_add_previous(map, row, sizeof *row, NULL);
    rl_status status = rl_place(map, &result, &error);
    const char *fault = status == RL_OK ? first_fault(map, result) : error.message;
    if (fault && status != RL_ERROR_LIMIT && status != RL_ERROR_ARGUMENT) {
        (void)fprintf(stderr, "%s\n", fault);
        abort();
    }
    rl_map_free(map);
    return result;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bytes input = {data, data + size};
    rl_options *options = read_options(&input);
    read_switches(&input, options);
    /* The labels of the input's first half may be the earlier ones of the whole. */
    rl_result *previous = NULL;
    if (take(&input) % 4 == 3)
        previous =
            label(options, (bytes){input.next, input.next + (input.end - input.next) / 2}, NULL);
    rl_result_free(label(options, input, previous));
    rl_result_free(previous);
    rl_options_free(options);
    return 0;
}

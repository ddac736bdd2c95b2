/* Turns the numbers of a graph file into integers, and positions and weights back.
 *
 * No sum mixes the lengths of two roads, so each road has a unit of its own: the coarsest of
 * 10^k and 10^k / 9009 that measures all its lengths, which keeps decimals and the usual fractions
 * exact. A road without such a unit is rounded to 2^-52 of its label. Its regular vertices then
 * move a little into the junction edges, so that a label that just reaches a section, or just
 * fits, still does. */
#include "plugin/cli/solve_file.h"

#include <math.h>

#include "core/base/groups.h"
#include "core/base/table.h"

#define FRACTIONS 9009.0  /* 7 * 9 * 11 * 13 */
#define MOST_UNITS 0x1p40 /* beyond that, any number would pass for a whole one */
#define MOST_WHOLE 0x1p50 /* for numbers that are whole as they stand */
#define LABEL_BITS 52
#define WEIGHT_BITS 50
#define SLACK 32

static double to_units(rl_unit unit, double number) {
    return (unit.shift ? ldexp(number, unit.shift) : number) * unit.times / unit.over;
}

static double from_units(rl_unit unit, double units) {
    return ldexp(units * unit.over / unit.times, -unit.shift);
}

/* Whether each number is a whole count of units, but for the last bits of a double. */
static bool measures(rl_unit unit, const rl_numbers *numbers) {
    for (size_t i = 0; i < numbers->count; i++) {
        double units = to_units(unit, numbers->items[i]);
        if (units < 0.5 || (units < 0x1p50 && fabs(units - rint(units)) > units * 0x1p-50))
            return false;
    }
    return true;
}

/* The coarsest unit that measures `numbers` while `size` stays a modest count of units. */
static bool find_exact_unit(const rl_numbers *numbers, double size, rl_unit *unit) {
    int top = (int)floor(log10(size));
    for (int k = top; k >= top - 12; k--) {
        double power = pow(10, k < 0 ? -k : k);
        for (int with_fractions = 0; with_fractions < 2; with_fractions++) {
            *unit = (rl_unit){(k < 0 ? power : 1) * (with_fractions ? FRACTIONS : 1),
                              k < 0 ? 1 : power, 0};
            if (to_units(*unit, size) <= MOST_UNITS && measures(*unit, numbers))
                return true;
        }
    }
    *unit = (rl_unit){1, 1, 0};
    for (size_t i = 0; i < numbers->count; i++)
        if (numbers->items[i] != floor(numbers->items[i]))
            return false;
    return size <= MOST_WHOLE;
}

static rl_unit rounding_unit(double size, int bits) {
    return (rl_unit){1, 1, bits - 1 - ilogb(size)};
}

/* An exact unit is cut into steps, so that a label can be centred between whole positions.
 * `lengths` holds the label length and the lengths of the road's edges. */
static void choose_road_unit(rl_file_road *road, const rl_numbers *lengths) {
    if (find_exact_unit(lengths, road->label_length, &road->unit)) {
        int spare_bits = LABEL_BITS - 2 - ilogb(to_units(road->unit, road->label_length));
        road->steps_in_unit = ldexp(1, spare_bits < 24 ? spare_bits : 24);
    } else {
        road->unit = rounding_unit(road->label_length, LABEL_BITS);
        road->steps_in_unit = 1;
        road->slack = SLACK;
    }
}

static rl_status choose_length_units(rl_graph_file *file, rl_arena *scratch, rl_error *error) {
    for (size_t e = 0; e < file->edges.count; e++)
        if ((size_t)file->edges.items[e].road >= file->roads.count)
            return RL_FAIL(error, RL_ERROR_INPUT, "edge %zu: there is no road %d", e,
                           file->edges.items[e].road);
    rl_groups by_road;
    RL_TRY(RL_GROUP_BY(scratch, file->edges, road, file->roads.count, &by_road));
    rl_numbers lengths = {0};
    for (size_t r = 0; r < file->roads.count; r++) {
        lengths.count = 0;
        RL_TRY(RL_PUSH(scratch, lengths, file->roads.items[r].label_length));
        for (int32_t i = by_road.start[r]; i < by_road.start[r + 1]; i++)
            RL_TRY(RL_PUSH(scratch, lengths, file->edges.items[by_road.items[i]].length));
        choose_road_unit(&file->roads.items[r], &lengths);
    }
    return RL_OK;
}

static double to_steps(const rl_file_road *road, double length) {
    return rint(to_units(road->unit, length)) * road->steps_in_unit;
}

/* Weights that no unit measures are rounded up, which keeps the upper bound true. */
static rl_status choose_weight_unit(rl_graph_file *file, rl_arena *scratch, bool *exact,
                                    rl_error *error) {
    rl_numbers weights = {0};
    double total = 0;
    for (size_t e = 0; e < file->edges.count; e++) {
        const rl_file_edge *edge = &file->edges.items[e];
        if (!edge->is_section || edge->weight == 0)
            continue;
        total += edge->weight;
        if (total > 1e308)
            return RL_FAIL(error, RL_ERROR_LIMIT, "edge %zu: the weights add up to over 1e308", e);
        RL_TRY(RL_PUSH(scratch, weights, edge->weight));
    }
    *exact = find_exact_unit(&weights, total > 0 ? total : 1, &file->weight_unit);
    if (!*exact)
        file->weight_unit = rounding_unit(total, WEIGHT_BITS);
    return RL_OK;
}

static rl_weight convert_weight(const rl_graph_file *file, const rl_file_edge *edge, bool exact) {
    if (!edge->is_section || edge->weight == 0)
        return 0;
    double units = to_units(file->weight_unit, edge->weight);
    return (rl_weight)fmax(1, exact ? rint(units) : ceil(units));
}

/* Renumbers the vertices if they are sparse, so that memory follows the number of edges. */
static rl_status number_vertices(rl_graph_file *file, rl_arena *scratch) {
    int64_t limit = 2 * (int64_t)file->edges.count;
    bool dense = true;
    for (size_t e = 0; e < file->edges.count; e++)
        dense = dense && file->edges.items[e].from < limit && file->edges.items[e].to < limit;
    rl_table vertices = {0};
    for (size_t end = 0; !dense && end < 2 * file->edges.count; end++) {
        rl_file_edge *edge = &file->edges.items[end / 2];
        int64_t *vertex = end % 2 ? &edge->to : &edge->from;
        int32_t number = 0;
        RL_TRY(rl_table_add(scratch, &vertices, vertex, sizeof *vertex, &number));
        *vertex = number;
    }
    return RL_OK;
}

/* An edge past RL_MAX_LENGTH is hundreds of labels long, and loses nothing by being cut to it. */
static rl_length convert_length(const rl_graph_file *file, const rl_file_edge *edge,
                                const bool *is_regular) {
    const rl_file_road *road = &file->roads.items[edge->road];
    double steps = to_steps(road, edge->length);
    if (steps >= (double)RL_MAX_LENGTH)
        return RL_MAX_LENGTH;
    rl_length moved = road->slack * (is_regular[edge->from] + is_regular[edge->to]);
    rl_length length = (rl_length)steps + (edge->is_section ? moved : -moved);
    return length < 1 ? 1 : length;
}

static rl_status convert(rl_graph_file *file, rl_arena *scratch, rl_error *error) {
    if (file->edges.count > RL_MAX_GRAPH_SIZE || file->roads.count > RL_MAX_GRAPH_SIZE)
        return RL_FAIL(error, RL_ERROR_LIMIT, "a graph may have %d roads, and as many edges",
                       RL_MAX_GRAPH_SIZE);
    bool exact_weights = false;
    bool *is_regular = NULL;
    RL_TRY(choose_length_units(file, scratch, error));
    RL_TRY(choose_weight_unit(file, scratch, &exact_weights, error));
    RL_TRY(number_vertices(file, scratch));
    RL_TRY(RL_ALLOC(scratch, is_regular, 2 * file->edges.count));
    for (size_t e = 0; e < file->edges.count; e++)
        if (file->edges.items[e].is_section)
            is_regular[file->edges.items[e].from] = is_regular[file->edges.items[e].to] = true;
    for (size_t r = 0; r < file->roads.count; r++) {
        const rl_file_road *road = &file->roads.items[r];
        rl_length label_length = (rl_length)to_steps(road, road->label_length);
        RL_TRY(rl_graph_add_road(&file->graph, label_length, error));
    }
    RL_TRY(RL_RESERVE(&file->graph.arena, file->graph.edges, file->edges.count));
    for (size_t e = 0; e < file->edges.count; e++) {
        const rl_file_edge *edge = &file->edges.items[e];
        rl_edge converted = {.from = (int32_t)edge->from,
                             .to = (int32_t)edge->to,
                             .road = edge->road,
                             .is_section = edge->is_section,
                             .length = convert_length(file, edge, is_regular),
                             .weight = convert_weight(file, edge, exact_weights)};
        RL_TRY(rl_graph_add_edge(&file->graph, converted, error));
    }
    return RL_OK;
}

rl_status rl_graph_file_convert(rl_graph_file *file, rl_error *error) {
    rl_arena scratch = {0};
    rl_status status = convert(file, &scratch, error);
    rl_arena_free(&scratch);
    return status;
}

double rl_graph_file_position(const rl_graph_file *file, int32_t section, rl_length position) {
    double length = file->edges.items[section].length;
    const rl_file_road *road = &file->roads.items[file->edges.items[section].road];
    rl_length steps = file->graph.edges.items[section].length;
    double start = 0;
    rl_length offset = position - road->slack;
    if (position > steps - steps / 4) {
        start = length;
        offset = position - steps + road->slack;
    } else if (steps == RL_MAX_LENGTH && position > steps / 4) {
        /* The middle of a section that was cut, or as near as a double can still place a label. */
        start = fmin(length / 2, road->label_length * 0x1p20);
        offset = position - steps / 2;
    }
    double beyond = from_units(road->unit, (double)offset / road->steps_in_unit);
    return fmin(fmax(start + beyond, 0), length);
}

double rl_graph_file_weight(const rl_graph_file *file, rl_weight weight) {
    return from_units(file->weight_unit, (double)weight);
}

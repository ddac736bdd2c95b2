/* A graph file: its numbers as written, the integer graph made of them, and the answer in the
 * file's own terms. docs/algorithm.md describes the format. */
#ifndef RL_CLI_SOLVE_FILE_H
#define RL_CLI_SOLVE_FILE_H

#include <stdio.h>

#include "core/graph/graph.h"

/* A number x of the file is x * 2^shift * times / over units. */
typedef struct rl_unit {
    double times, over;
    int shift;
} rl_unit;

typedef struct rl_file_road {
    double label_length;
    rl_unit unit;
    double steps_in_unit; /* the graph counts steps */
    rl_length slack;      /* how far its sections reach into their junction edges */
} rl_file_road;

typedef struct rl_file_edge {
    int64_t from, to;
    double length, weight;
    int32_t road;
    bool is_section;
} rl_file_edge;

/* Starts as {0}. Roads and edges have the same numbers in the file and in the graph. */
typedef struct rl_graph_file {
    rl_arena arena;
    RL_ARRAY(rl_file_road) roads;
    RL_ARRAY(rl_file_edge) edges;
    rl_unit weight_unit;
    rl_graph graph;
} rl_graph_file;

/* Reads JSON text and builds the graph. The caller frees `file` whatever the status. */
rl_status rl_graph_file_parse(const char *text, size_t size, rl_graph_file *file, rl_error *error);
rl_status rl_graph_file_read(FILE *stream, rl_graph_file *file, rl_error *error);
void rl_graph_file_free(rl_graph_file *file);

/* The last step of reading: chooses the units, and makes `graph` of `roads` and `edges`. */
rl_status rl_graph_file_convert(rl_graph_file *file, rl_error *error);

/* A position on a section, and a weight, as the file counts them. */
double rl_graph_file_position(const rl_graph_file *file, int32_t section, rl_length position);
double rl_graph_file_weight(const rl_graph_file *file, rl_weight weight);

/* Writes a labelling of the graph as JSON. */
rl_status rl_graph_file_answer(const rl_graph_file *file, const rl_labelling *labelling,
                               FILE *stream, rl_error *error);

#endif

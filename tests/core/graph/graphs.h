/* Road graphs for the tests and the benchmark of the solvers. */
#ifndef RL_TEST_GRAPH_GRAPHS_H
#define RL_TEST_GRAPH_GRAPHS_H

#include "core/graph/graph.h"

/* These abort if the graph refuses what they add. */

int32_t add_road(rl_graph *graph, rl_length label_length);

/* In place of a vertex, asks for a new one. */
#define NEW (-1)

/* Each gives its `to` vertex. */
int32_t add_section(rl_graph *graph, int32_t road, int32_t from, rl_length length,
                    rl_weight weight);
int32_t add_junction_edge(rl_graph *graph, int32_t road, int32_t from, int32_t to,
                          rl_length length);

typedef struct graph_shape {
    int sections;
    int cycles;       /* how many of the sections may close one */
    int longest;      /* label, in units; no edge is much longer */
    rl_length unit;   /* every length is a multiple of it */
    bool has_weights; /* from 0 to 4; else all are 1 */
    int spread; /* sections start at one of this many newest junctions; 1 gives high degrees */
} graph_shape;

/* Small whole lengths make exact fits common. It has edges in both directions, junction edges
 * between two junction vertices or two sections, dead ends in junctions and roads in pieces; with
 * cycles also rings, loops and parallel edges. */
rl_graph random_graph(uint64_t seed, graph_shape shape);

/* One road, with `count` sections of this length and junction edges of length 1 between them. */
rl_graph path_graph(int count, rl_length section_length, rl_length label_length);

/* A broom on which `count` chains, each better than the one below it, climb a handle that is
 * `count` labels long. The best labelling weighs broom_weight(count). */
rl_graph broom_graph(int count);
rl_weight broom_weight(int count);

#endif

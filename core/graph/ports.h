/* Where each road meets each vertex. Two edges can follow each other in a label only if they share
 * a port, so ports show each road as a graph of its own. */
#ifndef RL_GRAPH_PORTS_H
#define RL_GRAPH_PORTS_H

#include "core/graph/graph.h"

typedef struct rl_port_pair {
    int32_t from, to;
} rl_port_pair;

/* The ports of one road are numbered together. A loop gets a second port for its `to` end: no
 * label can pass its vertex twice. */
typedef struct rl_ports {
    rl_port_pair *of_edge;
    rl_indices vertices; /* of each port */
} rl_ports;

rl_status rl_ports_create(rl_arena *arena, const rl_graph *graph, rl_ports *ports);

#endif

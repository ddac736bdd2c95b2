/* Keeps the labelling it is given, and bounds it by the weight of all sections. */
#include "core/packing/cyclic.h"

rl_status rl_solve_cyclic(const rl_graph *graph, rl_solve_settings settings, rl_job *job,
                          rl_labelling *labelling) {
    (void)settings;
    labelling->upper_bound = 0;
    for (size_t e = 0; e < graph->edges.count; e++)
        if (graph->edges.items[e].is_section)
            labelling->upper_bound += graph->edges.items[e].weight;
    labelling->parts = 1;
    labelling->parts_optimal = labelling->weight == labelling->upper_bound;
    return rl_job_poll(job, 0, 1);
}

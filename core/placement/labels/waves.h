/* Lets threads change the labels of many streets at once. The streets of one wave share no zone, so
 * none sees what another does to the tally. */
#ifndef RL_LABELS_WAVES_H
#define RL_LABELS_WAVES_H

#include "core/placement/labels/plan.h"

typedef struct rl_street_labels {
    rl_placement *items; /* among the plan's at first; a step may change or replace them */
    size_t count;
    int32_t street;
    int32_t wave; /* -1 for a street that takes no part */
} rl_street_labels;

typedef struct rl_waves {
    rl_plan *plan;
    rl_street_labels *streets;
    rl_groups members;
} rl_waves;

typedef rl_status (*rl_street_step)(rl_plan *plan, rl_worker *worker, rl_street_labels *labels);

/* A street takes part if it has a label of the form `least_form` or a harsher one. */
rl_status rl_waves_create(rl_plan *plan, int least_form, rl_waves *waves);

/* Takes a step on each street. The job's stage is divided among the waves. */
rl_status rl_waves_run(rl_waves *waves, rl_street_step step);

/* Makes the streets' labels the plan's. */
rl_status rl_waves_finish(rl_waves *waves);

#endif

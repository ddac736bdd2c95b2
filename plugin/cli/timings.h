/* Sums the time of each stage, for --timings. */
#ifndef RL_CLI_TIMINGS_H
#define RL_CLI_TIMINGS_H

enum {
    RL_MAX_STAGES = 32
};

/* Starts as {0}. */
typedef struct rl_timings {
    struct {
        char name[32];
        double seconds;
    } stages[RL_MAX_STAGES];
    int count, current;
    double since; /* when the current stage was entered */
} rl_timings;

/* From now on, time counts for `stage`. */
void rl_timings_enter(rl_timings *timings, const char *stage);

/* To standard error: a line for each stage, their total and the peak memory. */
void rl_timings_print(rl_timings *timings);

#endif

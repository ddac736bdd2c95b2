/* A packing that changes one candidate at a time, with the counts that give the effect of a change
 * quickly. */
#ifndef RL_PACKING_STATE_H
#define RL_PACKING_STATE_H

#include "core/packing/instance.h"

/* The objective: more weight is better, and at equal weight less cost. */
typedef struct rl_merit {
    int64_t weight, cost;
} rl_merit;

static inline bool rl_merit_beats(rl_merit a, rl_merit b) {
    return a.weight != b.weight ? a.weight > b.weight : a.cost < b.cost;
}

typedef struct rl_coverage {
    int32_t count; /* of the chosen candidates that cover a target */
    int32_t sole;  /* the exclusive or of their numbers: with a count of 1, that candidate */
} rl_coverage;

#define RL_JOURNAL_SIZE 512

typedef struct rl_state {
    const rl_instance *instance;
    bool *chosen;
    int32_t *owners;       /* of each resource: a chosen candidate, or -1 */
    rl_coverage *covered;  /* of each target */
    int64_t *sole_weights; /* of each chosen candidate: what it alone covers */
    rl_merit merit;
    int32_t journal[RL_JOURNAL_SIZE]; /* the candidates flipped by a tentative move */
    int journal_count;
} rl_state;

/* Starts from the packing `chosen`, and changes that array from then on. */
rl_status rl_state_create(rl_arena *arena, const rl_instance *instance, bool *chosen,
                          rl_state *state);

/* Drops a chosen candidate, or chooses one whose resources are free. */
void rl_state_flip(rl_state *state, int32_t candidate);

/* Flips a candidate and notes it in the journal. False, with nothing done, if the journal is
 * full. */
bool rl_state_try_flip(rl_state *state, int32_t candidate);

/* Takes back the flips after the first `kept` of the journal. */
void rl_state_undo(rl_state *state, int kept);

/* Drops the blockers of a candidate, which are the chosen ones that it conflicts with, and chooses
 * it. The flips go into the journal; false if that is full. */
bool rl_state_try_insert(rl_state *state, int32_t candidate);

#define RL_MOST_DISPLACED 8

/* What inserting a candidate would do. */
typedef struct rl_insertion {
    rl_merit change; /* optimistic: misses targets that only rivals cover, two or more */
    int32_t rivals[RL_MOST_DISPLACED]; /* its blockers, then those that it makes needless */
    int blocker_count, rival_count;
} rl_insertion;

/* Fills `insertion`. False if the candidate has more blockers than `most_blockers`, which may be at
 * most RL_MOST_DISPLACED. */
bool rl_state_weigh(const rl_state *state, int32_t candidate, int most_blockers,
                    rl_insertion *insertion);

#endif

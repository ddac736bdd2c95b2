/* A packing that changes one candidate at a time, and knows what each change is worth. */
#ifndef RL_PACKING_STATE_H
#define RL_PACKING_STATE_H

#include "core/packing/part.h"

typedef struct rl_merit {
    int64_t weight, cost;
} rl_merit;

static inline bool rl_merit_beats(rl_merit a, rl_merit b) {
    return a.weight != b.weight ? a.weight > b.weight : a.cost < b.cost;
}

typedef struct rl_cover {
    int32_t count; /* of the chosen candidates that cover a target */
    int32_t sole;  /* the exclusive or of their numbers: with a count of 1, that candidate */
} rl_cover;

#define RL_JOURNAL_SIZE 512

typedef struct rl_state {
    const rl_part *part;
    bool *chosen;
    int32_t *owners;       /* of each resource: a chosen candidate, or -1 */
    rl_cover *covered;     /* of each target */
    int64_t *sole_weights; /* of each chosen candidate: what it alone covers */
    rl_merit merit;
    int32_t journal[RL_JOURNAL_SIZE]; /* the candidates flipped by a move on trial */
    int journal_count;
} rl_state;

/* Starts from the packing `chosen`, and changes that array from then on. */
rl_status rl_state_create(rl_arena *arena, const rl_part *part, bool *chosen, rl_state *state);

/* Drops a chosen candidate, or chooses one whose resources are free. */
void rl_state_flip(rl_state *state, int32_t candidate);

/* Flips a candidate on trial. False, with nothing done, if the journal is full. */
bool rl_state_try_flip(rl_state *state, int32_t candidate);

/* Takes back the flips after the first `kept` of the journal. */
void rl_state_undo(rl_state *state, int kept);

/* On trial, chooses a candidate and drops those in its way. False if the journal is full. */
bool rl_state_try_insert(rl_state *state, int32_t candidate);

#define RL_MOST_RIVALS 8

/* What inserting a candidate would do. */
typedef struct rl_insertion {
    rl_merit change; /* at best: it overlooks targets that only several of the rivals cover */
    int32_t rivals[RL_MOST_RIVALS]; /* first those in its way, then those it makes needless */
    int blocker_count, rival_count;
} rl_insertion;

/* False if more than `most_blockers`, at most RL_MOST_RIVALS, are in the candidate's way. */
bool rl_state_weigh(const rl_state *state, int32_t candidate, int most_blockers,
                    rl_insertion *insertion);

#endif

/* The plain graph of the tree solvers leaves room unused: it has wide junctions, and no cycles.
 * This adds the candidates that fit in, the most valuable first, and moves no label. */
#include "core/placement/labels/candidates.h"

typedef struct {
    rl_candidates *candidates;
    bool *claimed, *covered;
} filling;

/* What a candidate would add; 0 if it does not fit. */
static int64_t gain_of(const filling *f, size_t candidate) {
    const rl_candidates *c = f->candidates;
    int64_t gain = 0;
    for (int32_t i = c->claim_start.items[candidate]; i < c->claim_start.items[candidate + 1]; i++)
        if (f->claimed[c->claims.items[i]])
            return 0;
    for (int32_t i = c->cover_start.items[candidate]; i < c->cover_start.items[candidate + 1]; i++)
        if (!f->covered[c->covers.items[i]])
            gain += c->weights.items[c->covers.items[i]];
    return gain;
}

static void take(filling *f, size_t candidate) {
    rl_candidates *c = f->candidates;
    c->chosen.items[candidate] = true;
    for (int32_t i = c->claim_start.items[candidate]; i < c->claim_start.items[candidate + 1]; i++)
        f->claimed[c->claims.items[i]] = true;
    for (int32_t i = c->cover_start.items[candidate]; i < c->cover_start.items[candidate + 1]; i++)
        f->covered[c->covers.items[i]] = true;
}

rl_status rl_candidates_fill(rl_candidates *candidates) {
    filling f = {.candidates = candidates};
    RL_TRY(RL_ALLOC(candidates->arena, f.claimed, candidates->resource_count));
    RL_TRY(RL_ALLOC(candidates->arena, f.covered, candidates->targets.count));
    for (size_t i = 0; i < candidates->labels.count; i++)
        if (candidates->chosen.items[i])
            take(&f, i);
    /* Each pass takes those within a quarter of the best that the one before left. */
    for (int64_t wanted = INT64_MAX; wanted > 0;) {
        int64_t best = 0;
        for (size_t i = 0; i < candidates->labels.count; i++) {
            int64_t gain = gain_of(&f, i);
            if (gain >= wanted)
                take(&f, i);
            else if (gain > best)
                best = gain;
        }
        wanted = best - best / 4;
    }
    return RL_OK;
}

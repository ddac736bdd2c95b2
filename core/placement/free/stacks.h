/* A stack is one of a street's texts at one size, in one to three straight rows. */
#ifndef RL_FREE_STACKS_H
#define RL_FREE_STACKS_H

#include "core/placement/labels/figure.h"
#include "core/placement/roads/lexicon.h"

enum {
    RL_MAX_ROWS = 3
};

/* Lengths are in em of the road's full size. */
typedef struct rl_stack {
    const char *texts[RL_MAX_ROWS];
    double widths[RL_MAX_ROWS];
    int row_count;
    double width, height; /* of the whole */
    double size;          /* as a share of the road's */
    rl_lettering lettering;
    int fit;
    double cost;
} rl_stack;

typedef RL_ARRAY(rl_stack) rl_stacks;

/* Lists a street's stacks from the cheapest on, without those that a cheaper one is nearly as small
 * as. Text that is longer than `room` em costs more. It measures, so it is for the calling thread.
 */
rl_status rl_stacks_list(const rl_scene *scene, rl_lexicon *lexicon, const rl_street *street,
                         double font_size, int most_rows, double room, rl_stacks *stacks);

/* A text in one row, at `size` times the road's. */
rl_stack rl_stack_of(rl_text text, rl_lettering lettering, double size);

#endif

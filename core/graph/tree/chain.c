/* Rebuilds a labelling from the top down, in time linear in the size of the tree. */
#include "core/graph/tree/chain.h"

/* Where a curve from the lower vertex of `top` ends. */
static rl_tree_point end_of(rl_tree tree, int32_t top, rl_curve curve) {
    rl_length depth = curve.length;
    for (int32_t n = tree.nodes[curve.section].parent; n != top; n = tree.nodes[n].parent)
        depth -= tree.nodes[n].length;
    return (rl_tree_point){curve.section, depth};
}

/* Places the chain under a curve, the label that it stands on, the chain under that, and so on. */
static rl_status place_chains(rl_tree_task *task, const rl_chain_choice *choices, rl_curve curve) {
    for (;;) {
        int32_t origin = curve.chain / 2;
        rl_tree_point start = {origin, task->tree.nodes[origin].length};
        for (rl_tree_point head = start; head.node != curve.section;) {
            rl_tree_point tail = rl_tree_tail_above(task, head);
            if (tail.node < 0)
                return RL_FAIL(task->error, RL_ERROR_INTERNAL, "a chain of labels breaks off");
            RL_TRY(rl_tree_place_label(task, head, tail));
            head = tail;
        }
        if (curve.chain == rl_chain_from(origin, false))
            return RL_OK;
        curve = choices[origin].vertical.below;
        RL_TRY(rl_tree_place_label(task, end_of(task->tree, origin, curve), start));
    }
}

static rl_status place_vertical(rl_tree_task *task, const rl_chain_choice *choices, int32_t n) {
    const rl_node *node = &task->tree.nodes[n];
    rl_curve curve = choices[n].vertical.best;
    if (curve.length == 0) {
        bool holds_label = node->weight > 0 && node->length >= node->label_length;
        return holds_label ? rl_tree_place_alone(task, n) : RL_OK;
    }
    rl_tree_point tail = {n, node->length - (node->label_length - curve.length)};
    RL_TRY(rl_tree_place_label(task, end_of(task->tree, n, curve), tail));
    return place_chains(task, choices, curve);
}

static rl_status place_horizontal(rl_tree_task *task, const rl_chain_choice *choices, int32_t n) {
    const rl_curve *halves = choices[n].halves;
    if (halves[0].length == 0)
        return RL_OK;
    RL_TRY(rl_tree_place_label(task, end_of(task->tree, n, halves[0]),
                               end_of(task->tree, n, halves[1])));
    RL_TRY(place_chains(task, choices, halves[0]));
    return place_chains(task, choices, halves[1]);
}

rl_status rl_chains_rebuild(rl_tree_task *task, const rl_chain_choice *choices) {
    for (int32_t n = 0; n < task->tree.count; n++) {
        bool is_section = task->tree.nodes[n].is_section;
        if (is_section && !task->covered[n])
            RL_TRY(place_vertical(task, choices, n));
        else if (!is_section && !task->passed[n])
            RL_TRY(place_horizontal(task, choices, n));
    }
    return RL_OK;
}

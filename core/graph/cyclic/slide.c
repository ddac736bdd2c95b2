/* A label has two ends, and a section holds at most two ends. So the labels form open sequences and
 * closed rings. A sequence fits if it fits with every label pushed back as far as it goes. */
#include "core/graph/cyclic/slide.h"

typedef struct slider {
    rl_arena *scratch;
    const rl_crossings *crossings;
    rl_positions *labels;
    rl_checkpoints *checkpoints;
    int32_t *gate_ends; /* of each gate: 2i + e for end e of label i, plus 1; else 0 */
    bool *placed, *lost;
    rl_indices sequence; /* the end of each label that is behind */
} slider;

static const rl_crossing *crossing_of(const slider *slide, int32_t end) {
    return &slide->crossings->list.items[slide->labels->items[end / 2].crossing];
}

static int32_t gate_of(const slider *slide, int32_t end) {
    return crossing_of(slide, end)->gates[end % 2];
}

static rl_length *reach_of(const slider *slide, int32_t end) {
    return &slide->labels->items[end / 2].reach[end % 2];
}

/* The end of a label that shares a section with this one, or -1. */
static int32_t facing(const slider *slide, int32_t end) {
    return slide->gate_ends[rl_gate_opposite(slide->crossings->graph, gate_of(slide, end))] - 1;
}

/* What the label at `end` leaves of its section. */
static rl_length room_left(const slider *slide, int32_t end) {
    return rl_gate_section(slide->crossings->graph, gate_of(slide, end))->length -
           *reach_of(slide, end);
}

/* Moves a label back into `room`. False if it does not fit. */
static bool push_back(slider *slide, int32_t behind, rl_length room) {
    const rl_graph *graph = slide->crossings->graph;
    const rl_crossing *crossing = crossing_of(slide, behind);
    if (room < rl_crossing_least_reach(graph, crossing, behind % 2))
        return false;
    rl_length most = crossing->rest - rl_crossing_least_reach(graph, crossing, !(behind % 2));
    *reach_of(slide, behind) = room < most ? room : most;
    *reach_of(slide, rl_other_of_pair(behind)) = crossing->rest - *reach_of(slide, behind);
    return true;
}

/* Pushes back each label of the sequence from `first` on. The tips of a tight chain of labels
 * become checkpoints only if the chain ends in a label that does not fit. */
static rl_status fit_sequence(slider *slide, size_t first) {
    rl_length room = RL_MAX_LENGTH;
    size_t kept = slide->checkpoints->list.count;
    for (size_t i = first; i < slide->sequence.count; i++) {
        int32_t behind = slide->sequence.items[i];
        if (push_back(slide, behind, room)) {
            if (*reach_of(slide, behind) < room)
                slide->checkpoints->list.count = kept;
            RL_TRY(rl_checkpoints_add(slide->checkpoints, gate_of(slide, rl_other_of_pair(behind)),
                                      *reach_of(slide, rl_other_of_pair(behind))));
            room = room_left(slide, rl_other_of_pair(behind));
        } else {
            slide->lost[behind / 2] = true;
            kept = slide->checkpoints->list.count;
            room = RL_MAX_LENGTH;
        }
    }
    slide->checkpoints->list.count = kept;
    return RL_OK;
}

/* Pushes the labels back twice round the ring. If the first must still move then, no number of laps
 * would do: the ring is recorded as forbidden, and loses that label. */
static rl_status fit_ring(slider *slide) {
    rl_checkpoints *checkpoints = slide->checkpoints;
    rl_length room = RL_MAX_LENGTH;
    bool fits = true;
    for (size_t i = 0; i < 2 * slide->sequence.count && fits; i++) {
        int32_t behind = slide->sequence.items[i % slide->sequence.count];
        fits = push_back(slide, behind, room);
        room = room_left(slide, rl_other_of_pair(behind));
    }
    if (fits && *reach_of(slide, slide->sequence.items[0]) <= room)
        return RL_OK;
    int32_t ring = checkpoints->rings.count > 0 ? RL_LAST(checkpoints->rings).ring + 1 : 0;
    for (size_t i = 0; i < slide->sequence.count; i++) {
        int32_t crossing = slide->labels->items[slide->sequence.items[i] / 2].crossing;
        RL_TRY(RL_PUSH(checkpoints->arena, checkpoints->rings, (rl_ring_member){ring, crossing}));
    }
    slide->lost[slide->sequence.items[0] / 2] = true;
    return fit_sequence(slide, 1);
}

static rl_status fit_from(slider *slide, int32_t first, bool is_ring) {
    bool overlaps = false;
    slide->sequence.count = 0;
    for (int32_t end = first; end >= 0 && !slide->placed[end / 2];
         end = facing(slide, rl_other_of_pair(end))) {
        slide->placed[end / 2] = true;
        RL_TRY(RL_PUSH(slide->scratch, slide->sequence, end));
        int32_t other = facing(slide, end);
        overlaps |= other >= 0 && *reach_of(slide, end) > room_left(slide, other);
    }
    if (!overlaps)
        return RL_OK;
    return is_ring ? fit_ring(slide) : fit_sequence(slide, 0);
}

static rl_status slide_all(rl_arena *arena, slider *slide, rl_positions *dropped) {
    rl_positions *labels = slide->labels;
    int32_t end_count = 2 * (int32_t)labels->count;
    RL_TRY(RL_ALLOC(slide->scratch, slide->gate_ends, slide->crossings->graph->vertex_count));
    RL_TRY(RL_ALLOC(slide->scratch, slide->placed, labels->count));
    RL_TRY(RL_ALLOC(slide->scratch, slide->lost, labels->count));
    for (int32_t end = 0; end < end_count; end++)
        slide->gate_ends[gate_of(slide, end)] = end + 1;
    for (int32_t end = 0; end < end_count; end++)
        if (facing(slide, end) < 0)
            RL_TRY(fit_from(slide, end, false));
    for (int32_t end = 0; end < end_count; end += 2)
        if (!slide->placed[end / 2])
            RL_TRY(fit_from(slide, end, true));
    size_t kept = 0;
    for (size_t i = 0; i < labels->count; i++) {
        if (slide->lost[i])
            RL_TRY(RL_PUSH(arena, *dropped, labels->items[i]));
        else
            labels->items[kept++] = labels->items[i];
    }
    labels->count = kept;
    return RL_OK;
}

rl_status rl_slide_apart(rl_arena *arena, const rl_crossings *crossings, rl_positions *labels,
                         rl_positions *dropped, rl_checkpoints *checkpoints) {
    rl_arena scratch = {0};
    slider slide = {
        .scratch = &scratch, .crossings = crossings, .labels = labels, .checkpoints = checkpoints};
    rl_status status = slide_all(arena, &slide, dropped);
    rl_arena_free(&scratch);
    return status;
}

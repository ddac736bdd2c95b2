/* Decides how a street goes on at the ends of its sections: through junctions by the straightest
 * way, and across small gaps such as a roundabout's. */
#include "core/placement/tracks/layout.h"

/* In em. */
#define HEADING_REACH 1.5 /* the direction at an end is taken over this much of the section */
#define LONGEST_GAP 4.0
#define SLIGHT_GAP 0.3 /* is crossed even if nothing explains it */
#define JOG 0.8        /* a gap up to this long may be sideways */

#define SLIGHT_TURN (25 * RL_DEGREE)
#define MAX_GAP_TURN (40 * RL_DEGREE)

typedef struct {
    rl_point point;
    rl_point outward;
    int32_t node, number;
} section_end;

typedef struct {
    double badness;
    int32_t a, b;
} match;

typedef RL_ARRAY(match) match_list;

typedef struct {
    rl_layout *layout;
    section_end *ends; /* sorted by node */
    size_t count;
    match_list at_nodes, across_gaps;
} pairing;

static int by_node(const void *first, const void *second) {
    const section_end *a = first;
    const section_end *b = second;
    return a->node != b->node ? RL_ORDER(a->node, b->node) : RL_ORDER(a->number, b->number);
}

static int by_badness(const void *first, const void *second) {
    const match *a = first;
    const match *b = second;
    if (a->badness != b->badness)
        return RL_ORDER(a->badness, b->badness);
    return a->a != b->a ? RL_ORDER(a->a, b->a) : RL_ORDER(a->b, b->b);
}

static double em_at(const rl_layout *layout, int32_t end) {
    return rl_line_em(layout->scene, rl_section_line(layout, end / 2));
}

static section_end describe(const rl_layout *layout, int32_t number) {
    rl_path path = rl_layout_path(layout, number / 2);
    double length = rl_path_extent(path).to;
    double reach = rl_min(HEADING_REACH * em_at(layout, number), length / 2);
    rl_point point = path.stations[number % 2 ? path.count - 1 : 0].point;
    rl_point inside = rl_path_point_at(path, number % 2 ? length - reach : reach);
    return (section_end){point, rl_direction(inside, point),
                         layout->sections[number / 2].nodes[number % 2], number};
}

/* The cosine of the turn from one end into the other. */
static double straightness(const section_end *a, const section_end *b) {
    return -rl_dot(a->outward, b->outward);
}

/* Pairs the ends that are still free, in the order of the matches, up to a badness. */
static void take_matches(rl_layout *layout, const match_list *matches, double worst) {
    for (size_t i = 0; i < matches->count && matches->items[i].badness <= worst; i++) {
        match m = matches->items[i];
        if (layout->partner[m.a] < 0 && layout->partner[m.b] < 0) {
            layout->partner[m.a] = m.b;
            layout->partner[m.b] = m.a;
        }
    }
}

/* Each end keeps its best match as its branch. */
static void note_branches(rl_layout *layout, const match_list *matches) {
    for (size_t i = matches->count; i-- > 0;) {
        layout->branch[matches->items[i].a] = matches->items[i].b;
        layout->branch[matches->items[i].b] = matches->items[i].a;
    }
}

/* Two ends alone always pair: if they make a corner, the stroke is cut there later. */
static rl_status match_at_node(pairing *p, const section_end *ends, size_t count) {
    double least = cos(p->layout->scene->settings.max_corner);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = i + 1; k < count; k++) {
            double cosine = count == 2 ? 1 : straightness(&ends[i], &ends[k]);
            if (cosine >= least)
                RL_TRY(RL_PUSH(p->layout->arena, p->at_nodes,
                               (match){-cosine, ends[i].number, ends[k].number}));
        }
    }
    return RL_OK;
}

/* Whether another line leads on from the end, so that the gap is a junction and not a break. */
static rl_status is_attached(rl_layout *layout, const section_end *end, bool *attached) {
    const rl_network *network = layout->tracks->network;
    rl_interval span = layout->sections[end->number / 2].span;
    double length = rl_path_extent(rl_layout_path(layout, end->number / 2)).to;
    double reach = 0.1 * em_at(layout, end->number);
    *attached = end->number % 2 ? span.to < length : span.from > 0;
    RL_TRY(rl_scene_search(layout->scene, layout->worker, &network->segment_index,
                           rl_box_around(end->point, end->point, reach)));
    for (size_t i = 0; i < layout->worker->hits.count; i++) {
        const rl_segment *segment = &network->segments.items[layout->worker->hits.items[i]];
        const rl_point *ends = rl_segment_ends(layout->scene->map, segment);
        if (segment->street != layout->number &&
            rl_distance_to_segment(ends[0], ends[1], end->point) <= reach)
            *attached = true;
    }
    return RL_OK;
}

static rl_status consider_gap(pairing *p, const section_end *a, const section_end *b) {
    rl_layout *layout = p->layout;
    double em = em_at(layout, a->number);
    double gap = rl_distance(a->point, b->point) / em;
    rl_point across = rl_direction(a->point, b->point);
    double least = cos(MAX_GAP_TURN);
    double facing = rl_min(rl_dot(a->outward, across), -rl_dot(b->outward, across));
    if (a->node == b->node || gap > LONGEST_GAP || straightness(a, b) < least ||
        (gap > SLIGHT_GAP && facing < (gap > JOG ? least : -0.3)))
        return RL_OK;
    bool passable = true;
    if (gap > SLIGHT_GAP) {
        RL_TRY(is_attached(layout, a, &passable));
        if (passable)
            RL_TRY(is_attached(layout, b, &passable));
        if (passable)
            RL_TRY(
                rl_layout_is_on_road(layout, rl_between(a->point, b->point, 0.5), em, &passable));
    }
    if (!passable)
        return RL_OK;
    return RL_PUSH(layout->arena, p->across_gaps,
                   (match){gap * (2 - facing) - straightness(a, b), a->number, b->number});
}

static rl_box end_box(const void *ends, size_t item) {
    rl_point point = ((const section_end *)ends)[item].point;
    return rl_box_around(point, point, 0);
}

static rl_status match_across_gaps(pairing *p) {
    rl_layout *layout = p->layout;
    size_t count = 0;
    for (size_t i = 0; i < p->count; i++)
        if (layout->partner[p->ends[i].number] < 0)
            p->ends[count++] = p->ends[i];
    rl_index index;
    rl_indices near = {0};
    RL_TRY(rl_index_build(layout->arena, p->ends, count, end_box, &index));
    for (size_t i = 0; i < count; i++) {
        const section_end *end = &p->ends[i];
        double reach = LONGEST_GAP * em_at(layout, end->number);
        RL_TRY(rl_index_search(&index, rl_box_around(end->point, end->point, reach), layout->arena,
                               &near));
        RL_TRY(rl_scene_spend(layout->scene, layout->worker, near.count / 16 * 64));
        for (size_t k = 0; k < near.count; k++)
            if ((size_t)near.items[k] > i)
                RL_TRY(consider_gap(p, end, &p->ends[near.items[k]]));
    }
    return RL_OK;
}

rl_status rl_layout_pair_ends(rl_layout *layout, int32_t *sets) {
    pairing p = {.layout = layout, .count = 2 * (size_t)layout->section_count};
    RL_TRY(RL_ALLOC(layout->arena, p.ends, p.count));
    RL_TRY(RL_ALLOC(layout->arena, layout->partner, p.count));
    RL_TRY(RL_ALLOC(layout->arena, layout->branch, p.count));
    for (size_t i = 0; i < p.count; i++) {
        p.ends[i] = describe(layout, (int32_t)i);
        layout->partner[i] = layout->branch[i] = -1;
    }
    rl_sort(p.ends, p.count, sizeof *p.ends, by_node);
    for (size_t first = 0, end = 0; first < p.count; first = end) {
        for (; end < p.count && p.ends[end].node == p.ends[first].node; end++)
            rl_sets_join(sets, p.ends[first].number / 2, p.ends[end].number / 2);
        RL_TRY(match_at_node(&p, p.ends + first, end - first));
    }
    /* Straight across a small roundabout is better than turning into it. */
    RL_SORT(p.at_nodes, by_badness);
    take_matches(layout, &p.at_nodes, -cos(SLIGHT_TURN));
    if (layout->section_count > 1)
        RL_TRY(match_across_gaps(&p));
    layout->has_gaps = p.across_gaps.count > 0;
    RL_SORT(p.across_gaps, by_badness);
    take_matches(layout, &p.across_gaps, INFINITY);
    take_matches(layout, &p.at_nodes, INFINITY);
    note_branches(layout, &p.at_nodes);
    return RL_OK;
}

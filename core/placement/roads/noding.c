/* Turns the named segments into links between shared nodes, and closes hairline gaps. */
#include "core/placement/roads/noding.h"

#include "core/placement/roads/meetings.h"

/* The nearest thing that a loose end misses by a hair. */
typedef struct {
    double distance;
    int32_t segment; /* -1 if there is none */
    double share;
} near_miss;

typedef struct {
    rl_scene *scene;
    rl_arena *arena;
    const rl_network *network;
    rl_noded *noded;
    rl_table numbers;      /* of the nodes, by their coordinates */
    int32_t (*ends)[2];    /* the nodes of each named segment */
    rl_meetings *meetings; /* of each batch of segments */
    rl_splits splits;      /* of all segments */
    int32_t *same;         /* disjoint sets of the nodes that count as one */
} noding;

static rl_status node_at(noding *n, rl_point point, int32_t *node) {
    RL_TRY(rl_table_add(n->arena, &n->numbers, &point, sizeof point, node));
    return (size_t)*node < n->noded->nodes.count ? RL_OK
                                                 : RL_PUSH(n->arena, n->noded->nodes, point);
}

static rl_status number_ends(noding *n) {
    const rl_segment *segments = n->network->segments.items;
    RL_TRY(RL_ALLOC(n->arena, n->ends, n->network->named_segment_count));
    for (size_t i = 0; i < n->network->named_segment_count; i++) {
        const rl_point *ends = rl_segment_ends(n->scene->map, &segments[i]);
        if (i > 0 && segments[i].line == segments[i - 1].line)
            n->ends[i][0] = n->ends[i - 1][1];
        else
            RL_TRY(node_at(n, ends[0], &n->ends[i][0]));
        RL_TRY(node_at(n, ends[1], &n->ends[i][1]));
    }
    return RL_OK;
}

/* The first task numbers the ends, which no other needs. The rest take a batch each. */
static rl_status number_or_meet(void *data, size_t task, rl_worker *worker) {
    noding *n = data;
    if (task == 0)
        return number_ends(n);
    size_t batch = task - 1;
    for (size_t i = batch * RL_BATCH; i < rl_batch_end(batch, n->network->named_segment_count); i++)
        RL_TRY(rl_meetings_find(n->scene, worker, n->network, (int32_t)i, &n->meetings[batch]));
    return RL_OK;
}

static rl_status collect_meetings(noding *n, rl_network *network) {
    size_t batches = rl_batch_count(network->named_segment_count);
    RL_TRY(RL_ALLOC(n->arena, n->meetings, batches));
    RL_TRY(rl_scene_run(n->scene, 1 + batches, number_or_meet, n));
    for (size_t batch = 0; batch < batches; batch++) {
        const rl_meetings *found = &n->meetings[batch];
        for (size_t i = 0; i < found->splits.count; i++) {
            rl_split split = found->splits.items[i];
            RL_TRY(node_at(n, split.point, &split.node));
            RL_TRY(RL_PUSH(n->arena, n->splits, split));
        }
        for (size_t i = 0; i < found->underpasses.count; i++)
            RL_TRY(RL_PUSH(&n->scene->workers->kept, network->underpasses,
                           found->underpasses.items[i]));
    }
    return RL_OK;
}

static rl_status find_near_miss(noding *n, const rl_segment *own, rl_point end, near_miss *best) {
    const rl_map *map = n->scene->map;
    rl_worker *worker = n->scene->workers;
    *best = (near_miss){rl_hairline(n->scene, &map->lines.items[own->line]), -1, 0};
    RL_TRY(rl_scene_search(n->scene, worker, &n->network->segment_index,
                           rl_box_around(end, end, best->distance)));
    for (size_t i = 0; i < worker->hits.count; i++) {
        int32_t hit = worker->hits.items[i];
        const rl_segment *other = &n->network->segments.items[hit];
        if (other->street == RL_UNNAMED || other->line == own->line)
            continue;
        const rl_point *ends = rl_segment_ends(map, other);
        double share = rl_nearest_share(ends[0], ends[1], end);
        double distance = rl_distance(rl_between(ends[0], ends[1], share), end);
        if (distance < best->distance || (distance == best->distance && hit < best->segment))
            *best = (near_miss){distance, hit, share};
    }
    return RL_OK;
}

/* Attaches a loose end to the line that it misses by a hair: to its node if one is that near. */
static rl_status attach(noding *n, size_t segment, int end) {
    const rl_map *map = n->scene->map;
    const rl_segment *own = &n->network->segments.items[segment];
    rl_point point = rl_segment_ends(map, own)[end];
    near_miss miss;
    RL_TRY(find_near_miss(n, own, point, &miss));
    if (miss.segment < 0)
        return RL_OK;
    int nearer = miss.share > 0.5;
    rl_point corner = rl_segment_ends(map, &n->network->segments.items[miss.segment])[nearer];
    if (rl_distance(corner, point) > rl_hairline(n->scene, &map->lines.items[own->line]))
        return RL_PUSH(n->arena, n->splits,
                       (rl_split){point, miss.share, miss.segment, n->ends[segment][end]});
    rl_sets_join(n->same, n->ends[segment][end], n->ends[miss.segment][nearer]);
    return RL_OK;
}

/* An end is loose if no other segment meets it, or only copies of its own. */
static rl_status attach_loose_ends(noding *n) {
    enum {
        NONE = 0,
        SEVERAL = -1
    };
    int32_t *neighbours = NULL; /* the only one of each node, plus 1 */
    RL_TRY(RL_ALLOC(n->arena, neighbours, n->noded->nodes.count));
    RL_TRY(rl_sets_create(n->arena, n->noded->nodes.count, &n->same));
    for (size_t i = 0; i < n->splits.count; i++)
        neighbours[n->splits.items[i].node] = SEVERAL;
    for (size_t i = 0; i < 2 * n->network->named_segment_count; i++) {
        int32_t *known = &neighbours[n->ends[i / 2][i % 2]];
        int32_t other = n->ends[i / 2][1 - i % 2] + 1;
        *known = *known == NONE || *known == other ? other : SEVERAL;
    }
    for (size_t i = 0; i < 2 * n->network->named_segment_count; i++)
        if (neighbours[n->ends[i / 2][i % 2]] != SEVERAL)
            RL_TRY(attach(n, i / 2, (int)(i % 2)));
    return RL_OK;
}

static rl_status link_to(noding *n, rl_link *link, int32_t node) {
    link->nodes[0] = link->nodes[1];
    link->nodes[1] = rl_sets_find(n->same, node);
    return link->nodes[0] == link->nodes[1] ? RL_OK : RL_PUSH(n->arena, n->noded->links, *link);
}

static rl_status make_links(noding *n) {
    RL_SORT(n->splits, rl_split_order);
    RL_TRY(
        RL_RESERVE(n->arena, n->noded->links, n->network->named_segment_count + n->splits.count));
    size_t split = 0;
    for (size_t i = 0; i < n->network->named_segment_count; i++) {
        const rl_segment *segment = &n->network->segments.items[i];
        rl_link link = {{0, rl_sets_find(n->same, n->ends[i][0])}, segment->line, segment->street};
        for (; split < n->splits.count && (size_t)n->splits.items[split].segment == i; split++)
            RL_TRY(link_to(n, &link, n->splits.items[split].node));
        RL_TRY(link_to(n, &link, n->ends[i][1]));
    }
    return RL_OK;
}

rl_status rl_node_segments(rl_scene *scene, rl_arena *scratch, rl_network *network,
                           rl_noded *noded) {
    noding n = {.scene = scene, .arena = scratch, .network = network, .noded = noded};
    RL_TRY(collect_meetings(&n, network));
    RL_TRY(attach_loose_ends(&n));
    return make_links(&n);
}

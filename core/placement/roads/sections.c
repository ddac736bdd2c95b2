/* Finds the junctions among the nodes, and chains the links between them into sections. */
#include "core/placement/roads/sections.h"

enum {
    NO_END = -1
};

/* A link's ends are numbered 2 * link and 2 * link + 1. */
typedef struct {
    const rl_scene *scene;
    rl_noded *noded;
    rl_network *network;
    rl_groups ends_at; /* each node */
    bool *is_copy, *is_used, *is_junction;
    int32_t *onward; /* the end that goes on from each end in the same section, or NO_END */
} chaining;

static const rl_link *link_of(const chaining *c, int32_t end) {
    return &c->noded->links.items[end / 2];
}

static int32_t node_of(const chaining *c, int32_t end) {
    return link_of(c, end)->nodes[end % 2];
}

/* A street that has two links between the same nodes was stored twice there. */
static void mark_copies(chaining *c, const int32_t *ends, int32_t count) {
    for (int32_t i = 1; i < count; i++)
        for (int32_t k = i - 1;
             k >= 0 && link_of(c, ends[k])->street == link_of(c, ends[i])->street; k--)
            if (node_of(c, rl_other_of_pair(ends[k])) == node_of(c, rl_other_of_pair(ends[i])))
                c->is_copy[ends[i] / 2] = true;
}

/* A node is a junction if it has three neighbours, or two and a street that ends there. One line
 * stored under two names therefore has no junctions along it. */
static bool is_junction(const chaining *c, const int32_t *ends, int32_t count) {
    int32_t neighbours[2] = {-1, -1};
    int32_t unpaired_street = -1;
    bool street_ends = false;
    for (int32_t i = 0; i < count; i++) {
        if (c->is_copy[ends[i] / 2])
            continue;
        int32_t neighbour = node_of(c, rl_other_of_pair(ends[i]));
        int slot = neighbours[0] >= 0 && neighbours[0] != neighbour;
        if (neighbours[slot] >= 0 && neighbours[slot] != neighbour)
            return true;
        neighbours[slot] = neighbour;
        int32_t street = link_of(c, ends[i])->street;
        street_ends |= unpaired_street >= 0 && unpaired_street != street;
        unpaired_street = unpaired_street == street ? -1 : street;
    }
    return neighbours[1] >= 0 && (street_ends || unpaired_street >= 0);
}

static void connect(chaining *c, int32_t node) {
    const int32_t *ends = c->ends_at.items + c->ends_at.start[node];
    int32_t count = c->ends_at.start[node + 1] - c->ends_at.start[node];
    mark_copies(c, ends, count);
    c->is_junction[node] = is_junction(c, ends, count);
    int32_t before = NO_END;
    for (int32_t i = 0; i < count; i++) {
        c->onward[ends[i]] = NO_END;
        if (c->is_junction[node] || c->is_copy[ends[i] / 2])
            continue;
        if (before != NO_END && link_of(c, before)->street == link_of(c, ends[i])->street) {
            c->onward[before] = ends[i];
            c->onward[ends[i]] = before;
        }
        before = ends[i];
    }
}

static void measure_section(const chaining *c, rl_road_section *section) {
    rl_path path = rl_section_path(c->network, section);
    double length = rl_path_extent(path).to;
    int32_t middle = section->first_station + rl_path_segment_at(path, length / 2) + 1;
    section->line = c->network->station_lines.items[middle];
    double em = rl_line_em(c->scene, &c->scene->map->lines.items[section->line]);
    section->span.from = c->is_junction[section->nodes[0]] * RL_JUNCTION_RADIUS * em;
    section->span.to = length - c->is_junction[section->nodes[1]] * RL_JUNCTION_RADIUS * em;
    section->counts = section->span.to - section->span.from >= RL_SHORTEST_SECTION * em;
}

static rl_status add_station(chaining *c, int32_t end, bool first) {
    rl_arena *arena = &c->scene->workers->kept;
    rl_stations *stations = &c->network->stations;
    rl_station station = {c->noded->nodes.items[node_of(c, end)], 0};
    if (!first)
        station.along =
            RL_LAST(*stations).along + rl_distance(RL_LAST(*stations).point, station.point);
    RL_TRY(RL_PUSH(arena, *stations, station));
    return RL_PUSH(arena, c->network->station_lines, link_of(c, end)->line);
}

/* Makes the section that holds `link`. A ring without a junction starts anywhere. */
static rl_status add_section(chaining *c, int32_t link) {
    int32_t end = 2 * link;
    while (c->onward[end] != NO_END && c->onward[end] / 2 != link)
        end = rl_other_of_pair(c->onward[end]);
    rl_road_section section = {.first_station = (int32_t)c->network->stations.count,
                               .street = link_of(c, end)->street,
                               .nodes = {node_of(c, end)}};
    RL_TRY(add_station(c, end, true));
    for (; end != NO_END && !c->is_used[end / 2]; end = c->onward[rl_other_of_pair(end)]) {
        c->is_used[end / 2] = true;
        section.nodes[1] = node_of(c, rl_other_of_pair(end));
        RL_TRY(add_station(c, rl_other_of_pair(end), false));
    }
    section.station_count = (int32_t)c->network->stations.count - section.first_station;
    measure_section(c, &section);
    c->network->street_start[section.street + 1]++;
    return RL_PUSH(&c->scene->workers->kept, c->network->sections, section);
}

rl_status rl_find_sections(rl_scene *scene, rl_arena *scratch, rl_noded *noded,
                           rl_network *network) {
    chaining c = {.scene = scene, .noded = noded, .network = network};
    size_t link_count = noded->links.count;
    RL_TRY(RL_ALLOC(scratch, c.onward, 2 * link_count));
    RL_TRY(RL_ALLOC(scratch, c.is_copy, link_count));
    RL_TRY(RL_ALLOC(scratch, c.is_used, link_count));
    RL_TRY(RL_ALLOC(scratch, c.is_junction, noded->nodes.count));
    RL_TRY(RL_ALLOC(&scene->workers->kept, network->street_start, network->streets.count + 1));
    for (size_t end = 0; end < 2 * link_count; end++)
        c.onward[end] = node_of(&c, (int32_t)end); /* lent to the grouping as its keys */
    RL_TRY(rl_groups_create(scratch, c.onward, sizeof *c.onward, 2 * link_count,
                            (int32_t)noded->nodes.count, &c.ends_at));
    for (int32_t node = 0; node < c.ends_at.count; node++)
        connect(&c, node);
    for (size_t link = 0; link < link_count; link++)
        if (!c.is_copy[link] && !c.is_used[link])
            RL_TRY(add_section(&c, (int32_t)link));
    for (size_t street = 0; street < network->streets.count; street++)
        network->street_start[street + 1] += network->street_start[street];
    return RL_OK;
}

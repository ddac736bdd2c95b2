/* Follows the paired sections into chains, and cuts each chain into strokes at its corners and
 * where its lettering changes. */
#include "core/placement/tracks/layout.h"

/* In em. */
#define CORNER_REACH 1.5   /* a corner is measured between chords this long */
#define LONGEST_STROKE 1e5 /* bounds the memory for its samples */

/* A projection's scale may drift by this share along one stroke. */
#define UNIT_DRIFT 0.01

typedef struct {
    rl_layout *layout;
    rl_stations stations;
    rl_indices lines; /* the one that leads to each station */
    bool road_ends[2];
} chain;

static const rl_line *line_to(const chain *c, int32_t station) {
    return &c->layout->scene->map->lines.items[c->lines.items[station]];
}

static double name_length(const rl_layout *layout, const rl_line *line) {
    return layout->street->texts[0].width * rl_line_em(layout->scene, line);
}

/* Appends a section from the end `entry` on, and stops once the chain is `limit` long. */
static rl_status append(chain *c, int32_t entry, double limit) {
    rl_layout *layout = c->layout;
    const rl_network *network = layout->tracks->network;
    const rl_road_section *section = &layout->sections[entry / 2];
    for (int32_t i = 0; i < section->station_count; i++) {
        int32_t station = section->first_station + (entry % 2 ? section->station_count - 1 - i : i);
        rl_point point = network->stations.items[station].point;
        if (c->stations.count > 0) {
            rl_station last = RL_LAST(c->stations);
            if (last.along >= limit)
                break;
            double share = (limit - last.along) / rl_distance(last.point, point);
            point = share < 1 ? rl_between(last.point, point, share) : point;
        }
        RL_TRY(rl_stations_add(layout->arena, &c->stations, point));
        if (c->lines.count < c->stations.count)
            RL_TRY(RL_PUSH(layout->arena, c->lines,
                           network->station_lines.items[station + (entry % 2 && i > 0)]));
    }
    return RL_OK;
}

/* Lets the chain run on from its last end by the length of a label: into the branch of a fork, or
 * round its own ring. A label can then pass there too. */
static rl_status run_on(chain *c, int32_t end, bool *road_ends) {
    const rl_layout *layout = c->layout;
    int32_t entry = layout->partner[end] >= 0 ? layout->partner[end] : layout->branch[end];
    double length = RL_LAST(c->stations).along;
    double more = name_length(layout, rl_section_line(layout, end / 2));
    double limit = length + (layout->partner[end] >= 0 ? rl_min(more, length / 2) : more);
    *road_ends = entry < 0;
    for (int32_t steps = 0; entry >= 0 && steps < layout->section_count; steps++) {
        RL_TRY(append(c, entry, limit));
        if (RL_LAST(c->stations).along >= limit * (1 - 1e-9))
            break;
        entry = layout->partner[rl_other_of_pair(entry)];
    }
    return RL_OK;
}

static void reverse(chain *c) {
    size_t count = c->stations.count;
    double length = RL_LAST(c->stations).along;
    for (size_t i = 0, k = count - 1; i < k; i++, k--) {
        rl_station station = c->stations.items[i];
        c->stations.items[i] = c->stations.items[k];
        c->stations.items[k] = station;
    }
    for (size_t i = 1, k = count - 1; i < k; i++, k--) {
        int32_t line = c->lines.items[i];
        c->lines.items[i] = c->lines.items[k];
        c->lines.items[k] = line;
    }
    for (size_t i = 0; i < count; i++)
        c->stations.items[i].along = length - c->stations.items[i].along;
}

/* Walks the chain that holds `section`. It ends up reversed from the walk. */
static rl_status follow(chain *c, int32_t section) {
    rl_layout *layout = c->layout;
    int32_t first = 2 * section;
    while (layout->partner[first] >= 0 && layout->partner[first] / 2 != section)
        first = rl_other_of_pair(layout->partner[first]);
    int32_t last = first;
    for (int32_t entry = first; entry >= 0 && layout->chain[entry / 2] < 0;
         entry = layout->partner[last]) {
        layout->chain[entry / 2] = section;
        layout->reversed[entry / 2] = entry % 2 == 0;
        RL_TRY(append(c, entry, INFINITY));
        last = rl_other_of_pair(entry);
    }
    if (c->stations.count < 2)
        return RL_OK;
    RL_TRY(run_on(c, last, &c->road_ends[0]));
    reverse(c);
    return run_on(c, first, &c->road_ends[1]);
}

/* The cosine of the turn at a station, over enough of the chain to overlook jitter. */
static double straightness_at(const chain *c, int32_t station) {
    rl_path path = rl_path_of(&c->stations);
    rl_station at = path.stations[station];
    double reach = CORNER_REACH * rl_line_em(c->layout->scene, line_to(c, station));
    return rl_dot(rl_direction(rl_path_point_at(path, at.along - reach), at.point),
                  rl_direction(at.point, rl_path_point_at(path, at.along + reach)));
}

/* Marks the sharpest station of each corner. */
static void mark_corners(const chain *c, bool *cuts) {
    const rl_station *stations = c->stations.items;
    double least = cos(c->layout->scene->settings.max_corner);
    int32_t corner = -1;
    double sharpest = 0;
    for (int32_t i = 1; (size_t)i + 1 < c->stations.count; i++) {
        double straightness = straightness_at(c, i);
        if (straightness >= least)
            continue;
        double reach = CORNER_REACH * rl_line_em(c->layout->scene, line_to(c, i));
        bool same_corner = corner >= 0 && stations[i].along - stations[corner].along < reach;
        if (same_corner && straightness >= sharpest)
            continue;
        if (same_corner)
            cuts[corner] = false;
        cuts[i] = true;
        corner = i;
        sharpest = straightness;
    }
}

/* Where the run of one font size that starts at a station ends. */
static int32_t end_of_size(const chain *c, int32_t station) {
    int32_t end = station + 1;
    while ((size_t)end + 1 < c->stations.count &&
           line_to(c, end + 1)->font_size == line_to(c, end)->font_size)
        end++;
    return end;
}

/* A new font size starts a new stroke only if it lasts long enough for a label of its own. */
static void mark_new_lettering(const chain *c, bool *cuts) {
    const rl_station *stations = c->stations.items;
    int32_t last = (int32_t)c->stations.count - 1;
    double size = 0;
    for (int32_t i = 0, end = 0; i < last; i = end) {
        const rl_line *line = line_to(c, i + 1);
        end = end_of_size(c, i);
        if (stations[end].along - stations[i].along < name_length(c->layout, line))
            continue;
        cuts[i] |= size != 0 && size != line->font_size;
        size = line->font_size;
    }
    for (int32_t i = 1, start = 0; i < last; i++) {
        const rl_line *first = line_to(c, start + 1);
        cuts[i] |= fabs(line_to(c, i + 1)->units / first->units - 1) > UNIT_DRIFT ||
                   stations[i].along - stations[start].along >
                       LONGEST_STROKE * rl_line_em(c->layout->scene, first);
        start = cuts[i] ? i : start;
    }
}

/* A line of the longest run of one font size. */
static const rl_line *main_line(const chain *c, int32_t first, int32_t last) {
    const rl_line *line = line_to(c, first + 1);
    double longest = 0;
    for (int32_t start = first, i = first + 1; i <= last; i++) {
        if (line_to(c, i)->font_size != line_to(c, start + 1)->font_size)
            start = i - 1;
        double length = c->stations.items[i].along - c->stations.items[start].along;
        if (length > longest) {
            longest = length;
            line = line_to(c, (start + i + 1) / 2);
        }
    }
    return line;
}

static bool holds_label(const rl_layout *layout, const rl_line *line, double length) {
    return length >= rl_shortest_road(&layout->scene->settings, layout->street, line->font_size) *
                         rl_line_em(layout->scene, line);
}

static rl_status cut_into_strokes(const chain *c, int32_t number, rl_strokes *strokes) {
    rl_layout *layout = c->layout;
    int32_t last = (int32_t)c->stations.count - 1;
    bool *cuts = NULL;
    RL_TRY(RL_ALLOC(layout->arena, cuts, c->stations.count));
    mark_corners(c, cuts);
    mark_new_lettering(c, cuts);
    for (int32_t first = 0, i = 1; i <= last; i++) {
        if (!cuts[i] && i < last)
            continue;
        const rl_line *line = main_line(c, first, i);
        rl_stroke stroke = {{c->stations.items + first, i - first + 1},
                            line->font_size,
                            rl_line_em(layout->scene, line),
                            number,
                            {first == 0 && c->road_ends[0], i == last && c->road_ends[1]}};
        if (holds_label(layout, line, rl_interval_length(rl_path_extent(stroke.path))))
            RL_TRY(RL_PUSH(layout->arena, *strokes, stroke));
        first = i;
    }
    return RL_OK;
}

rl_status rl_layout_strokes(rl_layout *layout, rl_strokes *strokes) {
    size_t count = (size_t)layout->section_count;
    int32_t *connected = NULL;
    bool *long_enough = NULL; /* of each set of connected sections */
    RL_TRY(rl_sets_create(layout->arena, count, &connected));
    RL_TRY(RL_ALLOC(layout->arena, long_enough, count));
    RL_TRY(RL_ALLOC(layout->arena, layout->chain, count));
    RL_TRY(RL_ALLOC(layout->arena, layout->reversed, count));
    RL_TRY(rl_layout_pair_ends(layout, connected));
    for (int32_t i = 0; i < layout->section_count; i++)
        layout->chain[i] = -1;
    for (int32_t i = 0; i < layout->section_count; i++) {
        if (layout->chain[i] >= 0) {
            long_enough[rl_sets_find(connected, i)] |=
                long_enough[rl_sets_find(connected, layout->chain[i])];
            continue;
        }
        chain c = {.layout = layout};
        RL_TRY(follow(&c, i));
        if (c.stations.count < 2)
            continue;
        int32_t last = (int32_t)c.stations.count - 1;
        const rl_line *line = main_line(&c, 0, last);
        rl_form form = rl_narrowest_form(&layout->scene->settings, layout->street, line->font_size);
        long_enough[rl_sets_find(connected, i)] |=
            c.stations.items[last].along >= form.width * rl_line_em(layout->scene, line);
        RL_TRY(cut_into_strokes(&c, i, strokes));
    }
    for (int32_t i = 0; i < layout->section_count; i++)
        layout->tracks->reasons[layout->first_section + i] =
            long_enough[rl_sets_find(connected, i)] ? RL_TOO_CURVED : RL_TOO_SHORT;
    return RL_OK;
}

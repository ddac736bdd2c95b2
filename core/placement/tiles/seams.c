/* A tile labels all the roads in its frame, so that its labels leave room for the neighbours' to
 * come. It keeps those of its own streets, unless a later tile will see to them.
 *
 * The solver's bound is found with the neighbours' labels in place, so it is only asked about the
 * sections whose candidates are too far from those to be changed by them. Every other section adds
 * 1 to the bound if any label could identify it. */
#include "core/placement/tiles/seams.h"

#define END_ROOM 2.0 /* em, that a label needs beyond its own length */

/* In reaches. A line with a stray coordinate is known by its length, which cutting would hide. */
#define LONGEST_CUT 1000.0

rl_frame rl_seams_frame(const rl_map *map, double scale, rl_point ring[5]) {
    double reach = map->given.tile->reach * scale;
    rl_box all = map->points.count > 0 ? RL_EMPTY_BOX : (rl_box){0, 0, 0, 0};
    for (size_t i = 0; i < map->points.count; i++)
        all = rl_box_union(all, rl_box_around(map->points.items[i], map->points.items[i], 0));
    all = rl_box_grown(all, reach);
    rl_box box = rl_box_grown(map->given.tile->box, reach);
    /* An open side ends past the roads. */
    box.west = isfinite(box.west) ? box.west : rl_min(all.west, box.east - reach);
    box.south = isfinite(box.south) ? box.south : rl_min(all.south, box.north - reach);
    box.east = isfinite(box.east) ? box.east : rl_max(all.east, box.west + reach);
    box.north = isfinite(box.north) ? box.north : rl_max(all.north, box.south + reach);
    ring[0] = ring[4] = (rl_point){box.west, box.south};
    ring[1] = (rl_point){box.east, box.south};
    ring[2] = (rl_point){box.east, box.north};
    ring[3] = (rl_point){box.west, box.north};
    return (rl_frame){
        .ring = {ring, 5}, .across = {1, 0}, .box = box, .longest_cut = LONGEST_CUT * reach};
}

/* The number in rl_tile.done of the first of the keys that is there, or -1. */
static int32_t find_done(const rl_seams *seams) {
    int32_t found = -1;
    for (size_t i = 0; i < seams->keys.count && found < 0; i++)
        found = rl_table_find(&seams->borders.tile->done, &seams->keys.items[i], sizeof(uint64_t));
    return found;
}

static bool is_finished_at(const rl_tile *tile, rl_point point) {
    const rl_neighbour *neighbour = rl_neighbour_at(tile, point);
    return neighbour && neighbour->is_finished;
}

static bool meets_finished(const rl_borders *borders, int32_t street) {
    for (size_t i = 0; i < borders->tile->neighbours.count; i++) {
        const rl_neighbour *neighbour = &borders->tile->neighbours.items[i];
        if (neighbour->is_finished && rl_street_meets(borders->network, street, neighbour->box))
            return true;
    }
    return false;
}

static rl_status open_street(rl_seams *seams, rl_plan *plan, int32_t street) {
    const rl_borders *borders = &seams->borders;
    seams->is_own_street[street] = rl_street_meets(borders->network, street, borders->tile->box);
    if (!seams->is_own_street[street]) {
        if (meets_finished(borders, street)) {
            plan->forms[street] = RL_NO_FORM;
            rl_plan_settle(plan, rl_name_target(plan->tracks, street));
        }
        return RL_OK;
    }
    RL_TRY(rl_street_keys(borders, street, &seams->keys));
    int32_t done = find_done(seams);
    seams->street_done[street] = done >= 0;
    if (done < 0)
        return RL_OK;
    rl_plan_settle(plan, rl_name_target(plan->tracks, street));
    if (plan->forms[street] == RL_ANY_FORM) {
        plan->forms[street] = borders->tile->done_forms.items[done];
        plan->stays_within[street] = plan->scene->settings.calm;
    }
    return RL_OK;
}

static double name_length(const rl_plan *plan, int32_t street, double em) {
    const rl_text *name = plan->tracks->network->streets.items[street]->texts;
    return (rl_max(name->width, name->height) + END_ROOM) * em;
}

static rl_status open_section(rl_seams *seams, rl_plan *plan, int32_t number) {
    const rl_borders *borders = &seams->borders;
    const rl_network *network = borders->network;
    const rl_road_section *section = &network->sections.items[number];
    const rl_tile *tile = borders->tile;
    double em = rl_line_em(plan->scene, &plan->scene->map->lines.items[section->line]);
    double past_frame = rl_max(0, name_length(plan, section->street, em) - borders->reach);
    seams->bounded[number] =
        rl_section_is_within(network, number, rl_box_grown(tile->box, -past_frame));
    if (seams->bounded[number])
        return RL_OK;
    rl_path path = rl_section_path(network, section);
    double length = rl_path_extent(path).to;
    RL_TRY(rl_section_keys(borders, number, &seams->keys));
    seams->done[number] = find_done(seams) >= 0;
    /* A label beyond this tile's sight may identify it. */
    bool is_theirs = !rl_section_meets(network, number, tile->box) &&
                     !rl_section_is_within(network, number, borders->seen) &&
                     is_finished_at(tile, rl_path_point_at(path, length / 2));
    if (seams->done[number] || is_theirs)
        plan->weights[number] = 0;
    const int32_t *repeats = &plan->tracks->repeat_start[number];
    for (int32_t i = 0, count = repeats[1] - repeats[0]; i < count; i++)
        if (is_finished_at(tile, rl_path_point_at(path, (i + 0.5) * length / count)))
            plan->weights[repeats[0] + i] = 0;
    return RL_OK;
}

static void unbound_near_closures(rl_seams *seams, const rl_plan *plan, const rl_track *track) {
    double length = name_length(plan, track->street, track->em);
    for (const rl_mark *closed = track->closed.first; closed < track->closed.end; closed++) {
        rl_marks near = rl_marks_near(
            track->covers, (rl_interval){closed->place.from - length, closed->place.to + length});
        for (const rl_mark *cover = near.first; cover < near.end; cover++)
            if (cover->number < rl_name_target(plan->tracks, 0))
                seams->bounded[cover->number] = false;
    }
}

rl_status rl_seams_open(rl_plan *plan, rl_seams *seams) {
    const rl_network *network = plan->tracks->network;
    rl_arena *arena = &plan->scene->workers->kept;
    *seams = (rl_seams){.borders = rl_borders_of(plan->scene, network)};
    RL_TRY(RL_ALLOC(arena, seams->is_own_street, network->streets.count));
    RL_TRY(RL_ALLOC(arena, seams->street_done, network->streets.count));
    RL_TRY(RL_ALLOC(arena, seams->done, network->sections.count));
    RL_TRY(RL_ALLOC(arena, seams->bounded, network->sections.count));
    RL_TRY(RL_ALLOC(arena, seams->identified, network->sections.count));
    RL_TRY(RL_ALLOC(arena, seams->identifies, network->sections.count));
    for (int32_t i = 0; (size_t)i < network->streets.count; i++)
        RL_TRY(open_street(seams, plan, i));
    for (int32_t i = 0; (size_t)i < network->sections.count; i++)
        RL_TRY(open_section(seams, plan, i));
    for (size_t i = 0; i < plan->tracks->list.count; i++)
        unbound_near_closures(seams, plan, &plan->tracks->list.items[i]);
    return RL_OK;
}

/* A label on unfinished ground is left to the tile there, if the street is that tile's too. The
 * last of a street's tiles has none to leave it to. */
static bool is_handed_out(const rl_seams *seams, const rl_figure *figure) {
    const rl_neighbour *ground = rl_neighbour_at(seams->borders.tile, rl_figure_middle(figure));
    bool is_ahead = ground && !ground->is_finished;
    if (figure->pinned)
        return false;
    if (figure->label_id != 0) /* it carries on one of this tile's from a coarser scale */
        return true;
    if (figure->kind != RL_KIND_STREET)
        return !is_ahead;
    return seams->is_own_street[figure->street] &&
           !(is_ahead && rl_street_meets(seams->borders.network, figure->street, ground->box));
}

rl_status rl_seams_choose(rl_seams *seams, rl_plan *plan) {
    size_t section_count = seams->borders.network->sections.count;
    rl_figures own = {0};
    rl_plan tally;
    RL_TRY(rl_plan_create(plan->scene, plan->tracks, &tally));
    for (size_t i = 0; i < plan->figures.count; i++) {
        if (!is_handed_out(seams, &plan->figures.items[i]))
            continue;
        RL_TRY(RL_PUSH(&plan->scene->workers->kept, own, plan->figures.items[i]));
        if (i < plan->labels.count)
            rl_plan_tally(&tally, &plan->labels.items[i], 1);
        else
            RL_TRY(rl_plan_add_figure(&tally, plan->figures.items[i]));
    }
    for (size_t i = 0; i < section_count; i++)
        seams->identifies[i] = tally.covering[i] > 0;
    for (size_t i = 0; i < plan->figures.count; i++)
        if (plan->figures.items[i].pinned)
            RL_TRY(rl_plan_add_figure(&tally, plan->figures.items[i]));
    for (size_t i = 0; i < section_count; i++)
        seams->identified[i] = tally.covering[i] > 0 || seams->done[i];
    plan->figures = own;
    return RL_OK;
}

static rl_status add_piece(const rl_seams *seams, rl_result *result, rl_piece piece) {
    rl_pieces *pieces = &result->pieces;
    for (size_t i = 0; i < seams->keys.count; i++)
        RL_TRY(RL_PUSH(&result->arena, pieces->stitches,
                       (rl_stitch){seams->keys.items[i], (int64_t)pieces->list.count}));
    return RL_PUSH(&result->arena, pieces->list, piece);
}

static rl_status count_section(rl_seams *seams, const rl_plan *plan, int32_t number,
                               rl_result *result, rl_summary *summary) {
    const rl_borders *borders = &seams->borders;
    const rl_network *network = borders->network;
    rl_box box = borders->tile->box;
    bool is_done = seams->identified[number];
    bool is_possible = is_done || plan->tracks->reasons[number] == RL_POSSIBLE;
    /* No later tile can change it. */
    if (rl_section_is_within(network, number, is_done ? box : rl_box_grown(box, -borders->reach))) {
        summary->sections++;
        summary->identified += is_done;
        summary->upper_bound += !seams->bounded[number] && is_possible;
        return RL_OK;
    }
    rl_piece piece = {.street = {.name = "", .means = "", .grid = "", .scale = summary->scale},
                      .is_section = true,
                      .is_own = rl_section_meets(network, number, box),
                      .is_done = is_done,
                      .is_possible = !seams->bounded[number] && is_possible};
    if (!piece.is_own && !seams->identifies[number])
        return RL_OK;
    RL_TRY(rl_section_keys(borders, number, &seams->keys));
    return add_piece(seams, result, piece);
}

rl_status rl_seams_count(rl_seams *seams, const rl_plan *plan, rl_result *result,
                         rl_summary *summary) {
    const rl_network *network = seams->borders.network;
    for (int32_t i = 0; (size_t)i < network->sections.count; i++)
        if (network->sections.items[i].counts)
            RL_TRY(count_section(seams, plan, i, result, summary));
    size_t first = result->streets.count -= network->streets.count;
    for (int32_t i = 0; (size_t)i < network->streets.count; i++) {
        rl_street_entry entry = result->streets.items[first + (size_t)i];
        if (!seams->is_own_street[i])
            continue;
        RL_TRY(rl_street_keys(&seams->borders, i, &seams->keys));
        if (seams->keys.count > 0) {
            RL_TRY(add_piece(seams, result,
                             (rl_piece){.street = entry,
                                        .form = plan->forms[i],
                                        .is_own = true,
                                        .is_done = *entry.means || seams->street_done[i]}));
            continue;
        }
        result->streets.items[result->streets.count++] = entry;
        rl_summary_add_street(summary, entry.means);
    }
    return RL_OK;
}

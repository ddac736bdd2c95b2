/* Turns a plan into curves that read upright, and hands the result out. */
#include "core/placement/result.h"

#include <stdlib.h>

/* Near the vertical, a hair's difference must not turn the text round. So a label within three
 * degrees of it reads as its whole track does, and a track within two degrees reads upwards. */
#define VERTICAL_LABEL_SLOPE 0.052
#define VERTICAL_TRACK_SLOPE 0.035

static rl_point chord_of(const rl_track *track, rl_interval stretch) {
    return rl_minus(rl_path_point_at(track->path, stretch.to),
                    rl_path_point_at(track->path, stretch.from));
}

static bool reads_with_track(const rl_track *track, const rl_placement *label) {
    rl_point own = chord_of(track, rl_placement_stretch(label));
    if (fabs(own.x) >= VERTICAL_LABEL_SLOPE * fabs(own.y))
        return own.x > 0;
    rl_point whole = chord_of(track, track->open);
    if (fabs(whole.x) > 3 * VERTICAL_LABEL_SLOPE * fabs(whole.y))
        whole = own; /* the track goes elsewhere, and has no say */
    bool upwards = fabs(whole.x) < VERTICAL_TRACK_SLOPE * fabs(whole.y) || whole.x * whole.y > 0;
    return upwards == (own.y > 0);
}

/* Appends the points as x, y pairs. They get their address once all of the region's are there. */
static rl_status add_points(rl_arena *arena, rl_numbers *xy, const rl_points *points,
                            bool reversed) {
    for (size_t i = 0; i < points->count; i++) {
        rl_point point = points->items[reversed ? points->count - 1 - i : i];
        RL_TRY(RL_PUSH(arena, *xy, point.x));
        RL_TRY(RL_PUSH(arena, *xy, point.y));
    }
    return RL_OK;
}

static int32_t count_sections(const rl_plan *plan, const rl_placement *label) {
    rl_marks covers =
        rl_marks_near(rl_plan_track(plan, label->track)->covers, rl_placement_stretch(label));
    int32_t count = 0;
    for (const rl_mark *cover = covers.first; cover < covers.end; cover++) {
        bool is_new = !cover->by_middle && rl_reaches(label, cover);
        for (const rl_mark *before = covers.first; before < cover && is_new; before++)
            is_new = before->number != cover->number || !rl_reaches(label, before);
        count += is_new;
    }
    return count;
}

static rl_status describe_label(rl_plan *plan, const rl_placement *placed, rl_label *label) {
    static const char *const FITS[] = {
        "",        "abbreviate",         "shrink",         "abbreviate,shrink",
        "overrun", "abbreviate,overrun", "shrink,overrun", "abbreviate,shrink,overrun"};
    rl_scene *scene = plan->scene;
    const rl_track *track = rl_plan_track(plan, placed->track);
    rl_form form = rl_plan_form(plan, placed->track, placed->form);
    int32_t line = 0;
    RL_TRY(rl_network_line_near(scene, scene->workers, plan->tracks->network, track->street,
                                rl_path_point_at(track->path, placed->start + placed->width / 2),
                                track->em, &line));
    *label = (rl_label){
        .name = rl_track_street(plan->tracks, track)->texts[0].text,
        .text = form.text,
        .fit = FITS[form.abbreviated + 2 * form.shrunk + 4 * (rl_plan_overrun(plan, placed) > 0)],
        .id = scene->map->lines.items[line].id,
        .font_size = form.font_size,
        .scale = scene->settings.scale,
        .sections = count_sections(plan, placed),
        .kind = "street",
        .font = rl_options_get(scene->map->options, "font")};
    return RL_OK;
}

static rl_status add_labels(rl_result *result, rl_plan *plan) {
    size_t first = result->labels.count;
    rl_numbers xy = {0};
    rl_points points = {0};
    for (size_t i = 0; i < plan->labels.count; i++) {
        const rl_placement *placed = &plan->labels.items[i];
        rl_label label;
        points.count = 0;
        RL_TRY(describe_label(plan, placed, &label));
        RL_TRY(rl_path_cut(&plan->scene->workers->kept, rl_plan_track(plan, placed->track)->path,
                           rl_placement_stretch(placed), &points));
        RL_TRY(add_points(&result->arena, &xy, &points,
                          !reads_with_track(rl_plan_track(plan, placed->track), placed)));
        label.point_count = points.count;
        label.label_id = (int64_t)result->labels.count + 1;
        RL_TRY(RL_PUSH(&result->arena, result->labels, label));
    }
    for (size_t i = first, at = 0; i < result->labels.count; i++) {
        result->labels.items[i].xy = xy.items + at;
        at += 2 * result->labels.items[i].point_count;
    }
    return RL_OK;
}

static rl_status add_sections(rl_result *result, const rl_plan *plan) {
    static const char *const REASONS[] = {[RL_TOO_SHORT] = "too_short",
                                          [RL_TOO_CURVED] = "too_curved",
                                          [RL_OBSTRUCTED] = "obstacle",
                                          [RL_POSSIBLE] = "crowded"};
    const rl_network *network = plan->tracks->network;
    double *xy = NULL;
    RL_TRY(RL_ALLOC(&result->arena, xy, 2 * network->stations.count));
    for (size_t i = 0; i < network->stations.count; i++) {
        xy[2 * i] = network->stations.items[i].point.x;
        xy[2 * i + 1] = network->stations.items[i].point.y;
    }
    for (size_t i = 0; i < network->sections.count; i++) {
        const rl_road_section *own = &network->sections.items[i];
        bool identified = plan->covering[i] > 0;
        rl_section section = {.name = network->streets.items[own->street]->texts[0].text,
                              .reason = identified ? "" : REASONS[plan->tracks->prospects[i]],
                              .xy = xy + 2 * (size_t)own->first_station,
                              .point_count = (size_t)own->station_count,
                              .id = plan->scene->map->lines.items[own->line].id,
                              .scale = plan->scene->settings.scale,
                              .identified = identified};
        if (own->counts)
            RL_TRY(RL_PUSH(&result->arena, result->sections, section));
    }
    return RL_OK;
}

rl_status rl_result_add(rl_result *result, rl_plan *plan, rl_summary *summary) {
    const rl_network *network = plan->tracks->network;
    for (size_t i = 0; i < network->sections.count; i++) {
        summary->sections += network->sections.items[i].counts;
        summary->identified += plan->covering[i] > 0;
    }
    for (size_t i = 0; i < network->streets.count; i++)
        summary->streets_named += plan->covering[rl_name_target(plan->tracks, (int32_t)i)] > 0;
    summary->streets += (int64_t)network->streets.count;
    summary->labels += (int64_t)plan->labels.count;
    RL_TRY(add_labels(result, plan));
    return plan->scene->settings.keep_sections ? add_sections(result, plan) : RL_OK;
}

void rl_result_free(rl_result *result) {
    if (result)
        rl_arena_free(&result->arena);
    free(result);
}

const rl_label *rl_result_label(const rl_result *result, size_t index) {
    return result && index < result->labels.count ? &result->labels.items[index] : NULL;
}

const rl_section *rl_result_section(const rl_result *result, size_t index) {
    return result && index < result->sections.count ? &result->sections.items[index] : NULL;
}

const rl_summary *rl_result_summary(const rl_result *result, size_t index) {
    return result && index < result->summaries.count ? &result->summaries.items[index] : NULL;
}

const rl_street_entry *rl_result_street(const rl_result *result, size_t index) {
    return result && index < result->streets.count ? &result->streets.items[index] : NULL;
}

const rl_area *rl_result_page(const rl_result *result, size_t index) {
    return result && index < result->pages.count ? &result->pages.items[index] : NULL;
}

const rl_area *rl_result_cell(const rl_result *result, size_t index) {
    return result && index < result->cells.count ? &result->cells.items[index] : NULL;
}

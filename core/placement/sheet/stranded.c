/* Shortens a coarser label about its centre. */
#include "core/placement/sheet/stranded.h"

#include "core/placement/sheet/still_holds.h"

/* Whether a label of the street's narrowest form can keep the centre. */
static rl_status is_within_reach(const rl_site *site, int32_t street, int32_t target,
                                 bool *reached) {
    const rl_settings *settings = &site->scene->settings;
    const int32_t *start = &site->tracks->street_start[street];
    rl_intervals starts = {0};
    *reached = false;
    for (const rl_track *track = site->tracks->list.items + start[0];
         track < site->tracks->list.items + start[1]; track++) {
        rl_form form =
            rl_track_form(track, rl_narrowest_form(settings, rl_track_street(site->tracks, track),
                                                   track->font_size));
        for (const rl_mark *cover = track->covers.first; cover < track->covers.end; cover++) {
            if (cover->number != target)
                continue;
            RL_TRY(rl_track_starts(&site->scene->workers->scratch, settings, track, form, &starts));
            *reached |= rl_intervals_meet(&starts, rl_mark_starts(cover, form.width * track->em));
        }
    }
    return RL_OK;
}

static rl_status shorten(const rl_site *site, const rl_centre *centre, const rl_label *row,
                         rl_figure *figure) {
    rl_scene *scene = site->scene;
    rl_arena *arena = &scene->workers->kept;
    const rl_street *street = site->network->streets.items[centre->street];
    rl_stations stations = {0};
    rl_points points = {0};
    RL_TRY(rl_stations_add(arena, &stations, (rl_point){row->xy[0], row->xy[1]}));
    for (size_t i = 1; i < row->point_count; i++)
        RL_TRY(rl_stations_add(arena, &stations, (rl_point){row->xy[2 * i], row->xy[2 * i + 1]}));
    double length = RL_LAST(stations).along;
    double half = length * scene->settings.scale / row->scale / 2;
    RL_TRY(rl_path_cut(arena, rl_path_of(&stations),
                       (rl_interval){length / 2 - half, length / 2 + half}, &points));
    *figure = rl_figure_model(scene, &scene->map->lines.items[street->main_line], street->road_name,
                              RL_KIND_STREET);
    figure->em *= row->font_size / figure->font_size;
    figure->font_size = row->font_size;
    figure->lettering = street->lettering;
    figure->fit = centre->fit & (RL_FIT_ABBREVIATE | RL_FIT_SHRINK);
    figure->street = centre->street;
    figure->line_id = row->id;
    figure->row_count = 1;
    RL_TRY(RL_ALLOC(arena, figure->rows, 1));
    figure->rows[0] = (rl_text_row){
        .text = row->text, .points = points.items, .point_count = (int32_t)points.count};
    return rl_figure_add_bodies(arena, figure);
}

rl_status rl_carry_stranded(rl_site *site, const rl_centres *centres, const rl_label *rows) {
    rl_plan *plan = site->plan;
    rl_worker *worker = site->scene->workers;
    size_t before = plan->figures.count;
    bool *has_label = NULL; /* from an earlier result, which knows this scale better */
    RL_TRY(RL_ALLOC(&worker->kept, has_label, site->network->streets.count));
    for (size_t i = 0; i < before; i++)
        if (plan->figures.items[i].street >= 0)
            has_label[plan->figures.items[i].street] = true;
    for (size_t i = 0; i < centres->list.count; i++) {
        const rl_centre *centre = &centres->list.items[i];
        if (centre->street < 0 || has_label[centre->street] ||
            (centre->fit & (RL_FIT_OUTSIDE | RL_FIT_UPRIGHT)))
            continue;
        bool is_reached = false;
        bool holds = false;
        rl_figure figure;
        RL_TRY(is_within_reach(site, centre->street, rl_centre_target(site->tracks, (int32_t)i),
                               &is_reached));
        if (!is_reached) {
            RL_TRY(shorten(site, centre, &rows[centre->first_row], &figure));
            RL_TRY(rl_figure_still_holds(site, &figure, &holds));
        }
        /* These labels cannot meet each other: they did not when they were larger. */
        if (holds)
            RL_TRY(rl_site_is_clear(site, worker, &figure, &holds));
        if (holds)
            RL_TRY(rl_plan_keep_figure(plan, figure));
        rl_arena_free(&worker->scratch);
    }
    return plan->figures.count > before ? rl_site_settle(site) : RL_OK;
}

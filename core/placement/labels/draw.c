/* Turns places on tracks into rows of text that read upright. */
#include "core/placement/labels/plan.h"

#include "core/names/characters.h"

/* A label within three degrees of the vertical reads as its whole track does. */
#define VERTICAL_LABEL_SLOPE 0.052

static rl_point chord_on_page(const rl_plan *plan, const rl_track *track, rl_interval stretch) {
    return rl_on_page(&plan->scene->settings,
                      rl_minus(rl_path_point_at(track->path, stretch.to),
                               rl_path_point_at(track->path, stretch.from)));
}

static bool reads_with_track(const rl_plan *plan, const rl_placement *label) {
    const rl_track *track = rl_plan_track(plan, label->track);
    rl_point own = chord_on_page(plan, track, rl_placement_stretch(label));
    if (track->upright)
        return own.y < 0;
    if (fabs(own.x) >= VERTICAL_LABEL_SLOPE * fabs(own.y))
        return own.x > 0;
    rl_point whole = chord_on_page(plan, track, track->open);
    if (fabs(whole.x) > 3 * VERTICAL_LABEL_SLOPE * fabs(whole.y))
        whole = own; /* the track goes elsewhere, and has no say */
    bool upwards = fabs(whole.x) < RL_VERTICAL_SLOPE * fabs(whole.y) || whole.x * whole.y > 0;
    return upwards == (own.y > 0);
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

static rl_status cut_row(const rl_plan *plan, rl_arena *arena, const rl_placement *label,
                         rl_text_row *row) {
    rl_points points = {0};
    RL_TRY(rl_path_cut(arena, rl_plan_track(plan, label->track)->path, rl_placement_stretch(label),
                       &points));
    size_t swaps = reads_with_track(plan, label) ? 0 : points.count / 2;
    for (size_t i = 0; i < swaps; i++) {
        rl_point swapped = points.items[i];
        points.items[i] = points.items[points.count - 1 - i];
        points.items[points.count - 1 - i] = swapped;
    }
    row->points = points.items;
    row->point_count = (int32_t)points.count;
    return RL_OK;
}

/* Replaces the figure's one row by a level row for each of its characters. */
static rl_status set_upright(const rl_plan *plan, rl_lexicon *lexicon, rl_figure *figure) {
    rl_arena *arena = &plan->scene->workers->kept;
    rl_text_row column = figure->rows[0];
    rl_characters characters = {0};
    RL_TRY(rl_name_characters(arena, column.text, &characters));
    RL_TRY(RL_ALLOC(arena, figure->rows, characters.list.count));
    double pitch = rl_text_row_length(&column) / (double)characters.list.count;
    figure->lettering.letter_spacing = 0; /* it is in the pitch */
    figure->row_count = 0;
    for (size_t i = 0; i < characters.list.count; i++) {
        const rl_character *own = &characters.list.items[i];
        const char *text = rl_arena_text(arena, column.text + own->start, own->end - own->start);
        rl_text measured;
        if (!text)
            return RL_ERROR_MEMORY;
        if (own->code == ' ')
            continue;
        RL_TRY(rl_lexicon_measure(plan->scene, lexicon, figure->lettering, text, &measured));
        RL_TRY(rl_text_row_straight(arena, measured.text,
                                    rl_text_row_point_at(&column, ((double)i + 0.5) * pitch),
                                    plan->scene->settings.across, measured.width * figure->em,
                                    &figure->rows[figure->row_count++]));
    }
    return RL_OK;
}

static rl_status draw(const rl_plan *plan, rl_worker *worker, const rl_placement *label,
                      rl_figure *figure) {
    rl_scene *scene = plan->scene;
    const rl_track *track = rl_plan_track(plan, label->track);
    const rl_street *street = rl_track_street(plan->tracks, track);
    rl_form form = rl_plan_form(plan, label->track, label->form);
    int32_t line = 0;
    RL_TRY(rl_network_line_near(scene, worker, plan->tracks->network, track->street,
                                rl_path_point_at(track->path, label->start + label->width / 2),
                                track->em + fabs(track->offset), &line));
    *figure =
        (rl_figure){.row_count = 1,
                    .name = street->road_name,
                    .lettering = street->lettering,
                    .font_size = form.font_size,
                    .em = track->em * form.font_size / track->font_size,
                    .fit = form.abbreviated * RL_FIT_ABBREVIATE + form.shrunk * RL_FIT_SHRINK +
                           (rl_plan_overrun(plan, label) > 0) * RL_FIT_OVERRUN +
                           (track->offset != 0) * RL_FIT_BESIDE + track->upright * RL_FIT_UPRIGHT,
                    .street = track->street,
                    .sections = count_sections(plan, label),
                    .line_id = scene->map->lines.items[line].id};
    RL_TRY(RL_ALLOC(&worker->kept, figure->rows, 1));
    figure->rows->text = form.text;
    return cut_row(plan, &worker->kept, label, figure->rows);
}

typedef struct {
    const rl_plan *plan;
    rl_figure *figures;
} drawing;

static rl_status draw_batch(void *data, size_t batch, rl_worker *worker) {
    const drawing *d = data;
    for (size_t i = batch * RL_BATCH; i < rl_batch_end(batch, d->plan->labels.count); i++)
        RL_TRY(draw(d->plan, worker, &d->plan->labels.items[i], &d->figures[i]));
    return RL_OK;
}

rl_status rl_plan_draw(rl_plan *plan, rl_lexicon *lexicon) {
    rl_arena *arena = &plan->scene->workers->kept;
    size_t count = plan->labels.count + plan->figures.count;
    rl_figures all = {.count = count, .capacity = count};
    RL_TRY(RL_ALLOC(arena, all.items, count));
    RL_TRY(rl_scene_run(plan->scene, rl_batch_count(plan->labels.count), draw_batch,
                        &(drawing){plan, all.items}));
    for (size_t i = 0; i < plan->labels.count; i++)
        if (all.items[i].fit & RL_FIT_UPRIGHT) /* only this thread may measure */
            RL_TRY(set_upright(plan, lexicon, &all.items[i]));
    for (size_t i = 0; i < plan->figures.count; i++)
        all.items[plan->labels.count + i] = plan->figures.items[i];
    plan->figures = all;
    return RL_OK;
}

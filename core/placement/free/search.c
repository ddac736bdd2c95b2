/* Shortlists trials, and turns them into candidates. */
#include "core/placement/free/search.h"

#define LABEL_COST 3000.0
#define TRACK_COST 250.0 /* for each track that a figure closes: it may cost a section there */

/* A label is held to the centre that it had at a coarser scale. Lengths are in em. */
#define SAME_CENTRE 0.7
#define MOVING_COST 4000.0
#define MOVING_COST_PER_EM 300.0

/* In em. Trials are taken if they lie this far apart, and then, to fill the quota, less far. */
static const double APART[] = {1.6, 0.45};

rl_status rl_search_look(rl_search *search, rl_point origin, rl_point direction, rl_point reach) {
    rl_view *view = &search->view;
    view->origin = origin;
    view->direction = direction;
    view->em = search->subject->model.em;
    RL_TRY(rl_view_open(view, search->site, search->worker, search->subject->model.street, reach));
    search->roads_seen += search->worker->hits.count;
    return search->subject->square ? RL_OK
                                   : rl_view_add_squares(view, search->site, search->worker, reach);
}

rl_status rl_search_try(rl_search *search, rl_trial trial) {
    const rl_subject *subject = search->subject;
    trial.origin = search->view.origin;
    trial.direction = search->view.direction;
    trial.middle = rl_view_to_map(&search->view, trial.pose.middle);
    trial.cost += trial.pose.stack->cost;
    double moved = rl_distance(trial.middle, subject->centre) / subject->model.em;
    if (subject->has_centre && moved > SAME_CENTRE)
        trial.cost += MOVING_COST + MOVING_COST_PER_EM * moved;
    return RL_PUSH(&search->worker->scratch, search->trials, trial);
}

rl_status rl_candidate_add(const rl_site *site, rl_worker *worker, rl_figure figure, rl_rank rank,
                           double cost, rl_candidate_list *kept) {
    bool clear = false;
    RL_TRY(rl_figure_add_bodies(&worker->kept, &figure));
    RL_TRY(rl_site_is_clear(site, worker, &figure, &clear));
    if (!clear) {
        rl_arena_release(&worker->kept, figure.bodies);
        return RL_OK;
    }
    rl_figure *copy = NULL;
    RL_TRY(RL_ALLOC(&worker->kept, copy, 1));
    *copy = figure;
    rl_candidate made = {.figure = copy, .box = figure.box, .rank = rank};
    figure.street = -1; /* its own street has no other label to keep a gap to */
    RL_TRY(rl_site_closures(site, worker, &figure, &worker->kept, &made.closures));
    made.cost = (int32_t)rl_min(LABEL_COST + cost + TRACK_COST * (double)made.closures.count, 1e6);
    return RL_PUSH(&worker->kept, *kept, made);
}

static rl_status add_trial(const rl_search *search, const rl_trial *trial, rl_rank rank,
                           rl_candidate_list *kept) {
    rl_arena *arena = &search->worker->kept;
    const rl_stack *stack = trial->pose.stack;
    rl_figure figure = search->subject->model;
    rl_view view = {.origin = trial->origin, .direction = trial->direction, .em = figure.em};
    figure.font_size = round(figure.font_size * stack->size * 1e9) / 1e9;
    figure.em *= stack->size;
    figure.lettering = stack->lettering;
    figure.fit = stack->fit | trial->fit;
    figure.row_count = stack->row_count;
    for (int end = 0; end < 2; end++)
        figure.leader[end] = rl_view_to_map(&view, trial->leader[end]);
    RL_TRY(RL_ALLOC(arena, figure.rows, figure.row_count));
    for (int row = 0; row < figure.row_count; row++) {
        rl_strip text = rl_pose_row(&trial->pose, row);
        rl_point middle = {(text.along.from + text.along.to) / 2, text.origin.y};
        RL_TRY(rl_text_row_straight(arena, stack->texts[row], rl_view_to_map(&view, middle),
                                    view.direction, stack->widths[row] * view.em,
                                    &figure.rows[row]));
    }
    return rl_candidate_add(search->site, search->worker, figure, rank, trial->cost, kept);
}

static int by_cost(const void *first, const void *second) {
    const rl_trial *a = first;
    const rl_trial *b = second;
    if (a->cost != b->cost)
        return RL_ORDER(a->cost, b->cost);
    int order = rl_point_order(a->middle, b->middle);
    return order != 0 ? order : rl_point_order(a->origin, b->origin);
}

rl_status rl_search_keep(rl_search *search, size_t quota, rl_rank rank, rl_candidate_list *kept) {
    rl_points taken = {0};
    RL_SORT(search->trials, by_cost);
    for (size_t pass = 0; pass < RL_COUNT_OF(APART); pass++) {
        for (size_t i = 0; i < search->trials.count && taken.count < quota; i++) {
            rl_trial *trial = &search->trials.items[i];
            bool is_new = trial->cost < INFINITY;
            for (size_t k = 0; k < taken.count && is_new; k++)
                is_new = rl_distance(taken.items[k], trial->middle) >=
                         APART[pass] * search->subject->model.em;
            if (!is_new)
                continue;
            size_t before = kept->count;
            RL_TRY(add_trial(search, trial, rank, kept));
            if (kept->count > before)
                RL_TRY(RL_PUSH(&search->worker->scratch, taken, trial->middle));
            trial->cost = INFINITY; /* it has had its turn */
        }
    }
    search->trials.count = 0;
    return RL_OK;
}

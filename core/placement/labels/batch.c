/* Lists the candidates of a few tracks, with what each claims, covers and costs. */
#include "core/placement/labels/batch.h"

#include "core/placement/labels/positions.h"

enum {
    USUAL_CLAIMS = 64 /* of one candidate; more count as crowding */
};

typedef struct {
    const rl_plan *plan;
    rl_worker *worker;
    rl_candidates *made;
    rl_numbers cliques; /* of the current track */
    rl_numbers ends;
    int32_t first_clique;
    int32_t first_target; /* those before it are left out, but for the name */
} builder;

static double end_with_gap(const rl_plan *plan, const rl_placement *label) {
    const rl_track *track = rl_plan_track(plan, label->track);
    return label->start + label->width + (track->gap - RL_NUDGE) * track->em;
}

/* Labels of one track conflict if they share a point, gap included. It is enough to look at the
 * last start before each end. */
static rl_status find_cliques(builder *b, const rl_placement *labels, size_t count) {
    rl_arena *arena = b->made->arena;
    b->ends.count = b->cliques.count = 0;
    for (size_t i = 0; i < count; i++)
        RL_TRY(RL_PUSH(arena, b->ends, end_with_gap(b->plan, &labels[i])));
    bool sorted = true;
    for (size_t i = 1; i < count; i++)
        sorted &= b->ends.items[i - 1] <= b->ends.items[i];
    if (!sorted)
        RL_SORT(b->ends, rl_number_order);
    for (size_t started = 0, ended = 0; ended < count; ended++) {
        size_t before = started;
        while (started < count && labels[started].start < b->ends.items[ended])
            started++;
        if (started > before && started - ended > 1)
            RL_TRY(RL_PUSH(arena, b->cliques, labels[started - 1].start));
    }
    b->first_clique = b->made->resource_count;
    b->made->resource_count += (int32_t)b->cliques.count;
    return RL_OK;
}

/* Appends to the list of the current candidate, which starts at `first`, unless it is there. */
static rl_status add_once(rl_arena *arena, rl_indices *list, int32_t first, int32_t item) {
    for (size_t i = (size_t)first; i < list->count; i++)
        if (list->items[i] == item)
            return RL_OK;
    return RL_PUSH(arena, *list, item);
}

static rl_status add_cover(builder *b, int32_t target) {
    return add_once(b->made->arena, &b->made->covers, RL_LAST(b->made->cover_start), target);
}

/* A label reaches a zone twice only if both of its sides are on the label's track. */
static rl_status add_claim(builder *b, int32_t side) {
    const int32_t *tracks = b->plan->tracks->side_tracks;
    int32_t zone = side / 2;
    if (tracks[side] != tracks[rl_other_of_pair(side)])
        return RL_PUSH(b->made->arena, b->made->claims, zone);
    return add_once(b->made->arena, &b->made->claims, RL_LAST(b->made->claim_start), zone);
}

/* `clique` is the first of the track's cliques that is not behind the label. */
static rl_status describe(builder *b, const rl_placement *label, size_t clique) {
    const rl_plan *plan = b->plan;
    rl_candidates *made = b->made;
    const rl_track *track = rl_plan_track(plan, label->track);
    rl_marks covers = rl_marks_near(track->covers, rl_placement_stretch(label));
    rl_marks zones = rl_plan_zones_near(plan, label);
    int crossings = 0;
    RL_TRY(add_cover(b, rl_name_target(plan->tracks, track->street)));
    for (const rl_mark *cover = covers.first; cover < covers.end; cover++)
        if (cover->number >= b->first_target && rl_reaches(label, cover))
            RL_TRY(add_cover(b, cover->number));
    for (const rl_mark *zone = zones.first; zone < zones.end; zone++) {
        if (rl_reaches(label, zone)) {
            RL_TRY(add_claim(b, zone->number));
            crossings += zone->crossing;
        }
    }
    double end = end_with_gap(plan, label);
    for (; clique < b->cliques.count && b->cliques.items[clique] < end; clique++)
        RL_TRY(RL_PUSH(made->arena, made->claims, -1 - (b->first_clique + (int32_t)clique)));

    if (made->claims.count > INT32_MAX || made->covers.count > INT32_MAX)
        return RL_ERROR_MEMORY;
    size_t claims = made->claims.count - (size_t)RL_LAST(made->claim_start);
    if (claims > USUAL_CLAIMS)
        RL_TRY(rl_scene_spend(plan->scene, b->worker, 8 * (claims - USUAL_CLAIMS)));
    RL_TRY(RL_PUSH(made->arena, made->claim_start, (int32_t)made->claims.count));
    RL_TRY(RL_PUSH(made->arena, made->cover_start, (int32_t)made->covers.count));
    return RL_PUSH(made->arena, made->costs, rl_plan_cost(plan, label, crossings));
}

static rl_status add_positions(const rl_plan *plan, const rl_offer *offer, int32_t track,
                               rl_candidates *made) {
    const rl_track *own = rl_plan_track(plan, track);
    int form = plan->forms[own->street];
    if (form != RL_ANY_FORM)
        return form == RL_NO_FORM ? RL_OK : rl_positions_add(plan, offer, track, form, true, made);
    int fallback = offer->fallback;
    if (fallback == RL_NARROWEST_FORM)
        fallback = rl_last_form(&plan->scene->settings, rl_track_street(plan->tracks, own),
                                own->font_size);
    RL_TRY(rl_positions_add(plan, offer, track, 0, fallback == 0, made));
    if (rl_unshrunk(fallback) > 0)
        RL_TRY(rl_positions_add(plan, offer, track, rl_unshrunk(fallback),
                                fallback == rl_unshrunk(fallback), made));
    if (fallback > rl_unshrunk(fallback))
        RL_TRY(rl_positions_add(plan, offer, track, fallback, true, made));
    return RL_OK;
}

/* Appends the track's labels in order, and takes its seeds off the front of the offer. */
static rl_status list_labels(builder *b, rl_offer *offer, int32_t track) {
    const rl_plan *plan = b->plan;
    rl_candidates *made = b->made;
    size_t first = made->labels.count;
    RL_TRY(add_positions(plan, offer, track, made));
    const rl_placement *seed = offer->seeds;
    for (; offer->seed_count > 0 && offer->seeds->track == track;
         offer->seeds++, offer->seed_count--)
        RL_TRY(RL_PUSH(made->arena, made->labels, *offer->seeds));
    if (made->labels.count > first && (offer->fallback != 0 || seed != offer->seeds))
        rl_sort(made->labels.items + first, made->labels.count - first, sizeof *seed,
                rl_placement_order);

    size_t kept = first;
    for (size_t i = first; i < made->labels.count; i++) {
        rl_placement label = made->labels.items[i];
        if ((kept > first && rl_placement_order(&label, &made->labels.items[kept - 1]) == 0) ||
            !rl_plan_is_free(plan, &label))
            continue;
        while (seed != offer->seeds && rl_placement_order(seed, &label) < 0)
            seed++;
        RL_TRY(RL_PUSH(made->arena, made->chosen,
                       seed != offer->seeds && rl_placement_order(seed, &label) == 0));
        made->labels.items[kept++] = label;
    }
    made->labels.count = kept;
    return RL_OK;
}

rl_status rl_batch_list(const rl_plan *plan, rl_worker *worker, rl_offer offer,
                        rl_candidates *made) {
    builder b = {.plan = plan,
                 .worker = worker,
                 .made = made,
                 .first_target = offer.names_only ? rl_centre_target(plan->tracks, 0) : 0};
    RL_TRY(RL_PUSH(made->arena, made->claim_start, 0));
    RL_TRY(RL_PUSH(made->arena, made->cover_start, 0));
    for (int32_t track = offer.first_track; track < offer.end_track; track++) {
        size_t first = made->labels.count;
        RL_TRY(list_labels(&b, &offer, track));
        if (made->labels.count == first)
            continue;
        RL_TRY(find_cliques(&b, made->labels.items + first, made->labels.count - first));
        for (size_t i = first, clique = 0; i < made->labels.count; i++) {
            while (clique < b.cliques.count &&
                   b.cliques.items[clique] < made->labels.items[i].start)
                clique++;
            RL_TRY(describe(&b, &made->labels.items[i], clique));
        }
    }
    return RL_OK;
}

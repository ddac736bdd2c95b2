/* Runs the stages on one region. */
#include "core/placement/region.h"

#include "core/placement/free/keys.h"
#include "core/placement/free/naming.h"
#include "core/placement/roads/build.h"
#include "core/placement/sheet/stranded.h"
#include "core/placement/tiles/seams.h"

static rl_status build_tracks(rl_scene *scene, const rl_network *network, rl_tracks *tracks) {
    RL_TRY(rl_tracks_lay(scene, network, tracks));
    if (scene->settings.keep_sections)
        RL_TRY(rl_tracks_note_reasons(scene, tracks, RL_OBSTRUCTED));
    RL_TRY(rl_tracks_avoid_barriers(scene, tracks));
    bool needs_reasons = scene->settings.keep_sections || scene->map->given.tile;
    return needs_reasons ? rl_tracks_note_reasons(scene, tracks, RL_POSSIBLE) : RL_OK;
}

/* Places what does not compete for sections: earlier labels, and the first of each street's. */
static rl_status settle_figures(rl_page_work *page, rl_tracks *tracks, rl_plan *plan,
                                rl_seams *seams) {
    rl_site site;
    RL_TRY(rl_site_create(plan, tracks, &page->result->lexicon, &site));
    RL_TRY(rl_previous_keep(&site, page->previous, page->summary));
    if (page->scene->map->given.tile) {
        RL_TRY(rl_seams_open(plan, seams));
        page->scene->settings.bounded = seams->bounded;
    }
    RL_TRY(rl_carry_stranded(&site, &page->centres, page->result->labels.items));
    return rl_name_everything(&site, &page->centres);
}

/* The solver's bound is on the choices among its candidates. As a label slides to its final place
 * it may reach a section that the solver's choice did not. With those sections granted to every
 * choice, the optimum rises by no more than their number, and the finished labelling is within it.
 */
static int64_t bound_of_finished(const rl_plan *plan, int64_t bound) {
    const rl_network *network = plan->tracks->network;
    const bool *bounded = plan->scene->settings.bounded;
    int64_t within_reach = 0;
    for (size_t i = 0; i < network->sections.count; i++) {
        if (bounded && !bounded[i])
            continue;
        within_reach += plan->offered[i] || plan->covering[i] > 0;
        bound += plan->covering[i] > 0 && !plan->solved[i];
    }
    return bound < within_reach ? bound : within_reach;
}

static rl_status deliver(rl_page_work *page, rl_plan *plan, rl_seams *seams) {
    rl_scene *scene = page->scene;
    rl_result *result = page->result;
    RL_TRY(rl_plan_draw(plan, &result->lexicon));
    RL_TRY(rl_keys_number(scene, &result->lexicon, &page->grid, &plan->figures));
    RL_TRY(rl_centres_hand_on(scene, &page->centres, &plan->figures));
    if (scene->map->given.tile)
        RL_TRY(rl_seams_choose(seams, plan));
    size_t row = result->labels.count;
    RL_TRY(rl_result_add(result, plan, &page->streets, &page->grid, page->summary));
    if (scene->map->given.tile)
        RL_TRY(rl_seams_count(seams, plan, result, page->summary));
    for (size_t i = 0; scene->settings.steady && i < plan->figures.count; i++) {
        const rl_figure *figure = &plan->figures.items[i];
        RL_TRY(RL_PUSH(&result->arena, *page->next_centres,
                       rl_centre_of(figure, scene->settings.page, row)));
        row += (size_t)figure->row_count;
    }
    return RL_OK;
}

rl_status rl_region_label(rl_page_work *page, int32_t region, rl_interval share) {
    rl_scene *scene = page->scene;
    bool has_naming =
        scene->settings.has_figures || scene->settings.calm || page->centres.list.count > 0;
    double named = has_naming ? 0.7 : 0.35;
    rl_network network = {0};
    rl_tracks tracks = {0};
    rl_plan plan;
    rl_seams seams = {0};
    int64_t bound = 0;
    RL_TRY(rl_stage(scene, "sections", share, 0, 0.15));
    RL_TRY(rl_network_build(scene, &page->streets, &page->regions, region, &network));
    RL_TRY(rl_stage(scene, "tracks", share, 0.15, 0.3));
    RL_TRY(build_tracks(scene, &network, &tracks));
    RL_TRY(rl_stage(scene, "zones", share, 0.3, 0.35));
    RL_TRY(rl_tracks_find_zones(scene, &tracks));
    RL_TRY(rl_centres_mark(scene, &page->centres, &tracks));
    RL_TRY(rl_plan_create(scene, &tracks, &plan));
    if (has_naming) {
        RL_TRY(rl_stage(scene, "names", share, 0.35, named));
        RL_TRY(settle_figures(page, &tracks, &plan, &seams));
    }
    RL_TRY(rl_stage(scene, "solve", share, named, 0.9));
    RL_TRY(rl_plan_choose(&plan, page->summary, &bound));
    RL_TRY(rl_stage(scene, "curves", share, 0.9, 0.95));
    RL_TRY(rl_plan_soften(&plan));
    RL_TRY(rl_stage(scene, "curves", share, 0.95, 1));
    RL_TRY(rl_plan_centre(&plan));
    RL_TRY(rl_stage(scene, "curves", share, 1, 1));
    RL_TRY(rl_plan_check(&plan));
    page->summary->upper_bound += bound_of_finished(&plan, bound);
    return deliver(page, &plan, &seams);
}

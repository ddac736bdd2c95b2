/* Splits a large map where nothing connects it, so that only one region's working memory is needed
 * at a time. No label comes near a region's edge, so there are no seams. */
#include "core/placement/roads/regions.h"

#include "core/placement/roads/cluster.h"

#define REGION_REACH 8.0 /* em; more than any two labels can reach towards each other */

enum {
    /* Clusters are gathered into regions of at least this many lines, to keep threads busy. */
    REGION_LINES = 40000
};

/* Replaces each line's cluster by its region. Unnamed lines far from any street get none. */
static rl_status gather(rl_arena *arena, const rl_streets *streets, int32_t *keys,
                        int32_t *region_count) {
    int32_t cluster_count = rl_sets_number(keys, streets->lines.count);
    int32_t *regions = NULL; /* first, the number of lines in each cluster */
    RL_TRY(RL_ALLOC(arena, regions, cluster_count));
    int32_t named_clusters = 0;
    for (size_t i = 0; i < streets->lines.count; i++) {
        regions[keys[i]]++;
        named_clusters += i < streets->named_line_count && keys[i] == named_clusters;
    }
    int32_t gathered = REGION_LINES;
    *region_count = 0;
    for (int32_t cluster = 0; cluster < named_clusters; cluster++) {
        if (gathered >= REGION_LINES) {
            ++*region_count;
            gathered = 0;
        }
        gathered += regions[cluster];
        regions[cluster] = *region_count - 1;
    }
    for (size_t i = 0; i < streets->lines.count; i++)
        keys[i] = keys[i] < named_clusters ? regions[keys[i]] : -1;
    return RL_OK;
}

static rl_status split(rl_scene *scene, const rl_streets *streets, int32_t **keys,
                       int32_t *region_count) {
    rl_worker *worker = scene->workers;
    RL_TRY(rl_sets_create(&worker->scratch, streets->lines.count, keys));
    RL_TRY(rl_lines_cluster(scene, worker, streets->lines.items, streets->lines.count, REGION_REACH,
                            *keys));
    for (size_t i = 0; i < streets->list.count; i++) {
        const rl_street *street = &streets->list.items[i];
        for (int32_t k = 1; k < street->line_count; k++)
            rl_sets_join(*keys, street->first_line, street->first_line + k);
    }
    return gather(&worker->scratch, streets, *keys, region_count);
}

rl_status rl_regions_find(rl_scene *scene, rl_arena *arena, const rl_streets *streets,
                          rl_regions *regions) {
    rl_arena *scratch = &scene->workers->scratch;
    int32_t region_count = 1;
    int32_t *keys = NULL;
    /* A figure may reach further from its road than REGION_REACH allows for. */
    if (streets->lines.count / 2 < REGION_LINES || scene->settings.has_figures)
        RL_TRY(RL_ALLOC(scratch, keys, streets->lines.count));
    else
        RL_TRY(split(scene, streets, &keys, &region_count));
    RL_TRY(rl_groups_create(arena, keys + streets->named_line_count, sizeof *keys,
                            streets->lines.count - streets->named_line_count, region_count,
                            &regions->unnamed));
    for (size_t i = 0; i < streets->list.count; i++)
        keys[i] = keys[streets->list.items[i].first_line];
    RL_TRY(rl_groups_create(arena, keys, sizeof *keys, streets->list.count, region_count,
                            &regions->streets));
    rl_arena_free(scratch);
    return RL_OK;
}

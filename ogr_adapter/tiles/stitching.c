/* Pieces with a key in common are united as disjoint sets. */
#include "ogr_adapter/tiles/stitching.h"

#include <string.h>

#include "core/base/groups.h"
#include "ogr_adapter/tiles/outcome.h"

/* What is needed of an rl_piece. There are many, and most are sections. */
typedef struct rl_joined_piece {
    int32_t street; /* in rl_stitching.streets, or -1 for a section */
    int32_t scale;  /* likewise in `scales` */
    bool is_own, is_done, is_possible;
} joined_piece;

/* Both texts go into one block. */
static rl_status copy_texts(rl_arena *arena, rl_street_entry *street) {
    size_t name_size = strlen(street->name) + 1;
    size_t means_size = strlen(street->means) + 1;
    char *texts = NULL;
    RL_TRY(RL_ALLOC(arena, texts, name_size + means_size));
    street->name = memcpy(texts, street->name, name_size);
    street->means = memcpy(texts + name_size, street->means, means_size);
    return RL_OK;
}

rl_status rl_stitching_list(rl_stitching *stitching, rl_street_entry street, rl_result *result) {
    if (street.key == 0 && stitching->nameless_left == 0)
        return RL_OK;
    stitching->nameless_left -= street.key == 0;
    RL_TRY(copy_texts(&result->arena, &street));
    return RL_PUSH(&result->arena, result->streets, street);
}

static rl_status add_piece(rl_stitching *s, const rl_piece *piece) {
    joined_piece own = {-1, 0, piece->is_own, piece->is_done, piece->is_possible};
    while ((size_t)own.scale < s->scales.count && s->scales.items[own.scale] != piece->street.scale)
        own.scale++;
    if ((size_t)own.scale == s->scales.count)
        RL_TRY(RL_PUSH(&s->arena, s->scales, piece->street.scale));
    if (!piece->is_section) {
        own.street = (int32_t)s->streets.count;
        RL_TRY(RL_PUSH(&s->arena, s->streets, piece->street));
        RL_TRY(copy_texts(&s->arena, &RL_LAST(s->streets)));
    }
    return s->pieces.count < INT32_MAX ? RL_PUSH(&s->arena, s->pieces, own) : RL_ERROR_MEMORY;
}

rl_status rl_stitching_add(rl_stitching *stitching, const rl_pieces *pieces) {
    for (size_t i = 0; i < pieces->stitches.count; i++) {
        rl_stitch stitch = pieces->stitches.items[i];
        stitch.piece += (int64_t)stitching->pieces.count;
        RL_TRY(RL_PUSH(&stitching->arena, stitching->stitches, stitch));
    }
    for (size_t i = 0; i < pieces->list.count; i++)
        RL_TRY(add_piece(stitching, &pieces->list.items[i]));
    return RL_OK;
}

static int by_key(const void *a, const void *b) {
    return RL_ORDER(((const rl_stitch *)a)->key, ((const rl_stitch *)b)->key);
}

/* The lower, the milder. */
static int harshness(const rl_street_entry *street) {
    int place = rl_span_index(rl_span_of(street->means), RL_MEANS_NAMES);
    return place >= 0 ? place : INT32_MAX;
}

static void merge(const rl_stitching *s, joined_piece *whole, const joined_piece *piece) {
    whole->is_own |= piece->is_own;
    whole->is_done |= piece->is_done;
    whole->is_possible |= piece->is_possible;
    if (whole->street >= 0 && piece->street >= 0 &&
        harshness(&s->streets.items[piece->street]) < harshness(&s->streets.items[whole->street]))
        whole->street = piece->street;
}

static rl_status count_whole(rl_stitching *s, const joined_piece *whole, rl_result *result) {
    rl_summary *summary = result->summaries.items;
    while (summary->scale != s->scales.items[whole->scale])
        summary++;
    if (whole->street < 0) {
        summary->sections++;
        summary->identified += whole->is_done;
        summary->upper_bound += whole->is_possible;
        return RL_OK;
    }
    const rl_street_entry *street = &s->streets.items[whole->street];
    rl_summary_add_street(summary, street->means);
    return rl_street_is_listed(street) ? rl_stitching_list(s, *street, result) : RL_OK;
}

rl_status rl_stitching_count(rl_stitching *stitching, rl_result *result) {
    const rl_stitch *stitches = stitching->stitches.items;
    joined_piece *pieces = stitching->pieces.items;
    int32_t *sets = NULL;
    RL_TRY(rl_sets_create(&stitching->arena, stitching->pieces.count, &sets));
    RL_SORT(stitching->stitches, by_key);
    for (size_t i = 1; i < stitching->stitches.count; i++)
        if (stitches[i].key == stitches[i - 1].key)
            rl_sets_join(sets, (int32_t)stitches[i].piece, (int32_t)stitches[i - 1].piece);
    for (int32_t i = 0; (size_t)i < stitching->pieces.count; i++)
        merge(stitching, &pieces[rl_sets_find(sets, i)], &pieces[i]);
    for (int32_t i = 0; (size_t)i < stitching->pieces.count; i++)
        if (sets[i] == i && pieces[i].is_own)
            RL_TRY(count_whole(stitching, &pieces[i], result));
    return RL_OK;
}

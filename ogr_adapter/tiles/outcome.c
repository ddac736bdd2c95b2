/* Structs are stored as they are, each followed by what it points to. */
#include "ogr_adapter/tiles/outcome.h"

#include "ogr_adapter/tiles/spill.h"

static void pack_label(rl_packer *packer, const rl_label *label, rl_kept_row kept) {
    const char *texts[] = {label->name, label->text, label->fit, label->kind, label->font};
    for (size_t i = 0; i < RL_COUNT_OF(texts); i++)
        rl_pack_text(packer, texts[i]);
    rl_pack(packer, label->xy, 2 * label->point_count * sizeof *label->xy);
    rl_pack(packer, label->leader, label->leader ? 4 * sizeof *label->leader : 0);
    rl_pack_count(packer, kept.size);
    rl_pack(packer, kept.values, kept.size);
}

static void unpack_label(rl_unpacker *from, rl_label *label, rl_kept_row *kept) {
    const char **texts[] = {&label->name, &label->text, &label->fit, &label->kind, &label->font};
    for (size_t i = 0; i < RL_COUNT_OF(texts); i++)
        *texts[i] = rl_unpack_text(from);
    label->xy = rl_unpack(from, 2 * label->point_count * sizeof *label->xy);
    if (label->leader)
        label->leader = rl_unpack(from, 4 * sizeof *label->leader);
    kept->size = rl_unpack_count(from);
    kept->values = rl_unpack(from, kept->size);
}

static void pack_street(rl_packer *packer, const rl_street_entry *street) {
    rl_pack_text(packer, street->name);
    rl_pack_text(packer, street->means);
}

static void unpack_street(rl_unpacker *from, rl_street_entry *street) {
    street->name = rl_unpack_text(from);
    street->means = rl_unpack_text(from);
    street->grid = "";
}

static void pack_outcome(rl_packer *packer, const rl_outcome *outcome) {
    const rl_result *result = &outcome->result;
    RL_PACK_ARRAY(packer, result->summaries);
    RL_PACK_ARRAY(packer, result->labels);
    for (size_t i = 0; i < result->labels.count; i++)
        pack_label(packer, &result->labels.items[i], outcome->kept.items[i]);
    RL_PACK_ARRAY(packer, result->streets);
    for (size_t i = 0; i < result->streets.count; i++)
        pack_street(packer, &result->streets.items[i]);
    RL_PACK_ARRAY(packer, result->pieces.list);
    for (size_t i = 0; i < result->pieces.list.count; i++)
        pack_street(packer, &result->pieces.list.items[i].street);
    RL_PACK_ARRAY(packer, result->pieces.stitches);
    RL_PACK_ARRAY(packer, outcome->named);
    RL_PACK_ARRAY(packer, outcome->notices);
    for (size_t i = 0; i < outcome->notices.count; i++)
        rl_pack_text(packer, outcome->notices.items[i]);
}

static rl_status unpack_outcome(rl_unpacker *from, rl_outcome *outcome) {
    rl_result *result = &outcome->result;
    RL_UNPACK_ARRAY(from, result->summaries);
    RL_UNPACK_ARRAY(from, result->labels);
    outcome->kept.count = result->labels.count;
    RL_TRY(RL_ALLOC(&result->arena, outcome->kept.items, outcome->kept.count));
    for (size_t i = 0; i < result->labels.count; i++)
        unpack_label(from, &result->labels.items[i], &outcome->kept.items[i]);
    RL_UNPACK_ARRAY(from, result->streets);
    for (size_t i = 0; i < result->streets.count; i++)
        unpack_street(from, &result->streets.items[i]);
    RL_UNPACK_ARRAY(from, result->pieces.list);
    for (size_t i = 0; i < result->pieces.list.count; i++)
        unpack_street(from, &result->pieces.list.items[i].street);
    RL_UNPACK_ARRAY(from, result->pieces.stitches);
    RL_UNPACK_ARRAY(from, outcome->named);
    RL_UNPACK_ARRAY(from, outcome->notices);
    for (size_t i = 0; i < outcome->notices.count; i++)
        outcome->notices.items[i] = rl_unpack_text(from);
    return RL_OK;
}

rl_status rl_outcome_save(const rl_mosaic *mosaic, int32_t tile, const rl_outcome *outcome,
                          rl_error *error) {
    rl_arena arena = {0};
    rl_packer packer = {0};
    const char *path = NULL;
    RL_TRY(rl_mosaic_path(mosaic, &arena, RL_OUTCOME_FILE, tile, &path));
    rl_pack(&packer, &mosaic->fingerprint, sizeof mosaic->fingerprint);
    pack_outcome(&packer, outcome);
    rl_status status = rl_pack_save(&packer, path, error);
    rl_arena_free(&arena);
    return status;
}

rl_status rl_outcome_load(const rl_mosaic *mosaic, int32_t tile, rl_outcome *outcome,
                          rl_error *error) {
    rl_arena *arena = &outcome->result.arena;
    rl_unpacker from;
    const char *path = NULL;
    rl_arena_free(arena);
    *outcome = (rl_outcome){0};
    RL_TRY(rl_mosaic_path(mosaic, arena, RL_OUTCOME_FILE, tile, &path));
    RL_TRY(rl_unpack_saved(arena, path, &from, error));
    if (*(const uint64_t *)rl_unpack(&from, sizeof(uint64_t)) != mosaic->fingerprint)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the work file %s is of another run; two cannot share a folder", path);
    return unpack_outcome(&from, outcome);
}

/* Values are kept as text, from which OGR sets a field of any type without loss. */
#include "ogr_adapter/read/kept.h"

#include <stdlib.h>
#include <string.h>

rl_status rl_kept_start(rl_kept *kept, const rl_columns *columns, int32_t layer) {
    while (kept->values.count <= (size_t)layer)
        RL_TRY(RL_PUSH(&kept->arena, kept->values, (rl_records){.width = columns->kept.count}));
    RL_TRY(RL_RESERVE(&kept->arena, kept->fields, columns->kept.count));
    for (size_t i = kept->fields.count; i < columns->kept.count; i++)
        kept->fields.items[kept->fields.count++] = rl_columns_define_kept(columns, i);
    return RL_OK;
}

rl_status rl_kept_add(rl_kept *kept, rl_columns *columns, int32_t layer, OGRFeatureH feature) {
    rl_kept_feature entry = {OGR_F_GetFID(feature), layer, 0};
    if (entry.id == OGRNullFID)
        entry.id = kept->earlier_features + (int64_t)kept->features.count;
    if (kept->fields.count > 0)
        RL_TRY(rl_columns_read_kept(columns, feature, &kept->values.items[layer], &entry.row));
    return RL_PUSH(&kept->arena, kept->features, entry);
}

static int compare_ids(const void *a, const void *b) {
    return RL_ORDER(((const rl_kept_feature *)a)->id, ((const rl_kept_feature *)b)->id);
}

static bool ids_rise(const rl_kept_feature *features, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (features[i - 1].id >= features[i].id)
            return false;
    return true;
}

void rl_kept_number_by_place(rl_kept *kept) {
    for (size_t i = 0; i < kept->features.count; i++)
        kept->features.items[i].id = kept->earlier_features + (int64_t)i;
}

rl_status rl_kept_settle_ids(rl_kept *kept) {
    size_t count = kept->features.count;
    if (kept->fields.count == 0 || ids_rise(kept->features.items, count))
        return RL_OK;
    rl_kept_feature *sorted = NULL;
    RL_TRY(RL_ALLOC(&kept->arena, sorted, count));
    memcpy(sorted, kept->features.items, count * sizeof *sorted);
    rl_sort(sorted, count, sizeof *sorted, compare_ids);
    if (!ids_rise(sorted, count))
        rl_kept_number_by_place(kept);
    rl_arena_release(&kept->arena, sorted);
    return RL_OK;
}

void rl_kept_finish(rl_kept *kept) {
    if (kept->fields.count == 0) {
        rl_kept_free(kept);
        *kept = (rl_kept){0};
    } else if (!ids_rise(kept->features.items, kept->features.count)) {
        RL_SORT(kept->features, compare_ids);
    }
}

const char *rl_kept_row_of(const rl_kept *kept, const rl_kept_feature *feature, size_t *size) {
    const rl_records *values = &kept->values.items[feature->layer];
    *size = 0;
    if (kept->fields.count == 0 || values->width < kept->fields.count)
        return NULL;
    const char *row = rl_table_key(&values->rows, feature->row);
    const char *end = row;
    for (size_t i = 0; i < values->width; i++)
        (void)rl_records_next(&end);
    *size = (size_t)(end - row);
    return row;
}

void rl_kept_set(const rl_kept *kept, const char *row, OGRFeatureH feature, const int *places) {
    for (size_t i = 0; i < kept->fields.count; i++) {
        const char *value = row ? rl_records_next(&row) : NULL;
        if (value)
            OGR_F_SetFieldString(feature, places[i], value);
        else
            OGR_F_SetFieldNull(feature, places[i]);
    }
}

rl_status rl_kept_copy(const rl_kept *kept, int64_t id, OGRFeatureH feature, const int *places) {
    if (kept->features.count == 0)
        return RL_OK;
    rl_kept_feature key = {.id = id};
    const rl_kept_feature *source =
        bsearch(&key, kept->features.items, kept->features.count, sizeof key, compare_ids);
    rl_kept_set(kept, source ? rl_kept_row_of(kept, source, &(size_t){0}) : NULL, feature, places);
    return RL_OK;
}

void rl_kept_free(rl_kept *kept) {
    for (size_t i = 0; i < kept->fields.count; i++)
        OGR_Fld_Destroy(kept->fields.items[i]);
    for (size_t i = 0; i < kept->values.count; i++)
        rl_arena_free(&kept->values.items[i].arena);
    rl_arena_free(&kept->arena);
}

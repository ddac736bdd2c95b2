/* Packs the readers' arrays as they are. */
#include "ogr_adapter/read/batches.h"

#include <cpl_vsi.h>

/* The sample has at least so many lines in all, and so many for each tile. */
enum {
    SAMPLE_LINES = 50000,
    SAMPLE_LINES_PER_TILE = 200
};

static size_t lines_in_memory(const rl_batches *batches) {
    size_t count = batches->harvest->lines->all.count;
    for (size_t i = 0; i < batches->layer_count; i++)
        count += batches->layers[i].rings.all.count;
    return count;
}

bool rl_batches_are_due(const rl_batches *batches) {
    return batches->spill && lines_in_memory(batches) >= batches->spill->batch_lines;
}

static void pack_lines(rl_packer *packer, const rl_read_lines *lines) {
    RL_PACK_ARRAY(packer, lines->xy);
    RL_PACK_ARRAY(packer, lines->ends);
    RL_PACK_ARRAY(packer, lines->all);
}

static rl_status unpack_lines(rl_unpacker *from, rl_read_lines *lines) {
    RL_TRY(RL_UNPACK_COPY(from, &lines->arena, lines->xy));
    RL_TRY(RL_UNPACK_COPY(from, &lines->arena, lines->ends));
    return RL_UNPACK_COPY(from, &lines->arena, lines->all);
}

static void pack_records(rl_packer *packer, const rl_records *records) {
    RL_PACK_ARRAY(packer, records->rows.keys);
    RL_PACK_ARRAY(packer, records->rows.ends);
}

/* The rows can then be read by their number, but no more can be added. */
static rl_status unpack_records(rl_unpacker *from, rl_records *records) {
    RL_TRY(RL_UNPACK_COPY(from, &records->arena, records->rows.keys));
    return RL_UNPACK_COPY(from, &records->arena, records->rows.ends);
}

static void clear_records(rl_records *records) {
    rl_arena_free(&records->arena);
    *records = (rl_records){.width = records->width};
}

void rl_batches_clear(rl_batches *batches) {
    rl_read_lines *lines = batches->harvest->lines;
    rl_kept *kept = batches->harvest->kept;
    lines->xy.count = lines->ends.count = lines->all.count = kept->features.count = 0;
    for (size_t i = 0; i < kept->values.count; i++)
        clear_records(&kept->values.items[i]);
    for (size_t i = 0; i < batches->layer_count; i++) {
        rl_layer_reader *layer = &batches->layers[i];
        clear_records(&layer->values);
        layer->rings.xy.count = layer->rings.ends.count = layer->rings.all.count = 0;
        layer->lines_by_row.count = layer->polygons.count = 0;
    }
}

static void pack_batch(rl_packer *packer, const rl_batches *batches) {
    const rl_kept *kept = batches->harvest->kept;
    pack_lines(packer, batches->harvest->lines);
    rl_pack(packer, &kept->earlier_features, sizeof kept->earlier_features);
    RL_PACK_ARRAY(packer, kept->features);
    for (size_t i = 0; i < kept->values.count; i++)
        pack_records(packer, &kept->values.items[i]);
    for (size_t i = 0; i < batches->layer_count; i++) {
        const rl_layer_reader *layer = &batches->layers[i];
        pack_records(packer, &layer->values);
        pack_lines(packer, &layer->rings);
        RL_PACK_ARRAY(packer, layer->lines_by_row);
        RL_PACK_ARRAY(packer, layer->polygons);
    }
}

static rl_status unpack_batch(rl_unpacker *from, rl_batches *batches) {
    rl_kept *kept = batches->harvest->kept;
    RL_TRY(unpack_lines(from, batches->harvest->lines));
    RL_TRY(rl_unpack_to(from, &kept->earlier_features, sizeof kept->earlier_features));
    RL_TRY(RL_UNPACK_COPY(from, &kept->arena, kept->features));
    for (size_t i = 0; i < kept->values.count; i++)
        RL_TRY(unpack_records(from, &kept->values.items[i]));
    for (size_t i = 0; i < batches->layer_count; i++) {
        rl_layer_reader *layer = &batches->layers[i];
        RL_TRY(unpack_records(from, &layer->values));
        RL_TRY(unpack_lines(from, &layer->rings));
        RL_TRY(RL_UNPACK_COPY(from, &layer->rings.arena, layer->lines_by_row));
        RL_TRY(RL_UNPACK_COPY(from, &layer->rings.arena, layer->polygons));
        RL_TRY(rl_layer_reader_decode(layer));
    }
    if (batches->ids_repeat && kept->fields.count > 0)
        rl_kept_number_by_place(kept);
    return RL_OK;
}

static void watch_ids(rl_batches *batches) {
    const rl_kept *kept = batches->harvest->kept;
    for (size_t i = 0; i < kept->features.count; i++) {
        bool is_first = i == 0 && kept->earlier_features == 0;
        batches->ids_repeat |= !is_first && kept->features.items[i].id <= batches->last_id;
        batches->last_id = kept->features.items[i].id;
    }
}

rl_status rl_batches_put(rl_batches *batches) {
    rl_error *error = batches->harvest->error;
    rl_kept *kept = batches->harvest->kept;
    rl_mosaic *mosaic = &batches->spill->mosaic;
    rl_packer packer = {0};
    const char *path = NULL;
    if (batches->count == 0)
        RL_TRY(rl_spill_open(batches->spill, error));
    for (size_t i = 0; i < batches->layer_count; i++)
        RL_TRY(rl_layer_reader_note_texts(&batches->layers[i]));
    RL_TRY(rl_mosaic_path(mosaic, &mosaic->arena, "batch", batches->count++, &path));
    watch_ids(batches);
    pack_batch(&packer, batches);
    batches->lines += lines_in_memory(batches);
    kept->earlier_features += (int64_t)kept->features.count;
    rl_batches_clear(batches);
    return rl_pack_save(&packer, path, error);
}

rl_status rl_batches_get(rl_batches *batches, int32_t number, bool last_time) {
    rl_arena arena = {0};
    rl_unpacker from;
    const char *path = NULL;
    rl_batches_clear(batches);
    RL_TRY(rl_mosaic_path(&batches->spill->mosaic, &arena, "batch", number, &path));
    rl_status status = rl_unpack_saved(&arena, path, &from, batches->harvest->error);
    if (status == RL_OK)
        status = unpack_batch(&from, batches);
    if (last_time)
        (void)VSIUnlink(path);
    rl_arena_free(&arena);
    return status;
}

static rl_status sample_lines(rl_batches *batches, const rl_read_lines *lines, size_t step) {
    rl_read_lines *sample = &batches->sample;
    for (size_t i = 0; i < lines->all.count; i += step) {
        rl_read_line line = lines->all.items[i];
        const rl_records *values = &batches->layers[line.layer].values;
        const char *cursor = rl_table_key(&values->rows, line.row);
        for (size_t k = 0; k < values->width; k++)
            RL_TRY(rl_records_put(&batches->sample_rows, rl_records_next(&cursor)));
        RL_TRY(rl_read_lines_copy(sample, lines, i));
        RL_TRY(rl_records_end_row(&batches->sample_rows, &RL_LAST(sample->all).row));
        RL_TRY(RL_PUSH(&sample->arena, batches->sample_ids,
                       batches->harvest->kept->features.items[line.feature].id));
    }
    return RL_OK;
}

rl_status rl_batches_sample(rl_batches *batches) {
    size_t for_all = batches->lines / SAMPLE_LINES;
    size_t for_each = batches->spill->tile_lines / SAMPLE_LINES_PER_TILE;
    size_t step = 1 + (for_all < for_each ? for_all : for_each);
    for (size_t i = 0; i < batches->layer_count; i++)
        RL_TRY(sample_lines(batches, &batches->layers[i].rings, step));
    return sample_lines(batches, batches->harvest->lines, step);
}

/* In a row each value ends with a 0 byte, and one that is not NULL starts with a mark. */
#include "ogr_adapter/read/records.h"

#include <cpl_conv.h>
#include <string.h>

rl_status rl_records_put(rl_records *records, const char *value) {
    RL_TRY(RL_PUSH(&records->arena, records->row, value ? '+' : '\0'));
    return value ? rl_append(&records->arena, &records->row, value, strlen(value) + 1) : RL_OK;
}

rl_status rl_records_end_row(rl_records *records, int32_t *number) {
    size_t size = records->row.count;
    records->row.count = 0;
    return rl_table_add(&records->arena, &records->rows, records->row.items, size, number);
}

const char *rl_records_next(const char **cursor) {
    const char *value = *cursor;
    *cursor += strlen(value) + 1;
    return *value ? value + 1 : NULL;
}

rl_status rl_records_sample(const rl_records *records, const rl_encoding *encoding,
                            rl_sample *sample) {
    for (int32_t row = 0; row < rl_table_count(&records->rows); row++) {
        const char *cursor = rl_table_key(&records->rows, row);
        for (size_t i = 0; i < records->width; i++) {
            const char *value = rl_records_next(&cursor);
            if (value)
                RL_TRY(rl_sample_add(sample, encoding, value));
        }
    }
    return RL_OK;
}

static rl_status decode_row(const rl_records *records, int32_t row, const rl_encoding *encoding,
                            rl_records *decoded) {
    const char *cursor = rl_table_key(&records->rows, row);
    for (size_t i = 0; i < records->width; i++) {
        const char *value = rl_records_next(&cursor);
        char *text = value && !rl_text_is_ascii(value) ? rl_encoding_decode(encoding, value) : NULL;
        rl_status status = rl_records_put(decoded, text ? text : value);
        CPLFree(text);
        RL_TRY(status);
    }
    /* Rows that now read alike stay apart. */
    RL_TRY(rl_append(&decoded->arena, &decoded->row, &row, sizeof row));
    return rl_records_end_row(decoded, &row);
}

rl_status rl_records_decode(rl_records *records, const rl_encoding *encoding) {
    rl_records decoded = {.width = records->width};
    rl_status status = RL_OK;
    for (int32_t row = 0; status == RL_OK && row < rl_table_count(&records->rows); row++)
        status = decode_row(records, row, encoding, &decoded);
    rl_arena_free(status == RL_OK ? &records->arena : &decoded.arena);
    if (status == RL_OK)
        *records = decoded;
    return status;
}

/* Reads the attributes of features as rows of text, and stores each distinct row once. */
#ifndef RL_READ_RECORDS_H
#define RL_READ_RECORDS_H

#include "ogr_adapter/read/encoding.h"

/* Starts as {0}. */
typedef struct rl_records {
    rl_arena arena;
    rl_table rows;
    size_t width; /* the values in each row */
    rl_bytes row; /* the one being put together */
} rl_records;

/* Adds a value, which may be NULL, to the row being put together. */
rl_status rl_records_put(rl_records *records, const char *value);

/* Ends that row and gives its number. */
rl_status rl_records_end_row(rl_records *records, int32_t *number);

/* Gives the value that `*cursor` stands at, or NULL, and moves on. A cursor starts at the row's
 * key in `rows`. */
const char *rl_records_next(const char **cursor);

rl_status rl_records_sample(const rl_records *records, const rl_encoding *encoding,
                            rl_sample *sample);

/* Brings every row to UTF-8. Rows keep their numbers. */
rl_status rl_records_decode(rl_records *records, const rl_encoding *encoding);

#endif

/* Finds the encoding of a layer's text, and brings the text to UTF-8. */
#ifndef RL_READ_ENCODING_H
#define RL_READ_ENCODING_H

#include <ogr_api.h>

#include "core/base/table.h"
#include "core/options/options.h"

typedef struct rl_encoding {
    char name[48];       /* of the bytes in the file; "" for UTF-8 */
    char declared[48];   /* by the file, or "" */
    char applied[48];    /* by GDAL already, and to be undone; or "" */
    bool is_given;       /* by an option */
    bool is_partly_utf8; /* then `name` is only for the texts that are not */
} rl_encoding;

/* Texts as the layer gave them, to judge the encoding by. Starts as {0}. */
typedef struct rl_sample {
    rl_arena arena;
    rl_table others; /* those that are not UTF-8, up to a limit */
    size_t utf8_count, other_count;
} rl_sample;

/* Starts from what the options and the layer say. */
rl_status rl_encoding_start(OGRLayerH layer, const rl_options *options, rl_encoding *encoding,
                            rl_error *error);

rl_status rl_sample_add(rl_sample *sample, const rl_encoding *encoding, const char *text);

/* Sets the name, unless it is given; fails if a given one cannot be right. */
rl_status rl_encoding_choose(rl_encoding *encoding, const rl_sample *sample, rl_error *error);

/* Gives a notice if the choice is not what the file or the options said. */
void rl_encoding_tell(const rl_encoding *encoding, const rl_sample *sample,
                      const rl_options *options);

/* Chooses from the layer's field names and first texts, and rewinds it. */
rl_status rl_encoding_look_ahead(rl_encoding *encoding, OGRLayerH layer, rl_error *error);

/* Each gives a text for CPLFree: the layer's as valid UTF-8, and the other way round. */
char *rl_encoding_decode(const rl_encoding *encoding, const char *text);
char *rl_encoding_encode(const rl_encoding *encoding, const char *utf8);

bool rl_text_is_ascii(const char *text);

#endif

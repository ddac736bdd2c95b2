/* Which layers and fields a run writes, and how their text stays text. Every interface asks here,
 * so that all write alike. */
#ifndef ROADLABEL_OUTPUT_H
#define ROADLABEL_OUTPUT_H

#include "roadlabel.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum rl_value_type {
    RL_VALUE_TEXT = 0,
    RL_VALUE_INTEGER = 1,
    RL_VALUE_REAL = 2
} rl_value_type;

typedef struct rl_output_field {
    const char *layer; /* labels, sections, leaders, street_index or grid */
    const char *name;
    rl_value_type type;

    /* 0 if every layer of that kind has it, whichever version wrote it. The others come after the
     * kept fields, and take a number, as in kind_2, if a kept field has their name. */
    int32_t extra;
} rl_output_field;

/* The fields of a run with these options, layer by layer and in their order; NULL past the end. A
 * layer without a field is not written. NULL options give every field that a run can have.
 *
 * There are pages if `frame` is anything but a list of numbers. */
RL_API const rl_output_field *rl_output_field_at(const rl_options *options, size_t index);

/* GDAL's GeoJSON drivers write a text that looks like JSON as JSON, unless something comes before
 * it. This is U+FFFF. Remove it from the finished file. */
#define RL_JSON_MARK "\xEF\xBF\xBF"

/* Gives 0 if the GDAL driver named `format` keeps `text` as text. Otherwise it writes to `safe`,
 * which needs room for strlen(text) + 4 bytes, what the driver must be given in its place. */
RL_API int rl_output_text(const char *format, const char *text, char *safe);

#ifdef __cplusplus
}
#endif

#endif

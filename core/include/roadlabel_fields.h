/* Which fields of a road layer to read, and what their values mean. Every interface asks here, so
 * that all choose alike. */
#ifndef ROADLABEL_FIELDS_H
#define ROADLABEL_FIELDS_H

#include "roadlabel.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum rl_field_kind {
    RL_FIELD_TEXT = 0,   /* also a list or an object, whose value is then given as JSON */
    RL_FIELD_NUMBER = 1, /* also a boolean */
    RL_FIELD_OTHER = 2
} rl_field_kind;

typedef struct rl_field {
    const char *name;
    rl_field_kind kind;
} rl_field;

/* In place of an rl_attribute, asks for the fields of the `keep-fields` option. */
#define RL_KEPT_FIELDS (-1)

/* Chooses the fields for an rl_attribute, as its option says or else by their usual names, and
 * writes their places in `fields` to `chosen`, which needs room for `field_count`. Of several, a
 * road takes the first that has a value. There may be none, except for the name. A failure lists
 * the choices. Levels, bridges and tunnels are looked for only if `level-field` is auto. */
RL_API rl_status rl_choose_fields(const rl_options *options, int attribute, const rl_field *fields,
                                  size_t field_count, size_t *chosen, size_t *chosen_count,
                                  rl_error *error);

/* Leads from a layer's rows to the attributes of rl_map_add_line. Unlike rl_choose_fields it looks
 * at the values too, joins the parts of a name, and reads nested values. A row is an array with the
 * text of each field, NULL where there is no value or the field is not needed. */
typedef struct rl_schema rl_schema;

enum {
    RL_ATTRIBUTE_COUNT = RL_ATTRIBUTE_FONT + 1
};

/* Copies its arguments. Refuses options that name no field, and lists the choices. */
RL_API rl_status rl_schema_create(const rl_options *options, const rl_field *fields,
                                  size_t field_count, rl_schema **schema, rl_error *error);
RL_API void rl_schema_free(rl_schema *schema);

/* Whether rows must have the value of this field. */
RL_API int rl_schema_needs(const rl_schema *schema, size_t field);

/* First show it the row of every line feature; `lines` says how many share this one. */
RL_API rl_status rl_schema_survey(rl_schema *schema, const char *const *row, size_t lines,
                                  rl_error *error);

/* Then let it choose the fields with the names. A notice tells of a choice that is not obvious. */
RL_API rl_status rl_schema_settle(rl_schema *schema, rl_error *error);

/* The fields of an attribute as its option would name them, as in "predir+name+type"; or "". */
RL_API const char *rl_schema_source(const rl_schema *schema, rl_attribute attribute);

/* Writes a row's RL_ATTRIBUTE_COUNT attributes, which last until the next call. */
RL_API rl_status rl_schema_read(rl_schema *schema, const char *const *row, const char **attributes,
                                rl_error *error);

/* Sets `is_square` for the row of a polygon: 1 if the `squares` option is on and the polygon is a
 * named square or pedestrian area, for rl_map_add_square, and else 0. */
RL_API rl_status rl_schema_is_square(rl_schema *schema, const char *const *row, int *is_square,
                                     rl_error *error);

/* Like rl_map_add_line, for one polygon. `ends` has the number of points up to the end of each
 * ring, and the outer ring comes first. A polygon without a name or an area is passed over. */
RL_API rl_status rl_map_add_square(rl_map *map, int64_t id, const double *xy, const size_t *ends,
                                   size_t ring_count, const char *const *attributes,
                                   size_t attribute_count, rl_error *error);

/* For a street index. Writes to `starts` the byte at which each name begins to count for sorting:
 * "Rua da Prata" stands under "Prata". `language` gets the code of the `language` option's first,
 * or of the one that the names are in; "" if there is none. */
RL_API rl_status rl_sort_starts(const rl_options *options, const char *const *names, size_t count,
                                size_t *starts, const char **language, rl_error *error);

#ifdef __cplusplus
}
#endif

#endif

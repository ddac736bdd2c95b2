/* Which fields of a road layer to read. Every interface asks here, so that all choose alike. */
#ifndef ROADLABEL_FIELDS_H
#define ROADLABEL_FIELDS_H

#include "roadlabel.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum rl_field_kind {
    RL_FIELD_TEXT = 0,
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

#ifdef __cplusplus
}
#endif

#endif

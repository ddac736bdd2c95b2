/* The rows of the output layers, in one form for all kinds. */
#ifndef RL_WRITE_ROWS_H
#define RL_WRITE_ROWS_H

#include "ogr_adapter/run.h"
#include "roadlabel_output.h"

/* A member holds the value of the field with its name. Each kind fills only its own. */
typedef struct rl_row {
    const char *name, *text, *fit, *kind, *font_family, *font_style, *reason, *grid, *cell;
    double font_size, scale, letter_spacing;
    int64_t sections, label_id, pinned, page, zoom, identified, key;

    const rl_result *result; /* of a label or a leader: where its rl_label is, until the next row */
    size_t place;
    const char *kept; /* in a map in tiles, the values of the kept fields; else NULL */
    int64_t road;     /* the line whose kept fields it takes */
    const double *xy; /* in the planar frame */
    size_t point_count;
    bool absent; /* a label without a leader gives no row of the leader layer */
} rl_row;

/* How many rows there are, absent ones included. 0 before the labels are placed. */
size_t rl_row_count(const rl_run *run, rl_layer_kind kind);

rl_status rl_row_at(rl_run *run, rl_layer_kind kind, size_t index, rl_row *row);

/* Where a row has the value of a field. */
typedef struct rl_row_member {
    const char *name;
    size_t offset;
    bool zero_is_null;
} rl_row_member;

/* NULL if rows have no such member. */
const rl_row_member *rl_row_member_of(const rl_output_field *field);

static inline const void *rl_row_value(const rl_row *row, const rl_row_member *member) {
    return (const char *)row + member->offset;
}

#endif

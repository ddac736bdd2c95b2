/* The places where a drawn text may break into rows. */
#ifndef RL_NAMES_BREAKS_H
#define RL_NAMES_BREAKS_H

#include <stdbool.h>

#include "core/base/array.h"

/* The bytes from `end_of_row` up to `start_of_next` are not drawn if the text breaks here. */
typedef struct rl_break {
    size_t end_of_row, start_of_next;
    double penalty; /* 0 between two languages, 1 at a plain space, and up to about 6 */
    bool hyphen;    /* the break is inside a word, and "-" must be added to the row */
} rl_break;

typedef RL_ARRAY(rl_break) rl_breaks;

/* Sets `breaks` to those of a cleaned text, in rising order. No choice of them leaves a row empty.
 * Rows are in reading order in every script, so the first is the top one. */
rl_status rl_name_breaks(rl_arena *arena, const char *text, rl_breaks *breaks);

#endif

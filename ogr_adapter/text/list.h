/* Sets streets in columns: the list of keys, and the index. */
#ifndef RL_TEXT_LIST_H
#define RL_TEXT_LIST_H

#include "ogr_adapter/text/pen.h"

/* Each entry is a row with its key, its name, and its page and cells. */
typedef struct rl_list {
    RL_ARRAY(const rl_street_entry *) entries;
    bool shows_pages;
    double key_width, column_width; /* in em; see rl_list_measure */
} rl_list;

#define RL_LIST_FONT_SIZE 7.0 /* points */
#define RL_LIST_LEADING 1.35  /* em */

/* Fills the list with the streets that have a key, by page and key, and measures it. A negative
 * `page` stands for all. */
rl_status rl_list_keys(rl_list *list, rl_arena *arena, rl_pen *pen, const rl_result *result,
                       double scale, int32_t page);

/* Sets the widths from the entries. */
rl_status rl_list_measure(rl_list *list, rl_pen *pen);

/* How many columns fit into `width`, in em; at least one. */
size_t rl_list_columns(const rl_list *list, double width);

/* Draws the entries from `*next` on, as many as the box holds, in columns of equal length. `corner`
 * is the box's upper left one. */
rl_status rl_list_paint(const rl_list *list, rl_pen *pen, rl_point corner, rl_point size, double em,
                        size_t *next);

#endif

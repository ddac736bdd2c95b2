/* A figure is a label given by its own rows of text, and not as a place on a track. Labels off the
 * road, shields and labels kept from an earlier result are figures, and in the end all are. */
#ifndef RL_LABELS_FIGURE_H
#define RL_LABELS_FIGURE_H

#include "core/geometry/strip.h"
#include "core/placement/scene.h"

typedef enum rl_kind {
    RL_KIND_STREET,
    RL_KIND_SHIELD,
    RL_KIND_SQUARE
} rl_kind;

#define RL_KIND_NAMES "street,shield,square"

/* What was done to make a label fit, as bits in the order of RL_FIT_NAMES. */
enum {
    RL_FIT_ABBREVIATE = 1,
    RL_FIT_SHRINK = 2,
    RL_FIT_OVERRUN = 4,
    RL_FIT_STACK = 8,
    RL_FIT_BESIDE = 16,
    RL_FIT_LEADER = 32,
    RL_FIT_KEY = 64,
    RL_FIT_UPRIGHT = 128,
    RL_FIT_OUTSIDE = RL_FIT_STACK | RL_FIT_BESIDE | RL_FIT_LEADER | RL_FIT_KEY
};

#define RL_FIT_NAMES "abbreviate,shrink,overrun,stack,beside,leader,key,upright"

/* In the figure's em: how far a shield's box reaches past the ends of its text, and to each side.
 */
#define RL_SHIELD_END 0.3
#define RL_SHIELD_HALF_HEIGHT 0.65

typedef struct rl_text_row {
    const char *text;
    const rl_point *points; /* two or more, in reading order */
    int32_t point_count;
    const rl_label *previous; /* the row that it was in an earlier result, or NULL */
} rl_text_row;

typedef struct rl_figure {
    rl_text_row *rows;
    int32_t row_count;
    const char *name;
    rl_lettering lettering;
    double font_size, em;
    rl_point leader[2]; /* with RL_FIT_LEADER: at the text, and at the street */
    rl_kind kind;
    int fit;
    int32_t street;   /* in the region: the one that it names, or -1 */
    int32_t sections; /* how many it identifies */
    int64_t line_id;
    int64_t label_id; /* 0 until it has one */
    bool pinned;

    rl_strip *bodies; /* the room that it takes, with margins; the leader's is the last */
    int32_t body_count;
    rl_box box;
} rl_figure;

typedef RL_ARRAY(rl_figure) rl_figures;

/* A figure without rows, in the size of a line. */
rl_figure rl_figure_model(const rl_scene *scene, const rl_line *line, const char *name,
                          rl_kind kind);

/* A straight row, whose two points go into `arena`. */
rl_status rl_text_row_straight(rl_arena *arena, const char *text, rl_point middle,
                               rl_point direction, double length, rl_text_row *row);

double rl_text_row_length(const rl_text_row *row);
rl_point rl_text_row_point_at(const rl_text_row *row, double along);

/* Sets `bodies` and `box` from the rows and the leader. */
rl_status rl_figure_add_bodies(rl_arena *arena, rl_figure *figure);

bool rl_figures_touch(const rl_figure *a, const rl_figure *b);

/* The mean of the middles of its rows. */
rl_point rl_figure_middle(const rl_figure *figure);

/* The rl_box_fn of an array of figures. */
rl_box rl_figure_box(const void *figures, size_t item);

/* Of a unit vector and its opposite, the one along which text reads upright on the page. */
rl_point rl_reading_direction(const rl_settings *settings, rl_point direction);

/* Near the vertical, a hair's difference must not turn text round: up to this slope, two degrees,
 * it reads upwards. */
#define RL_VERTICAL_SLOPE 0.035

#endif

/* Small maps for tests. A sketch is drawn in em, turned by an angle on its way into the library,
 * and its labels are turned back. Each character is half an em wide. */
#ifndef RL_TEST_PLACEMENT_SKETCH_H
#define RL_TEST_PLACEMENT_SKETCH_H

#include "core/geometry/point.h"
#include "roadlabel.h"
#include "tests/support/test.h"

/* Loop tests run from 0 to this, and pass their _i to sketch_create. */
enum {
    ROTATIONS = 6
};

typedef struct sketch {
    rl_options *options;
    rl_map *map;
    rl_result *result;
    rl_error error;
    rl_error notice; /* the last one */
    rl_error rows;   /* see sketch_rows */
    rl_point east;   /* where the sketch's x axis points */
    int64_t next_id;
    const char *attributes[RL_ATTRIBUTE_FONT + 1]; /* for the lines that follow */

    /* If set, it is called before each line, and may change `attributes`. False leaves it out. */
    bool (*dress)(struct sketch *s);
} sketch;

sketch *sketch_create(int rotation);

/* With options as for sketch_options, and one large page on which the sketch stands upright. */
sketch *sketch_on_page(int rotation, const char *options);

void sketch_free(sketch *s);

/* Options come before the first line. */
void sketch_option(sketch *s, const char *name, const char *value);

/* Several at once, as in "fit=all outside=stack,key". */
void sketch_options(sketch *s, const char *options);

void sketch_line(sketch *s, const char *name, const double *xy, size_t point_count);

/* ROAD(s, "Main Street", x0, y0, x1, y1, ...) */
#define ROAD(s, name, ...)                                                                         \
    sketch_line((s), (name), (const double[]){__VA_ARGS__},                                        \
                sizeof((const double[]){__VA_ARGS__}) / sizeof(double) / 2)

/* Angles are in degrees from the x axis. */
void sketch_arc(sketch *s, const char *name, rl_point centre, double radius, double from,
                double to);

/* Makes a junction at `x` on the x axis, with a street that is too short for its own name. */
void sketch_side_street(sketch *s, double x);

void sketch_obstacle(sketch *s, const char *wkt);

/* A page that is turned with the sketch, and by `turn` degrees more about its own middle. */
void sketch_frame(sketch *s, rl_box box, double turn);

void sketch_square(sketch *s, const char *name, rl_box box);

/* Gives `s` all the rows of an earlier sketch's result. */
void sketch_previous(sketch *s, const sketch *earlier);

/* Gives it one row that starts at `from` and runs along the x axis, and is otherwise as `row`. Its
 * leader is in the sketch's frame too. */
void sketch_previous_row(sketch *s, rl_label row, rl_point from);

/* Gives the status of rl_place. */
rl_status sketch_try(sketch *s);

/* Asserts that rl_place succeeds and that its labels have no fault. */
const rl_summary *sketch_place(sketch *s);

int sketch_count(const sketch *s, const char *name);

/* The name's nth label, which must exist. */
const rl_label *sketch_label(const sketch *s, const char *name, int nth);

/* In the sketch's own frame. */
rl_point sketch_point(const sketch *s, const rl_label *label, size_t point);
rl_box sketch_box(const sketch *s, const rl_label *label);

/* The box around the centre lines of all the name's rows, and the middle of that. */
rl_box sketch_extent(const sketch *s, const char *name);
rl_point sketch_middle(const sketch *s, const char *name);

/* The texts of the name's rows, with | between. They last until the next call. */
const char *sketch_rows(sketch *s, const char *name);

/* The first entry of that name, which must exist. */
const rl_street_entry *sketch_street(const sketch *s, const char *name);

/* From a point to the nearest label of the name; infinite if there is none. */
double sketch_distance(const sketch *s, const char *name, rl_point point);

/* The widest angle between two of the label's segments, in degrees. */
double sketch_sweep(const rl_label *label);

/* How many sections of the name have this reason; "" counts the identified ones. */
int sketch_sections(const sketch *s, const char *name, const char *reason);

/* Whether the two results have the very same labels, apart from their ids. */
bool sketch_same_labels(const sketch *a, const sketch *b);

#endif

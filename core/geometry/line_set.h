/* Reads an rl_line_set. */
#ifndef RL_GEOMETRY_LINE_SET_H
#define RL_GEOMETRY_LINE_SET_H

#include <math.h>
#include <stdbool.h>

#include "roadlabel_plane.h"

enum {
    RL_MOST_STRAYS = 10
};

static inline const double *rl_set_line(const rl_line_set *lines, size_t index,
                                        size_t *point_count) {
    size_t start = index > 0 ? lines->ends[index - 1] : 0;
    *point_count = lines->ends[index] - start;
    return lines->xy + 2 * start;
}

/* A point of a line that does not depend on its direction: its middle vertex. */
static inline const double *rl_set_anchor(const rl_line_set *lines, size_t index) {
    size_t count = 0;
    const double *xy = rl_set_line(lines, index, &count);
    const double *a = xy + (count - 1) / 2 * 2;
    const double *b = xy + count / 2 * 2;
    return a[0] < b[0] || (a[0] == b[0] && a[1] < b[1]) ? a : b;
}

static inline bool rl_set_is_valid(const rl_line_set *lines) {
    if (!lines || (lines->count > 0 && (!lines->xy || !lines->ends)))
        return false;
    for (size_t i = 0; i < lines->count; i++)
        if (lines->ends[i] <= (i > 0 ? lines->ends[i - 1] : 0))
            return false;
    return true;
}

/* How many of the lines may be anywhere without a say in the plane. */
static inline size_t rl_stray_allowance(const rl_line_set *lines) {
    return lines->count / 10 < RL_MOST_STRAYS ? lines->count / 10 : RL_MOST_STRAYS;
}

/* Whether a point can be a longitude and a latitude, in a unit of so many degrees. */
static inline bool rl_is_on_globe(const double *point, double degrees) {
    return fabs(point[0] * degrees) <= 360 && fabs(point[1] * degrees) <= 90;
}

#endif

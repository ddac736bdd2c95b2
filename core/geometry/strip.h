/* A strip is a rectangle along one segment of a path: the room that text takes there. */
#ifndef RL_GEOMETRY_STRIP_H
#define RL_GEOMETRY_STRIP_H

#include "core/geometry/path.h"

typedef struct rl_strip {
    rl_point origin; /* where `along` would be 0 */
    rl_point direction;
    rl_interval along;
    double half_width;
} rl_strip;

static inline rl_strip rl_strip_between(rl_station from, rl_station to, double half_width) {
    rl_point direction = rl_direction(from.point, to.point);
    return (rl_strip){
        rl_step(from.point, direction, -from.along), direction, {from.along, to.along}, half_width};
}

/* The strip from `a` to `b`, measured from `a`. They may coincide. */
rl_strip rl_strip_from(rl_point a, rl_point b, double half_width);

static inline rl_box rl_strip_box(const rl_strip *strip) {
    return rl_box_around(rl_step(strip->origin, strip->direction, strip->along.from),
                         rl_step(strip->origin, strip->direction, strip->along.to),
                         strip->half_width);
}

/* Whether the strips meet, and if so over which stretch of each. */
bool rl_strips_meet(const rl_strip *a, const rl_strip *b, rl_interval *on_a, rl_interval *on_b);

/* Whether they meet, at a small part of the cost. */
bool rl_strips_touch(const rl_strip *a, const rl_strip *b);

/* The strip with `margin` more on all four sides. */
static inline rl_strip rl_strip_grown(rl_strip strip, double margin) {
    strip.along = (rl_interval){strip.along.from - margin, strip.along.to + margin};
    strip.half_width += margin;
    return strip;
}

/* A point in the strip's own frame: x along it, and y to its left. */
rl_point rl_strip_local(const rl_strip *strip, rl_point point);

/* Whether part of the segment lies in the strip, and if so which shares of the way from `a`. */
bool rl_strip_clip(const rl_strip *strip, rl_point a, rl_point b, rl_interval *shares);

double rl_strip_distance(const rl_strip *strip, rl_point a, rl_point b);

/* Whether part of the segment lies in the strip, and if so along which stretch. */
bool rl_strip_holds_segment(const rl_strip *strip, rl_point a, rl_point b, rl_interval *stretch);

#endif

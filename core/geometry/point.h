/* Points, vectors, boxes and intervals in the planar frame. */
#ifndef RL_GEOMETRY_POINT_H
#define RL_GEOMETRY_POINT_H

#include <math.h>
#include <stdbool.h>

#include "core/base/array.h"

#define RL_DEGREE 0.017453292519943295

typedef struct rl_point {
    double x, y;
} rl_point;

typedef struct rl_box {
    double west, south, east, north;
} rl_box;

typedef struct rl_interval {
    double from, to;
} rl_interval;

typedef RL_ARRAY(rl_point) rl_points;
typedef RL_ARRAY(rl_interval) rl_intervals;

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double rl_min(double a, double b) {
    return a < b ? a : b;
}

static inline double rl_max(double a, double b) {
    return a > b ? a : b;
}

static inline double rl_clamp(double value, double low, double high) {
    return rl_max(low, rl_min(value, high));
}

static inline rl_point rl_minus(rl_point a, rl_point b) {
    return (rl_point){a.x - b.x, a.y - b.y};
}

/* From `a`, `times` the vector `step`. */
static inline rl_point rl_step(rl_point a, rl_point step, double times) {
    return (rl_point){a.x + step.x * times, a.y + step.y * times};
}

static inline rl_point rl_between(rl_point a, rl_point b, double share) {
    return rl_step(a, rl_minus(b, a), share);
}

static inline rl_point rl_left_of(rl_point direction) {
    return (rl_point){-direction.y, direction.x};
}

static inline double rl_dot(rl_point a, rl_point b) {
    return a.x * b.x + a.y * b.y;
}

static inline double rl_cross(rl_point a, rl_point b) {
    return a.x * b.y - a.y * b.x;
}

static inline double rl_distance(rl_point a, rl_point b) {
    rl_point apart = rl_minus(a, b);
    return sqrt(rl_dot(apart, apart));
}

/* The unit vector from `a` to `b`; east if they coincide. */
static inline rl_point rl_direction(rl_point a, rl_point b) {
    double length = rl_distance(a, b);
    return length > 0 ? (rl_point){(b.x - a.x) / length, (b.y - a.y) / length} : (rl_point){1, 0};
}

/* The angle from one vector to another, positive to the left. */
static inline double rl_turn(rl_point from, rl_point to) {
    return atan2(rl_cross(from, to), rl_dot(from, to));
}

static inline int rl_point_order(rl_point a, rl_point b) {
    return a.x != b.x ? RL_ORDER(a.x, b.x) : RL_ORDER(a.y, b.y);
}

/* The share of the way from `a` to `b` at which the segment comes nearest to `point`. */
static inline double rl_nearest_share(rl_point a, rl_point b, rl_point point) {
    rl_point way = rl_minus(b, a);
    double square = rl_dot(way, way);
    return square > 0 ? rl_clamp(rl_dot(rl_minus(point, a), way) / square, 0, 1) : 0;
}

static inline double rl_distance_to_segment(rl_point a, rl_point b, rl_point point) {
    return rl_distance(rl_between(a, b, rl_nearest_share(a, b, point)), point);
}

static inline rl_box rl_box_around(rl_point a, rl_point b, double margin) {
    return (rl_box){rl_min(a.x, b.x) - margin, rl_min(a.y, b.y) - margin, rl_max(a.x, b.x) + margin,
                    rl_max(a.y, b.y) + margin};
}

#define RL_EMPTY_BOX ((rl_box){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline rl_box rl_box_grown(rl_box box, double margin) {
    return (rl_box){box.west - margin, box.south - margin, box.east + margin, box.north + margin};
}

static inline bool rl_boxes_meet(rl_box a, rl_box b) {
    return a.west <= b.east && b.west <= a.east && a.south <= b.north && b.south <= a.north;
}

static inline rl_point rl_box_middle(rl_box box) {
    return (rl_point){(box.west + box.east) / 2, (box.south + box.north) / 2};
}

static inline rl_box rl_box_union(rl_box a, rl_box b) {
    return (rl_box){rl_min(a.west, b.west), rl_min(a.south, b.south), rl_max(a.east, b.east),
                    rl_max(a.north, b.north)};
}

#endif

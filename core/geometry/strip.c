/* Clips shapes to a strip. In the strip's own frame, x runs along it and y across. */
#include "core/geometry/strip.h"

#include "core/geometry/intervals.h"

/* Four cuts add a corner each to a rectangle; the rest is room for rounding. */
enum {
    MAX_CORNERS = 16
};

typedef struct {
    rl_point corners[MAX_CORNERS];
    int count;
} polygon;

rl_strip rl_strip_from(rl_point a, rl_point b, double half_width) {
    return rl_strip_between((rl_station){a, 0}, (rl_station){b, rl_distance(a, b)}, half_width);
}

static rl_point rotated_into(const rl_strip *strip, rl_point vector) {
    return (rl_point){rl_dot(strip->direction, vector), rl_cross(strip->direction, vector)};
}

rl_point rl_strip_local(const rl_strip *strip, rl_point point) {
    return rotated_into(strip, rl_minus(point, strip->origin));
}

/* Keeps the part of `shape` that reaches at most `limit` towards `outward`. */
static void cut(const polygon *shape, rl_point outward, double limit, polygon *kept) {
    kept->count = 0;
    for (int i = 0, before = shape->count - 1; i < shape->count; before = i++) {
        double was = rl_dot(shape->corners[before], outward) - limit;
        double is = rl_dot(shape->corners[i], outward) - limit;
        if ((was > 0) != (is > 0) && kept->count < MAX_CORNERS)
            kept->corners[kept->count++] =
                rl_between(shape->corners[before], shape->corners[i], was / (was - is));
        if (is <= 0 && kept->count < MAX_CORNERS)
            kept->corners[kept->count++] = shape->corners[i];
    }
}

bool rl_strips_meet(const rl_strip *a, const rl_strip *b, rl_interval *on_a, rl_interval *on_b) {
    rl_point origin = rl_strip_local(a, b->origin);
    rl_point direction = rotated_into(a, b->direction);
    rl_point left = rl_left_of(direction);
    rl_point start = rl_step(origin, direction, b->along.from);
    rl_point end = rl_step(origin, direction, b->along.to);
    polygon shape;
    polygon other;
    shape.count = 4;
    shape.corners[0] = rl_step(start, left, b->half_width);
    shape.corners[1] = rl_step(end, left, b->half_width);
    shape.corners[2] = rl_step(end, left, -b->half_width);
    shape.corners[3] = rl_step(start, left, -b->half_width);
    cut(&shape, (rl_point){0, 1}, a->half_width, &other);
    cut(&other, (rl_point){0, -1}, a->half_width, &shape);
    cut(&shape, (rl_point){1, 0}, a->along.to, &other);
    cut(&other, (rl_point){-1, 0}, -a->along.from, &shape);

    *on_a = *on_b = (rl_interval){INFINITY, -INFINITY};
    for (int i = 0; i < shape.count; i++) {
        double along_b = rl_dot(rl_minus(shape.corners[i], origin), direction);
        *on_a = rl_interval_hull(*on_a, (rl_interval){shape.corners[i].x, shape.corners[i].x});
        *on_b = rl_interval_hull(*on_b, (rl_interval){along_b, along_b});
    }
    return shape.count > 0;
}

bool rl_strip_holds_segment(const rl_strip *strip, rl_point a, rl_point b, rl_interval *stretch) {
    a = rl_strip_local(strip, a);
    b = rl_strip_local(strip, b);
    double limit = strip->half_width;
    if (rl_min(a.y, b.y) > limit || rl_max(a.y, b.y) < -limit)
        return false;
    double from = a.x;
    double to = b.x;
    if (fabs(a.y) > limit)
        from = a.x + (b.x - a.x) * (copysign(limit, a.y) - a.y) / (b.y - a.y);
    if (fabs(b.y) > limit)
        to = a.x + (b.x - a.x) * (copysign(limit, b.y) - a.y) / (b.y - a.y);
    *stretch = rl_interval_common((rl_interval){rl_min(from, to), rl_max(from, to)}, strip->along);
    return stretch->from <= stretch->to;
}

static rl_point centre_of(const rl_strip *strip) {
    return rl_step(strip->origin, strip->direction, (strip->along.from + strip->along.to) / 2);
}

/* Whether a side of `a` has all of `b` beyond it. */
static bool separates(const rl_strip *a, const rl_strip *b) {
    rl_point apart = rotated_into(a, rl_minus(centre_of(b), centre_of(a)));
    rl_point turned = rotated_into(a, b->direction);
    double half_length = rl_interval_length(b->along) / 2;
    return fabs(apart.x) > rl_interval_length(a->along) / 2 + fabs(turned.x) * half_length +
                               fabs(turned.y) * b->half_width ||
           fabs(apart.y) >
               a->half_width + fabs(turned.y) * half_length + fabs(turned.x) * b->half_width;
}

bool rl_strips_touch(const rl_strip *a, const rl_strip *b) {
    return !separates(a, b) && !separates(b, a);
}

bool rl_strip_clip(const rl_strip *strip, rl_point a, rl_point b, rl_interval *shares) {
    a = rl_strip_local(strip, a);
    b = rl_strip_local(strip, b);
    double limit = strip->half_width;
    if (rl_min(a.y, b.y) > limit || rl_max(a.y, b.y) < -limit)
        return false;
    *shares = rl_shares_within((rl_interval){0, 1}, a.y, b.y, (rl_interval){-limit, limit});
    *shares = rl_shares_within(*shares, a.x, b.x, strip->along);
    return shares->from <= shares->to;
}

double rl_strip_distance(const rl_strip *strip, rl_point a, rl_point b) {
    rl_interval shares;
    if (rl_strip_clip(strip, a, b, &shares))
        return 0;
    rl_point ends[] = {rl_strip_local(strip, a), rl_strip_local(strip, b)};
    double least = INFINITY;
    for (int i = 0; i < 2; i++) {
        rl_point nearest = {rl_clamp(ends[i].x, strip->along.from, strip->along.to),
                            rl_clamp(ends[i].y, -strip->half_width, strip->half_width)};
        least = rl_min(least, rl_distance(nearest, ends[i]));
    }
    for (int i = 0; i < 4; i++) {
        rl_point corner = {i % 2 ? strip->along.from : strip->along.to,
                           i / 2 ? strip->half_width : -strip->half_width};
        least = rl_min(least, rl_distance_to_segment(ends[0], ends[1], corner));
    }
    return least;
}

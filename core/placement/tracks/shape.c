/* Turns a stroke into tracks: samples it, smooths it, and keeps the stretches that text can
 * follow. */
#include "core/placement/tracks/layout.h"

#include <string.h>

/* In em. */
#define STEP 0.4
#define CHARACTER 0.6
#define FLATNESS 0.015  /* a track strays this far from its samples */
#define BESIDE_GAP 0.12 /* between a thin road's edge and its name */

/* Upright characters follow a road that leans by up to 25 degrees. */
#define UPRIGHT_COSINE 0.906

/* In samples. */
enum {
    SMOOTHING = 5 /* the reach of the triangular filter */
};

typedef struct {
    rl_layout *layout;
    const rl_stroke *stroke;
    rl_samples samples;
    rl_point *raw;    /* with SMOOTHING more before the first and after the last */
    double *headings; /* of the step after each sample */
    double offset;    /* of the samples, to the left of a thin road */
    bool upright;     /* of the tracks that are being added */
} shaping;

/* Past each end the stroke is mirrored in that end, so smoothing leaves the end in place. */
static rl_status take_samples(shaping *s) {
    rl_path path = s->stroke->path;
    rl_interval extent = rl_path_extent(path);
    int32_t steps =
        (int32_t)rl_max(SMOOTHING, ceil(rl_interval_length(extent) / (STEP * s->stroke->em)));
    s->samples = (rl_samples){NULL, steps + 1, rl_interval_length(extent) / steps};
    RL_TRY(RL_ALLOC(s->layout->arena, s->samples.points, steps + 1));
    RL_TRY(RL_ALLOC(s->layout->arena, s->raw, steps + 1 + 2 * SMOOTHING));
    rl_point *raw = s->raw + SMOOTHING;
    const rl_station *at = path.stations;
    for (int32_t i = 0; i < steps; i++) {
        double along = extent.from + i * s->samples.step;
        while (at[1].along <= along && at + 2 < path.stations + path.count)
            at++;
        raw[i] = rl_between(at[0].point, at[1].point,
                            (along - at[0].along) / (at[1].along - at[0].along));
    }
    raw[steps] = path.stations[path.count - 1].point;
    for (int32_t i = 1; i <= SMOOTHING; i++) {
        raw[-i] = rl_between(raw[i], raw[0], 2);
        raw[steps + i] = rl_between(raw[steps - i], raw[steps], 2);
    }
    return RL_OK;
}

static void smooth(shaping *s) {
    for (int32_t i = 0; i < s->samples.count; i++) {
        const rl_point *raw = s->raw + SMOOTHING + i;
        rl_point pull = {0, 0};
        for (int32_t k = 1; k < SMOOTHING; k++) {
            pull = rl_step(pull, rl_minus(raw[k], raw[0]), SMOOTHING - k);
            pull = rl_step(pull, rl_minus(raw[-k], raw[0]), SMOOTHING - k);
        }
        s->samples.points[i] = rl_step(raw[0], pull, 1.0 / (SMOOTHING * SMOOTHING));
    }
}

static void move_sideways(rl_samples samples, const double *offsets) {
    rl_point *points = samples.points;
    rl_point before = points[0];
    for (int32_t i = 0; i < samples.count; i++) {
        rl_point own = points[i];
        rl_point after = points[i + 1 < samples.count ? i + 1 : i];
        if (offsets[i] != 0)
            points[i] = rl_step(own, rl_left_of(rl_direction(before, after)), offsets[i]);
        before = own;
    }
}

static void find_headings(shaping *s) {
    const rl_point *points = s->samples.points;
    s->headings[0] = 0;
    for (int32_t i = 1; i + 1 < s->samples.count; i++) {
        rl_point in = rl_minus(points[i], points[i - 1]);
        rl_point out = rl_minus(points[i + 1], points[i]);
        double across = rl_cross(in, out);
        double ahead = rl_dot(in, out);
        /* Most turns are so slight that they equal their tangent. */
        s->headings[i] = s->headings[i - 1] +
                         (fabs(across) < 0.05 * ahead ? across / ahead : atan2(across, ahead));
    }
}

static double heading_of(const shaping *s, int32_t step) {
    return s->headings[step < 0 ? 0 : step > s->samples.count - 2 ? s->samples.count - 2 : step];
}

/* The turn from the two steps before a sample to the two after it: a wide character each. */
static double turn_around(const shaping *s, int32_t sample) {
    return fabs(heading_of(s, sample) + heading_of(s, sample + 1) - heading_of(s, sample - 1) -
                heading_of(s, sample - 2)) /
           2;
}

static rl_point direction_at(const shaping *s, int32_t sample) {
    int32_t from = sample + 1 < s->samples.count ? sample : sample - 1;
    return rl_direction(s->samples.points[from], s->samples.points[from + 1]);
}

static rl_status is_passable(shaping *s, int32_t sample, bool *passable) {
    double limit = s->layout->scene->settings.max_angle;
    double em = s->stroke->em;
    rl_point point = s->samples.points[sample];
    rl_point moved = rl_minus(point, s->raw[SMOOTHING + sample]);
    /* Smoothing draws the samples of a sharp bend together, so a character spans more of them. */
    if (sample > 0 && sample + 1 < s->samples.count) {
        double spanned = rl_distance(s->samples.points[sample - 1], s->samples.points[sample + 1]);
        limit *= rl_min(1, spanned / (CHARACTER * em));
    }
    *passable = turn_around(s, sample) <= limit;
    if (s->offset != 0)
        return *passable ? rl_layout_is_beside_road(s->layout, point, direction_at(s, sample),
                                                    fabs(s->offset), em, passable)
                         : RL_OK;
    /* A sample starts on the road, unless it is in a gap. The middle of a gap may lie between two.
     */
    bool has_gaps = s->layout->has_gaps;
    if (*passable && (has_gaps || rl_dot(moved, moved) > RL_PAST_END * RL_PAST_END * em * em))
        RL_TRY(rl_layout_is_on_road(s->layout, point, em, passable));
    if (*passable && has_gaps && sample > 0)
        RL_TRY(rl_layout_is_on_road(
            s->layout, rl_between(point, s->samples.points[sample - 1], 0.5), em, passable));
    return RL_OK;
}

/* Keeps a sample once leaving it out would flatten too much of a bend. */
static rl_status simplify(const shaping *s, int32_t first, int32_t last, rl_stations *stations) {
    double most_turn = s->layout->scene->settings.max_angle / 4;
    double most_area = 8 * FLATNESS * s->stroke->em / s->samples.step;
    double turned = 0;
    RL_TRY(rl_stations_add(s->layout->arena, stations, s->samples.points[first]));
    for (int32_t kept = first, i = first + 1; i < last; i++) {
        turned += fabs(s->headings[i] - s->headings[i - 1]);
        if (turned * (i + 1 - kept) <= most_area && turned <= most_turn)
            continue;
        RL_TRY(rl_stations_add(s->layout->arena, stations, s->samples.points[i]));
        kept = i;
        turned = 0;
    }
    return rl_stations_add(s->layout->arena, stations, s->samples.points[last]);
}

static rl_status keep_path(rl_arena *arena, const rl_stations *made, rl_track *track) {
    rl_station *stations = NULL;
    rl_course *courses = NULL;
    RL_TRY(RL_ALLOC(arena, stations, made->count));
    RL_TRY(RL_ALLOC(arena, courses, made->count));
    memcpy(stations, made->items, made->count * sizeof *stations);
    track->path = (rl_path){stations, (int32_t)made->count};
    track->courses = courses;
    track->open = rl_path_extent(track->path);
    for (int32_t i = 1; i < track->path.count; i++) {
        float turn = (float)rl_path_turn_at(track->path, i);
        courses[i] =
            (rl_course){courses[i - 1].heading + turn, courses[i - 1].bending + fabsf(turn)};
    }
    return RL_OK;
}

static rl_status add_track(const shaping *s, int32_t first, int32_t last, rl_track_list *tracks) {
    rl_layout *layout = s->layout;
    const rl_settings *settings = &layout->scene->settings;
    const rl_stroke *stroke = s->stroke;
    rl_stations made = {0};
    RL_TRY(simplify(s, first, last, &made));
    if (made.count < 2 ||
        RL_LAST(made).along <
            rl_shortest_road(settings, layout->street, stroke->font_size) * stroke->em)
        return RL_OK;
    rl_track track = {.road = {0, RL_LAST(made).along},
                      .font_size = stroke->font_size,
                      .em = stroke->em,
                      .gap = rl_label_gap(settings, stroke->font_size),
                      .offset = s->offset,
                      .upright = s->upright,
                      .street = layout->number};
    bool road_ends[] = {first == 0 && stroke->road_ends[0],
                        last == s->samples.count - 1 && stroke->road_ends[1]};
    if (settings->overrun)
        RL_TRY(rl_layout_stick_out(layout, &track, road_ends, &made));
    RL_TRY(keep_path(&layout->worker->kept, &made, &track));
    rl_arena_release(layout->arena, made.items);
    return RL_PUSH(layout->arena, *tracks, track);
}

static bool runs_upright(const shaping *s, int32_t sample) {
    return fabs(rl_on_page(&s->layout->scene->settings, direction_at(s, sample)).y) >=
           UPRIGHT_COSINE;
}

/* Gives the upright stretches that can hold the name, and the rest, tracks of their own. */
static rl_status add_tracks(shaping *s, int32_t first, int32_t last, rl_track_list *tracks) {
    const rl_settings *settings = &s->layout->scene->settings;
    double size = s->stroke->font_size;
    rl_form column = rl_narrowest_form(settings, s->layout->street, size);
    column.width = column.height;
    double least = rl_form_shortest_road(settings, column, size) * s->stroke->em / s->samples.step;
    for (int32_t start = first, i = first; column.height > 0 && i <= last; i++) {
        if (i < last && runs_upright(s, i))
            continue;
        if (i - start >= least) {
            RL_TRY(add_track(s, first, start, tracks));
            s->upright = true;
            RL_TRY(add_track(s, start, i, tracks));
            s->upright = false;
            first = i;
        }
        start = i + 1;
    }
    return add_track(s, first, last, tracks);
}

static rl_status add_passable(shaping *s, rl_track_list *tracks) {
    find_headings(s);
    for (int32_t first = 0, i = 0; i <= s->samples.count; i++) {
        bool passable = false;
        if (i < s->samples.count)
            RL_TRY(is_passable(s, i, &passable));
        if (passable)
            continue;
        if (i - 1 > first)
            RL_TRY(add_tracks(s, first, i - 1, tracks));
        first = i + 1;
    }
    return RL_OK;
}

/* A thin road has a track on each side. */
static rl_status add_sides(shaping *s, const rl_look *look, rl_track_list *tracks) {
    const rl_stroke *stroke = s->stroke;
    const rl_point *middle = s->samples.points;
    double apart = look->drawn_width / 2 / stroke->font_size + BESIDE_GAP + RL_HALF_HEIGHT;
    RL_TRY(RL_ALLOC(s->layout->arena, s->samples.points, s->samples.count));
    for (int side = -1; side <= 1; side += 2) {
        s->offset = side * apart * stroke->em;
        memcpy(s->samples.points, middle, (size_t)s->samples.count * sizeof *middle);
        for (int32_t i = 0; i < s->samples.count; i++)
            s->headings[i] = s->offset; /* lent until find_headings */
        move_sideways(s->samples, s->headings);
        RL_TRY(add_passable(s, tracks));
    }
    return RL_OK;
}

rl_status rl_layout_shape(rl_layout *layout, const rl_stroke *stroke, rl_track_list *tracks) {
    const rl_look *look = rl_street_look(layout->scene->map, layout->street);
    shaping s = {.layout = layout, .stroke = stroke};
    RL_TRY(take_samples(&s));
    RL_TRY(RL_ALLOC(layout->arena, s.headings, s.samples.count));
    smooth(&s);
    RL_TRY(rl_layout_find_middle(layout, stroke, s.samples, s.headings)); /* lent likewise */
    move_sideways(s.samples, s.headings);
    RL_TRY(look->beside ? add_sides(&s, look, tracks) : add_passable(&s, tracks));
    rl_arena_release(layout->arena, s.samples.points);
    rl_arena_release(layout->arena, s.raw);
    rl_arena_release(layout->arena, s.headings);
    return RL_OK;
}

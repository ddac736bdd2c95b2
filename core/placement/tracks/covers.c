/* Finds the sections that a label on a track identifies. It goes by geometry alone, so the other
 * half of a dual carriageway counts like the track's own. */
#include "core/placement/tracks/layout.h"

/* A repeated label has its middle in this share of its stretch of the section. */
#define REPEAT_FREEDOM 0.5

typedef struct {
    rl_layout *layout;
    rl_mark_list runs; /* their places are where each target runs beside the track */
} search;

static int by_target(const void *first, const void *second) {
    const rl_mark *a = first;
    const rl_mark *b = second;
    return a->number != b->number ? RL_ORDER(a->number, b->number)
                                  : RL_ORDER(a->place.from, b->place.from);
}

/* Notes where a segment runs beside the strip, as far as it lies in `part` of its section. */
static rl_status add_run(search *s, const rl_strip *strip, const rl_section_segment *nearby,
                         rl_interval part, rl_mark mark) {
    rl_path path = {nearby->ends, 2};
    part = rl_interval_common(part, rl_path_extent(path));
    if (part.from >= part.to ||
        !rl_strip_holds_segment(strip, rl_path_point_at(path, part.from),
                                rl_path_point_at(path, part.to), &mark.place))
        return RL_OK;
    return RL_PUSH(s->layout->arena, s->runs, mark);
}

static rl_status add_runs(search *s, const rl_strip *strip, const rl_section_segment *nearby) {
    const rl_layout *layout = s->layout;
    const rl_road_section *section = &layout->sections[nearby->section];
    const rl_station *ends = nearby->ends;
    if (!section->counts || fabs(rl_dot(strip->direction, rl_minus(ends[1].point, ends[0].point))) <
                                RL_PARALLEL_COSINE * (ends[1].along - ends[0].along))
        return RL_OK;
    int32_t target = layout->first_section + nearby->section;
    RL_TRY(add_run(s, strip, nearby, section->span, (rl_mark){.number = target}));

    const int32_t *repeats = &layout->tracks->repeat_start[target];
    int32_t count = repeats[1] - repeats[0];
    if (count == 0)
        return RL_OK;
    double stretch = rl_path_extent(rl_layout_path(layout, nearby->section)).to / count;
    for (int32_t i = (int32_t)(ends[0].along / stretch); i < count && i * stretch < ends[1].along;
         i++) {
        rl_interval part = {(i + 0.5 - REPEAT_FREEDOM / 2) * stretch,
                            (i + 0.5 + REPEAT_FREEDOM / 2) * stretch};
        RL_TRY(add_run(s, strip, nearby, part,
                       (rl_mark){.number = repeats[0] + i, .by_middle = true}));
    }
    return RL_OK;
}

static void join_runs(rl_mark_list *runs, double gap) {
    RL_SORT(*runs, by_target);
    size_t kept = 0;
    for (size_t i = 0; i < runs->count; i++) {
        rl_mark *last = &runs->items[kept ? kept - 1 : 0];
        if (kept > 0 && last->number == runs->items[i].number &&
            runs->items[i].place.from <= last->place.to + gap)
            last->place = rl_interval_hull(last->place, runs->items[i].place);
        else
            runs->items[kept++] = runs->items[i];
    }
    runs->count = kept;
}

rl_status rl_layout_covers(rl_layout *layout, rl_track *track) {
    search s = {.layout = layout};
    const rl_indices *hits = &layout->worker->hits;
    int32_t segment = 0;
    int32_t end = 0;
    for (rl_track_segments(track, &segment, &end); segment < end; segment++) {
        const rl_station *at = &track->path.stations[segment];
        rl_strip strip = rl_strip_between(
            at[0], at[1],
            RL_BESIDE * track->em + rl_max(0, fabs(track->offset) - RL_OFF_ROAD * track->em));
        RL_TRY(rl_scene_search(layout->scene, layout->worker, &layout->segment_index,
                               rl_strip_box(&strip)));
        for (size_t i = 0; i < hits->count; i++)
            RL_TRY(add_runs(&s, &strip, &layout->segments.items[hits->items[i]]));
    }
    join_runs(&s.runs, 0.05 * track->em);

    rl_mark *marks = NULL;
    size_t count = 0;
    RL_TRY(RL_ALLOC(&layout->worker->kept, marks, s.runs.count));
    for (size_t i = 0; i < s.runs.count; i++) {
        rl_mark mark = s.runs.items[i];
        if (!mark.by_middle) {
            double em = rl_line_em(layout->scene,
                                   rl_section_line(layout, mark.number - layout->first_section));
            double cover = rl_min(RL_COVER * em, rl_interval_length(mark.place));
            if (cover < RL_LEAST_COVER * em)
                continue;
            mark.place = (rl_interval){mark.place.from + cover, mark.place.to - cover};
        }
        marks[count++] = mark;
    }
    track->covers = rl_marks_arrange(marks, count);
    rl_arena_release(layout->arena, s.runs.items);
    return RL_OK;
}

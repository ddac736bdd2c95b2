/* Sorts the marks of a track. */
#include "core/placement/tracks/marks.h"

static int by_place(const void *first, const void *second) {
    const rl_mark *a = first;
    const rl_mark *b = second;
    return a->place.from != b->place.from ? RL_ORDER(a->place.from, b->place.from)
                                          : RL_ORDER(a->number, b->number);
}

rl_marks rl_marks_arrange(rl_mark *marks, size_t count) {
    rl_sort(marks, count, sizeof *marks, by_place);
    double furthest = -INFINITY;
    for (size_t i = 0; i < count; i++)
        marks[i].furthest = furthest = rl_max(furthest, marks[i].place.to);
    return (rl_marks){marks, marks + count};
}

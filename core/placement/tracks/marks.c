/* Sorts and searches the marks of a track. */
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

rl_marks rl_marks_near(rl_marks marks, rl_interval stretch) {
    const rl_mark *first = marks.first;
    if (first == marks.end)
        return marks;
    for (size_t left = (size_t)(marks.end - first); left > 1; left -= left / 2)
        first += first[left / 2 - 1].furthest < stretch.from ? left / 2 : 0;
    first += first->furthest < stretch.from;
    const rl_mark *end = first;
    while (end < marks.end && end->place.from <= stretch.to)
        end++;
    return (rl_marks){first, end};
}

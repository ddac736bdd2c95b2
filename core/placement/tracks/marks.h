/* A mark is a place on a track that matters to the labels that reach it: they cover a target
 * there, claim a zone, or would touch a figure. */
#ifndef RL_TRACKS_MARKS_H
#define RL_TRACKS_MARKS_H

#include "core/geometry/intervals.h"

typedef struct rl_mark {
    /* A label reaches the mark if it ends at `from` or later and starts at `to` or earlier. `from`
     * may be the greater: the label must then span the two. */
    rl_interval place;
    double furthest; /* the greatest place.to up to this mark */
    int32_t number;  /* of the target, or of the zone's side */
    bool by_middle;  /* the label's middle must be there */
    bool crossing;   /* a zone where roads cross or meet, and do not just run close */
} rl_mark;

typedef RL_ARRAY(rl_mark) rl_mark_list;

/* Marks that something else owns, in the order of place.from. */
typedef struct rl_marks {
    const rl_mark *first, *end;
} rl_marks;

/* Sorts the marks and sets `furthest`. */
rl_marks rl_marks_arrange(rl_mark *marks, size_t count);

/* A run that holds all the marks that a label within `stretch` can reach. */
static inline rl_marks rl_marks_near(rl_marks marks, rl_interval stretch) {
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

/* Where a label of this width can start to reach the mark. */
static inline rl_interval rl_mark_starts(const rl_mark *mark, double width) {
    if (mark->by_middle)
        return (rl_interval){mark->place.from - width / 2, mark->place.to - width / 2};
    return (rl_interval){mark->place.from - width, mark->place.to};
}

#endif

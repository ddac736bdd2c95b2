/* The search for the figures of one subject: many poses are tried, and a few unlike ones kept. */
#ifndef RL_FREE_SEARCH_H
#define RL_FREE_SEARCH_H

#include "core/placement/free/subject.h"
#include "core/placement/free/view.h"

/* A pose that breaks no rule of the roads. */
typedef struct rl_trial {
    rl_pose pose;
    rl_point origin, direction; /* of its view */
    rl_point leader[2];         /* in the view */
    int fit;                    /* besides the stack's own */
    double cost;
    rl_point middle; /* on the map; set by rl_search_try */
} rl_trial;

/* A point of a street from which poses are tried. */
typedef struct rl_spot {
    rl_point point;
    rl_point direction; /* of the street around it, as text reads */
    double cost;
} rl_spot;

typedef RL_ARRAY(rl_spot) rl_spots;

/* Its memory is the worker's scratch. */
typedef struct rl_search {
    const rl_site *site;
    rl_worker *worker;
    rl_subject *subject;
    rl_depth depth;
    rl_spots spots; /* of a street, from the cheapest on */
    rl_view view;
    RL_ARRAY(rl_trial) trials;
    size_t roads_seen; /* in all its views */
} rl_search;

/* Whether the search may go on. At a scale that is far too small a view holds thousands of roads,
 * and this bounds the time that a hopeless street takes. */
static inline bool rl_search_lasts(const rl_search *search) {
    return search->roads_seen < (search->depth == RL_DEEP ? 60000U : 15000U);
}

/* Opens the view at a point. See rl_view_open. */
rl_status rl_search_look(rl_search *search, rl_point origin, rl_point direction, rl_point reach);

/* Notes a trial in the present view. */
rl_status rl_search_try(rl_search *search, rl_trial trial);

/* Turns up to `quota` of the trials into candidates, and forgets the rest. It takes cheap ones that
 * lie apart, so that one neighbour cannot be in the way of all. */
rl_status rl_search_keep(rl_search *search, size_t quota, rl_rank rank, rl_candidate_list *kept);

/* Makes a candidate of a figure with rows, unless the site bars it. */
rl_status rl_candidate_add(const rl_site *site, rl_worker *worker, rl_figure figure, rl_rank rank,
                           double cost, rl_candidate_list *kept);

#endif

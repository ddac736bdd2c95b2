/* The roads around a point as a reader sees them beside a stack. Its frame has the point as its
 * origin, x along the text and y above it, and is in em of the road's size. */
#ifndef RL_FREE_VIEW_H
#define RL_FREE_VIEW_H

#include "core/placement/free/site.h"
#include "core/placement/free/stacks.h"

typedef enum rl_road_role {
    RL_ROAD_OWN,
    RL_ROAD_OTHER, /* of another street */
    RL_ROAD_UNNAMED,
    RL_ROAD_ROLES
} rl_road_role;

typedef struct rl_view_road {
    rl_point a, b;
    rl_box box;
    double cosine; /* of its angle with the text; 0 or more */
} rl_view_road;

typedef RL_ARRAY(rl_view_road) rl_view_roads;

/* Its roads are in a worker's scratch memory, and their room serves the next rl_view_open. */
typedef struct rl_view {
    rl_point origin, direction;
    double em;
    rl_view_roads roads[RL_ROAD_ROLES];
} rl_view;

/* A stack somewhere in a view. */
typedef struct rl_pose {
    const rl_stack *stack;
    rl_point middle;
    int flush; /* its rows are flush left at -1, centred at 0, flush right at 1 */
} rl_pose;

/* How a pose lies among the roads. */
typedef struct rl_situation {
    double own_distance, other_distance; /* from the text; INFINITY past RL_ATTACHED */
    rl_interval crossed;                 /* where other streets pass under the text */
    double cost;                         /* of the roads that it grazes or covers */
} rl_situation;

/* Gathers the roads that can matter to text within `reach` of the origin, along and across. */
rl_status rl_view_open(rl_view *view, const rl_site *site, rl_worker *worker, int32_t street,
                       rl_point reach);

/* Adds the outlines of the squares likewise, as other streets. */
rl_status rl_view_add_squares(rl_view *view, const rl_site *site, rl_worker *worker,
                              rl_point reach);

/* Adds a line that is not in the network, if it can matter likewise. */
rl_status rl_view_add(rl_view *view, rl_worker *worker, rl_point a, rl_point b, rl_road_role role,
                      rl_point reach);

/* Sets `part` to the view with only the roads that can matter to text within `box`. */
rl_status rl_view_narrow(const rl_view *view, rl_worker *worker, rl_box box, rl_view *part);

static inline rl_point rl_view_to_map(const rl_view *view, rl_point point) {
    return rl_step(rl_step(view->origin, view->direction, point.x * view->em),
                   rl_left_of(view->direction), point.y * view->em);
}

static inline rl_point rl_view_from_map(const rl_view *view, rl_point point) {
    rl_point apart = rl_minus(point, view->origin);
    return (rl_point){rl_dot(view->direction, apart) / view->em,
                      rl_cross(view->direction, apart) / view->em};
}

/* The box of all its text. */
rl_box rl_pose_box(const rl_pose *pose);

/* The rectangle of one row's text. */
rl_strip rl_pose_row(const rl_pose *pose, int row);

/* Where along the text its own street runs beside it, from the first such place to the last. */
rl_interval rl_view_alongside(const rl_view *view, const rl_pose *pose);

/* False if the text would hide another street. With `at_junctions` it may lie across one close to
 * its own street, as a name on the road does. */
bool rl_view_place(const rl_view *view, const rl_pose *pose, bool at_junctions,
                   rl_situation *situation);

/* Whether much of a row runs along another street, with its own not clearly nearer. */
bool rl_view_misleads(const rl_view *view, const rl_pose *pose);

/* From a point to the nearest road of that role. */
double rl_view_distance(const rl_view *view, rl_point point, rl_road_role role);

#endif

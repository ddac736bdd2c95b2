/* The places on numbered roads at which shields could stand. */
#ifndef RL_FREE_PLACES_H
#define RL_FREE_PLACES_H

#include "core/placement/free/site.h"
#include "core/placement/sheet/centres.h"

/* The route numbers of one road, which stand side by side. */
typedef struct rl_numbering {
    const char *text; /* with semicolons between */
    RL_ARRAY(rl_text) numbers;
    rl_indices routes; /* the number of each among all the map's */
    double width;      /* of its row of shields, in em */
} rl_numbering;

/* From the best on. */
typedef enum rl_standing {
    RL_BETWEEN_JUNCTIONS,
    RL_AT_SIDE_STREET, /* which has no number; at a small scale there is one every millimetre */
    RL_NEXT_TO_ROAD
} rl_standing;

typedef struct rl_shield_place {
    rl_point middle;
    int32_t line, numbering;
    double cost;
    rl_standing standing;
    bool is_steady; /* a shield stood there at a coarser scale */
} rl_shield_place;

/* Starts as {0}. Its memory is the first worker's kept memory. */
typedef struct rl_routes {
    rl_table numbers;                  /* of the routes, by their text */
    RL_ARRAY(rl_numbering) numberings; /* in the order of their text */
    RL_ARRAY(rl_shield_place) places;  /* by numbering, and then from the cheapest on */
    rl_lettering lettering;
} rl_routes;

rl_status rl_routes_find(const rl_site *site, const rl_centres *centres, rl_routes *routes);

/* The shields at a place, without bodies. */
rl_status rl_shield_figure(const rl_site *site, const rl_routes *routes,
                           const rl_shield_place *place, rl_figure *figure);

/* Whether a line within `reach` of a point has the route number, and if so the nearest one's id. */
rl_status rl_route_line_near(const rl_site *site, const char *number, rl_point point, double reach,
                             int64_t *id, bool *found);

#endif

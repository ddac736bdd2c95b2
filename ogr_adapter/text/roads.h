/* Draws the roads and squares of a page. */
#ifndef RL_TEXT_ROADS_H
#define RL_TEXT_ROADS_H

#include "ogr_adapter/text/page.h"

/* What the labels of a page tell about its roads. */
typedef struct rl_page_roads {
    const rl_page *page;
    rl_table ids;          /* of the lines that labels lie on */
    const rl_line **lines; /* for each id; NULL if no line has it */
    double *name_sizes;    /* for each name of the map: its largest font size on a road, or 0 */
} rl_page_roads;

rl_status rl_page_roads_find(rl_page_roads *roads, rl_arena *arena, const rl_page *page);

/* Gives the width, in the page's units, and the colour of the road that a street's label lies on.
 * The width is 0 for a label that lies on none. */
double rl_road_under(const rl_page_roads *roads, const rl_label *label, unsigned *colour);

rl_status rl_paint_roads(const rl_page_roads *roads);

#endif

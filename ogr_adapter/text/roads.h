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

/* Whether the text lies wholly within its road as that is drawn, and so needs no halo. */
bool rl_road_holds(const rl_page_roads *roads, const rl_label *label);

/* The colour of the label's road if that is as wide as the text, or else white. */
unsigned rl_halo_colour(const rl_page_roads *roads, const rl_label *label);

rl_status rl_paint_roads(const rl_page_roads *roads);

#endif

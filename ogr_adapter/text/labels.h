/* Draws the labels of a page, with their halos, leaders and boxes. */
#ifndef RL_TEXT_LABELS_H
#define RL_TEXT_LABELS_H

#include "ogr_adapter/text/roads.h"

rl_status rl_paint_labels(const rl_page_roads *roads);

#endif

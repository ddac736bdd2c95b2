/* Generated towns under mixes of the options that take labels off the road. */
#ifndef RL_TEST_FREE_TOWNS_H
#define RL_TEST_FREE_TOWNS_H

#include "tests/core/placement/sketch.h"

/* What a town has, besides its roads. */
enum {
    WITH_CLASSES = 1, /* three sizes, capitals and letter spacing */
    WITH_THIN_ROADS = 2,
    WITH_ROUTES = 4,
    WITH_OBSTACLES = 8,
    WITH_SQUARES = 16,
    WITH_PAGES = 32, /* two that overlap, one of them turned */
    WITH_HAN = 64,   /* a third of the names, set upright */
    WITH_EVERYTHING = 127,
    DRAWN_BACKWARDS = 128 /* of a random town */
};

/* A sketch for the seed, with options as in "fit=all outside=stack,key". */
sketch *town_create(int seed, const char *options);

/* Draws an old town for an even seed, and a random one for an odd. */
void town_draw(sketch *s, int seed, int extras);

#endif

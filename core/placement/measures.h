/* The distances that define the map's terms, in em: the font size on the ground.
 * docs/placement.md says what each means for the result. */
#ifndef RL_PLACEMENT_MEASURES_H
#define RL_PLACEMENT_MEASURES_H

#define RL_METRES_PER_POINT (0.0254 / 72) /* on paper */

/* Sections */
#define RL_JUNCTION_RADIUS 0.5  /* a section starts this far from a junction's centre */
#define RL_SHORTEST_SECTION 0.5 /* a shorter one is part of its junction */
#define RL_COVER 0.5            /* a label identifies a section by running along this much of it */
#define RL_BESIDE 1.45          /* ... no further to the side than this */

/* Labels */
#define RL_HALF_HEIGHT 0.5  /* of the text */
#define RL_SIDE_MARGIN 0.05 /* kept free above and below each label */
#define RL_END_MARGIN 0.15  /* kept free before and after each label */
#define RL_LABEL_GAP 1.0    /* between two labels on one track */
#define RL_OFF_ROAD 0.95    /* a label stays this near to the side of its road */
#define RL_PAST_END 0.77    /* ... or to an end of it, across a gap */
#define RL_OVERRUN 2.0      /* ... or sticks out by this much at most, if that is allowed */

/* Bends, as multiples of the limit on the turn between two characters */
#define RL_CORNER 2.25 /* no label passes a corner of more than this */
#define RL_SWEEP 3.0   /* the range of a label's direction */

#endif

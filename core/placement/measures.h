/* The distances that define the map's terms, in em: the font size on the ground.
 * docs/placement.md says what each means for the result. */
#ifndef RL_PLACEMENT_MEASURES_H
#define RL_PLACEMENT_MEASURES_H

#define RL_METRES_PER_POINT (0.0254 / 72) /* on paper */
#define RL_POINTS_PER_MM (72 / 25.4)

/* Streets and sections */
#define RL_STREET_REACH 4.0     /* lines of one name this near to each other are one street */
#define RL_JUNCTION_RADIUS 0.5  /* a section starts this far from a junction's centre */
#define RL_SHORTEST_SECTION 0.5 /* a shorter one is part of its junction */
#define RL_COVER 0.5            /* a label identifies a section by running along this much of it */
#define RL_BESIDE 1.45          /* ... no further to the side than this */
#define RL_PARALLEL_COSINE 0.84 /* ... and within about 33 degrees of its direction */

/* A section that is barely long enough loses a little when it is projected onto a label. */
#define RL_LEAST_COVER (0.9 * RL_COVER)

/* Labels */
#define RL_HALF_HEIGHT 0.5  /* of the text */
#define RL_SIDE_MARGIN 0.05 /* kept free above and below each label */
#define RL_END_MARGIN 0.15  /* kept free before and after each label */
#define RL_CLEARANCE 0.15   /* from an obstacle, beyond those margins */
#define RL_FRAME_MARGIN 0.3 /* likewise from the frame */
#define RL_LABEL_GAP 1.0    /* between two labels on one track */
#define RL_OFF_ROAD 0.95    /* a label stays this near to the side of its road */
#define RL_PAST_END 0.77    /* ... or to an end of it, across a gap */
#define RL_OVERRUN 2.0      /* ... or sticks out by this much at most, if that is allowed */

/* Labels off the road */
#define RL_ROW_PITCH 1.08 /* from one row of a stack to the next, in the label's own em */
#define RL_ATTACHED 0.8   /* a label without a leader comes this near to its street */
#define RL_LONGEST_LEADER 5.5
#define RL_MISLEADING_COSINE 0.707 /* a reader ties text to a road within 45 degrees of it */

/* Bends, as multiples of the limit on the turn between two characters */
#define RL_CORNER 2.25 /* no label passes a corner of more than this */
#define RL_SWEEP 3.0   /* the range of a label's direction */

#endif

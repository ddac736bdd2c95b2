/* One round of naming. The subjects in need get candidates, the labels that those would displace
 * are set loose, and that neighbourhood is solved again while all else stays. */
#ifndef RL_FREE_ROUND_H
#define RL_FREE_ROUND_H

#include "core/placement/free/subject.h"

/* The subjects start with the region's streets, if any street is among them. */
typedef struct rl_naming {
    rl_site *site;
    rl_subjects subjects;
    rl_placements locked;  /* labels that stay; unlike the subjects' own they are tallied */
    const rl_mark **sides; /* of the zones, by their numbers */
} rl_naming;

typedef struct rl_round {
    rl_rank wanted; /* a subject is in need if it has no label, or one of a lower rank */
    rl_depth depth;
    bool has_keys;         /* if the options allow them */
    bool loose_get_keys;   /* a label that is set loose may become a key */
    bool loose_leave_road; /* ... or leave its road */
} rl_round;

/* Sets the sides, for a naming without subjects. Its memory is the first worker's kept memory. */
rl_status rl_naming_create(rl_site *site, rl_naming *naming);

/* `key` is NULL if the round is to have none; see rl_subject_search_keys. */
rl_status rl_round_run(rl_naming *naming, rl_round round, const rl_stack *key);

#endif

/* Chooses at most one of its candidates for each of some subjects, as a packing problem. */
#ifndef RL_FREE_CONTEST_H
#define RL_FREE_CONTEST_H

#include "core/placement/free/subject.h"

/* Whether a figure is in the way of a candidate of either kind. */
bool rl_figure_bars(const rl_candidate *figure, const rl_candidate *other);

/* The rl_box_fn of an array of candidates. */
rl_box rl_candidate_box(const void *candidates, size_t item);

/* `pool` holds the candidates subject by subject, each labelled subject's own label first. Replaces
 * the labels of those subjects by ones that are, taken together, no worse. */
rl_status rl_contest_run(const rl_site *site, const rl_candidate_list *pool, rl_subjects *subjects);

#endif

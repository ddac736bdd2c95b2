/* Whether a reader would give a label to the thing that it names, and to nothing else. */
#ifndef RL_TEST_PLACEMENT_BELONGING_H
#define RL_TEST_PLACEMENT_BELONGING_H

#include "tests/core/placement/printed.h"

/* What stands against that, or NULL. */
const char *fault_of_belonging(printed *p, const printed_label *label);

#endif

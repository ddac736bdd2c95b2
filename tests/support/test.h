/* What every C test program shares: its main function, seeded random numbers and an allocator
 * that fails on request. */
#ifndef RL_TEST_SUPPORT_TEST_H
#define RL_TEST_SUPPORT_TEST_H

#include <check.h>
#include <stdbool.h>
#include <stdint.h>

/* Each test program defines this, to add its tests. */
void rl_test_add(TCase *tests);

/* The next of a repeatable sequence, from 0 up to but without 1. */
double rl_test_random(uint64_t *state);

/* Makes one allocation fail, after `successes` more have succeeded; a negative number, none. It
 * reaches code that is linked statically, on Linux. */
void rl_test_fail_allocation(long successes);

/* Whether that failure has happened. */
bool rl_test_allocation_failed(void);

/* Tests that loop until no failure happens can tell from this whether any can. */
bool rl_test_can_fail_allocations(void);

#endif

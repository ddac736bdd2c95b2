/* Stands between the code under test and malloc, through the linker's --wrap. Check's own
 * assertions allocate too, so switch the failure off before asserting. */
#include "tests/support/test.h"

#include <stdatomic.h>
#include <stddef.h>

static atomic_long successes_left = -1;
static atomic_bool failed;

void rl_test_fail_allocation(long successes) {
    if (successes >= 0)
        failed = false;
    successes_left = successes;
}

bool rl_test_allocation_failed(void) {
    return failed;
}

#ifdef RL_WRAP_ALLOCATOR

bool rl_test_can_fail_allocations(void) {
    return true;
}

static bool fails_now(void) {
    if (successes_left < 0 || atomic_fetch_sub(&successes_left, 1) != 0)
        return false;
    failed = true;
    return true;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    return fails_now() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return fails_now() ? NULL : __real_realloc(block, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#else

bool rl_test_can_fail_allocations(void) {
    return false;
}

#endif

/* Wall time by stage. A stage may be entered many times, as with several scales. */
#include "plugin/cli/timings.h"

#include <stdio.h>
#include <string.h>
#include <time.h>
#ifndef _WIN32
#include <sys/resource.h>
#endif

static void count_elapsed(rl_timings *timings) {
    struct timespec clock = {0};
    (void)timespec_get(&clock, TIME_UTC);
    double now = (double)clock.tv_sec + (double)clock.tv_nsec * 1e-9;
    if (timings->count > 0)
        timings->stages[timings->current].seconds += now - timings->since;
    timings->since = now;
}

void rl_timings_enter(rl_timings *timings, const char *stage) {
    count_elapsed(timings);
    size_t size = sizeof timings->stages[0].name;
    int found = 0;
    while (found < timings->count && strncmp(timings->stages[found].name, stage, size - 1) != 0)
        found++;
    if (found == RL_MAX_STAGES)
        return;
    if (found == timings->count)
        (void)snprintf(timings->stages[timings->count++].name, size, "%s", stage);
    timings->current = found;
}

static void print_peak_memory(void) {
#ifndef _WIN32
#ifdef __APPLE__
    const double bytes_per_unit = 1;
#else
    const double bytes_per_unit = 1024;
#endif
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) == 0)
        (void)fprintf(stderr, "%-20s %9.1f MB\n", "peak memory",
                      (double)usage.ru_maxrss * bytes_per_unit / 1e6);
#endif
}

void rl_timings_print(rl_timings *timings) {
    count_elapsed(timings);
    double total = 0;
    for (int i = 0; i < timings->count; i++) {
        (void)fprintf(stderr, "%-20s %9.3f s\n", timings->stages[i].name,
                      timings->stages[i].seconds);
        total += timings->stages[i].seconds;
    }
    (void)fprintf(stderr, "%-20s %9.3f s\n", "total", total);
    print_peak_memory();
}

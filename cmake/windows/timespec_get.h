/* C11's timespec_get, for the C library of mingw-w64, which lacks it. It does not use
 * clock_gettime, because on Windows Check replaces that by a clock that stands still. */
#include <sys/time.h>
#include <time.h>

#define TIME_UTC 1

static inline int timespec_get(struct timespec *time, int base) {
    struct timeval now = {0};
    gettimeofday(&now, NULL);
    *time = (struct timespec){now.tv_sec, now.tv_usec * 1000};
    return base;
}

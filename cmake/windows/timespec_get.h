/* C11's timespec_get, for the C library of mingw-w64, which lacks it. */
#include <time.h>

#define timespec_get(time, base) clock_gettime(CLOCK_REALTIME, time)

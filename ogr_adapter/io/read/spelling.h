/* Tells real names from names that were decoded with the wrong code page. */
#ifndef RL_READ_SPELLING_H
#define RL_READ_SPELLING_H

#include <stddef.h>

/* Counts what no language would write in valid UTF-8 `text`. Right text scores about 0. */
size_t rl_spelling_faults(const char *text);

#endif

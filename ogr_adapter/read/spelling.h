/* Tells real names from names that were decoded with the wrong code page. */
#ifndef RL_READ_SPELLING_H
#define RL_READ_SPELLING_H

#include <stddef.h>

typedef struct rl_spelling {
    size_t faults;  /* what no language would write */
    size_t foreign; /* accented letters that the best-fitting language lacks */
} rl_spelling;

/* `text` is valid UTF-8. Right text has hardly any faults, and few foreign letters. */
rl_spelling rl_spelling_judge(const char *text);

#endif

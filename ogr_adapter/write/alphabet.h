/* Tells a language by its letters, for names that no dictionary knows. */
#ifndef RL_WRITE_ALPHABET_H
#define RL_WRITE_ALPHABET_H

#include <stddef.h>

/* The code of the language whose alphabet has most of the names' letters beyond ASCII. "" if few
 * names have any. */
const char *rl_alphabet_language(const char *const *names, size_t count);

#endif

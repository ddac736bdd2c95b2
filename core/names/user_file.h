/* Reads a small text file that a user wrote: a dictionary or a class table. */
#ifndef RL_NAMES_USER_FILE_H
#define RL_NAMES_USER_FILE_H

#include "core/base/arena.h"

/* The file may be UTF-16. `what` names its kind in messages, as in "dictionary". */
rl_status rl_user_file_read(rl_arena *arena, const char *path, const char *what, const char **text,
                            rl_error *error);

#endif

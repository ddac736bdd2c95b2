/* Hides the passwords in a message. */
#ifndef RL_BASE_SECRETS_H
#define RL_BASE_SECRETS_H

#include <stddef.h>

/* Copies `text` with *** for each password of a connection string or a URL. Like snprintf, it cuts
 * the copy to `size` and gives the length of the whole. */
size_t rl_mask_secrets(char *masked, size_t size, const char *text);

#endif

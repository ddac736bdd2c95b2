/* Text as Windows saves it. */
#ifndef RL_BASE_UTF16_H
#define RL_BASE_UTF16_H

#include <stdbool.h>

#include "core/base/array.h"

/* Whether the bytes start with a byte-order mark of UTF-16, or with two ASCII characters in it. */
bool rl_is_utf16(const void *bytes, size_t size);

/* Appends such bytes as UTF-8, without the mark. Half a surrogate pair becomes U+FFFD. */
rl_status rl_append_utf16(rl_arena *arena, rl_bytes *text, const void *bytes, size_t size);

#endif

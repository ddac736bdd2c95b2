/* Lists and objects that stand in a field as text. They come as JSON, but also as Python, NumPy,
 * PostgreSQL and OGR print them, and cut short by a narrow field. No JSON library reads those. */
#ifndef RL_NAMES_NESTED_H
#define RL_NAMES_NESTED_H

#include "core/base/array.h"
#include "core/base/values.h"

/* Whether a field's text is a list or an object. "[Private]" is neither. */
bool rl_is_nested(rl_span text);

/* The part of a list or an object that is still to be read. */
typedef struct rl_members {
    const char *at, *end;
} rl_members;

/* Empty unless the value is nested. */
rl_members rl_members_of(rl_span value);

/* Takes the next member. Its key is without quotes, and empty in a list. Its value keeps them. */
bool rl_members_next(rl_members *members, rl_span *key, rl_span *value);

/* The value of an object's member, in any letter case. Empty if it is missing or null. */
rl_span rl_member(rl_span object, rl_span key);

/* Appends the plain text of a nested value to `text`. `path` has keys with dots between, and leads
 * through objects; where it ends at one, the member "primary" is taken. A list gives its first
 * item that has a text, or with `all` each of them, with semicolons between. */
rl_status rl_nested_append(rl_arena *arena, rl_bytes *text, rl_span value, rl_span path, bool all);

/* Whether the value is an object with members, but not even an empty one named "primary". */
bool rl_nested_lacks_primary(rl_span value);

#endif

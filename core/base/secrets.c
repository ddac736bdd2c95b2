/* Knows the forms key=SECRET, scheme://user:SECRET@host and OCI:user/SECRET@host. Where a secret's
 * end is in doubt, it hides too much rather than too little. */
#include "core/base/secrets.h"

#include <string.h>

#include "core/base/array.h"
#include "core/base/values.h"

#define SPACES " \t\r\n"

/* The length of `word` if `text` starts with it or with its capitals, else 0. */
static size_t starts_with(const char *text, const char *word) {
    size_t length = 0;
    for (; word[length]; length++) {
        bool is_letter = word[length] >= 'a' && word[length] <= 'z';
        if (text[length] != word[length] &&
            !(is_letter && text[length] == word[length] - 'a' + 'A'))
            return 0;
    }
    return length;
}

/* Goes to the first of `stops` that has no backslash before it, or to the text's end. */
static const char *skip_until(const char *at, const char *stops) {
    for (; *at && !strchr(stops, *at); at++)
        at += at[0] == '\\' && at[1];
    return at;
}

static const char *end_of_value(const char *value) {
    const char *at = value;
    if (*value == '\'' || *value == '"' || *value == '{') {
        at = skip_until(value + 1, *value == '{' ? "}" : *value == '"' ? "\"" : "'");
    } else if (*value == 'X' && value[strspn(value, "X")] == ' ') {
        /* GDAL has put X for a quoted password, but only up to its first space. */
        const char *quote = skip_until(value, "'");
        at = *quote && quote[-1] != '=' ? quote : value;
    }
    at = skip_until(at, SPACES);
    return at > value && at[-1] == ':' && *at == ' ' ? at - 1 : at; /* our colon before a reason */
}

static rl_span secret_after_key(const char *text) {
    static const char *const KEYS[] = {"password", "passwd",    "pwd",    "token",
                                       "secret",   "api_key",   "apikey", "&sig",
                                       "?sig",     "signature", "?key",   "&key"};
    for (size_t i = 0; i < RL_COUNT_OF(KEYS); i++) {
        const char *at = text + starts_with(text, KEYS[i]);
        if (at == text || at[strspn(at, " ")] != '=')
            continue;
        at += strspn(at, " ") + 1;
        at += strspn(at, " ");
        return (rl_span){at, (size_t)(end_of_value(at) - at)};
    }
    return (rl_span){0};
}

/* From the first `separator` up to the last @ of the word at `user`. */
static rl_span secret_after_user(const char *user, char separator) {
    const char *start = user + strcspn(user, ":/" SPACES);
    if (*start != separator)
        return (rl_span){0};
    start++;
    size_t length = strcspn(start, SPACES);
    while (length > 0 && start[length] != '@')
        length--;
    return (rl_span){start, length};
}

/* The secret that the start of `text` announces, or an empty span. */
static rl_span secret_at(const char *text) {
    if (starts_with(text, "://"))
        return secret_after_user(text + strlen("://"), ':');
    size_t driver = starts_with(text, "oci:") + starts_with(text, "odbc:");
    return driver ? secret_after_user(text + driver, '/') : secret_after_key(text);
}

static size_t put(char *masked, size_t size, size_t length, const char *from, const char *to) {
    for (; from < to; from++, length++)
        if (length + 1 < size)
            masked[length] = *from;
    return length;
}

size_t rl_mask_secrets(char *masked, size_t size, const char *text) {
    static const char MASK[] = "***";
    size_t length = 0;
    while (*text) {
        rl_span secret = secret_at(text);
        const char *shown_until = secret.length > 0 ? secret.text : text + 1;
        length = put(masked, size, length, text, shown_until);
        if (secret.length > 0)
            length = put(masked, size, length, MASK, MASK + strlen(MASK));
        text = shown_until + secret.length;
    }
    masked[length < size ? length : size - 1] = '\0';
    return length;
}

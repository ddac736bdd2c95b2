/* Formats error messages. */
#include "core/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Removes the last character of a cut message if it is not ASCII: it may be incomplete. */
static void drop_partial_character(char *message) {
    size_t end = strlen(message);
    while (end > 0 && ((unsigned char)message[end - 1] & 0xC0U) == 0x80U)
        end--;
    if (end > 0 && (unsigned char)message[end - 1] >= 0xC0U)
        end--;
    message[end] = '\0';
}

void rl_error_set(rl_error *error, const char *format, ...) {
    if (!error)
        return;
    rl_error formatted; /* the arguments may point into `error` */
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(formatted.message, sizeof formatted.message, format, arguments);
    va_end(arguments);
    if (length < 0)
        formatted.message[0] = '\0';
    else if ((size_t)length >= sizeof formatted.message)
        drop_partial_character(formatted.message);
    *error = formatted;
}

rl_status rl_error_finish(rl_error *error, rl_status status) {
    if (status == RL_ERROR_MEMORY)
        rl_error_set(error, "out of memory");
    if (status == RL_CANCELLED)
        rl_error_set(error, "cancelled");
    return status;
}

/* Formats error messages. Notices pass through here too, so no message shows a password. */
#include "core/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/base/secrets.h"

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
    char text[4 * sizeof error->message]; /* a secret that is cut short could not be told */
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (length < 0)
        text[0] = '\0';
    if (rl_mask_secrets(error->message, sizeof error->message, text) >= sizeof error->message)
        drop_partial_character(error->message);
}

rl_status rl_error_finish(rl_error *error, rl_status status) {
    if (status == RL_ERROR_MEMORY)
        rl_error_set(error, "out of memory");
    if (status == RL_CANCELLED)
        rl_error_set(error, "cancelled");
    return status;
}

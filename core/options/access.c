/* Typed access to option values, which were checked when they were set. */
#include "core/options/options.h"

#include <stdarg.h>
#include <stdio.h>

double rl_options_number(const rl_options *options, const char *name) {
    rl_span list = rl_span_of(rl_options_get(options, name));
    rl_span first;
    double number = 0;
    return rl_span_next(&list, ',', &first) && rl_span_number(first, &number) ? number : 0;
}

bool rl_options_flag(const rl_options *options, const char *name) {
    bool flag = false;
    return rl_span_flag(rl_span_of(rl_options_get(options, name)), &flag) && flag;
}

bool rl_options_given(const rl_options *options, const char *name) {
    return rl_options_get(options, name) != rl_options_get(NULL, name);
}

bool rl_options_allow(const rl_options *options, const char *name, const char *choice) {
    if (!rl_options_given(options, name))
        return rl_options_flag(options, "every-street");
    const char *list = rl_options_get(options, name);
    return rl_span_is(rl_span_of(list), "all") || rl_span_index(rl_span_of(choice), list) >= 0;
}

void rl_notify(const rl_options *options, const char *format, ...) {
    if (!options->notice)
        return;
    char text[2 * sizeof(rl_error)];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    rl_error notice; /* cuts a long text between characters */
    rl_error_set(&notice, "%s", text);
    options->notice(notice.message, options->notice_user);
}

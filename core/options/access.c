/* Typed access to option values, which were checked when they were set, and what it means to give
 * an option twice. */
#include "core/options/options.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const rl_option_info *rl_option_named(rl_span name) {
    const rl_option_info *info = NULL;
    for (size_t i = 0; (info = rl_option_at(i)); i++)
        if (rl_span_is(name, info->name))
            break;
    return info;
}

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

/* What goes between two values of an option, or NULL if it takes only one. */
static const char *separator_of(const rl_option_info *info) {
    if (strcmp(info->name, "input-layer") == 0) /* a layer's name may hold a comma */
        return "\n";
    bool is_list = strcmp(info->argument, "LIST") == 0 || strcmp(info->argument, "TABLE") == 0 ||
                   strstr(info->argument, "...]");
    return is_list ? "," : NULL;
}

rl_status rl_options_add(rl_options *options, const rl_option_info *info, const char *value,
                         rl_error *error) {
    const char *before = rl_options_get(options, info->name);
    if (info->type == RL_OPTION_REPEATED || !rl_options_given(options, info->name) ||
        strcmp(before, value) == 0)
        return rl_options_set(options, info->name, value, error);
    const char *separator = separator_of(info);
    if (!separator || !*before || !*value)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "--%s was given twice, with different values",
                       info->name);
    size_t size = strlen(before) + strlen(separator) + strlen(value) + 1;
    char *joined = malloc(size);
    if (!joined)
        return rl_error_finish(error, RL_ERROR_MEMORY);
    (void)snprintf(joined, size, "%s%s%s", before, separator, value);
    rl_status status = rl_options_set(options, info->name, joined, error);
    free(joined);
    return status;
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

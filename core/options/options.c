/* Holds option values as text, and checks each against the table as it is set. */
#include "core/options/options.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int rl_abi_version(void) {
    return RL_ABI_VERSION;
}

const char *rl_version(void) {
    return RL_VERSION;
}

static size_t option_count(void) {
    size_t count = 0;
    while (rl_option_at(count))
        count++;
    return count;
}

/* The option's place in the table, or the table's length. */
static size_t index_of(const char *name) {
    rl_span wanted = rl_span_of(name);
    size_t index = 0;
    while (rl_option_at(index) && !rl_span_is(wanted, rl_option_at(index)->name))
        index++;
    return index;
}

static bool item_is_valid(const rl_option_info *info, rl_span item) {
    if (info->type == RL_OPTION_CHOICE || info->type == RL_OPTION_CHOICES)
        return rl_span_index(item, info->choices) >= 0;
    double number = 0;
    rl_span key;
    bool parsed = info->type == RL_OPTION_TABLE ? rl_span_entry(item, &key, &number)
                                                : rl_span_number(item, &number);
    return parsed && number >= info->minimum && number <= info->maximum &&
           (info->type != RL_OPTION_INTEGER || number == floor(number));
}

static bool is_valid(const rl_option_info *info, rl_span value) {
    bool flag = false;
    rl_span item;
    if (info->type == RL_OPTION_TEXT || info->type == RL_OPTION_REPEATED)
        return true;
    if (value.length == 0)
        return info->default_value[0] == '\0' || info->type == RL_OPTION_CHOICES;
    if (info->type == RL_OPTION_FLAG)
        return rl_span_flag(value, &flag);
    if (info->type == RL_OPTION_CHOICES && rl_span_index(value, "all,none") >= 0)
        return true;
    if (info->type == RL_OPTION_INTEGER || info->type == RL_OPTION_NUMBER ||
        info->type == RL_OPTION_CHOICE)
        return item_is_valid(info, value);
    while (rl_span_next(&value, ',', &item))
        if (!item_is_valid(info, item))
            return false;
    return true;
}

static rl_status refuse(const rl_option_info *info, const char *value, rl_error *error) {
    static const char *const WANTED[] = {[RL_OPTION_FLAG] = "yes or no",
                                         [RL_OPTION_INTEGER] = "a whole number",
                                         [RL_OPTION_NUMBER] = "a number",
                                         [RL_OPTION_NUMBERS] = "numbers, with commas between,",
                                         [RL_OPTION_CHOICE] = "one of ",
                                         [RL_OPTION_CHOICES] = "all, none or any of ",
                                         [RL_OPTION_TABLE] =
                                             "class=number, with commas between and numbers"};
    char range[128] = "";
    if (info->maximum > info->minimum)
        (void)snprintf(range, sizeof range, " from %s to %s", rl_format_number(info->minimum).text,
                       rl_format_number(info->maximum).text);
    return RL_FAIL(error, RL_ERROR_ARGUMENT, "--%s takes %s%s%s, not \"%s\"", info->name,
                   WANTED[info->type], info->choices, range, value);
}

/* Sets the value to `before`, a line break and `value`; or to `value` if `before` is NULL. */
static rl_status store(rl_options *options, size_t index, const char *before, const char *value) {
    char *stored = NULL;
    if (value) {
        size_t size = (before ? strlen(before) + 1 : 0) + strlen(value) + 1;
        RL_TRY(RL_ALLOC(&options->arena, stored, size));
        (void)snprintf(stored, size, "%s%s%s", before ? before : "", before ? "\n" : "", value);
    }
    rl_arena_release(&options->arena, options->values[index]);
    options->values[index] = stored;
    return RL_OK;
}

rl_options *rl_options_create(void) {
    rl_options *options = calloc(1, sizeof *options);
    if (options && RL_ALLOC(&options->arena, options->values, option_count()) != RL_OK) {
        free(options);
        return NULL;
    }
    return options;
}

rl_options *rl_options_copy(const rl_options *options) {
    rl_options *copy = rl_options_create();
    if (!copy || !options)
        return copy;
    rl_options_set_measure(copy, options->measure, options->measure_user);
    copy->measure_lettering = options->measure_lettering;
    rl_options_set_progress(copy, options->progress, options->progress_user);
    rl_options_set_notice(copy, options->notice, options->notice_user);
    for (size_t i = 0; rl_option_at(i); i++) {
        if (store(copy, i, NULL, options->values[i]) != RL_OK) {
            rl_options_free(copy);
            return NULL;
        }
    }
    return copy;
}

void rl_options_free(rl_options *options) {
    if (options)
        rl_arena_free(&options->arena);
    free(options);
}

rl_status rl_options_set(rl_options *options, const char *name, const char *value,
                         rl_error *error) {
    if (!options || !name)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_options_set needs options and a name");
    size_t index = index_of(name);
    const rl_option_info *info = rl_option_at(index);
    if (!info)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "unknown option \"%s\"", name);
    if (value && !is_valid(info, rl_span_of(value)))
        return refuse(info, value, error);
    const char *before = info->type == RL_OPTION_REPEATED ? options->values[index] : NULL;
    return rl_error_finish(error, store(options, index, before, value));
}

const char *rl_options_get(const rl_options *options, const char *name) {
    size_t index = index_of(name);
    const rl_option_info *info = rl_option_at(index);
    if (!info)
        return NULL;
    return options && options->values[index] ? options->values[index] : info->default_value;
}

void rl_options_set_measure(rl_options *options, rl_measure_fn measure, void *user) {
    options->measure = measure;
    options->measure_lettering = NULL;
    options->measure_user = user;
}

void rl_options_set_measure_lettering(rl_options *options, rl_measure_lettering_fn measure,
                                      void *user) {
    rl_options_set_measure(options, NULL, user);
    options->measure_lettering = measure;
}

void rl_options_set_progress(rl_options *options, rl_progress_fn progress, void *user) {
    options->progress = progress;
    options->progress_user = user;
}

void rl_options_set_notice(rl_options *options, rl_notice_fn notice, void *user) {
    options->notice = notice;
    options->notice_user = user;
}

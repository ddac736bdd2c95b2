/* Every row of the option table is a flag, as --name VALUE or --name=VALUE. */
#include "plugin/cli/arguments.h"

#include <string.h>

#include "core/base/error.h"
#include "core/options/options.h"

typedef struct {
    char **next, **end;
    rl_options *options;
    rl_arguments *arguments;
    rl_error *error;
} reader;

static const rl_option_info *option_of_flag(rl_span flag) {
    if (rl_span_index(flag, "-f,--of") >= 0)
        return rl_option_named(rl_span_of("format"));
    return flag.text[1] == '-' ? rl_option_named((rl_span){flag.text + 2, flag.length - 2}) : NULL;
}

static bool *own_flag(rl_arguments *arguments, const char *word) {
    rl_span flag = rl_span_of(word);
    if (rl_span_index(flag, "-h,--help") >= 0)
        return &arguments->help;
    if (rl_span_index(flag, "-q,--quiet") >= 0)
        return &arguments->quiet;
    if (rl_span_is(flag, "--version"))
        return &arguments->version;
    return rl_span_is(flag, "--timings") ? &arguments->timings : NULL;
}

/* How many letters the two have in common at their starts and at their ends. */
static size_t likeness(rl_span typed, const char *name) {
    size_t length = strlen(name);
    size_t most = typed.length < length ? typed.length : length;
    size_t front = 0;
    size_t back = 0;
    while (front < most && typed.text[front] == name[front])
        front++;
    while (front + back < most && typed.text[typed.length - 1 - back] == name[length - 1 - back])
        back++;
    return front + back + (front == length && front == typed.length);
}

static rl_status refuse_flag(rl_span flag, rl_error *error) {
    size_t dashes = flag.text[1] == '-' ? 2 : 1;
    rl_span typed = {flag.text + dashes, flag.length - dashes};
    const char *nearest = NULL;
    size_t best = typed.length * 2 / 3;
    for (size_t i = 0; rl_option_at(i) && typed.length > 1; i++) {
        size_t shared = likeness(typed, rl_option_at(i)->name);
        if (shared > best) {
            best = shared;
            nearest = rl_option_at(i)->name;
        }
    }
    return RL_FAIL(error, RL_ERROR_ARGUMENT, "unknown option %.*s%s%s%s", (int)flag.length,
                   flag.text, nearest ? " (did you mean --" : "", nearest ? nearest : "",
                   nearest ? "?)" : "");
}

static rl_status read_flag(reader *r, const char *word) {
    bool *own = own_flag(r->arguments, word);
    if (own) {
        *own = true;
        return RL_OK;
    }
    rl_span flag = {word, strcspn(word, "=")};
    const rl_option_info *info = option_of_flag(flag);
    if (!info)
        return refuse_flag(flag, r->error);
    const char *value = "yes";
    if (word[flag.length] == '=') {
        value = word + flag.length + 1;
    } else if (info->type != RL_OPTION_FLAG) {
        if (r->next == r->end || strncmp(*r->next, "--", 2) == 0)
            return RL_FAIL(r->error, RL_ERROR_ARGUMENT, "%s needs a value: %s", word,
                           info->argument);
        value = *r->next++;
    }
    return rl_options_add(r->options, info, value, r->error);
}

static rl_status read_path(reader *r, const char *word) {
    rl_arguments *arguments = r->arguments;
    if (arguments->output)
        return RL_FAIL(r->error, RL_ERROR_ARGUMENT,
                       "one argument too many: \"%s\", after INPUT \"%s\" and OUTPUT \"%s\"", word,
                       arguments->input, arguments->output);
    *(arguments->input ? &arguments->output : &arguments->input) = word;
    return RL_OK;
}

rl_status rl_arguments_read(int argc, char **argv, rl_options *options, rl_arguments *arguments,
                            rl_error *error) {
    *arguments = (rl_arguments){0};
    reader r = {argv + 1, argv + argc, options, arguments, error};
    bool only_paths = false;
    while (r.next < r.end) {
        const char *word = *r.next++;
        if (only_paths || word[0] != '-' || word[1] == '\0')
            RL_TRY(read_path(&r, word));
        else if (strcmp(word, "--") == 0)
            only_paths = true;
        else
            RL_TRY(read_flag(&r, word));
        if (arguments->help || arguments->version)
            return RL_OK;
    }
    if (!arguments->output)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "%s missing",
                       arguments->input ? "OUTPUT is" : "INPUT and OUTPUT are");
    return RL_OK;
}

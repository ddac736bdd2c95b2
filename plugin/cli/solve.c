/* `roadlabel solve`: labels an abstract road graph from a JSON file. */
#include "plugin/cli/solve.h"

#include <errno.h>
#include <string.h>

#include "core/base/threads.h"
#include "core/base/values.h"
#include "core/graph/solve.h"
#include "plugin/cli/solve_file.h"

static const char help[] =
    "Usage: roadlabel solve [options] GRAPH.json\n"
    "\n"
    "Labels an abstract road graph, and writes the labels as JSON to standard output.\n"
    "GRAPH.json may be - for standard input.\n"
    "\n"
    "  --solver NAME         auto (default): optimal on trees and small parts, bounded on others\n"
    "                        tree: optimal on forests; elsewhere it labels a spanning forest\n"
    "                        tree-basic: the same by the plain algorithm, for small graphs\n"
    "                        exact: runs until the labelling is proved optimal\n"
    "  --effort N            multiplies the work that auto spends on large parts (default 1)\n"
    "  --time-limit SECONDS  stops exact with the best labelling found (default 0: never)\n"
    "  --threads N           the result does not depend on it (default 0: one for each core)\n"
    "  -h, --help            shows this text\n"
    "\n"
    "A graph:\n"
    "  {\"roads\": [{\"label_length\": 7}],\n"
    "   \"edges\": [{\"from\": 0, \"to\": 1, \"length\": 3, \"road\": 0, \"kind\": \"section\"},\n"
    "             {\"from\": 1, \"to\": 2, \"length\": 2, \"road\": 0, \"kind\": \"junction\"},\n"
    "             {\"from\": 2, \"to\": 3, \"length\": 4, \"road\": 0, \"kind\": \"section\"}]}\n"
    "\n"
    "A section may have a \"weight\" (default 1). In the answer, \"labelled\" counts the labelled\n"
    "sections and \"weight\" adds their weights. No labelling weighs more than \"upper_bound\".\n";

typedef struct request {
    const char *path;
    rl_solve_settings settings;
    int threads;
    bool wants_help;
} request;

static rl_status read_amount(rl_span flag, const char *value, double most, double *amount,
                             rl_error *error) {
    if (rl_span_number(rl_span_of(value), amount) && *amount >= 0 && *amount <= most)
        return RL_OK;
    return RL_FAIL(error, RL_ERROR_ARGUMENT, "%.*s takes a number from 0 to %.0f, not \"%s\"",
                   (int)flag.length, flag.text, most, value);
}

static rl_status read_flag(request *asked, rl_span flag, const char *value, rl_error *error) {
    if (rl_span_is(flag, "--effort"))
        return read_amount(flag, value, 1e6, &asked->settings.effort, error);
    if (rl_span_is(flag, "--time-limit"))
        return read_amount(flag, value, 1e9, &asked->settings.time_limit, error);
    if (rl_span_is(flag, "--threads")) {
        double threads = 0;
        RL_TRY(read_amount(flag, value, 256, &threads, error));
        asked->threads = (int)threads;
        if (asked->threads != threads)
            return RL_FAIL(error, RL_ERROR_ARGUMENT, "--threads takes a whole number");
        return RL_OK;
    }
    if (!rl_span_is(flag, "--solver"))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "unknown option %.*s", (int)flag.length,
                       flag.text);
    int solver = rl_span_index(rl_span_of(value), RL_SOLVER_NAMES);
    if (solver < 0)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--solver takes auto, tree, tree-basic or exact, not \"%s\"", value);
    asked->settings.solver = (rl_solver)solver;
    return RL_OK;
}

static rl_status read_arguments(int argc, char **argv, request *asked, rl_error *error) {
    bool flags_ended = false;
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        if (flags_ended || word[0] != '-' || word[1] == '\0') {
            if (asked->path)
                return RL_FAIL(error, RL_ERROR_ARGUMENT, "one graph file at a time: %s", word);
            asked->path = word;
        } else if (strcmp(word, "--") == 0) {
            flags_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            asked->wants_help = true;
            return RL_OK;
        } else {
            rl_span flag = {word, strcspn(word, "=")};
            const char *value = "";
            if (word[flag.length] == '=')
                value = word + flag.length + 1;
            else if (i + 1 < argc)
                value = argv[++i];
            RL_TRY(read_flag(asked, flag, value, error));
        }
    }
    return asked->path ? RL_OK : RL_FAIL(error, RL_ERROR_ARGUMENT, "name a graph file");
}

static rl_status read_graph(const char *path, rl_graph_file *file, rl_error *error) {
    if (strcmp(path, "-") == 0)
        return rl_graph_file_read(stdin, file, error);
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return RL_FAIL(error, RL_ERROR_INPUT, "cannot open it: %s", strerror(errno));
    rl_status status = rl_graph_file_read(stream, file, error);
    (void)fclose(stream);
    return status;
}

static rl_status run(const request *asked, rl_graph_file *file, rl_labelling *labelling,
                     rl_error *error) {
    rl_job job = {.threads = 1, .error = error};
    rl_job_use_threads(&job, asked->threads);
    RL_TRY(read_graph(asked->path, file, error));
    RL_TRY(rl_solve(&file->graph, asked->settings, &job, labelling));
    return rl_graph_file_answer(file, labelling, stdout, error);
}

int rl_solve_command(int argc, char **argv) {
    rl_error error = {""};
    request asked = {.settings = {.solver = RL_SOLVER_AUTO, .effort = 1}};
    if (read_arguments(argc, argv, &asked, &error) != RL_OK) {
        (void)fprintf(stderr, "roadlabel solve: %s\nSee roadlabel solve --help.\n", error.message);
        return 2;
    }
    if (asked.wants_help)
        return fputs(help, stdout) < 0;
    rl_graph_file file = {0};
    rl_labelling labelling = {0};
    rl_status status = rl_error_finish(&error, run(&asked, &file, &labelling, &error));
    rl_arena_free(&labelling.arena);
    rl_graph_file_free(&file);
    if (status != RL_OK)
        (void)fprintf(stderr, "roadlabel solve: %s: %s\n", asked.path, error.message);
    return status != RL_OK;
}

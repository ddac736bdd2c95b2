/* Writes the answer to a graph file: the totals, then one label a line. */
#include "plugin/cli/solve_file.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/values.h"

/* With enough digits to read back the same double, and a point in any locale. */
static rl_number_text exact_text(double number) {
    rl_number_text result;
    if (number == floor(number) && number < 0x1p53) {
        (void)snprintf(result.text, sizeof result.text, "%lld", (long long)number);
        return result;
    }
    rl_number_text local;
    (void)snprintf(local.text, sizeof local.text, "%.15g", number);
    if (strtod(local.text, NULL) != number)
        (void)snprintf(local.text, sizeof local.text, "%.17g", number);
    int whole = (int)strspn(local.text, "0123456789");
    const char *rest = local.text + whole + strcspn(local.text + whole, "0123456789e");
    (void)snprintf(result.text, sizeof result.text, "%.*s%s%s", whole, local.text,
                   rest > local.text + whole ? "." : "", rest);
    return result;
}

static void write_label(const rl_graph_file *file, rl_graph_label label, const int32_t *edges,
                        FILE *stream) {
    (void)fprintf(stream, "{\"road\": %d, \"edges\": [", label.road);
    for (size_t i = 0; i < label.edge_count; i++)
        (void)fprintf(stream, i ? ", %d" : "%d", edges[i]);
    double head = rl_graph_file_position(file, edges[0], label.head);
    double tail = rl_graph_file_position(file, edges[label.edge_count - 1], label.tail);
    (void)fprintf(stream, "], \"head\": %s, \"tail\": %s}", exact_text(head).text,
                  exact_text(tail).text);
}

static rl_status count_labelled(const rl_graph *graph, const rl_labelling *labelling,
                                size_t *count) {
    rl_arena scratch = {0};
    bool *counted = NULL;
    RL_TRY(RL_ALLOC(&scratch, counted, graph->edges.count));
    for (size_t i = 0; i < labelling->edges.count; i++) {
        int32_t edge = labelling->edges.items[i];
        *count += graph->edges.items[edge].is_section && !counted[edge];
        counted[edge] = true;
    }
    rl_arena_free(&scratch);
    return RL_OK;
}

rl_status rl_graph_file_answer(const rl_graph_file *file, const rl_labelling *labelling,
                               FILE *stream, rl_error *error) {
    size_t labelled = 0;
    RL_TRY(count_labelled(&file->graph, labelling, &labelled));
    double share =
        labelling->parts ? (double)labelling->parts_optimal / (double)labelling->parts : 1;
    (void)fprintf(stream,
                  "{\"labelled\": %zu, \"weight\": %s, \"upper_bound\": %s,\n"
                  " \"parts\": %zu, \"parts_optimal\": %zu, \"share_optimal\": %s,\n"
                  " \"labels\": [",
                  labelled, exact_text(rl_graph_file_weight(file, labelling->weight)).text,
                  exact_text(rl_graph_file_weight(file, labelling->upper_bound)).text,
                  labelling->parts, labelling->parts_optimal, rl_format_number(share).text);
    for (size_t i = 0; i < labelling->labels.count; i++) {
        rl_graph_label label = labelling->labels.items[i];
        (void)fputs(i ? ",\n  " : "\n  ", stream);
        write_label(file, label, rl_label_edges(labelling, i), stream);
    }
    (void)fputs("]}\n", stream);
    if (fflush(stream) != 0 || ferror(stream))
        return RL_FAIL(error, RL_ERROR_OUTPUT, "cannot write the answer: %s", strerror(errno));
    return RL_OK;
}

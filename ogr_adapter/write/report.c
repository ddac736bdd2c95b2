/* Sums the figures of the scales and writes them with yajl. */
#include "ogr_adapter/write/report.h"

#include <cpl_string.h>
#include <stddef.h>
#include <string.h>
#include <yajl/yajl_gen.h>

#include "ogr_adapter/web/zooms.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sink.h"

#define FIGURE(member)                                                                             \
    { #member, offsetof(rl_summary, member) }

static const struct {
    const char *key;
    size_t offset;
} FIGURES[] = {FIGURE(sections),        FIGURE(identified),     FIGURE(upper_bound),
               FIGURE(labels),          FIGURE(streets),        FIGURE(streets_named),
               FIGURE(parts),           FIGURE(parts_optimal),  FIGURE(streets_on_road),
               FIGURE(streets_stacked), FIGURE(streets_beside), FIGURE(streets_by_leader),
               FIGURE(streets_by_key),  FIGURE(shields),        FIGURE(squares),
               FIGURE(labels_kept),     FIGURE(pins),           FIGURE(pins_adrift)};

typedef struct {
    const char *key;
    const char *words;
    int64_t count;
} skip;

typedef struct {
    skip reasons[6];
} skips;

/* The same lines are read for every scale. */
static const rl_summary *first_summary(const rl_run *run) {
    static const rl_summary NONE = {0};
    const rl_summary *summary = rl_result_summary(run->result, 0);
    return summary ? summary : &NONE;
}

static skips skips_of(const rl_run *run) {
    const rl_roads_info *info = rl_roads_describe(run->roads);
    const rl_summary *lines = first_summary(run);
    return (skips){{{"null", "with a null geometry", info->skipped_null},
                    {"empty", "empty", info->skipped_empty},
                    {"not_line", "not a line", info->skipped_not_line},
                    {"zero_length", "of zero length", lines->lines_zero_length},
                    {"not_finite", "with a non-finite coordinate", lines->lines_not_finite},
                    {"not_projectable", "outside the CRS", info->skipped_not_projectable}}};
}

rl_status rl_report_skipped(rl_run *run) {
    skips all = skips_of(run);
    const char *list = "";
    int64_t total = 0;
    for (size_t i = 0; i < RL_COUNT_OF(all.reasons); i++) {
        const skip *reason = &all.reasons[i];
        if (reason->count > 0)
            RL_TRY(rl_print(&run->arena, &list, "%s%s%lld %s", list, total ? ", " : "",
                            (long long)reason->count, reason->words));
        total += reason->count;
    }
    if (total > 0)
        rl_notify(run->options, "skipped %lld feature%s: %s", (long long)total,
                  total == 1 ? "" : "s", list);
    return RL_OK;
}

static void put_word(yajl_gen json, const char *word) {
    (void)yajl_gen_string(json, (const unsigned char *)word, strlen(word));
}

static void put_text(yajl_gen json, const char *key, const char *text) {
    char *ascii = CPLIsUTF8(text, -1) ? NULL : CPLForceToASCII(text, -1, '?');
    put_word(json, key);
    put_word(json, ascii ? ascii : text);
    VSIFree(ascii);
}

/* yajl's own numbers would follow the locale. */
static void put_number(yajl_gen json, const char *key, double number) {
    rl_number_text digits = rl_format_number(number);
    put_word(json, key);
    (void)yajl_gen_number(json, digits.text, strlen(digits.text));
}

/* The sums over the scales from `first` up to but without `end`. */
static void put_figures(yajl_gen json, const rl_result *result, size_t first, size_t end) {
    for (size_t f = 0; f < RL_COUNT_OF(FIGURES); f++) {
        int64_t sum = 0;
        for (size_t i = first; i < end; i++) {
            int64_t value = 0;
            memcpy(&value, (const char *)rl_result_summary(result, i) + FIGURES[f].offset,
                   sizeof value);
            sum += value;
        }
        put_number(json, FIGURES[f].key, (double)sum);
    }
}

static void put_input(yajl_gen json, const rl_run *run) {
    const rl_roads_info *info = rl_roads_describe(run->roads);
    put_text(json, "name_field", info->name_field);
    put_text(json, "level_fields", info->level_fields);
    put_text(json, "encoding", info->encoding);
    put_number(json, "features", (double)info->features);
    put_number(json, "unnamed", (double)first_summary(run)->lines_unnamed);
    skips all = skips_of(run);
    put_word(json, "skipped");
    (void)yajl_gen_map_open(json);
    for (size_t i = 0; i < RL_COUNT_OF(all.reasons); i++)
        put_number(json, all.reasons[i].key, (double)all.reasons[i].count);
    (void)yajl_gen_map_close(json);
}

static bool is_nameless(const rl_street_entry *street) {
    return !*street->means;
}

static bool has_key(const rl_street_entry *street) {
    return street->key > 0;
}

static void put_streets(yajl_gen json, const char *key, const rl_result *result,
                        bool (*is_listed)(const rl_street_entry *)) {
    put_word(json, key);
    (void)yajl_gen_array_open(json);
    const rl_street_entry *street = NULL;
    for (size_t i = 0; (street = rl_result_street(result, i)); i++) {
        if (!is_listed(street))
            continue;
        (void)yajl_gen_map_open(json);
        if (has_key(street))
            put_number(json, "key", street->key);
        put_text(json, "name", street->name);
        put_word(json, "id");
        (void)yajl_gen_integer(json, street->id);
        put_number(json, "scale", street->scale);
        put_number(json, "page", street->page);
        (void)yajl_gen_map_close(json);
    }
    (void)yajl_gen_array_close(json);
}

static void put_report(yajl_gen json, const rl_run *run) {
    size_t scale_count = 0;
    while (rl_result_summary(run->result, scale_count))
        scale_count++;
    (void)yajl_gen_map_open(json);
    put_figures(json, run->result, 0, scale_count);
    put_word(json, "streets_named_bound");
    (void)yajl_gen_null(json);
    put_text(
        json, "streets_named_note",
        "No bound is known for the streets named; upper_bound is for the sections identified.");
    put_input(json, run);
    put_word(json, "scales");
    (void)yajl_gen_array_open(json);
    for (size_t i = 0; i < scale_count; i++) {
        (void)yajl_gen_map_open(json);
        double scale = rl_result_summary(run->result, i)->scale;
        put_number(json, "scale", scale);
        if (*rl_options_get(run->options, "zooms"))
            put_number(json, "zoom", rl_zoom_of_scale(scale));
        put_figures(json, run->result, i, i + 1);
        (void)yajl_gen_map_close(json);
    }
    (void)yajl_gen_array_close(json);
    put_streets(json, "nameless", run->result, is_nameless);
    put_streets(json, "keys", run->result, has_key);
    (void)yajl_gen_map_close(json);
}

/* yajl's own buffer does not notice a failed allocation. */
static void append(void *sink, const char *text, size_t length) {
    (void)rl_sink_append(sink, text, length);
}

rl_status rl_report_text(rl_run *run, const char **text) {
    rl_sink s = {.arena = &run->arena};
    yajl_gen json = yajl_gen_alloc(NULL);
    if (!json)
        return RL_ERROR_MEMORY;
    (void)yajl_gen_config(json, yajl_gen_print_callback, append, &s);
    (void)yajl_gen_config(json, yajl_gen_beautify, 1);
    (void)yajl_gen_config(json, yajl_gen_indent_string, "  ");
    put_report(json, run);
    yajl_gen_free(json);
    *text = s.bytes.items;
    return s.status;
}

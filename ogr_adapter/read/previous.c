/* All rows are read first, since a format with a spatial index may have changed their order. */
#include "ogr_adapter/read/previous.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>

#include "core/geometry/point.h"
#include "ogr_adapter/read/feature_pass.h"
#include "ogr_adapter/read/label_fields.h"
#include "ogr_adapter/read/overlay.h"

typedef struct read_row {
    rl_label label;
    size_t place;  /* in the layer */
    double height; /* among the rows of its label */
} read_row;

typedef RL_ARRAY(read_row) read_rows;

/* Of the labels, or of their leaders. */
typedef struct row_reader {
    rl_overlay overlay;
    rl_label_fields fields;
    read_rows rows;
    rl_numbers xy; /* of the row being read */
    size_t skipped;
    rl_error *error;
} row_reader;

static rl_overlay overlay_for(const rl_options *options, rl_layer_use use) {
    return (rl_overlay){.option = "previous", .use = use, .options = options};
}

rl_status rl_previous_check(const rl_options *options, rl_error *error) {
    rl_span value = rl_span_of(rl_options_get(options, "previous"));
    return value.length > 0 ? rl_overlay_check(overlay_for(options, RL_USE_LABELS), value, error)
                            : RL_OK;
}

/* An editor may have made the line a multi-line. Its first part counts. */
static rl_status read_part(void *data, OGRGeometryH part) {
    row_reader *self = data;
    bool placed = false;
    if (self->xy.count > 0 || OGR_G_GetDimension(part) != 1)
        return RL_OK;
    RL_TRY(rl_overlay_project(&self->overlay, part, &placed));
    if (placed && self->overlay.xy.count >= 4) {
        self->xy = self->overlay.xy;
        self->overlay.xy = (rl_numbers){0};
    }
    return RL_OK;
}

static rl_status read_feature(void *data, OGRFeatureH feature) {
    row_reader *self = data;
    rl_arena *arena = &self->overlay.arena;
    read_row row = {.place = self->rows.count};
    RL_TRY(rl_label_fields_read(&self->fields, arena, feature, &row.label, self->error));
    OGRGeometryH geometry = rl_layer_geometry(&self->overlay.source, feature);
    self->xy = (rl_numbers){0};
    RL_TRY(geometry ? rl_geometry_visit(geometry, read_part, self) : RL_OK);
    row.label.xy = self->xy.items;
    row.label.point_count = self->xy.count / 2;
    if (self->xy.count > 0)
        return RL_PUSH(arena, self->rows, row);
    self->skipped++;
    if (!row.label.pinned)
        return RL_OK;
    return RL_FAIL(self->error, RL_ERROR_INPUT,
                   "--previous: the pinned label \"%.80s\" (feature %lld) has no line that has a "
                   "place on the map",
                   row.label.text, (long long)OGR_F_GetFID(feature));
}

static rl_status read_layer(row_reader *self, const rl_georeference *geo, rl_job *job) {
    rl_overlay *overlay = &self->overlay;
    RL_TRY(rl_overlay_find_way(overlay, geo, false, self->error));
    RL_TRY(rl_label_fields_find(&overlay->source, &self->fields, self->error));
    return rl_features_visit(NULL, overlay->source.layer, overlay->options, job, read_feature,
                             self);
}

/* The layer NAME_leaders, or `leaders` beside `labels`; else the file STEM_leaders.EXT. */
static rl_status open_leaders(const rl_overlay *labels, rl_overlay *leaders, rl_error *error) {
    const char *name = OGR_L_GetName(labels->source.layer);
    const char *table = strrchr(name, '.') ? strrchr(name, '.') + 1 : name;
    const char *wanted = EQUAL(table, "labels")
                             ? CPLSPrintf("%.*sleaders", (int)(table - name), name)
                             : CPLSPrintf("%s_leaders", name);
    leaders->source = rl_layer_named(labels->source.dataset, wanted, RL_USE_SHAPES);
    const char *paths[] = {labels->path, GDALGetDescription(labels->source.dataset)};
    for (size_t i = 0; i < RL_COUNT_OF(paths) && !leaders->source.layer; i++) {
        VSIStatBufL file;
        const char *dot = strrchr(CPLGetFilename(paths[i]), '.');
        const char *sibling =
            dot ? CPLSPrintf("%.*s_leaders%s", (int)(dot - paths[i]), paths[i], dot) : "";
        if (VSIStatL(sibling, &file) == 0)
            return rl_overlay_open(leaders, rl_span_of(sibling), error);
    }
    return RL_OK;
}

static int compare_labels(const rl_label *a, const rl_label *b) {
    if (a->scale != b->scale)
        return RL_ORDER(a->scale, b->scale);
    return a->page != b->page ? RL_ORDER(a->page, b->page) : RL_ORDER(a->label_id, b->label_id);
}

static int compare_rows(const void *first, const void *second) {
    const read_row *a = first;
    const read_row *b = second;
    int order = compare_labels(&a->label, &b->label);
    if (order != 0)
        return order;
    return a->height != b->height ? RL_ORDER(b->height, a->height) : RL_ORDER(a->place, b->place);
}

static rl_point end_of(const rl_label *row, size_t end) {
    const double *xy = row->xy + 2 * end * (row->point_count - 1);
    return (rl_point){xy[0], xy[1]};
}

/* Brings the rows of each label together: from the top, and from the left where they are level. */
static void sort_rows(read_rows *rows) {
    RL_SORT(*rows, compare_rows);
    for (size_t i = 0, first = 0; i < rows->count; i++) {
        const rl_label *own = &rows->items[i].label;
        if (own->label_id == 0 || compare_labels(own, &rows->items[first].label) != 0)
            first = i;
        const rl_label *lead = &rows->items[first].label;
        rl_point along = rl_direction(end_of(lead, 0), end_of(lead, 1));
        rl_point apart = rl_minus(rl_between(end_of(own, 0), end_of(own, 1), 0.5),
                                  rl_between(end_of(lead, 0), end_of(lead, 1), 0.5));
        rows->items[i].height = rl_cross(along, apart) - rl_dot(along, apart) / 100;
    }
    RL_SORT(*rows, compare_rows);
}

static rl_status add_rows(read_rows *rows, read_rows *leaders, rl_map *map, rl_error *error) {
    sort_rows(rows);
    RL_SORT(*leaders, compare_rows);
    for (size_t i = 0, next = 0; i < rows->count; i++) {
        rl_label row = rows->items[i].label;
        bool is_first = i == 0 || compare_labels(&row, &rows->items[i - 1].label) != 0;
        while (next < leaders->count && compare_labels(&leaders->items[next].label, &row) < 0)
            next++;
        double leader[4];
        if (is_first && row.label_id != 0 && next < leaders->count &&
            compare_labels(&leaders->items[next].label, &row) == 0) {
            const rl_label *line = &leaders->items[next].label;
            memcpy(leader, line->xy, 2 * sizeof *leader);
            memcpy(leader + 2, line->xy + 2 * (line->point_count - 1), 2 * sizeof *leader);
            row.leader = leader;
        }
        RL_TRY(rl_map_add_previous(map, &row, sizeof row, error));
    }
    return RL_OK;
}

static rl_status read_all(row_reader *labels, row_reader *leaders, const rl_georeference *geo,
                          rl_job *job, rl_map *map) {
    const rl_options *options = labels->overlay.options;
    RL_TRY(rl_overlay_open(&labels->overlay, rl_span_of(rl_options_get(options, "previous")),
                           job->error));
    RL_TRY(read_layer(labels, geo, job));
    if (labels->skipped > 0)
        rl_notify(options, "--previous: %zu label(s) have no line on the map, and are passed over",
                  labels->skipped);
    if (labels->rows.count > 0)
        RL_TRY(open_leaders(&labels->overlay, &leaders->overlay, job->error));
    if (leaders->overlay.source.layer &&
        rl_layer_has_field(leaders->overlay.source.layer, "label_id"))
        RL_TRY(read_layer(leaders, geo, job));
    return add_rows(&labels->rows, &leaders->rows, map, job->error);
}

rl_status rl_previous_read(const rl_options *options, const rl_georeference *geo, rl_job *job,
                           rl_map *map) {
    if (rl_span_of(rl_options_get(options, "previous")).length == 0)
        return RL_OK;
    row_reader labels = {.overlay = overlay_for(options, RL_USE_LABELS), .error = job->error};
    row_reader leaders = {.overlay = overlay_for(options, RL_USE_SHAPES), .error = job->error};
    rl_status status = read_all(&labels, &leaders, geo, job, map);
    if (leaders.overlay.source.dataset == labels.overlay.source.dataset)
        leaders.overlay.source.dataset = NULL;
    rl_overlay_close(&leaders.overlay);
    rl_overlay_close(&labels.overlay);
    return status;
}

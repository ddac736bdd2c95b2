/* GDAL gets one layer for each zoom, and puts them under one name. It cuts lines at a buffer round
 * each tile, and MapLibre draws a line's text from the tile that holds the line's middle. The
 * buffer is half as wide as the longest label. So a label is whole in that tile, and any piece that
 * was cut has its middle in the buffer, where it is not drawn. */
#include "ogr_adapter/web/tiles.h"

#include <cpl_string.h>
#include <string.h>

#include "ogr_adapter/web/curves.h"
#include "ogr_adapter/write/fields.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"

enum {
    EXTENT = 8192,      /* units across a tile, as within MapLibre */
    LEAST_BUFFER = 128, /* for the width of a line */
    MOST_ADDED = 3,     /* em, to the line of a label */
    LAST_ROAD_ZOOM = 14
};

typedef struct {
    const char *name;
    OGRFieldType type;
} field;

/* What the style needs beyond the fields of any other format. They come first in their layer, in
 * this order, so a kept field of the same name gives way. Each list ends with NULL. */
static const field STYLE_FIELDS[RL_LAYER_KINDS][5] = {
    [RL_LABEL_LAYER] = {{"font_stack", OFTString},
                        {"glyphs", OFTString},
                        {"glyph_spacing", OFTReal},
                        {"row_offset", OFTReal}},
    [RL_LEADER_LAYER] = {{"step", OFTInteger}}};
static const field ROAD_FIELDS[] = {{"named", OFTInteger}, {NULL, OFTString}};

typedef struct {
    rl_run *run;
    rl_tileset *tileset;
    rl_glyphs *glyphs;
    GDALDatasetH dataset;
    OGRSpatialReferenceH crs;
    OGRLayerH layer;
    OGRFeatureH feature; /* used again for each */
    rl_layer_fields fields;
    rl_points line; /* scratch */
    rl_bytes text;  /* likewise */
    size_t written;
    double road_tile; /* the width of the smallest tile with roads */
} writer;

/* Writes the feature with this line. */
static rl_status put_line(writer *w, const double *xy, size_t count) {
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString);
    if (!line)
        return RL_ERROR_MEMORY;
    OGR_G_SetPoints(line, (int)count, xy, 2 * sizeof *xy, xy + 1, 2 * sizeof *xy, NULL, 0);
    OGREnvelope box;
    OGR_G_GetEnvelope(line, &box);
    w->tileset->bounds =
        rl_box_union(w->tileset->bounds, (rl_box){box.MinX, box.MinY, box.MaxX, box.MaxY});
    OGR_F_SetGeometryDirectly(w->feature, line);
    OGR_F_SetFID(w->feature, OGRNullFID);
    bool written = OGR_L_CreateFeature(w->layer, w->feature) == OGRERR_NONE;
    RL_TRY(rl_run_check(w->run, written, "write", w->tileset->name));
    return w->written++ % 256 == 0 ? rl_job_poll(&w->run->job, 0, 0) : RL_OK;
}

static rl_status add_field(writer *w, field wanted) {
    OGRFieldDefnH made = OGR_Fld_Create(wanted.name, wanted.type);
    bool created = OGR_L_CreateField(w->layer, made, TRUE) == OGRERR_NONE;
    OGR_Fld_Destroy(made);
    return rl_run_check(w->run, created, "create the field", wanted.name);
}

static rl_status start_layer(writer *w, const char *name, rl_zooms zooms, const field *fields) {
    const char *unique = NULL;
    RL_TRY(rl_print(&w->run->arena, &unique, "%s %d", name, zooms.first));
    char **options = CSLSetNameValue(NULL, "NAME", name);
    options = CSLSetNameValue(options, "MINZOOM", CPLSPrintf("%d", zooms.first));
    options = CSLSetNameValue(options, "MAXZOOM", CPLSPrintf("%d", zooms.last));
    w->layer = GDALDatasetCreateLayer(w->dataset, unique, w->crs, wkbLineString, options);
    CSLDestroy(options);
    RL_TRY(rl_run_check(w->run, w->layer != NULL, "create the layer", name));
    for (const field *own = fields; own->name; own++)
        RL_TRY(add_field(w, *own));
    return RL_OK;
}

static rl_status start_features(writer *w) {
    if (w->feature)
        OGR_F_Destroy(w->feature);
    w->feature = OGR_F_Create(OGR_L_GetLayerDefn(w->layer));
    return w->feature ? RL_OK : RL_ERROR_MEMORY;
}

/* The name that one of roadlabel's own fields has got in the layer. */
static rl_status find_name(writer *w, const char *wanted, const char **name) {
    *name = wanted;
    for (size_t i = 0; i < w->fields.own.count; i++) {
        const rl_own_field *own = &w->fields.own.items[i];
        OGRFieldDefnH made = OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(w->layer), own->place);
        if (strcmp(own->member->name, wanted) == 0)
            RL_TRY(rl_print(&w->run->arena, name, "%s", OGR_Fld_GetNameRef(made)));
    }
    return RL_OK;
}

static rl_status start_kind(writer *w, rl_layer_kind kind, int zoom) {
    rl_run *run = w->run;
    RL_TRY(start_layer(w, run->layer_names[kind], (rl_zooms){zoom, zoom}, STYLE_FIELDS[kind]));
    rl_notice_fn notice = run->options->notice;
    if (zoom > rl_zooms_of(run->options).first) /* the fields are as before */
        run->options->notice = NULL;
    rl_status status = rl_fields_create(run, w->tileset->driver, w->layer, kind, &w->fields);
    run->options->notice = notice;
    RL_TRY(status);
    if (kind == RL_LABEL_LAYER) {
        RL_TRY(find_name(w, "kind", &w->tileset->kind_field));
        RL_TRY(find_name(w, "zoom", &w->tileset->zoom_field));
    }
    return start_features(w);
}

static rl_status set_glyphs(writer *w, const char *text, int blank_lines) {
    rl_arena *arena = &w->run->arena;
    w->text.count = 0;
    for (int i = 0; i < blank_lines; i++)
        RL_TRY(rl_append(arena, &w->text, "\n", 1));
    RL_TRY(rl_append(arena, &w->text, text, strlen(text)));
    for (int i = 0; i > blank_lines; i--)
        RL_TRY(rl_append(arena, &w->text, "\n", 1));
    OGR_F_SetFieldString(w->feature, 1, w->text.items);
    return RL_OK;
}

static rl_status write_row(writer *w, const rl_label *label, const rl_rows *rows) {
    rl_web_text text;
    rl_row_offset offset;
    RL_TRY(rl_glyphs_add(w->glyphs, label, &text));
    RL_TRY(rl_row_curve(&w->run->arena, label, rows, &text.line, &w->line, &offset));
    OGR_F_SetFieldString(w->feature, 0, text.stack);
    OGR_F_UnsetField(w->feature, 1);
    if (text.codes || offset.blank_lines != 0)
        RL_TRY(set_glyphs(w, text.codes ? text.codes : label->text, offset.blank_lines));
    OGR_F_SetFieldDouble(w->feature, 2, text.line.letter_spacing);
    OGR_F_SetFieldDouble(w->feature, 3, offset.right);
    return put_line(w, &w->line.items->x, w->line.count);
}

static rl_status write_leader(writer *w, const rl_label *label, const rl_rows *rows) {
    for (int step = 0; step <= RL_LEADER_STEPS; step++) {
        rl_point ends[2];
        rl_leader_piece(label, rows, step, ends);
        OGR_F_SetFieldInteger(w->feature, 0, step);
        RL_TRY(put_line(w, (double[]){ends[0].x, ends[0].y, ends[1].x, ends[1].y}, 2));
    }
    return RL_OK;
}

static rl_status write_layer(writer *w, rl_layer_kind kind, int zoom) {
    rl_run *run = w->run;
    RL_TRY(start_kind(w, kind, zoom));
    rl_rows rows = {0};
    size_t next_label = 0;
    size_t count = rl_row_count(run, kind);
    for (size_t i = 0; i < count; i++) {
        rl_row row;
        RL_TRY(rl_row_at(run, kind, i, &row));
        if (row.absent || row.zoom != zoom)
            continue;
        RL_TRY(rl_fields_set(run, &w->fields, &row, w->feature));
        if (kind == RL_SECTION_LAYER) {
            RL_TRY(put_line(w, row.xy, row.point_count));
            continue;
        }
        const rl_label *label = rl_result_label(row.result, row.place);
        if (i >= next_label) {
            rows = rl_rows_at(row.result, row.place);
            next_label = i + (rows.end - row.place);
        }
        RL_TRY(kind == RL_LABEL_LAYER ? write_row(w, label, &rows) : write_leader(w, label, &rows));
    }
    return RL_OK;
}

static rl_status write_labels(writer *w, rl_zooms zooms) {
    for (int zoom = zooms.first; zoom <= zooms.last; zoom++)
        for (rl_layer_kind kind = RL_LABEL_LAYER; kind <= RL_LEADER_LAYER; kind++)
            if (rl_kinds_have(w->run->kinds, kind))
                RL_TRY(write_layer(w, kind, zoom));
    return RL_OK;
}

static bool is_in_the_world(const double *xy, size_t count) {
    for (size_t i = 0; i < 2 * count; i++)
        if (!(fabs(xy[i]) <= RL_WORLD_WIDTH / 2))
            return false;
    return count >= 2;
}

/* GDAL cuts a line with every tile in its bounding box, so a long one goes in pieces. */
static rl_status write_road(writer *w, const double *xy, size_t count, double tile) {
    rl_arena *arena = &w->run->arena;
    double length = 0;
    w->line.count = 0;
    RL_TRY(RL_PUSH(arena, w->line, (rl_point){xy[0], xy[1]}));
    for (size_t i = 1; i < count; i++) {
        rl_point from = RL_LAST(w->line), to = {xy[2 * i], xy[2 * i + 1]};
        int steps = 1 + (int)(rl_distance(from, to) / tile);
        for (int step = 1; step <= steps; step++) {
            if (length > tile) {
                RL_TRY(put_line(w, &w->line.items->x, w->line.count));
                w->line.items[0] = RL_LAST(w->line);
                w->line.count = 1;
                length = 0;
            }
            RL_TRY(RL_PUSH(arena, w->line, rl_between(from, to, (double)step / steps)));
            length += rl_distance(from, to) / steps;
        }
    }
    return put_line(w, &w->line.items->x, w->line.count);
}

static rl_status take_road(void *data, const double *xy, size_t count, bool is_named) {
    writer *w = data;
    if (!is_in_the_world(xy, count))
        return RL_OK;
    OGR_F_SetFieldInteger(w->feature, 0, is_named);
    return write_road(w, xy, count, w->road_tile);
}

static rl_status write_roads(writer *w, rl_zooms zooms) {
    rl_run *run = w->run;
    RL_TRY(start_layer(w, "roads", zooms, ROAD_FIELDS));
    RL_TRY(start_features(w));
    w->road_tile = ldexp(RL_WORLD_WIDTH, -zooms.last);
    if (run->assembly.mosaic)
        return rl_assembly_visit_lines(&run->assembly, take_road, w, run->job.error);
    const double *xy = NULL;
    size_t count = 0;
    for (size_t i = 0; (xy = rl_roads_line(run->roads, i, &count)); i++)
        RL_TRY(take_road(w, xy, count, rl_roads_line_named(run->roads, i)));
    return RL_OK;
}

/* In tiles, with what rl_row_curve may add. */
static rl_status find_longest_label(rl_run *run, double *longest) {
    size_t count = rl_row_count(run, RL_LABEL_LAYER);
    for (size_t i = 0; i < count; i++) {
        rl_row row;
        RL_TRY(rl_row_at(run, RL_LABEL_LAYER, i, &row));
        double length = rl_row_length(rl_result_label(row.result, row.place)) +
                        MOST_ADDED * row.font_size * rl_point_length(row.scale);
        *longest = rl_max(*longest, ldexp(length / RL_WORLD_WIDTH, (int)row.zoom));
    }
    return RL_OK;
}

/* Takes over `options`, which go before those set here but for the zooms. */
static rl_status write_dataset(writer *w, char **options, rl_zooms zooms, double buffer,
                               rl_status (*fill)(writer *, rl_zooms)) {
    rl_tileset *tileset = w->tileset;
    options = CSLSetNameValue(options, "MINZOOM", CPLSPrintf("%d", zooms.first));
    options = CSLSetNameValue(options, "MAXZOOM", CPLSPrintf("%d", zooms.last));
    options = CSLAddNameValue(options, "EXTENT", CPLSPrintf("%d", EXTENT));
    double extent = CPLAtof(CSLFetchNameValue(options, "EXTENT"));
    buffer = rl_min(1, buffer + (double)LEAST_BUFFER / EXTENT); /* MapLibre takes no more */
    options = CSLAddNameValue(options, "BUFFER", CPLSPrintf("%.0f", buffer * extent));
    /* Past these limits GDAL would coarsen a tile or drop labels from it. */
    options = CSLAddNameValue(options, "MAX_SIZE", "2000000000");
    options = CSLAddNameValue(options, "MAX_FEATURES", "2000000000");
    if (tileset->is_folder) /* a plain web server does not say that a file is compressed */
        options = CSLAddNameValue(options, "COMPRESS", "NO");
    /* The driver's own threads would print their errors, where ours are reported. */
    char **settings = CPLGetThreadLocalConfigOptions();
    CPLSetThreadLocalConfigOption("GDAL_NUM_THREADS", "1");
    w->dataset = GDALCreate(tileset->driver, tileset->staged, 0, 0, 0, GDT_Unknown, options);
    CSLDestroy(options);
    w->crs = OSRNewSpatialReference(NULL);
    bool ready = w->dataset && OSRImportFromEPSG(w->crs, RL_WEB_MERCATOR) == OGRERR_NONE;
    rl_status status = rl_run_check(w->run, ready, "create", tileset->name);
    if (status == RL_OK)
        status = fill(w, zooms);
    if (w->feature)
        OGR_F_Destroy(w->feature);
    if (w->dataset)
        (void)GDALClose(w->dataset);
    OSRRelease(w->crs);
    CPLSetThreadLocalConfigOptions((const char *const *)settings);
    CSLDestroy(settings);
    RL_TRY(status);
    return rl_run_check(w->run, rl_path_kind_of(tileset->staged) != RL_PATH_ABSENT, "write",
                        tileset->name);
}

rl_status rl_tiles_write_labels(rl_run *run, rl_tileset *tileset, rl_glyphs *glyphs) {
    char **given = NULL;
    RL_TRY(rl_format_dataset_options(&run->arena, run->options, &given));
    double longest = 0;
    RL_TRY(find_longest_label(run, &longest));
    if (longest > 2)
        rl_notify(run->options, "MapLibre cannot draw the labels that are over %d pixels long",
                  2 * RL_TILE_PIXELS);
    writer w = {.run = run, .tileset = tileset, .glyphs = glyphs};
    return write_dataset(&w, CSLDuplicate(given), rl_zooms_of(run->options), longest / 2,
                         write_labels);
}

rl_zooms rl_tiles_road_zooms(const rl_options *options) {
    rl_zooms zooms = rl_zooms_of(options);
    zooms.last = (int)rl_clamp(LAST_ROAD_ZOOM, zooms.first, zooms.last);
    return zooms;
}

rl_status rl_tiles_write_roads(rl_run *run, rl_tileset *tileset) {
    writer w = {.run = run, .tileset = tileset};
    return write_dataset(&w, NULL, rl_tiles_road_zooms(run->options), 0, write_roads);
}

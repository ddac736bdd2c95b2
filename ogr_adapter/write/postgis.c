/* Finds each table under the name that GDAL would give it. New rows for an existing table go into a
 * staging table first, so that GDAL chooses their types as it does for a new one. */
#include "ogr_adapter/write/postgis.h"

#include <cpl_string.h>
#include <string.h>

#include "ogr_adapter/write/fields.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/layers.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/postgis_sql.h"
#include "ogr_adapter/write/replacing.h"
#include "ogr_adapter/write/sources.h"

enum {
    MAX_NAME_BYTES = 63
};

typedef struct {
    rl_run *run;
    GDALDatasetH database;
} session;

typedef struct {
    const char *schema, *name;
    const char *whole; /* schema.name */
    const char *schema_oid;
    const char *oid; /* NULL if there is no such table */
} table;

/* Runs a statement. `value`, unless NULL, receives the first column of its first row, or NULL. */
static rl_status execute(session s, const char *sql, const char **value) {
    OGRLayerH rows = GDALDatasetExecuteSQL(s.database, sql, NULL, NULL);
    OGRFeatureH row = rows && value ? OGR_L_GetNextFeature(rows) : NULL;
    rl_status status = RL_OK;
    if (value)
        *value = NULL;
    if (row && OGR_F_IsFieldSetAndNotNull(row, 0))
        status = rl_print(&s.run->arena, value, "%s", OGR_F_GetFieldAsString(row, 0));
    OGR_F_Destroy(row);
    if (rows)
        GDALDatasetReleaseResultSet(s.database, rows);
    RL_TRY(status);
    return rl_run_check(s.run, true, "write", GDALGetDescription(s.database));
}

/* For a query that always gives a value. */
static rl_status fetch(session s, const char *sql, const char **value) {
    RL_TRY(execute(s, sql, value));
    if (*value)
        return RL_OK;
    return RL_FAIL(s.run->job.error, RL_ERROR_OUTPUT, "%s gave no answer to %s",
                   GDALGetDescription(s.database), sql);
}

/* An expression for any text, with nothing in it that needs quoting. */
static rl_status literal(session s, const char *text, const char **sql) {
    char *digits = CPLBinaryToHex((int)strlen(text), (const GByte *)text);
    rl_status status = rl_print(&s.run->arena, sql, RL_SQL_TEXT, digits);
    VSIFree(digits);
    return status;
}

static rl_status find_oids(session s, table *t) {
    const char *name = NULL;
    const char *sql = NULL;
    RL_TRY(literal(s, t->schema, &name));
    RL_TRY(rl_print(&s.run->arena, &sql, RL_SQL_SCHEMA_OID, name));
    RL_TRY(execute(s, sql, &t->schema_oid));
    if (!t->schema_oid)
        return RL_FAIL(s.run->job.error, RL_ERROR_OUTPUT, "%s has no schema \"%s\"",
                       GDALGetDescription(s.database), t->schema);
    RL_TRY(literal(s, t->name, &name));
    RL_TRY(rl_print(&s.run->arena, &sql, RL_SQL_TABLE_OID, t->schema_oid, name));
    return execute(s, sql, &t->oid);
}

/* As GDAL does, takes the schema from the layer's name, from SCHEMA or from the connection. */
static rl_status locate(session s, rl_layer_kind kind, table *t) {
    rl_arena *arena = &s.run->arena;
    char **options = NULL;
    RL_TRY(rl_format_layer_options(arena, s.run->options, GDALGetDatasetDriver(s.database), NULL,
                                   &options));
    const char *given = s.run->layer_names[kind];
    const char *dot = strchr(given, '.');
    if (!CSLFetchBoolean(options, "EXTRACT_SCHEMA_FROM_LAYER_NAME", TRUE))
        dot = NULL;
    *t = (table){.schema = CSLFetchNameValue(options, "SCHEMA")};
    if (!t->schema && dot)
        RL_TRY(rl_print(arena, &t->schema, "%.*s", (int)(dot - given), given));
    if (!t->schema)
        RL_TRY(fetch(s, RL_SQL_CURRENT_SCHEMA, &t->schema));
    given = dot ? dot + 1 : given;
    char *name = rl_arena_text(arena, given, strlen(given));
    if (!name)
        return RL_ERROR_MEMORY;
    for (char *at = name; *at && CSLFetchBoolean(options, "LAUNDER", TRUE); at++)
        *at = rl_format_launder(*at);
    t->name = name;
    RL_TRY(rl_print(arena, &t->whole, "%s.%s", t->schema, name));
    return find_oids(s, t);
}

static rl_status find_occupant(session s, rl_layer_kind kind, const table *t,
                               rl_occupant *occupant) {
    const char *sql = NULL;
    const char *columns = NULL;
    *occupant = RL_NO_LAYER;
    if (!t->oid)
        return RL_OK;
    RL_TRY(rl_print(&s.run->arena, &sql, RL_SQL_FIELD_NAMES, t->oid));
    RL_TRY(execute(s, sql, &columns));
    char **names = CSLTokenizeString2(columns ? columns : "", "\n", 0);
    *occupant = rl_fields_match_names(names, kind) ? RL_EARLIER_LAYER : RL_FOREIGN_LAYER;
    CSLDestroy(names);
    if (rl_source_has_layer(s.run, t->whole))
        *occupant = RL_SOURCE_LAYER;
    return RL_OK;
}

static rl_status check_writable(session s, const table *t) {
    const char *sql = NULL;
    const char *lacking = NULL;
    if (strlen(t->name) > MAX_NAME_BYTES)
        return RL_FAIL(s.run->job.error, RL_ERROR_ARGUMENT,
                       "\"%s\" is too long a name for a table: choose a shorter --output-layer",
                       t->name);
    RL_TRY(rl_print(&s.run->arena, &sql, RL_SQL_LACKING_PRIVILEGE, t->schema_oid,
                    t->oid ? t->oid : "NULL"));
    RL_TRY(execute(s, sql, &lacking));
    if (lacking)
        return RL_FAIL(s.run->job.error, RL_ERROR_OUTPUT,
                       "cannot write the table %s: this user needs %s", t->whole, lacking);
    return RL_OK;
}

static rl_status survey(session s, table tables[RL_LAYER_KINDS], rl_kinds *stale) {
    rl_occupant occupants[RL_LAYER_KINDS];
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS; kind++) {
        RL_TRY(locate(s, kind, &tables[kind]));
        RL_TRY(find_occupant(s, kind, &tables[kind], &occupants[kind]));
    }
    RL_TRY(
        rl_replacing_check(s.run, GDALGetDescription(s.database), s.run->kinds, occupants, stale));
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS; kind++)
        if (rl_kinds_have(s.run->kinds, kind))
            RL_TRY(check_writable(s, &tables[kind]));
    return RL_OK;
}

/* Adds the input's schema.table to run->source_layers, if this database may hold it. A server has
 * many addresses, so both connections are asked. A layer alone does not tell where it is from. */
static rl_status note_source(session s, rl_input_layer source) {
    rl_run *run = s.run;
    session input = {run, source.dataset ? source.dataset : s.database};
    if (!rl_format_is_postgresql(GDALGetDatasetDriver(input.database)))
        return RL_OK;
    const char *here = NULL;
    const char *there = NULL;
    const char *schema = NULL;
    RL_TRY(fetch(s, RL_SQL_IDENTITY, &here));
    RL_TRY(fetch(input, RL_SQL_IDENTITY, &there));
    RL_TRY(fetch(input, RL_SQL_CURRENT_SCHEMA, &schema));
    if (strcmp(here, there) != 0)
        return RL_OK;
    const char *name = OGR_L_GetName(source.layer); /* table(column) if it has several */
    bool has_schema = strchr(name, '.');
    RL_TRY(rl_print(&run->arena, &name, "%s%s%.*s", has_schema ? "" : schema, has_schema ? "" : ".",
                    (int)strcspn(name, "("), name));
    return RL_PUSH(&run->arena, run->source_layers, name);
}

rl_status rl_postgis_check(rl_run *run, GDALDatasetH database) {
    session s = {run, database};
    table tables[RL_LAYER_KINDS];
    rl_kinds stale = 0;
    run->spares_foreign = true; /* the input may be a view of any table */
    for (size_t i = 0; i < run->inputs.layers.count; i++)
        RL_TRY(note_source(s, run->inputs.layers.items[i]));
    return survey(s, tables, &stale);
}

static rl_status create_table(session s, rl_layer_kind kind, const table *t, const char *options) {
    rl_new_layer layer = {.kind = kind, .name = t->name};
    RL_TRY(rl_print(&s.run->arena, &layer.options,
                    "SCHEMA=%s\nEXTRACT_SCHEMA_FROM_LAYER_NAME=NO\n%s", t->schema, options));
    return rl_layer_write(s.run, s.database, layer);
}

/* Through GDAL, so that its list of layers stays true. */
static void drop(session s, OGRLayerH layer) {
    for (int i = GDALDatasetGetLayerCount(s.database); i-- > 0;)
        if (GDALDatasetGetLayer(s.database, i) == layer)
            (void)GDALDatasetDeleteLayer(s.database, i);
}

/* NULL unless GDAL has that very table: it would settle for another letter case. */
static OGRLayerH layer_of(session s, const table *t) {
    OGRLayerH layer = strchr(t->name, '.') ? NULL : GDALDatasetGetLayerByName(s.database, t->whole);
    const char *name = layer ? OGR_L_GetName(layer) : "";
    return strcmp(name, t->name) == 0 || strcmp(name, t->whole) == 0 ? layer : NULL;
}

/* A table that the user has built on stays, without its rows. */
static rl_status clear_stale(session s, const table *t) {
    const char *sql = NULL;
    const char *disposable = NULL;
    RL_TRY(rl_print(&s.run->arena, &sql, RL_SQL_EMPTY, t->oid));
    RL_TRY(execute(s, sql, NULL));
    RL_TRY(rl_print(&s.run->arena, &sql, RL_SQL_DISPOSABLE, t->oid));
    RL_TRY(execute(s, sql, &disposable));
    if (disposable)
        drop(s, layer_of(s, t));
    return rl_run_check(s.run, true, "remove the table", t->whole);
}

static rl_status replace_rows(session s, rl_layer_kind kind, const table *t) {
    rl_run *run = s.run;
    table staging = {.schema = t->schema};
    const char *sql = NULL;
    RL_TRY(fetch(s, RL_SQL_STAGING_NAME, &staging.name));
    RL_TRY(create_table(s, kind, &staging, "UNLOGGED=ON\nSPATIAL_INDEX=NONE"));
    RL_TRY(find_oids(s, &staging));
    RL_TRY(rl_print(&run->arena, &sql, RL_SQL_REPLACE_ROWS, t->oid, staging.oid));
    RL_TRY(execute(s, sql, NULL));
    drop(s, run->layers[kind]);
    run->layers[kind] = layer_of(s, t);
    return rl_run_check(run, true, "replace the rows of", t->whole);
}

rl_status rl_postgis_fill(rl_run *run, GDALDatasetH database) {
    session s = {run, database};
    table tables[RL_LAYER_KINDS];
    rl_kinds stale = 0;
    RL_TRY(execute(s, RL_SQL_TAKE_TURNS, NULL));
    RL_TRY(survey(s, tables, &stale)); /* a table may have appeared during the work */
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS; kind++) {
        const table *t = &tables[kind];
        if (rl_kinds_have(run->kinds, kind))
            RL_TRY(t->oid ? replace_rows(s, kind, t) : create_table(s, kind, t, ""));
        else if (rl_kinds_have(stale, kind))
            RL_TRY(clear_stale(s, t));
    }
    return execute(s, RL_SQL_CURRENT_SCHEMA, NULL); /* GDAL ends its last COPY at a statement */
}

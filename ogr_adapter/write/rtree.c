/* Packs boxes by sort-tile-recursive (Leutenegger, Lopez and Edgington, 1997), straight into the
 * three tables behind SQLite's R*Tree. Their layout is part of SQLite's file format. */
#include "ogr_adapter/write/rtree.h"

#include <cpl_string.h>
#include <math.h>
#include <sqlite3.h>
#include <string.h>

#include "ogr_adapter/write/format.h"

enum {
    ROOT = 1,
    HEADER_BYTES = 4, /* the tree's depth, in the root only, and the number of cells */
    CELL_BYTES = 24,  /* an id and a box */
    MAX_NODE_BYTES = HEADER_BYTES + 51 * CELL_BYTES,
    ROWS_BETWEEN_POLLS = 1 << 16
};

/* A feature, or a node of the level below. */
struct rl_rtree_entry {
    int64_t id;
    int64_t node; /* that holds it */
    float box[4]; /* least and most x, then y */
};

typedef struct {
    rl_run *run;
    sqlite3 *connection;
    const char *table, *column;
    int node_bytes;
    int64_t last_node;
    sqlite3_stmt *put_node, *put_rowid, *put_parent;
} packer;

bool rl_rtree_is_wanted(GDALDriverH driver, char **layer_options) {
    return GDAL_VERSION_NUM < GDAL_COMPUTE_VERSION(3, 8, 0) && rl_format_is(driver, "GPKG") &&
           !CSLFetchNameValue(layer_options, "SPATIAL_INDEX");
}

static float at_most(double value) {
    float rounded = (float)value;
    return rounded > value ? nextafterf(rounded, -INFINITY) : rounded;
}

rl_status rl_rtree_add(rl_arena *arena, rl_rtree_entries *entries, OGRFeatureH feature) {
    OGRGeometryH curve = OGR_F_GetGeometryRef(feature);
    if (!curve || OGR_G_IsEmpty(curve))
        return RL_OK;
    OGREnvelope e;
    OGR_G_GetEnvelope(curve, &e);
    rl_rtree_entry entry = {
        .id = OGR_F_GetFID(feature),
        .box = {at_most(e.MinX), -at_most(-e.MaxX), at_most(e.MinY), -at_most(-e.MaxY)}};
    return RL_PUSH(arena, *entries, entry);
}

static int by_id(const void *a, const void *b) {
    return RL_ORDER(((const rl_rtree_entry *)a)->id, ((const rl_rtree_entry *)b)->id);
}

static int by_middle(const rl_rtree_entry *a, const rl_rtree_entry *b, int at) {
    int order = RL_ORDER(a->box[at] + a->box[at + 1], b->box[at] + b->box[at + 1]);
    return order ? order : by_id(a, b);
}

static int by_x(const void *a, const void *b) {
    return by_middle(a, b, 0);
}

static int by_y(const void *a, const void *b) {
    return by_middle(a, b, 2);
}

static rl_status check(const packer *p, bool succeeded) {
    if (succeeded)
        return RL_OK;
    return RL_FAIL(p->run->job.error, RL_ERROR_OUTPUT, "cannot index the layer %s: %s", p->table,
                   sqlite3_errmsg(p->connection));
}

/* `sql` has sqlite3_mprintf's places for the table and then for the column. */
static rl_status prepare(const packer *p, const char *sql, sqlite3_stmt **statement) {
    char *text = sqlite3_mprintf(sql, p->table, p->column);
    if (!text)
        return RL_ERROR_MEMORY;
    int outcome = sqlite3_prepare_v2(p->connection, text, -1, statement, NULL);
    sqlite3_free(text);
    return check(p, outcome == SQLITE_OK);
}

static rl_status select_number(const packer *p, const char *sql, int *number) {
    sqlite3_stmt *query = NULL;
    RL_TRY(prepare(p, sql, &query));
    rl_status status = check(p, sqlite3_step(query) == SQLITE_ROW);
    *number = sqlite3_column_int(query, 0);
    (void)sqlite3_finalize(query);
    return status;
}

static rl_status insert(const packer *p, sqlite3_stmt *statement, int64_t key) {
    (void)sqlite3_bind_int64(statement, 1, key);
    RL_TRY(check(p, sqlite3_step(statement) == SQLITE_DONE));
    return check(p, sqlite3_reset(statement) == SQLITE_OK);
}

static unsigned char *put_big_endian(unsigned char *at, uint64_t value, unsigned bytes) {
    while (bytes-- > 0)
        *at++ = (unsigned char)(value >> (8 * bytes));
    return at;
}

/* Writes the node `parent->id` with these cells, and gives it their box. */
static rl_status write_node(const packer *p, rl_rtree_entry *cells, size_t count, int depth,
                            rl_rtree_entry *parent) {
    unsigned char node[MAX_NODE_BYTES] = {0};
    unsigned char *at = put_big_endian(node, parent->id == ROOT ? depth : 0, 2);
    at = put_big_endian(at, count, 2);
    for (size_t i = 0; i < count; i++) {
        cells[i].node = parent->id;
        at = put_big_endian(at, cells[i].id, sizeof(int64_t));
        for (int side = 0; side < 4; side++) {
            float value = cells[i].box[side];
            uint32_t bits = 0;
            memcpy(&bits, &value, sizeof bits);
            at = put_big_endian(at, bits, sizeof bits);
            if (i == 0 || (side % 2 ? value > parent->box[side] : value < parent->box[side]))
                parent->box[side] = value;
        }
    }
    (void)sqlite3_bind_blob(p->put_node, 2, node, p->node_bytes, NULL);
    return insert(p, p->put_node, parent->id);
}

/* Records which node holds each entry. Rising keys make the quickest inserts. */
static rl_status write_links(const packer *p, rl_rtree_entries *level, sqlite3_stmt *statement) {
    RL_SORT(*level, by_id);
    for (size_t i = 0; i < level->count; i++) {
        if (i % ROWS_BETWEEN_POLLS == 0)
            RL_TRY(rl_job_poll(&p->run->job, 0, 0));
        (void)sqlite3_bind_int64(statement, 2, level->items[i].node);
        RL_TRY(insert(p, statement, level->items[i].id));
    }
    return RL_OK;
}

/* Spreads a level evenly over as few nodes as hold it, in upright slices of nodes. */
static rl_status pack_level(packer *p, rl_rtree_entries *level, int depth,
                            rl_rtree_entries *above) {
    size_t room = (size_t)(p->node_bytes - HEADER_BYTES) / CELL_BYTES;
    uint64_t count = level->count;
    uint64_t nodes = (count + room - 1) / room;
    uint64_t nodes_in_slice = (uint64_t)ceil(sqrt((double)nodes));
    RL_SORT(*level, by_x);
    for (uint64_t n = 0; n < nodes; n++) {
        size_t first = n * count / nodes;
        size_t slice_end =
            (n + nodes_in_slice < nodes ? n + nodes_in_slice : nodes) * count / nodes;
        if (n % nodes_in_slice == 0)
            rl_sort(level->items + first, slice_end - first, sizeof *level->items, by_y);
        rl_rtree_entry node = {.id = nodes == 1 ? ROOT : ++p->last_node};
        RL_TRY(write_node(p, level->items + first, (n + 1) * count / nodes - first, depth, &node));
        if (nodes > 1)
            RL_TRY(RL_PUSH(&p->run->arena, *above, node));
    }
    return write_links(p, level, depth == 0 ? p->put_rowid : p->put_parent);
}

static int hide_curves(void *data, int action, const char *table, const char *column,
                       const char *database, const char *trigger) {
    (void)database, (void)trigger;
    const packer *p = data;
    return action == SQLITE_READ && EQUAL(table, p->table) && EQUAL(column, p->column)
               ? SQLITE_IGNORE
               : SQLITE_OK;
}

/* GDAL makes the index and its triggers, and leaves it empty since every curve reads as NULL. */
static rl_status create_empty_index(packer *p) {
    int created = 0;
    (void)sqlite3_set_authorizer(p->connection, hide_curves, p);
    rl_status status = select_number(p, "SELECT CreateSpatialIndex(%Q, %Q)", &created);
    (void)sqlite3_set_authorizer(p->connection, NULL, NULL);
    RL_TRY(status);
    RL_TRY(rl_run_check(p->run, created, "index the layer", p->table));
    RL_TRY(select_number(p, "SELECT length(data) FROM \"rtree_%w_%w_node\"", &p->node_bytes));
    return check(p,
                 p->node_bytes >= HEADER_BYTES + 2 * CELL_BYTES && p->node_bytes <= MAX_NODE_BYTES);
}

static rl_status pack(packer *p, rl_rtree_entries level) {
    RL_TRY(create_empty_index(p));
    RL_TRY(prepare(p, "REPLACE INTO \"rtree_%w_%w_node\" VALUES (?, ?)", &p->put_node));
    RL_TRY(prepare(p, "INSERT INTO \"rtree_%w_%w_rowid\" VALUES (?, ?)", &p->put_rowid));
    RL_TRY(prepare(p, "INSERT INTO \"rtree_%w_%w_parent\" VALUES (?, ?)", &p->put_parent));
    for (int depth = 0; level.count > 0; depth++) {
        rl_rtree_entries above = {0};
        RL_TRY(pack_level(p, &level, depth, &above));
        level = above;
    }
    return RL_OK;
}

rl_status rl_rtree_build(rl_run *run, GDALDatasetH geopackage, OGRLayerH layer,
                         rl_rtree_entries *entries) {
    packer p = {.run = run,
                .connection = GDALGetInternalHandle(geopackage, "SQLITE_HANDLE"),
                .table = OGR_L_GetName(layer),
                .column = OGR_L_GetGeometryColumn(layer),
                .last_node = ROOT};
    rl_status status = pack(&p, *entries);
    (void)sqlite3_finalize(p.put_node);
    (void)sqlite3_finalize(p.put_rowid);
    (void)sqlite3_finalize(p.put_parent);
    return status;
}

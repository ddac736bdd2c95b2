/* Only the start of a file is looked at, so that one in good order costs nothing. */
#include "ogr_adapter/read/text_file.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>

#include "core/base/utf16.h"

enum {
    START_BYTES = 1 << 16,
    SHORTEST_HEX_WKB = 42
};

static const char *const GEOMETRY_WORDS[] = {
    "LINESTRING", "CIRCULARSTRING", "COMPOUNDCURVE",     "CURVE",
    "POINT",      "POLYGON",        "GEOMETRYCOLLECTION"};

bool rl_text_is_geometry(const char *text) {
    text += strspn(text, " ");
    if ((STARTS_WITH(text, "010") || STARTS_WITH(text, "0000")) &&
        strspn(text, "0123456789abcdefABCDEF") >= SHORTEST_HEX_WKB)
        return true;
    if (STARTS_WITH_CI(text, "SRID="))
        return true;
    text += STARTS_WITH_CI(text, "MULTI") ? strlen("MULTI") : 0;
    for (size_t i = 0; i < RL_COUNT_OF(GEOMETRY_WORDS); i++) {
        if (!STARTS_WITH_CI(text, GEOMETRY_WORDS[i]))
            continue;
        text += strlen(GEOMETRY_WORDS[i]);
        text += strspn(text, " ZMzm");
        return *text == '(' && strchr("0123456789(-+. LCPMlcpm", text[1]);
    }
    return false;
}

/* Counts the filled cells of the line at `*text`, and moves past it. Any of the usual separators
 * counts, except within quotes or brackets. */
static size_t next_row(const char **text, bool *has_geometry) {
    size_t filled = 0;
    int depth = 0;
    bool quoted = false;
    bool at_start = true;
    const char *c = *text;
    for (; *c && (quoted || (*c != '\n' && *c != '\r')); c++) {
        depth += (*c == '(') - (*c == ')');
        if (*c == '"') {
            quoted = !quoted;
        } else if (!quoted && depth <= 0 && strchr(",;\t", *c)) {
            at_start = true;
        } else if (at_start && *c != ' ') {
            at_start = false;
            filled++;
            *has_geometry = *has_geometry || rl_text_is_geometry(c);
        }
    }
    *text = c + strspn(c, "\r\n");
    return filled;
}

/* Where a table's header starts: at the first of the fullest rows above the first geometry. */
static size_t header_offset(const char *text) {
    const char *header = text;
    size_t most = 0;
    for (const char *rest = text; *rest;) {
        const char *row = rest;
        bool has_geometry = false;
        size_t filled = next_row(&rest, &has_geometry);
        if (has_geometry)
            return (size_t)(header - text);
        if (filled > most && *row != '#') {
            most = filled;
            header = row;
        }
    }
    return 0;
}

static rl_status needs_mending(rl_arena *arena, const char *path, bool is_table, bool *needs) {
    char *start = NULL;
    RL_TRY(RL_ALLOC(arena, start, START_BYTES + 1));
    VSILFILE *file = VSIFOpenL(path, "rb");
    size_t size = file ? VSIFReadL(start, 1, START_BYTES, file) : 0;
    if (file)
        (void)VSIFCloseL(file);
    *needs = rl_is_utf16(start, size) || (is_table && header_offset(start));
    rl_arena_release(arena, start);
    return RL_OK;
}

rl_status rl_text_file_mend(rl_staging *staging, bool is_table, const char **path,
                            rl_error *error) {
    bool needs = false;
    RL_TRY(needs_mending(&staging->arena, *path, is_table, &needs));
    if (!needs)
        return RL_OK;
    RL_TRY(rl_stage_files(staging, *path, "csvt,prj", path, error));
    vsi_l_offset file_size = 0;
    const unsigned char *bytes = VSIGetMemFileBuffer(*path, &file_size, FALSE);
    rl_bytes whole = {0};
    RL_TRY(rl_is_utf16(bytes, (size_t)file_size)
               ? rl_append_utf16(&staging->arena, &whole, bytes, (size_t)file_size)
               : rl_append(&staging->arena, &whole, bytes, (size_t)file_size));
    char *text = whole.items;
    size_t size = whole.count;
    size_t skipped = is_table ? header_offset(text) : 0;
    VSILFILE *file = VSIFOpenL(*path, "wb");
    if (!file)
        return RL_ERROR_MEMORY;
    bool written = VSIFWriteL(text + skipped, 1, size - skipped, file) == size - skipped;
    (void)VSIFCloseL(file);
    rl_arena_release(&staging->arena, text);
    return written ? RL_OK : RL_ERROR_MEMORY;
}

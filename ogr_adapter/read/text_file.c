/* Only the start of a file is looked at, so that one in good order costs nothing. */
#include "ogr_adapter/read/text_file.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>
#include <utf8proc.h>

#include "core/base/array.h"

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

/* Which byte of each pair is the high one if the text is UTF-16, or else -1. */
static int high_byte_of(const unsigned char *bytes, size_t size) {
    if (size < 4)
        return -1;
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]))
        return 1;
    if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]))
        return 0;
    return -1;
}

/* `utf8` needs room for three bytes for each two, and a terminator. */
static size_t from_utf16(const unsigned char *bytes, size_t size, int high, unsigned char *utf8) {
    size_t length = 0;
    utf8proc_int32_t lead = 0;
    for (size_t at = 0; at + 1 < size; at += 2) {
        utf8proc_int32_t unit = bytes[at + high] * 256 + bytes[at + 1 - high];
        if (unit >= 0xD800 && unit < 0xDC00) {
            lead = unit;
            continue;
        }
        if (unit >= 0xDC00 && unit < 0xE000)
            unit = lead ? 0x10000 + (lead - 0xD800) * 0x400 + (unit - 0xDC00) : 0xFFFD;
        lead = 0;
        if (at > 0 || unit != 0xFEFF)
            length += (size_t)utf8proc_encode_char(unit, utf8 + length);
    }
    utf8[length] = '\0';
    return length;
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
    *needs = high_byte_of((unsigned char *)start, size) >= 0 || (is_table && header_offset(start));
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
    size_t size = (size_t)file_size;
    int high = high_byte_of(bytes, size);
    char *text = NULL;
    RL_TRY(RL_ALLOC(&staging->arena, text, (high >= 0 ? size / 2 * 3 : size) + 1));
    if (high >= 0)
        size = from_utf16(bytes, size, high, (unsigned char *)text);
    else
        memcpy(text, bytes, size);
    size_t skipped = is_table ? header_offset(text) : 0;
    VSILFILE *file = VSIFOpenL(*path, "wb");
    if (!file)
        return RL_ERROR_MEMORY;
    bool written = VSIFWriteL(text + skipped, 1, size - skipped, file) == size - skipped;
    (void)VSIFCloseL(file);
    rl_arena_release(&staging->arena, text);
    return written ? RL_OK : RL_ERROR_MEMORY;
}

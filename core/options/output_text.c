/* Puts a prefix before text that a GDAL driver or a spreadsheet would interpret, and replaces the
 * two characters that XML forbids and GDAL lets through. */
#include <string.h>

#include "core/base/values.h"
#include "roadlabel_output.h"

#define NONCHARACTER_START "\xEF\xBF" /* of U+FFFE and U+FFFF, and of U+FFFD that replaces them */
#define JSON_FORMATS "GeoJSON,GeoJSONSeq,JSONFG"
#define XML_FORMATS "GML,KML,LIBKML,XLSX,ODS,GPX,GeoRSS,JML,MapML,PDS4"

static bool is_among(const char *format, const char *list) {
    return rl_span_index(rl_span_of(format), list) >= 0;
}

/* Apostrophes at the start are passed over, so that a reader can tell them from the prefix. */
static bool is_formula(const char *text) {
    const char *start = text + strspn(text, "'");
    const char *visible = start + strspn(start, " \t\r\n");
    double number = 0;
    return (*start == '\t' || *start == '\r' || (*visible && strchr("=+-@", *visible))) &&
           !rl_span_number((rl_span){text, strlen(text)}, &number);
}

static const char *prefix_for(const char *format, const char *text) {
    if (is_formula(text) && is_among(format, "CSV"))
        return "'";
    /* GDAL drops control characters, but only after it has looked for a formula. */
    if (strncmp(text, "of:=", strlen("of:=")) == 0 && is_among(format, "ODS"))
        return "\x01";
    if ((*text == '[' || *text == '{') && is_among(format, JSON_FORMATS))
        return RL_JSON_MARK;
    return "";
}

int rl_output_text(const char *format, const char *text, char *safe) {
    const char *prefix = prefix_for(format, text);
    bool replaces =
        strstr(text, NONCHARACTER_START) && is_among(format, JSON_FORMATS "," XML_FORMATS);
    if (!*prefix && !replaces)
        return 0;
    size_t length = strlen(prefix);
    memcpy(safe, prefix, length + 1);
    memcpy(safe + length, text, strlen(text) + 1);
    for (char *at = safe + length; replaces && (at = strstr(at, NONCHARACTER_START)); at += 2)
        if (at[2] == '\xBE' || at[2] == '\xBF')
            at[2] = '\xBD';
    return 1;
}

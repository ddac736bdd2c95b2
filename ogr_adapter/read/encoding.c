/* Text that is valid UTF-8 is UTF-8, whatever is declared. Otherwise the declared code page holds
 * unless another spells far better; uchardet adds its guess to the common ones. */
#include "ogr_adapter/read/encoding.h"

#include <cpl_string.h>
#include <gdal.h>
#include <stdio.h>
#include <string.h>
#include <uchardet.h>
#include <utf8proc.h>

#include "ogr_adapter/read/spelling.h"

enum {
    SAMPLE_BYTES = 1 << 16,
    LOOK_AHEAD_TEXTS = 500,
    FAR_BETTER = 3
};

/* A code page gives valid UTF-8 by chance far less often than this; a merged file does not. */
#define MIXED_FROM_ONE_IN 5

#define UNDECODABLE SIZE_MAX
#define WESTERN "CP1252"

/* Of two that spell equally well the earlier wins. NULL stands for uchardet's guess. */
static const char *const CANDIDATES[] = {WESTERN,  "CP1250", NULL,         "CP1251", "ISO-8859-2",
                                         "CP866",  "KOI8-R", "ISO-8859-5", "CP1253", "CP1254",
                                         "CP1257", "CP850",  "CP852"};

bool rl_text_is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80U)
        text++;
    return *text == '\0';
}

/* How much of the text is valid UTF-8, from its start. */
static size_t valid_length(const char *text) {
    size_t at = 0;
    for (utf8proc_int32_t character = 0; text[at];) {
        const utf8proc_uint8_t *rest = (const utf8proc_uint8_t *)text + at;
        utf8proc_ssize_t length = utf8proc_iterate(rest, (int)CPLStrnlen(text + at, 4), &character);
        if (length <= 0)
            break;
        at += (size_t)length;
    }
    return at;
}

/* Also if a fixed-width field cut the last character short, after others that are whole. */
static bool is_utf8(const char *text) {
    size_t valid = valid_length(text);
    const unsigned char *rest = (const unsigned char *)text + valid;
    if (*rest == '\0')
        return true;
    size_t needed = *rest >= 0xF0U ? 4 : *rest >= 0xE0U ? 3 : *rest >= 0xC2U ? 2 : 0;
    size_t present = 1;
    while ((rest[present] & 0xC0U) == 0x80U)
        present++;
    size_t ascii = 0;
    while ((unsigned char)text[ascii] < 0x80U)
        ascii++;
    return rest[present] == '\0' && present < needed && ascii < valid;
}

/* Trying an encoding that turns out wrong is no cause for a warning. */
static char *recode(const char *text, const char *from, const char *to) {
    CPLPushErrorHandler(CPLQuietErrorHandler);
    char *recoded = CPLRecode(text, from, to);
    CPLPopErrorHandler();
    return recoded;
}

/* CPLRecode loses the last letter where iconv holds it back for a combining mark, as in Hebrew. */
static char *to_utf8(const char *bytes, const char *name) {
    size_t length = strlen(bytes);
    char *padded = CPLMalloc(length + 2);
    (void)snprintf(padded, length + 2, "%s\n", bytes);
    char *text = recode(padded, name, CPL_ENC_UTF8);
    CPLFree(padded);
    length = strlen(text);
    if (length > 0 && text[length - 1] == '\n')
        text[length - 1] = '\0';
    return text;
}

static bool is_known(const char *name) {
    CPLErrorReset();
    CPLFree(recode("a", name, CPL_ENC_UTF8));
    bool known = CPLGetLastErrorType() == CE_None;
    CPLErrorReset();
    return known;
}

/* Brings "utf8", "1251" or "ANSI 1251" to a name that CPLRecode takes. False if there is none. */
static bool set_name(char name[static 48], rl_span given) {
    (void)snprintf(name, 48, "%.*s", (int)given.length, given.text);
    if (rl_span_index(given, "utf-8,utf8,utf 8,65001,cp65001,utf-8-sig") >= 0) {
        (void)snprintf(name, 48, CPL_ENC_UTF8);
        return true;
    }
    size_t digits = strcspn(name, "0123456789");
    bool is_code_page = digits == 0 || STARTS_WITH_CI(name, "windows") ||
                        STARTS_WITH_CI(name, "IBM") || !is_known(name);
    if (is_code_page && digits < given.length)
        (void)snprintf(name, 48, "CP%.*s", (int)(given.length - digits), given.text + digits);
    return name[0] && is_known(name);
}

static rl_span given_name(const rl_options *options) {
    rl_span given = rl_span_of(rl_options_get(options, "encoding"));
    rl_span list = rl_span_of(rl_options_get(options, "oo"));
    for (rl_span item, key; given.length == 0 && rl_span_next(&list, '\n', &item);)
        if (rl_span_next(&item, '=', &key) && rl_span_is(key, "encoding"))
            given = item;
    return given;
}

static rl_span shapefile_item(OGRLayerH layer, const char *key) {
    return rl_span_of(GDALGetMetadataItem(layer, key, "SHAPEFILE"));
}

rl_status rl_encoding_start(OGRLayerH layer, const rl_options *options, rl_encoding *encoding,
                            rl_error *error) {
    *encoding = (rl_encoding){0};
    if (!set_name(encoding->declared, shapefile_item(layer, "ENCODING_FROM_CPG")) &&
        !set_name(encoding->declared, shapefile_item(layer, "ENCODING_FROM_LDID")))
        encoding->declared[0] = '\0';
    if (EQUAL(encoding->declared, CPL_ENC_ISO8859_1)) /* what Windows means by it */
        (void)snprintf(encoding->declared, sizeof encoding->declared, WESTERN);
    if (!set_name(encoding->applied, shapefile_item(layer, "SOURCE_ENCODING")) ||
        EQUAL(encoding->applied, CPL_ENC_UTF8))
        encoding->applied[0] = '\0';

    rl_span given = given_name(options);
    encoding->is_given = given.length > 0;
    if (!encoding->is_given || STARTS_WITH_CI(given.text, "UTF-16")) /* recoded when opened */
        return RL_OK;
    if (!set_name(encoding->name, given))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--encoding: \"%.*s\" is not a known encoding; try one such as UTF-8, "
                       "CP1250 or CP1251",
                       (int)given.length, given.text);
    if (EQUAL(encoding->name, CPL_ENC_UTF8))
        encoding->name[0] = '\0';
    return RL_OK;
}

static char *file_bytes(const rl_encoding *encoding, const char *text) {
    return encoding->applied[0] ? recode(text, CPL_ENC_UTF8, encoding->applied) : CPLStrdup(text);
}

rl_status rl_sample_add(rl_sample *sample, const rl_encoding *encoding, const char *text) {
    if (rl_text_is_ascii(text))
        return RL_OK;
    char *bytes = file_bytes(encoding, text);
    bool valid = is_utf8(bytes);
    sample->utf8_count += valid;
    sample->other_count += !valid;
    rl_status status = RL_OK;
    int32_t number = 0;
    if (!valid && sample->others.keys.count < SAMPLE_BYTES)
        status = rl_table_add(&sample->arena, &sample->others, bytes, strlen(bytes), &number);
    CPLFree(bytes);
    return status;
}

/* CPLRecode drops what it cannot convert, so a text that comes back shorter was not valid. One
 * byte in a hundred may go: fixed-width fields cut two-byte characters. */
static rl_spelling spelling_as(const char *name, const char *bytes) {
    char *decoded = to_utf8(bytes, name);
    char *back = recode(decoded, CPL_ENC_UTF8, name);
    size_t length = strlen(bytes);
    size_t lost = strlen(back) < length ? length - strlen(back) : 0;
    bool valid = lost <= length / 100 && decoded[valid_length(decoded)] == '\0';
    rl_spelling spelling = valid ? rl_spelling_judge(decoded) : (rl_spelling){UNDECODABLE, 0};
    spelling.faults += valid ? lost : 0;
    CPLFree(decoded);
    CPLFree(back);
    CPLErrorReset();
    return spelling;
}

static void ask_uchardet(const char *bytes, char guess[static 48]) {
    uchardet_t detector = uchardet_new();
    guess[0] = '\0';
    if (!detector)
        return;
    if (uchardet_handle_data(detector, bytes, strlen(bytes)) == 0) {
        uchardet_data_end(detector);
        if (!set_name(guess, rl_span_of(uchardet_get_charset(detector))))
            guess[0] = '\0';
    }
    uchardet_delete(detector);
}

/* Western names borrow letters freely, so for them each counts half. */
static size_t penalty(const char *name, rl_spelling spelling) {
    if (spelling.faults == UNDECODABLE)
        return UNDECODABLE;
    return 2 * spelling.faults + (EQUAL(name, WESTERN) ? 1 : 2) * spelling.foreign;
}

/* Programs declare the Western code page when they know no better, and any other on purpose. */
static bool declared_holds(const char *declared, const char *bytes, rl_spelling best) {
    rl_spelling own = spelling_as(declared, bytes);
    if (own.faults == UNDECODABLE)
        return false;
    size_t doubts = own.faults + (EQUAL(declared, WESTERN) ? own.foreign : 0);
    return doubts < FAR_BETTER || doubts / FAR_BETTER < best.faults + best.foreign;
}

static void detect(rl_encoding *encoding, const char *bytes) {
    char guess[48];
    ask_uchardet(bytes, guess);
    const char *name = CPL_ENC_ISO8859_1; /* takes any byte */
    rl_spelling best = {UNDECODABLE, 0};
    for (size_t i = 0; i < RL_COUNT_OF(CANDIDATES); i++) {
        const char *candidate = CANDIDATES[i] ? CANDIDATES[i] : guess;
        if (!candidate[0])
            continue;
        rl_spelling spelling = spelling_as(candidate, bytes);
        if (penalty(candidate, spelling) < penalty(name, best)) {
            name = candidate;
            best = spelling;
        }
    }
    if (encoding->declared[0] && declared_holds(encoding->declared, bytes, best))
        name = encoding->declared;
    memcpy(encoding->name, name, strlen(name) + 1);
}

rl_status rl_encoding_choose(rl_encoding *encoding, const rl_sample *sample, rl_error *error) {
    if (!encoding->is_given) {
        encoding->name[0] = '\0';
        encoding->is_partly_utf8 = MIXED_FROM_ONE_IN * sample->utf8_count >= sample->other_count;
    }
    const rl_bytes *keys = &sample->others.keys;
    if (keys->count == 0)
        return RL_OK;
    rl_arena arena = {0};
    char *bytes = rl_arena_text(&arena, keys->items, keys->count);
    if (!bytes)
        return RL_ERROR_MEMORY;
    for (size_t i = 0; i < keys->count; i++)
        if (bytes[i] == '\0')
            bytes[i] = '\n';
    rl_status status = RL_OK;
    const char *name = encoding->name[0] ? encoding->name : CPL_ENC_UTF8;
    if (!encoding->is_given)
        detect(encoding, bytes);
    else if (spelling_as(name, bytes).faults == UNDECODABLE)
        status = RL_FAIL(error, RL_ERROR_INPUT,
                         "the text is not valid %s: give another --encoding, or none to have it "
                         "detected",
                         name);
    rl_arena_free(&arena);
    return status;
}

void rl_encoding_tell(const rl_encoding *encoding, const rl_sample *sample,
                      const rl_options *options) {
    const char *name = encoding->name[0] ? encoding->name : CPL_ENC_UTF8;
    if (encoding->is_given || sample->utf8_count + sample->other_count == 0)
        return;
    if (encoding->name[0] && encoding->is_partly_utf8)
        rl_notify(options,
                  "the text is UTF-8 but for %zu of its values, which are assumed to be %s; "
                  "--encoding sets one encoding for all",
                  sample->other_count, name);
    else if (encoding->declared[0] && !EQUAL(encoding->declared, name))
        rl_notify(options,
                  "the text is declared as %s but reads as %s, which is assumed; --encoding "
                  "overrides this",
                  encoding->declared, name);
    else if (!encoding->declared[0] && encoding->name[0])
        rl_notify(options,
                  "the text is not UTF-8 and declares no encoding: %s is assumed; --encoding "
                  "overrides this",
                  name);
}

static rl_status sample_layer(rl_sample *sample, const rl_encoding *encoding, OGRLayerH layer) {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer);
    int count = OGR_FD_GetFieldCount(definition);
    for (int i = 0; i < count; i++)
        RL_TRY(rl_sample_add(sample, encoding,
                             OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i))));
    rl_status status = RL_OK;
    while (status == RL_OK && sample->utf8_count + sample->other_count < LOOK_AHEAD_TEXTS) {
        OGRFeatureH feature = OGR_L_GetNextFeature(layer);
        if (!feature)
            break;
        for (int i = 0; i < count && status == RL_OK; i++)
            status = rl_sample_add(sample, encoding, OGR_F_GetFieldAsString(feature, i));
        OGR_F_Destroy(feature);
    }
    return status;
}

rl_status rl_encoding_look_ahead(rl_encoding *encoding, OGRLayerH layer, rl_error *error) {
    if (encoding->is_given)
        return RL_OK;
    rl_sample sample = {0};
    OGR_L_ResetReading(layer);
    rl_status status = sample_layer(&sample, encoding, layer);
    OGR_L_ResetReading(layer);
    if (status == RL_OK)
        status = rl_encoding_choose(encoding, &sample, error);
    rl_arena_free(&sample.arena);
    return status;
}

char *rl_encoding_decode(const rl_encoding *encoding, const char *text) {
    char *bytes = file_bytes(encoding, text);
    if (encoding->name[0] && !(encoding->is_partly_utf8 && is_utf8(bytes))) {
        char *decoded = to_utf8(bytes, encoding->name);
        CPLFree(bytes);
        bytes = decoded;
    }
    bytes[valid_length(bytes)] = '\0';
    return bytes;
}

char *rl_encoding_encode(const rl_encoding *encoding, const char *utf8) {
    char *bytes = encoding->name[0] && !encoding->is_partly_utf8
                      ? recode(utf8, CPL_ENC_UTF8, encoding->name)
                      : CPLStrdup(utf8);
    if (!encoding->applied[0])
        return bytes;
    char *as_read = recode(bytes, encoding->applied, CPL_ENC_UTF8);
    CPLFree(bytes);
    return as_read;
}

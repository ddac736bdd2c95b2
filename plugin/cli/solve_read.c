/* Reads a graph file with YAJL. That reports each value as it passes and builds no document, which
 * would take several times the memory and the time of solving. */
#include "plugin/cli/solve_file.h"

#include <errno.h>
#include <math.h>
#include <setjmp.h>
#include <string.h>
#include <yajl/yajl_parse.h>

#include "core/base/values.h"

/* The keys that mean something; any other is skipped with its value. */
typedef enum key {
    ROADS,
    EDGES,
    LABEL_LENGTH,
    FROM,
    TO,
    ROAD,
    LENGTH,
    KIND,
    WEIGHT,
    OTHER
} key;

static const char *const key_names[] = {"roads", "edges",  "label_length", "from",  "to",
                                        "road",  "length", "kind",         "weight"};

typedef enum value_type {
    NUMBER,
    STRING,
    OBJECT,
    LIST,
    LITERAL
} value_type;

/* How many objects and lists are open. */
enum {
    OUTSIDE,
    IN_FILE,
    IN_LIST,
    IN_ITEM
};

typedef struct reader {
    rl_graph_file *file;
    rl_error *error;
    rl_status status;
    size_t depth;
    key list, member; /* the latest keys of the file and of an item */
    bool seen[OTHER];
    rl_file_road road;
    rl_file_edge edge;
    rl_arena parser_arena;
    jmp_buf out_of_memory;
} reader;

static rl_status item_fault(reader *r, const char *fault) {
    bool is_road = r->list == ROADS;
    return RL_FAIL(r->error, RL_ERROR_INPUT, "%s %zu: %s", is_road ? "road" : "edge",
                   is_road ? r->file->roads.count : r->file->edges.count, fault);
}

static rl_status key_fault(reader *r, key at, const char *fault) {
    char text[128];
    (void)snprintf(text, sizeof text, "\"%s\" %s", key_names[at], fault);
    return at <= EDGES ? RL_FAIL(r->error, RL_ERROR_INPUT, "%s", text) : item_fault(r, text);
}

/* Plain digits, which most numbers are. Vertex numbers can be too large for a double. */
static bool read_digits(rl_span text, int64_t *number) {
    *number = 0;
    for (size_t i = 0; i < text.length; i++) {
        int digit = text.text[i] - '0';
        if (digit < 0 || digit > 9 || (i >= 18 && *number > (INT64_MAX - digit) / 10))
            return false;
        *number = *number * 10 + digit;
    }
    return true;
}

static bool read_number(value_type type, rl_span text, double *number) {
    int64_t whole = 0;
    if (type != NUMBER)
        return false;
    if (!read_digits(text, &whole))
        return rl_span_number(text, number);
    *number = (double)whole;
    return true;
}

static rl_status read_index(reader *r, value_type type, rl_span text, int64_t *index) {
    double number = 0;
    if (type == NUMBER && read_digits(text, index))
        return RL_OK;
    if (!read_number(type, text, &number) || number < 0 || number > 0x1p53 ||
        number != floor(number))
        return key_fault(r, r->member, "must be a whole number from 0 to 2^63 - 1");
    *index = (int64_t)number;
    return RL_OK;
}

static bool text_is(rl_span text, const char *word) {
    return text.length > 0 && text.text[0] == word[0] && text.length == strlen(word) &&
           memcmp(text.text, word, text.length) == 0;
}

static rl_status read_member(reader *r, value_type type, rl_span text) {
    int64_t road = 0;
    double *length = r->member == LENGTH ? &r->edge.length : &r->road.label_length;
    switch (r->member) {
    case FROM:
        return read_index(r, type, text, &r->edge.from);
    case TO:
        return read_index(r, type, text, &r->edge.to);
    case ROAD:
        RL_TRY(read_index(r, type, text, &road));
        if (road > RL_MAX_GRAPH_SIZE)
            return key_fault(r, ROAD, "is not the number of a road");
        r->edge.road = (int32_t)road;
        return RL_OK;
    case LABEL_LENGTH:
    case LENGTH:
        if (!read_number(type, text, length) || *length <= 0)
            return key_fault(r, r->member, "must be a positive, finite number");
        return RL_OK;
    case WEIGHT:
        if (!read_number(type, text, &r->edge.weight) || r->edge.weight < 0)
            return key_fault(r, WEIGHT, "must be a finite number, 0 or more");
        return RL_OK;
    case KIND:
        r->edge.is_section = text_is(text, "section");
        if (!r->edge.is_section && !text_is(text, "junction"))
            return key_fault(r, KIND, "must be \"section\" or \"junction\"");
        return RL_OK;
    default:
        return RL_OK;
    }
}

static rl_status start_item(reader *r, value_type type) {
    if (type != OBJECT)
        return item_fault(r, "it must be an object");
    r->edge = (rl_file_edge){.weight = 1};
    r->member = OTHER;
    for (key k = LABEL_LENGTH; k < OTHER; k++)
        r->seen[k] = false;
    return RL_OK;
}

static rl_status require(reader *r, key first, key last) {
    for (key k = first; k <= last; k++)
        if (!r->seen[k])
            return key_fault(r, k, "is missing");
    return RL_OK;
}

static rl_status end_item(reader *r) {
    if (r->list == ROADS) {
        RL_TRY(require(r, LABEL_LENGTH, LABEL_LENGTH));
        return RL_PUSH(&r->file->arena, r->file->roads, r->road);
    }
    RL_TRY(require(r, FROM, KIND));
    return RL_PUSH(&r->file->arena, r->file->edges, r->edge);
}

static rl_status read_value(reader *r, value_type type, rl_span text) {
    if (r->depth == OUTSIDE && type != OBJECT)
        return RL_FAIL(r->error, RL_ERROR_INPUT, "a graph is an object with roads and edges");
    if (r->list == OTHER)
        return RL_OK;
    if (r->depth == IN_FILE && type != LIST)
        return key_fault(r, r->list, "must be a list");
    if (r->depth == IN_LIST)
        return start_item(r, type);
    return r->depth == IN_ITEM ? read_member(r, type, text) : RL_OK;
}

/* Sets `found` to the key among first..last with this name. */
static rl_status read_key(reader *r, rl_span name, key first, key last, key *found) {
    *found = OTHER;
    for (key k = first; k <= last; k++) {
        if (!text_is(name, key_names[k]))
            continue;
        if (r->seen[k])
            return key_fault(r, k, "is given twice");
        r->seen[k] = true;
        *found = k;
        break;
    }
    return RL_OK;
}

/* YAJL's callbacks, which give 0 to stop it. */

static int on_value(void *user, value_type type, const void *text, size_t length) {
    reader *r = user;
    r->status = read_value(r, type, (rl_span){text, length});
    r->depth += type == OBJECT || type == LIST;
    return r->status == RL_OK;
}

static int on_null(void *user) {
    return on_value(user, LITERAL, "", 0);
}

static int on_boolean(void *user, int value) {
    (void)value;
    return on_value(user, LITERAL, "", 0);
}

static int on_number(void *user, const char *text, size_t length) {
    return on_value(user, NUMBER, text, length);
}

static int on_string(void *user, const unsigned char *text, size_t length) {
    return on_value(user, STRING, text, length);
}

static int on_object(void *user) {
    return on_value(user, OBJECT, "", 0);
}

static int on_list(void *user) {
    return on_value(user, LIST, "", 0);
}

static int on_key(void *user, const unsigned char *text, size_t length) {
    reader *r = user;
    rl_span name = {(const char *)text, length};
    if (r->depth == IN_FILE)
        r->status = read_key(r, name, ROADS, EDGES, &r->list);
    else if (r->depth == IN_ITEM && r->list == ROADS)
        r->status = read_key(r, name, LABEL_LENGTH, LABEL_LENGTH, &r->member);
    else if (r->depth == IN_ITEM && r->list == EDGES)
        r->status = read_key(r, name, FROM, WEIGHT, &r->member);
    return r->status == RL_OK;
}

static int on_end(void *user) {
    reader *r = user;
    if (r->depth == IN_ITEM && r->list != OTHER)
        r->status = end_item(r);
    r->depth--;
    return r->status == RL_OK;
}

/* YAJL does not check its allocations, so a failed one must not return to it. */

static void *parser_resize(void *user, void *block, size_t size) {
    reader *r = user;
    block = rl_arena_resize(&r->parser_arena, block, size, 1);
    if (!block)
        longjmp(r->out_of_memory, 1);
    return block;
}

static void *parser_allocate(void *user, size_t size) {
    return parser_resize(user, NULL, size);
}

static void parser_release(void *user, void *block) {
    rl_arena_release(&((reader *)user)->parser_arena, block);
}

/* NaN and Infinity are no JSON, and end up here: name their edge too. */
static rl_status syntax_fault(reader *r, yajl_handle parser, size_t offset) {
    const char *cause = (const char *)yajl_get_error(parser, 0, NULL, 0);
    char text[256];
    (void)snprintf(text, sizeof text, "not valid JSON near byte %zu (%.*s)", offset,
                   (int)strcspn(cause, "\n"), cause);
    if (r->depth >= IN_LIST && r->list != OTHER)
        return item_fault(r, text);
    return RL_FAIL(r->error, RL_ERROR_INPUT, "%s", text);
}

static rl_status parse(reader *r, const char *text, size_t size) {
    static const yajl_callbacks callbacks = {.yajl_null = on_null,
                                             .yajl_boolean = on_boolean,
                                             .yajl_number = on_number,
                                             .yajl_string = on_string,
                                             .yajl_start_map = on_object,
                                             .yajl_map_key = on_key,
                                             .yajl_end_map = on_end,
                                             .yajl_start_array = on_list,
                                             .yajl_end_array = on_end};
    yajl_alloc_funcs allocator = {parser_allocate, parser_resize, parser_release, r};
    if (setjmp(r->out_of_memory))
        return RL_ERROR_MEMORY;
    yajl_handle parser = yajl_alloc(&callbacks, &allocator, r);
    if (yajl_parse(parser, (const unsigned char *)text, size) == yajl_status_error)
        return syntax_fault(r, parser, yajl_get_bytes_consumed(parser));
    if (r->status == RL_OK && yajl_complete_parse(parser) == yajl_status_error)
        return syntax_fault(r, parser, size);
    return r->status == RL_OK ? require(r, ROADS, EDGES) : r->status;
}

static rl_status read_numbers(const char *text, size_t size, rl_graph_file *file, rl_error *error) {
    reader r = {.file = file, .error = error, .list = OTHER, .member = OTHER};
    size_t mark = size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0; /* of byte order */
    rl_status status = parse(&r, text + mark, size - mark);
    rl_arena_free(&r.parser_arena);
    return status;
}

rl_status rl_graph_file_parse(const char *text, size_t size, rl_graph_file *file, rl_error *error) {
    RL_TRY(read_numbers(text, size, file, error));
    return rl_graph_file_convert(file, error);
}

rl_status rl_graph_file_read(FILE *stream, rl_graph_file *file, rl_error *error) {
    rl_bytes text = {0};
    do {
        RL_TRY(RL_RESERVE(&file->arena, text, text.count + 65536));
        text.count += fread(text.items + text.count, 1, text.capacity - text.count, stream);
    } while (text.count == text.capacity);
    if (ferror(stream))
        return RL_FAIL(error, RL_ERROR_INPUT, "cannot read it: %s", strerror(errno));
    RL_TRY(read_numbers(text.items, text.count, file, error));
    rl_arena_release(&file->arena, text.items);
    return rl_graph_file_convert(file, error);
}

void rl_graph_file_free(rl_graph_file *file) {
    rl_graph_free(&file->graph);
    rl_arena_free(&file->arena);
    *file = (rl_graph_file){0};
}

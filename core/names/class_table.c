/* Gathers what is said of each class. The first word on a class's size, font and so on holds. */
#include "core/names/class_table.h"

#include <math.h>
#include <string.h>

#include "core/names/built_in.h"
#include "core/names/cells.h"
#include "core/names/user_file.h"

#define COLUMNS "class, size, font, priority, capitals, letter_spacing, beside"

enum {
    CLASS,
    SIZE,
    FONT,
    PRIORITY,
    CAPITALS,
    LETTER_SPACING,
    BESIDE,
    COLUMN_COUNT
};
enum {
    MOST_OTHERS = 20
};

/* The option that says the same as each column, and so has its limits. */
static const char *const OPTIONS[COLUMN_COUNT] = {
    "class-table",    "class-font-sizes",      "class-fonts", "class-priorities",
    "class-capitals", "class-letter-spacings", "class-beside"};

typedef struct loader {
    rl_classes *classes;
    const rl_options *options;
    rl_error problem; /* without the option, the file and the line */
} loader;

#define BAD(self, ...) RL_FAIL(&(self)->problem, RL_ERROR_INPUT, __VA_ARGS__)

/* Classes are alike as in rl_spans_alike. */
static rl_status make_key(rl_classes *classes, rl_span name) {
    classes->key.count = 0;
    RL_TRY(rl_append(classes->arena, &classes->key, name.text, name.length));
    for (char *c = classes->key.items; *c; c++)
        *c = (char)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c == '_' ? '-' : *c);
    return RL_OK;
}

static rl_status add_class(rl_classes *classes, rl_span name, const char *asker, rl_class **found) {
    int32_t number = 0;
    RL_TRY(make_key(classes, name));
    RL_TRY(rl_table_add(classes->arena, &classes->keys, classes->key.items, name.length, &number));
    if ((size_t)number == classes->list.count) {
        const char *copy = rl_arena_text(classes->arena, name.text, name.length);
        RL_TRY(copy ? RL_PUSH(classes->arena, classes->list,
                              (rl_class){copy, NULL, NAN, NAN, NAN, NAN, NAN, asker, false})
                    : RL_ERROR_MEMORY);
    }
    *found = &classes->list.items[number];
    return RL_OK;
}

static const rl_option_info *option_of(int column) {
    size_t index = 0;
    while (strcmp(rl_option_at(index)->name, OPTIONS[column]) != 0)
        index++;
    return rl_option_at(index);
}

static rl_status read_number(loader *self, int column, rl_span cell, double *number) {
    bool flag = false;
    if (column == CAPITALS && !rl_span_flag(cell, &flag))
        return BAD(self, "capitals are yes or no, not \"%.*s\"", (int)cell.length, cell.text);
    *number = flag;
    if (column == CAPITALS)
        return RL_OK;
    rl_span digits = cell;
    bool is_share = column == SIZE && cell.text[cell.length - 1] == '%';
    if (is_share)
        rl_span_next(&(rl_span){cell.text, cell.length}, '%', &digits);
    bool is_number = rl_cell_number(digits, number);
    if (is_share)
        *number = round(*number * rl_options_number(self->options, "font-size") / 10) / 10;
    const rl_option_info *limits = option_of(column);
    if (is_number && *number >= limits->minimum && *number <= limits->maximum)
        return RL_OK;
    return BAD(self, "\"%.*s\" is not a number from %s to %s", (int)cell.length, cell.text,
               rl_format_number(limits->minimum).text, rl_format_number(limits->maximum).text);
}

static rl_status set_cell(loader *self, rl_class *own, int column, rl_span cell) {
    if (cell.length == 0)
        return RL_OK;
    if (column == FONT) {
        if (!own->font)
            own->font = rl_arena_text(self->classes->arena, cell.text, cell.length);
        return own->font ? RL_OK : RL_ERROR_MEMORY;
    }
    double *const members[] = {[SIZE] = &own->font_size,
                               [PRIORITY] = &own->priority,
                               [CAPITALS] = &own->capitals,
                               [LETTER_SPACING] = &own->letter_spacing,
                               [BESIDE] = &own->beside};
    double number = 0;
    RL_TRY(read_number(self, column, cell, &number));
    if (isnan(*members[column]))
        *members[column] = number;
    return RL_OK;
}

static rl_status load_option(loader *self, int column) {
    rl_span list = rl_span_of(rl_options_get(self->options, OPTIONS[column]));
    if (column == CAPITALS && rl_span_index(list, "all,none") >= 0) {
        self->classes->all_capitals = rl_span_is(list, "all");
        return RL_OK;
    }
    for (rl_span entry, name, cell; rl_span_next(&list, ',', &entry);) {
        name = entry;
        cell = rl_span_of("yes");
        if (column != CAPITALS &&
            !(rl_span_next(&entry, '=', &name) && rl_span_next(&entry, '\n', &cell)))
            return BAD(self, "expected class=value, as in primary=Bold, not \"%.*s\"",
                       (int)name.length, name.text);
        rl_class *own = NULL;
        RL_TRY(add_class(self->classes, name, OPTIONS[column], &own));
        RL_TRY(set_cell(self, own, column, cell));
    }
    return RL_OK;
}

typedef struct header {
    char separator;
    rl_span line; /* empty until it has been found */
} header;

static bool is_comment(rl_span line) {
    return line.text[line.text[0] == '"'] == '#';
}

/* Finds the cell of a line that stands under a column of the header. It is empty if there is none.
 */
static rl_span cell_under(const header *head, rl_span line, int column) {
    rl_span titles = head->line;
    for (rl_span title, cell; rl_cell_next(&titles, head->separator, &title) &&
                              rl_cell_next(&line, head->separator, &cell);)
        if (rl_span_index(title, COLUMNS) == column)
            return cell;
    return (rl_span){"", 0};
}

/* The header is the first line with a cell "class". */
static void look_for_header(const loader *self, rl_span line, header *head) {
    for (const char *separator = ",;\t"; *separator && head->line.length == 0; separator++)
        if (cell_under(&(header){*separator, line}, line, CLASS).length > 0)
            *head = (header){*separator, line};
    line = head->line;
    for (rl_span title; rl_cell_next(&line, head->separator, &title);)
        if (title.length > 0 && rl_span_index(title, COLUMNS) < 0)
            rl_notify(
                self->options,
                "--class-table: the column \"%.*s\" is passed over; those that count are " COLUMNS,
                (int)title.length, title.text);
}

static rl_status read_row(loader *self, rl_span line, const header *head, const char *asker) {
    rl_span name = cell_under(head, line, CLASS);
    if (name.length == 0)
        return RL_OK;
    rl_span titles = head->line;
    rl_span rest = line;
    for (rl_span title, cell; rl_cell_next(&rest, head->separator, &cell);)
        if (!rl_cell_next(&titles, head->separator, &title) && cell.length > 0)
            return BAD(self, "there are more cells than the header has");
    rl_class *own = NULL;
    RL_TRY(add_class(self->classes, name, asker, &own));
    for (int column = CLASS + 1; column < COLUMN_COUNT; column++)
        if (column != CAPITALS || !rl_options_given(self->options, OPTIONS[CAPITALS]))
            RL_TRY(set_cell(self, own, column, cell_under(head, line, column)));
    return RL_OK;
}

static rl_status load_table(loader *self, const char *text, const char *source, const char *asker) {
    header head = {',', {"", 0}};
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    for (size_t number = 1; *text; number++) {
        rl_span line = {text, strcspn(text, "\r\n")};
        rl_status status = RL_OK;
        if (head.line.length > 0 && !is_comment(line))
            status = read_row(self, line, &head, asker);
        else if (!is_comment(line))
            look_for_header(self, line, &head);
        if (status == RL_ERROR_INPUT)
            return BAD(self, "%s, line %zu: %s", source, number, self->problem.message);
        RL_TRY(status);
        text += line.length;
        text += *text == '\r';
        text += *text == '\n';
    }
    return head.line.length > 0 ? RL_OK
                                : BAD(self, "%s has no header with a column \"class\"", source);
}

/* The built-in tables agree on the classes that they share, so `auto` is all of them. */
static rl_status load_tables(loader *self) {
    const char *value = rl_options_get(self->options, OPTIONS[CLASS]);
    rl_span name = rl_span_of(value);
    bool is_built_in = name.length == 0;
    for (int32_t i = 0; i < RL_CLASS_TABLE_COUNT; i++) {
        const rl_built_in *table = &RL_CLASS_TABLES[i];
        if (!rl_span_is(name, table->code) && !rl_span_is(name, "auto"))
            continue;
        is_built_in = true;
        RL_TRY(load_table(self, (const char *)table->text, table->code, NULL));
    }
    if (is_built_in)
        return RL_OK;
    const char *text = NULL;
    rl_status status =
        rl_user_file_read(self->classes->arena, value, "class table", &text, &self->problem);
    if (status == RL_ERROR_INPUT && !strchr(value, '.'))
        return BAD(self, "%s; the built-in ones are osm, overture, tiger and auto",
                   self->problem.message);
    RL_TRY(status);
    return load_table(self, text, value, OPTIONS[CLASS]);
}

rl_status rl_classes_load(rl_classes *classes, const rl_options *options, rl_error *error) {
    loader self = {.classes = classes, .options = options};
    for (int column = COLUMN_COUNT; column-- > 0;) {
        rl_status status = column == CLASS ? load_tables(&self) : load_option(&self, column);
        if (status == RL_ERROR_INPUT && column != CLASS)
            status = RL_ERROR_ARGUMENT;
        if (status != RL_OK)
            return RL_FAIL(error, status, "--%s: %s", OPTIONS[column], self.problem.message);
    }
    return RL_OK;
}

rl_status rl_classes_find(rl_classes *classes, const char *name, const rl_class **found) {
    rl_span own = rl_span_of(name);
    *found = NULL;
    if (classes->list.count == 0 || own.length == 0)
        return RL_OK;
    RL_TRY(make_key(classes, own));
    int32_t number = rl_table_find(&classes->keys, classes->key.items, own.length);
    if (number >= 0) {
        classes->list.items[number].has_roads = true;
        *found = &classes->list.items[number];
    } else if (rl_table_count(&classes->others) < MOST_OTHERS) {
        RL_TRY(rl_table_add(classes->arena, &classes->others, own.text, own.length, &number));
    }
    return RL_OK;
}

/* A copy of a built-in table has many classes that a town lacks, and those are no slip. */
static bool is_in_built_in_table(const char *name) {
    size_t length = strlen(name);
    for (int32_t i = 0; i < RL_CLASS_TABLE_COUNT; i++)
        for (const char *at = (const char *)RL_CLASS_TABLES[i].text; (at = strchr(at, '\n'));)
            if (strncmp(++at, name, length) == 0 && at[length] == ',')
                return true;
    return false;
}

static void add_to_list(rl_error *list, const char *word) {
    rl_error_set(list, "%s%s%.60s", list->message, list->message[0] ? ", " : "", word);
}

void rl_classes_tell(const rl_classes *classes, const rl_options *options) {
    rl_error others = {""};
    for (int32_t i = 0; i < rl_table_count(&classes->others); i++)
        add_to_list(&others, rl_table_key(&classes->others, i));
    if (others.message[0])
        rl_error_set(&others, "; roads have these other classes: %s", others.message);
    bool is_used = false;
    for (size_t i = 0; i < classes->list.count; i++)
        is_used = is_used || classes->list.items[i].has_roads;
    if (!is_used && *rl_options_get(options, OPTIONS[CLASS])) {
        rl_notify(options, "--class-table: no road has a class of the table%s", others.message);
        return;
    }
    for (int column = 0; column < COLUMN_COUNT; column++) {
        rl_error unused = {""};
        for (size_t i = 0; i < classes->list.count; i++) {
            const rl_class *own = &classes->list.items[i];
            if (!own->has_roads && own->asker == OPTIONS[column] &&
                (column != CLASS || !is_in_built_in_table(own->name)))
                add_to_list(&unused, own->name);
        }
        if (unused.message[0])
            rl_notify(options, "--%s: no road has the class %s%s", OPTIONS[column], unused.message,
                      others.message);
    }
}

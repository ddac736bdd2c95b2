/* A line may end in a comment, which no CSV library allows for. */
#include "core/names/cells.h"

#include <string.h>

static rl_span trimmed(rl_span text) {
    rl_span inner = text;
    rl_span_next(&text, '\n', &inner);
    return inner;
}

/* A # opens a comment before a space, so that a spreadsheet's #N/A is none. */
static bool opens_comment(rl_span line, size_t at) {
    return line.text[at] == '#' && (at + 1 == line.length || line.text[at + 1] == ' ');
}

bool rl_cell_next(rl_span *line, char separator, rl_span *cell) {
    size_t length = 0;
    for (bool quoted = false; length < line->length; length++) {
        quoted ^= line->text[length] == '"';
        if (!quoted && (line->text[length] == separator || opens_comment(*line, length)))
            break;
    }
    bool has_more = length < line->length && line->text[length] == separator;
    *cell = trimmed((rl_span){line->text, length});
    if (cell->length >= 2 && cell->text[0] == '"' && cell->text[cell->length - 1] == '"')
        *cell = trimmed((rl_span){cell->text + 1, cell->length - 2});
    size_t taken = has_more ? length + 1 : line->length;
    *line = (rl_span){line->text + taken, line->length - taken};
    return length > 0 || has_more;
}

bool rl_cell_number(rl_span cell, double *number) {
    char text[32];
    const char *comma = memchr(cell.text, ',', cell.length);
    if (!comma || cell.length > sizeof text || cell.text + cell.length - comma == 4)
        return rl_span_number(cell, number);
    memcpy(text, cell.text, cell.length);
    text[comma - cell.text] = '.';
    return rl_span_number((rl_span){text, cell.length}, number);
}

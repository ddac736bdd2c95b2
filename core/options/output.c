/* The fields of the output layers, and the options that call for each. */
#include <string.h>

#include "core/base/array.h"
#include "core/options/options.h"
#include "roadlabel_output.h"

typedef enum {
    ALWAYS,
    WITH_LETTERING,
    WITH_PAGES,
    WITH_ZOOMS,
    WITH_SEVERAL_SCALES
} condition;

static const struct {
    rl_output_field field;
    condition written;
} FIELDS[] = {{{"labels", "name", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"labels", "text", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"labels", "font_size", RL_VALUE_REAL, 0}, ALWAYS},
              {{"labels", "sections", RL_VALUE_INTEGER, 0}, ALWAYS},
              {{"labels", "fit", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"labels", "scale", RL_VALUE_REAL, 0}, ALWAYS},
              {{"labels", "label_id", RL_VALUE_INTEGER, 1}, ALWAYS},
              {{"labels", "kind", RL_VALUE_TEXT, 1}, ALWAYS},
              {{"labels", "pinned", RL_VALUE_INTEGER, 1}, ALWAYS},
              {{"labels", "font_family", RL_VALUE_TEXT, 1}, WITH_LETTERING},
              {{"labels", "font_style", RL_VALUE_TEXT, 1}, WITH_LETTERING},
              {{"labels", "letter_spacing", RL_VALUE_REAL, 1}, WITH_LETTERING},
              {{"labels", "page", RL_VALUE_INTEGER, 1}, WITH_PAGES},
              {{"labels", "zoom", RL_VALUE_INTEGER, 1}, WITH_ZOOMS},

              {{"sections", "name", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"sections", "identified", RL_VALUE_INTEGER, 0}, ALWAYS},
              {{"sections", "reason", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"sections", "scale", RL_VALUE_REAL, 0}, ALWAYS},
              {{"sections", "page", RL_VALUE_INTEGER, 1}, WITH_PAGES},
              {{"sections", "zoom", RL_VALUE_INTEGER, 1}, WITH_ZOOMS},

              {{"leaders", "label_id", RL_VALUE_INTEGER, 0}, ALWAYS},
              {{"leaders", "name", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"leaders", "scale", RL_VALUE_REAL, 0}, ALWAYS},
              {{"leaders", "page", RL_VALUE_INTEGER, 1}, WITH_PAGES},
              {{"leaders", "zoom", RL_VALUE_INTEGER, 1}, WITH_ZOOMS},

              {{"street_index", "name", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"street_index", "key", RL_VALUE_INTEGER, 0}, ALWAYS},
              {{"street_index", "page", RL_VALUE_INTEGER, 0}, ALWAYS},
              {{"street_index", "grid", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"street_index", "scale", RL_VALUE_REAL, 1}, WITH_SEVERAL_SCALES},

              {{"grid", "cell", RL_VALUE_TEXT, 0}, ALWAYS},
              {{"grid", "page", RL_VALUE_INTEGER, 0}, ALWAYS},
              {{"grid", "scale", RL_VALUE_REAL, 1}, WITH_SEVERAL_SCALES}};

static bool has_value(const rl_options *options, const char *name) {
    return *rl_options_get(options, name);
}

static bool has_pages(const rl_options *options) {
    rl_span list = rl_span_of(rl_options_get(options, "frame"));
    rl_span item;
    double number = 0;
    while (rl_span_next(&list, ',', &item))
        if (!rl_span_number(item, &number))
            return true;
    return false;
}

static bool holds(const rl_options *options, condition written) {
    switch (written) {
    case WITH_LETTERING:
        return has_value(options, "class-table") || has_value(options, "class-fonts") ||
               has_value(options, "font-field") || has_value(options, "class-letter-spacings") ||
               rl_options_number(options, "letter-spacing") > 0;
    case WITH_PAGES:
        return has_pages(options);
    case WITH_ZOOMS:
        return has_value(options, "zooms");
    case WITH_SEVERAL_SCALES:
        return has_value(options, "zooms") || strchr(rl_options_get(options, "scale"), ',');
    default:
        return true;
    }
}

static bool has_layer(const rl_options *options, const char *layer) {
    if (strcmp(layer, "sections") == 0)
        return rl_options_flag(options, "sections");
    if (strcmp(layer, "leaders") == 0)
        return rl_options_allow(options, "outside", "leader");
    return strcmp(layer, "labels") == 0 || has_value(options, "index");
}

const rl_output_field *rl_output_field_at(const rl_options *options, size_t index) {
    for (size_t i = 0; i < RL_COUNT_OF(FIELDS); i++) {
        bool written = !options || (has_layer(options, FIELDS[i].field.layer) &&
                                    holds(options, FIELDS[i].written));
        if (written && index-- == 0)
            return &FIELDS[i].field;
    }
    return NULL;
}

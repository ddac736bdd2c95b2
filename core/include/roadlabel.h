/* libroadlabel: named lines in, label curves out. It reads no map files and knows no fonts: lines
 * come as arrays in one planar frame, and text widths through a callback.
 *
 * All text is UTF-8. No function prints, exits or keeps global state, so threads may work on
 * separate objects at once. Structs that the library owns may gain members at their end. */
#ifndef ROADLABEL_H
#define ROADLABEL_H

#include <stddef.h>
#include <stdint.h>

#include "roadlabel_status.h"

#if defined(_WIN32) && defined(RL_BUILDING)
#define RL_API __declspec(dllexport)
#elif defined(__GNUC__)
#define RL_API __attribute__((visibility("default")))
#else
#define RL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Rises only if a program built for the one before would break. */
#define RL_ABI_VERSION 1

RL_API int rl_abi_version(void);
RL_API const char *rl_version(void);

/* ---- Options ---- */

typedef enum rl_option_type {
    RL_OPTION_TEXT = 0,
    RL_OPTION_FLAG = 1,    /* yes, true, on, 1 or their opposites */
    RL_OPTION_INTEGER = 2, /* from `minimum` to `maximum` */
    RL_OPTION_NUMBER = 3,  /* likewise, with a decimal point in every locale */
    RL_OPTION_NUMBERS = 4, /* one or more, with commas between */
    RL_OPTION_CHOICE = 5,  /* one of `choices` */
    RL_OPTION_CHOICES = 6, /* any of `choices` with commas between, or all, or none */
    RL_OPTION_TABLE = 7,   /* key=number, with commas between */
    RL_OPTION_REPEATED = 8 /* text; each setting adds a line to the value */
} rl_option_type;

/* Which stage an option steers. */
typedef enum rl_option_group {
    RL_GROUP_PLACEMENT = 0, /* rl_place */
    RL_GROUP_FIELDS = 1,    /* which attributes are read */
    RL_GROUP_INPUT = 2,     /* how a dataset is read */
    RL_GROUP_OUTPUT = 3     /* how files are written */
} rl_option_group;

typedef struct rl_option_info {
    const char *name;          /* the command's flag without its dashes */
    const char *argument;      /* stands for the value in help texts */
    const char *default_value; /* "" if there is none */
    const char *choices;       /* with commas between, or "" */
    const char *help;
    double minimum, maximum;
    rl_option_type type;
    rl_option_group group;
} rl_option_info;

/* The table from which every interface takes its options; NULL past its end. */
RL_API const rl_option_info *rl_option_at(size_t index);

typedef struct rl_options rl_options;

/* Gives the advance width of `text` in em. Returns 0 if it cannot, which ends the work. */
typedef int (*rl_measure_fn)(const char *text, double *width, void *user);

/* How a text is set, apart from its size. */
typedef struct rl_lettering {
    const char *font;      /* a family or a face, as an option or a field gave it */
    double letter_spacing; /* in em, after each character */
} rl_lettering;

/* An rl_measure_fn that is told the lettering, and includes its spacing in the width. */
typedef int (*rl_measure_lettering_fn)(const char *text, const rl_lettering *lettering,
                                       double *width, void *user);

/* Told of something that was assumed, skipped or is worth a look. */
typedef void (*rl_notice_fn)(const char *message, void *user);

/* Options at their defaults, or NULL if memory runs out. */
RL_API rl_options *rl_options_create(void);
RL_API rl_options *rl_options_copy(const rl_options *options);
RL_API void rl_options_free(rl_options *options);

/* `name` may be in any letter case, with - or _. A NULL value restores the default. */
RL_API rl_status rl_options_set(rl_options *options, const char *name, const char *value,
                                rl_error *error);

/* The value or its default, until the option is set again. NULL for an unknown name. */
RL_API const char *rl_options_get(const rl_options *options, const char *name);

/* Callbacks are called only on the thread that called the library. rl_place needs one of the
 * two that measure, and setting either replaces the other. Only the second can tell faces apart. */
RL_API void rl_options_set_measure(rl_options *options, rl_measure_fn measure, void *user);
RL_API void rl_options_set_measure_lettering(rl_options *options, rl_measure_lettering_fn measure,
                                             void *user);
RL_API void rl_options_set_progress(rl_options *options, rl_progress_fn progress, void *user);
RL_API void rl_options_set_notice(rl_options *options, rl_notice_fn notice, void *user);

/* ---- The map ---- */

/* What a road's attributes can tell. Each has an option that names its field. */
typedef enum rl_attribute {
    RL_ATTRIBUTE_NAME = 0,
    RL_ATTRIBUTE_SHORT_NAME = 1,
    RL_ATTRIBUTE_CLASS = 2,
    RL_ATTRIBUTE_FONT_SIZE = 3,
    RL_ATTRIBUTE_PRIORITY = 4,
    RL_ATTRIBUTE_LEVEL = 5,
    RL_ATTRIBUTE_BRIDGE = 6,
    RL_ATTRIBUTE_TUNNEL = 7,
    RL_ATTRIBUTE_REF = 8, /* route numbers, with semicolons between */
    RL_ATTRIBUTE_FONT = 9
} rl_attribute;

typedef struct rl_map rl_map;

/* An empty map, with its own copy of the options. The caller frees it. */
RL_API rl_status rl_map_create(const rl_options *options, rl_map **map, rl_error *error);
RL_API void rl_map_free(rl_map *map);

/* Says how many coordinate units make a metre on the ground, for what is added from now on. It is
 * 1 at first. Where a projection's scale varies, set it before each line. */
RL_API rl_status rl_map_set_units(rl_map *map, double units_per_metre, rl_error *error);

/* Copies one line: `xy` holds x and y of each point, and `attributes` the raw text of the first
 * `attribute_count` rl_attributes, NULL where there is none. `id` comes back on its labels. A line
 * without length, or with a coordinate that is not finite, is skipped and counted. Add unnamed
 * lines too: they show where streets go on, and what bridges them. */
RL_API rl_status rl_map_add_line(rl_map *map, int64_t id, const double *xy, size_t point_count,
                                 const char *const *attributes, size_t attribute_count,
                                 rl_error *error);

/* Copies points, lines or polygons, as WKB, for labels to keep clear of. */
RL_API rl_status rl_map_add_obstacle(rl_map *map, const unsigned char *wkb, size_t size,
                                     rl_error *error);

/* Adds a page, whose labels all lie inside the ring `xy`. Pages are numbered from 1, and may
 * overlap. `rotation` is the direction in which the page's horizontal text reads, in degrees
 * anticlockwise from the x axis. NAN takes it from the ring's longest side. */
RL_API rl_status rl_map_add_frame(rl_map *map, const double *xy, size_t point_count,
                                  double rotation, rl_error *error);

/* ---- The result ---- */

/* One row of text. The rows of a label follow each other, from the top. */
typedef struct rl_label {
    const char *name;
    const char *text; /* what is drawn */
    const char *fit;  /* "", or what was done to make it fit, with commas between */
    const double *xy; /* the text's centre line, in reading order */
    size_t point_count;
    int64_t id;       /* of the line under its middle */
    double font_size; /* in points */
    double scale;
    int32_t sections; /* how many the label identifies; 0 on its later rows */

    int32_t page;         /* 0 without frames */
    int64_t label_id;     /* from 1; the same on all rows of a label */
    const char *kind;     /* street, shield or square */
    const double *leader; /* NULL, or on a first row x and y at the label and at its street */
    const char *font;     /* see rl_lettering */
    double letter_spacing;
    int32_t pinned;
} rl_label;

/* Copies a row of an earlier result; `size` is sizeof(rl_label). A pinned label stays exactly, and
 * any other where its road and its room allow. What an older file lacks is 0 or NULL: a row without
 * a label_id is a label of its own, and one without a scale or a page serves any. */
RL_API rl_status rl_map_add_previous(rl_map *map, const rl_label *row, size_t size,
                                     rl_error *error);

typedef struct rl_section {
    const char *name;
    const char *reason; /* "" if identified, else too_short, too_curved, obstacle or crowded */
    const double *xy;
    size_t point_count;
    int64_t id; /* of the line under its middle */
    double scale;
    int32_t identified;
    int32_t page;
} rl_section;

/* A street on one page, and how a reader finds its name. Pieces of one name in neighbouring cells
 * have the same `grid`, and an index lists them once. */
typedef struct rl_street_entry {
    const char *name;
    const char *means; /* road, stack, beside, leader or key; "" if it has no label */
    const char *grid;  /* its cells, as in B3 or B3-C4; "" without the `index` option */
    int64_t id;        /* of one of its lines */
    double scale;
    int32_t key; /* the number that stands for it, or 0 */
    int32_t page;
} rl_street_entry;

/* A page, or a cell of the index's grid on it. */
typedef struct rl_area {
    const char *name; /* of a cell, as in B3; "" for a page */
    const double *xy; /* a closed ring */
    size_t point_count;
    double rotation; /* see rl_map_add_frame */
    double scale;
    int32_t page;
} rl_area;

/* The figures of one scale, summed over its pages. */
typedef struct rl_summary {
    double scale;
    int64_t sections, identified;
    int64_t upper_bound; /* on `identified`, in the graph that was solved */
    int64_t labels;
    int64_t streets, streets_named;
    int64_t parts, parts_optimal;
    int64_t lines, lines_unnamed, lines_zero_length, lines_not_finite;

    /* streets_named, by the mildest means that names each */
    int64_t streets_on_road, streets_stacked, streets_beside, streets_by_leader, streets_by_key;
    int64_t shields, squares;  /* which `labels` includes */
    int64_t labels_kept;       /* of the previous ones, pinned or not */
    int64_t pins, pins_adrift; /* the latter have lost their street, and get a notice each */
} rl_summary;

typedef struct rl_result rl_result;

/* Labels the map at each of its scales. The caller frees the result, which outlives the map. */
RL_API rl_status rl_place(const rl_map *map, rl_result **result, rl_error *error);
RL_API void rl_result_free(rl_result *result);

/* Each gives NULL past the end. The result owns what they point to. Sections are only kept if the
 * `sections` option is on. */
RL_API const rl_label *rl_result_label(const rl_result *result, size_t index);
RL_API const rl_section *rl_result_section(const rl_result *result, size_t index);
RL_API const rl_summary *rl_result_summary(const rl_result *result, size_t index);
RL_API const rl_street_entry *rl_result_street(const rl_result *result, size_t index);
RL_API const rl_area *rl_result_page(const rl_result *result, size_t index);
RL_API const rl_area *rl_result_cell(const rl_result *result, size_t index);

#ifdef __cplusplus
}
#endif

#endif

/* How the names of each class of road are set: from the options by class, and then from the class
 * table, in the format that docs/lettering.md describes. */
#ifndef RL_NAMES_CLASS_TABLE_H
#define RL_NAMES_CLASS_TABLE_H

#include "core/base/table.h"
#include "core/options/options.h"

/* A number is NAN, and the font NULL, where nothing is said. */
typedef struct rl_class {
    const char *name; /* as it was first written */
    const char *font;
    double font_size, priority, capitals, letter_spacing;
    double beside;     /* the road's drawn width in mm */
    const char *asker; /* the option to mention if no road is of this class, or NULL */
    bool has_roads;
} rl_class;

/* Starts as {0} but for its arena. */
typedef struct rl_classes {
    rl_arena *arena;
    rl_table keys;
    RL_ARRAY(rl_class) list;
    rl_bytes key;
    bool all_capitals;
    rl_table others; /* the first few other classes that roads have, for a notice */
} rl_classes;

rl_status rl_classes_load(rl_classes *classes, const rl_options *options, rl_error *error);

/* Gives the class of a road, or NULL, and notes that a road has it. */
rl_status rl_classes_find(rl_classes *classes, const char *name, const rl_class **found);

/* Gives a notice of the classes that were asked for and that no road has. */
void rl_classes_tell(const rl_classes *classes, const rl_options *options);

#endif

/* What can be told of a layer's fields by their names alone. */
#ifndef RL_OPTIONS_FIELDS_H
#define RL_OPTIONS_FIELDS_H

#include "core/options/options.h"
#include "roadlabel_fields.h"

/* The OpenStreetMap tags that say what a polygon is. */
#define RL_AREA_TAGS                                                                               \
    "highway,place,building,amenity,leisure,landuse,natural,tourism,shop,historic,railway,"        \
    "waterway,aeroway,boundary,sport,office"

typedef struct rl_field_list {
    const rl_options *options;
    const rl_field *fields;
    size_t count; /* as a place, it stands for no field */
} rl_field_list;

/* A field's name without its separators, as lists of usual names have it. */
typedef struct rl_bare_name {
    char text[64];
} rl_bare_name;

rl_bare_name rl_field_bare_name(const rl_field *field);

/* The place of a field among the usual ones for an attribute, best first; or -1. */
int rl_field_rank(const rl_field *field, rl_attribute attribute);

/* The field of exactly that name, or else of that name in another letter case. */
size_t rl_field_named(const rl_field_list *layer, rl_span name);

/* Says that `option` names a field that the layer lacks, and lists the fields. */
rl_status rl_field_missing(const rl_field_list *layer, const char *option, rl_span name,
                           rl_error *error);

const char *rl_attribute_option(rl_attribute attribute);

/* Whether the attribute's option names its fields. */
bool rl_attribute_is_given(const rl_field_list *layer, rl_attribute attribute);

#endif

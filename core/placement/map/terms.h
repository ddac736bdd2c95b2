/* The fields that make up an attribute, as in "full_name,predir+name" or "names.primary". */
#ifndef RL_MAP_TERMS_H
#define RL_MAP_TERMS_H

#include "core/names/placeholders.h"
#include "core/options/fields.h"

typedef struct rl_term {
    size_t field;
    rl_span path;   /* to a nested value, or empty */
    bool is_joined; /* to the term before it; otherwise it serves if that has no value */
    bool is_affix;  /* a direction or a street type, which alone makes no name */
} rl_term;

typedef RL_ARRAY(rl_term) rl_terms;

/* Reads the option of an attribute. The paths point into the option's value. */
rl_status rl_terms_parse(rl_arena *arena, const rl_field_list *layer, rl_attribute attribute,
                         rl_terms *terms, rl_error *error);

/* The terms as an option would give them. */
rl_status rl_terms_print(rl_arena *arena, const rl_field_list *layer, const rl_terms *terms,
                         const char **text);

/* Gives a term's plain text, which may live in `scratch`, or NULL for a blank or a placeholder. */
rl_status rl_term_read(rl_arena *scratch, rl_placeholders *placeholders, const rl_term *term,
                       const char *const *row, bool whole_list, const char **text);

/* Gives the raw value of an attribute for rl_map_add_line, which may live in `scratch`. */
rl_status rl_terms_read(rl_arena *scratch, rl_placeholders *placeholders, const rl_terms *terms,
                        const char *const *row, bool whole_list, const char **value);

#endif

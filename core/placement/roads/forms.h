/* A form is one of a street's texts at one of a few sizes. Form 0 is the full name at full size,
 * and a higher number is a harsher fallback. */
#ifndef RL_ROADS_FORMS_H
#define RL_ROADS_FORMS_H

#include "core/placement/roads/streets.h"

enum {
    RL_SHRINK_STEPS = 3,
    RL_FORM_COUNT = (1 + RL_MAX_ABBREVIATIONS) * (1 + RL_SHRINK_STEPS)
};

typedef struct rl_form {
    const char *text; /* NULL if the street has no such form */
    double font_size;
    double width, height; /* see rl_text; in em of the road's full size */
    bool abbreviated, shrunk;
} rl_form;

rl_form rl_form_of(const rl_settings *settings, const rl_street *street, double font_size,
                   int form);

/* How far a name may shrink. On a calm map that is never below the next smaller road's size. */
double rl_smallest_size(const rl_settings *settings, double font_size);

/* The form with the same text at full size. */
static inline int rl_unshrunk(int form) {
    return form % (1 + RL_MAX_ABBREVIATIONS);
}

/* The number of the street's narrowest form, and that form. */
int rl_last_form(const rl_settings *settings, const rl_street *street, double font_size);
rl_form rl_narrowest_form(const rl_settings *settings, const rl_street *street, double font_size);

/* How far a label may stick out at each end of its road, in em of the road's full size. */
double rl_form_overrun(const rl_settings *settings, rl_form form, double font_size);

/* The shortest road on which a form fits, and on which any does, in em. */
double rl_form_shortest_road(const rl_settings *settings, rl_form form, double font_size);
double rl_shortest_road(const rl_settings *settings, const rl_street *street, double font_size);

#endif

/* Orders the fallbacks: a short form is milder than smaller letters, so all texts are tried at one
 * size before the next size down. */
#include "core/placement/roads/forms.h"

#define DEFAULT_SHRINK 0.75
#define MAX_OVERRUN_SHARE 0.45 /* of the label, so most of it stays on its road */

enum {
    TEXTS = 1 + RL_MAX_ABBREVIATIONS
};

/* The greatest of the sizes below `font_size`, or 0. */
static double size_below(const rl_numbers *sizes, double font_size) {
    size_t low = 0;
    for (size_t high = sizes->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (sizes->items[middle] < font_size)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? sizes->items[low - 1] : 0;
}

double rl_smallest_size(const rl_settings *settings, double font_size) {
    if (!settings->shrink)
        return font_size;
    double smallest = settings->min_font_size > 0 ? rl_min(settings->min_font_size, font_size)
                                                  : DEFAULT_SHRINK * font_size;
    return rl_max(smallest, size_below(&settings->sizes, font_size));
}

rl_form rl_form_of(const rl_settings *settings, const rl_street *street, double font_size,
                   int form) {
    int text = form % TEXTS;
    int step = form / TEXTS;
    double size = font_size;
    if (step > 0) {
        double smallest = rl_smallest_size(settings, font_size);
        double tenths = round(10 * (font_size + (smallest - font_size) * step / RL_SHRINK_STEPS));
        size = step == RL_SHRINK_STEPS ? smallest : rl_max(smallest, tenths / 10);
    }
    if (text >= street->text_count || (step > 0 && size >= font_size))
        return (rl_form){0};
    const rl_text *shown = &street->texts[text];
    return (rl_form){.text = shown->text,
                     .font_size = size,
                     .width = shown->width * (size / font_size),
                     .height = shown->height * (size / font_size),
                     .abbreviated = text > 0,
                     .shrunk = step > 0};
}

int rl_last_form(const rl_settings *settings, const rl_street *street, double font_size) {
    bool shrinks = rl_smallest_size(settings, font_size) < font_size;
    return (shrinks ? RL_SHRINK_STEPS * TEXTS : 0) + street->text_count - 1;
}

rl_form rl_narrowest_form(const rl_settings *settings, const rl_street *street, double font_size) {
    return rl_form_of(settings, street, font_size, rl_last_form(settings, street, font_size));
}

double rl_form_overrun(const rl_settings *settings, rl_form form, double font_size) {
    if (!settings->overrun)
        return 0;
    return rl_min(RL_OVERRUN * form.font_size / font_size, MAX_OVERRUN_SHARE * form.width);
}

double rl_form_shortest_road(const rl_settings *settings, rl_form form, double font_size) {
    return form.width -
           rl_min(2 * rl_form_overrun(settings, form, font_size), MAX_OVERRUN_SHARE * form.width);
}

double rl_shortest_road(const rl_settings *settings, const rl_street *street, double font_size) {
    return rl_form_shortest_road(settings, rl_narrowest_form(settings, street, font_size),
                                 font_size);
}

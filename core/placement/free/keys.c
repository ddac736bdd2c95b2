/* Sizes and numbers the keys. */
#include "core/placement/free/keys.h"

#include "core/placement/roads/forms.h"

typedef struct {
    rl_figure *figure;
    rl_point place; /* in the grid: x along its row, y the row's number */
} key_place;

rl_status rl_key_stack(const rl_scene *scene, rl_lexicon *lexicon, size_t digits, rl_stack *key) {
    static const char ZEROS[] = "0000000000"; /* no digit is wider */
    const rl_settings *settings = &scene->settings;
    double size =
        settings->sizes.count > 0 ? settings->sizes.items[0] : scene->map->default_font_size;
    rl_lettering lettering;
    rl_text widest;
    RL_TRY(rl_lexicon_lettering(scene, lexicon, &(rl_look){.font = RL_UNNAMED}, "", &lettering));
    RL_TRY(
        rl_lexicon_measure(scene, lexicon, lettering, ZEROS + sizeof ZEROS - 1 - digits, &widest));
    *key = rl_stack_of(widest, lettering, rl_smallest_size(settings, size));
    return RL_OK;
}

int32_t rl_key_number(const rl_figure *figure) {
    double number = 0;
    bool is_key =
        (figure->fit & RL_FIT_KEY) && rl_span_number(rl_span_of(figure->rows->text), &number);
    return is_key && number >= 1 && number <= INT32_MAX ? (int32_t)number : 0;
}

static int in_reading_order(const void *first, const void *second) {
    const key_place *a = first;
    const key_place *b = second;
    if (a->place.y != b->place.y)
        return RL_ORDER(a->place.y, b->place.y);
    return a->place.x != b->place.x ? RL_ORDER(a->place.x, b->place.x)
                                    : RL_ORDER(a->figure, b->figure);
}

rl_status rl_keys_number(rl_scene *scene, rl_lexicon *lexicon, const rl_grid *grid,
                         rl_figures *figures) {
    rl_arena *arena = &scene->workers->kept;
    RL_ARRAY(key_place) keys = {0};
    rl_table taken = {0};
    for (size_t i = 0; i < figures->count; i++) {
        rl_figure *figure = &figures->items[i];
        if (!(figure->fit & RL_FIT_KEY))
            continue;
        int32_t number = rl_key_number(figure);
        rl_point place = rl_grid_place(grid, rl_figure_middle(figure));
        if (figure->rows->previous)
            RL_TRY(rl_table_add(arena, &taken, &number, sizeof number, &(int32_t){0}));
        else
            RL_TRY(RL_PUSH(arena, keys, (key_place){figure, {place.x, floor(place.y)}}));
    }
    RL_SORT(keys, in_reading_order);
    int64_t turn = 0;
    for (size_t i = 0; i < keys.count; i++) {
        rl_figure *figure = keys.items[i].figure;
        rl_text text;
        int32_t number = 0;
        do
            number = (int32_t)rl_unique_number(&scene->settings, ++turn);
        while (rl_table_find(&taken, &number, sizeof number) >= 0);
        RL_TRY(rl_lexicon_measure(scene, lexicon, figure->lettering, rl_format_number(number).text,
                                  &text));
        RL_TRY(rl_text_row_straight(arena, text.text, rl_figure_middle(figure),
                                    scene->settings.across, text.width * figure->em, figure->rows));
    }
    return RL_OK;
}

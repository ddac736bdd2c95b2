/* Breaks names into balanced rows. */
#include "core/placement/free/stacks.h"

#include <string.h>

#include "core/names/breaks.h"
#include "core/placement/roads/forms.h"

#define FIRST_SHORT_FORM_COST 2000.0
#define FURTHER_SHORT_FORM_COST 1000.0
#define SHRINKING_COST 1800.0
#define BREAK_COST 700.0 /* times the break's penalty */
#define STUB_COST 1500.0 /* for a row that is an initial or a short word alone */
#define STUB_WIDTH 1.7   /* em */
#define COST_PER_EM_TOO_LONG 700.0

static const double ROW_COSTS[RL_MAX_ROWS] = {0, 600, 3400};

/* A break of penalty 1 is worth rows that are this much wider, in em. */
#define WIDTH_PER_PENALTY 0.9

/* Another row, or a dearer stack, must save this share of the width. */
#define LEAST_SAVING 0.1

enum {
    MAX_BREAKS = 24
};

typedef struct {
    const rl_scene *scene;
    rl_lexicon *lexicon;
    rl_lettering lettering;
    rl_text whole;
    rl_breaks breaks;
    double reach[MAX_BREAKS]; /* the width of the text up to each break */
} breaking;

rl_stack rl_stack_of(rl_text text, rl_lettering lettering, double size) {
    return (rl_stack){.texts = {text.text},
                      .widths = {text.width * size},
                      .row_count = 1,
                      .width = text.width * size,
                      .height = size,
                      .size = size,
                      .lettering = lettering};
}

static rl_status measure_part(const breaking *b, size_t from, size_t to, bool hyphen,
                              rl_text *part) {
    rl_arena *scratch = &b->scene->workers->scratch;
    rl_bytes text = {0};
    RL_TRY(rl_append(scratch, &text, b->whole.text + from, to - from));
    RL_TRY(rl_append(scratch, &text, "-", hyphen));
    return rl_lexicon_measure(b->scene, b->lexicon, b->lettering, text.items, part);
}

static rl_status find_breaks(breaking *b) {
    RL_TRY(rl_name_breaks(&b->scene->workers->scratch, b->whole.text, &b->breaks));
    if (b->breaks.count > MAX_BREAKS)
        b->breaks.count = MAX_BREAKS;
    for (size_t i = 0; i < b->breaks.count; i++) {
        rl_text start;
        RL_TRY(measure_part(b, 0, b->breaks.items[i].end_of_row, false, &start));
        b->reach[i] = start.width;
    }
    return RL_OK;
}

/* Chooses one or two breaks by the widest row and their penalties. False if there are too few. */
static bool choose_breaks(const breaking *b, int count, size_t *chosen) {
    const rl_break *breaks = b->breaks.items;
    double least = INFINITY;
    for (size_t first = 0; first < b->breaks.count; first++) {
        for (size_t last = first + (count > 1); last < (count > 1 ? b->breaks.count : first + 1);
             last++) {
            double widest = rl_max(rl_max(b->reach[first], b->reach[last] - b->reach[first]),
                                   b->whole.width - b->reach[last]);
            double badness = widest + WIDTH_PER_PENALTY * (breaks[first].penalty +
                                                           (count > 1 ? breaks[last].penalty : 0));
            /* Two languages part at their own break, however unequal they are. */
            badness -= breaks[first].penalty == 0 || breaks[last].penalty == 0 ? b->whole.width : 0;
            if (badness < least) {
                least = badness;
                chosen[0] = first;
                chosen[count - 1] = last;
            }
        }
    }
    return least < INFINITY;
}

static rl_status break_rows(const breaking *b, const size_t *chosen, rl_stack *stack) {
    size_t from = 0;
    stack->width = 0;
    stack->height = 1 + RL_ROW_PITCH * (stack->row_count - 1);
    stack->fit = RL_FIT_STACK;
    for (int row = 0; row < stack->row_count; row++) {
        rl_break end = row + 1 < stack->row_count ? b->breaks.items[chosen[row]]
                                                  : (rl_break){.end_of_row = strlen(b->whole.text)};
        rl_text part;
        RL_TRY(measure_part(b, from, end.end_of_row, end.hyphen, &part));
        stack->texts[row] = part.text;
        stack->widths[row] = part.width;
        stack->width = rl_max(stack->width, part.width);
        stack->cost += BREAK_COST * end.penalty + (part.width < STUB_WIDTH ? STUB_COST : 0);
        from = end.start_of_next;
    }
    return RL_OK;
}

static rl_stack shrunk(rl_stack stack, double size) {
    for (int row = 0; row < stack.row_count; row++)
        stack.widths[row] *= size;
    stack.width *= size;
    stack.height *= size;
    stack.size = size;
    stack.fit |= RL_FIT_SHRINK;
    stack.cost += SHRINKING_COST;
    return stack;
}

/* Appends the stacks of the street's text number `place`, at full size and at `smallest`. */
static rl_status add_text(breaking *b, int place, int most_rows, double smallest, rl_stacks *all) {
    rl_arena *scratch = &b->scene->workers->scratch;
    if (most_rows > 1)
        RL_TRY(find_breaks(b));
    for (int rows = 1; rows <= most_rows && rows <= RL_MAX_ROWS; rows++) {
        rl_stack stack = rl_stack_of(b->whole, b->lettering, 1);
        size_t chosen[RL_MAX_ROWS] = {0};
        stack.row_count = rows;
        if (rows > 1 && !choose_breaks(b, rows - 1, chosen))
            break;
        if (rows > 1)
            RL_TRY(break_rows(b, chosen, &stack));
        stack.cost += ROW_COSTS[rows - 1];
        if (place > 0) {
            stack.fit |= RL_FIT_ABBREVIATE;
            stack.cost += FIRST_SHORT_FORM_COST + FURTHER_SHORT_FORM_COST * (place - 1);
        }
        RL_TRY(RL_PUSH(scratch, *all, stack));
        if (smallest < 1)
            RL_TRY(RL_PUSH(scratch, *all, shrunk(stack, smallest)));
    }
    return RL_OK;
}

static int by_cost(const void *first, const void *second) {
    const rl_stack *a = first;
    const rl_stack *b = second;
    if (a->cost != b->cost)
        return RL_ORDER(a->cost, b->cost);
    return a->width != b->width ? RL_ORDER(a->width, b->width) : RL_ORDER(a->height, b->height);
}

rl_status rl_stacks_list(const rl_scene *scene, rl_lexicon *lexicon, const rl_street *street,
                         double font_size, int most_rows, double room, rl_stacks *stacks) {
    rl_stacks all = {0};
    double smallest = rl_smallest_size(&scene->settings, font_size) / font_size;
    for (int place = 0; place < street->text_count; place++) {
        breaking b = {.scene = scene,
                      .lexicon = lexicon,
                      .lettering = street->lettering,
                      .whole = street->texts[place]};
        RL_TRY(add_text(&b, place, most_rows, smallest, &all));
    }
    for (size_t i = 0; i < all.count; i++)
        all.items[i].cost += COST_PER_EM_TOO_LONG * rl_max(0, all.items[i].width - room);
    RL_SORT(all, by_cost);
    for (size_t i = 0; i < all.count; i++) {
        const rl_stack *own = &all.items[i];
        bool is_needed = true;
        for (size_t k = 0; k < stacks->count; k++)
            is_needed &= stacks->items[k].height > own->height ||
                         stacks->items[k].width * (1 - LEAST_SAVING) > own->width;
        if (is_needed)
            RL_TRY(RL_PUSH(&scene->workers->kept, *stacks, *own));
    }
    rl_arena_free(&scene->workers->scratch);
    return RL_OK;
}

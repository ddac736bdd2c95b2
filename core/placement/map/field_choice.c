/* Each decision goes by the majority of the lines that have a say in it. */
#include "core/placement/map/field_choice.h"

enum {
    PLACES = RL_AFFIX_POST_MODIFIER + 1
};

static bool is_most(size_t part, size_t all) {
    return part > all / 2;
}

/* A field is out if another has over twice as many values. Numbers put no text out. */
static bool is_filled(const rl_field_list *layer, const rl_survey *survey, size_t place) {
    size_t lines = survey->rivals[place].lines;
    for (size_t i = 0; i < survey->rival_count; i++) {
        const rl_rival *other = &survey->rivals[i];
        if (other->lines > 2 * lines &&
            (lines == 0 || layer->fields[other->field].kind == RL_FIELD_TEXT))
            return false;
    }
    return true;
}

static size_t best_rival(const rl_field_list *layer, const rl_survey *survey) {
    size_t best = 0;
    while (best + 1 < survey->rival_count && !is_filled(layer, survey, best))
        best++;
    for (size_t i = best + 1; i < survey->rival_count; i++) {
        const rl_rival *other = &survey->rivals[i];
        if (is_filled(layer, survey, i) && is_most(other->completes[best], other->shared[best]))
            best = i;
    }
    return best;
}

/* Another field with the same names, or their parts, on lines where the best has none. */
static size_t stand_in(const rl_survey *survey, size_t best) {
    const rl_rival *chosen = &survey->rivals[best];
    size_t i = 0;
    while (i < survey->rival_count && !(survey->rivals[i].lines > chosen->shared[i] &&
                                        is_most(chosen->contains[i], chosen->shared[i])))
        i++;
    return i;
}

/* Where in a name the field's values stand, or RL_AFFIX_NONE if they are no part of one. */
static rl_affix place_of(const rl_affix_field *field) {
    if (field->affix < RL_AFFIX_ANY_PREFIX)
        return field->affix;
    if (field->affix != RL_AFFIX_ANY_TYPE && is_most(field->directions, field->lines))
        return field->affix == RL_AFFIX_ANY_SUFFIX ? RL_AFFIX_POST_DIRECTION
                                                   : RL_AFFIX_PRE_DIRECTION;
    /* The dictionaries lack the rarer types, and a field of classes has few, or only the vague
     * ones. */
    if (field->affix == RL_AFFIX_ANY_DIRECTION || 2 * field->types < field->lines ||
        field->types == field->classes)
        return RL_AFFIX_NONE;
    bool is_before =
        field->affix == RL_AFFIX_ANY_PREFIX ||
        (field->affix == RL_AFFIX_ANY_TYPE && field->types_before > field->types_after);
    return is_before ? RL_AFFIX_PRE_TYPE : RL_AFFIX_POST_TYPE;
}

/* Finds the field for each place in the names of a rival that lack it. */
static void find_affixes(const rl_survey *survey, const rl_rival *rival,
                         const rl_affix_field *found[PLACES]) {
    for (size_t i = 0; i < survey->affix_count; i++) {
        const rl_affix_field *field = &survey->affixes[i];
        rl_affix place = place_of(field);
        if (place == RL_AFFIX_NONE || rival->with_affix[i] == 0 ||
            is_most(rival->repeats_affix[i], rival->with_affix[i]))
            continue;
        if (!found[place] || field->affix < found[place]->affix)
            found[place] = field;
    }
    /* Beside a whole name, a "direction" is that of the traffic. */
    const rl_affix_field *direction = found[RL_AFFIX_PRE_DIRECTION];
    if (direction && direction->affix == RL_AFFIX_ANY_DIRECTION && !found[RL_AFFIX_PRE_TYPE] &&
        !found[RL_AFFIX_POST_TYPE])
        found[RL_AFFIX_PRE_DIRECTION] = NULL;
}

static rl_status add_terms(rl_arena *arena, const rl_survey *survey, size_t place,
                           rl_terms *terms) {
    const rl_affix_field *affixes[PLACES] = {0};
    find_affixes(survey, &survey->rivals[place], affixes);
    size_t first = terms->count;
    for (int i = 0; i < PLACES; i++) {
        if (i == RL_AFFIX_POST_TYPE)
            RL_TRY(RL_PUSH(arena, *terms, (rl_term){.field = survey->rivals[place].field}));
        if (affixes[i])
            RL_TRY(RL_PUSH(arena, *terms, (rl_term){.field = affixes[i]->field, .is_affix = true}));
    }
    for (size_t i = first + 1; i < terms->count; i++)
        terms->items[i].is_joined = true;
    return RL_OK;
}

rl_status rl_field_choice_make(rl_arena *arena, const rl_field_list *layer, rl_attribute attribute,
                               const rl_survey *survey, rl_terms *terms) {
    size_t best = best_rival(layer, survey);
    size_t second = attribute == RL_ATTRIBUTE_NAME ? stand_in(survey, best) : survey->rival_count;
    RL_TRY(add_terms(arena, survey, best, terms));
    if (second < survey->rival_count)
        RL_TRY(add_terms(arena, survey, second, terms));
    const char *source = NULL;
    RL_TRY(rl_terms_print(arena, layer, terms, &source));
    if (attribute == RL_ATTRIBUTE_CLASS)
        rl_notify(layer->options, "road classes are read from %s; --class-field chooses", source);
    else if (terms->count > 1)
        rl_notify(layer->options, "names are %s from %s; --name-field chooses",
                  terms->items[1].is_joined ? "joined" : "read", source);
    else if (survey->rival_count > 1)
        rl_notify(layer->options, "names are read from %s, not from %s; --name-field chooses",
                  source, layer->fields[survey->rivals[best == 0].field].name);
    return RL_OK;
}

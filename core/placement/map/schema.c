/* Holds the terms of each attribute: those that its option gives, or else those that a survey of
 * the likely fields finds. */
#include <stdlib.h>
#include <string.h>

#include "core/names/nested.h"
#include "core/names/words.h"
#include "core/placement/map/field_choice.h"
#include "core/placement/map/square_rule.h"

struct rl_schema {
    rl_arena arena;
    rl_arena scratch; /* of one row */
    rl_options *options;
    rl_field_list layer;
    rl_placeholders placeholders;
    rl_terms terms[RL_ATTRIBUTE_COUNT];
    rl_survey *surveys[RL_ATTRIBUTE_COUNT]; /* NULL where there is nothing to choose */
    const char *sources[RL_ATTRIBUTE_COUNT];
    bool *needed;
    size_t name_rules; /* Overture's names.rules, where its names are spread over fields */
    bool reads_squares, is_settled;
};

static rl_status copy_fields(rl_schema *self, const rl_field *fields, size_t count,
                             rl_error *error) {
    rl_field *copies = NULL;
    RL_TRY(RL_ALLOC(&self->arena, copies, count));
    RL_TRY(RL_ALLOC(&self->arena, self->needed, count));
    self->layer = (rl_field_list){self->options, copies, count};
    for (size_t i = 0; i < count; i++) {
        if (!fields[i].name)
            return RL_FAIL(error, RL_ERROR_ARGUMENT, "field %zu has no name", i);
        copies[i].kind = fields[i].kind;
        copies[i].name = rl_arena_text(&self->arena, fields[i].name, strlen(fields[i].name));
        if (!copies[i].name)
            return RL_ERROR_MEMORY;
        self->needed[i] = self->reads_squares && rl_field_describes_area(&fields[i]);
    }
    return RL_OK;
}

static rl_status start_survey(rl_schema *self, rl_attribute attribute, rl_error *error) {
    rl_survey *survey = NULL;
    RL_TRY(RL_ALLOC(&self->arena, survey, 1));
    RL_TRY(rl_survey_start(&self->arena, &self->layer, attribute, survey, error));
    for (size_t i = 0; i < survey->rival_count; i++)
        self->needed[survey->rivals[i].field] = true;
    for (size_t i = 0; i < survey->affix_count; i++)
        self->needed[survey->affixes[i].field] = true;
    self->surveys[attribute] = survey;
    return RL_OK;
}

/* rl_choose_fields says whether the attribute is wanted, and refuses a layer with no likely field.
 */
static rl_status choose_usual(rl_schema *self, rl_attribute attribute, rl_error *error) {
    bool is_surveyed = attribute == RL_ATTRIBUTE_NAME || attribute == RL_ATTRIBUTE_CLASS;
    rl_options options = *self->options;
    options.notice = is_surveyed ? NULL : options.notice;
    size_t *chosen = NULL;
    size_t count = 0;
    RL_TRY(RL_ALLOC(&self->scratch, chosen, self->layer.count));
    RL_TRY(rl_choose_fields(&options, (int)attribute, self->layer.fields, self->layer.count, chosen,
                            &count, error));
    if (count == 0)
        return RL_OK;
    return is_surveyed ? start_survey(self, attribute, error)
                       : RL_PUSH(&self->arena, self->terms[attribute], (rl_term){.field = *chosen});
}

/* The first field whose bare name is in the list. Shapefiles cut names to ten bytes. */
static size_t find_bare(const rl_field_list *layer, const char *names) {
    size_t field = 0;
    while (field < layer->count &&
           rl_span_index(rl_span_of(rl_field_bare_name(&layer->fields[field]).text), names) < 0)
        field++;
    return field;
}

static rl_status start(rl_schema *self, const rl_field *fields, size_t count, rl_error *error) {
    self->reads_squares = rl_options_flag(self->options, "squares");
    self->placeholders.arena = &self->arena;
    RL_TRY(copy_fields(self, fields, count, error));
    RL_TRY(rl_placeholders_load(&self->placeholders, self->options, error));
    for (rl_attribute attribute = 0; (int)attribute < RL_ATTRIBUTE_COUNT; attribute++) {
        rl_terms *terms = &self->terms[attribute];
        RL_TRY(rl_attribute_is_given(&self->layer, attribute)
                   ? rl_terms_parse(&self->arena, &self->layer, attribute, terms, error)
                   : choose_usual(self, attribute, error));
        for (size_t i = 0; i < terms->count; i++)
            self->needed[terms->items[i].field] = true;
    }
    self->name_rules = find_bare(&self->layer, "namesrules,namesrule");
    if (self->name_rules < count)
        self->needed[self->name_rules] = true;
    return RL_OK;
}

rl_status rl_schema_create(const rl_options *options, const rl_field *fields, size_t field_count,
                           rl_schema **schema, rl_error *error) {
    if (!schema || (!fields && field_count > 0))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_schema_create was given a null pointer");
    rl_schema *made = calloc(1, sizeof *made);
    rl_status status = RL_ERROR_MEMORY;
    if (made && (made->options = rl_options_copy(options)) != NULL)
        status = start(made, fields, field_count, error);
    if (status != RL_OK)
        rl_schema_free(made);
    *schema = status == RL_OK ? made : NULL;
    return rl_error_finish(error, status);
}

void rl_schema_free(rl_schema *schema) {
    if (!schema)
        return;
    rl_options_free(schema->options);
    rl_arena_free(&schema->scratch);
    rl_arena_free(&schema->arena);
    free(schema);
}

int rl_schema_needs(const rl_schema *schema, size_t field) {
    return schema && field < schema->layer.count && schema->needed[field];
}

rl_status rl_schema_survey(rl_schema *schema, const char *const *row, size_t lines,
                           rl_error *error) {
    if (!schema || !row || schema->is_settled)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "rl_schema_survey needs a row, and a schema that is not settled");
    rl_status status = RL_OK;
    rl_arena_free(&schema->scratch);
    for (int i = 0; i < RL_ATTRIBUTE_COUNT && status == RL_OK; i++)
        if (schema->surveys[i])
            status = rl_survey_add(schema->surveys[i], &schema->scratch, &schema->placeholders, row,
                                   lines);
    return rl_error_finish(error, status);
}

static rl_status settle(rl_schema *self) {
    for (rl_attribute attribute = 0; (int)attribute < RL_ATTRIBUTE_COUNT; attribute++) {
        rl_terms *terms = &self->terms[attribute];
        if (self->surveys[attribute]) {
            terms->count = 0;
            RL_TRY(rl_field_choice_make(&self->arena, &self->layer, attribute,
                                        self->surveys[attribute], terms));
        }
        RL_TRY(rl_terms_print(&self->arena, &self->layer, terms, &self->sources[attribute]));
    }
    if (!self->surveys[RL_ATTRIBUTE_NAME] || self->terms[RL_ATTRIBUTE_NAME].items->field !=
                                                 find_bare(&self->layer, "namesprimary,namesprim"))
        self->name_rules = self->layer.count;
    self->is_settled = true;
    return RL_OK;
}

rl_status rl_schema_settle(rl_schema *schema, rl_error *error) {
    if (!schema)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_schema_settle needs a schema");
    return schema->is_settled ? RL_OK : rl_error_finish(error, settle(schema));
}

const char *rl_schema_source(const rl_schema *schema, rl_attribute attribute) {
    bool is_known = schema && schema->is_settled && (unsigned)attribute < RL_ATTRIBUTE_COUNT;
    return is_known ? schema->sources[attribute] : "";
}

/* Puts a name and its rules together as the object that the map reads. */
static rl_status add_rules(rl_arena *arena, rl_span rules, const char **name) {
    static const char OPENING[] = "{\"primary\":\"", MIDDLE[] = "\",\"rules\":";
    rl_bytes object = {0};
    RL_TRY(rl_append(arena, &object, OPENING, strlen(OPENING)));
    for (const char *c = *name; c && *c; c++) {
        RL_TRY(rl_append(arena, &object, "\\", *c == '"' || *c == '\\'));
        RL_TRY(rl_append(arena, &object, c, 1));
    }
    RL_TRY(rl_append(arena, &object, MIDDLE, strlen(MIDDLE)));
    RL_TRY(rl_append(arena, &object, rules.text, rules.length));
    RL_TRY(rl_append(arena, &object, "}", 1));
    *name = object.items;
    return RL_OK;
}

static rl_status read_row(rl_schema *self, const char *const *row, const char **attributes) {
    rl_arena_free(&self->scratch);
    for (int i = 0; i < RL_ATTRIBUTE_COUNT; i++)
        RL_TRY(rl_terms_read(&self->scratch, &self->placeholders, &self->terms[i], row,
                             i == RL_ATTRIBUTE_REF, &attributes[i]));
    rl_span rules = rl_span_of(self->name_rules < self->layer.count ? row[self->name_rules] : NULL);
    return rl_is_nested(rules) ? add_rules(&self->scratch, rules, &attributes[RL_ATTRIBUTE_NAME])
                               : RL_OK;
}

rl_status rl_schema_read(rl_schema *schema, const char *const *row, const char **attributes,
                         rl_error *error) {
    if (!schema || !row || !attributes || !schema->is_settled)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_schema_read needs a settled schema and a row");
    return rl_error_finish(error, read_row(schema, row, attributes));
}

static rl_status judge_area(rl_schema *self, const char *const *row, bool *is_square) {
    const char *attributes[RL_ATTRIBUTE_COUNT];
    const char *text = NULL;
    RL_TRY(read_row(self, row, attributes));
    rl_area_verdict verdict =
        rl_area_verdict_of(&(rl_field){"class", RL_FIELD_TEXT}, attributes[RL_ATTRIBUTE_CLASS]);
    for (size_t i = 0; i < self->layer.count; i++) {
        if (!self->needed[i] || !row[i] || !rl_field_describes_area(&self->layer.fields[i]))
            continue;
        RL_TRY(rl_term_read(&self->scratch, &self->placeholders, &(rl_term){.field = i}, row, false,
                            &text));
        rl_area_verdict own = rl_area_verdict_of(&self->layer.fields[i], text);
        verdict = own > verdict ? own : verdict;
    }
    self->placeholders.key.count = 0;
    RL_TRY(rl_term_read(&self->scratch, &self->placeholders, &(rl_term){.field = RL_ATTRIBUTE_NAME},
                        attributes, false, &text));
    const rl_bytes *key = &self->placeholders.key;
    *is_square =
        text && (verdict == RL_AREA_SQUARE ||
                 (verdict == RL_AREA_UNTOLD && key->count > 0 && rl_name_is_of_square(key->items)));
    return RL_OK;
}

rl_status rl_schema_is_square(rl_schema *schema, const char *const *row, int *is_square,
                              rl_error *error) {
    if (!schema || !row || !is_square || !schema->is_settled)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "rl_schema_is_square needs a settled schema and a row");
    bool found = false;
    rl_status status = schema->reads_squares ? judge_area(schema, row, &found) : RL_OK;
    *is_square = found;
    return rl_error_finish(error, status);
}

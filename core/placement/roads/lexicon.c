/* Measures texts through the caller's callback, and remembers them. */
#include "core/placement/roads/lexicon.h"

#include <string.h>

#include "core/names/characters.h"

/* In em: from one upright character to the next, which leaves room on a road that leans. */
#define UPRIGHT_PITCH 1.1

rl_status rl_lexicon_keep(rl_lexicon *lexicon, const char *text, const char **kept) {
    size_t length = strlen(text);
    int32_t number = 0;
    RL_TRY(rl_table_add(lexicon->arena, &lexicon->word_numbers, text, length, &number));
    if ((size_t)number == lexicon->words.count) {
        const char *copy = rl_arena_text(lexicon->arena, text, length);
        RL_TRY(copy ? RL_PUSH(lexicon->arena, lexicon->words, copy) : RL_ERROR_MEMORY);
    }
    *kept = lexicon->words.items[number];
    return RL_OK;
}

/* Arabic, the scripts of India and their relatives, which spacing would tear apart. */
static bool is_joined(int32_t code) {
    static const int32_t RANGES[][2] = {
        {0x0600, 0x0DFF}, {0x0F00, 0x109F}, {0x1780, 0x18AF}, {0xFB50, 0xFDFF}, {0xFE70, 0xFEFC}};
    for (size_t i = 0; i < RL_COUNT_OF(RANGES); i++)
        if (code >= RANGES[i][0] && code <= RANGES[i][1])
            return true;
    return false;
}

rl_status rl_lexicon_lettering(const rl_scene *scene, rl_lexicon *lexicon, const rl_look *look,
                               const char *text, rl_lettering *lettering) {
    const rl_map *map = scene->map;
    rl_characters characters = {0};
    lettering->letter_spacing = round(look->letter_spacing * 1e4) / 1e4; /* as it was written */
    if (look->letter_spacing > 0)
        RL_TRY(rl_name_characters(&scene->workers->scratch, text, &characters));
    for (size_t i = 0; i < characters.list.count; i++)
        if (is_joined(characters.list.items[i].code))
            lettering->letter_spacing = 0;
    if (look->font == RL_UNNAMED)
        return rl_lexicon_keep(lexicon, rl_options_get(map->options, "font"), &lettering->font);
    if (map->options->measure && !lexicon->told_of_faces)
        rl_notify(map->options, "the measure callback knows one face, so all are taken to be as "
                                "wide as that; rl_options_set_measure_lettering tells them apart");
    lexicon->told_of_faces = true;
    return rl_lexicon_keep(lexicon, rl_table_key(&map->texts, look->font), &lettering->font);
}

static bool call_measure(const rl_options *options, rl_lettering lettering, rl_text *text) {
    if (options->measure_lettering)
        return options->measure_lettering(text->text, &lettering, &text->width,
                                          options->measure_user);
    if (!options->measure(text->text, &text->width, options->measure_user))
        return false;
    if (lettering.letter_spacing > 0)
        text->width += lettering.letter_spacing * (double)rl_name_character_count(text->text);
    return true;
}

static rl_status add_text(const rl_scene *scene, rl_lexicon *lexicon, rl_lettering lettering,
                          const char *text) {
    rl_text added = {.text = rl_arena_text(lexicon->arena, text, strlen(text))};
    if (!added.text)
        return RL_ERROR_MEMORY;
    if (!call_measure(scene->map->options, lettering, &added) ||
        !(added.width >= 0 && added.width < 1e6))
        return RL_FAIL(scene->job->error, RL_ERROR_INPUT, "cannot measure the text \"%s\"", text);
    /* A text of marks alone has no advance, and its curve still needs a direction. */
    added.width = rl_max(added.width, 0.1);
    rl_characters characters = {0};
    if (scene->settings.upright)
        RL_TRY(rl_name_characters(&scene->workers->scratch, text, &characters));
    if (characters.can_stand_upright)
        added.height = (UPRIGHT_PITCH + lettering.letter_spacing) * (double)characters.list.count;
    return RL_PUSH(lexicon->arena, lexicon->texts, added);
}

rl_status rl_lexicon_measure(const rl_scene *scene, rl_lexicon *lexicon, rl_lettering lettering,
                             const char *text, rl_text *measured) {
    rl_arena *arena = lexicon->arena;
    rl_bytes *key = &lexicon->key;
    int32_t number = 0;
    key->count = 0;
    RL_TRY(rl_append(arena, key, &lettering.letter_spacing, sizeof lettering.letter_spacing));
    RL_TRY(rl_append(arena, key, lettering.font, strlen(lettering.font) + 1));
    RL_TRY(rl_append(arena, key, text, strlen(text)));
    RL_TRY(rl_table_add(arena, &lexicon->numbers, key->items, key->count, &number));
    if ((size_t)number == lexicon->texts.count)
        RL_TRY(add_text(scene, lexicon, lettering, text));
    *measured = lexicon->texts.items[number];
    return RL_OK;
}

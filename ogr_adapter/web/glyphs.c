/* Gathers letters by font stack, and writes them as the protocol buffers that MapLibre fetches. */
#include "ogr_adapter/web/glyphs.h"

#include <cpl_vsi.h>
#include <math.h>
#include <string.h>
#include <utf8proc.h>

#include "ogr_adapter/write/files.h"
#include "ogr_adapter/write/paths.h"

enum {
    RANGE = 256, /* code points in a file */
    FIRST_PRIVATE = 0xE000,
    PRIVATE_IN_BMP = 6400,
    FIRST_PRIVATE_BEYOND = 0xF0000,
    /* MapLibre counts a glyph's top from 17 pixels above the line. This many down from there, the
     * baseline lies a third of an em below the line. */
    ASCENT = 25,
    LONGEST_NAME = 60
};

/* What MapLibre may ask for in place of a sign among upright letters. */
static const char VERTICAL_FORMS[] =
    "―・︐︑︒︓︔︕︖︗︘︙︱︲︳︵︶︷︸︹︺︻︼︽︾︿﹀﹁﹂﹃﹄﹇﹈"
    "＃＄％＆＊＋／＝＠＼＾｀～￠￡￢￣￤￥￦";

/* The numbers of the fields in glyphs.proto. */
enum {
    FILE_STACK = 1
};
enum {
    STACK_NAME = 1,
    STACK_RANGE,
    STACK_GLYPH
};
enum {
    GLYPH_CODE = 1,
    GLYPH_BITMAP,
    GLYPH_WIDTH,
    GLYPH_HEIGHT,
    GLYPH_LEFT,
    GLYPH_TOP,
    GLYPH_ADVANCE
};

static bool is_name_taken(const rl_glyphs *glyphs, const char *name) {
    for (size_t i = 0; i < glyphs->stacks.count; i++)
        if (EQUAL(glyphs->stacks.items[i].name, name))
            return true;
    return false;
}

/* The prefix keeps a stack, which is not the whole font, apart from those of a base map. */
static rl_status name_stack(rl_glyphs *glyphs, const char *font, const char **name) {
    char plain[LONGEST_NAME + 1] = "";
    size_t length = 0;
    for (const char *c = font; *c && length < LONGEST_NAME; c++)
        if ((*c >= 'a' && *c <= 'z') || (*c >= 'A' && *c <= 'Z') || (*c >= '0' && *c <= '9'))
            plain[length++] = *c;
    RL_TRY(rl_print(&glyphs->run->arena, name, "roadlabel-%s", plain));
    for (int number = 2; is_name_taken(glyphs, *name); number++)
        RL_TRY(rl_print(&glyphs->run->arena, name, "roadlabel-%s-%d", plain, number));
    return RL_OK;
}

/* A character is known by its code point, and a cluster by how it looks. */
static rl_status make_key(rl_glyphs *glyphs, const rl_letter *letter) {
    rl_arena *arena = &glyphs->run->arena;
    glyphs->key.count = 0;
    if (letter->character)
        return rl_append(arena, &glyphs->key, &letter->character, sizeof letter->character);
    for (size_t i = 0; i < letter->glyph_count; i++) {
        const rl_glyph *glyph = &letter->glyphs[i];
        double place[] = {glyph->index, glyph->advance, glyph->x_offset, glyph->y_offset};
        uintptr_t face = (uintptr_t)glyph->face;
        RL_TRY(rl_append(arena, &glyphs->key, &face, sizeof face));
        RL_TRY(rl_append(arena, &glyphs->key, place, sizeof place));
    }
    return RL_OK;
}

static uint32_t next_private_code(rl_font_stack *stack) {
    uint32_t number = stack->private_count++;
    return number < PRIVATE_IN_BMP ? FIRST_PRIVATE + number
                                   : FIRST_PRIVATE_BEYOND + (number - PRIVATE_IN_BMP);
}

static rl_status add_letter(const rl_letter *letter, void *user) {
    rl_glyphs *glyphs = user;
    rl_font_stack *stack = glyphs->stack;
    rl_arena *arena = &glyphs->run->arena;
    int32_t number = 0;
    RL_TRY(make_key(glyphs, letter));
    RL_TRY(rl_table_add(arena, &stack->letters, glyphs->key.items, glyphs->key.count, &number));
    if ((size_t)number == stack->glyphs.count) {
        rl_web_glyph glyph = {.code =
                                  letter->character ? letter->character : next_private_code(stack),
                              .advance = letter->advance};
        RL_TRY(rl_sdf_draw(&glyphs->painter, letter, &glyph.sdf, glyphs->run->job.error));
        RL_TRY(RL_PUSH(arena, stack->glyphs, glyph));
    }
    utf8proc_uint8_t bytes[4];
    utf8proc_ssize_t size = utf8proc_encode_char((int32_t)stack->glyphs.items[number].code, bytes);
    return rl_append(arena, &glyphs->codes, bytes, (size_t)size);
}

static rl_status choose_stack(rl_glyphs *glyphs, const char *font) {
    for (size_t i = 0; i < glyphs->stacks.count; i++) {
        glyphs->stack = &glyphs->stacks.items[i];
        if (strcmp(glyphs->stack->font, font) == 0)
            return RL_OK;
    }
    /* The rows of a large input last only while their tile is open. */
    rl_font_stack stack = {.font = rl_arena_text(&glyphs->run->arena, font, strlen(font))};
    if (!stack.font)
        return RL_ERROR_MEMORY;
    RL_TRY(name_stack(glyphs, font, &stack.name));
    RL_TRY(RL_PUSH(&glyphs->run->arena, glyphs->stacks, stack));
    glyphs->stack = &RL_LAST(glyphs->stacks);
    /* The style adds spaces to every text. */
    return rl_web_lay_out(glyphs->run->fonts, " ", &(rl_lettering){.font = font}, add_letter,
                          glyphs, &(rl_web_line){0});
}

rl_status rl_glyphs_add(rl_glyphs *glyphs, const rl_label *row, rl_web_text *text) {
    rl_run *run = glyphs->run;
    rl_lettering lettering = {
        .font = row->font && *row->font ? row->font : rl_options_get(run->options, "font"),
        .letter_spacing = row->letter_spacing};
    RL_TRY(choose_stack(glyphs, lettering.font));
    glyphs->codes.count = 0;
    RL_TRY(rl_web_lay_out(run->fonts, row->text, &lettering, add_letter, glyphs, &text->line));
    if (text->line.upright_signs > 0 && !text->line.is_shaped &&
        !glyphs->stack->has_vertical_forms) {
        glyphs->stack->has_vertical_forms = true;
        RL_TRY(rl_web_lay_out(run->fonts, VERTICAL_FORMS, &lettering, add_letter, glyphs,
                              &(rl_web_line){0}));
    }
    text->stack = glyphs->stack->name;
    text->codes = text->line.is_shaped && glyphs->codes.count > 0 ? glyphs->codes.items : NULL;
    return RL_OK;
}

static rl_status put_varint(rl_arena *arena, rl_bytes *message, size_t value) {
    unsigned char bytes[10];
    size_t count = 0;
    for (; value >= 0x80; value >>= 7U)
        bytes[count++] = (unsigned char)(value | 0x80U);
    bytes[count++] = (unsigned char)value;
    return rl_append(arena, message, bytes, count);
}

static rl_status put_number(rl_arena *arena, rl_bytes *message, size_t field, size_t value) {
    RL_TRY(put_varint(arena, message, field << 3U));
    return put_varint(arena, message, value);
}

static rl_status put_signed(rl_arena *arena, rl_bytes *message, size_t field, int value) {
    return put_number(arena, message, field, (size_t)(value < 0 ? -2 * value - 1 : 2 * value));
}

static rl_status put_bytes(rl_arena *arena, rl_bytes *message, size_t field, const void *bytes,
                           size_t size) {
    RL_TRY(put_varint(arena, message, field << 3U | 2U));
    RL_TRY(put_varint(arena, message, size));
    return rl_append(arena, message, bytes, size);
}

static rl_status encode_glyph(rl_arena *arena, const rl_web_glyph *glyph, rl_bytes *message) {
    const rl_sdf *sdf = &glyph->sdf;
    message->count = 0;
    RL_TRY(put_number(arena, message, GLYPH_CODE, glyph->code));
    if (sdf->pixels)
        RL_TRY(put_bytes(arena, message, GLYPH_BITMAP, sdf->pixels, sdf->size));
    RL_TRY(put_number(arena, message, GLYPH_WIDTH, (size_t)sdf->width));
    RL_TRY(put_number(arena, message, GLYPH_HEIGHT, (size_t)sdf->height));
    RL_TRY(put_signed(arena, message, GLYPH_LEFT, sdf->left));
    RL_TRY(put_signed(arena, message, GLYPH_TOP, sdf->top - ASCENT));
    return put_number(arena, message, GLYPH_ADVANCE, (size_t)glyph->advance);
}

/* Writes the file that holds the glyph `*next` of the sorted stack, and moves past its glyphs. */
static rl_status stage_range(rl_glyphs *glyphs, const rl_font_stack *stack, const char *folder,
                             size_t *next) {
    rl_arena *arena = &glyphs->run->arena;
    unsigned first = stack->glyphs.items[*next].code / RANGE * RANGE;
    const char *range = NULL, *path = NULL;
    RL_TRY(rl_print(arena, &range, "%u-%u", first, first + RANGE - 1));
    RL_TRY(rl_print(arena, &path, "%s/%s.pbf", folder, range));
    rl_bytes message = {0}, file = {0};
    RL_TRY(put_bytes(arena, &message, STACK_NAME, stack->name, strlen(stack->name)));
    RL_TRY(put_bytes(arena, &message, STACK_RANGE, range, strlen(range)));
    for (; *next < stack->glyphs.count && stack->glyphs.items[*next].code < first + RANGE;
         ++*next) {
        RL_TRY(encode_glyph(arena, &stack->glyphs.items[*next], &glyphs->key));
        RL_TRY(put_bytes(arena, &message, STACK_GLYPH, glyphs->key.items, glyphs->key.count));
    }
    RL_TRY(put_bytes(arena, &file, FILE_STACK, message.items, message.count));
    rl_arena_release(arena, message.items);
    return rl_files_stage(glyphs->run, path, file.items, file.count);
}

static int compare_codes(const void *a, const void *b) {
    return RL_ORDER(((const rl_web_glyph *)a)->code, ((const rl_web_glyph *)b)->code);
}

rl_status rl_glyphs_stage(rl_glyphs *glyphs, const char *folder) {
    if (glyphs->stacks.count == 0) /* the style must name one */
        RL_TRY(choose_stack(glyphs, rl_options_get(glyphs->run->options, "font")));
    for (size_t i = 0; i < glyphs->stacks.count; i++) {
        rl_font_stack *stack = &glyphs->stacks.items[i];
        const char *own = NULL;
        RL_TRY(rl_print(&glyphs->run->arena, &own, "%s/%s", folder, stack->name));
        (void)VSIMkdirRecursive(own, 0700);
        RL_SORT(stack->glyphs, compare_codes);
        for (size_t next = 0; next < stack->glyphs.count;)
            RL_TRY(stage_range(glyphs, stack, own, &next));
    }
    return RL_OK;
}

void rl_glyphs_free(rl_glyphs *glyphs) {
    rl_sdf_painter_free(&glyphs->painter);
}

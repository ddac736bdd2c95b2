/* Each glyph of a letter gets a field of its own, and the letter takes the highest of them. The
 * fields are made from bitmaps, since FreeType's way from outlines fails where contours overlap. */
#include "ogr_adapter/web/sdf.h"

#include FT_OUTLINE_H
#include <math.h>

#include "core/geometry/point.h"

/* FreeType gives 128 on the outline and 16 more for each pixel inward, up to 8 pixels away.
 * MapLibre expects 191 and 32. */
enum {
    FREETYPE_EDGE = 128,
    MAPLIBRE_EDGE = 191,
    SUBPIXELS = 64
};

static rl_status open_face(rl_sdf_painter *painter, const rl_face *face, FT_Face *opened,
                           rl_error *error) {
    for (size_t i = 0; i < painter->faces.count; i++)
        if (painter->faces.items[i].face == face) {
            *opened = painter->faces.items[i].opened;
            return RL_OK;
        }
    if (!painter->library && FT_Init_FreeType(&painter->library) != 0)
        return RL_ERROR_MEMORY;
    FcChar8 *path = (FcChar8 *)"";
    int index = 0;
    (void)FcPatternGetString(face->pattern, FC_FILE, 0, &path);
    (void)FcPatternGetInteger(face->pattern, FC_INDEX, 0, &index);
    if (FT_New_Face(painter->library, (const char *)path, index, opened) != 0)
        return RL_FAIL(error, RL_ERROR_INPUT, "FreeType cannot read the font %s", (char *)path);
    /* A font of coloured bitmaps has no such size. Its letters stay blank. */
    (void)FT_Set_Pixel_Sizes(*opened, 0, RL_EM_PIXELS);
    return RL_PUSH(&painter->arena, painter->faces, (rl_sdf_face){face, *opened});
}

/* Loads a glyph's outline at its place in the letter. `*slot` is NULL if it has none. */
static rl_status load(rl_sdf_painter *painter, const rl_glyph *glyph, double pen,
                      FT_GlyphSlot *slot, rl_error *error) {
    FT_Face face = NULL;
    RL_TRY(open_face(painter, glyph->face, &face, error));
    *slot = NULL;
    if (FT_Load_Glyph(face, glyph->index, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) != 0 ||
        face->glyph->format != FT_GLYPH_FORMAT_OUTLINE || face->glyph->outline.n_points == 0)
        return RL_OK;
    *slot = face->glyph;
    FT_Outline_Translate(&(*slot)->outline,
                         lround((pen + glyph->x_offset) * RL_EM_PIXELS * SUBPIXELS),
                         lround(glyph->y_offset * RL_EM_PIXELS * SUBPIXELS));
    return RL_OK;
}

static rl_status find_box(rl_sdf_painter *painter, const rl_letter *letter, rl_sdf *sdf,
                          rl_error *error) {
    rl_box box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    double pen = 0;
    for (size_t i = 0; i < letter->glyph_count; pen += letter->glyphs[i++].advance) {
        FT_GlyphSlot slot = NULL;
        RL_TRY(load(painter, &letter->glyphs[i], pen, &slot, error));
        if (!slot)
            continue;
        FT_BBox own;
        FT_Outline_Get_CBox(&slot->outline, &own);
        box = rl_box_union(
            box, (rl_box){(double)own.xMin, (double)own.yMin, (double)own.xMax, (double)own.yMax});
    }
    *sdf = (rl_sdf){0};
    if (box.west < box.east && box.south < box.north) {
        sdf->left = (int)floor(box.west / SUBPIXELS);
        sdf->top = (int)ceil(box.north / SUBPIXELS);
        sdf->width = (int)ceil(box.east / SUBPIXELS) - sdf->left;
        sdf->height = sdf->top - (int)floor(box.south / SUBPIXELS);
    }
    return RL_OK;
}

static void blend(const FT_GlyphSlotRec *slot, const rl_sdf *sdf, unsigned char *pixels) {
    int columns = sdf->width + 2 * RL_SDF_BORDER, rows = sdf->height + 2 * RL_SDF_BORDER;
    for (int y = 0; y < (int)slot->bitmap.rows; y++)
        for (int x = 0; x < (int)slot->bitmap.width; x++) {
            int column = x + slot->bitmap_left - sdf->left + RL_SDF_BORDER;
            int row = y + sdf->top - slot->bitmap_top + RL_SDF_BORDER;
            if (column < 0 || column >= columns || row < 0 || row >= rows)
                continue;
            int inward = slot->bitmap.buffer[y * slot->bitmap.pitch + x] - FREETYPE_EDGE;
            unsigned char *pixel = &pixels[row * columns + column];
            *pixel = (unsigned char)rl_clamp(MAPLIBRE_EDGE + 2 * inward, *pixel, UINT8_MAX);
        }
}

rl_status rl_sdf_draw(rl_sdf_painter *painter, const rl_letter *letter, rl_sdf *sdf,
                      rl_error *error) {
    RL_TRY(find_box(painter, letter, sdf, error));
    if (sdf->width == 0)
        return RL_OK;
    unsigned char *pixels = NULL;
    sdf->size =
        (size_t)(sdf->width + 2 * RL_SDF_BORDER) * (size_t)(sdf->height + 2 * RL_SDF_BORDER);
    RL_TRY(RL_ALLOC(&painter->arena, pixels, sdf->size));
    sdf->pixels = pixels;
    double pen = 0;
    for (size_t i = 0; i < letter->glyph_count; pen += letter->glyphs[i++].advance) {
        FT_GlyphSlot slot = NULL;
        RL_TRY(load(painter, &letter->glyphs[i], pen, &slot, error));
        if (!slot)
            continue;
        if (FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL) != 0 ||
            FT_Render_Glyph(slot, FT_RENDER_MODE_SDF) != 0)
            return RL_FAIL(error, RL_ERROR_INPUT, "FreeType cannot draw glyph %u of %s",
                           (unsigned)letter->glyphs[i].index,
                           slot->face->family_name ? slot->face->family_name : "a font");
        blend(slot, sdf, pixels);
    }
    return RL_OK;
}

void rl_sdf_painter_free(rl_sdf_painter *painter) {
    if (painter->library)
        (void)FT_Done_FreeType(painter->library); /* and its faces */
    rl_arena_free(&painter->arena);
}

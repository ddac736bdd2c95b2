/* Takes the values of each kind of row from the result. */
#include "ogr_adapter/write/rows.h"

#include <stddef.h>
#include <string.h>

#include "ogr_adapter/web/zooms.h"

#define MEMBER(name, zero_is_null)                                                                 \
    { #name, offsetof(rl_row, name), zero_is_null }

static const rl_row_member MEMBERS[] = {
    MEMBER(name, false),      MEMBER(text, false),        MEMBER(fit, false),
    MEMBER(kind, false),      MEMBER(font_family, false), MEMBER(font_style, false),
    MEMBER(reason, false),    MEMBER(grid, false),        MEMBER(cell, false),
    MEMBER(font_size, false), MEMBER(scale, false),       MEMBER(letter_spacing, false),
    MEMBER(sections, false),  MEMBER(label_id, false),    MEMBER(pinned, false),
    MEMBER(zoom, false),      MEMBER(identified, false),  MEMBER(page, true),
    MEMBER(key, true)};

const rl_row_member *rl_row_member_of(const rl_output_field *field) {
    for (size_t i = 0; i < RL_COUNT_OF(MEMBERS); i++)
        if (strcmp(MEMBERS[i].name, field->name) == 0)
            return &MEMBERS[i];
    return NULL;
}

static bool has_row(const rl_run *run, rl_layer_kind kind, size_t index) {
    switch (kind) {
    case RL_SECTION_LAYER:
        return rl_result_section(run->result, index);
    case RL_INDEX_LAYER:
        return index < run->index.count;
    case RL_GRID_LAYER:
        return rl_result_cell(run->result, index);
    default:
        return rl_result_label(run->result, index);
    }
}

size_t rl_row_count(const rl_run *run, rl_layer_kind kind) {
    size_t count = 0;
    if (run->assembly.mosaic && (kind == RL_LABEL_LAYER || kind == RL_LEADER_LAYER))
        return rl_assembly_row_count(&run->assembly);
    while (run->result && has_row(run, kind, count))
        count++;
    return count;
}

static rl_status label_row(rl_run *run, const rl_label *label, rl_row *row) {
    *row = (rl_row){.name = label->name,
                    .text = label->text,
                    .font_size = label->font_size,
                    .sections = label->sections,
                    .fit = label->fit,
                    .scale = label->scale,
                    .label_id = label->label_id,
                    .kind = label->kind,
                    .pinned = label->pinned,
                    .letter_spacing = label->letter_spacing,
                    .page = label->page,
                    .road = label->id,
                    .xy = label->xy,
                    .point_count = label->point_count};
    if (run->fonts)
        return rl_fonts_resolve(run->fonts, label->font, &row->font_family, &row->font_style);
    /* Only the caller, who has measured the text, knows the face behind the name. */
    row->font_family =
        label->font && *label->font ? label->font : rl_options_get(run->options, "font");
    row->font_style = "";
    return RL_OK;
}

static rl_row leader_row(const rl_label *label) {
    return (rl_row){.label_id = label->label_id,
                    .name = label->name,
                    .scale = label->scale,
                    .page = label->page,
                    .xy = label->leader,
                    .point_count = 2,
                    .absent = !label->leader};
}

static rl_status label_or_leader_row(rl_run *run, rl_layer_kind kind, size_t index, rl_row *row) {
    const rl_result *result = run->result;
    const char *kept = NULL;
    if (run->assembly.mosaic) {
        const rl_outcome *tile = &run->assembly.open;
        RL_TRY(rl_assembly_open_row(&run->assembly, index, &index, run->job.error));
        result = &tile->result;
        kept = tile->kept.items[index].size > 0 ? tile->kept.items[index].values : NULL;
    }
    if (kind == RL_LEADER_LAYER)
        *row = leader_row(rl_result_label(result, index));
    else
        RL_TRY(label_row(run, rl_result_label(result, index), row));
    row->result = result;
    row->place = index;
    row->kept = kept;
    return RL_OK;
}

static rl_row section_row(const rl_section *section) {
    return (rl_row){.name = section->name,
                    .identified = section->identified,
                    .reason = section->reason,
                    .scale = section->scale,
                    .page = section->page,
                    .xy = section->xy,
                    .point_count = section->point_count};
}

static rl_row street_row(const rl_street_entry *street) {
    return (rl_row){.name = street->name,
                    .key = street->key,
                    .page = street->page,
                    .grid = street->grid,
                    .scale = street->scale};
}

static rl_row cell_row(const rl_area *cell) {
    return (rl_row){.cell = cell->name,
                    .page = cell->page,
                    .scale = cell->scale,
                    .xy = cell->xy,
                    .point_count = cell->point_count};
}

rl_status rl_row_at(rl_run *run, rl_layer_kind kind, size_t index, rl_row *row) {
    if (kind == RL_SECTION_LAYER)
        *row = section_row(rl_result_section(run->result, index));
    else if (kind == RL_INDEX_LAYER)
        *row = street_row(run->index.items[index]);
    else if (kind == RL_GRID_LAYER)
        *row = cell_row(rl_result_cell(run->result, index));
    else
        RL_TRY(label_or_leader_row(run, kind, index, row));
    row->zoom = rl_zoom_of_scale(row->scale);
    return RL_OK;
}

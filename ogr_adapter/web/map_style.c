/* Fills in the files of templates/. There, {{name}} stands for a JSON value or another template,
 * and what lies between {{if_roads}} and {{end}} is only for the page. */
#include "ogr_adapter/web/map_style.h"

#include <string.h>
#include <yajl/yajl_gen.h>

#include "core/placement/measures.h"
#include "ogr_adapter/web/curves.h"
#include "ogr_adapter/web/sprite.h"
#include "ogr_adapter/write/files.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sink.h"
#include "web_templates.h"

typedef struct {
    const char *name, *value;
} slot;

typedef struct {
    rl_arena *arena;
    bool has_roads;
    RL_ARRAY(slot) slots;
} filler;

static rl_status define(filler *f, const char *name, const char *value) {
    return RL_PUSH(f->arena, f->slots, (slot){name, value});
}

static rl_status define_number(filler *f, const char *name, double number) {
    const char *value = NULL;
    RL_TRY(rl_print(f->arena, &value, "%s", rl_format_number(number).text));
    return define(f, name, value);
}

static void append(void *sink, const char *text, size_t length) {
    (void)rl_sink_append(sink, text, length);
}

static rl_status define_text(filler *f, const char *name, const char *text) {
    rl_sink sink = {.arena = f->arena};
    yajl_gen json = yajl_gen_alloc(NULL);
    if (!json)
        return RL_ERROR_MEMORY;
    (void)yajl_gen_config(json, yajl_gen_print_callback, append, &sink);
    (void)yajl_gen_string(json, (const unsigned char *)text, strlen(text));
    yajl_gen_free(json);
    RL_TRY(sink.status);
    return define(f, name, sink.bytes.items);
}

/* The latest definition, or nothing. */
static const char *value_of(const filler *f, rl_span name) {
    for (size_t i = f->slots.count; i-- > 0;)
        if (rl_span_is(name, f->slots.items[i].name))
            return f->slots.items[i].value;
    return "";
}

/* Appends the template, without its last line break. Values are not searched for slots. */
static rl_status fill(const filler *f, const unsigned char *template, rl_bytes *text) {
    const char *rest = (const char *)template, *open = NULL;
    while ((open = strstr(rest, "{{")) != NULL) {
        open += open[2] == '{'; /* a JSON object may begin with a slot */
        RL_TRY(rl_append(f->arena, text, rest, (size_t)(open - rest)));
        rl_span name = {open + 2, strcspn(open + 2, "}")};
        const char *value = value_of(f, name);
        RL_TRY(rl_append(f->arena, text, value, strlen(value)));
        rest = name.text + name.length + 2;
        if (rl_span_is(name, "if_roads") && !f->has_roads)
            rest = strstr(rest, "{{end}}");
    }
    return rl_append(f->arena, text, rest, strlen(rest) - 1);
}

/* Longitude and latitude, to a millionth of a degree. */
static rl_status print_place(rl_arena *arena, rl_point point, const char **text) {
    double radius = RL_WORLD_WIDTH / 360 / RL_DEGREE;
    double x = rl_clamp(point.x, -RL_WORLD_WIDTH / 2, RL_WORLD_WIDTH / 2) / radius;
    double y = rl_clamp(point.y, -RL_WORLD_WIDTH / 2, RL_WORLD_WIDTH / 2) / radius;
    return rl_print(arena, text, "%s, %s", rl_format_number(round(x / RL_DEGREE * 1e6) / 1e6).text,
                    rl_format_number(round(atan(sinh(y)) / RL_DEGREE * 1e6) / 1e6).text);
}

static rl_status define_places(filler *f, rl_box box) {
    if (box.west > box.east) /* nothing was written */
        box = (rl_box){0};
    rl_point low = {box.west - 1, box.south - 1}, high = {box.east + 1, box.north + 1};
    const char *first = NULL, *second = NULL, *text = NULL;
    RL_TRY(print_place(f->arena, low, &first));
    RL_TRY(print_place(f->arena, high, &second));
    RL_TRY(rl_print(f->arena, &text, "[%s, %s]", first, second));
    RL_TRY(define(f, "bounds", text));
    RL_TRY(print_place(f->arena, rl_between(low, high, 0.5), &first));
    RL_TRY(rl_print(f->arena, &text, "[%s]", first));
    return define(f, "center", text);
}

/* MapLibre wants every font spelled out in the style. */
static rl_status define_fonts(filler *f, const rl_glyphs *glyphs) {
    const char *first = glyphs->stacks.items[0].name, *cases = "", *text = NULL;
    for (size_t i = 1; i < glyphs->stacks.count; i++) {
        const char *name = glyphs->stacks.items[i].name;
        RL_TRY(
            rl_print(f->arena, &cases, "%s\"%s\", [\"literal\", [\"%s\"]], ", cases, name, name));
    }
    RL_TRY(*cases ? rl_print(f->arena, &text,
                             "[\"match\", [\"get\", \"font_stack\"], %s[\"literal\", [\"%s\"]]]",
                             cases, first)
                  : rl_print(f->arena, &text, "[\"%s\"]", first));
    return define(f, "fonts", text);
}

/* A piece of a leader shows from its share of the way to the next zoom. */
static rl_status define_opacity(filler *f, rl_zooms zooms, int step) {
    const char *text = "[\"step\", [\"zoom\"], 0";
    for (int zoom = zooms.first; zoom <= zooms.last; zoom++) {
        double from = zoom + round(100 * step / (RL_LEADER_STEPS + 1.0)) / 100;
        RL_TRY(rl_print(f->arena, &text, "%s, %s, 1", text, rl_format_number(from).text));
        if (zoom < zooms.last)
            RL_TRY(rl_print(f->arena, &text, "%s, %d, 0", text, zoom + 1));
    }
    RL_TRY(rl_print(f->arena, &text, "%s]", text));
    return define(f, "step_opacity", step == 0 ? "1" : text);
}

/* The layout ends each text with as many spaces as its zoom, which are not drawn. MapLibre would
 * else take a steady label for one symbol, and on zooming out go on showing that of the finer tile,
 * whose line is by then too short to be drawn on. */
static rl_status define_parts(filler *f, rl_zooms zooms, bool has_leaders) {
    rl_bytes layout = {0}, leaders = {0};
    RL_TRY(fill(f, TEXT_LAYOUT_TEMPLATE, &layout));
    RL_TRY(define(f, "text_layout", layout.items));
    for (int step = 0; has_leaders && step <= RL_LEADER_STEPS; step++) {
        RL_TRY(define_number(f, "step", step));
        RL_TRY(define_opacity(f, zooms, step));
        RL_TRY(fill(f, LEADER_TEMPLATE, &leaders));
    }
    return define(f, "leaders", has_leaders ? leaders.items : "");
}

static rl_status make_style(rl_run *run, const rl_tileset *tileset, const rl_glyphs *glyphs,
                            rl_bytes *style) {
    filler f = {.arena = &run->arena, .has_roads = tileset->is_folder};
    rl_zooms zooms = rl_zooms_of(run->options);
    const char *tiles = NULL;
    RL_TRY(rl_print(f.arena, &tiles, "./{z}/{x}/{y}.%s", tileset->extension));
    RL_TRY(define_text(&f, "tiles", tiles));
    RL_TRY(define_text(&f, "label_layer", run->layer_names[RL_LABEL_LAYER]));
    RL_TRY(define_text(&f, "leader_layer", run->layer_names[RL_LEADER_LAYER]));
    RL_TRY(define_text(&f, "kind", tileset->kind_field));
    RL_TRY(define_text(&f, "zoom", tileset->zoom_field));
    RL_TRY(define_number(&f, "first_zoom", zooms.first));
    RL_TRY(define_number(&f, "last_zoom", zooms.last));
    RL_TRY(define_number(&f, "last_road_zoom", rl_tiles_road_zooms(run->options).last));
    RL_TRY(define_number(&f, "row_pitch", RL_ROW_PITCH));
    RL_TRY(define_places(&f, tileset->bounds));
    RL_TRY(define_fonts(&f, glyphs));
    RL_TRY(define_parts(&f, zooms, rl_kinds_have(run->kinds, RL_LEADER_LAYER)));
    RL_TRY(fill(&f, STYLE_TEMPLATE, style));
    return rl_append(f.arena, style, "\n", 1);
}

rl_status rl_map_style_stage(rl_run *run, const rl_tileset *tileset, const rl_glyphs *glyphs,
                             const char *folder) {
    rl_bytes style = {0};
    const char *path = NULL;
    RL_TRY(make_style(run, tileset, glyphs, &style));
    RL_TRY(rl_print(&run->arena, &path, "%s/style.json", folder));
    RL_TRY(rl_files_stage(run, path, style.items, style.count));
    RL_TRY(rl_sprite_stage(run, folder));
    if (!tileset->is_folder)
        return RL_OK;
    RL_TRY(rl_print(&run->arena, &path, "%s/index.html", folder));
    return rl_files_stage(run, path, PAGE_TEMPLATE, sizeof PAGE_TEMPLATE - 1);
}

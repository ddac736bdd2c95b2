/* Only the common name counts: not one in another language, an official one, or that of one side.
 */
#include "core/placement/map/stretches.h"

#include <string.h>

#include "core/names/nested.h"

enum {
    MOST_RULES = 1000
};

static rl_span member(rl_span object, const char *key) {
    return rl_member(object, rl_span_of(key));
}

static rl_status read_text(rl_arena *arena, rl_span value, const char **text) {
    rl_bytes bytes = {0};
    RL_TRY(rl_nested_append(arena, &bytes, value, (rl_span){"", 0}, false));
    *text = bytes.items;
    return RL_OK;
}

/* The whole line unless the value is a list of two numbers. */
static rl_interval read_shares(rl_span between) {
    rl_members members = rl_members_of(between);
    rl_span key, from, to;
    rl_interval shares;
    if (rl_members_next(&members, &key, &from) && rl_span_number(from, &shares.from) &&
        rl_members_next(&members, &key, &to) && rl_span_number(to, &shares.to))
        return (rl_interval){rl_clamp(shares.from, 0, 1), rl_clamp(shares.to, 0, 1)};
    return (rl_interval){0, 1};
}

static rl_status read_rules(rl_arena *arena, rl_span names, rl_stretches *rules) {
    rl_members members = rl_members_of(member(names, "rules"));
    for (rl_span key, rule; rules->count < MOST_RULES && rl_members_next(&members, &key, &rule);) {
        const char *variant = NULL;
        rl_stretch stretch = {read_shares(member(rule, "between")), NULL};
        RL_TRY(read_text(arena, member(rule, "variant"), &variant));
        RL_TRY(read_text(arena, member(rule, "value"), &stretch.name));
        if ((!*variant || strcmp(variant, "common") == 0) && *stretch.name &&
            member(rule, "language").length == 0 && member(rule, "side").length == 0 &&
            stretch.shares.from < stretch.shares.to)
            RL_TRY(RL_PUSH(arena, *rules, stretch));
    }
    return RL_OK;
}

static bool is_whole(rl_interval shares) {
    return shares.from == 0 && shares.to == 1;
}

/* The primary name holds where no rule does, unless the rules confine it to stretches. */
static const char *name_elsewhere(const rl_stretches *rules, const char *primary) {
    const char *name = primary;
    for (size_t i = 0; i < rules->count; i++) {
        if (strcmp(rules->items[i].name, primary) != 0)
            continue;
        if (is_whole(rules->items[i].shares))
            return primary;
        name = "";
    }
    return name;
}

/* The stretch that starts at `from` and ends where any rule starts or ends. */
static rl_stretch stretch_from(const rl_stretches *rules, double from, const char *elsewhere) {
    rl_stretch found = {{from, 1}, elsewhere};
    for (size_t i = rules->count; i-- > 0;) {
        rl_interval shares = rules->items[i].shares;
        if (is_whole(shares) || shares.to <= from)
            continue;
        found.shares.to = rl_min(found.shares.to, shares.from > from ? shares.from : shares.to);
        if (shares.from <= from)
            found.name = rules->items[i].name;
    }
    return found;
}

rl_status rl_stretches_find(rl_arena *arena, rl_span names, rl_stretches *stretches) {
    rl_stretches rules = {0};
    const char *primary = NULL;
    *stretches = rules;
    RL_TRY(read_rules(arena, names, &rules));
    if (rules.count == 0)
        return RL_OK;
    RL_TRY(read_text(arena, member(names, "primary"), &primary));
    const char *elsewhere = name_elsewhere(&rules, primary);
    while (stretches->count == 0 || RL_LAST(*stretches).shares.to < 1) {
        double from = stretches->count > 0 ? RL_LAST(*stretches).shares.to : 0;
        rl_stretch next = stretch_from(&rules, from, elsewhere);
        if (stretches->count > 0 && strcmp(RL_LAST(*stretches).name, next.name) == 0)
            RL_LAST(*stretches).shares.to = next.shares.to;
        else
            RL_TRY(RL_PUSH(arena, *stretches, next));
    }
    return RL_OK;
}

static rl_point point_at(const double *xy, size_t index) {
    return (rl_point){xy[2 * index], xy[2 * index + 1]};
}

/* The point at a share of the length, and the last vertex at or before it. */
static rl_point locate(const double *xy, size_t count, double share, double snap, size_t *vertex) {
    double left = 0;
    for (size_t i = 1; i < count; i++)
        left += rl_distance(point_at(xy, i - 1), point_at(xy, i));
    left *= share;
    for (*vertex = 0; *vertex + 1 < count; ++*vertex) {
        rl_point a = point_at(xy, *vertex);
        rl_point b = point_at(xy, *vertex + 1);
        double length = rl_distance(a, b);
        if (share < 1 && left <= snap)
            return a;
        if (share < 1 && left < length - snap)
            return rl_between(a, b, left / length);
        left -= length;
    }
    return point_at(xy, *vertex);
}

static rl_status put(rl_arena *arena, rl_numbers *xy, rl_point point) {
    RL_TRY(RL_PUSH(arena, *xy, point.x));
    return RL_PUSH(arena, *xy, point.y);
}

rl_status rl_stretch_cut(rl_arena *arena, const double *xy, size_t point_count, rl_interval shares,
                         double snap, rl_numbers *part) {
    size_t first = 0;
    size_t last = 0;
    rl_point end = locate(xy, point_count, shares.to, snap, &last);
    part->count = 0;
    RL_TRY(put(arena, part, locate(xy, point_count, shares.from, snap, &first)));
    for (size_t i = first + 1; i <= last; i++)
        RL_TRY(put(arena, part, point_at(xy, i)));
    return put(arena, part, end);
}

/* Placeholders are compared as names are, and in any letter case. */
#include "core/names/placeholders.h"

#include "core/names/clean.h"

/* What programs write for a missing value, and what people type for a road without a name. */
static const char USUAL[] =
    "<null>,null,(null),[null],\\n,nan,none,<none>,(none),<na>,na,n/a,n.a.,#n/a,nil,undefined,-,--,"
    "---,?,??,???,.,unknown,<unknown>,(unknown),unk,unknown road,unknown street,name unknown,"
    "unnamed,<unnamed>,(unnamed),un-named,unnamed road,unnamed rd,unnamed street,unnamed st,"
    "not named,no name,noname,no_name,(no name),ohne namen,namenlos,unbekannt,unbenannt,sans nom,"
    "voie sans nom,sin nombre,calle sin nombre,s/n,sem nome,rua sem nome,senza nome,naamloos,"
    "bez nazwy,без названия,无名路,無名路";

static rl_status add_list(rl_placeholders *self, rl_span list, rl_error *error) {
    for (rl_span item; rl_span_next(&list, ',', &item);) {
        int32_t number = 0;
        self->key.count = 0;
        RL_TRY(rl_append(self->arena, &self->key, item.text, item.length));
        RL_TRY(rl_name_clean(self->arena, self->key.items, &self->cleaned, error));
        RL_TRY(rl_name_key(self->arena, self->cleaned.items, true, &self->key));
        RL_TRY(rl_table_add(self->arena, &self->keys, self->key.items, self->key.count, &number));
    }
    return RL_OK;
}

rl_status rl_placeholders_load(rl_placeholders *placeholders, const rl_options *options,
                               rl_error *error) {
    RL_TRY(add_list(placeholders, rl_span_of(rl_options_get(options, "ignore-names")), error));
    placeholders->ignored_count = rl_table_count(&placeholders->keys);
    if (rl_options_flag(options, "keep-placeholders"))
        return RL_OK;
    return add_list(placeholders, rl_span_of(USUAL), error);
}

rl_status rl_placeholders_check(rl_placeholders *placeholders, const char *raw, rl_cell_kind *kind,
                                rl_error *error) {
    rl_bytes *cleaned = &placeholders->cleaned;
    rl_bytes *key = &placeholders->key;
    *kind = RL_CELL_BLANK;
    RL_TRY(rl_name_clean(placeholders->arena, raw, cleaned, error));
    if (cleaned->count == 0)
        return RL_OK;
    RL_TRY(rl_name_key(placeholders->arena, cleaned->items, true, key));
    int32_t number = rl_table_find(&placeholders->keys, key->items, key->count);
    *kind = number < 0                             ? RL_CELL_TEXT
            : number < placeholders->ignored_count ? RL_CELL_IGNORED
                                                   : RL_CELL_PLACEHOLDER;
    return RL_OK;
}

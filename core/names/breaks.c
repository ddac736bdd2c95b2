/* Looks at each boundary between two characters, and prices a break there. */
#include "core/names/breaks.h"

#include <string.h>
#include <utf8proc.h>

#include "core/base/values.h"
#include "core/names/characters.h"

#define NO_BREAK (-1.0)
#define BETWEEN_LANGUAGES 0.0
#define AT_PUNCTUATION 0.5
#define BETWEEN_WORDS 1.0
#define AFTER_HYPHEN 1.5
#define INSIDE_WORD 3.0

/* Added to the above. */
#define SHORT_LAST_WORD 0.5
#define WORDS_BELONG_TOGETHER 2.0
#define INSIDE_BRACKETS 2.0

enum {
    SHORTEST_STEM = 3,        /* letters before a compound's ending */
    SHORTEST_FOREIGN_WORD = 3 /* letters; fewer in another script are a number or an initial */
};

/* Words that belong to the word after them. */
static const char PARTICLES[] =
    "a,à,af,ai,al,alla,alle,am,an,au,auf,aux,av,bei,da,dal,dalla,das,de,degli,dei,del,della,delle,"
    "dello,dem,den,der,des,di,do,dom,don,dos,dr,du,e,el,en,et,ft,het,i,il,im,in,la,las,le,les,lo,"
    "los,mt,of,san,sankt,santa,santo,são,saint,sainte,sint,st,ste,sur,ten,ter,the,van,vom,von,y,z,"
    "zu,zum,zur,и,на,им,ابن,أبو,ابو,بن,عبد";

/* Street types that end a compound. Only ASCII letters match in either case. */
static const char COMPOUND_ENDINGS[] =
    "straße,strasse,str.,platz,gasse,allee,brücke,brÜcke,chaussee,promenade,damm,graben,ring,ufer,"
    "weg,straat,laan,plein,gracht,kade,singel,steeg,dijk,dreef,katu,kuja,polku,aukio,"
    "ranta,rinne,puisto,väylä,vÄylÄ,esplanadi,gatan,vägen,vÄgen,gränd,grÄnd,torget,stigen,backen,"
    "gade,stræde,veien,vegen";

/* The characters that end a street's type or a part of an address. */
static const char EAST_ASIAN_TYPES[] = "路街道段巷弄衖橋桥線线筋坂町目通り로길";
static const char NEVER_FIRST[] = "々ーぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ・、。，．号號";

/* Thai has no spaces between words, and only these are known to be whole ones. */
static const char *const THAI_TYPES[] = {"ถนน", "ซอย", "ตรอก", "สะพาน", "ทางหลวง"};

typedef struct spelled {
    const char *text;
    const rl_character *characters;
    size_t count;
} spelled;

/* The characters from `first` up to, but without, `end`. */
typedef struct word {
    size_t first, end;
} word;

/* 0 outside the text, which includes the place before the first. */
static int32_t code_at(const spelled *s, size_t place) {
    return place < s->count ? s->characters[place].code : 0;
}

static bool is_category(int32_t code, utf8proc_category_t category) {
    return utf8proc_category(code) == category;
}

static bool is_digit(int32_t code) {
    return is_category(code, UTF8PROC_CATEGORY_ND);
}

static bool is_among(int32_t code, const char *set) {
    char encoded[5] = "";
    utf8proc_encode_char(code, (uint8_t *)encoded);
    return code != 0 && strstr(set, encoded);
}

static word word_around(const spelled *s, size_t place) {
    word found = {place, place};
    while (found.first > 0 && code_at(s, found.first - 1) != ' ')
        found.first--;
    while (found.end < s->count && code_at(s, found.end) != ' ')
        found.end++;
    return found;
}

static rl_span span_of(const spelled *s, word w) {
    size_t start = s->characters[w.first].start;
    return (rl_span){s->text + start, s->characters[w.end - 1].end - start};
}

/* The script of the letters nearest to `place`, looking by `step` past digits and punctuation.
 * None if they are too few to be a word. */
static rl_script script_from(const spelled *s, size_t place, int step) {
    while (place < s->count && rl_script_of(code_at(s, place)) == RL_SCRIPT_NONE)
        place += (size_t)step;
    rl_script script = rl_script_of(code_at(s, place));
    size_t letters = 0;
    for (; place < s->count; place += (size_t)step) {
        rl_script own = rl_script_of(code_at(s, place));
        if (own != script && own != RL_SCRIPT_NONE)
            break;
        letters += own == script;
    }
    return letters + (script == RL_SCRIPT_EAST_ASIAN) >= SHORTEST_FOREIGN_WORD ? script
                                                                               : RL_SCRIPT_NONE;
}

/* Whether the letter at `next` starts a name in another script than the one before it. */
static bool changes_script(const spelled *s, size_t next) {
    if (rl_script_of(code_at(s, next)) == RL_SCRIPT_NONE)
        return false;
    rl_script before = script_from(s, next - 1, -1);
    rl_script after = script_from(s, next, 1);
    return before != after && before != RL_SCRIPT_NONE && after != RL_SCRIPT_NONE;
}

static bool is_number(const spelled *s, word w) {
    rl_span text = span_of(s, w);
    size_t digits = 0;
    for (size_t i = w.first; i < w.end; i++)
        digits += is_digit(code_at(s, i));
    return strspn(text.text, "IVX") >= text.length || (digits > 0 && w.end - w.first <= digits + 1);
}

/* A particle, an initial, a short abbreviation, or a number that opens the name. */
static bool leans_on_next(const spelled *s, word w) {
    size_t length = w.end - w.first;
    if (rl_script_of(code_at(s, w.end - 1)) == RL_SCRIPT_EAST_ASIAN)
        return false;
    if (is_number(s, w))
        return w.first == 0 || code_at(s, w.end - 1) == '.';
    return length == 1 || (length <= 2 && w.first == 0) ||
           (length <= 3 && code_at(s, w.end - 1) == '.') ||
           rl_span_index(span_of(s, w), PARTICLES) >= 0;
}

static double penalty_at_space(const spelled *s, size_t space) {
    word before = word_around(s, space - 1);
    word after = word_around(s, space + 1);
    if (is_category(code_at(s, space - 1), UTF8PROC_CATEGORY_PS) ||
        is_category(code_at(s, space + 1), UTF8PROC_CATEGORY_PE))
        return NO_BREAK;
    if (is_among(code_at(s, space - 1), ",:)") || code_at(s, space + 1) == '(')
        return AT_PUNCTUATION;
    if (is_number(s, after))
        return BETWEEN_WORDS + WORDS_BELONG_TOGETHER / (after.end == s->count ? 1 : 2);
    if (changes_script(s, space + 1))
        return BETWEEN_LANGUAGES;
    bool is_short_and_last = after.end == s->count && after.end - after.first <= 2;
    return BETWEEN_WORDS + (leans_on_next(s, before) ? WORDS_BELONG_TOGETHER : 0) +
           (is_short_and_last ? SHORT_LAST_WORD : 0);
}

static double penalty_in_east_asian(const spelled *s, size_t next) {
    int32_t before = code_at(s, next - 1);
    int32_t after = code_at(s, next);
    if (is_digit(before) || is_among(before, "第之") || is_among(after, NEVER_FIRST) ||
        is_among(after, "之り") || next < 2 || next + 2 > s->count)
        return NO_BREAK;
    if (is_among(after, EAST_ASIAN_TYPES))
        return INSIDE_WORD + WORDS_BELONG_TOGETHER;
    return is_among(before, EAST_ASIAN_TYPES) || is_digit(after) ? BETWEEN_WORDS : INSIDE_WORD;
}

static double penalty_in_thai(const spelled *s, size_t next) {
    const char *rest = s->text + s->characters[next].start;
    word whole = word_around(s, next);
    rl_span front = span_of(s, (word){whole.first, next});
    for (size_t i = 0; i < RL_COUNT_OF(THAI_TYPES); i++) {
        if (rl_span_is(front, THAI_TYPES[i]) && whole.end - next > 1)
            return AFTER_HYPHEN;
        if (strncmp(rest, THAI_TYPES[i], strlen(THAI_TYPES[i])) == 0 && next - whole.first > 2)
            return AFTER_HYPHEN;
    }
    return NO_BREAK;
}

static double penalty_after_hyphen(const spelled *s, size_t next) {
    word part = {word_around(s, next).first, next - 1};
    for (size_t i = part.first; i < part.end; i++)
        if (code_at(s, i) == '-')
            part.first = i + 1;
    if (part.first == part.end || is_digit(code_at(s, next)) || is_digit(code_at(s, next - 2)))
        return NO_BREAK;
    return AFTER_HYPHEN + (leans_on_next(s, part) ? WORDS_BELONG_TOGETHER : 0);
}

static bool starts_compound_ending(const spelled *s, size_t next) {
    word whole = word_around(s, next);
    for (size_t i = 1; i <= SHORTEST_STEM; i++)
        if (rl_script_of(code_at(s, next - i)) != RL_SCRIPT_LATIN)
            return false;
    rl_span ending = span_of(s, (word){next, whole.end});
    /* Flowering Lane and Brigade Road are no compounds. */
    bool is_ambiguous = rl_span_index(ending, "ring,gade") >= 0;
    return rl_span_index(ending, COMPOUND_ENDINGS) >= 0 &&
           (!is_ambiguous || (whole.first == 0 && whole.end == s->count));
}

/* For a break between two characters of which neither is a space. */
static double penalty_in_word(const spelled *s, size_t next, bool *hyphen) {
    int32_t before = code_at(s, next - 1);
    int32_t after = code_at(s, next);
    rl_script from = rl_script_of(before);
    rl_script to = rl_script_of(after);
    if (from == RL_SCRIPT_EAST_ASIAN && is_category(after, UTF8PROC_CATEGORY_PS))
        return AT_PUNCTUATION;
    if (to == RL_SCRIPT_NONE && !is_digit(after))
        return NO_BREAK;
    if (changes_script(s, next))
        return BETWEEN_LANGUAGES;
    if (is_among(before, "-/–・"))
        return penalty_after_hyphen(s, next);
    if (from == RL_SCRIPT_EAST_ASIAN && (to == from || is_digit(after)))
        return penalty_in_east_asian(s, next);
    if (from == RL_SCRIPT_THAI && to == from)
        return penalty_in_thai(s, next);
    *hyphen = starts_compound_ending(s, next);
    return *hyphen ? INSIDE_WORD : NO_BREAK;
}

/* The break after the character before `place`, and how many characters it drops. */
static size_t break_at(const spelled *s, size_t place, rl_break *found) {
    size_t dropped = 0;
    *found = (rl_break){.penalty = NO_BREAK};
    if (code_at(s, place) != ' ') {
        found->penalty = penalty_in_word(s, place, &found->hyphen);
    } else if (is_among(code_at(s, place + 1), "/-–—|") && code_at(s, place + 2) == ' ' &&
               place + 3 < s->count) {
        found->penalty = BETWEEN_LANGUAGES;
        dropped = 3;
    } else if (place + 1 < s->count && code_at(s, place + 1) != ' ') {
        found->penalty = penalty_at_space(s, place);
        dropped = 1;
    }
    found->end_of_row = s->characters[place].start;
    found->start_of_next = s->characters[place + dropped].start;
    return dropped;
}

rl_status rl_name_breaks(rl_arena *arena, const char *text, rl_breaks *breaks) {
    rl_characters characters;
    *breaks = (rl_breaks){0};
    RL_TRY(rl_name_characters(arena, text, &characters));
    spelled s = {text, characters.list.items, characters.list.count};
    int depth = 0;
    for (size_t place = 1; place < s.count; place++) {
        int32_t before = code_at(&s, place - 1);
        depth += is_category(before, UTF8PROC_CATEGORY_PS);
        depth -= is_category(before, UTF8PROC_CATEGORY_PE) && depth > 0;
        if (before == ' ')
            continue;
        rl_break found;
        place += break_at(&s, place, &found);
        if (found.penalty < 0)
            continue;
        found.penalty += depth > 0 ? INSIDE_BRACKETS : 0;
        RL_TRY(RL_PUSH(arena, *breaks, found));
    }
    rl_arena_release(arena, characters.list.items);
    return RL_OK;
}

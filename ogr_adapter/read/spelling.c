/* A wrong code page puts symbols in words, capitals in their middle, two scripts in one word, or
 * letters together that no one language has. Street names are too short and too unlike prose for
 * letter frequencies alone to tell. */
#include "ogr_adapter/read/spelling.h"

#include <stdbool.h>
#include <string.h>
#include <utf8proc.h>

#include "core/base/array.h"

/* The letters beyond ASCII of a language, or of languages that share a map. */
static const char *const ALPHABETS[] = {
    "àâæçéèêëîïôœùûüÿäöß", /* French, Dutch, German */
    "àèéìíòóùäöüß",        /* Italian, with South Tyrol */
    "áàçéèíïñóòúü",        /* Spanish, Catalan */
    "áàâãçéêíóôúü",        /* Portuguese */
    "åäöæøéü",             /* Scandinavian, Finnish */
    "áðéíóúýþæöø",         /* Icelandic, Faroese */
    "äöõüšž",              /* Estonian */
    "áčďéěíňóřšťúůýžöü",   /* Czech */
    "áäčďéíĺľňóôŕšťúýž",   /* Slovak */
    "ąćęłńóśźż",           /* Polish */
    "áéíóöőúüű",           /* Hungarian */
    "čćđšž",               /* Croatian, Slovene */
    "ăâîşţșț",             /* Romanian */
    "çğıöşüâîû",           /* Turkish */
    "ąčęėįšųūž",           /* Lithuanian */
    "āčēģīķļņšūž",         /* Latvian */
};

static const char USUAL_SYMBOLS[] = "\u00A0\u00AD\u200E\u200F«»°ºª·´–—‘’“”„№";

enum {
    PAST_LATIN = 0x250,
    SYMBOL_FAULTS = 3
};

/* Portuguese has õ only before e, where it goes uncounted. Elsewhere it is a misread ő. */
enum {
    O_TILDE = 0xF5
};

typedef enum script {
    NOT_A_LETTER,
    LATIN,
    GREEK,
    CYRILLIC,
    OTHER_SCRIPT
} script;

typedef struct tally {
    size_t faults;
    size_t accented[PAST_LATIN]; /* by lower-case letter */
    size_t capitals, lower_case; /* of scripts other than Latin */
} tally;

/* Moves past one character, and gives 0 at the end. */
static utf8proc_int32_t next_character(const char **text) {
    utf8proc_int32_t character = 0;
    utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)*text, -1, &character);
    if (length <= 0 || character == 0)
        return 0;
    *text += length;
    return character;
}

static bool is_among(utf8proc_int32_t character, const char *set) {
    for (utf8proc_int32_t other; (other = next_character(&set)) != 0;)
        if (other == character)
            return true;
    return false;
}

static script script_of(utf8proc_int32_t character) {
    utf8proc_category_t category = utf8proc_category(character);
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_MC ||
        (character > 0x7F && character < 0xC0) || (character >= PAST_LATIN && character < 0x300))
        return NOT_A_LETTER;
    if (character < 0x370)
        return LATIN;
    return character < 0x400 ? GREEK : character < 0x530 ? CYRILLIC : OTHER_SCRIPT;
}

static void count_character(tally *counts, utf8proc_int32_t before, utf8proc_int32_t character) {
    if (before < 0x80 && character < 0x80)
        return;
    script own = script_of(character);
    if (own == NOT_A_LETTER) {
        /* Hebrew, Arabic, Thai and the East Asian scripts have punctuation of their own. */
        bool is_native = (character >= 0x590 && character < 0xE80) ||
                         (character >= 0x3000 && character < 0x3100) ||
                         (character >= 0xFF00 && character < 0xFF60);
        if (character >= 0x80 && !is_native && !is_among(character, USUAL_SYMBOLS))
            counts->faults += SYMBOL_FAULTS;
        return;
    }
    utf8proc_category_t category = utf8proc_category(character);
    script previous = script_of(before);
    if ((previous != NOT_A_LETTER && previous != own) || is_among(before, "ºª"))
        counts->faults++;
    if (category == UTF8PROC_CATEGORY_LU && utf8proc_category(before) == UTF8PROC_CATEGORY_LL &&
        before != 0xDF) /* ß has no capital in these code pages */
        counts->faults++;
    utf8proc_int32_t lower = utf8proc_tolower(character);
    if (own == LATIN && lower >= 0x80 && lower < PAST_LATIN)
        counts->accented[lower]++;
    if (utf8proc_tolower(before) == O_TILDE && lower == 'e')
        counts->accented[O_TILDE]--;
    if (own != LATIN) {
        counts->capitals += category == UTF8PROC_CATEGORY_LU;
        counts->lower_case += category == UTF8PROC_CATEGORY_LL;
    }
}

/* How many accented letters the best-fitting alphabet lacks. */
static size_t foreign_letters(const tally *counts) {
    size_t all = 0;
    for (size_t letter = 0; letter < PAST_LATIN; letter++)
        all += counts->accented[letter];
    size_t most = 0;
    for (size_t i = 0; i < RL_COUNT_OF(ALPHABETS); i++) {
        size_t known = 0;
        const char *rest = ALPHABETS[i];
        for (utf8proc_int32_t letter; (letter = next_character(&rest)) != 0;)
            known += counts->accented[letter];
        most = known > most ? known : most;
    }
    return all - most;
}

rl_spelling rl_spelling_judge(const char *text) {
    tally counts = {0};
    utf8proc_int32_t before = ' ';
    for (utf8proc_int32_t character; (character = next_character(&text)) != 0; before = character)
        count_character(&counts, before, character);
    /* KOI8 and Windows have their cases swapped, and names in capitals are the likelier. */
    size_t no_capitals = counts.capitals <= counts.lower_case / 100 ? counts.lower_case / 16 : 0;
    return (rl_spelling){counts.faults + no_capitals, foreign_letters(&counts)};
}

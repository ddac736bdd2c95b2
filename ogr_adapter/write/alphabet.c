/* Holds the names against ICU's list of each language's letters. */
#include "ogr_adapter/write/alphabet.h"

#include <unicode/uchar.h>
#include <unicode/ulocdata.h>
#include <unicode/ustring.h>

#include "core/base/array.h"

/* A few foreign names must not change the order of all the others. */
#define LEAST_SHARE_OF_NAMES 0.1

enum {
    MOST_UNITS = 256 /* of a name in UTF-16; a longer one is passed over */
};

/* The first wins a tie, so those that sort in the common order lead. */
static const char *const LANGUAGES[] = {"fr", "de", "pt", "ru", "es", "sv", "da",
                                        "hu", "cs", "sk", "pl", "ro", "sl", "hr",
                                        "lt", "lv", "et", "is", "tr", "uk", "vi"};

static size_t letters_in(const char *name, const USet *alphabet) {
    UChar units[MOST_UNITS];
    int32_t length = 0;
    UErrorCode outcome = U_ZERO_ERROR;
    u_strFromUTF8(units, MOST_UNITS, &length, name, -1, &outcome);
    size_t found = 0;
    for (int32_t i = 0; U_SUCCESS(outcome) && i < length; i++)
        found += units[i] > 0x7F && uset_contains(alphabet, u_tolower(units[i]));
    return found;
}

/* How many of the names' letters beyond ASCII the language has, or 0 if too few names have one. */
static size_t score_of(const char *language, const char *const *names, size_t count) {
    UErrorCode outcome = U_ZERO_ERROR;
    ULocaleData *data = ulocdata_open(language, &outcome);
    USet *alphabet = ulocdata_getExemplarSet(data, NULL, 0, ULOCDATA_ES_STANDARD, &outcome);
    size_t letters = 0;
    size_t names_with_one = 0;
    for (size_t i = 0; alphabet && i < count; i++) {
        size_t found = letters_in(names[i], alphabet);
        letters += found;
        names_with_one += found > 0;
    }
    if (alphabet)
        uset_close(alphabet);
    ulocdata_close(data);
    return (double)names_with_one >= LEAST_SHARE_OF_NAMES * (double)count ? letters : 0;
}

const char *rl_alphabet_language(const char *const *names, size_t count) {
    const char *best = "";
    size_t best_score = 0;
    for (size_t i = 0; i < RL_COUNT_OF(LANGUAGES); i++) {
        size_t score = score_of(LANGUAGES[i], names, count);
        if (score > best_score) {
            best = LANGUAGES[i];
            best_score = score;
        }
    }
    return best;
}

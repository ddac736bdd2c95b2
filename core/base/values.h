/* Reads numbers, flags and lists from text, the same in every locale. */
#ifndef RL_BASE_VALUES_H
#define RL_BASE_VALUES_H

#include <stdbool.h>
#include <stddef.h>

/* A piece of a longer text, without a terminator. */
typedef struct rl_span {
    const char *text;
    size_t length;
} rl_span;

/* All of `text` but the spaces around it. NULL counts as empty. */
rl_span rl_span_of(const char *text);

/* Equal, apart from ASCII letter case and - against _. */
bool rl_spans_alike(rl_span a, rl_span b);
bool rl_span_is(rl_span span, const char *word);

/* Takes the next item, without the spaces around it, off the front of `list`. False at the end. */
bool rl_span_next(rl_span *list, char separator, rl_span *item);

/* The place of `word` in a list with commas between, or -1. */
int rl_span_index(rl_span word, const char *list);

/* False unless the whole span is a finite decimal number. */
bool rl_span_number(rl_span span, double *number);

/* False unless the span is yes, true, on, 1 or one of their opposites. */
bool rl_span_flag(rl_span span, bool *flag);

/* Splits "key=number". False if it is not of that form. */
bool rl_span_entry(rl_span span, rl_span *key, double *number);

typedef struct rl_number_text {
    char text[40];
} rl_number_text;

/* Up to 15 significant digits, with a decimal point: rl_format_number(x).text. */
rl_number_text rl_format_number(double number);

#endif

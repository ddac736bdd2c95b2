/* Parses option and attribute values. The C library's own conversions follow the host program's
 * locale, so they never get to see a decimal point here. */
#include "core/base/values.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static rl_span trimmed(const char *text, size_t length) {
    for (; length > 0 && is_space(*text); length--)
        text++;
    while (length > 0 && is_space(text[length - 1]))
        length--;
    return (rl_span){text, length};
}

rl_span rl_span_of(const char *text) {
    return text ? trimmed(text, strlen(text)) : (rl_span){"", 0};
}

static int folded(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c == '_' ? '-' : c;
}

bool rl_spans_alike(rl_span a, rl_span b) {
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (folded(a.text[i]) != folded(b.text[i]))
            return false;
    return true;
}

bool rl_span_is(rl_span span, const char *word) {
    return rl_spans_alike(span, (rl_span){word, strlen(word)});
}

bool rl_span_next(rl_span *list, char separator, rl_span *item) {
    if (list->length == 0)
        return false;
    const char *end = memchr(list->text, separator, list->length);
    size_t length = end ? (size_t)(end - list->text) : list->length;
    *item = trimmed(list->text, length);
    size_t taken = end ? length + 1 : length;
    *list = (rl_span){list->text + taken, list->length - taken};
    return true;
}

int rl_span_index(rl_span word, const char *list) {
    rl_span rest = rl_span_of(list);
    rl_span item;
    for (int index = 0; rl_span_next(&rest, ',', &item); index++)
        if (rl_spans_alike(word, item))
            return index;
    return -1;
}

bool rl_span_number(rl_span span, double *number) {
    char text[96];
    if (span.length >= 64)
        return false;
    /* 12.5e3 is handed to strtod as 125e2. */
    size_t at = 0;
    size_t length = 0;
    long exponent = 0;
    bool past_point = false;
    for (; at < span.length && folded(span.text[at]) != 'e'; at++) {
        char c = span.text[at];
        if (c == '.' && !past_point) {
            past_point = true;
            continue;
        }
        if (!is_digit(c) && !(at == 0 && (c == '-' || c == '+')))
            return false;
        text[length++] = c;
        exponent -= past_point;
    }
    if (length == 0 || !is_digit(text[length - 1]))
        return false;
    if (at < span.length) {
        char *start = text + length;
        char *end = NULL;
        (void)snprintf(start, sizeof text - length, "%.*s", (int)(span.length - at - 1),
                       span.text + at + 1);
        long given = strtol(start, &end, 10);
        if (end == start || *end != '\0' || given > 9999 || given < -9999)
            return false;
        exponent += given;
    }
    (void)snprintf(text + length, sizeof text - length, "e%ld", exponent);
    *number = strtod(text, NULL);
    return isfinite(*number);
}

bool rl_span_flag(rl_span span, bool *flag) {
    *flag = rl_span_index(span, "yes,true,on,1") >= 0;
    return *flag || rl_span_index(span, "no,false,off,0") >= 0;
}

bool rl_span_entry(rl_span span, rl_span *key, double *number) {
    return rl_span_next(&span, '=', key) && key->length > 0 &&
           rl_span_number(trimmed(span.text, span.length), number);
}

rl_number_text rl_format_number(double number) {
    rl_number_text local;
    rl_number_text result = {""};
    (void)snprintf(local.text, sizeof local.text, "%.15g", number);
    size_t length = 0;
    for (const char *c = local.text; *c; c++) {
        if (is_digit(*c) || *c == '-' || *c == '+' || (*c >= 'a' && *c <= 'z'))
            result.text[length++] = *c;
        else if (length > 0 && result.text[length - 1] != '.')
            result.text[length++] = '.'; /* the locale's may be several bytes */
    }
    return result;
}

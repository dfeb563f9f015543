/* A stretch of a file's text, and the numbers that it may spell. */
#pragma once

#include "acd/io/read.h"

#include <string.h>

typedef struct {
    const char *start;
    size_t length;
} acd_span;

/* For "%.*s" in a message: at most the first few words. */
#define ACD_SHOWN(span) acd_span_shown_length(span), (span).start
int acd_span_shown_length(acd_span span);

static inline acd_span acd_span_of(const char *text) {
    return (acd_span){text, strlen(text)};
}

static inline bool acd_span_equal(acd_span a, acd_span b) {
    return a.length == b.length && (a.length == 0 || *a.start == *b.start) &&
           memcmp(a.start, b.start, a.length) == 0;
}

static inline char *acd_span_copy(acd_span span) {
    return g_strndup(span.start, span.length);
}

/* Without spaces, tabs, line ends and no-break spaces at either end. */
acd_span acd_span_trimmed(acd_span span);
/* Whether it is one of the space-separated `words`, ignoring ASCII case. */
bool acd_span_among(acd_span span, const char *words);

/* With composed accents and plain spaces, as a new string; NULL if it has them already. */
char *acd_span_plain_form(acd_span span);
/* Equal as text, whatever the ASCII case, or as numbers: 2020 matches 2020.0. */
bool acd_span_matches(acd_span a, acd_span b);
/* The line at `*at` without blanks around it; moves past its end. */
acd_span acd_next_line(const char **at);
/* Cuts the first blank-separated word off `line`; it is empty when there is none. */
acd_span acd_next_word(acd_span *line);

/* Digits only; values past 10^18 count as 10^18. */
bool acd_span_to_count(acd_span span, uint64_t *count);
/* A finite number. Under POINT or COMMA the other mark, a space or an apostrophe may group
 * thousands; AUTO tries POINT, then COMMA. */
bool acd_span_to_real(acd_span span, acd_decimal decimal, double *value);
bool acd_span_is_number(acd_span span);
/* A whole number written as a real: 7.0 or 7.0e+00. */
bool acd_span_to_whole_real(acd_span span, double *value);
/* The decimal mark that a number proves, else AUTO: 1,5 and 1.234,5 prove it, 1,234 does not. */
acd_decimal acd_span_decimal_mark(acd_span span);

/* Empty, or a way of writing "no value", such as NA. */
bool acd_span_is_missing(acd_span span);
/* The few of those that R, pandas, Excel and SQL write, spelt exactly so: Nan is a name. */
bool acd_span_is_na(acd_span span);
/* It starts as 2024-05-01 or 1/5/2024 does. */
bool acd_span_is_date(acd_span span);

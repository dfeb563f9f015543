/* Users' text on its way to a terminal, and words on their way in. Results end in free(). */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Valid UTF-8 with no control or direction-changing character: those are spelt out, as \x1b.
 * With `ascii`, this program's own signs become words (μ is mu) and other letters lose accents. */
char *acd_text_printable(const char *text, bool ascii);

/* Columns that printable text takes. */
size_t acd_text_width(const char *text);
/* Bytes of the longest start of printable text that fits in `columns`. */
size_t acd_text_fitting(const char *text, size_t columns);

/* The words, which end with NULL, with `between` between them. */
char *acd_text_join(const char *const *words, const char *between);

/* True when the locale's encoding is UTF-8. */
bool acd_text_locale_is_utf8(void);

/* Finds the candidate that a mistyped word most likely meant, for "did you mean". */
typedef struct {
    const char *typed;
    const char *best; /* NULL while none is close */
    size_t distance;
} acd_suggestion;
void acd_suggestion_offer(acd_suggestion *suggestion, const char *candidate);

/* Formatted numbers, returned by value to be used in place: acd_count_text(19022).text. */
typedef struct {
    char text[48];
} acd_short_text;
acd_short_text acd_count_text(size_t count); /* 19,022 */
acd_short_text acd_bytes_text(double bytes); /* 1.5 GB */
acd_short_text acd_real_text(double value);  /* 0.1: the fewest digits that read back */
/* "1 edge", "1,200 edges"; `noun` takes a plain s. */
acd_short_text acd_counted(size_t count, const char *noun);

/* The whole of `text` as a finite number with a decimal point, under any locale. */
bool acd_text_to_real(const char *text, double *value);

/* As every table, panel and figure shows one: "0.482", or "3e-22" where that would be 0.000. */
acd_short_text acd_probability_text(double probability);

/* NULL, nothing, or what R, pandas and SQL write for a value that is not there. */
bool acd_is_missing_value(const char *text);

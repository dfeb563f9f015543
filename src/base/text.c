#include "acd/base/text.h"

#include <glib.h>
#include <langinfo.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static const struct {
    gunichar sign;
    const char *words;
} ascii_spellings[] = {{U'μ', "mu"},  {U'π', "pi"}, {U'ρ', "rho"}, {U'×', "x"},  {U'·', "-"},
                       {U'→', "->"},  {U'←', "<-"}, {U'↔', "<>"},  {U'±', "+-"}, {U'≥', ">="},
                       {U'≤', "<="},  {U'–', "-"},  {U'—', "-"},   {U'−', "-"},  {U'…', "..."},
                       {U'≈', "~"},   {U'²', "^2"}, {U'₀', "0"},   {U'“', "\""}, {U'”', "\""},
                       {U'’', "'"},   {U'⟨', "<"},  {U'⟩', ">"},   {U'↑', "^"},  {U'↓', "v"},
                       {U'∞', "inf"}, {U'≠', "!="}, {U'█', "#"},   {U'│', "|"}};

/* Controls, line separators, and the marks that reorder the text around them. */
static bool acts_on_terminal(gunichar character) {
    return g_unichar_iscntrl(character) || (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

static void append_as_ascii(GString *out, gunichar character) {
    for (size_t i = 0; i < G_N_ELEMENTS(ascii_spellings); i++) {
        if (ascii_spellings[i].sign == character) {
            g_string_append(out, ascii_spellings[i].words);
            return;
        }
    }
    if (!g_unichar_iszerowidth(character)) {
        gunichar base = 0;
        g_unichar_fully_decompose(character, TRUE, &base, 1);
        g_string_append_c(out, (char)(base >= ' ' && base < 0x7f ? base : '?'));
    }
}

char *acd_text_printable(const char *text, bool ascii) {
    GString *out = g_string_sized_new(strlen(text));
    while (*text) {
        const gunichar character = g_utf8_get_char_validated(text, -1);
        if (!g_unichar_validate(character)) {
            g_string_append_printf(out, "\\x%02x", (unsigned char)*text++);
            continue;
        }
        if (acts_on_terminal(character)) {
            g_string_append_printf(out, character < 0x100 ? "\\x%02x" : "\\u%04x", character);
        } else if (ascii && character >= 0x80) {
            append_as_ascii(out, character);
        } else {
            g_string_append_unichar(out, character);
        }
        text += g_unichar_to_utf8(character, NULL);
    }
    return g_string_free(out, FALSE);
}

static size_t width_at(const char *text) {
    const gunichar character = g_utf8_get_char(text);
    if (character < 0x80) {
        return 1;
    }
    if (g_unichar_iszerowidth(character)) {
        return 0;
    }
    return g_unichar_iswide(character) ? 2 : 1;
}

size_t acd_text_width(const char *text) {
    size_t width = 0;
    for (; *text; text = g_utf8_find_next_char(text, NULL)) {
        width += width_at(text);
    }
    return width;
}

size_t acd_text_fitting(const char *text, size_t columns) {
    const char *end = text;
    for (; *end && width_at(end) <= columns; end = g_utf8_find_next_char(end, NULL)) {
        columns -= width_at(end);
    }
    return (size_t)(end - text);
}

char *acd_text_join(const char *const *words, const char *between) {
    GString *joined = g_string_new("");
    for (size_t i = 0; words[i]; i++) {
        g_string_append_printf(joined, "%s%s", i ? between : "", words[i]);
    }
    return g_string_free(joined, FALSE);
}

bool acd_text_locale_is_utf8(void) {
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

enum { LONGEST_COMPARED = 63 };

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t rows[3][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            const bool differs = g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]);
            row[j] = MIN(MIN(above[j], row[j - 1]) + 1, above[j - 1] + differs);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = MIN(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

void acd_suggestion_offer(acd_suggestion *suggestion, const char *candidate) {
    const size_t typed = strlen(suggestion->typed);
    const size_t length = strlen(candidate);
    const size_t allowed = typed <= 4 ? 1 : 2;
    size_t distance = allowed + 1;
    if (MAX(typed, length) <= MIN(MIN(typed, length) + allowed, LONGEST_COMPARED)) {
        distance = edit_distance(suggestion->typed, typed, candidate, length);
    }
    const bool begins = typed >= 3 && g_ascii_strncasecmp(suggestion->typed, candidate, typed) == 0;
    if ((distance <= allowed || begins) && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

acd_short_text acd_count_text(size_t count) {
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%zu", count);
    acd_short_text out = {{0}};
    char *end = out.text;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0) {
            *end++ = ',';
        }
        *end++ = digits[i];
    }
    return out;
}

acd_short_text acd_counted(size_t count, const char *noun) {
    acd_short_text out;
    g_snprintf(out.text, sizeof out.text, "%s %s%s", acd_count_text(count).text, noun,
               count == 1 ? "" : "s");
    return out;
}

acd_short_text acd_real_text(double value) {
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    acd_short_text out;
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(out.text, sizeof out.text, formats[i], value);
        if (g_ascii_strtod(out.text, NULL) == value) {
            break;
        }
    }
    return out;
}

acd_short_text acd_bytes_text(double bytes) {
    static const char *const units[] = {"bytes", "kB", "MB", "GB", "TB", "PB"};
    size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < G_N_ELEMENTS(units); unit++) {
        bytes /= 1000;
    }
    acd_short_text out;
    snprintf(out.text, sizeof out.text, "%.3g %s", bytes, units[unit]);
    return out;
}

bool acd_text_to_real(const char *text, double *value) {
    char *end = NULL;
    const double parsed = g_ascii_strtod(text, &end);
    if (end == text || *end || !isfinite(parsed) || strpbrk(text, "xX")) {
        return false;
    }
    *value = parsed + 0.0; /* -0 is 0 */
    return true;
}

acd_short_text acd_probability_text(double probability) {
    acd_short_text out;
    g_snprintf(out.text, sizeof out.text,
               probability > 1e-99 && probability < 5e-4 ? "%.0e" : "%.3f", probability);
    return out;
}

bool acd_is_missing_value(const char *text) {
    static const char *const spellings[] = {"",     "NA",   "N/A", "NaN", "nan",
                                            "NULL", "null", "?",   NULL};
    return !text || g_strv_contains(spellings, text);
}

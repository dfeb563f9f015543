#include "span.h"

#include "acd/base/text.h"

#include <math.h>

enum { LONGEST_NUMBER = 400, LONGEST_SHOWN = 60 };

int acd_span_shown_length(acd_span span) {
    size_t length = MIN(span.length, LONGEST_SHOWN);
    while (length > 0 && length < span.length && (span.start[length] & 0xc0) == 0x80) {
        length--;
    }
    return (int)length;
}

static bool is_no_break_space(const char *at) {
    return at[0] == '\xc2' && at[1] == '\xa0';
}

acd_span acd_span_trimmed(acd_span span) {
    const char *start = span.start;
    const char *end = start + span.length;
    while (start < end &&
           (g_ascii_isspace(*start) || (end - start > 1 && is_no_break_space(start)))) {
        start += *start == '\xc2' ? 2 : 1;
    }
    while (start < end &&
           (g_ascii_isspace(end[-1]) || (end - start > 1 && is_no_break_space(end - 2)))) {
        end -= end[-1] == '\xa0' ? 2 : 1;
    }
    return (acd_span){start, (size_t)(end - start)};
}

bool acd_span_among(acd_span span, const char *words) {
    while (*words) {
        const char *end = strchrnul(words, ' ');
        if ((size_t)(end - words) == span.length &&
            g_ascii_strncasecmp(words, span.start, span.length) == 0) {
            return true;
        }
        words = end + (*end == ' ');
    }
    return false;
}

char *acd_span_plain_form(acd_span span) {
    size_t ascii = 0;
    while (ascii < span.length && !(span.start[ascii] & 0x80)) {
        ascii++;
    }
    g_autofree char *composed =
        ascii < span.length && g_utf8_validate_len(span.start, span.length, NULL)
            ? g_utf8_normalize(span.start, (gssize)span.length, G_NORMALIZE_NFC)
            : NULL;
    if (!composed) {
        return NULL;
    }
    GString *plain = g_string_new(NULL);
    for (char *at = composed; *at; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        g_string_append_unichar(plain,
                                g_unichar_type(letter) == G_UNICODE_SPACE_SEPARATOR ? ' ' : letter);
    }
    return g_string_free(plain, acd_span_equal(span, acd_span_of(plain->str)));
}

bool acd_span_matches(acd_span a, acd_span b) {
    double values[2];
    return (a.length == b.length && g_ascii_strncasecmp(a.start, b.start, a.length) == 0) ||
           (acd_span_to_real(b, ACD_DECIMAL_POINT, &values[1]) &&
            acd_span_to_real(a, ACD_DECIMAL_POINT, &values[0]) && values[0] == values[1] &&
            fabs(values[0]) < 1e15);
}

acd_span acd_next_line(const char **at) {
    const acd_span line = {*at, strcspn(*at, "\n")};
    *at += line.length + (line.start[line.length] == '\n');
    return acd_span_trimmed(line);
}

acd_span acd_next_word(acd_span *line) {
    const char *end = line->start + line->length;
    const char *start = line->start;
    while (start < end && g_ascii_isspace(*start)) {
        start++;
    }
    const char *stop = start;
    while (stop < end && !g_ascii_isspace(*stop)) {
        stop++;
    }
    *line = (acd_span){stop, (size_t)(end - stop)};
    return (acd_span){start, (size_t)(stop - start)};
}

bool acd_span_to_count(acd_span span, uint64_t *count) {
    const uint64_t most = 1000000000000000000U;
    uint64_t value = 0;
    for (size_t i = 0; i < span.length; i++) {
        if (!g_ascii_isdigit(span.start[i])) {
            return false;
        }
        value = MIN(10 * value + (uint64_t)(span.start[i] - '0'), most);
    }
    *count = value;
    return span.length > 0;
}

/* Bytes of the mark at `at` that may group thousands, else 0. */
static size_t group_mark_length(const char *at, char decimal_mark) {
    static const char *const marks[] = {",", ".", " ", "'", "\u00a0", "\u202f", "\u2019"};
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (*at != decimal_mark && g_str_has_prefix(at, marks[i])) {
            return strlen(marks[i]);
        }
    }
    return 0;
}

static bool parse_with_mark(acd_span span, char decimal_mark, double *value) {
    char text[LONGEST_NUMBER + 1];
    if (span.length == 0 || span.length > LONGEST_NUMBER) {
        return false;
    }
    memcpy(text, span.start, span.length);
    text[span.length] = '\0';
    const char *in = text;
    char *out = text;
    if (g_str_has_prefix(in, "−")) {
        in += strlen("−");
        *out++ = '-';
    } else if (*in == '-' || *in == '+') {
        *out++ = *in++;
    }
    const size_t leading = strspn(in, G_CSET_DIGITS);
    const bool may_group = leading >= 1 && leading <= 3 && *in != '0';
    out = (char *)memmove(out, in, leading) + leading;
    in += leading;
    size_t mark = 0;
    while (may_group && (mark = group_mark_length(in, decimal_mark)) > 0 &&
           strspn(in + mark, G_CSET_DIGITS) == 3) {
        out = (char *)memmove(out, in + mark, 3) + 3;
        in += mark + 3;
    }
    for (; *in; in++) {
        if (*in != decimal_mark && !strchr(G_CSET_DIGITS "eE+-", *in)) {
            return false;
        }
        *out++ = *in == decimal_mark ? '.' : *in;
    }
    *out = '\0';
    return acd_text_to_real(text, value);
}

bool acd_span_to_real(acd_span span, acd_decimal decimal, double *value) {
    uint64_t count = 0;
    if (span.length <= 15 && acd_span_to_count(span, &count)) {
        *value = (double)count;
        return true;
    }
    return (decimal != ACD_DECIMAL_COMMA && parse_with_mark(span, '.', value)) ||
           (decimal != ACD_DECIMAL_POINT && parse_with_mark(span, ',', value));
}

bool acd_span_is_number(acd_span span) {
    double value = 0;
    return acd_span_to_real(span, ACD_DECIMAL_AUTO, &value);
}

bool acd_span_to_whole_real(acd_span span, double *value) {
    /* A program signs its exponents; 9606.1E3 is somebody's name for a protein. */
    const bool signed_exponent = span.length > 1 && memchr(span.start + 1, '+', span.length - 1);
    const bool ends_in_zeros = span.length > 2 && span.start[span.length - 1] == '0' &&
                               memmem(span.start, span.length, ".0", 2) &&
                               !memchr(span.start, 'e', span.length) &&
                               !memchr(span.start, 'E', span.length);
    return (signed_exponent || ends_in_zeros) && acd_span_to_real(span, ACD_DECIMAL_POINT, value) &&
           *value == floor(*value) && fabs(*value) < 1e15;
}

acd_decimal acd_span_decimal_mark(acd_span span) {
    double value = 0;
    const bool point = acd_span_to_real(span, ACD_DECIMAL_POINT, &value);
    const bool comma = acd_span_to_real(span, ACD_DECIMAL_COMMA, &value);
    if (point == comma) {
        return ACD_DECIMAL_AUTO;
    }
    return point ? ACD_DECIMAL_POINT : ACD_DECIMAL_COMMA;
}

bool acd_span_is_missing(acd_span span) {
    return span.length == 0 || acd_span_among(span, "NA NaN N/A #N/A <NA> null None \\N - . ? – —");
}

bool acd_span_is_na(acd_span span) {
    static const char *const spellings[] = {"NA", "NaN", "nan", "#N/A", "<NA>", "NULL"};
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
        if (acd_span_equal(span, acd_span_of(spellings[i]))) {
            return true;
        }
    }
    return false;
}

bool acd_span_is_date(acd_span span) {
    g_autofree char *text = g_strndup(span.start, MIN(span.length, 32));
    const size_t first = strspn(text, G_CSET_DIGITS);
    if (first == 0 || first > 4 || !text[first] || !strchr("-/", text[first])) {
        return false;
    }
    const size_t second = strspn(text + first + 1, G_CSET_DIGITS);
    return second >= 1 && second <= 2 && text[first + 1 + second] == text[first];
}

/* A lesson's placeholders and claims. */
#include "acd/shell/lesson.h"

#include "acd/shell/lookup.h"

#include <math.h>

/* `style` is a number of decimals, '%', or NUL for the usual. */
static void append_value(GString *text, acd_cell value, char style) {
    const double number = acd_cell_number(value);
    if (value.kind == ACD_CELL_TEXT) {
        g_string_append(text, value.text);
    } else if (value.kind == ACD_CELL_FLAG) {
        g_string_append(text, value.flag ? "yes" : "no");
    } else if (isnan(number)) {
        g_string_append(text, "none");
    } else if (style == '%') {
        g_string_append_printf(text, "%.0f%%", 100 * number);
    } else if (style) {
        g_string_append_printf(text, "%.*f", style - '0', number);
    } else if (value.kind == ACD_CELL_INTEGER && value.integer >= 0) {
        g_string_append(text, acd_count_text(value.integer).text);
    } else {
        g_string_append_printf(text, fabs(number) < 100 ? "%.3g" : "%.0f", number);
    }
}

static bool append_placeholder(GString *text, char *path, const GPtrArray *results,
                               acd_error *error) {
    char *colon = strchr(path, ':');
    if (colon && (strlen(colon) != 2 || !strchr("0123456789%", colon[1]))) {
        return acd_fail(error, "{%s}: after the colon comes one digit, for the decimals, or %%",
                        path);
    }
    if (colon) {
        *colon = '\0';
    }
    acd_cell value;
    if (!acd_results_find(results, path, &value, error)) {
        return false;
    }
    append_value(text, value, colon ? colon[1] : '\0');
    return true;
}

char *acd_lesson_fill(const char *sentence, const GPtrArray *results, acd_error *error) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = sentence; *at; at++) {
        /* Other braces are text: they are keys, and they write sets. */
        const size_t length = at[0] == '{' && g_ascii_isalpha(at[1]) ? strcspn(at, " }") : 0;
        if (length == 0 || at[length] != '}' || !memchr(at, '.', length)) {
            g_string_append_c(text, *at);
            continue;
        }
        g_autofree char *path = g_strndup(at + 1, length - 1);
        if (!append_placeholder(text, path, results, error)) {
            return NULL;
        }
        at += length;
    }
    return g_strdup(text->str);
}

static bool operand(const char *word, const GPtrArray *results, double *number, acd_error *error) {
    acd_cell value;
    if (acd_text_to_real(word, number)) {
        return true;
    }
    if (!acd_results_find(results, word, &value, error)) {
        return false;
    }
    *number = acd_cell_number(value);
    return value.kind != ACD_CELL_TEXT || acd_fail(error, "%s is text, not a number", word);
}

bool acd_lesson_check(const char *claim, const GPtrArray *results, bool *holds, acd_error *error) {
    g_auto(GStrv) parts = g_regex_split_simple("\\s*([<>]=?|=)\\s*", claim, 0, 0);
    if (g_strv_length(parts) != 3 || !*parts[0] || !*parts[2]) {
        return acd_fail(error, "a claim compares two values, as in \"#? fit.iterations < 100\"");
    }
    double left = NAN;
    double right = NAN;
    if (!operand(parts[0], results, &left, error) || !operand(parts[2], results, &right, error)) {
        return false;
    }
    const char *sign = parts[1];
    *holds = (left < right && strchr(sign, '<')) || (left == right && strchr(sign, '=')) ||
             (left > right && strchr(sign, '>'));
    return true;
}

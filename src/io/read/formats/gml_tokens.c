/* Cuts GML into tokens, and decodes its values. */
#include "entities.h"
#include "gml.h"

static void skip_blanks(acd_gml_scanner *scan) {
    while (g_ascii_isspace(*scan->at) || *scan->at == '#') {
        scan->line += *scan->at == '\n';
        scan->at = *scan->at == '#' ? strchrnul(scan->at, '\n') : scan->at + 1;
    }
}

/* GML has no escape for a quote, yet files hold "a \"b\" c" and "a "b" c". A quote ends the
 * string only where the line could go on from there: with nothing, a bracket or another pair. */
static bool ends_string(const char *quote) {
    const char *next = quote + 1 + strspn(quote + 1, " \t");
    if (!*next || strchr("\n]#", *next)) {
        return true;
    }
    const size_t key = strspn(next, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_");
    const char *value = next + key + strspn(next + key, " \t");
    /* After a backslash it does so unless the line's next quote closes this string. */
    const char *later = quote[-1] == '\\' ? strpbrk(next, "\"\n") : NULL;
    const bool escaped = later && *later == '"' && later[-1] != ' ' && later[-1] != '\t';
    return !escaped && next > quote + 1 && key > 0 &&
           (value > next + key || *value == '[' || *value == '\n');
}

acd_gml_token acd_gml_next(acd_gml_scanner *scan) {
    skip_blanks(scan);
    const char *start = scan->at;
    if (!*start) {
        return (acd_gml_token){ACD_GML_END, {start, 0}};
    }
    if (*start == '[' || *start == ']') {
        scan->at++;
        return (acd_gml_token){*start == '[' ? ACD_GML_OPEN : ACD_GML_CLOSE, {start, 1}};
    }
    if (*start != '"') {
        scan->at += strcspn(start, " \t\n\f[]\"");
        return (acd_gml_token){ACD_GML_WORD, {start, (size_t)(scan->at - start)}};
    }
    size_t lines = 0;
    const char *end = start + 1;
    for (; *end && !(*end == '"' && ends_string(end)); end++) {
        lines += *end == '\n';
    }
    if (!*end) {
        return (acd_gml_token){ACD_GML_UNCLOSED_STRING, {start, 1}};
    }
    scan->at = end + 1;
    scan->line += lines;
    return (acd_gml_token){ACD_GML_STRING, {start + 1, (size_t)(end - start - 1)}};
}

char *acd_gml_text(acd_gml_token value) {
    GString *text = g_string_sized_new(value.text.length);
    const char *end = value.text.start + value.text.length;
    for (const char *at = value.text.start; at < end; at++) {
        size_t length = 0;
        const gunichar character = acd_entity_at(at, &length);
        if (character && at + length <= end) {
            g_string_append_unichar(text, character);
            at += length - 1;
        } else if (*at != '\\' || at + 1 == end || at[1] != '"') {
            g_string_append_c(text, *at);
        }
    }
    return g_string_free(text, FALSE);
}

static acd_span unsigned_part(acd_span number) {
    const size_t sign = number.length > 0 && (*number.start == '+' || *number.start == '-');
    return (acd_span){number.start + sign, number.length - sign};
}

acd_cell_kind acd_gml_value_kind(acd_gml_token value) {
    if (value.kind == ACD_GML_STRING) {
        return ACD_CELL_TEXT;
    }
    return acd_span_to_count(unsigned_part(value.text), &(uint64_t){0})    ? ACD_CELL_INTEGER
           : acd_span_to_real(value.text, ACD_DECIMAL_POINT, &(double){0}) ? ACD_CELL_REAL
                                                                           : ACD_CELL_EMPTY;
}

char *acd_gml_id(acd_gml_token value) {
    if (acd_gml_value_kind(value) != ACD_CELL_INTEGER) {
        return acd_gml_text(value);
    }
    acd_span digits = unsigned_part(value.text);
    while (digits.length > 1 && *digits.start == '0') {
        digits = (acd_span){digits.start + 1, digits.length - 1};
    }
    return g_strdup_printf("%s%.*s", *value.text.start == '-' ? "-" : "", (int)digits.length,
                           digits.start);
}

acd_direction acd_gml_direction(acd_gml_token value) {
    return acd_span_among(value.text, "0 false") ? ACD_UNDIRECTED : ACD_DIRECTED;
}

#include "acd/shell/words.h"

#include "acd/base/text.h"

#include <stdlib.h>
#include <string.h>

static void clear_word(void *word) {
    free(((acd_word *)word)->text);
}

static void free_statement(void *statement) {
    g_array_unref(statement);
}

/* Reads what follows a backslash. An unknown escape keeps its backslash, as in "C:\data". */
static const char *read_escape(const char *at, GString *text) {
    static const char letters[] = "\"\\nrt";
    static const char meanings[] = "\"\\\n\r\t";
    const char *letter = *at ? strchr(letters, *at) : NULL;
    if (letter) {
        g_string_append_c(text, meanings[letter - letters]);
        return at + 1;
    }
    if (*at == 'x' && g_ascii_isxdigit(at[1]) && g_ascii_isxdigit(at[2])) {
        const int byte = 16 * g_ascii_xdigit_value(at[1]) + g_ascii_xdigit_value(at[2]);
        if (byte != 0) {
            g_string_append_c(text, (char)byte);
            return at + 3;
        }
    }
    g_string_append_c(text, '\\');
    return at;
}

/* From the opening quote to after the closing one; NULL when there is none. */
static const char *read_quoted(const char *at, GString *text) {
    const char quote = *at++;
    while (*at && *at != quote) {
        if (*at == '\\' && quote == '"') {
            at = read_escape(at + 1, text);
        } else {
            g_string_append_c(text, *at++);
        }
    }
    return *at ? at + 1 : NULL;
}

/* False when a quote is still open at the end of the line. */
static bool read_word(const char *line, size_t start, acd_word *word) {
    GString *text = g_string_new("");
    const char *at = line + start;
    const bool quoted = *at == '"' || *at == '\'';
    if (quoted) {
        at = read_quoted(at, text);
    }
    while (at && *at && *at != ';' && !g_ascii_isspace(*at)) {
        if (*at == '"') {
            at = read_quoted(at, text);
        } else {
            g_string_append_c(text, *at++);
        }
    }
    *word = (acd_word){g_string_free(text, FALSE), quoted, start,
                       at ? (size_t)(at - line) : strlen(line)};
    return at != NULL;
}

GPtrArray *acd_split_line(const char *line, acd_error *error) {
    g_autoptr(GPtrArray) statements = g_ptr_array_new_with_free_func(free_statement);
    GArray *statement = NULL;
    for (size_t at = 0; line[at];) {
        if (line[at] == '#') {
            at += strcspn(line + at, "\n");
        } else if (line[at] == ';' || line[at] == '\n') {
            statement = NULL;
            at++;
        } else if (g_ascii_isspace(line[at])) {
            at++;
        } else {
            if (!statement) {
                statement = g_array_new(FALSE, FALSE, sizeof(acd_word));
                g_array_set_clear_func(statement, clear_word);
                g_ptr_array_add(statements, statement);
            }
            acd_word word;
            const bool closed = read_word(line, at, &word);
            g_array_append_val(statement, word);
            if (!closed && error) {
                acd_fail(error, "a quote is never closed in %.60s", line + at);
                return NULL;
            }
            at = word.end;
        }
    }
    return g_steal_pointer(&statements);
}

char *acd_quote_word(const char *text) {
    g_autofree char *printable = acd_text_printable(text, false);
    const bool plain = strcmp(printable, text) == 0;
    if (plain && *text && !strchr("-#'", *text) && !strpbrk(text, " \";")) {
        return g_steal_pointer(&printable);
    }
    GString *word = g_string_new("\"");
    for (; *text; text++) {
        const unsigned char byte = (unsigned char)*text;
        if (!plain && !g_ascii_isprint(*text)) {
            g_string_append_printf(word, "\\x%02x", byte);
        } else {
            g_string_append(word, byte == '"' || byte == '\\' ? "\\" : "");
            g_string_append_c(word, *text);
        }
    }
    return g_string_free(g_string_append_c(word, '"'), FALSE);
}

char *acd_distinct_name(const acd_nodes *nodes, uint32_t node) {
    const char *name = acd_node_name(nodes, node);
    uint32_t place = 0;
    uint32_t equal = 0;
    for (uint32_t other = 0; other < nodes->count; other++) {
        if (strcmp(acd_node_name(nodes, other), name) == 0) {
            equal++;
            place += other <= node;
        }
    }
    if (equal == 1) {
        return g_strdup(name);
    }
    /* Another node may be called NAME@2 itself; NAME@02 then still means this one. */
    g_autoptr(GString) numbered = g_string_new("");
    g_string_printf(numbered, "%s@%u", name, place);
    while (g_ptr_array_find_with_equal_func(nodes->names, numbered->str, g_str_equal, NULL)) {
        g_string_insert_c(numbered, (gssize)strlen(name) + 1, '0');
    }
    return g_strdup(numbered->str);
}

char *acd_node_word(const acd_nodes *nodes, uint32_t node) {
    g_autofree char *name = acd_distinct_name(nodes, node);
    return acd_quote_word(name);
}

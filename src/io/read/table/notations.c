#include "notations.h"

#include "../span.h"

/* The patterns backtrack, so the length of a line is bounded to keep the time linear. */
enum { LINES_TRIED = 20, LONGEST_LINE = 400 };

#define ITEM "(?|'([^'\\t]+)'|\"([^\"\\t]+)\"|([^\\t,'\"()\\[\\]]+))"
#define TUPLE "(\\([^()\\t\"]+\\))"
#define NAME "([^\\t,;|\"=]+?)"
/* The arrow is the second word: blanks cut such lines rightly, if they have as many words each. */
#define SECOND_WORD "^\\S+\\s+([-–→↔]|<?-+>?)\\s+[^\\s;]*[^\\s;:](\\s[^;]*)?$"

static const struct {
    const char *pattern;
    const char *plain; /* no rewriting if every line tried matches this as well; or NULL */
    const char *cells;
} notations[] = {
    {"^\\[?\\s*[(\\[]\\s*" ITEM "\\s*,\\s*" ITEM
     "\\s*(?:,\\s*([-+.\\deE]+|\\{.*\\})\\s*)?[)\\]]\\s*[,\\]]?$",
     NULL, "\\1\t\\2\t\\3"},
    {"^" TUPLE " " TUPLE "(?: (\\{.*\\}|[-+.\\deE]+))?$", NULL, "\\1\t\\2\t\\3"},
    {"^" NAME "\\s*(?<![<-])(?:-+>|→)\\s*" NAME ";?$", SECOND_WORD, "\\1\t->\t\\2"},
    {"^" NAME "(?:\\s+--\\s+|\\s*(?:<->|↔)\\s*)" NAME ";?$", SECOND_WORD, "\\1\t--\t\\2"},
    {"^(?!\\d)" NAME " [-–] (?![-.\\d])" NAME "$", SECOND_WORD, "\\1\t\\2"},
    {"^(\\w+)(?:--?|:)(\\w+)$", NULL, "\\1\t\\2"},
};

static GRegex *compiled(size_t notation, bool plain) {
    static GRegex *regexes[G_N_ELEMENTS(notations)][2];
    GRegex **regex = &regexes[notation][plain];
    if (g_once_init_enter(regex)) {
        const char *pattern = plain ? notations[notation].plain : notations[notation].pattern;
        g_once_init_leave(regex, g_regex_new(pattern, 0, 0, NULL));
    }
    return *regex;
}

static bool holds_no_edge(acd_span line) {
    return line.length == 0 || *line.start == '#' || *line.start == '%' ||
           acd_span_among(line, "[ ]");
}

static bool matches(const GRegex *regex, acd_span line, GMatchInfo **match) {
    return line.length <= LONGEST_LINE &&
           g_regex_match_full(regex, line.start, (gssize)line.length, 0, 0, match, NULL);
}

/* The space before a number that ends the text, or NULL. */
static char *before_last_number(char *text) {
    char *space = strrchr(text, ' ');
    return space && acd_span_is_number(acd_span_of(space + 1)) ? space : NULL;
}

static size_t count_words(acd_span line) {
    size_t words = 1;
    for (size_t i = 1; i < line.length; i++) {
        words += line.start[i] == ' ' && line.start[i - 1] != ' ';
    }
    return words;
}

/* In "red oak -> elm 2" the number is a weight, unless sources end in numbers too. */
static bool follows(const char *text, size_t notation, bool *weight_after_target) {
    size_t tried = 0;
    size_t plain = 0;
    size_t words = 0;
    *weight_after_target = notations[notation].plain != NULL;
    while (*text && tried < LINES_TRIED) {
        const acd_span line = acd_next_line(&text);
        g_autoptr(GMatchInfo) match = NULL;
        if (holds_no_edge(line)) {
            continue;
        }
        if (!matches(compiled(notation, false), line, &match)) {
            return false;
        }
        words = tried++ ? words : count_words(line);
        plain += notations[notation].plain && count_words(line) == words &&
                 matches(compiled(notation, true), line, NULL);
        g_autofree char *source = g_match_info_fetch(match, 1);
        *weight_after_target &= !before_last_number(source);
    }
    return plain < tried;
}

static bool rewrite(acd_edge_list *list, size_t notation, bool weight_after_target,
                    acd_error *error) {
    g_autoptr(GString) table = g_string_new(NULL);
    list->line = 1;
    for (const char *at = list->content.bytes; *at; list->line++) {
        const acd_span line = acd_next_line(&at);
        g_autoptr(GMatchInfo) match = NULL;
        if (list->line % 4096 == 0 && !acd_edge_list_step(list, list->content.bytes, error)) {
            return false;
        }
        if (!holds_no_edge(line) && matches(compiled(notation, false), line, &match)) {
            g_autofree char *cells =
                g_match_info_expand_references(match, notations[notation].cells, NULL);
            char *space = weight_after_target ? before_last_number(cells) : NULL;
            if (space) {
                *space = '\t';
                space[-1] = space[-1] == ':' ? ' ' : space[-1];
            }
            g_string_append(table, g_strchomp(cells));
        } else if (!holds_no_edge(line)) {
            return acd_fail(error, "\"%.*s\" is not written like the edges above it; correct it",
                            ACD_SHOWN(line));
        }
        g_string_append_c(table, '\n');
    }
    list->line = 0;
    acd_content_clear(&list->content);
    list->content = acd_content_copy(table->str, table->len);
    return true;
}

bool acd_tabulate_notation(acd_edge_list *list, acd_dialect *dialect, acd_error *error) {
    if (dialect->separator || dialect->skip || dialect->no_comments) {
        return true;
    }
    for (size_t notation = 0; notation < G_N_ELEMENTS(notations); notation++) {
        bool weight_after_target = false;
        if (follows(list->content.bytes, notation, &weight_after_target)) {
            dialect->separator = '\t';
            acd_note(list->notes, "the brackets or marks between the nodes are not part of their "
                                  "names (--separator overrides)");
            return rewrite(list, notation, weight_after_target, error);
        }
    }
    return true;
}

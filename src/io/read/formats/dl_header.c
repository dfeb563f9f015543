#include "dl_header.h"

acd_span acd_dl_token(acd_dl_scanner *scanner, bool in_header) {
    const char *gaps = in_header ? " \t\n,=:" : " \t\n,";
    for (; *scanner->at && strchr(gaps, *scanner->at); scanner->at++) {
        scanner->line += *scanner->at == '\n';
    }
    const char *start = scanner->at;
    if (!*start) {
        return (acd_span){0};
    }
    scanner->token_line = scanner->line;
    const size_t quoted = *start == '"' ? strcspn(start + 1, "\"\n") : 0;
    if (*start == '"' && start[quoted + 1] == '"') {
        scanner->at += quoted + 2;
        return (acd_span){start + 1, quoted};
    }
    scanner->at += strcspn(start, gaps);
    return (acd_span){start, (size_t)(scanner->at - start)};
}

void acd_dl_header_clear(acd_dl_header *header) {
    for (size_t i = 0; i < G_N_ELEMENTS(header->labels); i++) {
        g_clear_pointer(&header->labels[i], g_ptr_array_unref);
    }
}

/* A label may be any word, so a keyword ends the list only with what must follow it. */
static bool at_keyword(acd_dl_scanner scanner) {
    const acd_span word = acd_dl_token(&scanner, true);
    if (!word.start || word.start[-1] == '"') {
        return !word.start;
    }
    const char mark = scanner.at[strspn(scanner.at, " \t")];
    const acd_span next = acd_dl_token(&scanner, true);
    return (acd_span_among(word, "data labels format diagonal n nm nr nc") &&
            (mark == ':' || mark == '=')) ||
           (acd_span_among(word, "row col column level matrix") &&
            acd_span_among(next, "labels")) ||
           (acd_span_among(word, "labels") && acd_span_among(next, "embedded"));
}

/* UCINET itself writes a label on each line, spaces and all; by hand they run on. */
static void read_labels(acd_dl_scanner *scanner, uint64_t expected, GPtrArray *labels) {
    scanner->at += strspn(scanner->at, " \t:");
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(labels, 0);
    for (size_t line = 0; !at_keyword(*scanner);) {
        const acd_span word = acd_dl_token(scanner, false);
        if (!word.start) {
            break;
        }
        g_ptr_array_add(labels, acd_span_copy(word));
        if (scanner->token_line != line) {
            line = scanner->token_line;
            g_ptr_array_add(lines, acd_span_copy(acd_span_trimmed(
                                       (acd_span){word.start, strcspn(word.start, "\"\n")})));
        }
    }
    if (labels->len != expected && lines->len == expected) {
        g_ptr_array_set_size(labels, 0);
        g_ptr_array_extend_and_steal(labels, g_steal_pointer(&lines));
    }
}

static bool read_layout(acd_dl_header *header, acd_span word, acd_error *error) {
    static const char *const names[] = {[ACD_DL_FULL] = "fullmatrix full fm",
                                        [ACD_DL_UPPER] = "upperhalf uh",
                                        [ACD_DL_LOWER] = "lowerhalf lh",
                                        [ACD_DL_EDGES] = "edgelist edgelist1 edgelist2 el1 el2",
                                        [ACD_DL_LISTS] = "nodelist nodelist1 nodelist2 nl1 nl2"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        if (acd_span_among(word, names[i])) {
            header->layout = (acd_dl_layout)i;
            header->two_mode |= acd_span_among(word, "edgelist2 el2 nodelist2 nl2");
            return true;
        }
    }
    return acd_fail(error,
                    "the DL format \"%.*s\" is not read; export it from UCINET as a full "
                    "matrix or an edge list",
                    ACD_SHOWN(word));
}

static void read_label_clause(acd_dl_header *header, acd_dl_scanner *scanner, acd_span which) {
    const bool rows = !acd_span_among(which, "col column level matrix");
    const bool columns = !acd_span_among(which, "row level matrix");
    acd_dl_scanner ahead = *scanner;
    if (acd_span_among(acd_dl_token(&ahead, true), "embedded")) {
        *scanner = ahead;
        header->embedded[ACD_DL_ROWS] |= rows;
        header->embedded[ACD_DL_COLUMNS] |= columns;
        return;
    }
    const int kind = rows ? ACD_DL_ROWS : columns ? ACD_DL_COLUMNS : ACD_DL_LEVELS;
    read_labels(scanner, header->sizes[kind], header->labels[kind]);
}

static bool read_size(acd_dl_header *header, acd_span keyword, acd_span value, acd_error *error) {
    uint64_t size = 0;
    if (!acd_span_to_count(value, &size)) {
        return acd_fail(error, "%.*s needs a whole number", ACD_SHOWN(keyword));
    }
    static const char *const setters[] = {"n nr", "n nc", "nm"};
    for (size_t kind = 0; kind < G_N_ELEMENTS(setters); kind++) {
        header->sizes[kind] = acd_span_among(keyword, setters[kind]) ? size : header->sizes[kind];
    }
    return true;
}

static bool same_labels(const GPtrArray *a, const GPtrArray *b) {
    bool same = a->len == b->len;
    for (guint i = 0; same && i < a->len; i++) {
        same = strcmp(a->pdata[i], b->pdata[i]) == 0;
    }
    return same;
}

bool acd_dl_header_read(acd_dl_header *header, acd_dl_scanner *scanner, acd_error *error) {
    header->sizes[ACD_DL_LEVELS] = 1;
    for (size_t i = 0; i < G_N_ELEMENTS(header->labels); i++) {
        header->labels[i] = g_ptr_array_new_with_free_func(g_free);
    }
    acd_span previous = acd_span_of("");
    bool sized_apart = false;
    for (;;) {
        const acd_span word = acd_dl_token(scanner, true);
        bool succeeded = true;
        if (!word.start) {
            return acd_fail(error, "the DL header ends without DATA: the file is cut short");
        }
        if (acd_span_among(word, "data")) {
            break;
        }
        if (acd_span_among(word, "n nr nc nm format")) {
            const acd_span found = acd_dl_token(scanner, true);
            const acd_span value = found.start ? found : acd_span_of("");
            sized_apart |= acd_span_among(word, "nr nc");
            succeeded = acd_span_among(word, "format") ? read_layout(header, value, error)
                                                       : read_size(header, word, value, error);
        } else if (acd_span_among(word, "labels")) {
            read_label_clause(header, scanner, previous);
        } else if (acd_span_among(word, "absent no")) {
            header->diagonal_absent = true;
        } else if (acd_span_among(word, "embedded")) {
            header->embedded[ACD_DL_ROWS] = header->embedded[ACD_DL_COLUMNS] = true;
        } else if (!acd_span_among(word, "dl diagonal present yes row col column level matrix")) {
            succeeded =
                acd_fail(error, "\"%.*s\" is not a DL keyword that is read", ACD_SHOWN(word));
        }
        if (!succeeded) {
            return false;
        }
        previous = word;
    }
    scanner->at += strspn(scanner->at, " \t:");
    const GPtrArray *columns = header->labels[ACD_DL_COLUMNS];
    header->two_mode |=
        header->sizes[ACD_DL_ROWS] != header->sizes[ACD_DL_COLUMNS] ||
        (sized_apart && columns->len > 0 && !same_labels(header->labels[ACD_DL_ROWS], columns));
    return (header->sizes[ACD_DL_ROWS] > 0 && header->sizes[ACD_DL_COLUMNS] > 0) ||
           acd_fail(error, "the DL header does not give the number of nodes, as N=");
}

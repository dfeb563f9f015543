/* A row for each node: its name, perhaps a colon, then its neighbours. */
#include "layouts.h"

/* The colon of "oak: elm", or NULL. */
static const char *colon_after_node(const char *line) {
    line += strspn(line, " \t");
    const char *end = line + strcspn(line, " \t\n,;\"");
    return end - line > 1 && end[-1] == ':' && !(*end && strchr(",;\"", *end)) ? end - 1 : NULL;
}

static bool has_colons(const acd_csv_sample *csv) {
    for (size_t i = 0; i < csv->row_count; i++) {
        if (!colon_after_node(csv->rows[i].start)) {
            return false;
        }
    }
    return true;
}

/* networkx once opened edge lists with the same comments, but their sources repeat. */
static bool is_from_networkx(const acd_csv_sample *csv) {
    if (*csv->text != '#' || !g_str_has_prefix(strchrnul(csv->text, '\n'), "\n# GMT ")) {
        return false;
    }
    g_autoptr(GHashTable) nodes = acd_csv_values(csv, 0, 0);
    g_autoptr(GHashTable) seconds = acd_csv_values(csv, 0, 1);
    const bool multiline =
        g_hash_table_contains(seconds, "{}") || g_hash_table_contains(seconds, "{'weight':");
    return multiline || (g_hash_table_size(nodes) == csv->row_count &&
                         !acd_is_dictionary(acd_cell_at(csv->rows, 2)));
}

bool acd_looks_like_adjacency_list(const acd_csv_sample *csv) {
    return is_from_networkx(csv) || has_colons(csv);
}

/* Turns each node's colon into the separator of its neighbours, and returns that. */
static char replace_colons(const acd_csv_sample *csv, char *text) {
    char separator = ' ';
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_span row = acd_row_text(&csv->rows[i]);
        const char *mark = row.start + strcspn(row.start, ",;\n");
        separator = *mark == ',' || *mark == ';' ? *mark : separator;
    }
    for (char *line = text; *line; line += *line == '\n') {
        const char *colon = colon_after_node(line);
        if (colon) {
            line[colon - line] = separator;
        }
        line = strchrnul(line, '\n');
    }
    return separator;
}

static bool read_row(acd_edge_list *list, const acd_row *row, acd_error *error) {
    acd_span name = row->cells[0];
    name.length -= name.length > 1 && name.start[name.length - 1] == ':';
    if (name.length == 0) {
        return acd_fail(error, "the row does not start with a node");
    }
    const char *second = acd_cell_at(row, 1).start;
    if (g_str_has_prefix(second, "{}") || g_str_has_prefix(second, "{'")) {
        return acd_fail(error, "networkx's multiline adjacency list is not read; write the graph "
                               "with write_edgelist or write_graphml");
    }
    acd_edge edge = {.weight = 1};
    bool succeeded = acd_edge_list_node(list, name.start, name.length, &edge.source, error);
    for (size_t i = 1; i < row->count && succeeded; i++) {
        name = row->cells[i];
        succeeded = name.length == 0 ||
                    (acd_edge_list_node(list, name.start, name.length, &edge.target, error) &&
                     acd_edge_list_edge(list, edge, ACD_DIRECTION_AUTO, error));
    }
    return succeeded;
}

static bool starts_with_tuple(const char *text) {
    g_auto(acd_rows) reader = acd_rows_at(text, 1, (acd_row_style){.separator = ' '});
    return acd_rows_next(&reader) && acd_tuple_length(reader.row.start) > 0;
}

bool acd_read_adjacency_list(acd_edge_list *list, acd_error *error) {
    acd_dialect dialect = list->options->dialect;
    dialect.header = dialect.header == ACD_HEADER_AUTO ? ACD_HEADER_NO : dialect.header;
    if (!dialect.separator && starts_with_tuple(list->content.bytes)) {
        dialect.separator = ' ';
    }
    const guint earlier_notes = list->notes->len;
    g_auto(acd_csv_sample) csv = {0};
    if (!acd_csv_open(&csv, list->content.bytes, &dialect, list->notes, error)) {
        return false;
    }
    if (!dialect.separator && has_colons(&csv)) {
        dialect.separator = replace_colons(&csv, list->content.bytes);
        g_ptr_array_set_size(list->notes, (gint)earlier_notes);
        if (!acd_csv_open(&csv, list->content.bytes, &dialect, list->notes, error)) {
            return false;
        }
    }
    if (dialect.header == ACD_HEADER_YES) {
        acd_csv_take_header(&csv);
    }
    g_auto(acd_rows) reader = acd_csv_reader(&csv);
    bool failed = false;
    while (acd_table_next(list, &reader, &failed, error)) {
        if (!read_row(list, &reader.row, error)) {
            return false;
        }
    }
    return !failed;
}

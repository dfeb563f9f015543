/* LGL and NCOL, through igraph. NCOL has "source target weight" on each line. LGL has "# source",
 * then a line of "target weight" for each neighbour. */
#include "../readers.h"

#include "../table/headings.h"
#include "through_igraph.h"

enum { LINES_TRIED = 2000 };

/* An edge list may have comments of one word too, but they do not name its nodes. */
static bool recognises_lgl(const char *text) {
    g_autoptr(GHashTable) sources = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    acd_span source = {0};
    size_t shared = 0;
    size_t own_rows = 0;
    size_t rows = 0;
    bool lone_target = false;
    for (int tried = 0; *text && tried < LINES_TRIED; tried++) {
        acd_span line = acd_next_line(&text);
        const acd_span first = acd_next_word(&line);
        const acd_span second = acd_next_word(&line);
        const bool heading = acd_span_among(first, "#");
        if (first.length == 0) {
            continue;
        }
        if (line.length > 0 || (heading ? second.length == 0
                                        : !source.start || *first.start == '#' ||
                                              (second.length > 0 && !acd_span_is_number(second)))) {
            return false;
        }
        source = heading ? second : source;
        g_autofree char *name = acd_span_copy(heading ? second : first);
        rows += !heading;
        own_rows += !heading && acd_span_equal(first, source);
        lone_target |= !heading && second.length == 0 && !strpbrk(name, ",;|-:>");
        shared += g_hash_table_contains(heading ? targets : sources, name);
        g_hash_table_add(heading ? sources : targets, g_steal_pointer(&name));
    }
    return g_hash_table_size(sources) >= 2 && (shared > 0 || lone_target) && 2 * own_rows < rows;
}

/* Adds the line's `ends` names and its weight. igraph would take a missing weight for 0. */
static bool mend_edge(acd_edge_list *list, acd_span line, int ends, GString *text, bool *weighted,
                      acd_error *error) {
    const acd_span whole = line;
    acd_span name = {0};
    for (int end = 0; end < ends; end++) {
        name = acd_next_word(&line);
        g_string_append_printf(text, "%.*s ", (int)name.length, name.start);
    }
    const acd_span weight = acd_next_word(&line);
    double value = 1;
    if (name.length == 0 || line.length > 0 ||
        (weight.length > 0 && !acd_span_to_real(weight, list->options->decimal, &value))) {
        return acd_fail(error,
                        "\"%.*s\" is not a name and perhaps a weight; names cannot hold spaces",
                        ACD_SHOWN(whole));
    }
    *weighted |= weight.length > 0;
    g_string_append(text, acd_real_text(value).text);
    acd_edge_list uncounted = {.options = list->options};
    return acd_read_weight(&uncounted, weight, list->options->decimal, &value, error);
}

static igraph_error_t read_weighted_lgl(igraph_t *graph, FILE *file) {
    return igraph_read_graph_lgl(graph, file, true, IGRAPH_ADD_WEIGHTS_YES, IGRAPH_DIRECTED);
}

static igraph_error_t read_plain_lgl(igraph_t *graph, FILE *file) {
    return igraph_read_graph_lgl(graph, file, true, IGRAPH_ADD_WEIGHTS_NO, IGRAPH_DIRECTED);
}

static bool read_lgl(acd_edge_list *list, acd_error *error) {
    g_autoptr(GString) text = g_string_new(NULL);
    bool weighted = false;
    bool has_source = false;
    for (const char *at = list->content.bytes; *at;) {
        const acd_span line = acd_next_line(&at);
        list->line++;
        if (line.length > 0 && *line.start == '#') {
            has_source = true;
            g_string_append_len(text, line.start, (gssize)line.length);
        } else if (line.length > 0 && !has_source) {
            return acd_fail(error,
                            "LGL starts with \"# NAME\"; for an edge table add --format edges");
        } else if (line.length > 0 && !mend_edge(list, line, 1, text, &weighted, error)) {
            return false;
        }
        g_string_append_c(text, '\n');
    }
    const acd_igraph_reading reading = {.read = weighted ? read_weighted_lgl : read_plain_lgl,
                                        .text = text,
                                        .id_attribute = "name"};
    return acd_read_through_igraph(list, &reading, error);
}

static igraph_error_t read_weighted_ncol(igraph_t *graph, FILE *file) {
    return igraph_read_graph_ncol(graph, file, NULL, true, IGRAPH_ADD_WEIGHTS_YES, IGRAPH_DIRECTED);
}

static igraph_error_t read_plain_ncol(igraph_t *graph, FILE *file) {
    return igraph_read_graph_ncol(graph, file, NULL, true, IGRAPH_ADD_WEIGHTS_NO, IGRAPH_DIRECTED);
}

/* igraph would read a header, a comment or quotes as nodes. */
static bool is_plain_ncol(const acd_edge_list *list) {
    const acd_read_options *options = list->options;
    const char *text = list->content.bytes;
    g_auto(acd_rows) first = acd_rows_at(text, 1, (acd_row_style){.separator = ' '});
    return acd_suits_igraph(list, 0, 0) && !strpbrk(text, "#%\"',;|") && !options->source_column &&
           !options->target_column && !options->weight_column && !options->where &&
           !options->two_mode && !options->dialect.separator && !options->dialect.header &&
           !options->dialect.skip && acd_rows_next(&first) &&
           acd_find_ends(&first.row, (size_t[2]){0}) == ACD_ENDS_UNNAMED;
}

static bool read_ncol_by_igraph(acd_edge_list *list, acd_error *error) {
    if (!is_plain_ncol(list)) {
        return false;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    bool weighted = false;
    for (const char *at = list->content.bytes; *at;) {
        const acd_span line = acd_next_line(&at);
        if (line.length > 0 && !mend_edge(list, line, 2, text, &weighted, error)) {
            return false;
        }
        g_string_append_c(text, '\n');
    }
    const acd_igraph_reading reading = {.read = weighted ? read_weighted_ncol : read_plain_ncol,
                                        .text = text,
                                        .id_attribute = "name"};
    return acd_read_through_igraph(list, &reading, error);
}

static bool read_ncol_as_table(acd_edge_list *list, acd_error *error) {
    return acd_reader_edges.read(list, error);
}

const acd_reader acd_reader_lgl = {.name = "lgl",
                                   .extensions = "lgl",
                                   .recognises = recognises_lgl,
                                   .read_by_igraph = read_lgl,
                                   .resembles_table = true};
const acd_reader acd_reader_ncol = {.name = "ncol",
                                    .extensions = "ncol",
                                    .read_by_igraph = read_ncol_by_igraph,
                                    .read = read_ncol_as_table,
                                    .names_weights = true,
                                    .is_table = true,
                                    .has_columns = true};

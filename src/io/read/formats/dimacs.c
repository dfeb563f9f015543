/* DIMACS, through igraph: "p KIND NODES EDGES", then "e FROM TO" or "a FROM TO WEIGHT". igraph
 * reads flow problems, so the other kinds are mended into one. */
#include "../readers.h"

#include "acd/base/text.h"
#include "through_igraph.h"

typedef struct {
    GString *arcs;
    uint64_t nodes, declared, listed;
    bool has_problem, weighted;
    acd_direction direction;
} dimacs;

static bool recognises_dimacs(const char *text) {
    while (*text) {
        acd_span line = acd_next_line(&text);
        const acd_span first = acd_next_word(&line);
        if (first.length > 0 && !acd_span_among(first, "c")) {
            const acd_span kind = acd_next_word(&line);
            return acd_span_among(first, "p") && kind.length > 1 && g_ascii_isalpha(*kind.start) &&
                   acd_span_to_count(acd_next_word(&line), &(uint64_t){0}) &&
                   acd_span_to_count(acd_next_word(&line), &(uint64_t){0});
        }
    }
    return false;
}

static bool mend_problem(acd_edge_list *list, dimacs *file, acd_span line, acd_error *error) {
    const acd_span kind = acd_next_word(&line);
    if (file->has_problem || !acd_span_among(kind, "edge edges col clq sp max") ||
        !acd_span_to_count(acd_next_word(&line), &file->nodes) ||
        !acd_span_to_count(acd_next_word(&line), &file->declared)) {
        return acd_fail(error, "DIMACS needs one line \"p KIND NODES EDGES\", where KIND is edge, "
                               "col, sp or max");
    }
    file->has_problem = true;
    file->direction = acd_span_among(kind, "sp max") ? ACD_DIRECTED : ACD_UNDIRECTED;
    return acd_edge_list_allows_nodes(list, file->nodes, error);
}

static bool mend_arc(const acd_edge_list *list, dimacs *file, acd_span line, acd_error *error) {
    uint64_t ends[2];
    for (int end = 0; end < 2; end++) {
        const acd_span word = acd_next_word(&line);
        if (!acd_span_to_count(word, &ends[end]) || ends[end] < 1 || ends[end] > file->nodes) {
            return acd_fail(error, "\"%.*s\" is not one of the %s that the line \"p\" declares",
                            ACD_SHOWN(word), acd_counted(file->nodes, "node").text);
        }
    }
    const acd_span weight = acd_next_word(&line);
    double value = 1;
    file->weighted |= acd_span_to_real(weight, ACD_DECIMAL_POINT, &value);
    file->listed++;
    g_string_append_printf(file->arcs, "a %" PRIu64 " %" PRIu64 " %s\n", ends[0], ends[1],
                           acd_real_text(value).text);
    acd_edge_list uncounted = {.options = list->options};
    return acd_read_weight(&uncounted, weight, ACD_DECIMAL_POINT, &value, error);
}

static igraph_error_t read_plain(igraph_t *graph, FILE *file) {
    return igraph_read_graph_dimacs_flow(graph, file, NULL, NULL, NULL, NULL, NULL,
                                         IGRAPH_DIRECTED);
}

static igraph_error_t read_weighted(igraph_t *graph, FILE *file) {
    igraph_vector_t weights;
    igraph_error_t status = igraph_vector_init(&weights, 0);
    if (status != IGRAPH_SUCCESS) {
        return status;
    }
    status = igraph_read_graph_dimacs_flow(graph, file, NULL, NULL, NULL, NULL, &weights,
                                           IGRAPH_DIRECTED);
    if (status == IGRAPH_SUCCESS) {
        status = SETEANV(graph, "weight", &weights);
        if (status != IGRAPH_SUCCESS) {
            igraph_destroy(graph);
        }
    }
    igraph_vector_destroy(&weights);
    return status;
}

static bool read_dimacs(acd_edge_list *list, acd_error *error) {
    g_autoptr(GString) text = g_string_new(NULL);
    dimacs file = {.arcs = text};
    for (const char *at = list->content.bytes; *at;) {
        acd_span line = acd_next_line(&at);
        const acd_span kind = acd_next_word(&line);
        list->line++;
        const bool sound =
            acd_span_among(kind, "p") ? mend_problem(list, &file, line, error)
            : acd_span_among(kind, "e a")
                ? mend_arc(list, &file, line, error)
                : kind.length == 0 || acd_span_among(kind, "c n v d x") ||
                      acd_fail(error, "a line of DIMACS starts with c, p, n, e or a");
        if (!sound) {
            return false;
        }
    }
    list->line = 0;
    /* Some files count each edge both ways, and list it once. */
    if (file.listed == 0 || (file.listed < file.declared && 2 * file.listed != file.declared)) {
        return acd_fail(error, "it has %s of the %s that it declares: the file is cut short",
                        acd_count_text(file.listed).text, acd_counted(file.declared, "edge").text);
    }
    g_autofree char *problem =
        g_strdup_printf("p max %" PRIu64 " %" PRIu64 "\n", file.nodes, file.listed);
    const acd_igraph_reading reading = {.read = file.weighted ? read_weighted : read_plain,
                                        .text = g_string_prepend(text, problem),
                                        .direction = file.direction};
    return acd_read_through_igraph(list, &reading, error);
}

const acd_reader acd_reader_dimacs = {
    .name = "dimacs", .recognises = recognises_dimacs, .read_by_igraph = read_dimacs};

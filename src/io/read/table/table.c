/* Text in rows and columns: an edge table, a matrix or an adjacency list. */
#include "../readers.h"

#include "layouts.h"
#include "notations.h"

bool acd_open_table(acd_csv_sample *csv, acd_edge_list *list, acd_error *error) {
    acd_dialect dialect = list->options->dialect;
    return acd_tabulate_notation(list, &dialect, error) &&
           acd_csv_open(csv, list->content.bytes, &dialect, list->notes, error);
}

static bool read_edges(acd_edge_list *list, acd_error *error) {
    g_auto(acd_csv_sample) csv = {0};
    return acd_open_table(&csv, list, error) && acd_read_edge_table(&csv, list, error);
}

static bool read_matrix(acd_edge_list *list, acd_error *error) {
    g_auto(acd_csv_sample) csv = {0};
    acd_matrix_shape shape;
    if (!acd_open_table(&csv, list, error)) {
        return false;
    }
    acd_looks_like_matrix(&csv, list->options->dialect.header, &shape);
    return acd_read_matrix(&csv, shape, list, error);
}

acd_table_kind acd_table_kind_of(const acd_csv_sample *csv, const acd_read_options *options,
                                 acd_matrix_shape *shape) {
    if (options->source_column || options->target_column || options->weight_column ||
        options->where) {
        return ACD_EDGE_TABLE;
    }
    const acd_header header = options->dialect.header;
    return acd_looks_like_adjacency_list(csv)                           ? ACD_ADJACENCY_LIST
           : header != ACD_HEADER_NO && acd_looks_like_nominations(csv) ? ACD_NOMINATIONS
           : acd_looks_like_edge_index(csv)                             ? ACD_EDGE_INDEX
           : acd_looks_like_matrix(csv, header, shape)                  ? ACD_MATRIX
                                                                        : ACD_EDGE_TABLE;
}

static bool read_either(acd_edge_list *list, acd_error *error) {
    g_auto(acd_csv_sample) csv = {0};
    acd_matrix_shape shape;
    const guint earlier_notes = list->notes->len;
    if (!acd_open_table(&csv, list, error)) {
        return false;
    }
    switch (acd_table_kind_of(&csv, list->options, &shape)) {
    case ACD_ADJACENCY_LIST:
        g_ptr_array_set_size(list->notes, (gint)earlier_notes);
        list->format = acd_reader_adjlist.name;
        acd_note(list->notes,
                 "each row is read as a node and its neighbours (--format edges overrides)");
        return acd_read_adjacency_list(list, error);
    case ACD_NOMINATIONS:
        list->format = acd_reader_adjlist.name;
        return acd_read_nominations(&csv, list, error);
    case ACD_EDGE_INDEX:
        list->format = acd_reader_edges.name;
        return acd_read_edge_index(&csv, list, error);
    case ACD_MATRIX:
        list->format = acd_reader_matrix.name;
        acd_note(list->notes, "read as an adjacency matrix (--format edges overrides)");
        return acd_read_matrix(&csv, shape, list, error);
    default:
        list->format = acd_reader_edges.name;
        return acd_read_edge_table(&csv, list, error);
    }
}

const acd_reader acd_reader_table = {.name = "table",
                                     .aliases = "csv tsv txt xlsx",
                                     .read = read_either,
                                     .names_weights = true,
                                     .is_table = true,
                                     .has_columns = true};
const acd_reader acd_reader_edges = {.name = "edges",
                                     .aliases = "edgelist edge-list snap konect",
                                     .read = read_edges,
                                     .names_weights = true,
                                     .is_table = true,
                                     .has_columns = true};
const acd_reader acd_reader_matrix = {
    .name = "matrix", .aliases = "adjacency", .read = read_matrix, .is_table = true};
const acd_reader acd_reader_adjlist = {
    .name = "adjlist", .extensions = "adjlist", .read = acd_read_adjacency_list, .is_table = true};

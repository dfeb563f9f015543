/* Cytoscape's SIF: a node, a relation, then any number of targets; or a node alone. */
#include "../readers.h"

#include "../table/headings.h"
#include "../table/scan.h"

/* Names may hold spaces only in a file that has tabs. */
static acd_rows rows_of(const char *text) {
    const char separator = memchr(text, '\t', strnlen(text, 1 << 20)) ? '\t' : ' ';
    return acd_rows_at(text, 1, (acd_row_style){.separator = separator, .squeeze = true});
}

/* With one target on each row, it reads as an edge table too. */
static bool recognises_sif(const char *text) {
    g_auto(acd_rows) reader = rows_of(text);
    bool several = false;
    for (int tried = 0; tried < 1000 && acd_rows_next(&reader); tried++) {
        const acd_row *row = &reader.row;
        if (row->count > 1 &&
            (row->count == 2 || !acd_span_among(row->cells[1], "pp pd pr rc cr gl pm mp"))) {
            return false;
        }
        several |= row->count > 3 && !acd_span_is_number(row->cells[3]);
    }
    return several;
}

static bool read_row(acd_edge_list *list, const acd_row *row, acd_error *error) {
    if (row->count == 2) {
        return acd_fail(error, "a row of SIF is a node, a relation and its targets; for an edge "
                               "table add --format edges");
    }
    acd_edge edge = {.weight = 1};
    if (!acd_edge_list_node(list, row->cells[0].start, row->cells[0].length, &edge.source, error)) {
        return false;
    }
    for (size_t i = 2; i < row->count; i++) {
        if (!acd_edge_list_node(list, row->cells[i].start, row->cells[i].length, &edge.target,
                                error) ||
            !acd_edge_list_edge(list, edge, ACD_DIRECTION_AUTO, error)) {
            return false;
        }
        acd_edge_list_edge_attribute(list, "interaction", row->cells[1], ACD_CELL_TEXT);
    }
    return true;
}

static bool read_sif(acd_edge_list *list, acd_error *error) {
    g_auto(acd_rows) reader = rows_of(list->content.bytes);
    bool failed = false;
    while (!failed && acd_table_next(list, &reader, &failed, error)) {
        const bool header =
            list->nodes->count == 0 && acd_find_ends(&reader.row, (size_t[2]){0}) == ACD_ENDS_NAMED;
        failed = !header && !read_row(list, &reader.row, error);
    }
    return !failed;
}

const acd_reader acd_reader_sif = {.name = "sif",
                                   .extensions = "sif",
                                   .recognises = recognises_sif,
                                   .read = read_sif,
                                   .resembles_table = true};

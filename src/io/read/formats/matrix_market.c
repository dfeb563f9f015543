/* Matrix Market, in coordinate and array form. */
#include "../readers.h"

#include "../table/scan.h"
#include "../weights.h"
#include "acd/base/text.h"

typedef struct {
    bool array, pattern, symmetric;
    uint64_t rows, columns, entries;
    uint64_t read;
    uint64_t next_row, next_column; /* of an array, which runs down its columns */
} market;

static const char *past_banner_mark(const char *text) {
    const char *mark = text + strspn(text, " \t\n");
    const char *word = mark + strspn(mark, "%"); /* Network Repository writes only one */
    word += strspn(word, " ");
    return *mark == '%' && g_ascii_strncasecmp(word, "MatrixMarket", 12) == 0 ? word : NULL;
}

static bool recognises_market(const char *text) {
    return past_banner_mark(text) != NULL;
}

static bool read_banner(const char *text, market *matrix, acd_error *error) {
    const char *banner = past_banner_mark(text);
    g_auto(acd_rows) words =
        acd_rows_at(banner ? banner : "", 1, (acd_row_style){.separator = ' '});
    acd_rows_next(&words);
    for (size_t i = 0; i < words.row.count; i++) {
        const acd_span word = words.row.cells[i];
        if (!acd_span_among(word,
                            "matrixmarket matrix graph coordinate array real double integer "
                            "unsigned-integer pattern general symmetric unsymmetric asymmetric")) {
            return acd_fail(error,
                            "Matrix Market of the kind \"%.*s\" is not read; a graph is real, "
                            "integer or pattern, and general or symmetric",
                            ACD_SHOWN(word));
        }
        matrix->array |= acd_span_among(word, "array");
        matrix->pattern |= acd_span_among(word, "pattern");
        matrix->symmetric |= acd_span_among(word, "symmetric");
    }
    return true;
}

static bool read_sizes(acd_edge_list *list, const acd_row *row, market *matrix, acd_error *error) {
    if (row->count != (matrix->array ? 2 : 3) || !acd_span_to_count(row->cells[0], &matrix->rows) ||
        !acd_span_to_count(row->cells[1], &matrix->columns) ||
        (!matrix->array && !acd_span_to_count(row->cells[2], &matrix->entries))) {
        return acd_fail(error, "Matrix Market needs the numbers of rows%s",
                        matrix->array
                            ? " and columns here; add that line"
                            : ", columns and entries here; without them, add --format edges");
    }
    const bool square = matrix->rows == matrix->columns;
    if (!square && matrix->symmetric) {
        return acd_fail(error, "a symmetric matrix must be square");
    }
    if (!acd_edge_list_number_nodes(list, square ? "" : "row ", matrix->rows, error) ||
        (!square && !acd_edge_list_number_nodes(list, "column ", matrix->columns, error))) {
        return false;
    }
    if (!square) {
        acd_note(list->notes, "the matrix is not square, so rows and columns are different nodes");
    }
    if (matrix->array) {
        matrix->entries = matrix->symmetric ? matrix->rows * (matrix->rows + 1) / 2
                                            : matrix->rows * matrix->columns;
    }
    list->second_kind_from = square ? 0 : (uint32_t)matrix->rows;
    list->symmetric = matrix->symmetric;
    list->directed_if_uneven = square;
    return true;
}

static bool read_index(acd_span cell, uint64_t size, uint64_t *index, acd_error *error) {
    const bool is_index = acd_span_to_count(cell, index) && *index >= 1;
    if (!is_index || *index > size) {
        return acd_fail(error, "\"%.*s\" is not an index from 1 to %s; %s", ACD_SHOWN(cell),
                        acd_count_text(size).text,
                        is_index
                            ? "correct the line of sizes, or add --format edges if there is none"
                            : "delete the line of sizes and add --format edges");
    }
    --*index;
    return true;
}

static bool read_entry(acd_edge_list *list, const acd_row *row, market *matrix, acd_error *error) {
    uint64_t i = matrix->next_row;
    uint64_t j = matrix->next_column;
    const size_t value_at = matrix->array ? 0 : 2;
    if (matrix->read++ == matrix->entries) {
        return acd_fail(error,
                        "there are more entries than the %s declared; correct the line of sizes",
                        acd_count_text(matrix->entries).text);
    }
    if (matrix->array && row->count != 1) {
        return acd_fail(error, "a Matrix Market array has one value on each line");
    }
    if (matrix->array && ++matrix->next_row == matrix->rows) {
        matrix->next_column++;
        matrix->next_row = matrix->symmetric ? matrix->next_column : 0;
    }
    if (!matrix->array && (!read_index(row->cells[0], matrix->rows, &i, error) ||
                           !read_index(acd_cell_at(row, 1), matrix->columns, &j, error))) {
        return false;
    }
    acd_edge edge = {(uint32_t)i,
                     (uint32_t)(j + (matrix->rows == matrix->columns ? 0 : matrix->rows)), 1};
    if (!matrix->pattern || row->count > value_at) {
        list->has_weights = true;
        if (!acd_read_weight(list, acd_cell_at(row, value_at), list->options->decimal, &edge.weight,
                             error)) {
            return false;
        }
    }
    return (matrix->array && edge.weight == 0) ||
           acd_edge_list_edge(list, edge, matrix->symmetric ? ACD_UNDIRECTED : ACD_DIRECTION_AUTO,
                              error);
}

static bool read_market(acd_edge_list *list, acd_error *error) {
    market matrix = {0};
    g_auto(acd_rows) reader =
        acd_rows_at(list->content.bytes, 1, (acd_row_style){.separator = ' '});
    if (!read_banner(list->content.bytes, &matrix, error)) {
        return false;
    }
    bool failed = false;
    for (bool first = true; acd_table_next(list, &reader, &failed, error); first = false) {
        reader.comment_count = 0;
        if (!(first ? read_sizes : read_entry)(list, &reader.row, &matrix, error)) {
            return false;
        }
    }
    return !failed &&
           (matrix.read == matrix.entries ||
            acd_fail(error, "it has %s of the %s entries that it declares: the file is cut short",
                     acd_count_text(matrix.read).text, acd_count_text(matrix.entries).text));
}

const acd_reader acd_reader_mtx = {.name = "mtx",
                                   .aliases = "mm matrixmarket matrix-market",
                                   .recognises = recognises_market,
                                   .read = read_market};

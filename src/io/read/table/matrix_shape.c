/* Whether a table is an adjacency matrix, and on which sides it has names. */
#include "layouts.h"

/* Up to this width a square of numbers may just as well be a short edge table. */
enum { NARROW = 6 };

typedef struct {
    const acd_row *rows;
    size_t row_count; /* in the sample */
    size_t left;      /* 1 where rows have names */
    size_t width;     /* without the names */
    size_t end;       /* where columns of words begin */
} matrix_body;

static matrix_body body_of(const acd_csv_sample *csv, acd_matrix_shape shape) {
    matrix_body body = {csv->rows + shape.column_names, csv->row_count - shape.column_names,
                        shape.row_names, acd_csv_width(csv, shape.column_names),
                        shape.word_columns ? csv->rows->count - shape.word_columns : SIZE_MAX};
    if (shape.column_names) {
        body.width = MAX(body.width, csv->rows->count);
    }
    body.width -= MIN(body.left + shape.word_columns, body.width);
    return body;
}

static bool is_mark(acd_span cell) {
    return acd_span_among(cell, "true false x");
}

static bool is_empty_entry(acd_span cell) {
    double value = 1;
    return acd_span_is_missing(cell) || acd_span_among(cell, "false") ||
           (acd_span_to_real(cell, ACD_DECIMAL_AUTO, &value) && value == 0);
}

/* One bad cell must not turn a matrix into an edge table: it is reported when it is read. */
static bool holds_numbers(matrix_body body) {
    size_t cells = 0;
    size_t words = 0;
    for (const acd_row *row = body.rows; row < body.rows + body.row_count; row++) {
        for (size_t i = body.left; i < MIN(row->count, body.end); i++, cells++) {
            words += !acd_span_is_number(row->cells[i]) && !acd_span_is_missing(row->cells[i]) &&
                     !is_mark(row->cells[i]);
        }
    }
    return cells > 0 && (words == 0 || (words == 1 && cells >= 9));
}

/* What no edge table has: an empty diagonal, only zeros and ones, or fractions for nodes. */
static bool shows_matrix(matrix_body body) {
    bool empty_diagonal = true;
    bool binary = true;
    bool fractions = false;
    for (size_t i = 0; i < body.row_count; i++) {
        const acd_row *row = &body.rows[i];
        empty_diagonal &= is_empty_entry(acd_cell_at(row, body.left + i));
        for (size_t column = body.left; column < row->count; column++) {
            double value = 0;
            acd_span_to_real(row->cells[column], ACD_DECIMAL_AUTO, &value);
            binary &= value == 0 || value == 1;
            fractions |= column < 2 && value > 0 && value < 1;
        }
    }
    return empty_diagonal || binary || fractions;
}

static bool is_square(const acd_csv_sample *csv, acd_matrix_shape shape, matrix_body body) {
    return acd_csv_count(csv, body.width + 2) == body.width + shape.column_names;
}

/* How many of the sampled rows' names head a column too. */
static size_t names_in_header(const acd_csv_sample *csv) {
    g_autoptr(GHashTable) names = acd_csv_values(csv, 1, 0);
    size_t count = 0;
    for (size_t i = 0; i < csv->rows->count; i++) {
        count += acd_values_hold(names, csv->rows->cells[i]);
    }
    return count;
}

/* The top row counts up from 0 or 1, past its corner. */
static bool is_numbered(const acd_row *top, size_t first) {
    uint64_t start = 0;
    uint64_t number = 0;
    bool numbered =
        first + 1 < top->count && acd_span_to_count(top->cells[first], &start) && start <= 1;
    for (size_t i = first; numbered && i < top->count; i++) {
        numbered = acd_span_to_count(top->cells[i], &number) && number == start + i - first;
    }
    return numbered;
}

/* Only beside a square whose rows all head a column, which no edge table has. */
static size_t count_word_columns(const acd_csv_sample *csv) {
    const size_t nodes = csv->row_count - 1;
    if (nodes < 3 || csv->rows->count <= nodes + 1 || names_in_header(csv) < nodes) {
        return 0;
    }
    for (size_t column = nodes + 1; column < csv->rows->count; column++) {
        const acd_column_census census = acd_csv_census(csv, 1, column);
        if (census.numbers > 0 || census.filled == 0 ||
            is_mark(acd_cell_at(&csv->rows[1], column))) {
            return 0;
        }
    }
    return csv->rows->count - nodes - 1;
}

static acd_matrix_shape likeliest_shape(const acd_csv_sample *csv, acd_header header) {
    const acd_row *top = csv->rows;
    const acd_span last = top->cells[top->count - 1];
    const size_t width = acd_csv_width(csv, 1);
    const acd_column_census left = acd_csv_census(csv, 1, 0);
    const size_t rows = acd_csv_count(csv, MAX(width, top->count) + 2);
    const bool words_left =
        2 * left.numbers < left.filled && !is_mark(acd_cell_at(&top[csv->row_count > 1], 0));
    const bool words_above =
        !acd_span_is_number(last) && !acd_span_is_missing(last) && !is_mark(last);
    const bool ids_on_both = left.filled + 1 == csv->row_count && csv->row_count > 2 &&
                             names_in_header(csv) >= MIN(csv->row_count - 1, top->count - 1) &&
                             (!acd_span_is_number(top->cells[0]) || top->count + 1 == width);
    acd_matrix_shape shape = {.column_names = header == ACD_HEADER_YES};
    if (header == ACD_HEADER_AUTO) {
        shape.column_names =
            words_above || ids_on_both || (rows == width + 1 && is_numbered(top, 0));
    }
    const bool corner = top->cells[0].length == 0 || top->count + 1 == width;
    shape.row_names =
        words_left || (shape.column_names && (corner || ids_on_both || rows == width));
    shape.word_columns = shape.column_names && shape.row_names ? count_word_columns(csv) : 0;
    return shape;
}

/* Rows of zeros and ones, read as edges, would mostly be self-loops. */
static bool mostly_self_loops(matrix_body body) {
    size_t loops = 0;
    for (const acd_row *row = body.rows; row < body.rows + body.row_count; row++) {
        loops += is_empty_entry(acd_cell_at(row, body.left)) &&
                 is_empty_entry(acd_cell_at(row, body.left + 1));
    }
    return 4 * loops > body.row_count;
}

bool acd_looks_like_matrix(const acd_csv_sample *csv, acd_header header, acd_matrix_shape *shape) {
    *shape = likeliest_shape(csv, header);
    const matrix_body body = body_of(csv, *shape);
    if (body.row_count < 2 || body.width < 2 || !holds_numbers(body)) {
        return false;
    }
    const bool square = is_square(csv, *shape, body);
    const bool both_named = shape->column_names && shape->row_names;
    const bool words_left = acd_csv_census(csv, 1, 0).numbers == 0;
    if (both_named && (square || words_left) &&
        2 * names_in_header(csv) > MIN(body.row_count, body.width)) {
        return true;
    }
    size_t ends[2];
    if (shape->column_names && body.width <= 2 * (size_t)NARROW &&
        acd_find_ends(csv->rows, ends) == ACD_ENDS_NAMED) {
        return false;
    }
    if (square && body.width > 2) {
        return body.width > NARROW || shows_matrix(body);
    }
    return (both_named && words_left && csv->rows->cells[0].length == 0) ||
           (body.width > 3 && mostly_self_loops(body) &&
            (body.width > NARROW || shows_matrix(body)));
}

/* Whether the first row of an edge table is a header, a line of sizes, or an edge like the rest. */
#include "layouts.h"

static bool same_cells(const acd_row *a, const acd_row *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        same = acd_span_equal(a->cells[i], b->cells[i]);
    }
    return same;
}

/* Whether an end of the first row is an end of a different row, anywhere in the table. */
static bool ends_come_again(const acd_csv_sample *csv, const size_t ends[static 2]) {
    g_auto(acd_rows) reader = acd_csv_reader(csv);
    while (acd_rows_next(&reader)) {
        for (int i = 0; i < 4; i++) {
            if (acd_span_equal(acd_cell_at(&reader.row, ends[i / 2]),
                               acd_cell_at(csv->rows, ends[i % 2])) &&
                !same_cells(&reader.row, csv->rows)) {
                return true;
            }
        }
    }
    return false;
}

/* A word above a column of numbers or dates. */
static bool heads_numbers(const acd_csv_sample *csv, size_t column) {
    const acd_span top = acd_cell_at(csv->rows, column);
    if (acd_span_is_number(top) || acd_span_is_missing(top)) {
        return false;
    }
    if (csv->row_count > 1 && !g_ascii_isdigit(*top.start) &&
        acd_span_is_date(acd_cell_at(&csv->rows[1], column))) {
        return true;
    }
    const acd_column_census below = acd_csv_census(csv, 1, column);
    return below.filled > 0 && 10 * below.numbers >= 9 * below.filled;
}

/* As gene3 resembles gene1, and c resembles a. */
static bool later_names_resemble(const acd_csv_sample *csv, const size_t ends[static 2]) {
    const acd_span top = acd_cell_at(csv->rows, ends[0]);
    for (size_t i = 1; i < csv->row_count && top.length > 0; i++) {
        const acd_span name = acd_cell_at(&csv->rows[i], ends[0]);
        const bool same_size = top.length == 1 ? name.length == 1 : name.length >= top.length;
        if (same_size && memcmp(name.start, top.start, top.length - 1) == 0) {
            return true;
        }
    }
    return false;
}

/* In a table where nearly every edge touches another, two names that occur once are headings. */
static bool rows_interlock(const acd_csv_sample *csv, const size_t ends[static 2]) {
    g_autoptr(GHashTable) sources = acd_csv_values(csv, 1, ends[0]);
    g_autoptr(GHashTable) targets = acd_csv_values(csv, 1, ends[1]);
    const size_t rows = csv->row_count - 1;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    size_t apart = 0;
    for (size_t i = 1; i <= rows; i++) {
        const acd_span source = acd_cell_at(&csv->rows[i], ends[0]);
        const acd_span target = acd_cell_at(&csv->rows[i], ends[1]);
        const bool new_source = g_hash_table_add(seen, acd_span_copy(source));
        const bool new_target = g_hash_table_add(seen, acd_span_copy(target));
        apart += new_source && new_target && !acd_values_hold(targets, source) &&
                 !acd_values_hold(sources, target);
    }
    return rows >= 8 && 4 * apart <= rows;
}

/* pandas heads unnamed columns 0, 1, 2, after an empty cell if it writes its index. */
static bool is_pandas_header(const acd_csv_sample *csv) {
    const acd_row *top = csv->rows;
    const bool indexed = top->cells[0].length == 0;
    for (size_t i = indexed; i < top->count; i++) {
        uint64_t number = 0;
        if (!acd_span_to_count(top->cells[i], &number) || number != i - indexed) {
            return false;
        }
    }
    return indexed || (csv->row_count > 1 && acd_csv_census(csv, 1, 0).numbers == 0);
}

/* "NODES EDGES" or "NODES NODES EDGES", where both agree with the rows below. */
static bool is_size_line(const acd_csv_sample *csv) {
    const acd_row *top = csv->rows;
    uint64_t nodes = 0;
    uint64_t edges = 0;
    if (top->count < 2 || top->count > 3 || !acd_span_to_count(top->cells[0], &nodes) ||
        !acd_span_to_count(top->cells[top->count - 1], &edges) || edges < 3 ||
        (top->count == 3 && !acd_span_equal(top->cells[0], top->cells[1]))) {
        return false;
    }
    for (size_t i = 2; i < 2 * csv->row_count; i++) {
        uint64_t id = 0;
        if (!acd_span_to_count(acd_cell_at(&csv->rows[i / 2], i % 2), &id) || id > nodes) {
            return false;
        }
    }
    return acd_csv_count(csv, edges + 2) == edges + 1;
}

typedef enum { SURELY_EDGE, LIKELY_EDGE, LIKELY_HEADER, SURELY_HEADER } first_row;

static first_row judge_first_row(const acd_csv_sample *csv, const acd_read_options *options) {
    const acd_row *top = csv->rows;
    size_t ends[2];
    const acd_ends_naming naming = acd_find_ends(top, ends);
    if (naming == ACD_ENDS_UNNAMED) {
        ends[0] = 0;
        ends[1] = 1;
    }
    const char *const asked[] = {options->source_column, options->target_column,
                                 options->weight_column};
    bool above_numbers = false;
    bool has_number = false;
    for (size_t column = 0; column < MIN(top->count, 64); column++) {
        const bool number = acd_span_is_number(top->cells[column]);
        above_numbers |= heads_numbers(csv, column);
        has_number |= number || acd_is_dictionary(top->cells[column]);
        for (size_t i = 0; i < G_N_ELEMENTS(asked); i++) {
            if (asked[i] && !number && acd_span_equal(top->cells[column], acd_span_of(asked[i]))) {
                return SURELY_HEADER;
            }
        }
    }
    if (is_pandas_header(csv) ||
        (heads_numbers(csv, ends[0]) &&
         (heads_numbers(csv, ends[1]) ||
          acd_heading_among(top->cells[0], "n nodes vertices edges"))) ||
        (naming == ACD_ENDS_NAMED && above_numbers)) {
        return naming == ACD_ENDS_NAMED ? SURELY_HEADER : LIKELY_HEADER;
    }
    if (has_number && naming != ACD_ENDS_NAMED && !above_numbers) {
        return SURELY_EDGE;
    }
    if (ends_come_again(csv, ends)) {
        return naming == ACD_ENDS_NAMED ? LIKELY_EDGE : SURELY_EDGE;
    }
    if (naming == ACD_ENDS_NAMED) {
        return SURELY_HEADER;
    }
    if (above_numbers || top->cells[0].length == 0 || acd_heading_is_node(top->cells[0]) ||
        (acd_heading_is_role(top->cells[0]) && acd_heading_is_role(acd_cell_at(top, 1)))) {
        return LIKELY_HEADER;
    }
    if (csv->row_count == 1 || later_names_resemble(csv, ends)) {
        return LIKELY_EDGE;
    }
    return naming == ACD_ENDS_PAIRED || rows_interlock(csv, ends) ? LIKELY_HEADER : LIKELY_EDGE;
}

/* Every row has one cell more than the header, and the first of each is its own number. */
static bool has_row_names(const acd_csv_sample *csv) {
    g_autoptr(GHashTable) names = acd_csv_values(csv, 0, 0);
    return csv->row_count > 0 && acd_csv_width(csv, 0) == csv->header->count + 1 &&
           csv->header->cells[0].length > 0 && g_hash_table_size(names) == csv->row_count &&
           acd_csv_census(csv, 0, 0).numbers == csv->row_count &&
           (acd_csv_counts_rows(csv, 0) || *csv->rows->start == '"');
}

/* Between blanks any remark may have as many words as the table has columns, so there it must name
 * the ends, or a column that an option asks for. */
static bool comment_is_header(const acd_csv_sample *csv, const acd_row *comment, first_row kind,
                              const acd_read_options *options) {
    const size_t width = acd_csv_width(csv, 0);
    const bool by_blanks = csv->reader.style.separator == ' ';
    if (by_blanks ? comment->count != width : comment->count < width) {
        return false;
    }
    const acd_ends_naming naming = acd_find_ends(comment, (size_t[2]){0});
    if (naming == ACD_ENDS_NAMED || (naming == ACD_ENDS_PAIRED && kind < LIKELY_HEADER)) {
        return true;
    }
    g_autofree char *filter =
        options->where ? g_strndup(options->where, strcspn(options->where, "=")) : NULL;
    const char *const asked[] = {options->source_column, options->target_column,
                                 options->weight_column, filter};
    for (const acd_span *cell = comment->cells; cell < comment->cells + comment->count; cell++) {
        if (acd_span_is_number(*cell)) {
            return false;
        }
        for (size_t i = 0; i < G_N_ELEMENTS(asked); i++) {
            if (asked[i] && acd_span_matches(*cell, acd_span_of(asked[i]))) {
                return true;
            }
        }
    }
    /* An edge that was commented out has names where the rows have them. */
    return !by_blanks && kind < LIKELY_HEADER && comment->count == width &&
           (acd_span_is_number(csv->rows->cells[0]) ||
            acd_span_is_number(acd_cell_at(csv->rows, width - 1)));
}

void acd_find_edge_header(acd_csv_sample *csv, const acd_read_options *options, GPtrArray *notes) {
    const acd_header asked = options->dialect.header;
    const acd_row *top = csv->rows;
    if (asked == ACD_HEADER_NO) {
        return;
    }
    if (asked == ACD_HEADER_AUTO && is_size_line(csv)) {
        acd_note(notes,
                 "line %zu gives the numbers of nodes and edges (--header no reads it as an "
                 "edge)",
                 top->line);
        csv->rows++;
        csv->row_count--;
        return;
    }
    const first_row kind = asked == ACD_HEADER_YES ? SURELY_HEADER : judge_first_row(csv, options);
    const acd_row *comment = acd_csv_comment_above(csv);
    if (comment && kind != SURELY_HEADER && comment_is_header(csv, comment, kind, options)) {
        csv->header = comment;
        acd_note(notes,
                 "the comment above the table is its header: \"%.*s\" (--header no overrides)",
                 ACD_SHOWN(acd_row_text(comment)));
        return;
    }
    if (kind >= LIKELY_HEADER) {
        acd_csv_take_header(csv);
        if (has_row_names(csv)) {
            acd_csv_add_corner(csv);
        }
        if (asked == ACD_HEADER_AUTO) {
            acd_note(notes, "line %zu is the header: \"%.*s\" (--header no reads it as an edge)",
                     top->line, ACD_SHOWN(acd_row_text(top)));
        }
        return;
    }
    if (kind == LIKELY_EDGE) {
        acd_note(notes, "line %zu is an edge: \"%.*s\" (--header yes reads it as a header)",
                 top->line, ACD_SHOWN(acd_row_text(top)));
    }
}

/* Adjacency matrices, with names above, on the left, on both sides or on neither. */
#include "layouts.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"

typedef struct {
    acd_edge_list *list;
    const acd_csv_sample *csv;
    size_t left, width;
    size_t skipped;   /* columns of totals or words that follow the `width` columns */
    bool by_position; /* row i and column i are one node */
    uint32_t *column_nodes;
    bool above, below; /* there are entries on that side of the diagonal */
} matrix;

/* R heads columns V1, V2, or rewrites names as X1 and Mr..Hi. */
static bool stands_for(acd_span heading, acd_span row_name, size_t index) {
    g_autofree char *key = acd_heading_key(heading);
    g_autofree char *name = acd_heading_key(row_name);
    uint64_t number = 0;
    return strcmp(key, name) == 0 || (*key == 'x' && strcmp(key + 1, name) == 0) ||
           (acd_span_to_count(acd_span_of(key + (*key == 'v' || *key == 'x')), &number) &&
            (number == index || number == index + 1) &&
            !(g_ascii_isdigit(*key) && g_ascii_isdigit(*name)));
}

/* Whether rows and columns are in one order, even if a few names are spelt differently. */
static bool names_agree(const acd_csv_sample *csv, GPtrArray *notes) {
    if (acd_csv_counts_rows(csv, 0) && !acd_span_is_number(acd_cell_at(csv->header, 1))) {
        return true;
    }
    g_autoptr(GHashTable) row_names = acd_csv_values(csv, 0, 0);
    acd_tally respelt = {0};
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_span heading = acd_cell_at(csv->header, i + 1);
        if (!stands_for(heading, csv->rows[i].cells[0], i)) {
            if (acd_values_hold(row_names, heading)) {
                return false;
            }
            acd_tally_add(&respelt, csv->rows[i].line);
        }
    }
    if (2 * respelt.count >= csv->row_count) {
        return false;
    }
    acd_tally_note(respelt, notes, "row", "matched to a column of another name by its place", "");
    return true;
}

static bool add_columns(matrix *table, acd_error *error) {
    acd_edge_list *list = table->list;
    const acd_row *header = table->csv->header;
    const bool by_name = header && !table->by_position;
    if (!by_name && !acd_edge_list_number_nodes(list, table->by_position ? "" : "column ",
                                                table->width, error)) {
        return false;
    }
    for (uint32_t i = 0; i < table->width; i++) {
        const acd_span name = header ? acd_cell_at(header, table->left + i) : acd_span_of("");
        table->column_nodes[i] = i;
        if (by_name &&
            !acd_edge_list_node(list, name.start, name.length, &table->column_nodes[i], error)) {
            return false;
        }
        if (by_name && table->column_nodes[i] != i) {
            list->line = header->line;
            return acd_fail(error,
                            "two columns are named \"%.*s\", and the rows do not follow the "
                            "order of the columns; rename one, and its row",
                            ACD_SHOWN(name));
        }
        if (!by_name && name.length > 0) {
            g_autofree char *text = acd_span_copy(name);
            acd_nodes_rename(list->nodes, i, text);
        }
    }
    return true;
}

static bool node_of_row(matrix *table, const acd_row *row, size_t index, uint32_t *node,
                        acd_error *error) {
    g_autofree char *name = table->left ? acd_span_copy(row->cells[0]) : g_strdup("");
    if (table->by_position) {
        *node = (uint32_t)index;
        /* Of a name and a number for one node, the name is kept. */
        const char *heading = acd_node_name(table->list->nodes, *node);
        uint64_t number = 0;
        if (*name &&
            (!acd_span_to_count(acd_span_of(name), &number) ||
             stands_for(acd_span_of(heading), acd_span_of(name), index) || !table->csv->header)) {
            acd_nodes_rename(table->list->nodes, *node, name);
        }
        return true;
    }
    g_autofree char *id = *name ? g_steal_pointer(&name) : g_strdup_printf("row %zu", index + 1);
    return acd_edge_list_node(table->list, id, strlen(id), node, error);
}

static bool read_row(matrix *table, acd_table_weights *weights, size_t index, acd_error *error) {
    const acd_row *row = &weights->reader->row;
    const size_t cells = row->count - table->left;
    const size_t count = cells <= table->width + table->skipped ? MIN(cells, table->width) : cells;
    const bool lower_triangle = table->by_position && (count == index || count == index + 1);
    if (count > table->width ||
        (count < table->width && weights->reader->style.separator == ' ' && !lower_triangle)) {
        return acd_fail(error, "the row has %s where the matrix has %s",
                        acd_counted(count, "value").text, acd_counted(table->width, "column").text);
    }
    acd_edge edge;
    if (!node_of_row(table, row, index, &edge.source, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const acd_span cell = row->cells[table->left + i];
        edge.target = table->column_nodes[i];
        edge.weight = !acd_span_is_missing(cell);
        const bool ticked = acd_span_among(cell, "x");
        if (edge.weight != 0 && !ticked && !acd_table_weight(weights, cell, &edge.weight, error)) {
            return false;
        }
        table->above |= edge.weight != 0 && edge.source < edge.target;
        table->below |= edge.weight != 0 && edge.source > edge.target;
        if (edge.weight != 0 && !acd_edge_list_edge(table->list, edge, ACD_DIRECTION_AUTO, error)) {
            return false;
        }
    }
    return true;
}

bool acd_read_matrix(acd_csv_sample *csv, acd_matrix_shape shape, acd_edge_list *list,
                     acd_error *error) {
    if (shape.column_names) {
        acd_csv_take_header(csv);
    }
    if (shape.column_names && shape.row_names && csv->header->cells[0].length > 0 &&
        csv->header->count + 1 == acd_csv_width(csv, 0)) {
        acd_csv_add_corner(csv);
    }
    const size_t width = csv->header ? csv->header->count : acd_csv_width(csv, 0);
    const bool total_column =
        csv->header && width > 2 && acd_heading_is_total(csv->header->cells[width - 1]);
    const size_t skipped = MAX(shape.word_columns, (size_t)total_column);
    matrix table = {.list = list,
                    .csv = csv,
                    .left = shape.row_names,
                    .width = width - shape.row_names - skipped,
                    .skipped = skipped};
    const bool square = acd_csv_count(csv, table.width + 1) == table.width;
    bool totals = total_column;
    const bool both_named = shape.column_names && shape.row_names;
    const bool asked =
        list->options->format && g_ascii_strcasecmp(list->options->format, "table") != 0;
    if (!square && !both_named && !list->options->two_mode && !asked) {
        return acd_fail(error,
                        "it looks like a matrix, but does not have as many rows as its %zu "
                        "columns; if rows and columns are two kinds of nodes, add --two-mode"
                        ", and for an edge table --format edges",
                        table.width);
    }
    table.by_position =
        square && !list->options->two_mode && (!both_named || names_agree(csv, list->notes));
    g_autofree uint32_t *column_nodes = ACD_NEW(uint32_t, table.width);
    table.column_nodes = column_nodes;
    if (!add_columns(&table, error)) {
        return false;
    }
    g_auto(acd_rows) reader = acd_csv_reader(csv);
    acd_table_weights weights = {list, &reader, table.left, SIZE_MAX, list->options->decimal};
    bool failed = false;
    for (size_t index = 0; acd_table_next(list, &reader, &failed, error); index++) {
        if (table.left && index > 1 && !table.by_position &&
            acd_heading_is_total(reader.row.cells[0])) {
            totals = true;
        } else if (!read_row(&table, &weights, index, error)) {
            return false;
        }
    }
    if (shape.word_columns > 0) {
        acd_note(list->notes, "%s of words beside the matrix skipped",
                 acd_counted(shape.word_columns, "column").text);
    }
    if (totals) {
        acd_note(list->notes, "the row or column of totals was skipped");
    }
    if (list->nodes->count > table.width) {
        acd_note(list->notes, "%s that no column is named after taken as further nodes",
                 acd_counted(list->nodes->count - table.width, "row").text);
    }
    list->directed_if_uneven = table.above && table.below && list->nodes->count == table.width;
    list->second_kind_from = (uint32_t)table.width;
    list->has_weights = true;
    return !failed;
}

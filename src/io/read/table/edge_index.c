/* Edges as two rows of numbers: the sources, and under them the targets. */
#include "layouts.h"

/* Two shorter rows are more likely two edges with a weight and a time. */
enum { LEAST_EDGES = 5 };

static bool to_id(acd_span cell, double *id) {
    return (acd_span_to_count(cell, &(uint64_t){0}) && cell.length <= 15 &&
            acd_span_to_real(cell, ACD_DECIMAL_POINT, id)) ||
           acd_span_to_whole_real(cell, id);
}

/* pandas heads the columns 0, 1, 2, and leaves a corner empty if it numbers the rows too. */
static bool has_numbered_header(const acd_csv_sample *csv, size_t left) {
    bool numbered = csv->row_count == 3;
    for (size_t i = left; numbered && i < csv->rows->count; i++) {
        uint64_t number = 0;
        numbered = acd_span_to_count(csv->rows->cells[i], &number) && number == i - left;
    }
    return numbered;
}

static size_t first_column(const acd_csv_sample *csv) {
    return csv->rows->cells[0].length == 0;
}

bool acd_looks_like_edge_index(const acd_csv_sample *csv) {
    const size_t left = first_column(csv);
    if (!csv->whole || csv->rows->count < LEAST_EDGES + left ||
        (csv->row_count != 2 && !has_numbered_header(csv, left))) {
        return false;
    }
    for (const acd_row *row = csv->rows; row < csv->rows + csv->row_count; row++) {
        for (size_t i = left; i < row->count; i++) {
            if (!to_id(row->cells[i], &(double){0})) {
                return false;
            }
        }
        if (row->count != csv->rows->count) {
            return false;
        }
    }
    /* The rows of a two-mode matrix hold only zeros and ones. */
    const acd_row *last = &csv->rows[csv->row_count - 1];
    double largest = 0;
    for (size_t i = left; i < last->count; i++) {
        double id = 0;
        largest = to_id(last->cells[i], &id) ? MAX(largest, id) : largest;
    }
    return largest > 1;
}

bool acd_read_edge_index(const acd_csv_sample *csv, acd_edge_list *list, acd_error *error) {
    const acd_row *rows = &csv->rows[csv->row_count - 2];
    acd_note(
        list->notes,
        "the two rows hold the sources and the targets (--format edges reads each row as an edge)");
    for (size_t column = first_column(csv); column < rows->count; column++) {
        uint32_t ends[2];
        for (int end = 0; end < 2; end++) {
            double id = 0;
            char name[24];
            to_id(rows[end].cells[column], &id);
            if (!acd_edge_list_node(list, name, (size_t)g_snprintf(name, sizeof name, "%.0f", id),
                                    &ends[end], error)) {
                return false;
            }
        }
        if (!acd_edge_list_edge(list, (acd_edge){ends[0], ends[1], 1}, ACD_DIRECTION_AUTO, error)) {
            return false;
        }
    }
    return true;
}

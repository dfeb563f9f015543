#include "columns.h"

acd_span acd_column_heading(const acd_csv_sample *csv, size_t column) {
    return csv->header ? acd_cell_at(csv->header, column) : acd_span_of("");
}

acd_short_text acd_column_name(const acd_csv_sample *csv, size_t column) {
    const acd_span heading = acd_column_heading(csv, column);
    acd_short_text name;
    if (heading.length > 0 && heading.length + 3 <= sizeof name.text) {
        g_snprintf(name.text, sizeof name.text, "\"%.*s\"", (int)heading.length, heading.start);
    } else {
        g_snprintf(name.text, sizeof name.text, "%zu", column + 1);
    }
    return name;
}

bool acd_column_all(const acd_csv_sample *csv, size_t column, bool (*holds)(acd_span cell)) {
    size_t filled = 0;
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_span cell = acd_cell_at(&csv->rows[i], column);
        if (cell.length > 0 && !holds(cell)) {
            return false;
        }
        filled += cell.length > 0;
    }
    return filled > 0;
}

bool acd_is_direction(acd_span cell) {
    return acd_span_among(cell, "directed undirected mutual -> --> → -- <-> ↔");
}

bool acd_is_timestamp(acd_span cell) {
    double value = 0;
    return acd_span_to_real(cell, ACD_DECIMAL_POINT, &value) &&
           ((value > 4.7e8 && value < 2.5e9) || (value > 4.7e11 && value < 2.5e12));
}

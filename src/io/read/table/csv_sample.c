#include "csv_sample.h"

#include "acd/base/memory.h"

enum { SAMPLE_ROWS = 1000, SAMPLE_BYTES = 1 << 19, LEAST_SAMPLE_ROWS = 4 };

static void clear_row(void *row) {
    free(((acd_row *)row)->cells);
}

void acd_csv_clear(acd_csv_sample *csv) {
    acd_rows_clear(&csv->reader);
    acd_rows_clear(&csv->comment_reader);
    g_clear_pointer(&csv->sample, g_array_unref);
    g_clear_pointer(&csv->made_header.cells, free);
}

void acd_csv_row(acd_csv_sample *csv, const char *start, size_t line, acd_row_style style) {
    acd_csv_clear(csv);
    acd_rows *reader = &csv->reader;
    *reader = acd_rows_at(start, line, style);
    csv->sample = g_array_new(FALSE, FALSE, sizeof(acd_row));
    g_array_set_clear_func(csv->sample, clear_row);
    while (csv->sample->len < SAMPLE_ROWS &&
           (reader->at - start < SAMPLE_BYTES || csv->sample->len < LEAST_SAMPLE_ROWS) &&
           acd_rows_next(reader)) {
        acd_row row = reader->row;
        row.cells = ACD_COPY(acd_span, row.cells, row.count);
        g_array_append_val(csv->sample, row);
    }
    csv->whole = !*reader->at;
    csv->rows = (const acd_row *)(void *)csv->sample->data;
    csv->row_count = csv->sample->len;
}

size_t acd_csv_width(const acd_csv_sample *csv, size_t first) {
    size_t width = 0;
    for (size_t i = first; i < csv->row_count; i++) {
        width = MAX(width, csv->rows[i].count);
    }
    return width;
}

acd_column_census acd_csv_census(const acd_csv_sample *csv, size_t first, size_t column) {
    acd_column_census census = {0};
    for (size_t i = first; i < csv->row_count; i++) {
        const acd_span cell = acd_cell_at(&csv->rows[i], column);
        const bool number = acd_span_is_number(cell);
        census.filled += number || !acd_span_is_missing(cell);
        census.numbers += number;
    }
    return census;
}

GHashTable *acd_csv_values(const acd_csv_sample *csv, size_t first, size_t column) {
    GHashTable *values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = first; i < csv->row_count; i++) {
        g_hash_table_add(values, acd_span_copy(acd_cell_at(&csv->rows[i], column)));
    }
    return values;
}

bool acd_values_hold(GHashTable *values, acd_span cell) {
    g_autofree char *text = acd_span_copy(cell);
    return cell.length > 0 && g_hash_table_contains(values, text);
}

size_t acd_csv_overlap(const acd_csv_sample *csv, size_t column, size_t other) {
    g_autoptr(GHashTable) values = acd_csv_values(csv, 0, other);
    size_t count = 0;
    for (size_t i = 0; i < csv->row_count; i++) {
        count += acd_values_hold(values, acd_cell_at(&csv->rows[i], column));
    }
    return count;
}

bool acd_csv_counts_rows(const acd_csv_sample *csv, size_t column) {
    uint64_t first = 0;
    for (size_t i = 0; i < csv->row_count; i++) {
        uint64_t number = 0;
        if (!acd_span_to_count(acd_cell_at(&csv->rows[i], column), &number)) {
            return false;
        }
        first = i == 0 ? number : first;
        if (first > 1 || number != first + i) {
            return false;
        }
    }
    return csv->row_count > 0;
}

acd_rows acd_csv_reader(const acd_csv_sample *csv) {
    if (csv->row_count == 0) {
        return acd_rows_at(csv->reader.fault ? csv->reader.row.start : "", csv->reader.row.line,
                           csv->reader.style);
    }
    return acd_rows_at(csv->rows->start, csv->rows->line, csv->reader.style);
}

size_t acd_csv_count(const acd_csv_sample *csv, size_t most) {
    if (csv->whole || csv->row_count >= most) {
        return MIN(csv->row_count, most);
    }
    g_auto(acd_rows) reader = acd_csv_reader(csv);
    size_t count = 0;
    while (count < most && acd_rows_next(&reader)) {
        count++;
    }
    return count;
}

void acd_csv_take_header(acd_csv_sample *csv) {
    csv->header = csv->rows++;
    csv->row_count--;
}

void acd_csv_add_corner(acd_csv_sample *csv) {
    const acd_row header = *csv->header;
    csv->made_header = header;
    csv->made_header.cells = ACD_NEW(acd_span, ++csv->made_header.count);
    csv->made_header.cells[0] = acd_span_of("");
    memcpy(csv->made_header.cells + 1, header.cells, header.count * sizeof(acd_span));
    csv->header = &csv->made_header;
}

const acd_row *acd_csv_comment_above(acd_csv_sample *csv) {
    const char *end = csv->rows->start;
    while (end > csv->text && g_ascii_isspace(end[-1])) {
        end--;
    }
    const char *line_end = memrchr(csv->text, '\n', (size_t)(end - csv->text));
    const char *start = line_end ? line_end + 1 : csv->text;
    const char *words = start + strspn(start, "#%");
    if (end <= words || words == start) {
        return NULL;
    }
    acd_rows_clear(&csv->comment_reader);
    csv->comment_reader = acd_rows_at(words, csv->rows->line - 1, csv->reader.style);
    const acd_row *row = &csv->comment_reader.row;
    return acd_rows_next(&csv->comment_reader) && row->start < end ? row : NULL;
}

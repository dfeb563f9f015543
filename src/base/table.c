#include "acd/base/table.h"

#include "acd/base/memory.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    acd_table table;
    GStringChunk *text;
    GArray *cells; /* empty when lazy */
} stored_table;

acd_cell acd_text_cell(const char *text) {
    return (acd_cell){.kind = text ? ACD_CELL_TEXT : ACD_CELL_EMPTY, .text = text};
}

acd_cell acd_integer_cell(int64_t integer) {
    return (acd_cell){.kind = ACD_CELL_INTEGER, .integer = integer};
}

acd_cell acd_real_cell(double real) {
    return (acd_cell){.kind = isnan(real) ? ACD_CELL_EMPTY : ACD_CELL_REAL, .real = real};
}

acd_cell acd_flag_cell(bool flag) {
    return (acd_cell){.kind = ACD_CELL_FLAG, .flag = flag};
}

static void clear_table(void *object) {
    stored_table *stored = object;
    free(stored->table.columns);
    acd_release(stored->table.source);
    g_string_chunk_free(stored->text);
    g_array_unref(stored->cells);
}

static const char *keep_text(stored_table *stored, const char *text) {
    return text ? g_string_chunk_insert(stored->text, text) : NULL;
}

acd_table *acd_table_new(const acd_column *columns, size_t column_count) {
    stored_table *stored = ACD_SHARED(stored_table, clear_table);
    stored->text = g_string_chunk_new(1024);
    stored->cells = g_array_new(FALSE, FALSE, sizeof(acd_cell));
    acd_table *table = &stored->table;
    table->column_count = column_count;
    table->columns = ACD_COPY(acd_column, columns, column_count);
    for (size_t i = 0; i < column_count; i++) {
        table->columns[i].key = keep_text(stored, columns[i].key);
        table->columns[i].title = keep_text(stored, columns[i].title);
    }
    return table;
}

void acd_table_append(acd_table *table, const acd_cell *cells) {
    stored_table *stored = (stored_table *)table;
    for (size_t i = 0; i < table->column_count; i++) {
        acd_cell cell = cells[i];
        if (cell.kind == ACD_CELL_TEXT) {
            cell.text = keep_text(stored, cell.text);
        }
        g_array_append_val(stored->cells, cell);
    }
    table->row_count++;
}

acd_table *acd_table_lazy(const acd_column *columns, size_t column_count, size_t row_count,
                          acd_cell_function *cell, const void *source) {
    acd_table *table = acd_table_new(columns, column_count);
    table->row_count = row_count;
    table->cell = cell;
    table->source = acd_retain(source);
    return table;
}

acd_cell acd_table_cell(const acd_table *table, size_t row, size_t column) {
    if (table->cell) {
        return table->cell(table->source, row, column);
    }
    const stored_table *stored = (const stored_table *)table;
    return g_array_index(stored->cells, acd_cell, row * table->column_count + column);
}

size_t acd_table_column(const acd_table *table, const char *key) {
    for (size_t column = 0; column < table->column_count; column++) {
        if (g_str_equal(table->columns[column].key, key)) {
            return column;
        }
    }
    return SIZE_MAX;
}

static void format_real(double real, int decimals, acd_short_text *buffer) {
    const double size = fabs(real);
    if (decimals == ACD_AS_PROBABILITY) {
        *buffer = acd_probability_text(real);
    } else if (size < 1e12 && (decimals > 0 || size >= 1000)) {
        g_snprintf(buffer->text, sizeof buffer->text, "%.*f", decimals, real);
    } else {
        g_snprintf(buffer->text, sizeof buffer->text, "%.4g", real);
    }
}

const char *acd_cell_text(acd_cell cell, int decimals, acd_short_text *buffer) {
    switch (cell.kind) {
    case ACD_CELL_TEXT:
        return cell.text;
    case ACD_CELL_INTEGER:
        g_snprintf(buffer->text, sizeof buffer->text, "%" PRId64, cell.integer);
        return buffer->text;
    case ACD_CELL_REAL:
        format_real(cell.real, decimals, buffer);
        return buffer->text;
    case ACD_CELL_FLAG:
        return cell.flag ? "yes" : "";
    case ACD_CELL_EMPTY:
        break;
    }
    return "";
}

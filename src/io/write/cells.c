#include "acd/io/cells.h"

#include "../read/span.h"

#include <inttypes.h>
#include <math.h>

bool acd_reads_as_formula(const char *text, size_t length) {
    size_t first = 0;
    while (first < length && (text[first] == '\'' || text[first] == ' ')) {
        first++;
    }
    double number = 0;
    return first < length && strchr("=+-@\t\r\n", text[first]) &&
           !(*text == '-' &&
             acd_span_to_real((acd_span){text, length}, ACD_DECIMAL_POINT, &number));
}

/* Quoted wherever any reader might cut it, trim it or take it for a comment. */
static void write_text(FILE *file, const char *text, bool raw) {
    const size_t length = strlen(text);
    const bool formula = !raw && acd_reads_as_formula(text, length);
    if (!formula && !strpbrk(text, "\",;|\t\r\n") && !(*text && strchr("#%/'{", *text)) &&
        acd_span_trimmed(acd_span_of(text)).length == length) {
        fputs(text, file);
        return;
    }
    fputs(formula ? "\"'" : "\"", file);
    for (; *text; text++) {
        if (*text == '"') {
            fputc('"', file);
        }
        fputc(*text, file);
    }
    fputc('"', file);
}

void acd_write_cell(FILE *file, acd_cell cell) {
    switch (cell.kind) {
    case ACD_CELL_TEXT:
        write_text(file, cell.text, false);
        break;
    case ACD_CELL_INTEGER:
        fprintf(file, "%" PRId64, cell.integer);
        break;
    case ACD_CELL_REAL:
        fputs(isfinite(cell.real) ? acd_real_text(cell.real).text : "", file);
        break;
    case ACD_CELL_FLAG:
        fputs(cell.flag ? "true" : "false", file);
        break;
    case ACD_CELL_EMPTY:
        break;
    }
}

void acd_write_delimited(FILE *file, const acd_table *table, char separator, bool raw) {
    for (size_t row = 0; row <= table->row_count && !ferror(file); row++) {
        for (size_t column = 0; column < table->column_count; column++) {
            const acd_cell cell = row == 0 ? acd_text_cell(table->columns[column].key)
                                           : acd_table_cell(table, row - 1, column);
            if (cell.kind == ACD_CELL_TEXT) {
                write_text(file, cell.text, raw);
            } else {
                acd_write_cell(file, cell);
            }
            fputc(column + 1 < table->column_count ? separator : '\n', file);
        }
    }
}

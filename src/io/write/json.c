#include "acd/io/json.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

json_t *acd_json_real(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *acd_json_text(const char *text) {
    if (!text) {
        return json_null();
    }
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

json_t *acd_json_texts(const GPtrArray *texts) {
    json_t *array = json_array();
    for (guint i = 0; i < texts->len; i++) {
        json_array_append_new(array, acd_json_text(texts->pdata[i]));
    }
    return array;
}

static json_t *json_of_cell(acd_cell cell) {
    switch (cell.kind) {
    case ACD_CELL_TEXT:
        return acd_json_text(cell.text);
    case ACD_CELL_INTEGER:
        return json_integer(cell.integer);
    case ACD_CELL_REAL:
        return acd_json_real(cell.real);
    case ACD_CELL_FLAG:
        return json_boolean(cell.flag);
    case ACD_CELL_EMPTY:
        break;
    }
    return json_null();
}

/* DEL is the one control character that Jansson leaves as it is. */
static int write_escaping_delete(const char *bytes, size_t size, void *file) {
    for (const char *found; (found = memchr(bytes, 0x7f, size));) {
        fwrite(bytes, 1, (size_t)(found - bytes), file);
        fputs("\\u007F", file);
        size -= (size_t)(found + 1 - bytes);
        bytes = found + 1;
    }
    fwrite(bytes, 1, size, file);
    return 0;
}

void acd_json_write(FILE *file, const json_t *value) {
    json_dump_callback(value, write_escaping_delete, file, JSON_ENSURE_ASCII | JSON_ENCODE_ANY);
}

static void write_owned(FILE *file, json_t *value) {
    acd_json_write(file, value);
    json_decref(value);
}

void acd_json_write_rows(FILE *file, const acd_table *table, const char *between) {
    fputc('[', file);
    for (size_t row = 0; row < table->row_count && !ferror(file); row++) {
        fputs(row ? between : "", file);
        fputc('{', file);
        for (size_t column = 0; column < table->column_count; column++) {
            fputs(column ? ", " : "", file);
            write_owned(file, acd_json_text(table->columns[column].key));
            fputs(": ", file);
            write_owned(file, json_of_cell(acd_table_cell(table, row, column)));
        }
        fputc('}', file);
    }
    fputc(']', file);
}

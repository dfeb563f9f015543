#include "acd/shell/render.h"

#include "acd/base/memory.h"

static bool render_all(const GPtrArray *lines, acd_text_style style, acd_line_function *emit,
                       void *context) {
    for (guint i = 0; i < lines->len; i++) {
        if (!acd_render_wrapped(lines->pdata[i], style, emit, context)) {
            return false;
        }
    }
    return true;
}

void acd_render_text(const acd_result *result, acd_text_style style, acd_line_function *emit,
                     void *context) {
    if (render_all(result->lines, style, emit, context) &&
        (!result->table || acd_render_table(result->table, style, emit, context))) {
        render_all(result->remarks, style, emit, context);
    }
}

static void write_member(FILE *file, const char *key, const json_t *value) {
    fprintf(file, ", \"%s\": ", key);
    acd_json_write(file, value);
}

void acd_render_json(const acd_result *result, FILE *file) {
    fprintf(file, "{\"command\": \"%s\"", result->command);
    const char *key = NULL;
    const json_t *value = NULL;
    json_object_foreach(result->fields, key, value) {
        write_member(file, key, value);
    }
    json_t *warnings = acd_json_texts(result->warnings);
    write_member(file, "warnings", warnings);
    json_decref(warnings);
    if (result->table) {
        fputs(", \"rows\": ", file);
        acd_json_write_rows(file, result->table, ", ");
    }
    fputs("}\n", file);
}

#include "acd/shell/result.h"

#include "acd/base/memory.h"

#include <math.h>
#include <stdarg.h>

static void clear_result(void *object) {
    acd_result *result = object;
    json_decref(result->fields);
    g_ptr_array_unref(result->lines);
    g_ptr_array_unref(result->remarks);
    g_ptr_array_unref(result->warnings);
    acd_release(result->table);
    acd_release(result->workspace);
}

acd_result *acd_result_new(const char *command) {
    acd_result *result = ACD_SHARED(acd_result, clear_result);
    result->command = command;
    result->fields = json_object();
    result->lines = g_ptr_array_new_with_free_func(free);
    result->remarks = g_ptr_array_new_with_free_func(free);
    result->warnings = g_ptr_array_new_with_free_func(free);
    result->view = ACD_VIEW_NONE;
    return result;
}

void acd_result_say(acd_result *result, const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_ptr_array_add(result->lines, g_strdup_vprintf(format, values));
    va_end(values);
}

void acd_result_remark(acd_result *result, const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_ptr_array_add(result->remarks, g_strdup_vprintf(format, values));
    va_end(values);
}

void acd_result_warn(acd_result *result, const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_ptr_array_add(result->warnings, g_strdup_vprintf(format, values));
    va_end(values);
}

void acd_result_json(acd_result *result, const char *key, json_t *value) {
    json_object_set_new(result->fields, key, value);
}

void acd_result_integer(acd_result *result, const char *key, int64_t value) {
    acd_result_json(result, key, json_integer(value));
}

void acd_result_real(acd_result *result, const char *key, double value) {
    acd_result_json(result, key, acd_json_real(value));
}

void acd_result_flag(acd_result *result, const char *key, bool value) {
    acd_result_json(result, key, json_boolean(value));
}

void acd_result_text(acd_result *result, const char *key, const char *value) {
    acd_result_json(result, key, acd_json_text(value));
}

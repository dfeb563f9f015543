#include "acd/base/names.h"

#include "acd/base/memory.h"

static void clear_names(void *object) {
    g_strfreev(((acd_names *)object)->of);
}

const acd_names *acd_names_new(const char *const *texts, size_t count) {
    if (count == 0) {
        return NULL;
    }
    acd_names *names = ACD_SHARED(acd_names, clear_names);
    *names = (acd_names){count, g_new0(char *, count + 1)};
    for (size_t i = 0; i < count; i++) {
        names->of[i] = g_strdup(texts[i]);
    }
    return names;
}

const acd_names *acd_names_with(const acd_names *names, size_t index, const char *text) {
    const size_t count = MAX(acd_names_count(names), index + 1);
    g_autofree const char **texts = ACD_NEW(const char *, count);
    for (size_t i = 0; i < count; i++) {
        texts[i] = i == index ? text : i < acd_names_count(names) ? names->of[i] : "";
    }
    return acd_names_new(texts, count);
}

bool acd_names_contain(const acd_names *names, const char *text) {
    return names && g_strv_contains((const char *const *)names->of, text);
}

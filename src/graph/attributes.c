#include "acd/graph/attributes.h"

#include "acd/base/memory.h"

#include <string.h>

static void free_attribute(void *object) {
    acd_attribute *attribute = object;
    g_ptr_array_unref(attribute->values);
    free(attribute);
}

GPtrArray *acd_attributes_new(void) {
    return g_ptr_array_new_with_free_func(free_attribute);
}

static acd_attribute *find(const GPtrArray *attributes, const char *name,
                           int (*compare)(const char *, const char *)) {
    for (guint i = 0; i < attributes->len; i++) {
        acd_attribute *attribute = attributes->pdata[i];
        if (compare(attribute->name, name) == 0) {
            return attribute;
        }
    }
    return NULL;
}

acd_attribute *acd_attributes_exact(const GPtrArray *attributes, const char *name) {
    return find(attributes, name, strcmp);
}

acd_attribute *acd_attributes_ensure(GPtrArray *attributes, GStringChunk *storage,
                                     const char *name) {
    acd_attribute *found = acd_attributes_exact(attributes, name);
    if (!found) {
        found = ACD_NEW(acd_attribute, 1);
        found->name = g_string_chunk_insert(storage, name);
        found->values = g_ptr_array_new();
        g_ptr_array_add(attributes, found);
    }
    return found;
}

const acd_attribute *acd_attributes_find(const GPtrArray *attributes, const char *name) {
    const acd_attribute *exact = acd_attributes_exact(attributes, name);
    return exact ? exact : find(attributes, name, g_ascii_strcasecmp);
}

void acd_attribute_set(acd_attribute *attribute, uint32_t index, char *value) {
    if (index >= attribute->values->len) {
        g_ptr_array_set_size(attribute->values, (gint)index + 1);
    }
    attribute->values->pdata[index] = value;
}

const char *acd_attribute_value(const acd_attribute *attribute, uint32_t index) {
    return index < attribute->values->len ? attribute->values->pdata[index] : NULL;
}

static void clear_edge_data(void *object) {
    acd_edge_data *data = object;
    g_ptr_array_unref(data->attributes);
    g_string_chunk_free(data->storage);
}

acd_edge_data *acd_edge_data_new(void) {
    acd_edge_data *data = ACD_SHARED(acd_edge_data, clear_edge_data);
    data->attributes = acd_attributes_new();
    data->storage = g_string_chunk_new(1 << 14);
    return data;
}

#include "acd/graph/nodes.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"

#include <string.h>

static void clear_nodes(void *object) {
    acd_nodes *nodes = object;
    g_ptr_array_unref(nodes->names);
    g_ptr_array_unref(nodes->attributes);
    g_string_chunk_free(nodes->storage);
    free(nodes->side);
}

acd_nodes *acd_nodes_new(void) {
    acd_nodes *nodes = ACD_SHARED(acd_nodes, clear_nodes);
    nodes->names = g_ptr_array_new();
    nodes->attributes = acd_attributes_new();
    nodes->storage = g_string_chunk_new(1 << 14);
    return nodes;
}

acd_nodes *acd_nodes_numbered(uint32_t count) {
    acd_nodes *nodes = acd_nodes_new();
    for (uint32_t node = 0; node < count; node++) {
        char name[16];
        acd_nodes_add(nodes, name, (size_t)g_snprintf(name, sizeof name, "%u", node + 1));
    }
    return nodes;
}

uint32_t acd_nodes_add(acd_nodes *nodes, const char *name, size_t length) {
    g_ptr_array_add(nodes->names, g_string_chunk_insert_len(nodes->storage, name, (gssize)length));
    return nodes->count++;
}

void acd_nodes_rename(acd_nodes *nodes, uint32_t node, const char *name) {
    nodes->names->pdata[node] = g_string_chunk_insert(nodes->storage, name);
}

void acd_nodes_set(acd_nodes *nodes, uint32_t node, const char *attribute, const char *value) {
    acd_attribute_set(acd_attributes_ensure(nodes->attributes, nodes->storage, attribute), node,
                      g_string_chunk_insert(nodes->storage, value));
}

const acd_attribute *acd_nodes_attribute(const acd_nodes *nodes, const char *name) {
    return acd_attributes_find(nodes->attributes, name);
}

/* Counts the nodes of this name, and stores the `wanted`-th of them. */
static uint32_t count_named(const acd_nodes *nodes, const char *name,
                            int (*compare)(const char *, const char *), uint64_t wanted,
                            uint32_t *node) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < nodes->count; i++) {
        if (compare(acd_node_name(nodes, i), name) == 0 && ++count == wanted) {
            *node = i;
        }
    }
    return count;
}

static bool find_numbered(const acd_nodes *nodes, const char *typed, uint32_t *node) {
    const char *at = strrchr(typed, '@');
    guint64 wanted = 0;
    if (!at || !g_ascii_string_to_unsigned(at + 1, 10, 1, UINT32_MAX, &wanted, NULL)) {
        return false;
    }
    g_autofree char *name = g_strndup(typed, (size_t)(at - typed));
    return count_named(nodes, name, strcmp, wanted, node) >= wanted;
}

bool acd_nodes_find(const acd_nodes *nodes, const char *typed, uint32_t *node, acd_error *error) {
    const uint32_t equal = count_named(nodes, typed, strcmp, 1, node);
    if (equal > 1) {
        return acd_fail(error, "%u nodes are named \"%s\"; pick one with \"%s@1\" to \"%s@%u\"",
                        equal, typed, typed, typed, equal);
    }
    if (equal == 1 || find_numbered(nodes, typed, node) ||
        count_named(nodes, typed, g_ascii_strcasecmp, 1, node) == 1) {
        return true;
    }
    acd_suggestion suggestion = {.typed = typed};
    for (uint32_t i = 0; i < nodes->count; i++) {
        acd_suggestion_offer(&suggestion, acd_node_name(nodes, i));
    }
    if (suggestion.best) {
        return acd_fail(error, "no node is named \"%s\"; did you mean \"%s\"?", typed,
                        suggestion.best);
    }
    return acd_fail(error, "no node is named \"%s\"; put a name with spaces in quotes", typed);
}

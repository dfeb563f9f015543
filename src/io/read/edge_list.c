#include "edge_list.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "bounds.h"

#include <inttypes.h>
#include <string.h>

/* A name, its place in the index, and the graph's own arrays. */
static const double bytes_per_node = 160;
/* The list's row, and the two copies that sorting takes. */
static const double bytes_per_row = 3 * sizeof(acd_edge) + 1;

void acd_edge_list_clear(acd_edge_list *list) {
    acd_content_clear(&list->content);
    acd_release(list->nodes);
    acd_release(list->edge_data);
    g_free(list->kind_names[0]);
    g_free(list->kind_names[1]);
    acd_name_index_clear(&list->ids);
    free(list->edges);
    free(list->directions);
}

void acd_edge_list_restart(acd_edge_list *list) {
    const acd_edge_list fresh = {.options = list->options,
                                 .progress = list->progress,
                                 .content = list->content,
                                 .format = list->format,
                                 .notes = list->notes,
                                 .nodes = acd_nodes_new()};
    list->content = (acd_content){0};
    acd_edge_list_clear(list);
    *list = fresh;
}

static bool allows_name(size_t length, acd_error *error) {
    return length <= ACD_MAX_NAME_BYTES ||
           acd_fail(error, "a name of %s is past the limit of %s", acd_counted(length, "byte").text,
                    acd_count_text(ACD_MAX_NAME_BYTES).text);
}

bool acd_edge_list_allows_nodes(const acd_edge_list *list, uint64_t count, acd_error *error) {
    const size_t limit = CLAMP(list->content.size, ACD_MAX_UNLISTED_NODES, ACD_MAX_NODES);
    if (count > limit) {
        return acd_fail(error, "%s are too many: the limit for a file of this size is %s",
                        acd_counted(count, "node").text, acd_count_text(limit).text);
    }
    return acd_memory_allows((double)count * bytes_per_node, "this many nodes", error);
}

bool acd_edge_list_allows_edges(size_t count, acd_error *error) {
    if (count > ACD_MAX_EDGES) {
        return acd_fail(error, "it has more than %s, which is the limit",
                        acd_counted(ACD_MAX_EDGES, "edge").text);
    }
    return acd_memory_allows((double)count * bytes_per_row, "this many edges", error);
}

bool acd_edge_list_node(acd_edge_list *list, const char *id, size_t length, uint32_t *node,
                        acd_error *error) {
    if (acd_name_index_find(&list->ids, id, length, node)) {
        return true;
    }
    g_autofree char *plain =
        list->declares_nodes ? NULL : acd_span_plain_form((acd_span){id, length});
    acd_name_slot *slot =
        acd_name_index_slot(&list->ids, plain ? plain : id, plain ? strlen(plain) : length);
    list->respelt_names += plain && slot->name &&
                           !acd_span_equal((acd_span){id, length},
                                           acd_span_of(acd_node_name(list->nodes, slot->node)));
    if (!slot->name) {
        const uint32_t count = list->nodes->count;
        const uint32_t checked_every = 1000000;
        if (!allows_name(length, error) ||
            (count % checked_every == 0 && !acd_edge_list_allows_nodes(list, count + 1, error))) {
            return false;
        }
        slot->node = acd_nodes_add(list->nodes, id, length);
        slot->name = plain ? g_string_chunk_insert(list->nodes->storage, plain)
                           : acd_node_name(list->nodes, slot->node);
        list->ids.count++;
    }
    *node = slot->node;
    return true;
}

bool acd_edge_list_number_nodes(acd_edge_list *list, const char *prefix, uint64_t count,
                                acd_error *error) {
    if (!acd_edge_list_allows_nodes(list, count, error) ||
        !acd_edge_list_allows_nodes(list, count + list->nodes->count, error)) {
        return false;
    }
    for (uint64_t number = 1; number <= count; number++) {
        char name[48];
        const int length = g_snprintf(name, sizeof name, "%s%" PRIu64, prefix, number);
        acd_nodes_add(list->nodes, name, (size_t)length);
    }
    return true;
}

bool acd_edge_list_label(acd_edge_list *list, uint32_t node, const char *label, acd_error *error) {
    const char *id = acd_node_name(list->nodes, node);
    if (!allows_name(strlen(label), error)) {
        return false;
    }
    if (*label && strcmp(label, id) != 0) {
        const acd_attribute *ids = acd_attributes_exact(list->nodes->attributes, "id");
        if (!ids || !acd_attribute_value(ids, node)) {
            acd_nodes_set(list->nodes, node, "id", id);
        }
        acd_nodes_rename(list->nodes, node, label);
    }
    return true;
}

/* An attribute has a slot for every node before its last, so a few bytes can ask for many. */
static bool has_room(acd_edge_list *list, double bytes) {
    const double always_allowed = 64e6;
    const double most_per_file_byte = 160;
    const double checked_every = 32e6;
    const double total = list->attribute_bytes + bytes;
    if (total > always_allowed + most_per_file_byte * (double)list->content.size ||
        ((uint64_t)(total / checked_every) > (uint64_t)(list->attribute_bytes / checked_every) &&
         !acd_memory_allows(4 * total, "", &(acd_error){0}))) {
        return false;
    }
    list->attribute_bytes = total;
    return true;
}

acd_cell_kind acd_common_kind(acd_cell_kind a, acd_cell_kind b) {
    const bool numbers = (a == ACD_CELL_INTEGER || a == ACD_CELL_REAL) &&
                         (b == ACD_CELL_INTEGER || b == ACD_CELL_REAL);
    return a == b || b == ACD_CELL_EMPTY ? a
           : a == ACD_CELL_EMPTY         ? b
           : numbers                     ? ACD_CELL_REAL
                                         : ACD_CELL_TEXT;
}

static void keep_value(acd_edge_list *list, acd_edge_data owner, uint32_t index, const char *name,
                       acd_span value, acd_cell_kind kind) {
    if (value.length == 0 || !*name || list->attributes_full) {
        return;
    }
    acd_attribute *attribute = acd_attributes_exact(owner.attributes, name);
    if (!attribute && owner.attributes->len >= ACD_MAX_ATTRIBUTES) {
        if (!list->attributes_cut) {
            acd_note(list->notes, "only the first %d attributes are kept", ACD_MAX_ATTRIBUTES);
        }
        list->attributes_cut = true;
        return;
    }
    const double slots = MAX((double)index + 1 - (attribute ? attribute->values->len : 0), 0);
    if (!has_room(list, slots * sizeof(char *) + (double)value.length)) {
        acd_note(list->notes,
                 "attributes from line %zu on were left out: they would take too "
                 "much memory",
                 list->line);
        list->attributes_full = true;
        return;
    }
    attribute =
        attribute ? attribute : acd_attributes_ensure(owner.attributes, owner.storage, name);
    attribute->kind = acd_common_kind(attribute->kind, kind);
    acd_attribute_set(attribute, index,
                      g_string_chunk_insert_len(owner.storage, value.start, (gssize)value.length));
}

void acd_edge_list_attribute(acd_edge_list *list, uint32_t node, const char *name, acd_span value,
                             acd_cell_kind kind) {
    keep_value(list, (acd_edge_data){list->nodes->attributes, list->nodes->storage}, node, name,
               value, kind);
}

void acd_edge_list_edge_attribute(acd_edge_list *list, const char *name, acd_span value,
                                  acd_cell_kind kind) {
    list->edge_data = list->edge_data ? list->edge_data : acd_edge_data_new();
    keep_value(list, *list->edge_data, (uint32_t)list->edge_count - 1, name, value, kind);
}

bool acd_edge_list_edge(acd_edge_list *list, acd_edge edge, acd_direction direction,
                        acd_error *error) {
    if (list->edge_count == list->edge_capacity) {
        const size_t capacity = CLAMP(list->edge_capacity / 2 * 3, 256, ACD_MAX_EDGES);
        if (!acd_edge_list_allows_edges(MAX(capacity, list->edge_count + 1), error)) {
            return false;
        }
        list->edges = ACD_RESIZE(acd_edge, list->edges, capacity);
        list->directions = ACD_RESIZE(uint8_t, list->directions, capacity);
        list->edge_capacity = capacity;
    }
    list->directions[list->edge_count] = (uint8_t)direction;
    list->edges[list->edge_count++] = edge;
    return true;
}

bool acd_edge_list_step(const acd_edge_list *list, const char *at, acd_error *error) {
    const double share = (double)(at - list->content.bytes) / (double)MAX(list->content.size, 1);
    return acd_progress_step(list->progress, "reading", share, error);
}

static bool has_capitals(const char *name) {
    for (; *name; name++) {
        if (g_ascii_isupper(*name) || *name & 0x80) {
            return true;
        }
    }
    return false;
}

void acd_note_similar_names(acd_edge_list *list) {
    if (list->declares_nodes || list->ids.count == 0) {
        return;
    }
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    size_t count = 0;
    const char *example[2] = {NULL};
    for (uint32_t node = 0; node < list->nodes->count; node++) {
        char *name = list->nodes->names->pdata[node];
        g_autofree char *lower = has_capitals(name) ? g_utf8_strdown(name, -1) : NULL;
        if (!lower || strcmp(lower, name) == 0) {
            continue;
        }
        const char *twin = acd_name_index_slot(&list->ids, lower, strlen(lower))->name;
        twin = twin ? twin : g_hash_table_lookup(seen, lower);
        if (!twin) {
            g_hash_table_insert(seen, g_steal_pointer(&lower), name);
        } else if (strcmp(twin, name) != 0 && count++ == 0) {
            example[0] = name;
            example[1] = twin;
        }
    }
    if (count > 0) {
        acd_note(list->notes,
                 "%s kept apart from one that differs only in case, such as \"%.60s\" and "
                 "\"%.60s\"; correct the file if they are one node",
                 acd_counted(count, "name").text, example[0], example[1]);
    }
    if (list->respelt_names > 0) {
        acd_note(list->notes,
                 "names that differ only in Unicode form or kind of space are one node");
    }
}

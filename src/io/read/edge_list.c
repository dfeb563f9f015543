#include "edge_list.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "bounds.h"

#include <inttypes.h>
#include <string.h>

/* A name, its place in the index, and the graph's own arrays. */
static const double bytes_per_node = 96;
/* The draft's row, and the two copies that sorting takes. */
static const double bytes_per_row = 3 * sizeof(acd_edge) + 1;

void acd_draft_clear(acd_draft *draft) {
    acd_content_clear(&draft->content);
    acd_release(draft->nodes);
    free(draft->ids.slots);
    free(draft->edges);
    free(draft->directions);
}

static bool allows_name(size_t length, acd_error *error) {
    return length <= ACD_MAX_NAME_BYTES ||
           acd_fail(error, "a name of %s is past the limit of %s", acd_counted(length, "byte").text,
                    acd_count_text(ACD_MAX_NAME_BYTES).text);
}

bool acd_draft_allows_nodes(const acd_draft *draft, uint64_t count, acd_error *error) {
    const size_t limit = CLAMP(draft->content.size, ACD_MAX_UNLISTED_NODES, ACD_MAX_NODES);
    if (count > limit) {
        return acd_fail(error, "%s are too many: the limit for a file of this size is %s",
                        acd_counted(count, "node").text, acd_count_text(limit).text);
    }
    return acd_memory_allows((double)count * bytes_per_node, "this many nodes", error);
}

bool acd_draft_node(acd_draft *draft, const char *id, size_t length, uint32_t *node,
                    acd_error *error) {
    acd_name_slot *slot = acd_name_index_slot(&draft->ids, id, length);
    if (!slot->name) {
        const uint32_t count = draft->nodes->count;
        const uint32_t checked_every = 1000000;
        if (!allows_name(length, error) ||
            (count % checked_every == 0 && !acd_draft_allows_nodes(draft, count + 1, error))) {
            return false;
        }
        slot->node = acd_nodes_add(draft->nodes, id, length);
        slot->name = acd_node_name(draft->nodes, slot->node);
        draft->ids.count++;
    }
    *node = slot->node;
    return true;
}

bool acd_draft_number_nodes(acd_draft *draft, const char *prefix, uint64_t count,
                            acd_error *error) {
    if (!acd_draft_allows_nodes(draft, count, error) ||
        !acd_draft_allows_nodes(draft, count + draft->nodes->count, error)) {
        return false;
    }
    for (uint64_t number = 1; number <= count; number++) {
        char name[48];
        const int length = g_snprintf(name, sizeof name, "%s%" PRIu64, prefix, number);
        acd_nodes_add(draft->nodes, name, (size_t)length);
    }
    return true;
}

bool acd_draft_label(acd_draft *draft, uint32_t node, const char *label, acd_error *error) {
    const char *id = acd_node_name(draft->nodes, node);
    if (!allows_name(strlen(label), error)) {
        return false;
    }
    if (*label && strcmp(label, id) != 0) {
        acd_nodes_set(draft->nodes, node, "id", id);
        acd_nodes_rename(draft->nodes, node, label);
    }
    return true;
}

void acd_draft_attribute(acd_draft *draft, uint32_t node, const char *name, const char *value) {
    const guint count = draft->nodes->attributes->len;
    if (!*value || !*name) {
        return;
    }
    if (count >= ACD_MAX_ATTRIBUTES) {
        const acd_attribute *known = acd_nodes_attribute(draft->nodes, name);
        if (!known || strcmp(known->name, name) != 0) {
            return;
        }
    }
    acd_nodes_set(draft->nodes, node, name, value);
    if (count < ACD_MAX_ATTRIBUTES && draft->nodes->attributes->len == ACD_MAX_ATTRIBUTES) {
        acd_note(draft->notes, "only the first %d node attributes are kept", ACD_MAX_ATTRIBUTES);
    }
}

bool acd_draft_edge(acd_draft *draft, acd_edge edge, acd_direction direction, acd_error *error) {
    if (draft->edge_count == draft->edge_capacity) {
        if (draft->edge_count == ACD_MAX_EDGES) {
            return acd_fail(error, "it has more than %s, which is the limit",
                            acd_counted(ACD_MAX_EDGES, "edge").text);
        }
        const size_t capacity = CLAMP(draft->edge_capacity / 2 * 3, 256, ACD_MAX_EDGES);
        if (!acd_memory_allows((double)capacity * bytes_per_row, "this many edges", error)) {
            return false;
        }
        draft->edges = ACD_RESIZE(acd_edge, draft->edges, capacity);
        draft->directions = ACD_RESIZE(uint8_t, draft->directions, capacity);
        draft->edge_capacity = capacity;
    }
    draft->directions[draft->edge_count] = (uint8_t)direction;
    draft->edges[draft->edge_count++] = edge;
    return true;
}

bool acd_draft_step(const acd_draft *draft, const char *at, acd_error *error) {
    const double share = (double)(at - draft->content.bytes) / (double)MAX(draft->content.size, 1);
    return acd_progress_step(draft->progress, "reading", share, error);
}

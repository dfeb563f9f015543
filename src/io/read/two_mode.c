/* Tells the two kinds of nodes of a two-mode graph apart, such as users and films. */
#include "edge_list.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"

static bool is_edge(acd_edge edge) {
    return edge.weight != 0;
}

static bool every_edge_crosses(const acd_edge_list *list, const uint8_t *side) {
    for (const acd_edge *edge = list->edges; edge < list->edges + list->edge_count; edge++) {
        if (is_edge(*edge) && side[edge->source] == side[edge->target]) {
            return false;
        }
    }
    return true;
}

/* NULL unless every node has one of two values, and every edge joins the two. */
static uint8_t *sides_by_attribute(const acd_edge_list *list, const acd_attribute *attribute) {
    g_autofree uint8_t *side = ACD_NEW(uint8_t, list->nodes->count);
    const char *values[2] = {acd_attribute_value(attribute, 0), NULL};
    for (uint32_t node = 0; node < list->nodes->count; node++) {
        const char *value = acd_attribute_value(attribute, node);
        if (!value) {
            return NULL;
        }
        side[node] = strcmp(value, values[0]) != 0;
        values[1] = side[node] && !values[1] ? value : values[1];
        if (side[node] && strcmp(value, values[1]) != 0) {
            return NULL;
        }
    }
    return every_edge_crosses(list, side) ? g_steal_pointer(&side) : NULL;
}

/* Alternates the sides along the edges. NULL when a cycle of odd length makes that impossible. */
static uint8_t *sides_by_colouring(const acd_edge_list *list) {
    ACD_HELD const acd_graph *graph =
        acd_graph_from_edges(list->nodes, list->edges, list->edge_count, false);
    g_autofree uint8_t *side = ACD_NEW(uint8_t, graph->node_count);
    g_autofree bool *seen = ACD_NEW(bool, graph->node_count);
    g_autofree uint32_t *stack = ACD_NEW(uint32_t, graph->node_count);
    for (size_t row = 0; row < list->edge_count; row++) {
        size_t depth = !seen[list->edges[row].source];
        stack[0] = list->edges[row].source;
        seen[stack[0]] = true;
        while (depth > 0) {
            const uint32_t node = stack[--depth];
            for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1];
                 slot++) {
                const uint32_t other = graph->neighbour[slot];
                if (!seen[other]) {
                    seen[other] = true;
                    side[other] = !side[node];
                    stack[depth++] = other;
                }
            }
        }
    }
    return every_edge_crosses(list, side) ? g_steal_pointer(&side) : NULL;
}

static void put_kind_before_names(acd_edge_list *list, const uint8_t *side) {
    for (uint32_t node = 0; node < list->nodes->count; node++) {
        const char *name = acd_node_name(list->nodes, node);
        const char *kind = list->kind_names[side[node]];
        g_autofree char *longer = g_strconcat(kind         ? kind
                                              : side[node] ? "column"
                                                           : "row",
                                              " ", name, NULL);
        acd_nodes_set(list->nodes, node, "id", name);
        acd_nodes_rename(list->nodes, node, longer);
    }
}

/* Sources are one kind and targets the other, so a name at both ends becomes two nodes. */
static uint8_t *sides_by_end(acd_edge_list *list) {
    const uint32_t count = list->nodes->count;
    uint8_t *side = ACD_NEW(uint8_t, 2 * (size_t)count);
    g_autofree bool *is_source = ACD_NEW(bool, count);
    g_autofree uint32_t *twin = ACD_NEW(uint32_t, count);
    for (size_t row = 0; row < list->edge_count; row++) {
        is_source[list->edges[row].source] = true;
    }
    for (size_t row = 0; row < list->edge_count; row++) {
        uint32_t *target = &list->edges[row].target;
        if (is_source[*target]) {
            const char *name = acd_node_name(list->nodes, *target);
            twin[*target] =
                twin[*target] ? twin[*target] : acd_nodes_add(list->nodes, name, strlen(name));
            *target = twin[*target];
        }
        side[*target] = 1;
    }
    if (list->nodes->count > count) {
        put_kind_before_names(list, side);
        acd_note(list->notes, "the two kinds share names, so each starts with its kind: \"%.60s\"",
                 acd_node_name(list->nodes, count));
    }
    return side;
}

static uint8_t *sides_as_declared(const acd_edge_list *list) {
    for (guint i = 0; i < list->nodes->attributes->len; i++) {
        const acd_attribute *attribute = list->nodes->attributes->pdata[i];
        /* networkx and this program write "bipartite"; any other may be a chance. */
        uint8_t *side = list->options->two_mode || strcmp(attribute->name, "bipartite") == 0
                            ? sides_by_attribute(list, attribute)
                            : NULL;
        if (side) {
            return side;
        }
    }
    if (list->second_kind_from == 0 || list->second_kind_from >= list->nodes->count) {
        return NULL;
    }
    g_autofree uint8_t *side = ACD_NEW(uint8_t, list->nodes->count);
    memset(side + list->second_kind_from, 1, list->nodes->count - list->second_kind_from);
    return every_edge_crosses(list, side) ? g_steal_pointer(&side) : NULL;
}

bool acd_assign_kinds(acd_edge_list *list, acd_error *error) {
    uint8_t *side = sides_as_declared(list);
    if (!side && (list->ends_are_kinds || list->options->two_mode)) {
        side = list->declares_nodes ? sides_by_colouring(list) : sides_by_end(list);
        if (!side) {
            return acd_fail(error, "its nodes do not fall into two kinds with every edge between "
                                   "them; leave out --two-mode");
        }
    }
    list->nodes->side = side;
    size_t second = 0;
    for (uint32_t node = 0; side && node < list->nodes->count; node++) {
        second += side[node];
    }
    if (side) {
        acd_note(list->notes, "two-mode: %s of one kind and %s of the other",
                 acd_counted(list->nodes->count - second, "node").text,
                 acd_count_text(second).text);
    }
    return true;
}

#include "acd/graph/subgraph.h"

#include "acd/base/memory.h"
#include "acd/graph/components.h"

#include <string.h>

static acd_nodes *kept_nodes(const acd_nodes *all, const bool *kept, uint32_t *renumbered) {
    acd_nodes *nodes = acd_nodes_new();
    for (guint i = 0; i < all->attributes->len; i++) {
        const acd_attribute *attribute = all->attributes->pdata[i];
        acd_attributes_ensure(nodes->attributes, nodes->storage, attribute->name)->kind =
            attribute->kind;
    }
    uint8_t *side = all->side ? ACD_NEW(uint8_t, all->count) : NULL;
    for (uint32_t node = 0; node < all->count; node++) {
        if (!kept[node]) {
            continue;
        }
        const char *name = acd_node_name(all, node);
        renumbered[node] = acd_nodes_add(nodes, name, strlen(name));
        if (side) {
            side[renumbered[node]] = all->side[node];
        }
        for (guint i = 0; i < all->attributes->len; i++) {
            const acd_attribute *attribute = all->attributes->pdata[i];
            if (acd_attribute_value(attribute, node)) {
                acd_nodes_set(nodes, renumbered[node], attribute->name,
                              acd_attribute_value(attribute, node));
            }
        }
    }
    nodes->side = side;
    return nodes;
}

acd_graph *acd_subgraph(const acd_graph *graph, const bool *kept) {
    g_autofree uint32_t *renumbered = ACD_NEW(uint32_t, graph->node_count);
    ACD_HELD const acd_nodes *nodes = kept_nodes(graph->nodes, kept, renumbered);
    acd_link *links = ACD_NEW(acd_link, graph->link_count);
    bool *planted = graph->planted ? ACD_NEW(bool, graph->link_count) : NULL;
    acd_link_rows *rows = graph->link_rows ? ACD_NEW(acd_link_rows, graph->link_count) : NULL;
    uint32_t count = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const acd_link *old = &graph->links[link];
        if (!kept[old->low] || !kept[old->high]) {
            continue;
        }
        if (planted) {
            planted[count] = graph->planted[link];
        }
        if (rows) {
            rows[count] = graph->link_rows[link];
        }
        links[count++] =
            (acd_link){renumbered[old->low], renumbered[old->high], old->forward, old->backward};
    }
    acd_graph *part = acd_graph_from_links(nodes, links, count, graph->directed);
    part->planted = planted;
    part->link_rows = rows;
    part->edge_data = acd_retain(graph->edge_data);
    return part;
}

acd_groups *acd_subgraph_groups(const acd_groups *groups, const bool *kept) {
    g_autofree const char **labels = ACD_NEW(const char *, groups->node_count);
    uint32_t count = 0;
    for (uint32_t node = 0; node < groups->node_count; node++) {
        if (kept[node]) {
            labels[count++] = acd_group_name_of(groups, node);
        }
    }
    ACD_HELD acd_groups *part = acd_groups_from_labels(groups->source, labels, count);
    return part->count > 0 ? acd_retain(part) : NULL;
}

void acd_keep_largest_component(const acd_graph *graph, bool *kept) {
    ACD_HELD const acd_graph *part = acd_subgraph(graph, kept);
    ACD_HELD const acd_components *components = acd_components_of(part);
    uint32_t largest = 0;
    while (largest < components->count &&
           acd_component_size(components, largest) < components->largest) {
        largest++;
    }
    for (uint32_t node = 0, at = 0; node < graph->node_count; node++) {
        kept[node] = kept[node] && components->of_node[at++] == largest;
    }
}

/* Peels off the nodes with too few neighbours, until none is left. */
void acd_keep_core(const acd_graph *graph, uint32_t least_degree, bool *kept) {
    g_autofree uint32_t *degrees = ACD_NEW(uint32_t, graph->node_count);
    g_autofree uint32_t *peeled = ACD_NEW(uint32_t, graph->node_count);
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        degrees[link->low] += kept[link->high];
        degrees[link->high] += kept[link->low];
    }
    size_t count = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (kept[node] && degrees[node] < least_degree) {
            kept[node] = false;
            peeled[count++] = node;
        }
    }
    for (size_t at = 0; at < count; at++) {
        for (uint32_t slot = graph->first_slot[peeled[at]];
             slot < graph->first_slot[peeled[at] + 1]; slot++) {
            const uint32_t other = graph->neighbour[slot];
            if (kept[other] && --degrees[other] < least_degree) {
                kept[other] = false;
                peeled[count++] = other;
            }
        }
    }
}

void acd_keep_around(const acd_graph *graph, uint32_t node, uint32_t steps, bool *kept) {
    g_autofree uint32_t *queue = ACD_NEW(uint32_t, graph->node_count);
    g_autofree uint32_t *ring = ACD_NEW(uint32_t, graph->node_count); /* steps away, plus 1 */
    size_t count = kept[node];
    queue[0] = node;
    ring[node] = kept[node];
    for (size_t at = 0; at < count && ring[queue[at]] <= steps; at++) {
        for (uint32_t slot = graph->first_slot[queue[at]]; slot < graph->first_slot[queue[at] + 1];
             slot++) {
            const uint32_t other = graph->neighbour[slot];
            if (kept[other] && ring[other] == 0) {
                ring[other] = ring[queue[at]] + 1;
                queue[count++] = other;
            }
        }
    }
    for (uint32_t other = 0; other < graph->node_count; other++) {
        kept[other] = ring[other] > 0;
    }
}

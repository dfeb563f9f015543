/* The parts of a graph that no path joins, whatever the direction of its edges. */
#pragma once

#include "acd/graph/graph.h"

/* Shared. A node without edges is a component of its own. */
typedef struct {
    uint32_t count;
    uint32_t largest; /* the number of nodes in the largest */
    uint32_t *of_node;
    uint32_t *nodes; /* component after component, each in breadth-first order */
    uint32_t *first; /* count + 1 offsets into `nodes` */
    uint32_t *place; /* of each node within its component */
} acd_components;

/* O(N + links). */
acd_components *acd_components_of(const acd_graph *graph);

static inline uint32_t acd_component_size(const acd_components *components, uint32_t component) {
    return components->first[component + 1] - components->first[component];
}

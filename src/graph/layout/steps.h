/* The steps of a layout. Each connected component is laid out alone, then given a box. */
#pragma once

#include "acd/graph/components.h"
#include "acd/graph/layout.h"

#define ACD_LAYOUT_ASPECT 1.5 /* the width to a height that the unit square is drawn at */

typedef struct {
    const acd_graph *graph;
    const uint32_t *nodes; /* its members */
    uint32_t size;
    const uint32_t *place; /* per node of the graph: its index in its own component's `nodes` */
    double *x, *y;         /* per member */
} acd_component;

typedef struct {
    double left, top, width, height;
} acd_layout_box;

/* Pivot MDS (Brandes and Pich 2006), then drawn towards the communities. O(nodes + links). */
bool acd_layout_by_distances(const acd_component *component, const acd_progress *progress,
                             acd_error *error);

/* Improves on the positions that are there with igraph's Fruchterman–Reingold. O(nodes²). */
bool acd_layout_by_forces(const acd_component *component, const acd_progress *progress,
                          acd_error *error);

/* Turns the long axis horizontal, evens out crowded and empty stretches, and fills 0 to 1. */
void acd_layout_spread(const acd_component *component);

/* A box in the unit square for each component; `sizes` are falling. Ends in free(). */
acd_layout_box *acd_layout_pack(const uint32_t *sizes, uint32_t count);

/* The graph without the links between Leiden's communities, so that its components are those
 * clusters. Leaves `inner` NULL when most links run between them, since there are then no clusters
 * to show. */
bool acd_layout_find_clusters(const acd_graph *graph, const acd_graph **inner,
                              const acd_progress *progress, acd_error *error);

/* A box in the unit square for each cluster that lies in the component, near where its members
 * are. The ellipses in the boxes stay apart, with areas by their sizes. Boxes are by cluster, and
 * the others are left as they are. */
void acd_layout_part_clusters(const acd_component *component, const acd_components *clusters,
                              acd_layout_box *boxes);

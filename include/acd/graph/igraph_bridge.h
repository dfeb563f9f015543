/* The one way into igraph. It is not thread-safe, aborts on errors and prints warnings, and its
 * versions differ; all of that is dealt with here. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/graph.h"

#include <igraph.h>

/* Every igraph call, destroy included, goes between these two. Entering waits for other threads,
 * seeds igraph's generator, and lets `progress` interrupt it. */
void acd_igraph_enter(uint64_t seed, const acd_progress *progress);
void acd_igraph_leave(void);

/* True for IGRAPH_SUCCESS; otherwise fills the error with what igraph said. */
bool acd_igraph_ok(igraph_error_t status, acd_error *error);

/* One undirected igraph edge per link, in the links' order. The caller destroys `copy`. */
bool acd_igraph_from_links(const acd_graph *graph, igraph_t *copy, acd_error *error);

/* The calls whose arguments differ between igraph 0.10 and 1.0, for undirected graphs. `weights`
 * may be NULL. Leiden maximises modularity, for which it needs each node's strength; the usual
 * resolution is 1. */
igraph_error_t acd_igraph_leiden(const igraph_t *graph, const igraph_vector_t *weights,
                                 const igraph_vector_t *strengths, double resolution, int passes,
                                 igraph_vector_int_t *membership);
igraph_error_t acd_igraph_infomap(const igraph_t *graph, const igraph_vector_t *weights, int trials,
                                  igraph_vector_int_t *membership);

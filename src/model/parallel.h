/* Parallel loops with the same result at any thread count: the work is cut into parts that depend
 * on its size alone, each part writes its own output, and the caller adds those up in order. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/graph.h"

typedef struct {
    size_t index;
    uint32_t begin, end;
} acd_part;

typedef struct {
    size_t count;
    uint32_t *bounds; /* count + 1, rising; ends in free() */
} acd_parts;

/* Even parts of `items` that cost about `item_cost` multiplications each; at most `most` parts. */
acd_parts acd_parts_even(uint32_t items, double item_cost, size_t most);
/* Parts of the nodes, where a node costs `node_cost` and each of its neighbours `slot_cost`. */
acd_parts acd_parts_of_nodes(const acd_graph *graph, double node_cost, double slot_cost,
                             size_t most);

typedef void acd_part_function(void *context, acd_part part);

/* False when cancelled, and then some parts were not run. */
bool acd_parts_run(const acd_parts *parts, acd_part_function *run, void *context,
                   const acd_progress *progress);

/* Adds rows 1 to count - 1 of a count × width table to row 0. */
void acd_fold_rows(double *table, size_t count, size_t width);

/* Zeroed and aligned to a cache line; ends in acd_aligned_free(). */
double *acd_aligned_new(size_t count);
void acd_aligned_free(double *values);

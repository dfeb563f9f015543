/* Adding known anomalies to a graph. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/graph.h"

typedef enum { ACD_INJECT_UNIFORM, ACD_INJECT_DEGREE, ACD_INJECT_BETWEEN } acd_injection_kind;
/* The words users type for each, ended by NULL. */
extern const char *const acd_injection_names[];

typedef struct {
    acd_injection_kind kind;
    size_t count;
    uint64_t seed;
    const int32_t *part_of_node; /* for BETWEEN: each node's community, negative for none */
} acd_injection;

/* How many edges make up `ratio` (0 to below 1) of all edges afterwards, to the nearest. */
size_t acd_injection_count(const acd_graph *graph, double ratio);

/* A copy with that many edges of weight 1 on unlinked pairs, marked as planted. Refuses more than
 * there is room or memory for. */
acd_graph *acd_inject(const acd_graph *graph, const acd_injection *injection,
                      const acd_progress *progress, acd_error *error);

#include "acd/graph/common_neighbours.h"

#include <math.h>

acd_common_neighbours acd_common_neighbours_of(const acd_graph *graph, uint32_t a, uint32_t b,
                                               uint32_t budget) {
    const bool a_is_smaller = acd_degree(graph, a) != acd_degree(graph, b)
                                  ? acd_degree(graph, a) < acd_degree(graph, b)
                                  : a < b;
    const uint32_t small = a_is_smaller ? a : b;
    const uint32_t large = a_is_smaller ? b : a;
    return acd_common_neighbours_among(
        graph, small, large, acd_graph_find(graph, small, large) != ACD_NO_LINK, budget, NULL);
}

acd_common_neighbours acd_common_neighbours_among(const acd_graph *graph, uint32_t small,
                                                  uint32_t large, bool linked, uint32_t budget,
                                                  const uint64_t *marks) {
    const uint32_t degree = acd_degree(graph, small);
    acd_common_neighbours overlap = {.fewer = degree - linked,
                                     .more = acd_degree(graph, large) - linked};

    const uint32_t *neighbours = graph->neighbour + graph->first_slot[small];
    const uint32_t looks = MIN(degree, budget);
    for (uint64_t look = 0; look < looks; look++) {
        const uint32_t other = neighbours[looks == degree ? look : look * degree / looks];
        if (marks ? marks[other / 64] >> other % 64 & 1
                  : acd_graph_find(graph, large, other) != ACD_NO_LINK) {
            overlap.common++;
            overlap.resource += 1.0 / acd_degree(graph, other);
        }
    }
    if (overlap.common > 0) {
        const double scale = (double)degree / looks;
        overlap.common = fmin(overlap.common * scale, overlap.fewer);
        overlap.resource *= scale;
        overlap.jaccard = overlap.common / ((double)overlap.fewer + overlap.more - overlap.common);
    }
    return overlap;
}

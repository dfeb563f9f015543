#include "acd/graph/edge_sort.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

static uint64_t pair_of(acd_edge edge) {
    return (uint64_t)MIN(edge.source, edge.target) << 32 | MAX(edge.source, edge.target);
}

/* Each edge's weight is its place, so that the sorted list tells where it came from. */
static void check_random_edges(size_t count, uint32_t nodes) {
    acd_random random = acd_random_seeded(count, nodes);
    g_autofree acd_edge *edges = ACD_NEW(acd_edge, count);
    for (size_t i = 0; i < count; i++) {
        edges[i].source = (uint32_t)acd_random_below(&random, nodes);
        edges[i].target = (uint32_t)acd_random_below(&random, nodes);
        edges[i].weight = (double)i;
    }
    g_autofree acd_edge *sorted = acd_edges_sorted_by_pair(edges, count, nodes, NULL);
    size_t faults = 0;
    for (size_t i = 0; i < count; i++) {
        const acd_edge origin = edges[(size_t)sorted[i].weight];
        faults += origin.source != sorted[i].source || origin.target != sorted[i].target;
        faults += i > 0 && (pair_of(sorted[i - 1]) > pair_of(sorted[i]) ||
                            (pair_of(sorted[i - 1]) == pair_of(sorted[i]) &&
                             sorted[i - 1].weight >= sorted[i].weight));
    }
    cr_expect_eq(faults, 0, "%zu edges on %u nodes", count, nodes);
}

Test(edge_sort, pairs_rise_and_repeats_keep_their_order_at_any_size) {
    static const uint32_t node_counts[] = {1, 2, 7, 1023, 1024, 1025, 70000, ACD_MAX_NODES};
    static const size_t edge_counts[] = {1, 2, 500, 9000};
    for (size_t i = 0; i < G_N_ELEMENTS(node_counts); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(edge_counts); j++) {
            check_random_edges(edge_counts[j], node_counts[i]);
        }
    }
    check_random_edges(600000, 300); /* several chunks, with repeats in each */
}

Test(edge_sort, a_cancelled_sort_gives_nothing) {
    const atomic_bool cancel = true;
    cr_assert_null(
        acd_edges_sorted_by_pair(&(acd_edge){1, 0, 1}, 1, 2, &(acd_progress){.cancel = &cancel}));
}

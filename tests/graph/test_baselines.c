#include "acd/graph/baselines.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

/* Cliques apart from each other, with enough edges for igraph to get a thread of its own. */
Test(baselines, leiden_on_a_large_graph_can_be_left_behind_and_asked_again) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){920, 4, .within = 1}, 1);
    cr_assert_gt(graph->link_count, 100000);
    const acd_partition_request request = {ACD_LEIDEN, 1, .resolution = 1, .passes = 1};
    const atomic_bool cancel = true;
    acd_error error;
    uint32_t count = 0;
    cr_assert_null(
        acd_partition(graph, request, &count, &(acd_progress){.cancel = &cancel}, &error));
    cr_assert(error.cancelled);
    g_autofree int32_t *parts = acd_partition(graph, request, &count, NULL, &error);
    cr_assert(parts && count == 4);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        cr_assert_eq(parts[node], (int32_t)node % 4);
    }
}

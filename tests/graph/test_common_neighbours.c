#include "acd/graph/common_neighbours.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

Test(overlap, ignores_direction_weight_and_the_pairs_own_edge) {
    const char *const spellings[] = {"0-2 2-1 3-0:5 3-1 3-4 0-5", "0-2 2-1 3-0 3-1 3-4 0-5 1-0"};
    for (int i = 0; i < 2; i++) {
        ACD_HELD const acd_graph *graph = graph_of(7, true, spellings[i]);
        const acd_common_neighbours overlap =
            acd_common_neighbours_of(graph, 0, 1, ACD_EVERY_NEIGHBOUR);
        cr_assert_eq(overlap.fewer, 2);
        cr_assert_eq(overlap.more, 3);
        cr_assert_eq(overlap.common, 2);
        cr_assert_float_eq(overlap.jaccard, 2.0 / 3, 1e-15);
        cr_assert_float_eq(overlap.resource, 1.0 / 2 + 1.0 / 3, 1e-15);
        cr_assert_eq(acd_common_neighbours_of(graph, 6, 0, ACD_EVERY_NEIGHBOUR).jaccard, 0);
    }
}

Test(overlap, a_budget_estimates_without_bias) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){300, 1, 0.5, 0, 1, false}, 1);
    double exact = 0;
    double estimated = 0;
    for (uint32_t node = 1; node < 300; node++) {
        exact += acd_common_neighbours_of(graph, node - 1, node, ACD_EVERY_NEIGHBOUR).common;
        const double estimate = acd_common_neighbours_of(graph, node - 1, node, 32).common;
        cr_assert_eq(estimate, acd_common_neighbours_of(graph, node, node - 1, 32).common);
        estimated += estimate;
    }
    cr_assert_float_eq(estimated / exact, 1, 0.04);
}

#include "acd/experiments/inject.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <string.h>

static acd_graph *inject(const acd_graph *graph, acd_injection injection) {
    acd_error error;
    acd_graph *injected = acd_inject(graph, &injection, NULL, &error);
    cr_assert_not_null(injected, "%s", error.message);
    return injected;
}

Test(inject, ratio_is_the_share_afterwards) {
    ACD_HELD const acd_graph *graph = graph_of(5, true, "0-1 1-0 1-2 2-3 3-4 4-0");
    cr_assert_eq(acd_injection_count(graph, 0), 0);
    cr_assert_eq(acd_injection_count(graph, 0.25), 2);
    cr_assert_eq(acd_injection_count(graph, 0.5), 6);
    cr_assert_gt(acd_injection_count(graph, 1 - 1e-16), ACD_MAX_EDGES);
}

Test(inject, every_kind_adds_marked_edges_and_keeps_the_rest) {
    int32_t parts[60];
    for (int node = 0; node < 60; node++) {
        parts[node] = node % 4 - 1;
    }
    for (uint64_t seed = 0; seed < 30; seed++) {
        const block_recipe recipe = {60, 3, 0.3, 0.05, 4, seed % 2};
        ACD_HELD const acd_graph *graph = block_graph(recipe, seed);
        const acd_injection injection = {(acd_injection_kind)(seed % 3), 15 * seed, seed, parts};
        ACD_HELD const acd_graph *after = inject(graph, injection);
        ACD_HELD const acd_graph *again = inject(graph, injection);
        cr_assert(same_edges(after, again));
        cr_assert_eq(after->link_count, graph->link_count + injection.count);
        cr_assert_eq(after->edge_count, graph->edge_count + injection.count);
        cr_assert_eq(after->total_weight, graph->total_weight + (double)injection.count);
        for (uint32_t link = 0; link < after->link_count; link++) {
            const acd_link pair = after->links[link];
            const bool fresh = acd_graph_find(graph, pair.low, pair.high) == ACD_NO_LINK;
            cr_assert_eq(after->planted[link], fresh);
            if (fresh && injection.kind == ACD_INJECT_BETWEEN) {
                cr_assert_neq(parts[pair.low], parts[pair.high]);
                cr_assert_geq(MIN(parts[pair.low], parts[pair.high]), 0);
            }
        }
    }
}

Test(inject, degree_picks_a_pair_by_the_product_of_its_degrees) {
    /* Free pairs 0-2, 1-3 and 0-3 weigh 2, 2 and 1; node 4 has no edge. */
    ACD_HELD const acd_graph *graph = graph_of(5, false, "0-1 1-2 2-3");
    enum { DRAWS = 4000 };
    double far = 0;
    for (uint64_t seed = 0; seed < DRAWS; seed++) {
        ACD_HELD const acd_graph *after =
            inject(graph, (acd_injection){ACD_INJECT_DEGREE, 1, seed, NULL});
        cr_assert_eq(acd_degree(after, 4), 0);
        far += acd_graph_weight(after, 0, 3);
    }
    cr_assert_float_eq(far / DRAWS, 0.2, 0.025);
}

Test(inject, fills_the_last_free_pair_and_refuses_one_more) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){80, 1, 0.99, 0, 1, false}, 1);
    g_autofree int32_t *parts = ACD_NEW(int32_t, 80);
    for (int node = 0; node < 80; node++) {
        parts[node] = node;
    }
    const size_t room = acd_pair_count(graph) - graph->link_count;
    for (acd_injection_kind kind = 0; acd_injection_names[kind]; kind++) {
        ACD_HELD const acd_graph *full = inject(graph, (acd_injection){kind, room, 1, parts});
        cr_assert_eq(full->link_count, acd_pair_count(graph));
        acd_error error;
        cr_assert_null(acd_inject(graph, &(acd_injection){kind, room + 1, 1, parts}, NULL, &error));
        cr_assert_not_null(strstr(error.message, "unlinked pairs"));
    }
}

Test(inject, between_needs_two_communities) {
    ACD_HELD const acd_graph *graph = graph_of(4, false, "0-1");
    acd_injection injection = {ACD_INJECT_BETWEEN, 1, 1, NULL};
    acd_error error;
    cr_assert_null(acd_inject(graph, &injection, NULL, &error));
    injection.part_of_node = (const int32_t[]){0, 0, 0, -1};
    cr_assert_null(acd_inject(graph, &injection, NULL, &error));
    cr_assert_not_null(strstr(error.message, "0 unlinked pairs between communities"));
}

Test(inject, every_kind_can_be_cancelled) {
    ACD_HELD const acd_graph *graph = graph_of(4, false, "0-1 1-2 2-3");
    const int32_t parts[] = {0, 0, 1, 1};
    const atomic_bool cancel = true;
    for (acd_injection_kind kind = 0; acd_injection_names[kind]; kind++) {
        acd_error error;
        cr_expect_null(acd_inject(graph, &(acd_injection){kind, 1, 1, parts},
                                  &(acd_progress){.cancel = &cancel}, &error));
        cr_expect(error.cancelled);
    }
}

#include "acd/experiments/generate.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <math.h>

static acd_graph *generated(acd_recipe recipe, acd_groups **truth) {
    acd_error error;
    acd_graph *graph = acd_generate(&recipe, truth, NULL, &error);
    cr_assert_not_null(graph, "%s", error.message);
    return graph;
}

typedef struct {
    double edges, weight, links;
} tally;

static tally tally_planted(const acd_graph *graph) {
    tally planted = {0};
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge edges[2];
        const size_t count = graph->planted[link] ? acd_link_edges(graph, link, edges) : 0;
        for (size_t i = 0; i < count; i++) {
            planted.edges++;
            planted.weight += edges[i].weight;
        }
        planted.links += count > 0;
    }
    return planted;
}

/* The weight between two groups of a generated graph, whose node i is in group i % groups. */
static double weight_between(const acd_graph *graph, uint32_t groups, uint32_t from, uint32_t to) {
    double weight = 0;
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        weight += link->low % groups == from && link->high % groups == to ? link->forward : 0;
        weight += link->high % groups == from && link->low % groups == to ? link->backward : 0;
    }
    return weight;
}

Test(generate, edges_and_anomalies_number_what_was_asked) {
    for (uint64_t seed = 0; seed < 66; seed++) {
        acd_random random = acd_random_seeded(seed, 0);
        const acd_recipe recipe = {.nodes = 60 + (uint32_t)acd_random_below(&random, 200),
                                   .groups = 2 + (uint32_t)acd_random_below(&random, 5),
                                   .degree = 1 + 12 * acd_random_uniform(&random),
                                   .ratio = (double)(seed % 11) / 10,
                                   .pi = 0.3 + 2 * acd_random_uniform(&random),
                                   .overlap = seed % 5 ? 0 : 0.4,
                                   .tail = seed % 7 ? 0 : 2.5,
                                   .structure = seed % 3,
                                   .directed = seed % 2,
                                   .unweighted = seed % 4 == 3,
                                   .seed = seed};
        ACD_HELD const acd_graph *graph = generated(recipe, NULL);
        const double edges = round(recipe.nodes * recipe.degree / 2);
        cr_assert_eq((double)graph->edge_count, edges);
        cr_assert_eq(tally_planted(graph).edges, round(recipe.ratio * edges));
        cr_assert_eq(graph->directed, recipe.directed);
        cr_assert(!recipe.unweighted || !graph->weighted);
    }
}

Test(generate, anomalous_pairs_are_poisson_both_ways) {
    acd_recipe recipe = acd_recipe_default();
    recipe.nodes = 4000;
    recipe.ratio = 0.5;
    ACD_HELD const acd_graph *graph = generated(recipe, NULL);
    const tally planted = tally_planted(graph);
    const double linked = 1 - exp(-recipe.pi);
    cr_assert_float_eq(planted.weight / planted.edges, recipe.pi / linked, 0.02);
    cr_assert_float_eq(planted.edges / planted.links, 2 * linked / (1 - exp(-2 * recipe.pi)),
                       0.015);
}

Test(generate, regular_weights_are_poisson_on_the_pairs_that_are_not_anomalous) {
    /* One group, and μ = 0.4: the regular edges share 60% of the pairs. */
    const acd_recipe recipe = {
        .nodes = 300, .groups = 1, .degree = 100, .ratio = 0.1138, .pi = 0.1, .seed = 1};
    cr_assert_float_eq(acd_recipe_mu(&recipe), 0.4, 1e-3);
    ACD_HELD const acd_graph *graph = generated(recipe, NULL);
    const tally planted = tally_planted(graph);
    const double edges = (double)graph->edge_count - planted.edges;
    const double linked = edges / (0.6 * (double)acd_pair_count(graph));
    cr_assert_float_eq((graph->total_weight - planted.weight) / edges, -log1p(-linked) / linked,
                       0.025);
}

Test(generate, each_structure_has_its_strong_and_weak_ties) {
    const char *const strong[] = {"100010001", "011101110", "111110100"};
    for (acd_structure structure = 0; acd_structure_names[structure]; structure++) {
        acd_recipe recipe = acd_recipe_default();
        recipe.nodes = 6000;
        recipe.ratio = 0;
        recipe.structure = structure;
        ACD_HELD const acd_graph *graph = generated(recipe, NULL);
        const double unit = weight_between(graph, 3, 0, structure == ACD_DISASSORTATIVE);
        for (uint32_t tie = 0; tie < 9; tie++) {
            const double wanted = strong[structure][tie] == '1' ? 1 : 0.1;
            cr_assert_float_eq(weight_between(graph, 3, tie / 3, tie % 3) / unit, wanted,
                               0.12 * wanted);
        }
    }
}

Test(generate, overlapping_nodes_link_to_their_second_group) {
    acd_recipe recipe = acd_recipe_default();
    recipe.nodes = 3000;
    recipe.ratio = 0;
    recipe.overlap = 0.2;
    ACD_HELD acd_groups *truth = NULL;
    ACD_HELD const acd_graph *graph = generated(recipe, &truth);
    uint32_t mixed = 0;
    double to_second = 0;
    double to_third = 0;
    for (uint32_t node = 0; node < recipe.nodes; node++) {
        const double *shares = truth->shares + (size_t)3 * node;
        cr_assert_float_eq(shares[0] + shares[1] + shares[2], 1, 1e-12);
        cr_assert_geq(shares[truth->of_node[node]], 0.5);
        if (shares[truth->of_node[node]] == 1) {
            continue;
        }
        mixed++;
        for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
            const double share = shares[truth->of_node[graph->neighbour[slot]]];
            to_second += share > 0 && share < 0.5;
            to_third += share == 0;
        }
    }
    cr_assert_eq(mixed, 600);
    cr_assert_gt(to_second, 2 * to_third);
}

Test(generate, a_tail_makes_hubs) {
    for (int tailed = 0; tailed < 2; tailed++) {
        acd_recipe recipe = acd_recipe_default();
        recipe.nodes = 3000;
        recipe.tail = tailed ? 2.5 : 0;
        ACD_HELD const acd_graph *graph = generated(recipe, NULL);
        uint32_t most = 0;
        for (uint32_t node = 0; node < graph->node_count; node++) {
            most = MAX(most, acd_degree(graph, node));
        }
        cr_assert(tailed ? most > 400 : most < 50, "%u", most);
    }
}

Test(generate, the_seed_decides_the_graph) {
    acd_recipe recipe = acd_recipe_default();
    ACD_HELD const acd_graph *first = generated(recipe, NULL);
    ACD_HELD const acd_graph *again = generated(recipe, NULL);
    recipe.seed++;
    ACD_HELD const acd_graph *other = generated(recipe, NULL);
    cr_assert(same_edges(first, again));
    cr_assert_not(same_edges(first, other));
}

Test(generate, tiny_and_full_requests_are_met_or_refused) {
    size_t met = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        acd_random random = acd_random_seeded(seed, 0);
        acd_recipe recipe = {.nodes = 2 + (uint32_t)seed % 5, .groups = 2, .directed = seed % 2};
        recipe.degree = 2 * recipe.nodes * acd_random_uniform(&random);
        recipe.ratio = (double)acd_random_below(&random, 4) / 3;
        recipe.pi = exp(6 * acd_random_uniform(&random) - 2);
        recipe.seed = seed;
        acd_error error;
        ACD_HELD const acd_graph *graph = acd_generate(&recipe, NULL, NULL, &error);
        met += graph != NULL;
        cr_assert(graph ? graph->edge_count == (size_t)round(recipe.nodes * recipe.degree / 2)
                        : strstr(error.message, "--") != NULL);
    }
    cr_assert_gt(met, 100);
}

Test(generate, an_impossible_request_names_the_value_to_change) {
    const struct {
        acd_recipe recipe;
        const char *says;
    } cases[] = {
        {{.nodes = 1, .groups = 1, .degree = 1, .pi = 1}, "--nodes"},
        {{.nodes = 5, .groups = 6, .degree = 1, .pi = 1}, "--groups must be from 1 to 5"},
        {{.nodes = 5, .groups = 1, .degree = 1, .pi = 1, .overlap = 0.5}, "raise --groups"},
        {{.nodes = 9, .groups = 2, .degree = 9, .pi = 1}, "8 at most; lower --degree"},
        {{.nodes = 9, .groups = 2, .degree = 0, .pi = 1}, "raise --degree"},
        {{.nodes = 9, .groups = 2, .degree = 2, .pi = 0}, "--pi"},
        {{.nodes = 9, .groups = 2, .degree = 2, .pi = 1, .tail = 2}, "--tail"},
        {{.nodes = 101, .groups = 2, .degree = 50, .ratio = 1, .pi = 0.1}, "--pi above 0.693"},
        {{.nodes = 200, .groups = 9, .degree = 199, .pi = 1, .tail = 2.1}, "raise --tail"},
        {{.nodes = ACD_MAX_NODES, .groups = 1000, .degree = 20, .pi = 1, .overlap = 1}, "memory"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        acd_error error;
        cr_assert_null(acd_generate(&cases[i].recipe, NULL, NULL, &error));
        cr_assert_not_null(strstr(error.message, cases[i].says), "%s", error.message);
    }
}

Test(generate, it_can_be_cancelled) {
    const atomic_bool cancel = true;
    const acd_recipe recipe = acd_recipe_default();
    acd_error error;
    cr_assert_null(acd_generate(&recipe, NULL, &(acd_progress){.cancel = &cancel}, &error));
    cr_assert(error.cancelled);
}

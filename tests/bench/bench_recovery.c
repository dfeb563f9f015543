/* What default fits find: known groups at every seed, injected edges, and generated structure. */
#include "acd/base/numbers.h"
#include "acd/experiments/inject.h"
#include "bench/fitting.h"
#include "bench/report.h"

#define SEEDS 50
#define DRAWS 20

static void at_least(const char *measure, double value, double target) {
    g_autofree char *wanted = g_strdup_printf("≥ %g", target);
    bench_row(measure, wanted, value >= target, "%.3f", value);
}

static void known_groups(const char *name, double target) {
    ACD_HELD acd_groups *truth = NULL;
    ACD_HELD acd_graph *graph = bench_dataset(name, &truth);
    acd_settings settings = acd_settings_default(truth->count);
    double lowest = 1;
    for (settings.seed = 1; settings.seed <= SEEDS; settings.seed++) {
        ACD_HELD acd_fit *fit = bench_fit(graph, settings, NULL);
        lowest = fmin(lowest, bench_group_scores(graph, truth, fit).cosine);
    }
    g_autofree char *measure =
        g_strdup_printf("%s, K %u: the lowest cosine of %d seeds", name, truth->count, SEEDS);
    at_least(measure, lowest, target);
}

static void injected_edges(void) {
    ACD_HELD acd_graph *books = bench_dataset("polbooks", NULL);
    double precisions[2] = {0};
    for (uint64_t seed = 1; seed <= DRAWS; seed++) {
        const acd_injection injection = {.count = acd_injection_count(books, 0.087), .seed = seed};
        acd_error error;
        ACD_HELD acd_graph *graph = acd_inject(books, &injection, NULL, &error);
        bench_require(graph != NULL, &error);
        g_assert(graph);
        ACD_HELD acd_fit *fit = bench_fit(graph, acd_settings_default(3), NULL);
        const acd_scored scored = {fit->link_count, fit->evidence_loo, graph->planted, NULL};
        precisions[0] += acd_precision_at_recall(scored, 0.32) / DRAWS;
        precisions[1] += acd_precision_at_recall(scored, 0.64) / DRAWS;
    }
    at_least("polbooks, 8.7% injected: precision at recall 0.32", precisions[0], 0.75);
    at_least("  at recall 0.64", precisions[1], 0.35);
}

static double mean_cosine(acd_recipe recipe, acd_settings settings) {
    double mean = 0;
    for (recipe.seed = 1; recipe.seed <= DRAWS; recipe.seed++) {
        acd_error error;
        ACD_HELD acd_groups *truth = NULL;
        ACD_HELD acd_graph *graph = acd_generate(&recipe, &truth, NULL, &error);
        bench_require(graph != NULL, &error);
        ACD_HELD acd_fit *fit = bench_fit(graph, settings, NULL);
        mean += bench_group_scores(graph, truth, fit).cosine / DRAWS;
    }
    return mean;
}

static void generated_graphs(void) {
    acd_recipe recipe = acd_recipe_default();
    recipe.ratio = 0.5;
    acd_settings plain = acd_settings_default(recipe.groups);
    plain.cd = true;
    const double cosine = mean_cosine(recipe, acd_settings_default(recipe.groups));
    at_least("generated, half the edges anomalous: cosine", cosine, 0.88);
    at_least("  above plain community detection", cosine - mean_cosine(recipe, plain), 0.05);

    for (acd_structure structure = ACD_ASSORTATIVE; structure <= ACD_CORE_PERIPHERY; structure++) {
        recipe = acd_recipe_default();
        recipe.structure = structure;
        acd_settings settings = acd_settings_default(recipe.groups);
        const double diagonal = mean_cosine(recipe, settings);
        settings.affinity = ACD_AFFINITY_FULL;
        g_autofree char *measure =
            g_strdup_printf("%s: cosine, diagonal; full affinity", acd_structure_names[structure]);
        bench_figure(measure, "%.3f; %.3f", diagonal, mean_cosine(recipe, settings));
    }
}

int main(void) {
    bench_heading("Recovery, with default settings");
    known_groups("karate", 0.96);
    known_groups("polbooks", 0.82);
    known_groups("football", 0.89);
    known_groups("polblogs", 0.945);
    injected_edges();
    generated_graphs();
    return EXIT_SUCCESS;
}

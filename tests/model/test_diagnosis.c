#include "acd/model/diagnosis.h"
#include "fits.h"

#include <string.h>

static acd_graph *three_groups(void) {
    return block_graph((block_recipe){.nodes = 60, .groups = 3, .within = 0.4, .between = 0.02}, 1);
}

/* One bit for each symptom found. `words` must be in the first advice. */
static unsigned symptoms_of(const acd_graph *graph, acd_settings settings, const char *words) {
    settings.restarts = 1;
    ACD_HELD const acd_fit *fit = fit_of(graph, settings);
    acd_finding findings[ACD_SYMPTOM_COUNT];
    const size_t count = acd_diagnose(fit, graph, findings);
    unsigned symptoms = 0;
    for (size_t index = 0; index < count; index++) {
        symptoms |= 1U << findings[index].symptom;
        cr_assert_lt(strlen(findings[index].advice), sizeof findings[index].advice - 1);
    }
    cr_assert(count == 0 || strstr(findings[0].advice, words), "%s", findings[0].advice);
    return symptoms;
}

Test(diagnosis, ordinary_fits_raise_no_alarm) {
    for (uint32_t variant = 0; variant < 3; variant++) {
        ACD_HELD const acd_graph *graph = variant_graph(variant, 60, 0.4);
        acd_settings settings = variant_settings(variant, 3);
        cr_assert_eq(symptoms_of(graph, settings, ""), 0);
        settings.cd = true;
        cr_assert_eq(symptoms_of(graph, settings, ""), 0);
    }
}

Test(diagnosis, everything_is_anomalous) {
    ACD_HELD const acd_graph *graph = three_groups();
    acd_settings settings = acd_settings_default(3);
    settings.mu = 0.99;
    cr_assert_eq(symptoms_of(graph, settings, "Try a lower μ: fit 3 --learn none"),
                 1U << ACD_ALL_ANOMALOUS);
    settings.mu = 0.3;
    settings.pi = 0.8;
    settings.pairs = ACD_PAIRS_TWICE;
    settings.start = ACD_START_RANDOM;
    settings.learn = ACD_LEARN_BOTH;
    cr_assert_eq(symptoms_of(graph, settings, "Try holding both"), 1U << ACD_ALL_ANOMALOUS);
}

Test(diagnosis, nothing_is_anomalous) {
    ACD_HELD const acd_graph *graph = three_groups();
    acd_settings settings = acd_settings_default(3);
    settings.learn = ACD_LEARN_BOTH;
    cr_assert_eq(symptoms_of(graph, settings, "0.7max"), 1U << ACD_NONE_ANOMALOUS);
    settings.learn = ACD_LEARN_NONE;
    settings.pi = 0;
    cr_assert_eq(symptoms_of(graph, settings, "has Q 0. To hold"), 1U << ACD_NONE_ANOMALOUS);
    settings.mu = 0;
    cr_assert_eq(symptoms_of(graph, settings, "plain community"), 1U << ACD_NONE_ANOMALOUS);
}

Test(diagnosis, the_advice_is_never_what_was_just_tried) {
    ACD_HELD const acd_graph *graph = graph_of(30, false, "0-1 1-2 0-2");
    cr_assert_eq(symptoms_of(graph, acd_settings_default(3), "raise μ"), 1U << ACD_NONE_ANOMALOUS);
}

Test(diagnosis, running_out_of_iterations_counts_only_with_a_tolerance) {
    ACD_HELD const acd_graph *graph = three_groups();
    acd_settings settings = acd_settings_default(3);
    settings.max_iterations = 2;
    cr_assert_eq(symptoms_of(graph, settings, "after 2 iterations"), 1U << ACD_NOT_CONVERGED);
    settings.tolerance = 0;
    cr_assert_eq(symptoms_of(graph, settings, ""), 0);
}

Test(diagnosis, weights_that_the_prior_drowns) {
    ACD_HELD const acd_graph *graph =
        graph_of(6, false, "0-1:0.01 1-2:0.02 0-2:0.01 3-4:0.03 4-5:0.01 3-5:0.01");
    acd_settings settings = acd_settings_default(2);
    settings.cd = true;
    cr_assert_eq(symptoms_of(graph, settings, "--weights log"), 1U << ACD_FAINT_WEIGHTS);
    settings.prior_shape = 1;
    settings.prior_rate = 0;
    cr_assert_eq(symptoms_of(graph, settings, ""), 0);
}

Test(diagnosis, weights_so_large_that_absent_edges_are_the_anomalies) {
    const block_recipe recipe = {.nodes = 40, .groups = 2, .within = 0.3, .max_weight = 200};
    ACD_HELD const acd_graph *graph = block_graph(recipe, 1);
    acd_settings settings = acd_settings_default(2);
    settings.weights = ACD_WEIGHTS_COUNTS;
    cr_assert(symptoms_of(graph, settings, "--weights log") & 1U << ACD_HEAVY_WEIGHTS);
}

#include "acd/base/numbers.h"
#include "acd/metrics/evaluate.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <string.h>

Test(curves, a_ranking_worked_out_by_hand) {
    const acd_scored scored = {5, (const double[]){5, 4, 3, 2, 1},
                               (const bool[]){true, false, true, false, false}, NULL};
    const acd_separation separation = acd_separation_of(scored);
    cr_expect_float_eq(separation.auc, 5.0 / 6, 1e-15);
    cr_expect_float_eq(separation.average_precision, (1 + 2.0 / 3) / 2, 1e-15);
    cr_expect_float_eq(acd_precision_at_recall(scored, 0.6), 2.0 / 3, 1e-15);
    cr_expect_float_eq(acd_best_f1(scored), 0.8, 1e-15);
    ACD_HELD const acd_plot *roc = acd_roc_plot(scored, 2);
    cr_expect_float_eq(roc->mark.x, 1.0 / 3, 1e-15);
    cr_expect_eq(roc->mark.y, 0.5);
    ACD_HELD const acd_plot *curve = acd_precision_recall_plot(scored, 3);
    cr_expect_eq(curve->mark.x, 1);
    cr_expect_float_eq(curve->mark.y, 2.0 / 3, 1e-15);
}

Test(curves, equal_scores_are_chance_and_one_kind_is_unknown) {
    const double scores[] = {1, 1, 1, 1};
    const acd_separation tied =
        acd_separation_of((acd_scored){4, scores, (const bool[]){true, false, false, false}, NULL});
    cr_expect_eq(tied.auc, 0.5);
    cr_expect_eq(tied.average_precision, 0.25);
    cr_expect(isnan(acd_separation_of((acd_scored){4, scores, (const bool[4]){0}, NULL}).auc));
}

Test(curves, auc_is_the_share_of_pairs_in_order) {
    enum { COUNT = 60 };
    acd_random random = acd_random_seeded(1, 0);
    for (int round = 0; round < 50; round++) {
        double scores[COUNT];
        bool positive[COUNT];
        for (size_t i = 0; i < COUNT; i++) {
            scores[i] = (double)acd_random_below(&random, 10);
            positive[i] = i % 3 == 0;
        }
        double ordered = 0;
        for (size_t i = 0; i < COUNT; i += 3) {
            for (size_t j = 0; j < COUNT; j++) {
                ordered +=
                    positive[j] ? 0 : (scores[i] > scores[j]) + 0.5 * (scores[i] == scores[j]);
            }
        }
        cr_assert_float_eq(acd_separation_of((acd_scored){COUNT, scores, positive, NULL}).auc,
                           ordered / (20 * 40), 1e-14);
    }
}

static uint32_t flagged(const double *evidence, double prior, acd_threshold threshold) {
    ACD_HELD const acd_ranking *ranking = acd_ranking_new(evidence, 4, NULL, prior, threshold);
    uint32_t count = 0;
    for (uint32_t link = 0; link < 4; link++) {
        count += acd_ranking_flags(ranking, link);
    }
    cr_expect_eq(count, ranking->flagged_count);
    return count;
}

Test(ranking, thresholds_flag_the_top) {
    const double evidence[] = {0, 2, -3, 1.9};
    cr_expect_eq(flagged(evidence, 0, ACD_DEFAULT_THRESHOLD), 2);
    cr_expect_eq(flagged(evidence, 0, (acd_threshold){0.5, true}), 3);
    /* Every probability rounds to 0 here, but their ratios are e^0, e^-0.1, e^-2 and e^-5. */
    cr_expect_eq(flagged(evidence, -2000, (acd_threshold){0.7, true}), 2);
    cr_expect_eq(flagged(evidence, -INFINITY, (acd_threshold){0.7, true}), 0);
}

/* Two communities; `first` is each node's share in the first. */
static acd_fit *fit_with_shares(const double *first, uint32_t nodes) {
    acd_fit *fit = acd_fit_new();
    acd_params_init(&fit->params, nodes, 2, false);
    for (size_t node = 0; node < nodes; node++) {
        fit->params.u[2 * node] = first[node];
        fit->params.u[2 * node + 1] = 1 - first[node];
    }
    return fit;
}

Test(evaluate, groups_worked_out_by_hand) {
    /* The last two nodes do not count: one has no group, the other no edge. */
    ACD_HELD const acd_graph *graph = graph_of(6, false, "0-1 1-2 2-3 3-4");
    ACD_HELD const acd_groups *truth =
        acd_groups_from_labels("", (const char *[]){"a", "a", "b", "b", NULL, "a"}, 6);
    ACD_HELD const acd_fit *fit = fit_with_shares((const double[]){0, 0, 3.0 / 7, 1, 1, 1}, 6);
    ACD_HELD const acd_communities *found =
        acd_communities_of(fit, graph, truth, (const uint32_t[]){2, 1}, NULL);
    cr_expect_eq(found->of_node[5], ACD_NO_COMMUNITY);
    ACD_HELD const acd_evaluation *evaluation = acd_evaluate(graph, truth, fit, found, NULL);
    const acd_group_scores scores = evaluation->groups;
    cr_expect_float_eq(scores.cosine, (1 + 1 + 0.6 + 1) / 4, 1e-14);
    cr_expect_eq(scores.accuracy, 0.75);
    cr_expect_float_eq(scores.group_f1, (0.8 + 2.0 / 3) / 2, 1e-14);
    const double information = 0.5 * log(4.0 / 3) + 0.25 * log(2.0 / 3) + 0.25 * log(2);
    const double entropies = log(2) - 0.75 * log(0.75) - 0.25 * log(0.25);
    cr_expect_float_eq(scores.nmi, 2 * information / entropies, 1e-14);
    cr_expect(memcmp(evaluation->confusion, (const uint32_t[]){0, 1, 2, 1}, 16) == 0);
}

Test(evaluate, anomalies_worked_out_by_hand) {
    ACD_HELD acd_graph *graph = graph_of(5, false, "0-1 1-2 2-3 3-4");
    graph->planted = ACD_COPY(bool, ((const bool[]){true, true, true, false}), 4);
    ACD_HELD const acd_fit *fit = fit_with_shares((const double[]){0, 0, 1, 1, 1}, 5);
    ACD_HELD const acd_communities *found = acd_communities_of(fit, graph, NULL, NULL, NULL);
    const double evidence[] = {3, -1, -2, 1};
    ACD_HELD const acd_ranking *ranking =
        acd_ranking_new(evidence, 4, NULL, 0, ACD_DEFAULT_THRESHOLD);
    ACD_HELD const acd_evaluation *evaluation = acd_evaluate(graph, NULL, fit, found, ranking);
    const acd_anomaly_scores scores = evaluation->anomalies;
    cr_expect(scores.hits == 1 && scores.false_alarms == 1 && scores.misses == 2 && !scores.passed);
    cr_expect_eq(scores.precision, 0.5);
    cr_expect_float_eq(scores.recall, 1.0 / 3, 1e-15);
    cr_expect_float_eq(scores.f1, 0.4, 1e-15);
}

Test(evaluate, renaming_the_parts_changes_nothing) {
    ACD_HELD const acd_graph *graph = graph_of(6, false, "0-1 2-3 4-5");
    ACD_HELD const acd_groups *truth =
        acd_groups_from_labels("", (const char *[]){"a", "a", "b", "b", "c", "c"}, 6);
    const acd_group_scores scores =
        acd_score_partition(graph, truth, (const int32_t[]){2, 2, 3, 3, 0, 0}, 4);
    cr_expect(scores.cosine == 1 && scores.accuracy == 1 && scores.group_f1 == 1);
    cr_expect_float_eq(scores.nmi, 1, 1e-14);
}

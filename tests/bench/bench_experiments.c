/* That generating and cross-validating grow with the edges, and what the folds predict. */
#include "acd/base/text.h"
#include "acd/experiments/crossval.h"
#include "bench/fitting.h"
#include "bench/report.h"

#define GROUPS 8
#define FOLDS 5

/* The quickest of three. */
static double generating_seconds(double edges) {
    double quickest = INFINITY;
    for (int run = 0; run < 3; run++) {
        const double began = acd_now();
        acd_release(bench_graph_with_hubs((uint32_t)(edges / 10), edges, GROUPS, NULL));
        quickest = fmin(quickest, acd_now() - began);
    }
    return quickest;
}

static void generating(void) {
    const double smaller = generating_seconds(1e6);
    const double larger = generating_seconds(1e7);
    bench_row("generate: 10 million edges against 1 million", "≤ 16×", larger <= 16 * smaller,
              "%.1f× (%s)", larger / smaller, acd_seconds_text(larger).text);
}

static double auc_of(const acd_graph *graph, uint32_t communities) {
    const acd_crossval_request request = {.graph = graph,
                                          .settings = acd_settings_default(communities),
                                          .folding = {FOLDS, 1},
                                          .wanted[ACD_PREDICT_ACD] = true};
    acd_error error;
    ACD_HELD const acd_crossval *crossval = acd_crossval_run(&request, NULL, &error);
    bench_require(crossval != NULL, &error);
    return crossval ? crossval->auc[ACD_PREDICT_ACD].mean : NAN;
}

static void cross_validating(void) {
    ACD_HELD const acd_graph *graph = bench_graph_with_hubs(100000, 1e6, GROUPS, NULL);
    ACD_HELD const acd_fit *fit = bench_fit(graph, acd_settings_default(GROUPS), NULL);
    const double began = acd_now();
    const double auc = auc_of(graph, GROUPS);
    const double fits = (acd_now() - began) / fit->seconds;
    bench_row("crossval: 5 folds of 1 million edges against one fit", "≤ 10×", fits <= 2 * FOLDS,
              "%.1f× (AUC %.3f)", fits, auc);
}

/* One node more takes a graph from listed to sampled unlinked pairs. */
static void sampling(void) {
    ACD_HELD const acd_graph *listed = bench_graph_with_hubs(2000, 2e4, 3, NULL);
    ACD_HELD const acd_graph *sampled = bench_graph_with_hubs(2001, 2e4, 3, NULL);
    const double whole = auc_of(listed, 3);
    const double estimated = auc_of(sampled, 3);
    bench_row("crossval: AUC with all unlinked pairs, and with a sample", "within 0.01",
              fabs(whole - estimated) <= 0.01, "%.3f, %.3f", whole, estimated);
}

int main(void) {
    bench_heading("Experiments");
    generating();
    cross_validating();
    sampling();
    return 0;
}

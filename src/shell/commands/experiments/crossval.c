/* `crossval`: see how well the model predicts pairs it never saw. */
#include "acd/experiments/crossval.h"
#include "acd/shell/reports.h"

static acd_table *folds_table(const acd_crossval *crossval, const bool *wanted) {
    const bool removes = wanted[ACD_PREDICT_REMOVAL];
    const acd_column columns[] = {{"fold", "fold", 0},
                                  {"linked", "linked", 0},
                                  {"unlinked", "unlinked", 0},
                                  {"auc_acd", wanted[ACD_PREDICT_ACD] ? "ACD" : NULL, 3},
                                  {"auc_cd", wanted[ACD_PREDICT_CD] ? "CD" : NULL, 3},
                                  {"auc_removal", removes ? "after removal" : NULL, 3},
                                  {"removed", removes ? "removed" : NULL, 0}};
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    for (uint32_t fold = 0; fold < crossval->fold_count; fold++) {
        const acd_fold_score *score = &crossval->folds[fold];
        acd_table_append(table, (acd_cell[]){acd_integer_cell(fold + 1),
                                             acd_integer_cell((int64_t)score->linked_count),
                                             acd_integer_cell((int64_t)score->unlinked_count),
                                             acd_real_cell(score->auc[ACD_PREDICT_ACD]),
                                             acd_real_cell(score->auc[ACD_PREDICT_CD]),
                                             acd_real_cell(score->auc[ACD_PREDICT_REMOVAL]),
                                             acd_integer_cell((int64_t)score->removed_count)});
    }
    return table;
}

static void report(acd_result *result, const acd_crossval_request *request,
                   const acd_crossval *crossval, acd_predictor chief) {
    static const char *const titles[] = {"ACD", "CD", "CD after removal"};
    const bool sampled = acd_folds_are_sampled(request->graph);
    const acd_spread auc = crossval->auc[chief];
    acd_result_real(result, "auc", auc.mean);
    acd_result_real(result, "auc_sd", auc.sd);
    acd_result_text(result, "model", acd_predictor_names[chief]);
    acd_result_integer(result, "folds", crossval->fold_count);
    acd_result_integer(result, "k", request->settings.communities);
    acd_result_flag(result, "sampled", sampled);
    acd_result_say(result, "AUC %.3f ± %.3f for %s at K %u, over %u folds (0.5 is chance)",
                   auc.mean, auc.sd, titles[chief], request->settings.communities,
                   crossval->fold_count);
    for (acd_predictor other = 0; other < ACD_PREDICTOR_COUNT; other++) {
        const acd_spread spread = crossval->auc[other];
        if (request->wanted[other]) {
            acd_result_json(result, acd_predictor_names[other],
                            json_pack("{s:o, s:o}", "auc", acd_json_real(spread.mean), "auc_sd",
                                      acd_json_real(spread.sd)));
        }
        if (request->wanted[other] && spread.count < auc.count) {
            acd_result_warn(result,
                            "every edge was flagged in %s, which left nothing to fit after "
                            "removal; lower μ, or give --top N",
                            acd_counted(auc.count - spread.count, "fold").text);
        }
        if (spread.count > 0 && other != chief) {
            acd_result_say(result, "    %.3f ± %.3f for %s", spread.mean, spread.sd, titles[other]);
        }
    }
    if (sampled) {
        acd_result_say(result, "  The graph is large, so each fold scores all its edges and a "
                               "random sample of its unlinked pairs.");
    }
    if (auc.count < crossval->fold_count) {
        acd_result_warn(result,
                        "only %zu of the %u folds had both an edge and a pair without one, and "
                        "the rest are left out; lower --folds",
                        auc.count, crossval->fold_count);
    }
    result->table = folds_table(crossval, request->wanted);
}

static bool run_crossval(acd_call *call) {
    const acd_arguments *given = call->arguments;
    acd_crossval_request request = {
        .graph = call->workspace->graph,
        .folding = {(uint32_t)acd_integer_argument(given, "--folds", 5), call->seed},
        .score = call->workspace->score,
        .threshold = call->workspace->threshold,
        .removed_count = acd_integer_argument(given, "--top", 0)};
    if (!acd_call_settings(call, &request.settings)) {
        return false;
    }
    const acd_predictor chief = acd_choice_argument(
        given, "--only", request.settings.cd ? ACD_PREDICT_CD : ACD_PREDICT_ACD);
    request.settings.cd = false;
    for (acd_predictor each = 0; each < ACD_PREDICTOR_COUNT; each++) {
        request.wanted[each] = each == chief || !acd_given(given, "--only");
    }
    ACD_HELD const acd_crossval *crossval = acd_crossval_run(&request, call->progress, call->error);
    if (crossval) {
        report(call->result, &request, crossval, chief);
    }
    return crossval != NULL;
}

const acd_command acd_command_crossval = {
    .name = "crossval",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "see how well the model predicts pairs it never saw",
    .details = "The pairs of nodes are dealt into folds. Each fold in turn is hidden, the rest is "
               "fitted with the settings of the last `fit`, and the hidden pairs are ranked by "
               "their expected weight. AUC is the chance that an edge ranks above a pair without "
               "one. It is given for ACD, for plain community detection (CD), and for CD after "
               "removing the edges that the fold's own ACD fit flags.",
    .example = "crossval --folds 5",
    .parameters =
        (const acd_parameter[]){
            {"--folds", ACD_VALUE_INTEGER, .least = 2, .most = 100, .help = "folds (default: 5)"},
            {"--only", ACD_VALUE_CHOICE, .choices = acd_predictor_names,
             .help = "one of the three, to save time"},
            {"--top", ACD_VALUE_INTEGER, .least = 1,
             .help = "edges that removal takes in each fold (default: the flagged ones)"},
            ACD_SEED_PARAMETER,
            {0}},
    .needs = ACD_NEEDS_GRAPH,
    .run = run_crossval,
};

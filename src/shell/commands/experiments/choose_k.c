/* `choose-k`: find the number of communities by cross-validation. */
#include "acd/experiments/choose_k.h"

#include "acd/shell/reports.h"

#include <math.h>

enum { DEFAULT_FOLDS = 5, LEAST_DEFAULT_TOP = 8 };

static void show_curve(void *context, const acd_k_curve *so_far) {
    const acd_call *call = context;
    ACD_HELD acd_workspace *glimpse = acd_workspace_draft(call->workspace);
    glimpse->provisional = true;
    ACD_REPLACE(glimpse->plot, acd_k_curve_plot(so_far));
    call->preview->show(call->preview->context, glimpse);
}

static acd_table *curve_table(const acd_k_curve *curve) {
    static const acd_column columns[] = {
        {"k", "K", 0},
        {"likelihood", "log-likelihood", 4},
        {"gap", "below the best", 4},
        {"standard_error", "standard error", 4},
        {"chosen", "chosen", 0},
    };
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    const double best = curve->candidates[curve->best].likelihood;
    for (size_t i = 0; i < curve->count; i++) {
        const acd_k_candidate *at = &curve->candidates[i];
        const acd_cell cells[] = {acd_integer_cell(at->communities), acd_real_cell(at->likelihood),
                                  acd_real_cell(best - at->likelihood),
                                  acd_real_cell(at->standard_error),
                                  acd_flag_cell(i == curve->chosen)};
        acd_table_append(table, cells);
    }
    return table;
}

static void report(acd_result *result, const acd_k_request *request, const acd_k_curve *curve) {
    const uint32_t chosen = curve->candidates[curve->chosen].communities;
    const uint32_t best = curve->candidates[curve->best].communities;
    acd_result_integer(result, "k", chosen);
    acd_result_integer(result, "best_k", best);
    acd_result_integer(result, "folds", request->folds);
    if (chosen == best) {
        acd_result_say(result, "K = %u predicts held-out pairs best. `fit %u` takes it.", chosen,
                       chosen);
    } else {
        const acd_k_candidate *at = &curve->candidates[curve->chosen];
        const double gap = curve->candidates[curve->best].likelihood - at->likelihood;
        acd_result_say(
            result, "K = %u is the smallest %s the best, K = %u. `fit %u` takes it.", chosen,
            gap <= at->standard_error ? "within one standard error of" : "that ties with", best,
            chosen);
    }
    result->table = curve_table(curve);
    acd_result_remark(result, "Held-out log-likelihood per edge, over %u folds; higher is better.",
                      request->folds);
    if (curve->count <= request->to - request->from) {
        acd_result_remark(result, "The range was thinned to %zu values; a narrower one tries all.",
                          curve->count);
    }
    const uint32_t nodes = request->graph->node_count;
    if (chosen == request->to && request->to < nodes) {
        acd_result_warn(result,
                        "%u is the top of the range, so a larger K may be better: try "
                        "`choose-k %u..%u`",
                        chosen, chosen, MIN(2 * chosen + 2, nodes));
    }
}

static bool run(acd_call *call) {
    acd_k_request request = {
        .graph = call->workspace->graph,
        .folds = (uint32_t)acd_integer_argument(call->arguments, "--folds", DEFAULT_FOLDS),
        .preview = call->preview ? show_curve : NULL,
        .preview_context = call,
    };
    if (!acd_call_settings(call, &request.settings)) {
        return false;
    }
    const uint32_t usual = request.settings.communities;
    const uint32_t top = MIN(MAX(usual + usual / 2, LEAST_DEFAULT_TOP), request.graph->node_count);
    const acd_range range = acd_range_argument(call->arguments, "FROM..TO", (acd_range){1, top});
    if (range.from != floor(range.from) || range.to != floor(range.to)) {
        return acd_fail(call->error, "K is a whole number, so give a range such as 2..7");
    }
    request.from = (uint32_t)range.from;
    request.to = (uint32_t)range.to;
    acd_k_curve curve;
    if (!acd_choose_k(&request, &curve, call->progress, call->error)) {
        return false;
    }
    ACD_REPLACE(call->workspace->plot, acd_k_curve_plot(&curve));
    call->result->view = ACD_VIEW_PLOT;
    report(call->result, &request, &curve);
    return true;
}

const acd_command acd_command_choose_k = {
    .name = "choose-k",
    .section = ACD_SECTION_MODEL,
    .summary = "find the number of communities by cross-validation",
    .details = "Hides a share of the pairs, fits the rest at each K as the last `fit` was asked, "
               "and scores the hidden pairs by their likelihood. It picks the smallest K within "
               "one standard error of the best, and draws the curve. The current fit stays.",
    .example = "choose-k 2..4 --folds 3",
    .parameters =
        (const acd_parameter[]){
            {"FROM..TO", ACD_VALUE_RANGE, NULL,
             "the values of K (default: 1 to 8, or to half as many again as `fit` takes)",
             .least = 1, .most = ACD_MAX_NODES},
            {"--folds", ACD_VALUE_INTEGER, "N", "parts to split the pairs into (default: 5)",
             .least = 2, .most = 100},
            ACD_SEED_PARAMETER,
            {0},
        },
    .needs = ACD_NEEDS_GRAPH,
    .changes = true,
    .run = run,
};

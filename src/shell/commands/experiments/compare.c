/* `compare`: test which score to trust on this graph. */
#include "acd/experiments/compare.h"

#include "acd/graph/edit.h"
#include "acd/shell/reports.h"
#include "compare_reports.h"

enum { EVERY_KIND = ACD_INJECT_BETWEEN + 1, MOST_LINKS_FOR_MANY_DRAWS = 10000 };
static const char *const kind_names[] = {"uniform", "degree", "between", "all", NULL};
static const double DEFAULT_RATIO = 0.087;

static bool plan(const acd_call *call, const acd_graph *graph, acd_comparison_request *request) {
    const double ratio = acd_real_argument(call->arguments, "--ratio", DEFAULT_RATIO);
    if (!(ratio > 0 && ratio < 1)) {
        return acd_fail(call->error, "--ratio must be above 0 and below 1, not %g", ratio);
    }
    if (graph->link_count == 0) {
        return acd_fail(call->error, "every edge is a known anomaly, so none is left to tell "
                                     "injected ones from");
    }
    const int64_t draws = graph->link_count <= MOST_LINKS_FOR_MANY_DRAWS ? 10 : 3;
    *request = (acd_comparison_request){
        .graph = graph,
        .attributes = call->workspace->attributes,
        .injection = {.count = MAX(acd_injection_count(graph, ratio), 1), .seed = call->seed},
        .draws = (uint32_t)acd_integer_argument(call->arguments, "--samples", draws),
    };
    return acd_call_settings(call, &request->settings);
}

/* The draft is dropped afterwards, so fitting it leaves the workspace alone. */
static bool ensure_fit(acd_call *call, const acd_settings *settings) {
    const acd_progress quiet = acd_progress_quiet(call->progress);
    if (call->workspace->fit) {
        return true;
    }
    call->workspace->score = ACD_SCORE_LOO;
    return acd_workspace_fit(call->workspace, settings, NULL, &quiet, call->error);
}

static bool run_kinds(acd_call *call, acd_comparison_request *request, acd_contest *contest) {
    const acd_workspace *workspace = call->workspace;
    const bool by_groups = workspace->truth && workspace->truth->count > 1;
    contest->between_known_groups = by_groups;
    if (contest->last == ACD_INJECT_BETWEEN) {
        if (!by_groups && !ensure_fit(call, &request->settings)) {
            return false;
        }
        request->injection.part_of_node =
            by_groups ? workspace->truth->of_node : workspace->communities->of_node;
    }
    const double kinds = contest->last - contest->first + 1;
    for (acd_injection_kind kind = contest->first; kind <= contest->last; kind++) {
        const double done = kind - contest->first;
        const acd_progress part =
            acd_progress_part(call->progress, done / kinds, (done + 1) / kinds);
        request->injection.kind = kind;
        if (!acd_compare_scores(request, &contest->of_kind[kind], &part, call->error)) {
            return false;
        }
    }
    return true;
}

static bool compare_on_labels(acd_call *call) {
    acd_workspace *workspace = call->workspace;
    acd_settings settings;
    acd_separation separations[ACD_METHOD_COUNT];
    workspace->score = ACD_SCORE_BLEND;
    const bool ready = workspace->fit ? acd_workspace_derive(workspace, call->progress, call->error)
                                      : acd_call_settings(call, &settings) &&
                                            acd_workspace_fit(workspace, &settings, NULL,
                                                              call->progress, call->error);
    if (!ready || !acd_compare_on_labels(workspace, separations, call->progress, call->error)) {
        return false;
    }
    acd_report_labels(call->result, workspace, separations);
    return true;
}

static bool asks_for_injection(const acd_call *call) {
    return acd_given(call->arguments, "--kind") || acd_given(call->arguments, "--ratio") ||
           acd_given(call->arguments, "--samples") || acd_given(call->arguments, "--calibration");
}

static bool run(acd_call *call) {
    if (call->workspace->label_columns && call->workspace->graph->planted &&
        !asks_for_injection(call)) {
        return compare_on_labels(call);
    }
    /* Known anomalies would count as false alarms, so they go. */
    ACD_HELD const acd_graph *graph = acd_graph_without_planted(call->workspace->graph);
    acd_comparison_request request;
    if (!plan(call, graph, &request)) {
        return false;
    }
    const int kind = acd_choice_argument(call->arguments, "--kind", ACD_INJECT_UNIFORM);
    acd_contest contest = {
        .request = &request,
        .first = kind == EVERY_KIND ? ACD_INJECT_UNIFORM : kind,
        .last = kind != EVERY_KIND   ? kind
                : graph->nodes->side ? ACD_INJECT_DEGREE
                                     : ACD_INJECT_BETWEEN,
        .set_aside = call->workspace->graph->link_count - graph->link_count,
    };
    if (!run_kinds(call, &request, &contest)) {
        return false;
    }
    call->result->view = ACD_VIEW_RESULT;
    if (acd_given(call->arguments, "--calibration")) {
        acd_report_calibration(call->result, &contest);
        return true;
    }
    acd_report_contest(call->result, &contest);
    return !call->workspace->truth ||
           (ensure_fit(call, &request.settings) && acd_report_partitions(call));
}

const acd_command acd_command_compare = {
    .name = "compare",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "test which score to trust on this graph",
    .details =
        "Injects edges into copies of the graph, fits each as the last `fit` was asked, and "
        "measures how well q, Q loo, the blend, Jaccard and resource allocation find them. Where "
        "groups are known, it also sets our communities beside Leiden's and Infomap's. The "
        "workspace stays as it is. After `truth --edges`, plain `compare` uses those labels and "
        "injects nothing.\n"
        "The ends of an edge are drawn uniformly, in proportion to degree, or uniformly between "
        "known groups (without any, between the fitted communities).",
    .example = "compare --samples 2",
    .parameters =
        (const acd_parameter[]){
            {"--kind", ACD_VALUE_CHOICE, NULL, "how the ends are drawn (default: uniform)",
             .choices = kind_names},
            {"--ratio", ACD_VALUE_REAL, "R",
             "injected share of all edges afterwards (default: 0.087)", .most = 1},
            {"--samples", ACD_VALUE_INTEGER, "N", "draws (default: 10; 3 above 10,000 edges)",
             .least = 1, .most = 10000},
            {"--calibration", ACD_VALUE_NONE,
             .help = "list how often edges of each probability were injected"},
            ACD_SEED_PARAMETER,
            {0},
        },
    .needs = ACD_NEEDS_GRAPH,
    .run = run,
};

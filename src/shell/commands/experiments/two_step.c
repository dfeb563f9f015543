/* The paper's two-step routines: `remove` and `add`. */
#include "acd/shell/reports.h"

#include <math.h>

static json_t *scores_object(const acd_two_step *two_step, acd_group_scores scores,
                             const acd_anomaly_scores *anomalies) {
    json_t *object = json_object();
    if (two_step->has_groups) {
        acd_report_group_scores(object, scores);
    }
    if (two_step->has_anomalies && anomalies) {
        acd_report_anomaly_scores(object, *anomalies);
    }
    return object;
}

static void add_fields(acd_result *result, const acd_two_step *two_step) {
    acd_result_integer(result, "changed", (int64_t)two_step->changed_count);
    acd_result_integer(result, "switched", two_step->switched_count);
    acd_result_json(result, "before",
                    scores_object(two_step, two_step->scores_before, &two_step->anomalies_before));
    acd_result_json(result, "after",
                    scores_object(two_step, two_step->scores_after, &two_step->anomalies_after));
    acd_result_json(
        result, "control",
        scores_object(two_step, two_step->scores_control, &two_step->anomalies_control));
    acd_result_json(result, "control_sd", scores_object(two_step, two_step->control_sd, NULL));
    acd_result_integer(result, "control_draws", two_step->control_draws);
    acd_result_real(result, "control_switched", two_step->control_switched);
    if (two_step->has_anomalies && two_step->change == ACD_REMOVE) {
        acd_result_integer(result, "hits", (int64_t)two_step->planted_changed);
    }
}

/* A difference counts when it is visible, and beyond twice the spread of the random changes. */
static const char *verdict(const acd_two_step *two_step) {
    const double visible = 0.005;
    const double after = two_step->scores_after.cosine;
    const double gain = after - two_step->scores_before.cosine;
    const double lead = after - two_step->scores_control.cosine;
    if (fabs(gain) < visible) {
        return "no real change";
    }
    if (gain < 0) {
        return "worse than before";
    }
    if (after - two_step->cosine_before_kept < visible) {
        return "a gain only from leaving nodes out";
    }
    return lead > fmax(visible, 2 * two_step->control_sd.cosine) ? "a gain beyond the control's"
                                                                 : "a gain that luck could give";
}

static void warn_of_stranded(acd_result *result, const acd_two_step *two_step) {
    size_t stranded = 0;
    for (uint32_t node = 0; node < two_step->graph_before->node_count; node++) {
        stranded += acd_degree(two_step->graph_before, node) > 0 &&
                    !acd_degree(two_step->graph_after, node);
    }
    if (stranded > 0) {
        acd_result_warn(result, "this left %s without edges, and so without a community%s",
                        acd_counted(stranded, "node").text,
                        two_step->has_groups ? "; the scores afterwards leave such nodes out" : "");
    }
}

static void report(acd_result *result, const acd_two_step *two_step) {
    const bool removed = two_step->change == ACD_REMOVE;
    add_fields(result, two_step);
    acd_result_say(result, "%s %s and fitted CD: %s switched (%.1f after random changes)",
                   removed ? "Removed" : "Added",
                   acd_counted(two_step->changed_count,
                               removed ? acd_link_noun(two_step->graph_before) : "edge")
                       .text,
                   acd_counted(two_step->switched_count, "node").text, two_step->control_switched);
    if (two_step->has_groups) {
        g_autofree char *spread = two_step->control_draws > 1
                                      ? g_strdup_printf(" ± %.3f", two_step->control_sd.cosine)
                                      : g_strdup(" (one draw)");
        acd_result_say(result, "  cosine %.3f before, %.3f after, control %.3f%s: %s",
                       two_step->scores_before.cosine, two_step->scores_after.cosine,
                       two_step->scores_control.cosine, spread, verdict(two_step));
    }
    if (two_step->has_anomalies && removed) {
        const acd_anomaly_scores known = two_step->anomalies_before;
        acd_result_say(result,
                       "  known anomalies: %s of %s removed; `evaluate` now counts only the rest",
                       acd_count_text(two_step->planted_changed).text,
                       acd_count_text(known.hits + known.misses).text);
    }
    acd_result_say(result,
                   "  The workspace now holds this graph and its CD fit; `undo` goes back.");
    warn_of_stranded(result, two_step);
    result->view = ACD_VIEW_CHANGES;
}

static bool run_two_step(acd_call *call, acd_change change, size_t default_count,
                         const uint32_t *links) {
    acd_workspace *workspace = call->workspace;
    const acd_two_step_request request = {
        .change = change,
        .count = acd_integer_argument(call->arguments, "--top", (int64_t)default_count),
        .graph = workspace->graph,
        .truth = workspace->truth,
        .fit = workspace->fit,
        .communities = workspace->communities,
        .ranking = workspace->ranking,
        .attributes = workspace->attributes,
        .links = links,
        .score = workspace->score,
        .settings = workspace->requested};
    if (request.count == 0) {
        return acd_fail(
            call->error,
            "no edge is flagged, so there is nothing to remove: give --top N, or raise μ");
    }
    ACD_HELD const acd_two_step *two_step = acd_two_step_run(&request, call->progress, call->error);
    if (!two_step ||
        !acd_workspace_take_two_step(workspace, two_step, call->progress, call->error)) {
        return false;
    }
    report(call->result, two_step);
    return true;
}

static bool run_remove(acd_call *call) {
    if (!acd_given(call->arguments, "--marked")) {
        return run_two_step(call, ACD_REMOVE, call->workspace->ranking->flagged_count, NULL);
    }
    g_autoptr(GArray) bad = acd_bad_links(call->workspace->marks, call->workspace->graph);
    if (bad->len == 0) {
        return acd_fail(call->error,
                        "no edge of this graph is marked bad; `mark A B bad` marks one");
    }
    return acd_at_most_one(call->arguments, "--top", "--marked", call->error) &&
           run_two_step(call, ACD_REMOVE, bad->len, (const uint32_t *)bad->data);
}

static bool run_add(acd_call *call) {
    const size_t hundredth = (call->workspace->graph->edge_count + 50) / 100;
    return run_two_step(call, ACD_ADD, MAX(hundredth, 1), NULL);
}

#define TWO_STEP_DETAILS                                                                           \
    "Then it fits plain community detection (CD). `before` is CD on the untouched graph, and "     \
    "`control` is CD after as many random changes (the mean of five draws, or one above 100,000 "  \
    "linked pairs), to tell a gain from luck. The edited graph and its CD fit become the "         \
    "workspace; `undo` goes back. In JSON, each of the three has the scores of `evaluate`; CD "    \
    "flags nothing, so of the anomaly scores only AUC and average precision tell them apart."

const acd_command acd_command_remove = {
    .name = "remove",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "take the flagged edges out, and see what changes",
    .details = "Removes the most suspect edges of the current fit. " TWO_STEP_DETAILS,
    .example = "remove --top 20",
    .parameters =
        (const acd_parameter[]){
            {"--top", ACD_VALUE_INTEGER, .least = 1,
             .help = "how many (default: the flagged ones)"},
            {"--marked", .help = "the edges marked bad, and those of nodes marked bad"},
            {0}},
    .needs = ACD_NEEDS_FIT,
    .changes = true,
    .run = run_remove,
};

const acd_command acd_command_add = {
    .name = "add",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "put the missing edges in, and see what changes",
    .details = "Links the top pairs of `missing` with weight 1. " TWO_STEP_DETAILS,
    .example = "add --top 6",
    .parameters = (const acd_parameter[]){{"--top", ACD_VALUE_INTEGER, .least = 1,
                                           .help = "how many (default: 1% of the edges)"},
                                          {0}},
    .needs = ACD_NEEDS_FIT,
    .changes = true,
    .run = run_add,
};

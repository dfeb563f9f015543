/* `evaluate`: score the fit against known groups and anomalies. */
#include "acd/shell/reports.h"

#include <math.h>

static void report_groups(acd_result *result, const acd_workspace *workspace) {
    const acd_group_scores scores = workspace->evaluation->groups;
    acd_report_group_scores(result->fields, scores);
    acd_result_say(result,
                   "Known groups:       \tcosine %.3f, accuracy %.3f, NMI %.3f, group F1 %.3f",
                   scores.cosine, scores.accuracy, scores.nmi, scores.group_f1);
}

static void report_anomalies(acd_result *result, const acd_workspace *workspace) {
    const acd_anomaly_scores scores = workspace->evaluation->anomalies;
    const size_t planted = scores.hits + scores.misses;
    const size_t flagged = scores.hits + scores.false_alarms;
    acd_result_integer(result, "planted", (int64_t)planted);
    acd_result_integer(result, "flagged", (int64_t)flagged);
    acd_result_integer(result, "hits", (int64_t)scores.hits);
    acd_report_anomaly_scores(result->fields, scores);
    acd_result_say(result, "Known anomalies:    \t%s of %s found among %s flagged",
                   acd_count_text(scores.hits).text, acd_count_text(planted).text,
                   acd_count_text(flagged).text);
    acd_result_say(result, "  at the threshold  \tprecision %.3f, recall %.3f, F1 %.3f",
                   scores.precision, scores.recall, scores.f1);
    if (isnan(scores.auc)) {
        acd_result_say(result, "  whole ranking     \tno AUC, because %s edge is a known anomaly",
                       planted == 0 ? "no" : "every");
    } else {
        acd_result_say(result,
                       "  whole ranking     \tAUC %.3f, average precision %.3f (chance: %.3f)",
                       scores.auc, scores.average_precision,
                       (double)planted / workspace->ranking->unmarked_count);
    }
    const uint32_t marked = workspace->graph->link_count - workspace->ranking->unmarked_count;
    if (marked > 0) {
        acd_result_integer(result, "left_out", marked);
        acd_result_say(result, "  left out          \t%s with a verdict",
                       acd_counted(marked, acd_link_noun(workspace->graph)).text);
    }
}

static bool run_evaluate(acd_call *call) {
    const acd_evaluation *evaluation = call->workspace->evaluation;
    if (!evaluation->has_groups && !evaluation->has_anomalies) {
        return acd_fail(
            call->error,
            "nothing is known to compare the fit with: name the known "
            "groups with `truth`, the known anomalies with `truth --edges`, or `inject` some");
    }
    if (evaluation->has_groups) {
        report_groups(call->result, call->workspace);
    }
    if (evaluation->has_anomalies) {
        report_anomalies(call->result, call->workspace);
    }
    const acd_groups *truth = call->workspace->truth;
    if (truth && acd_names_contain(call->workspace->attributes, truth->source)) {
        acd_result_warn(call->result,
                        "the known groups (%s) are among the attributes that the blend uses, so "
                        "its ranking is not independent of them",
                        truth->source);
    }
    return true;
}

const acd_command acd_command_evaluate = {
    .name = "evaluate",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "score the fit against known groups and anomalies",
    .details =
        "Cosine similarity compares each node's shares with its known ones, and accuracy its "
        "largest share, both under the best one-to-one matching. NMI is normalised by the "
        "mean entropy. Group F1 is each community's best F1 with a known group and the "
        "reverse, averaged. All are over nodes that have an edge and a known group.\n"
        "Precision, recall and F1 judge the flagged pairs against the injected or generated "
        "anomalies; precision is 0 when nothing is flagged. AUC and average precision judge "
        "the whole ranking of linked pairs.",
    .example = "evaluate",
    .needs = ACD_NEEDS_FIT,
    .run = run_evaluate,
};

/* The `explain` command. */
#include "explain_reports.h"

static bool run(acd_call *call) {
    const acd_nodes *nodes = call->workspace->graph->nodes;
    const char *other = acd_text_argument(call->arguments, "OTHER", NULL);
    uint32_t a = 0;
    uint32_t b = 0;
    if (!acd_nodes_find(nodes, acd_text_argument(call->arguments, "NODE", ""), &a, call->error) ||
        (other && !acd_nodes_find(nodes, other, &b, call->error))) {
        return false;
    }
    if (other && a == b) {
        return acd_fail(call->error, "a pair is two different nodes; name this one once to have "
                                     "the node explained");
    }
    ACD_HELD const acd_explainer *explainer =
        acd_explainer_new(call->workspace, call->progress, call->error);
    if (!explainer) {
        return false;
    }
    if (other) {
        acd_report_pair(call->result, explainer, a, b);
    } else {
        ACD_HELD const acd_node_scores *scores =
            acd_node_scores_of(call->workspace, call->progress, call->error);
        if (!scores) {
            return false;
        }
        acd_report_node(call->result, explainer, scores, a);
    }
    call->result->view = ACD_VIEW_RESULT;
    return true;
}

const acd_command acd_command_explain = {
    .name = "explain",
    .section = ACD_SECTION_RESULTS,
    .summary = "say why a pair or a node is surprising, or is not",
    .details = "For a pair, linked or not: the main cause in a sentence, both memberships, the "
               "common neighbours, and the blend's log-odds split into their causes. Under `set "
               "score loo` or `q` it works out the paper's odds with the pair's own numbers "
               "instead. For one node: how it compares with others of its degree, and its "
               "most suspect edges. Quote a name that has spaces.",
    .example = "explain \"Bush at War\" \"The Price of Loyalty\"",
    .parameters =
        (const acd_parameter[]){
            {"NODE", ACD_VALUE_NODE, NULL, "a node's name", .required = true},
            {"OTHER", ACD_VALUE_NODE, .help = "the other end of a pair"},
            {0},
        },
    .needs = ACD_NEEDS_FIT,
    .run = run,
};

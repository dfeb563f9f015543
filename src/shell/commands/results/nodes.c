/* `nodes`: rank nodes by their share of anomalous edges. */
#include "acd/shell/call.h"
#include "acd/workspace/node_scores.h"

enum { DEFAULT_ROWS = 20 };

static bool run(acd_call *call) {
    if (!acd_at_most_one(call->arguments, "--top", "--all", call->error)) {
        return false;
    }
    const acd_workspace *workspace = call->workspace;
    const size_t count = acd_given(call->arguments, "--all")
                             ? workspace->graph->node_count
                             : (size_t)acd_integer_argument(call->arguments, "--top", DEFAULT_ROWS);
    ACD_HELD const acd_node_scores *scores =
        acd_node_scores_of(workspace, call->progress, call->error);
    if (!scores) {
        return false;
    }
    acd_result *result = call->result;
    result->table = acd_node_scores_table(scores, count);
    result->view = ACD_VIEW_NODES;
    acd_result_text(result, "score", acd_score_names[workspace->score]);
    acd_result_say(result, "The top %s of %s, by anomalous edges beyond what their degree gives.",
                   acd_count_text(result->table->row_count).text,
                   acd_counted(scores->node_count, "node").text);
    acd_result_remark(
        result,
        "anomalous: the sum of its edges' probabilities. expected: the same for others of its "
        "degree. score: how far its edges are more suspect than theirs, in standard deviations.");
    if (workspace->fit->params.mu == 0) {
        acd_result_warn(result, "at μ = 0 no edge is anomalous, so every node scores 0: fit "
                                "without --cd, or raise μ");
    }
    return true;
}

const acd_command acd_command_nodes = {
    .name = "nodes",
    .section = ACD_SECTION_RESULTS,
    .summary = "rank nodes by their share of anomalous edges",
    .details = "Adds up the probabilities of each node's edges under the chosen score, and sets "
               "the sum against that of other nodes of about its degree. Nodes that link at random "
               "come first; a hub does not come first just for having many edges. `explain NODE` "
               "shows the edges behind a score.",
    .example = "nodes --top 5",
    .parameters =
        (const acd_parameter[]){
            {"--top", ACD_VALUE_INTEGER, "N", "how many to list (default: 20)", .least = 1},
            {"--all", ACD_VALUE_NONE, .help = "list every node"},
            {0},
        },
    .needs = ACD_NEEDS_FIT,
    .run = run,
};

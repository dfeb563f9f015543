/* What `explain` says about one node. */
#include "acd/base/numbers.h"
#include "acd/workspace/node_scores.h"
#include "explain_reports.h"

#include <string.h>

enum { LINKS_LISTED = 6, MOST_LINKS_JUDGED = 100 };
/* In standard deviations; by chance about one node in forty is past it. */
static const double SURPRISING_SCORE = 2;

static const char *const reason_titles[ACD_REASON_COUNT] = {
    [ACD_REASON_COMMUNITIES] = "communities", [ACD_REASON_DEGREE] = "few edges",
    [ACD_REASON_WEIGHT] = "weight",           [ACD_REASON_LOOSE_TIES] = "loose ties",
    [ACD_REASON_NEIGHBOURS] = "neighbours",   [ACD_REASON_PRIOR] = "prior",
};
static const char *const reason_clauses[ACD_REASON_COUNT] = {
    [ACD_REASON_COMMUNITIES] = ", mostly because they lead to other communities",
    [ACD_REASON_DEGREE] = ", mostly because their ends have few edges",
    [ACD_REASON_WEIGHT] = ", mostly because of their weights",
    [ACD_REASON_LOOSE_TIES] = ", mostly because they tie it only loosely to its community",
    [ACD_REASON_NEIGHBOURS] = ", mostly because their ends share few neighbours",
};

/* The node's neighbours, most suspect link first. */
static uint32_t *neighbours_by_suspicion(const acd_workspace *workspace, uint32_t node) {
    const acd_graph *graph = workspace->graph;
    const uint32_t first = graph->first_slot[node];
    const uint32_t degree = acd_degree(graph, node);
    g_autofree double *evidence = ACD_NEW(double, degree);
    for (uint32_t i = 0; i < degree; i++) {
        evidence[i] = workspace->ranking->evidence[graph->slot_link[first + i]];
    }
    uint32_t *order = acd_order_descending(evidence, degree);
    for (uint32_t i = 0; i < degree; i++) {
        order[i] = graph->neighbour[first + order[i]];
    }
    return order;
}

/* Lists the node's most suspect links, and returns the reason that carries most probability. */
static acd_reason list_links(acd_result *result, const acd_explainer *explainer, uint32_t node) {
    static const acd_column columns[] = {
        {"neighbour", "most suspect edges", 0},
        {"community", "community", 0},
        {"weight", "weight", 0},
        {"probability", "probability", 3},
        {"flagged", NULL, 0},
        {"reason", NULL, 0},
        {"because", "because of", 0},
    };
    const acd_workspace *workspace = explainer->workspace;
    const uint32_t count = MIN(acd_degree(workspace->graph, node), MOST_LINKS_JUDGED);
    g_autofree uint32_t *neighbours = neighbours_by_suspicion(workspace, node);
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    double carried[ACD_REASON_COUNT] = {0};
    acd_reason commonest = ACD_REASON_NONE;
    for (uint32_t i = 0; i < count; i++) {
        const acd_pair_story story = acd_explain_pair(explainer, node, neighbours[i]);
        carried[story.reason] += story.reason == ACD_REASON_NONE ? 0 : story.probability;
        commonest = carried[story.reason] > carried[commonest] ? story.reason : commonest;
        const acd_cell cells[] = {
            acd_text_cell(acd_node_name(workspace->graph->nodes, neighbours[i])),
            acd_integer_cell(acd_community_number(workspace->communities, neighbours[i])),
            acd_real_cell(story.weights[0] + (workspace->graph->directed ? story.weights[1] : 0)),
            acd_real_cell(story.probability),
            acd_flag_cell(story.flagged),
            acd_text_cell(acd_reason_names[story.reason]),
            acd_text_cell(reason_titles[story.reason])};
        if (i < LINKS_LISTED) {
            acd_table_append(table, cells);
        }
    }
    result->table = table;
    return commonest;
}

static bool can_be_anomalous(const acd_workspace *workspace) {
    return workspace->fit->params.mu > 0 && workspace->fit->params.pi > 0;
}

static char *verdict(const acd_workspace *workspace, uint32_t node, const acd_node_score *score,
                     acd_reason reason) {
    const uint32_t degree = acd_degree(workspace->graph, node);
    if (degree == 0) {
        return g_strdup("Not surprising: the node has no edges, so there is nothing to judge.");
    }
    if (!can_be_anomalous(workspace)) {
        return g_strdup_printf("Not surprising: at %s = 0 no edge is anomalous.",
                               workspace->fit->params.mu == 0 ? "μ" : "π");
    }
    const bool surprising = score->score >= SURPRISING_SCORE;
    return g_strdup_printf(
        "%s: the probabilities of its edges add up to %.2f, where %.2f is usual for its degree%s.",
        surprising ? "Surprising" : "Not surprising", score->anomalous, score->expected,
        surprising && reason_clauses[reason] ? reason_clauses[reason] : "");
}

static uint32_t links_leaving(const acd_workspace *workspace, uint32_t node) {
    const acd_graph *graph = workspace->graph;
    const int32_t *community = workspace->communities->of_node;
    uint32_t count = 0;
    for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
        count += community[graph->neighbour[slot]] != community[node];
    }
    return count;
}

void acd_report_node(acd_result *result, const acd_explainer *explainer,
                     const acd_node_scores *scores, uint32_t node) {
    const acd_workspace *workspace = explainer->workspace;
    const acd_node_score *score = &scores->of_node[node];
    uint32_t rank = 1;
    while (scores->order[rank - 1] != node) {
        rank++;
    }
    const bool has_links = acd_degree(workspace->graph, node) > 0;
    const acd_reason reason = has_links ? list_links(result, explainer, node) : ACD_REASON_NONE;
    g_autofree char *summary = verdict(workspace, node, score, reason);
    acd_result_say(result, "%s", summary);
    acd_result_text(result, "summary", summary);
    acd_result_json(result, "node", acd_introduce_node(result, workspace, "node", node));
    acd_result_text(result, "reason",
                    acd_reason_names[score->score >= SURPRISING_SCORE ? reason : ACD_REASON_NONE]);
    acd_result_integer(result, "rank", rank);
    acd_result_integer(result, "flagged", score->flagged);
    acd_result_real(result, "anomalous", score->anomalous);
    acd_result_real(result, "expected", score->expected);
    acd_result_real(result, "score", score->score);
    if (has_links) {
        acd_result_say(result, "  %-14s\t%s to other communities; %s flagged by %s", "edges",
                       acd_count_text(links_leaving(workspace, node)).text,
                       acd_count_text(score->flagged).text, acd_scores[workspace->score]->phrase);
    }
    /* Otherwise every node scores 0, and its rank is only its place in the file. */
    if (has_links && can_be_anomalous(workspace)) {
        acd_result_say(result, "  %-14s\t%s of %s, at %+.1f standard deviations", "rank",
                       acd_count_text(rank).text, acd_counted(scores->node_count, "node").text,
                       score->score);
    }
}

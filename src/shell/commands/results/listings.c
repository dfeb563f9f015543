/* The commands that list what a fit found. */
#include "acd/shell/reports.h"
#include "acd/workspace/tables.h"

enum { DEFAULT_ROWS = 20 };

static bool read_filter(const acd_call *call, acd_link_filter *filter) {
    const char *node = acd_text_argument(call->arguments, "--node", NULL);
    const char *community = acd_text_argument(call->arguments, "--community", NULL);
    *filter = (acd_link_filter){acd_given(call->arguments, "--unmarked"), .by_node = node != NULL};
    return (!node ||
            acd_nodes_find(call->workspace->graph->nodes, node, &filter->node, call->error)) &&
           (!community || acd_call_community_number(call, community, &filter->community));
}

static bool run_anomalies(acd_call *call) {
    acd_link_filter filter;
    if (!acd_at_most_one(call->arguments, "--top", "--all", call->error) ||
        !read_filter(call, &filter)) {
        return false;
    }
    const acd_workspace *workspace = call->workspace;
    const size_t flagged = workspace->ranking->flagged_count;
    const size_t rows = acd_given(call->arguments, "--all")
                            ? SIZE_MAX
                            : (size_t)acd_integer_argument(call->arguments, "--top", DEFAULT_ROWS);
    acd_report_flagging(call->result, workspace);
    if (filter.unmarked || filter.by_node || filter.community > 0) {
        call->result->table = acd_filtered_anomalies_table(workspace, filter, rows);
        call->result->view = ACD_VIEW_RESULT;
        return true;
    }
    call->result->table = acd_anomalies_table(workspace, rows);
    call->result->view = ACD_VIEW_ANOMALIES;
    if (flagged > rows) {
        acd_result_remark(call->result, "`anomalies --top %zu` lists all that are flagged.",
                          flagged);
    }
    return true;
}

const acd_command acd_command_anomalies = {
    .name = "anomalies",
    .section = ACD_SECTION_RESULTS,
    .summary = "list the linked pairs, most suspect first",
    .details = "Q is the paper's probability that a pair is anomalous. Q loo leaves out the edge's "
               "own pull on its ends, which otherwise hides it. The blend asks the same of "
               "communities, triangles, degrees, reciprocity and weights together, and the main "
               "cause is the one that raises its odds most. An anomaly is an unusual pattern, "
               "not proof of wrongdoing; `explain` says what is unusual about it.\n"
               "In JSON, `score` is the log-odds of the chosen score. Where they are minus "
               "infinity, as at μ = 0, it is null.",
    .example = "anomalies --top 10",
    .parameters =
        (const acd_parameter[]){
            {"--top", ACD_VALUE_INTEGER, .least = 1, .help = "how many (default: 20)"},
            {"--all", .help = "every linked pair"},
            {"--unmarked", .help = "only those without a verdict"},
            {"--node", ACD_VALUE_NODE, "NAME", .help = "only those of this node"},
            {"--community", ACD_VALUE_TEXT, "N",
             .help = "only those with an end in this community"},
            {0}},
    .needs = ACD_NEEDS_FIT,
    .run = run_anomalies,
};

static bool run_missing(acd_call *call) {
    const acd_workspace *workspace = call->workspace;
    ACD_HELD const acd_missing *missing = acd_missing_find(
        workspace->graph, &workspace->fit->params,
        acd_integer_argument(call->arguments, "--top", DEFAULT_ROWS), call->progress, call->error);
    if (!missing) {
        return false;
    }
    if (missing->count == 0) {
        acd_result_say(call->result, "Every pair of nodes is linked.");
    } else {
        acd_result_say(call->result, "The %s that the model most expected to be linked",
                       acd_counted(missing->count, "unlinked pair").text);
    }
    call->result->table = acd_missing_table(workspace, missing);
    call->result->view = ACD_VIEW_RESULT;
    return true;
}

const acd_command acd_command_missing = {
    .name = "missing",
    .section = ACD_SECTION_RESULTS,
    .summary = "list the unlinked pairs that should have been linked",
    .details = "An unlinked pair is anomalous when its communities expect an edge. `add` adds the "
               "top ones.",
    .example = "missing --top 5",
    .parameters =
        (const acd_parameter[]){
            {"--top", ACD_VALUE_INTEGER, .least = 1, .help = "how many (default: 20)"}, {0}},
    .needs = ACD_NEEDS_FIT,
    .run = run_missing,
};

static bool run_members(acd_call *call) {
    const acd_workspace *workspace = call->workspace;
    acd_result_integer(call->result, "k", workspace->communities->count);
    acd_result_say(call->result, "Each node's share in %s",
                   workspace->communities->count == 1 ? "the one community" : "each community");
    call->result->table = acd_members_table(workspace);
    call->result->view = ACD_VIEW_MEMBERS;
    return true;
}

const acd_command acd_command_members = {
    .name = "members",
    .section = ACD_SECTION_RESULTS,
    .summary = "list each node's share in each community",
    .details = "A share is the part of a node's edges that a community explains. A node is in the "
               "community that has a clear majority, or else in the one that its neighbours "
               "favour. A node without edges has "
               "none, and nor has a node in a small detached component. A directed graph also has "
               "shares as a source (out) and as a target (in). "
               "Communities keep their numbers from fit to fit, and take those of the known groups "
               "that they match.",
    .example = "members",
    .needs = ACD_NEEDS_FIT,
    .run = run_members,
};

static bool run_affinity(acd_call *call) {
    const acd_params *params = &call->workspace->fit->params;
    acd_result_integer(call->result, "k", params->communities);
    acd_result_say(call->result, "How strongly each community links to each%s",
                   params->diagonal ? "; `fit --affinity full` frees the zeros" : "");
    call->result->table = acd_affinity_table(call->workspace);
    call->result->view = ACD_VIEW_FIT;
    return true;
}

const acd_command acd_command_affinity = {
    .name = "affinity",
    .section = ACD_SECTION_RESULTS,
    .summary = "show the communities' sizes and how they link",
    .details = "The affinity w scales the expected weight from a member of one community to a "
               "member of another.",
    .example = "affinity",
    .needs = ACD_NEEDS_FIT,
    .run = run_affinity,
};

/* `communities` and `rename`. */
#include "acd/shell/reports.h"
#include "acd/workspace/tables.h"

static bool run_communities(acd_call *call) {
    const acd_communities *communities = call->workspace->communities;
    acd_result_integer(call->result, "k", communities->count);
    acd_result_say(call->result, "%u %s", communities->count,
                   communities->count == 1 ? "community" : "communities");
    if (communities->detached_count > 0) {
        acd_result_remark(call->result, "In no community: %s in small detached components.",
                          acd_counted(communities->detached_count, "node").text);
    }
    call->result->table = acd_communities_table(call->workspace);
    call->result->view = ACD_VIEW_COMMUNITIES;
    return true;
}

const acd_command acd_command_communities = {
    .name = "communities",
    .section = ACD_SECTION_RESULTS,
    .summary = "describe each community",
    .details =
        "Gives each one's size, the share of its edges that stay within it, its flagged edges, its "
        "best connected members, and the attribute values that it has most beyond chance. A "
        "community is named after its known group or its main hub, until `rename` names it.",
    .example = "communities",
    .needs = ACD_NEEDS_FIT,
    .run = run_communities,
};

static bool run_rename(acd_call *call) {
    acd_workspace *workspace = call->workspace;
    const char *name = acd_text_argument(call->arguments, "NAME", "");
    uint32_t number = 0;
    if (!acd_call_community_number(call, acd_text_argument(call->arguments, "N", ""), &number)) {
        return false;
    }
    if (!g_utf8_validate(name, -1, NULL)) {
        return acd_fail(call->error, "the name must be UTF-8 text");
    }
    ACD_REPLACE(workspace->community_names,
                acd_names_with(workspace->community_names, number, name));
    acd_result_integer(call->result, "community", number);
    acd_result_text(call->result, "name", name);
    acd_result_say(call->result, "Community %u %s%s.", number,
                   *name ? "is now " : "has its usual name again", name);
    return true;
}

const acd_command acd_command_rename = {
    .name = "rename",
    .section = ACD_SECTION_REVIEW,
    .summary = "give a community a name",
    .details = "The name shows in tables, panels and figures. It follows the community from fit to "
               "fit, as long as most of its members stay together. An empty name takes it away.",
    .example = "rename 2 Liberals",
    .parameters =
        (const acd_parameter[]){{"N", ACD_VALUE_TEXT,
                                 .help = "the community's number, or its present name",
                                 .required = true},
                                {"NAME", ACD_VALUE_TEXT, .help = "its new name", .required = true},
                                {0}},
    .needs = ACD_NEEDS_FIT,
    .changes = true,
    .run = run_rename,
};

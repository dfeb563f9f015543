/* `keep`: narrow the workspace to a part of the graph. */
#include "acd/graph/subgraph.h"
#include "acd/shell/reports.h"

#include <string.h>

static bool keep_where(const acd_call *call, const char *condition, bool *kept) {
    const acd_nodes *nodes = call->workspace->graph->nodes;
    g_auto(GStrv) parts = g_strsplit(condition, "=", 2);
    if (g_strv_length(parts) < 2) {
        return acd_fail(call->error,
                        "--where takes ATTRIBUTE=VALUE, as in dept=Sales, not \"%.80s\"",
                        condition);
    }
    const acd_attribute *attribute = acd_nodes_attribute(nodes, parts[0]);
    if (!attribute) {
        return acd_refuse_attribute(call, "nodes", nodes->attributes, parts[0], NULL);
    }
    bool found = false;
    for (uint32_t node = 0; node < nodes->count; node++) {
        const char *value = acd_attribute_value(attribute, node);
        kept[node] = strcmp(value ? value : "", parts[1]) == 0;
        found |= kept[node];
    }
    return found ||
           acd_fail(call->error, "no node's %.80s is \"%.80s\"", attribute->name, parts[1]);
}

/* In this order, so that the core and the component are those of what the others leave. */
static bool choose(const acd_call *call, bool *kept) {
    const acd_arguments *given = call->arguments;
    const acd_graph *graph = call->workspace->graph;
    const char *where = acd_text_argument(given, "--where", NULL);
    const char *community = acd_text_argument(given, "--community", NULL);
    const char *around = acd_text_argument(given, "--around", NULL);
    uint32_t number = 0;
    uint32_t centre = 0;
    memset(kept, true, graph->node_count);
    if ((where && !keep_where(call, where, kept)) ||
        (community && !acd_call_community_number(call, community, &number)) ||
        (around && !acd_nodes_find(graph->nodes, around, &centre, call->error))) {
        return false;
    }
    for (uint32_t node = 0; community && node < graph->node_count; node++) {
        kept[node] &= acd_community_number(call->workspace->communities, node) == number;
    }
    if (around) {
        acd_keep_around(graph, centre, (uint32_t)acd_integer_argument(given, "--steps", 1), kept);
    } else if (acd_given(given, "--steps")) {
        return acd_fail(call->error, "--steps goes with --around");
    }
    acd_keep_core(graph, (uint32_t)acd_integer_argument(given, "--core", 0), kept);
    if (acd_given(given, "--largest")) {
        acd_keep_largest_component(graph, kept);
    }
    return where || community || around || acd_given(given, "--core") ||
           acd_given(given, "--largest") ||
           acd_fail(call->error,
                    "say what to keep: --largest, --core, --community, --around or --where");
}

static bool run_keep(acd_call *call) {
    ACD_HELD const acd_graph *whole = acd_retain(call->workspace->graph);
    g_autofree bool *kept = ACD_NEW(bool, whole->node_count);
    if (!choose(call, kept)) {
        return false;
    }
    bool has_edge = false;
    for (const acd_link *link = whole->links; link < whole->links + whole->link_count; link++) {
        has_edge |= kept[link->low] && kept[link->high];
    }
    if (!has_edge) {
        return acd_fail(call->error,
                        "that would leave no edges, so nothing was changed; keep a larger part");
    }
    if (!acd_workspace_keep(call->workspace, kept, call->preview, call->progress, call->error)) {
        return false;
    }
    const acd_graph *part = call->workspace->graph;
    acd_report_graph(call->result, call->workspace);
    g_ptr_array_set_size(call->result->lines, 0);
    acd_result_say(
        call->result, "Kept %s of %s and %s of %s; `undo` goes back",
        acd_count_text(part->node_count).text, acd_counted(whole->node_count, "node").text,
        acd_count_text(part->edge_count).text, acd_counted(whole->edge_count, "edge").text);
    if (call->workspace->fit) {
        acd_report_fit(call->result, call->workspace);
    }
    return true;
}

const acd_command acd_command_keep = {
    .name = "keep",
    .section = ACD_SECTION_REVIEW,
    .summary = "narrow the workspace to a part of the graph",
    .details = "Keeps the chosen nodes and the edges among them, and fits again. Several options "
               "narrow it in the order listed here. K is estimated anew when half of the edges or "
               "fewer are left. Verdicts stay, and `undo` goes back.",
    .example = "keep --core 4 --largest",
    .parameters =
        (const acd_parameter[]){
            {"--where", ACD_VALUE_TEXT, "ATTRIBUTE=VALUE", .help = "the nodes with this value"},
            {"--community", ACD_VALUE_TEXT, "N", .help = "the members of this community"},
            {"--around", ACD_VALUE_NODE, "NODE", .help = "this node and its surroundings"},
            {"--steps", ACD_VALUE_INTEGER, .least = 1, .most = 1e9,
             .help = "how far those reach (default: 1)"},
            {"--core", ACD_VALUE_INTEGER, "K", .least = 1, .most = 1e9,
             .help = "the k-core, in which every node has at least K neighbours"},
            {"--largest", .help = "the largest component"},
            {0}},
    .needs = ACD_NEEDS_GRAPH,
    .changes = true,
    .run = run_keep,
};

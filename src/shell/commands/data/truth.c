/* `truth`. */
#include "acd/io/node_table.h"
#include "reading.h"

extern const acd_command acd_command_truth;

static void take_truth(acd_call *call, const acd_groups *truth, const char *source) {
    uint32_t grouped = 0;
    for (uint32_t node = 0; node < truth->node_count; node++) {
        grouped += truth->of_node[node] != ACD_NO_GROUP;
    }
    acd_workspace_set_truth(call->workspace, truth);
    acd_result_text(call->result, "source", source);
    acd_result_integer(call->result, "groups", truth->count);
    acd_result_integer(call->result, "grouped", grouped);
    acd_result_say(call->result, "%s from %s, for %s of %s",
                   acd_counted(truth->count, "known group").text, source,
                   acd_count_text(grouped).text, acd_counted(truth->node_count, "node").text);
    if (truth->count == 1 || (grouped > 4 && 2 * truth->count > grouped)) {
        acd_result_warn(call->result, "%s, so scores against the groups will say little",
                        truth->count == 1 ? "there is only one group"
                                          : "most nodes are alone in their group");
    }
}

static bool truth_from_file(acd_call *call, const char *path) {
    acd_node_table_options options = {
        .node_column = acd_text_argument(call->arguments, "--node", NULL),
        .group_column = acd_text_argument(call->arguments, "ATTRIBUTE", NULL)};
    ACD_HELD const acd_node_table *table =
        acd_call_dialect(call, &options.dialect)
            ? acd_read_node_table(path, call->workspace->graph->nodes, &options, call->progress,
                                  call->error)
            : NULL;
    if (!table) {
        return false;
    }
    take_truth(call, table->groups, path);
    acd_result_integer(call->result, "matched", (int64_t)table->matched);
    acd_result_integer(call->result, "unmatched_rows", (int64_t)table->unmatched_rows);
    acd_result_integer(call->result, "unmatched_nodes",
                       (int64_t)(table->groups->node_count - table->matched));
    acd_result_json(call->result, "notes", acd_json_texts(table->notes));
    for (guint i = 0; i < table->notes->len; i++) {
        acd_result_say(call->result, "  %s", (const char *)table->notes->pdata[i]);
    }
    acd_pass_on_warnings(call->result, table->warnings);
    acd_call_record_with_path(call, &acd_command_truth, "--file", table->groups->source);
    return true;
}

static bool refuse_attribute(const acd_call *call, const char *name) {
    const GPtrArray *attributes = call->workspace->graph->nodes->attributes;
    const guint most_listed = 12;
    g_autoptr(GString) names = g_string_new(attributes->len ? "they have " : "they have none");
    for (guint i = 0; i < MIN(attributes->len, most_listed); i++) {
        g_string_append_printf(names, "%s%.40s", i ? ", " : "",
                               ((const acd_attribute *)attributes->pdata[i])->name);
    }
    g_autofree char *cause = name ? g_strdup_printf("the nodes have no attribute \"%s\"", name)
                                  : g_strdup("truth needs an attribute of the nodes");
    return acd_fail(call->error, "%s (%s%s); `truth --file PATH` reads groups from a table", cause,
                    names->str, attributes->len > most_listed ? ", ..." : "");
}

static bool run_truth(acd_call *call) {
    const acd_graph *graph = call->workspace->graph;
    if (acd_given(call->arguments, "--file")) {
        return truth_from_file(call, acd_text_argument(call->arguments, "--file", ""));
    }
    for (const acd_parameter *each = acd_command_truth.parameters; each->name; each++) {
        if (acd_is_option(each) && acd_given(call->arguments, each->name)) {
            return acd_fail(call->error, "%s goes with --file", each->name);
        }
    }
    const char *name = acd_text_argument(call->arguments, "ATTRIBUTE", NULL);
    const acd_attribute *attribute = name ? acd_nodes_attribute(graph->nodes, name) : NULL;
    if (!attribute) {
        return refuse_attribute(call, name);
    }
    ACD_HELD const acd_groups *truth = acd_groups_from_attribute(attribute, graph->node_count);
    take_truth(call, truth, attribute->name);
    return true;
}

const acd_command acd_command_truth = {
    .name = "truth",
    .section = ACD_SECTION_DATA,
    .summary = "name the known groups to compare communities with",
    .details =
        "They come from a node attribute, or from a table whose rows are matched to the nodes "
        "by name or id; rows and nodes left unmatched are reported. An attribute called "
        "group is taken unasked. The fit never sees the groups.",
    .example = "truth group",
    .parameters =
        (const acd_parameter[]){
            {"ATTRIBUTE", ACD_VALUE_ATTRIBUTE,
             .help = "a node attribute, or the table's column of groups"},
            {"--file", ACD_VALUE_PATH, .help = "a table with a row for each node"},
            {"--node", ACD_VALUE_TEXT, "COLUMN",
             .help = "its column of nodes (default: the one that matches most)"},
            ACD_DIALECT_PARAMETERS,
            {0}},
    .needs = ACD_NEEDS_GRAPH,
    .changes = true,
    .run = run_truth,
};

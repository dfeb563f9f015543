/* `truth`. */
#include "acd/graph/edit.h"
#include "acd/io/node_table.h"
#include "acd/shell/reports.h"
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

/* False for a value that says neither yes nor no. */
static bool read_label(const char *text, bool *anomalous) {
    static const char *const yes[] = {"true", "t", "yes", "y", "bad", "anomaly", "anomalous", NULL};
    static const char *const no[] = {"false", "f", "no", "n", "fine", "normal", "regular", NULL};
    g_autofree char *word = g_ascii_strdown(acd_is_missing_value(text) ? "no" : text, -1);
    double number = g_strv_contains(yes, word);
    const bool known = number == 1 || g_strv_contains(no, word) ||
                       (acd_text_to_real(word, &number) && (number == 0 || number == 1));
    *anomalous |= number == 1;
    return known;
}

static bool truth_from_edges(acd_call *call, const char *name) {
    acd_workspace *workspace = call->workspace;
    const acd_graph *graph = workspace->graph;
    const acd_attribute *attribute = acd_edge_attribute(graph, name);
    if (!attribute) {
        return acd_refuse_attribute(
            call, "edges", graph->edge_data ? graph->edge_data->attributes : NULL, name, NULL);
    }
    ACD_HELD acd_graph *labelled = acd_graph_without(graph, NULL, 0);
    free(labelled->planted);
    labelled->planted = ACD_NEW(bool, graph->link_count);
    size_t count = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        for (int back = 0; back < 2; back++) {
            const char *value = acd_edge_value(graph, attribute, link, back);
            if (!read_label(value, &labelled->planted[link])) {
                return acd_fail(call->error,
                                "\"%.80s\" must be 1 or 0, yes or no, or true or false, but one "
                                "edge has \"%.40s\"",
                                attribute->name, value);
            }
        }
        count += labelled->planted[link];
    }
    ACD_REPLACE(workspace->graph, acd_retain(labelled));
    ACD_REPLACE(workspace->two_step, NULL);
    ACD_REPLACE(workspace->label_columns,
                acd_names_with(workspace->label_columns, acd_names_count(workspace->label_columns),
                               attribute->name));
    acd_result_text(call->result, "source", attribute->name);
    acd_result_integer(call->result, "planted", (int64_t)count);
    acd_result_say(call->result,
                   "By %s, the known anomalies are %s of %s. No score sees that column.",
                   attribute->name, acd_count_text(count).text,
                   acd_counted(graph->link_count, acd_link_noun(graph)).text);
    return acd_workspace_derive(workspace, call->progress, call->error);
}

static bool run_truth(acd_call *call) {
    const acd_graph *graph = call->workspace->graph;
    if (acd_given(call->arguments, "--edges")) {
        return acd_at_most_one(call->arguments, "--edges", "--file", call->error) &&
               acd_at_most_one(call->arguments, "--edges", "ATTRIBUTE", call->error) &&
               truth_from_edges(call, acd_text_argument(call->arguments, "--edges", ""));
    }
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
        return acd_refuse_attribute(call, "nodes", graph->nodes->attributes, name,
                                    "`truth --file PATH` reads groups from a table");
    }
    ACD_HELD const acd_groups *truth = acd_groups_from_attribute(attribute, graph->node_count);
    take_truth(call, truth, attribute->name);
    return true;
}

const acd_command acd_command_truth = {
    .name = "truth",
    .section = ACD_SECTION_DATA,
    .summary = "name the known groups, or the known anomalies",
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
            {"--edges", ACD_VALUE_TEXT, "COLUMN",
             .help = "take known anomalies from this edge attribute, where it is 1, yes or true"},
            ACD_DIALECT_PARAMETERS,
            {0}},
    .needs = ACD_NEEDS_GRAPH,
    .changes = true,
    .run = run_truth,
};

/* `mark` and `marks`. */
#include "../data/reading.h"
#include "acd/io/marks_table.h"
#include "acd/shell/reports.h"
#include "acd/workspace/tables.h"

extern const acd_command acd_command_mark;

static void report_progress(acd_result *result, const acd_workspace *workspace) {
    const acd_review_tally tally = acd_marks_tally(workspace->marks);
    acd_result_integer(result, "bad", (int64_t)tally.bad);
    acd_result_integer(result, "fine", (int64_t)(acd_marks_count(workspace->marks) - tally.bad));
    acd_result_say(result, "%s so far, %s of them bad",
                   acd_counted(acd_marks_count(workspace->marks), "verdict").text,
                   acd_count_text(tally.bad).text);
    if (workspace->taught) {
        acd_result_json(result, "lessons", acd_json_texts(workspace->taught->lessons));
    }
}

static bool take_marks(acd_call *call, const acd_mark *marks, size_t count) {
    ACD_REPLACE(call->workspace->marks, acd_marks_with(call->workspace->marks, marks, count));
    return acd_workspace_derive(call->workspace, call->progress, call->error);
}

static bool mark_from_file(acd_call *call, const char *path) {
    ACD_HELD const acd_marks_file *file =
        acd_read_marks(path, call->workspace->graph, call->progress, call->error);
    if (!file || !take_marks(call, (const acd_mark *)file->marks->data, file->marks->len)) {
        return false;
    }
    acd_result_integer(call->result, "matched", file->marks->len);
    acd_result_integer(call->result, "unmatched", (int64_t)file->unmatched->row_count);
    acd_result_say(call->result, "Took %s from %s", acd_counted(file->marks->len, "verdict").text,
                   path);
    report_progress(call->result, call->workspace);
    if (file->unmatched->row_count > 0) {
        call->result->table = acd_retain(file->unmatched);
        acd_result_warn(call->result,
                        "%s of the file's verdicts no longer match this graph, and were left out",
                        acd_count_text(file->unmatched->row_count).text);
    }
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    acd_call_record_with_path(call, &acd_command_mark, "--file", absolute);
    return true;
}

static bool run_mark(acd_call *call) {
    const acd_arguments *given = call->arguments;
    const acd_graph *graph = call->workspace->graph;
    if (acd_given(given, "--file")) {
        return acd_at_most_one(given, "--file", "NODE", call->error) &&
               acd_at_most_one(given, "--file", "--note", call->error) &&
               mark_from_file(call, acd_text_argument(given, "--file", ""));
    }
    if (!acd_given(given, "OTHER")) {
        return acd_fail(call->error,
                        "mark needs one or two nodes and a verdict, as in `mark A B bad`");
    }
    const bool is_pair = acd_given(given, "VERDICT");
    acd_mark mark = {.b = ACD_NO_END};
    size_t verdict = 0;
    if (!acd_read_choice("the verdict", acd_verdict_names,
                         acd_text_argument(given, is_pair ? "VERDICT" : "OTHER", ""), &verdict,
                         call->error) ||
        !acd_nodes_find(graph->nodes, acd_text_argument(given, "NODE", ""), &mark.a, call->error) ||
        (is_pair && !acd_nodes_find(graph->nodes, acd_text_argument(given, "OTHER", ""), &mark.b,
                                    call->error))) {
        return false;
    }
    g_autofree char *source = mark.source = acd_distinct_name(graph->nodes, mark.a);
    g_autofree char *target = mark.target =
        is_pair ? acd_distinct_name(graph->nodes, mark.b) : g_strdup("");
    g_autofree char *note = mark.note =
        g_utf8_make_valid(acd_text_argument(given, "--note", ""), -1);
    mark.verdict = (acd_verdict)verdict;
    /* A verdict can still be cleared after its edge was removed. */
    const size_t before = acd_marks_count(call->workspace->marks);
    ACD_HELD const acd_marks *after = acd_marks_with(call->workspace->marks, &mark, 1);
    if (is_pair && acd_mark_link(&mark, graph) == ACD_NO_LINK && acd_marks_count(after) >= before) {
        return acd_fail(call->error, "\"%.80s\" and \"%.80s\" have no edge to mark", source,
                        target);
    }
    if (!take_marks(call, &mark, 1)) {
        return false;
    }
    acd_result_text(call->result, "source", source);
    acd_result_text(call->result, "target", is_pair ? target : NULL);
    acd_result_text(call->result, "mark", acd_verdict_names[verdict]);
    acd_result_text(call->result, "note", note);
    report_progress(call->result, call->workspace);
    return true;
}

const acd_command acd_command_mark = {
    .name = "mark",
    .section = ACD_SECTION_REVIEW,
    .summary = "call an edge or a node bad or fine, and teach the ranking",
    .details =
        "The blend learns what the edges marked bad have in common, and ranks the others again at "
        "once. Q and Q loo never learn. `view review` shows one suspect at a time.\n"
        "`export marks PATH` writes the verdicts by name, and `mark --file PATH` brings them to "
        "another file, listing those that no longer match.",
    .example = "mark \"Bush at War\" \"The Right Man\" fine --note checked",
    .parameters =
        (const acd_parameter[]){
            {"NODE", ACD_VALUE_NODE, .help = "a node's name"},
            {"OTHER", ACD_VALUE_NODE,
             .help = "the other end of an edge; or the verdict, for the node itself"},
            {"VERDICT", ACD_VALUE_TEXT, .choices = acd_verdict_names,
             .help = "bad, fine, or clear to take a verdict back"},
            {"--note", ACD_VALUE_TEXT, "TEXT", .help = "a note to keep with it"},
            {"--file", ACD_VALUE_PATH, .help = "take the verdicts from this table instead"},
            {0}},
    .needs = ACD_NEEDS_GRAPH,
    .changes = true,
    .run = run_mark,
};

static bool run_marks(acd_call *call) {
    const acd_taught *taught = call->workspace->taught;
    report_progress(call->result, call->workspace);
    for (guint i = 0; taught && i < taught->lessons->len; i++) {
        acd_result_remark(call->result, "Learned: %s.", (const char *)taught->lessons->pdata[i]);
    }
    call->result->table = acd_marks_table(call->workspace);
    call->result->view = ACD_VIEW_RESULT;
    return true;
}

const acd_command acd_command_marks = {
    .name = "marks",
    .section = ACD_SECTION_REVIEW,
    .summary = "list the verdicts, and what they have taught",
    .details =
        "A verdict stays in the list when `keep` or `remove` takes its edge out of the graph.",
    .example = "marks",
    .needs = ACD_NEEDS_GRAPH,
    .run = run_marks,
};

/* `inject`: add random edges, to see whether the model finds them. */
#include "acd/experiments/inject.h"
#include "acd/shell/reports.h"

static bool read_count(const acd_call *call, size_t *count) {
    const acd_arguments *given = call->arguments;
    const acd_graph *graph = call->workspace->graph;
    if (!acd_at_most_one(given, "--ratio", "--count", call->error)) {
        return false;
    }
    if (acd_given(given, "--count")) {
        *count = acd_integer_argument(given, "--count", 0);
        return true;
    }
    if (!acd_given(given, "--ratio")) {
        return acd_fail(call->error,
                        "inject needs --ratio R or --count N, as in `inject --ratio 0.1`");
    }
    const double ratio = acd_real_argument(given, "--ratio", 0);
    if (ratio < 0 || ratio >= 1) {
        return acd_fail(call->error,
                        "--ratio is the share of all edges afterwards, so it must be "
                        "from 0 to below 1, not %g",
                        ratio);
    }
    *count = acd_injection_count(graph, ratio);
    return true;
}

static bool run_inject(acd_call *call) {
    acd_workspace *workspace = call->workspace;
    acd_injection injection = {
        .kind = acd_choice_argument(call->arguments, "--kind", ACD_INJECT_UNIFORM),
        .seed = call->seed,
        .part_of_node = workspace->truth ? workspace->truth->of_node
                        : workspace->fit ? workspace->communities->of_node
                                         : NULL};
    if (injection.kind == ACD_INJECT_BETWEEN && !injection.part_of_node) {
        return acd_fail(call->error, "--kind between needs known groups or a fit: run `fit` first");
    }
    if (!read_count(call, &injection.count)) {
        return false;
    }
    ACD_HELD const acd_graph *graph =
        acd_inject(workspace->graph, &injection, call->progress, call->error);
    if (!graph ||
        !acd_workspace_edit(workspace, graph, call->preview, call->progress, call->error)) {
        return false;
    }
    acd_result_integer(call->result, "injected", (int64_t)injection.count);
    acd_result_integer(call->result, "edges", (int64_t)graph->edge_count);
    acd_result_say(call->result, "Injected %s: %.1f%% of the %s there are now%s",
                   acd_counted(injection.count, "edge").text,
                   100 * (double)injection.count / (double)graph->edge_count,
                   acd_count_text(graph->edge_count).text, workspace->fit ? ". Fitted again:" : "");
    if (injection.count == 0) {
        acd_result_warn(call->result,
                        "that ratio rounds to no edge at all; raise it, or use --count N");
    }
    if (workspace->fit) {
        acd_report_fit(call->result, workspace);
    }
    return true;
}

const acd_command acd_command_inject = {
    .name = "inject",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "add random edges, to see whether the model finds them",
    .details = "The edges have weight 1, join unlinked pairs, and are remembered as the known "
               "anomalies for `evaluate`. A fitted graph is fitted again with the same settings. "
               "`undo` takes them out.",
    .example = "inject --ratio 0.087",
    .parameters =
        (const acd_parameter[]){
            {"--ratio", ACD_VALUE_REAL, "R", .help = "their share of all edges afterwards"},
            {"--count", ACD_VALUE_INTEGER, .least = 1, .help = "their number"},
            {"--kind", ACD_VALUE_CHOICE, .choices = acd_injection_names,
             .help = "ends at random, in proportion to degree, or in different groups (default: "
                     "uniform)"},
            ACD_SEED_PARAMETER,
            {0}},
    .needs = ACD_NEEDS_GRAPH,
    .changes = true,
    .run = run_inject,
};

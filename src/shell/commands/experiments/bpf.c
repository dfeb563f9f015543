/* `bpf`: score the paper's baseline, Bayesian Poisson factorisation. */
#include "acd/base/numbers.h"
#include "acd/experiments/bpf_scores.h"
#include "acd/shell/reports.h"

static void report(acd_result *result, const acd_bpf_score *starts, size_t count) {
    static const acd_column columns[] = {
        {"start", "start", 0},      {"iterations", "iterations", 0}, {"bound", "bound", 1},
        {"cosine", "cosine", 3},    {"accuracy", "accuracy", 3},     {"nmi", "NMI", 3},
        {"group_f1", "group F1", 3}};
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    g_autofree double *cosines = ACD_NEW(double, count);
    const acd_bpf_score *best = starts;
    for (size_t i = 0; i < count; i++) {
        const acd_group_scores scores = starts[i].scores;
        cosines[i] = scores.cosine;
        best = starts[i].bound > best->bound ? &starts[i] : best;
        acd_table_append(table,
                         (acd_cell[]){acd_integer_cell((int64_t)i + 1),
                                      acd_integer_cell(starts[i].iterations),
                                      acd_real_cell(starts[i].bound), acd_real_cell(scores.cosine),
                                      acd_real_cell(scores.accuracy), acd_real_cell(scores.nmi),
                                      acd_real_cell(scores.group_f1)});
    }
    const acd_spread spread = acd_spread_of(cosines, count);
    json_t *of_best = json_object();
    acd_report_group_scores(of_best, best->scores);
    acd_result_real(result, "cosine", spread.mean);
    acd_result_real(result, "cosine_sd", spread.sd);
    acd_result_json(result, "best", of_best);
    acd_result_say(result, "BPF: cosine %.3f ± %.3f over %s; %.3f at the highest bound",
                   spread.mean, spread.sd, acd_counted(count, "start").text, best->scores.cosine);
    result->table = table;
}

static bool run_bpf(acd_call *call) {
    const acd_workspace *workspace = call->workspace;
    if (!workspace->truth || workspace->truth->count == 0) {
        return acd_fail(call->error, "bpf is scored against known groups: name them with `truth`");
    }
    const acd_arguments *given = call->arguments;
    const int64_t communities = acd_integer_argument(given, "K", workspace->truth->count);
    if (communities > workspace->graph->node_count) {
        return acd_fail(call->error, "K must be from 1 to the number of nodes, %s",
                        acd_count_text(workspace->graph->node_count).text);
    }
    const acd_bpf_request request = {.graph = workspace->graph,
                                     .communities = (uint32_t)communities,
                                     .prior_shape = acd_real_argument(given, "--shape", 0.3),
                                     .prior_rate = acd_real_argument(given, "--rate", 0.3),
                                     .max_iterations = 500,
                                     .seed = call->seed};
    const size_t count = acd_integer_argument(given, "--samples", 10);
    g_autofree const acd_bpf_score *starts =
        acd_bpf_scores(&request, workspace->truth, count, call->progress, call->error);
    if (starts) {
        acd_result_integer(call->result, "k", communities);
        report(call->result, starts, count);
    }
    return starts != NULL;
}

const acd_command acd_command_bpf = {
    .name = "bpf",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "score the paper's baseline, Bayesian Poisson factorisation",
    .details = "The model of Gopalan, Hofman and Blei (2015) has communities and no anomalies. It "
               "is fitted by variational inference from random starts, and each fit is scored "
               "against the known groups as `evaluate` would. Your fit stays as it is.",
    .example = "bpf 3 --samples 5",
    .parameters = (const acd_parameter[]){{"K", ACD_VALUE_INTEGER, .least = 1,
                                           .help = "communities (default: the known groups)"},
                                          {"--samples", ACD_VALUE_INTEGER, .least = 1, .most = 1000,
                                           .help = "random starts (default: 10)"},
                                          {"--shape", ACD_VALUE_REAL, .least = 0.01, .most = 1000,
                                           .help = "shape of the Gamma prior (default: 0.3)"},
                                          {"--rate", ACD_VALUE_REAL, .least = 0.001, .most = 1000,
                                           .help = "its rate (default: 0.3)"},
                                          ACD_SEED_PARAMETER,
                                          {0}},
    .needs = ACD_NEEDS_GRAPH,
    .run = run_bpf,
};

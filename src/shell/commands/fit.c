/* The commands that fit the model. */
#include "acd/shell/reports.h"

#include <math.h>
#include <string.h>

enum { LARGE_GRAPH = 100000 };

static bool read_prior(const acd_call *call, acd_settings *settings) {
    const char *text = acd_text_argument(call->arguments, "--prior", NULL);
    if (!text) {
        return true;
    }
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    return (g_strv_length(parts) == 2 && acd_text_to_real(parts[0], &settings->prior_shape) &&
            acd_text_to_real(parts[1], &settings->prior_rate)) ||
           acd_fail(call->error, "--prior takes two numbers, as in --prior 1.05,1, not \"%.80s\"",
                    text);
}

static bool read_settings(const acd_call *call, acd_settings *settings) {
    const acd_arguments *given = call->arguments;
    *settings = acd_settings_default((uint32_t)acd_integer_argument(given, "K", 1));
    settings->mu = acd_real_argument(given, "--mu", settings->mu);
    settings->pi = acd_real_argument(given, "--pi", settings->pi);
    settings->learn = acd_choice_argument(given, "--learn", settings->learn);
    settings->weights = acd_choice_argument(given, "--weights", settings->weights);
    settings->cd = acd_given(given, "--cd");
    settings->affinity = acd_choice_argument(given, "--affinity", settings->affinity);
    settings->simplex = acd_given(given, "--simplex");
    settings->pairs = acd_choice_argument(given, "--pairs", settings->pairs);
    settings->start = acd_choice_argument(given, "--start", settings->start);
    settings->restarts = (uint32_t)acd_integer_argument(given, "--restarts", settings->restarts);
    settings->max_iterations =
        (uint32_t)acd_integer_argument(given, "--max-iter", settings->max_iterations);
    /* On a large graph the last digits take half the time, and hardly move the ranking. */
    const bool hurries =
        call->workspace->graph->link_count > LARGE_GRAPH && settings->weights != ACD_WEIGHTS_COUNTS;
    settings->tolerance =
        acd_real_argument(given, "--tol", settings->tolerance * (hurries ? 30 : 1));
    settings->engine = acd_choice_argument(given, "--engine", settings->engine);
    settings->seed = call->seed;
    return acd_at_most_one(given, "--prior", "--simplex", call->error) &&
           acd_at_most_one(given, "--cd", "--mu", call->error) && read_prior(call, settings);
}

/* Before any long work. Automatic weights will become `log` if they cannot be counts. */
static bool check_early(acd_settings settings, const acd_graph *graph, acd_error *error) {
    settings.weights = settings.weights == ACD_WEIGHTS_AUTO ? ACD_WEIGHTS_LOG : settings.weights;
    return acd_settings_check(&settings, graph, error);
}

static bool run_fit(acd_call *call) {
    const acd_graph *graph = call->workspace->graph;
    const bool chosen = acd_given(call->arguments, "K");
    const int64_t asked = acd_integer_argument(call->arguments, "K", 1);
    if (asked < 1 || asked > graph->node_count) {
        return acd_fail(call->error, "K must be from 1 to the number of nodes, %s, not %s",
                        acd_count_text(graph->node_count).text,
                        acd_text_argument(call->arguments, "K", ""));
    }
    acd_settings settings;
    bool estimated = false;
    g_autofree uint32_t *clusters = NULL;
    if (!read_settings(call, &settings) || !check_early(settings, graph, call->error)) {
        return false;
    }
    acd_workspace_sketch(call->workspace, call->seed, call->preview, call->progress);
    if (!chosen && !acd_call_communities(call, &settings, &estimated, &clusters)) {
        return false;
    }
    const acd_progress rest =
        acd_progress_part(call->progress, estimated ? ACD_ESTIMATE_SHARE : 0, 1);
    if (!acd_workspace_fit_from(call->workspace, &settings, clusters, call->preview, &rest,
                                call->error)) {
        return false;
    }
    acd_report_fit(call->result, call->workspace);
    acd_result_text(call->result, "k_from", chosen ? "given" : estimated ? "estimate" : "groups");
    if (settings.cd && settings.learn != ACD_LEARN_AUTO && settings.learn != ACD_LEARN_NONE) {
        acd_result_warn(call->result, "--cd holds μ at 0, so --learn %s had no effect",
                        acd_learn_names[settings.learn]);
    }
    if (!chosen) {
        acd_result_say(call->result, "  K is %s",
                       estimated ? "a quick estimate; `choose-k` weighs it properly"
                                 : "the number of known groups");
    }
    acd_report_assumptions(call->result, call->workspace, settings.weights);
    return true;
}

const acd_command acd_command_fit = {
    .name = "fit",
    .section = ACD_SECTION_MODEL,
    .summary = "find K communities and the edges that do not belong",
    .details = "Each pair of nodes is anomalous with probability μ. An anomalous pair's weight has "
               "mean π; a regular pair's follows from the communities of its ends. Every fit "
               "starts from the defaults, not from the options of the last one.",
    .example = "fit 3 --mu 0.05",
    .parameters =
        (const acd_parameter[]){
            {"K", ACD_VALUE_INTEGER,
             .help = "communities (default: the known groups, else an estimate)"},
            {"--mu", ACD_VALUE_REAL,
             .help = "prior chance that a pair is anomalous, from 0 to below 1 (default: a tenth "
                     "of the edges)"},
            {"--pi", ACD_VALUE_REAL, .help = "mean weight of an anomalous pair (default: 0.25)"},
            {"--learn", ACD_VALUE_CHOICE, .choices = acd_learn_names,
             .help = "which of μ and π to learn (auto: both for counts above 1)"},
            {"--weights", ACD_VALUE_CHOICE, .choices = acd_weights_names,
             .help = "how weights are read (auto: counts if they behave so, else log)"},
            {"--cd", .help = "plain community detection, with μ = 0"},
            {"--affinity", ACD_VALUE_CHOICE, .choices = acd_affinity_names,
             .help = "full lets communities link to each other (default: diagonal)"},
            {"--prior", ACD_VALUE_TEXT, "A,B",
             .help = "shape and rate of the memberships' Gamma prior (default: 1.05,1)"},
            {"--simplex", .help = "each node's memberships sum to 1, in place of the prior"},
            {"--pairs", ACD_VALUE_CHOICE, .choices = acd_pairs_names,
             .help = "how often an undirected pair counts; the paper has twice (default: once)"},
            {"--start", ACD_VALUE_CHOICE, .choices = acd_start_names,
             .help =
                 "auto starts from Leiden's communities if they gave K, else from eigenvectors"},
            {"--restarts", ACD_VALUE_INTEGER, .least = 1, .most = 10000,
             .help = "starts to try; the best wins (default: suits the graph's size)"},
            {"--max-iter", ACD_VALUE_INTEGER, .most = 1e8,
             .help = "most iterations; 0 shows the start (default: 500)"},
            {"--tol", ACD_VALUE_REAL, .most = 1,
             .help =
                 "stop below this relative gain; 0 runs all (default: 1e-6; 3e-5 on large graphs)"},
            ACD_SEED_PARAMETER,
            {"--engine", ACD_VALUE_CHOICE, .choices = acd_engine_names,
             .help = "how to sum over pairs (auto: the cheaper of exact and sparse)"},
            {0}},
    .needs = ACD_NEEDS_GRAPH,
    .changes = true,
    .run = run_fit,
};

static bool run_step(acd_call *call) {
    const double before = call->workspace->fit->objective;
    const uint32_t iterations = (uint32_t)acd_integer_argument(call->arguments, "N", 1);
    if (!acd_workspace_step(call->workspace, iterations, call->progress, call->error)) {
        return false;
    }
    const double gain = call->workspace->fit->objective - before;
    acd_report_fit(call->result, call->workspace);
    acd_result_real(call->result, "gain", gain);
    acd_result_say(call->result, "  the objective rose by %.3g", fmax(gain, 0));
    return true;
}

const acd_command acd_command_step = {
    .name = "step",
    .section = ACD_SECTION_MODEL,
    .summary = "run one more EM iteration, to watch a fit take shape",
    .details = "An iteration works out Q from the memberships, then the memberships from Q. Begin "
               "with `fit --start random --max-iter 0` to see it from the start.",
    .example = "step 5",
    .parameters = (const acd_parameter[]){{"N", ACD_VALUE_INTEGER, .least = 1, .most = 10000,
                                           .help = "iterations (default: 1)"},
                                          {0}},
    .needs = ACD_NEEDS_FIT,
    .changes = true,
    .run = run_step,
};

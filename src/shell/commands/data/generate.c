#include "generate.h"

#include "acd/shell/reports.h"

#include <math.h>

#define GENERATED "generated"

extern const acd_command acd_command_generate;

static acd_recipe read_recipe(const acd_arguments *given) {
    acd_recipe recipe = acd_recipe_default();
    recipe.nodes = (uint32_t)acd_integer_argument(given, "--nodes", recipe.nodes);
    recipe.groups = (uint32_t)acd_integer_argument(given, "--groups", recipe.groups);
    recipe.degree = acd_real_argument(given, "--degree", recipe.degree);
    recipe.ratio = acd_real_argument(given, "--ratio", recipe.ratio);
    recipe.pi = acd_real_argument(given, "--pi", recipe.pi);
    recipe.overlap = acd_real_argument(given, "--overlap", recipe.overlap);
    recipe.tail = acd_real_argument(given, "--tail", recipe.tail);
    recipe.structure = acd_choice_argument(given, "--structure", recipe.structure);
    recipe.directed = !acd_given(given, "--undirected");
    recipe.unweighted = acd_given(given, "--unweighted");
    return recipe;
}

bool acd_workspace_recipe(const acd_workspace *workspace, acd_recipe *recipe) {
    if (!workspace->origin || strcmp(workspace->origin->format, GENERATED) != 0) {
        return false;
    }
    for (guint i = 0; i < workspace->script->len; i++) {
        acd_error error;
        g_autoptr(GPtrArray) statements = acd_split_line(workspace->script->pdata[i], &error);
        const GArray *words = statements && statements->len ? statements->pdata[0] : NULL;
        if (words && strcmp(g_array_index(words, acd_word, 0).text, "generate") == 0) {
            ACD_HELD const acd_arguments *given =
                acd_arguments_parse(&acd_command_generate, words, &error);
            *recipe = given ? read_recipe(given) : acd_recipe_default();
            return given != NULL;
        }
    }
    return false;
}

static bool run_generate(acd_call *call) {
    acd_recipe recipe = read_recipe(call->arguments);
    recipe.seed = call->seed;
    ACD_HELD acd_groups *truth = NULL;
    ACD_HELD const acd_graph *graph = acd_generate(&recipe, &truth, call->progress, call->error);
    if (!graph) {
        return false;
    }
    const size_t anomalous = (size_t)round(recipe.ratio * (double)graph->edge_count);
    const double mu = acd_recipe_mu(&recipe);
    ACD_HELD acd_origin *origin = acd_origin_new(GENERATED, NULL, GENERATED);
    g_ptr_array_add(origin->notes,
                    g_strdup_printf("%s%s, with %s (μ %.3g, π %.3g)",
                                    acd_structure_names[recipe.structure],
                                    truth->shares ? " and overlapping" : "",
                                    acd_counted(anomalous, "anomalous edge").text, mu, recipe.pi));
    acd_workspace_begin(call->workspace, origin, graph, truth);
    acd_report_graph(call->result, call->workspace);
    acd_result_integer(call->result, "anomalous", (int64_t)anomalous);
    acd_result_real(call->result, "mu", mu);
    acd_result_real(call->result, "pi", recipe.pi);
    if (recipe.structure != ACD_ASSORTATIVE) {
        acd_result_say(call->result, "  To find this structure, use `fit --affinity full`.");
    }
    return true;
}

const acd_command acd_command_generate = {
    .name = "generate",
    .brings_graph = true,
    .section = ACD_SECTION_DATA,
    .summary = "draw a graph from the model, with known anomalies",
    .details = "The graph has nodes × degree / 2 edges with Poisson weights. Its true groups and "
               "anomalous pairs come with it, for `evaluate`. Groups are tied strongly or a tenth "
               "as strongly; in core-periphery the first group is the core, and each later one is "
               "tied strongly to fewer.",
    .example = "generate --nodes 300 --ratio 0.3",
    .parameters =
        (const acd_parameter[]){
            {"--nodes", ACD_VALUE_INTEGER, .least = 2, .most = ACD_MAX_NODES,
             .help = "nodes (default: 500)"},
            {"--groups", ACD_VALUE_INTEGER, "K", .least = 1, .most = ACD_MAX_GENERATED_GROUPS,
             .help = "groups of equal size (default: 3)"},
            {"--degree", ACD_VALUE_REAL, "D",
             .help = "mean degree, in and out together (default: 20)"},
            {"--ratio", ACD_VALUE_REAL, "R", .most = 1,
             .help = "anomalous share of the edges, from 0 to 1 (default: 0.1)"},
            {"--pi", ACD_VALUE_REAL, .help = "mean weight of an anomalous pair (default: 0.6)"},
            {"--overlap", ACD_VALUE_REAL, "F", .most = 1,
             .help = "share of the nodes that are partly in a second group (default: 0)"},
            {"--structure", ACD_VALUE_CHOICE, .choices = acd_structure_names,
             .help = "which groups are tied strongly (default: assortative)"},
            {"--tail", ACD_VALUE_REAL,
             .help = "make hubs: the exponent of a power law of degrees, above 2"},
            {"--undirected", .help = "edges have no direction"},
            {"--unweighted", .help = "every edge has weight 1"},
            ACD_SEED_PARAMETER,
            {0}},
    .changes = true,
    .run = run_generate,
};

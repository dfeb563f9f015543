/* `sweep`: plot the scores over μ, π or the anomalous share. */
#include "acd/experiments/sweep.h"
#include "../data/generate.h"
#include "acd/shell/reports.h"

static const char *const symbols[] = {"μ", "π", "ratio"};

/* A measure's column in text, over μ or π and over the ratio; all are in JSON. */
static const struct {
    const char *key, *sd_key, *title;
    bool shown[2];
} measures[] = {
    [ACD_MEASURE_FLAGGED] = {"flagged", "flagged_sd", "flagged", {true, false}},
    [ACD_MEASURE_FLAGGED_SHARE] = {"flagged_share", "flagged_share_sd", NULL, {false, false}},
    [ACD_MEASURE_PRECISION] = {"precision", "precision_sd", "prec.", {true, false}},
    [ACD_MEASURE_RECALL] = {"recall", "recall_sd", "recall", {true, false}},
    [ACD_MEASURE_F1] = {"f1", "f1_sd", "F1", {true, true}},
    [ACD_MEASURE_AUC] = {"auc", "auc_sd", "AUC", {false, true}},
    [ACD_MEASURE_AVERAGE_PRECISION] = {"average_precision", "average_precision_sd", NULL, {0}},
    [ACD_MEASURE_COSINE] = {"cosine", "cosine_sd", "cosine", {true, true}},
    [ACD_MEASURE_COSINE_CD] = {"cosine_cd", "cosine_cd_sd", "of CD", {false, true}}};

static acd_table *points_table(const acd_sweep *sweep) {
    enum { LEADING = 2, COLUMNS = LEADING + 2 * ACD_MEASURE_COUNT };
    const bool partial = sweep->finished < sweep->planned;
    acd_column columns[COLUMNS] = {{acd_swept_names[sweep->swept], symbols[sweep->swept], 0},
                                   {"samples", partial ? "n" : NULL, 0}};
    for (acd_measure measure = 0; measure < ACD_MEASURE_COUNT; measure++) {
        const bool shown = measures[measure].shown[sweep->swept == ACD_SWEEP_RATIO] &&
                           acd_sweep_knows(sweep, measure);
        const bool counts = measure == ACD_MEASURE_FLAGGED;
        const bool spreads = shown && !counts && sweep->planned > sweep->point_count;
        acd_column *pair = &columns[LEADING + 2 * measure];
        pair[0] = (acd_column){measures[measure].key, shown ? measures[measure].title : NULL,
                               counts ? 1 : 3};
        pair[1] = (acd_column){measures[measure].sd_key, spreads ? "±" : NULL, 2};
    }
    acd_table *table = acd_table_new(columns, COLUMNS);
    for (const acd_sweep_point *point = sweep->points; point < sweep->points + sweep->point_count;
         point++) {
        acd_cell cells[COLUMNS] = {acd_real_cell(point->value),
                                   acd_integer_cell((int64_t)point->samples)};
        for (acd_measure measure = 0; measure < ACD_MEASURE_COUNT; measure++) {
            const acd_spread spread = point->measures[measure];
            cells[LEADING + 2 * measure] = acd_real_cell(spread.mean);
            cells[LEADING + 2 * measure + 1] = acd_real_cell(spread.count ? spread.sd : NAN);
        }
        if (point->samples > 0) {
            acd_table_append(table, cells);
        }
    }
    return table;
}

static void plot_into(acd_workspace *workspace, const acd_sweep *sweep) {
    g_autofree char *title =
        g_strdup_printf("%s: sweep of %s", workspace->origin->name, symbols[sweep->swept]);
    ACD_REPLACE(workspace->plot, acd_sweep_plot(sweep, title));
}

static void show_so_far(void *context, const acd_sweep *so_far) {
    const acd_call *call = context;
    ACD_HELD acd_workspace *glimpse = acd_workspace_draft(call->workspace);
    glimpse->provisional = true;
    plot_into(glimpse, so_far);
    call->preview->show(call->preview->context, glimpse);
}

static bool check_range(const acd_sweep_request *request, acd_error *error) {
    switch (request->swept) {
    case ACD_SWEEP_MU:
        return (request->from >= 0 && request->to < 1) ||
               acd_fail(error, "μ runs from 0 to below 1, as in `sweep mu 0.005..0.5`");
    case ACD_SWEEP_PI:
        return request->from > 0 || acd_fail(error, "π is above 0, as in `sweep pi 0.01..1`");
    case ACD_SWEEP_RATIO:
        break;
    }
    if (!isnan(request->ratio)) {
        return acd_fail(error, "the ratio is what is swept here; leave --ratio out");
    }
    return (request->from >= 0 && request->to <= 1) ||
           acd_fail(error, "the ratio runs from 0 to 1, as in `sweep ratio 0..0.5`");
}

/* As with the keys, the one of μ and π that is not swept stays where a fit has it. */
static bool hold_priors(const acd_call *call, acd_settings *settings) {
    const acd_fit *current = call->workspace->fit;
    const acd_fit_request request = {.graph = call->workspace->graph, .settings = *settings};
    const acd_progress part = acd_progress_part(call->progress, 0, 0);
    ACD_HELD const acd_fit *fit = current && !current->settings.cd
                                      ? acd_retain(current)
                                      : acd_fit_run(&request, &part, call->error);
    if (fit) {
        settings->mu = fit->params.mu;
        settings->pi = fit->params.pi;
    }
    return fit != NULL;
}

static void say_what_ran(acd_result *result, const acd_sweep_request *request, bool partial) {
    const bool over_ratio = request->swept == ACD_SWEEP_RATIO;
    const bool draws = over_ratio || !isnan(request->ratio);
    const char *source = !draws ? "starts" : request->recipe ? "generated" : "injected";
    const char *sample = !draws ? "start" : request->recipe ? "generated graph" : "injection";
    const acd_settings *settings = &request->settings;
    g_autoptr(GString) held = g_string_new("");
    if (!over_ratio) {
        const bool over_mu = request->swept == ACD_SWEEP_MU;
        g_string_printf(held, ", %s %.3g", over_mu ? "π" : "μ",
                        over_mu ? settings->pi : settings->mu);
    }
    acd_result_text(result, "swept", acd_swept_names[request->swept]);
    acd_result_text(result, "source", source);
    acd_result_integer(result, "k", settings->communities);
    acd_result_integer(result, "samples", request->samples);
    acd_result_say(result, "Swept %s from %g to %g at K %u%s: %s %s", symbols[request->swept],
                   request->from, request->to, settings->communities, held->str,
                   request->samples == 1 ? "each from"
                   : partial             ? "mean ± sd of up to"
                                         : "mean ± sd of",
                   acd_counted(request->samples, sample).text);
    if (!draws && !request->workspace->graph->planted) {
        acd_result_remark(result, "For precision and recall, add --ratio 0.1 to inject anomalies.");
    }
}

static bool run_sweep(acd_call *call) {
    const acd_arguments *given = call->arguments;
    const acd_range range = acd_range_argument(given, "FROM..TO", (acd_range){0});
    acd_recipe recipe;
    const bool generates =
        !acd_given(given, "--inject") && acd_workspace_recipe(call->workspace, &recipe);
    acd_sweep_request request = {
        .swept = acd_choice_argument(given, "WHAT", ACD_SWEEP_MU),
        .from = range.from,
        .to = range.to,
        .steps = range.from < range.to ? (uint32_t)acd_integer_argument(given, "--steps", 9) : 1,
        .samples = (uint32_t)acd_integer_argument(given, "--samples", 5),
        .workspace = call->workspace,
        .ratio = acd_real_argument(given, "--ratio", NAN),
        .recipe = generates ? &recipe : NULL,
        .injection = acd_choice_argument(given, "--inject", ACD_INJECT_UNIFORM),
        .watch = call->preview ? show_so_far : NULL,
        .watch_context = call};
    if (acd_given(given, "--inject") && request.swept != ACD_SWEEP_RATIO && isnan(request.ratio)) {
        return acd_fail(call->error, "--inject needs --ratio R, to say how many edges");
    }
    if (!check_range(&request, call->error) || !acd_call_settings(call, &request.settings)) {
        return false;
    }
    request.settings.cd = false;
    if (request.swept != ACD_SWEEP_RATIO && !hold_priors(call, &request.settings)) {
        return false;
    }
    ACD_HELD const acd_sweep *sweep = acd_sweep_run(&request, call->progress, call->error);
    if (!sweep) {
        return false;
    }
    call->keep_partial = sweep->finished < sweep->planned;
    say_what_ran(call->result, &request, call->keep_partial);
    plot_into(call->workspace, sweep);
    call->result->table = points_table(sweep);
    call->result->view = ACD_VIEW_PLOT;
    acd_result_flag(call->result, "complete", !call->keep_partial);
    if (call->keep_partial) {
        acd_result_warn(call->result, "stopped after %zu of %zu fits; these are kept",
                        sweep->finished, sweep->planned);
    }
    return !call->keep_partial;
}

const acd_command acd_command_sweep = {
    .name = "sweep",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "plot the scores over μ, π or the anomalous share",
    .details =
        "Each point is fitted afresh with the settings of the last `fit`, and your graph and "
        "fit stay as they are. Over μ or π both are held, and the steps are even factors "
        "when TO is ten times FROM or more. Ctrl-C keeps the fits that have finished.\n"
        "With an anomalous share, swept or given by --ratio, each sample has its own graph: "
        "a generated graph is generated again, and any other has new edges injected. "
        "Without one, the samples differ only in their start.",
    .example = "sweep mu 0.005..0.5 --ratio 0.087 --steps 5 --samples 2",
    .parameters =
        (const acd_parameter[]){
            {"WHAT", ACD_VALUE_CHOICE, .choices = acd_swept_names, .help = "what to vary",
             .required = true},
            {"FROM..TO", ACD_VALUE_RANGE, .help = "its range", .required = true},
            {"--steps", ACD_VALUE_INTEGER, .least = 2, .most = 200,
             .help = "values, the two ends included (default: 9)"},
            {"--samples", ACD_VALUE_INTEGER, .least = 1, .most = 1000,
             .help = "fits at each value (default: 5)"},
            {"--ratio", ACD_VALUE_REAL, "R", .most = 1,
             .help = "over μ or π, the anomalous share of each sample's edges"},
            {"--inject", ACD_VALUE_CHOICE, .choices = acd_injection_names,
             .help = "inject edges of this kind, even into a generated graph (default: uniform)"},
            ACD_SEED_PARAMETER,
            {0}},
    .needs = ACD_NEEDS_GRAPH,
    .changes = true,
    .run = run_sweep,
};

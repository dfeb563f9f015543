/* `reproduce`: redo an experiment of the paper, or list them. */
#include "../../paper/rerun.h"

static const char *const setup_titles[] = {"paper's", "defaults"};

typedef struct {
    acd_call *call;
    acd_table *table;
    GHashTable *reruns; /* by line, so that none runs twice */
    const acd_experiment *experiment;
    size_t samples;
} reproduction;

static bool list_experiments(acd_call *call) {
    static const acd_column columns[] = {
        {"name", "name", 0}, {"samples", "samples", 0}, {"title", "experiment", 0}};
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    for (const acd_experiment *each = acd_experiments; each->name; each++) {
        acd_table_append(table,
                         (acd_cell[]){acd_text_cell(each->name), acd_integer_cell(each->samples),
                                      acd_text_cell(each->title)});
    }
    acd_result_say(call->result,
                   "The experiments of Safdari and De Bacco (2022). `reproduce NAME` runs one.");
    call->result->table = table;
    call->result->view = ACD_VIEW_RESULT;
    call->unchanged = true;
    return true;
}

static acd_table *figures_table(bool several) {
    const acd_column columns[] = {{"experiment", several ? "experiment" : NULL, 0},
                                  {"measure", "measure", 0},
                                  {"published", NULL, 0},
                                  {"published_text", "published", 0},
                                  {"paper_settings", setup_titles[ACD_PAPERS_SETTINGS], 3},
                                  {"paper_settings_sd", "±", 3},
                                  {"defaults", setup_titles[ACD_OUR_DEFAULTS], 3},
                                  {"defaults_sd", "±", 3},
                                  {"paper_settings_commands", NULL, 0},
                                  {"defaults_commands", NULL, 0},
                                  {"samples", NULL, 0}};
    return acd_table_new(columns, G_N_ELEMENTS(columns));
}

/* NAN for a range. */
static double published_number(const char *text) {
    char *end = NULL;
    const double number = text ? g_ascii_strtod(text, &end) : NAN;
    return text && (*end == '\0' || *end == ' ') ? number : NAN;
}

static const acd_rerun *rerun_of(reproduction *doing, const char *pattern, acd_setup setup,
                                 const acd_progress *progress) {
    g_autoptr(GString) line = g_string_new(pattern);
    g_autofree char *samples = g_strdup_printf("%zu", doing->samples);
    const bool draws_its_own = g_string_replace(line, ACD_SAMPLES_WORD, samples, 0) > 0;
    acd_rerun *rerun = g_hash_table_lookup(doing->reruns, line->str);
    if (rerun) {
        return rerun;
    }
    rerun = acd_rerun_new(doing->call, line->str, draws_its_own ? 1 : doing->samples, progress);
    if (rerun) {
        g_hash_table_insert(doing->reruns, rerun->line, rerun);
        acd_result_remark(doing->call->result, "  %-9s \t%s", setup_titles[setup], rerun->line);
    }
    return rerun;
}

static bool add_row(reproduction *doing, const acd_trial *trial, const acd_published_figure *figure,
                    const acd_rerun *const reruns[static ACD_SETUP_COUNT]) {
    const acd_progress quiet = acd_progress_quiet(doing->call->progress);
    acd_spread found[ACD_SETUP_COUNT];
    for (acd_setup setup = 0; setup < ACD_SETUP_COUNT; setup++) {
        if (!acd_rerun_figure(reruns[setup], figure, &found[setup], &quiet, doing->call->error)) {
            return false;
        }
    }
    g_autofree char *measure =
        g_strconcat(trial->setting, *trial->setting ? ": " : "", figure->measure, NULL);
    acd_table_append(doing->table,
                     (acd_cell[]){acd_text_cell(doing->experiment->name), acd_text_cell(measure),
                                  acd_real_cell(published_number(figure->published)),
                                  acd_text_cell(figure->published), acd_real_cell(found[0].mean),
                                  acd_real_cell(found[0].sd), acd_real_cell(found[1].mean),
                                  acd_real_cell(found[1].sd), acd_text_cell(reruns[0]->line),
                                  acd_text_cell(reruns[1]->line),
                                  acd_integer_cell((int64_t)doing->samples)});
    return true;
}

/* The cosine curves of both setups in one plot. */
static void plot_together(acd_call *call, const char *title,
                          const acd_rerun *const reruns[static ACD_SETUP_COUNT]) {
    static const char *const setups[] = {", paper's settings", ", our defaults"};
    const acd_plot *first = acd_rerun_plot(reruns[0]);
    if (!first) {
        return;
    }
    acd_plot *plot = acd_plot_new(title, first->x_label, "cosine similarity");
    plot->unit_y = true;
    for (acd_setup setup = 0; setup < ACD_SETUP_COUNT; setup++) {
        const GPtrArray *curves = acd_rerun_plot(reruns[setup])->series;
        for (guint i = 0; i < curves->len; i++) {
            const acd_series *curve = curves->pdata[i];
            if (g_str_has_prefix(curve->name, "cosine, ")) {
                g_autofree char *name =
                    g_strconcat(curve->name + strlen("cosine, "), setups[setup], NULL);
                g_array_append_vals(acd_plot_add_series(plot, name)->points, curve->points->data,
                                    curve->points->len);
            }
        }
    }
    ACD_REPLACE(call->workspace->plot, plot);
    call->result->view = ACD_VIEW_PLOT;
    call->unchanged = false;
}

static bool run_trial(reproduction *doing, const acd_trial *trial, const acd_progress *progress) {
    const acd_rerun *reruns[ACD_SETUP_COUNT];
    for (acd_setup setup = 0; setup < ACD_SETUP_COUNT; setup++) {
        const acd_progress half =
            acd_progress_part(progress, (double)setup / 2, (double)(setup + 1) / 2);
        reruns[setup] = rerun_of(doing, trial->lines[setup], setup, &half);
        if (!reruns[setup]) {
            return false;
        }
    }
    for (const acd_published_figure *figure = trial->figures; figure->measure; figure++) {
        if (!add_row(doing, trial, figure, reruns)) {
            return false;
        }
    }
    plot_together(doing->call, doing->experiment->title, reruns);
    return true;
}

static bool run_experiment(reproduction *doing, const acd_experiment *experiment,
                           const acd_progress *progress) {
    acd_call *call = doing->call;
    doing->experiment = experiment;
    doing->samples = acd_integer_argument(call->arguments, "--samples", experiment->samples);
    g_hash_table_remove_all(doing->reruns);
    acd_result_remark(call->result, "%s", "");
    acd_result_remark(call->result, "%s: %s", experiment->name, experiment->finding);
    acd_result_remark(call->result,
                      "To vary it, change what ran (%s, seeds from %" G_GUINT64_FORMAT "):",
                      acd_counted(doing->samples, "sample").text, call->seed);
    double count = 0;
    for (const acd_trial *trial = experiment->trials; trial->setting; trial++) {
        count++;
    }
    for (size_t i = 0; experiment->trials[i].setting; i++) {
        const acd_progress part =
            acd_progress_part(progress, (double)i / count, (double)(i + 1) / count);
        if (!run_trial(doing, &experiment->trials[i], &part)) {
            return false;
        }
    }
    return true;
}

static const acd_experiment *find_experiment(const char *typed, acd_error *error) {
    acd_suggestion suggestion = {.typed = typed};
    for (const acd_experiment *each = acd_experiments; each->name; each++) {
        if (strcmp(each->name, typed) == 0) {
            return each;
        }
        acd_suggestion_offer(&suggestion, each->name);
    }
    if (suggestion.best) {
        acd_fail(error, "there is no experiment \"%.80s\"; did you mean %s?", typed,
                 suggestion.best);
    } else {
        acd_fail(error, "there is no experiment \"%.80s\"; `reproduce` lists them", typed);
    }
    return NULL;
}

static bool run_reproduce(acd_call *call) {
    const char *typed = acd_text_argument(call->arguments, "NAME", NULL);
    if (!typed) {
        return list_experiments(call);
    }
    const bool all = strcmp(typed, "all") == 0;
    const acd_experiment *first = all ? acd_experiments : find_experiment(typed, call->error);
    if (!first) {
        return false;
    }
    size_t count = 1;
    while (all && first[count].name) {
        count++;
    }
    g_autoptr(GHashTable) reruns =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)acd_release);
    reproduction doing = {.call = call, .table = figures_table(all), .reruns = reruns};
    call->result->table = doing.table;
    call->result->view = ACD_VIEW_RESULT;
    call->unchanged = true;
    acd_result_text(call->result, "experiment", typed);
    acd_result_say(call->result, "%s", all ? "Every experiment of the paper" : first->title);
    acd_result_say(call->result,
                   "  published; ours with the paper's settings; ours with defaults, μ and π too");
    bool whole = true;
    for (size_t i = 0; whole && i < count; i++) {
        const acd_progress part = acd_progress_part(call->progress, (double)i / (double)count,
                                                    (double)(i + 1) / (double)count);
        whole = run_experiment(&doing, &first[i], &part);
    }
    acd_result_flag(call->result, "complete", whole);
    call->keep_partial = !whole && call->error->cancelled && doing.table->row_count > 0;
    if (call->keep_partial) {
        acd_result_warn(call->result, "stopped early; these are the rows that had finished");
    }
    return whole;
}

static const char *const experiment_names[] = {"synthetic",
                                               "inject-polbooks",
                                               "inject-karate",
                                               "inject-polblogs",
                                               "remove-karate",
                                               "remove-polbooks",
                                               "crossval-polbooks",
                                               "add-football",
                                               "bpf",
                                               "all",
                                               NULL};

const acd_command acd_command_reproduce = {
    .name = "reproduce",
    .section = ACD_SECTION_EXPERIMENTS,
    .summary = "redo an experiment of the paper, or list them",
    .details = "Each result is given as published, as found here with the paper's settings, and as "
               "found with our defaults. The experiments are ordinary commands, run apart from "
               "your graph and fit, and they are printed so that you can vary them. Some published "
               "results do not reproduce; the text under the table says which.",
    .example = "reproduce inject-karate --samples 3",
    .parameters =
        (const acd_parameter[]){{"NAME", ACD_VALUE_TEXT, .choices = experiment_names,
                                 .help = "the experiment, or all (default: list them)"},
                                {"--samples", ACD_VALUE_INTEGER, .least = 1, .most = 200,
                                 .help = "seeds or graphs to average (default: as listed)"},
                                ACD_SEED_PARAMETER,
                                {0}},
    .changes = true,
    .run = run_reproduce,
};

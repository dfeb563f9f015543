#include "rerun.h"

#include "acd/model/many_fits.h"
#include "acd/shell/lookup.h"

/* Generous for polblogs with a third of its edges injected, which is the largest. */
static const acd_sample_size LARGEST_SAMPLE = {.edges = 30000, .bytes = 32e6};

typedef struct {
    const acd_call *call;
    acd_rerun *rerun;
    size_t index;
} sample;

static void keep_result(void *context, const acd_result *result) {
    const sample *running = context;
    acd_results_keep(running->rerun->results[running->index], result);
}

static void show_curves(void *context, const acd_workspace *provisional) {
    const acd_call *call = ((const sample *)context)->call;
    if (provisional->plot) {
        ACD_HELD acd_workspace *glimpse = acd_workspace_draft(call->workspace);
        glimpse->provisional = true;
        ACD_REPLACE(glimpse->plot, acd_retain(provisional->plot));
        call->preview->show(call->preview->context, glimpse);
    }
}

static bool run_seed(void *context, size_t index, const acd_progress *progress, acd_error *error) {
    sample running = *(const sample *)context;
    running.index = index;
    const bool watched = running.call->preview && running.rerun->count == 1;
    const acd_shell_options options = {.seed = running.call->seed + index,
                                       .on_result = keep_result,
                                       .on_preview = watched ? show_curves : NULL,
                                       .context = &running};
    g_autoptr(acd_shell) shell = acd_shell_new(&options, NULL);
    return acd_shell_run(shell, running.rerun->line, progress, error) ||
           (!error->cancelled && acd_fail_at(error, "`%s` with seed %" G_GUINT64_FORMAT,
                                             running.rerun->line, options.seed));
}

static void clear_rerun(void *object) {
    acd_rerun *rerun = object;
    for (size_t i = 0; i < rerun->count; i++) {
        g_ptr_array_unref(rerun->results[i]);
    }
    free(rerun->results);
    free(rerun->line);
}

acd_rerun *acd_rerun_new(const acd_call *call, const char *line, size_t seeds,
                         const acd_progress *progress) {
    ACD_HELD acd_rerun *rerun = ACD_SHARED(acd_rerun, clear_rerun);
    *rerun = (acd_rerun){g_strdup(line), seeds, ACD_NEW(GPtrArray *, seeds)};
    for (size_t i = 0; i < seeds; i++) {
        rerun->results[i] = acd_results_new();
    }
    sample all = {call, rerun, 0};
    const bool ran = seeds == 1 ? run_seed(&all, 0, progress, call->error)
                                : acd_run_fits(seeds, LARGEST_SAMPLE, run_seed, &all, "reproducing",
                                               progress, call->error);
    return ran ? acd_retain(rerun) : NULL;
}

static const acd_workspace *workspace_left(const GPtrArray *results) {
    return ((const acd_result *)results->pdata[results->len - 1])->workspace;
}

typedef struct {
    const acd_rerun *rerun;
    const acd_published_figure *figure;
    double *values;
} reading;

static bool read_figure(void *context, size_t index, const acd_progress *progress,
                        acd_error *error) {
    (void)progress;
    const reading *read = context;
    const acd_published_figure *figure = read->figure;
    const GPtrArray *results = read->rerun->results[index];
    acd_cell cell;
    if (!figure->path) {
        cell = acd_real_cell(figure->probe(workspace_left(results), figure->at));
    } else if (!acd_results_find(results, figure->path, &cell, error)) {
        return false;
    }
    read->values[index] = acd_cell_number(cell);
    return true;
}

bool acd_rerun_figure(const acd_rerun *rerun, const acd_published_figure *figure,
                      acd_spread *spread, const acd_progress *progress, acd_error *error) {
    g_autofree double *values = ACD_NEW(double, rerun->count);
    reading read = {rerun, figure, values};
    if (!acd_run_samples(rerun->count, read_figure, &read, "reproducing", progress, error)) {
        return false;
    }
    *spread = acd_spread_of(values, rerun->count);
    if (rerun->count == 1) {
        g_autofree char *path = g_strconcat(figure->path ? figure->path : "", "_sd", NULL);
        acd_cell sd;
        acd_error absent;
        spread->sd =
            acd_results_find(rerun->results[0], path, &sd, &absent) ? acd_cell_number(sd) : NAN;
    }
    return true;
}

const acd_plot *acd_rerun_plot(const acd_rerun *rerun) {
    return workspace_left(rerun->results[0])->plot;
}

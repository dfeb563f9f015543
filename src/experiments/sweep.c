#include "acd/experiments/sweep.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/graph/edit.h"
#include "acd/graph/two_mode.h"
#include "acd/model/many_fits.h"

#include <pthread.h>

#define SECONDS_BETWEEN_GLIMPSES 0.1

const char *const acd_swept_names[] = {"mu", "pi", "ratio", NULL};

typedef struct {
    bool finished;
    double measures[ACD_MEASURE_COUNT];
} outcome;

typedef struct {
    const acd_sweep_request *request;
    const acd_graph *regular; /* what injection starts from */
    /* Sample by sample, so that the whole curve appears first and its bands after. */
    outcome *outcomes;
    pthread_mutex_t lock;
    double next_glimpse;
} sweeping;

static bool is_logarithmic(const acd_sweep_request *request) {
    return request->swept != ACD_SWEEP_RATIO && request->from > 0 &&
           request->to >= 9.999 * request->from;
}

static double rounded(double value, int digits) {
    char text[32];
    g_snprintf(text, sizeof text, "%.*g", digits, value);
    return g_ascii_strtod(text, NULL);
}

/* Rounded, so that what the table shows is the value to type. */
static double value_at(const acd_sweep_request *request, size_t step) {
    if (step == 0 || step + 1 == request->steps) {
        return step == 0 ? request->from : request->to;
    }
    const double along = (double)step / (request->steps - 1);
    return is_logarithmic(request)
               ? rounded(request->from * pow(request->to / request->from, along), 3)
               : rounded(request->from + (request->to - request->from) * along, 12);
}

static void clear_sweep(void *object) {
    acd_sweep *sweep = object;
    free(sweep->points);
}

static acd_sweep *summed_up(const sweeping *running) {
    const acd_sweep_request *request = running->request;
    acd_sweep *sweep = ACD_SHARED(acd_sweep, clear_sweep);
    *sweep = (acd_sweep){.swept = request->swept,
                         .logarithmic = is_logarithmic(request),
                         .point_count = request->steps,
                         .points = ACD_NEW(acd_sweep_point, request->steps),
                         .planned = (size_t)request->steps * request->samples};
    g_autofree double *values = ACD_NEW(double, request->samples);
    for (size_t step = 0; step < request->steps; step++) {
        acd_sweep_point *point = &sweep->points[step];
        point->value = value_at(request, step);
        for (acd_measure measure = 0; measure < ACD_MEASURE_COUNT; measure++) {
            point->samples = 0;
            for (size_t index = step; index < sweep->planned; index += request->steps) {
                if (running->outcomes[index].finished) {
                    values[point->samples++] = running->outcomes[index].measures[measure];
                }
            }
            point->measures[measure] = acd_spread_of(values, point->samples);
        }
        sweep->finished += point->samples;
    }
    return sweep;
}

static bool take_graph(acd_workspace *sample, const sweeping *running, double ratio, uint64_t seed,
                       const acd_progress *progress, acd_error *error) {
    const acd_sweep_request *request = running->request;
    const acd_workspace *workspace = request->workspace;
    if (request->recipe && !isnan(ratio)) {
        acd_recipe recipe = *request->recipe;
        recipe.ratio = ratio;
        recipe.seed = seed;
        acd_groups *truth = NULL;
        sample->graph = acd_generate(&recipe, &truth, progress, error);
        sample->truth = truth;
        return sample->graph != NULL;
    }
    sample->truth = acd_retain(workspace->truth);
    if (isnan(ratio)) {
        sample->graph = acd_retain(workspace->graph);
        return true;
    }
    const int32_t *parts = workspace->truth         ? workspace->truth->of_node
                           : workspace->communities ? workspace->communities->of_node
                                                    : NULL;
    const acd_injection injection = {request->injection,
                                     acd_injection_count(running->regular, ratio), seed, parts};
    sample->graph = acd_inject(running->regular, &injection, progress, error);
    return sample->graph != NULL;
}

static double cosine_of(const acd_workspace *sample) {
    return sample->evaluation->has_groups ? sample->evaluation->groups.cosine : NAN;
}

static outcome outcome_of(const acd_workspace *sample) {
    const acd_anomaly_scores *found = &sample->evaluation->anomalies;
    const bool planted = sample->evaluation->has_anomalies && found->hits + found->misses > 0;
    const double flagged = sample->ranking->flagged_count;
    return (outcome){true,
                     {[ACD_MEASURE_FLAGGED] = flagged,
                      [ACD_MEASURE_FLAGGED_SHARE] = flagged / sample->graph->link_count,
                      [ACD_MEASURE_PRECISION] = planted && flagged > 0 ? found->precision : NAN,
                      [ACD_MEASURE_RECALL] = planted ? found->recall : NAN,
                      [ACD_MEASURE_F1] = planted ? found->f1 : NAN,
                      [ACD_MEASURE_AUC] = planted ? found->auc : NAN,
                      [ACD_MEASURE_AVERAGE_PRECISION] = planted ? found->average_precision : NAN,
                      [ACD_MEASURE_COSINE] = cosine_of(sample),
                      [ACD_MEASURE_COSINE_CD] = NAN}};
}

static void record(sweeping *running, size_t index, const outcome *found) {
    const acd_sweep_request *request = running->request;
    pthread_mutex_lock(&running->lock);
    running->outcomes[index] = *found;
    if (request->watch && acd_now() >= running->next_glimpse) {
        ACD_HELD const acd_sweep *so_far = summed_up(running);
        request->watch(request->watch_context, so_far);
        running->next_glimpse = acd_now() + SECONDS_BETWEEN_GLIMPSES;
    }
    pthread_mutex_unlock(&running->lock);
}

static acd_settings settings_at(const acd_sweep_request *request, double value, size_t sample) {
    acd_settings settings = request->settings;
    settings.seed = acd_seed_derive(settings.seed, sample);
    if (request->swept != ACD_SWEEP_RATIO) {
        *(request->swept == ACD_SWEEP_MU ? &settings.mu : &settings.pi) = value;
        settings.learn = ACD_LEARN_NONE;
    }
    return settings;
}

static bool run_sample(void *context, size_t index, const acd_progress *progress,
                       acd_error *error) {
    sweeping *running = context;
    const acd_sweep_request *request = running->request;
    const bool over_ratio = request->swept == ACD_SWEEP_RATIO;
    const double value = value_at(request, index % request->steps);
    const acd_settings settings = settings_at(request, value, index / request->steps);
    const acd_progress quiet = acd_progress_quiet(progress);
    ACD_HELD acd_workspace *sample = acd_workspace_new();
    sample->origin = acd_retain(request->workspace->origin);
    sample->attributes = request->recipe ? NULL : acd_retain(request->workspace->attributes);
    sample->score = request->workspace->score;
    sample->threshold = request->workspace->threshold;
    if (!take_graph(sample, running, over_ratio ? value : request->ratio, settings.seed, &quiet,
                    error) ||
        !acd_workspace_fit(sample, &settings, NULL, progress, error)) {
        return !error->cancelled &&
               acd_fail_at(error, "at %s %g", acd_swept_names[request->swept], value);
    }
    outcome found = outcome_of(sample);
    if (over_ratio && sample->truth) {
        const acd_settings plain = acd_plain_settings(settings);
        sample->score = ACD_SCORE_Q;
        if (!acd_workspace_fit(sample, &plain, NULL, &quiet, error)) {
            return false;
        }
        found.measures[ACD_MEASURE_COSINE_CD] = cosine_of(sample);
    }
    record(running, index, &found);
    return true;
}

static double highest_ratio(const acd_sweep_request *request) {
    return request->swept == ACD_SWEEP_RATIO ? request->to : request->ratio;
}

/* The far end of the range asks the most, so a request that fails there fails before any fit. */
static bool check_far_end(const acd_sweep_request *request, const acd_graph *graph,
                          acd_error *error) {
    const double ratio = highest_ratio(request);
    if (isnan(ratio)) {
        return true;
    }
    if (request->recipe) {
        acd_recipe recipe = *request->recipe;
        recipe.ratio = ratio;
        return acd_recipe_check(&recipe, error) || acd_fail_at(error, "at ratio %g", ratio);
    }
    const double room = (double)(acd_free_pair_count(graph));
    const double most = room / (room + (double)graph->edge_count);
    return (ratio <= most && ratio < 1) ||
           acd_fail(error, "injected edges can be a share of %.3g of this graph at most, not %g",
                    floor(1000 * most) / 1000, ratio);
}

acd_sweep *acd_sweep_run(const acd_sweep_request *request, const acd_progress *progress,
                         acd_error *error) {
    const acd_recipe *recipe = request->recipe;
    const size_t count = (size_t)request->steps * request->samples;
    ACD_HELD const acd_graph *regular =
        recipe ? NULL : acd_graph_without_planted(request->workspace->graph);
    if (!check_far_end(request, regular, error)) {
        return NULL;
    }
    g_autofree outcome *outcomes = ACD_NEW(outcome, count);
    sweeping running = {request, regular, outcomes, .lock = PTHREAD_MUTEX_INITIALIZER};
    const double ratio = highest_ratio(request);
    const double injected =
        recipe || isnan(ratio) ? 0 : (double)acd_injection_count(regular, ratio);
    const acd_sample_size size =
        acd_sample_size_of(request->workspace->graph, injected, &request->settings);
    const bool whole = acd_run_fits(count, size, run_sample, &running, "sweeping", progress, error);
    ACD_HELD acd_sweep *sweep = summed_up(&running);
    return whole || (error->cancelled && sweep->finished > 0) ? acd_retain(sweep) : NULL;
}

bool acd_sweep_knows(const acd_sweep *sweep, acd_measure measure) {
    for (size_t i = 0; i < sweep->point_count; i++) {
        if (sweep->points[i].measures[measure].count > 0) {
            return true;
        }
    }
    return false;
}

static void add_curve(acd_plot *plot, const acd_sweep *sweep, acd_measure measure,
                      const char *name) {
    if (!acd_sweep_knows(sweep, measure)) {
        return;
    }
    acd_series *series = acd_plot_add_series(plot, name);
    for (size_t i = 0; i < sweep->point_count; i++) {
        const acd_spread spread = sweep->points[i].measures[measure];
        acd_series_add(series, sweep->points[i].value, spread.mean, spread.count ? spread.sd : 0);
    }
}

acd_plot *acd_sweep_plot(const acd_sweep *sweep, const char *title) {
    static const char *const labels[] = {"μ", "π", "anomalous share of the edges"};
    acd_plot *plot = acd_plot_new(title, labels[sweep->swept], "mean ± sd");
    plot->log_x = sweep->logarithmic;
    plot->unit_y = true;
    if (sweep->swept == ACD_SWEEP_RATIO) {
        add_curve(plot, sweep, ACD_MEASURE_COSINE, "cosine, ACD");
        add_curve(plot, sweep, ACD_MEASURE_COSINE_CD, "cosine, CD");
        add_curve(plot, sweep, ACD_MEASURE_F1, "anomaly F1");
        add_curve(plot, sweep, ACD_MEASURE_AUC, "anomaly AUC");
        return plot;
    }
    add_curve(plot, sweep, ACD_MEASURE_COSINE, "cosine");
    if (!acd_sweep_knows(sweep, ACD_MEASURE_RECALL)) {
        add_curve(plot, sweep, ACD_MEASURE_FLAGGED_SHARE, "share flagged");
    }
    add_curve(plot, sweep, ACD_MEASURE_PRECISION, "precision");
    add_curve(plot, sweep, ACD_MEASURE_RECALL, "recall");
    add_curve(plot, sweep, ACD_MEASURE_F1, "F1");
    return plot;
}

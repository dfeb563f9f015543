#include "acd/experiments/choose_k.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/poisson.h"
#include "acd/base/text.h"
#include "acd/model/many_fits.h"
#include "acd/model/weights.h"

#include <pthread.h>

static const double LEAST_TOLERANCE = 1e-5;
/* In log-likelihood per link. A smaller gap tells only where two fits happened to stop. */
static const double LEAST_GAP = 1e-4;

typedef struct {
    const acd_k_request *request;
    pthread_mutex_t lock; /* over the rest */
    acd_k_curve *curve;
    double *likelihoods; /* candidates × folds */
    uint32_t folds_done[ACD_MAX_K_CANDIDATES];
} k_search;

double acd_fold_likelihood(const acd_fold *fold, const acd_params *params) {
    const double correction = fold->thinning_correction;
    const double mu = fmin(params->mu * correction, (1 + params->mu) / 2);
    double total = 0;
    for (size_t i = 0; i < fold->pair_count; i++) {
        const acd_link *pair = &fold->pairs[i];
        const double rate = correction * acd_rate(params, pair->low, pair->high);
        double regular = log1p(-mu) + acd_log_poisson(pair->forward, rate);
        double anomalous = log(mu) + acd_log_poisson(pair->forward, params->pi);
        if (params->directed) {
            const double back = correction * acd_rate(params, pair->high, pair->low);
            regular += acd_log_poisson(pair->backward, back);
            anomalous += acd_log_poisson(pair->backward, params->pi);
        }
        total +=
            acd_log_sum(regular, anomalous) * (i < fold->linked_count ? 1 : fold->unlinked_weight);
    }
    return total;
}

static void list_candidates(uint32_t from, uint32_t to, acd_k_curve *curve) {
    *curve = (acd_k_curve){0};
    for (uint32_t k = from; k <= to; curve->count++) {
        curve->candidates[curve->count] = (acd_k_candidate){k, NAN, 0};
        const size_t left = ACD_MAX_K_CANDIDATES - curve->count - 1;
        const bool thinned = to - k > left;
        const double spaced = thinned ? round(k * pow((double)to / k, 1.0 / (double)left)) : 0;
        k = MAX(k + 1, (uint32_t)spaced);
    }
}

static void summarise(const k_search *search) {
    acd_k_curve *curve = search->curve;
    const uint32_t folds = search->request->folds;
    for (size_t i = 0; i < curve->count; i++) {
        if (search->folds_done[i] == folds) {
            curve->candidates[i].likelihood =
                acd_spread_of(search->likelihoods + i * folds, folds).mean;
        }
    }
    curve->best = 0;
    for (size_t i = 1; i < curve->count; i++) {
        const double best = curve->candidates[curve->best].likelihood;
        if (isnan(best) || curve->candidates[i].likelihood > best) {
            curve->best = i;
        }
    }
    g_autofree double *gaps = ACD_NEW(double, folds);
    curve->chosen = curve->best;
    for (size_t i = curve->count; i-- > 0;) {
        if (search->folds_done[i] < folds) {
            continue;
        }
        for (uint32_t fold = 0; fold < folds; fold++) {
            gaps[fold] = search->likelihoods[curve->best * folds + fold] -
                         search->likelihoods[i * folds + fold];
        }
        const acd_spread gap = acd_spread_of(gaps, folds);
        curve->candidates[i].standard_error = gap.sd / sqrt(folds);
        if (gap.mean <= fmax(curve->candidates[i].standard_error, LEAST_GAP)) {
            curve->chosen = i;
        }
    }
}

static bool score_fold(void *context, size_t index, const acd_progress *progress,
                       acd_error *error) {
    k_search *search = context;
    const acd_k_request *request = search->request;
    const size_t candidate = index / request->folds;
    const acd_folding folding = {request->folds, request->settings.seed};
    ACD_HELD const acd_fold *fold =
        acd_fold_new(request->graph, folding, (uint32_t)(index % request->folds), error);
    if (!fold) {
        return false;
    }
    acd_fit_request fitting = {fold->training, fold->held_out, .settings = request->settings};
    fitting.settings.communities = search->curve->candidates[candidate].communities;
    /* Dozens of fits are wanted, and their last digits do not move the curve. */
    fitting.settings.tolerance = fmax(fitting.settings.tolerance, LEAST_TOLERANCE);
    if (fitting.settings.restarts == 0 && fitting.settings.affinity == ACD_AFFINITY_DIAGONAL) {
        fitting.settings.restarts = fold->held_out ? 2 : 1;
    }
    ACD_HELD const acd_fit *fit = acd_fit_run(&fitting, progress, error);
    if (!fit) {
        return false;
    }
    const double likelihood = acd_fold_likelihood(fold, &fit->params);
    pthread_mutex_lock(&search->lock);
    search->likelihoods[index] = likelihood * request->folds / request->graph->link_count;
    if (++search->folds_done[candidate] == request->folds) {
        summarise(search);
        if (request->preview) {
            request->preview(request->preview_context, search->curve);
        }
    }
    pthread_mutex_unlock(&search->lock);
    return true;
}

static bool check_request(const acd_k_request *request, acd_error *error) {
    acd_settings settings = request->settings;
    settings.communities = request->from < 1 ? request->from : request->to;
    if (!acd_settings_check(&settings, request->graph, error)) {
        return false;
    }
    if (request->graph->link_count < 2 * request->folds) {
        return acd_fail(error, "%u folds need two linked pairs each, and the graph has %u%s",
                        request->folds, request->graph->link_count,
                        request->graph->link_count >= 4 ? "; lower --folds" : "");
    }
    return true;
}

bool acd_choose_k(const acd_k_request *request, acd_k_curve *curve, const acd_progress *progress,
                  acd_error *error) {
    if (!check_request(request, error)) {
        return false;
    }
    list_candidates(request->from, request->to, curve);
    const size_t fits = curve->count * request->folds;
    g_autofree double *likelihoods = ACD_NEW(double, fits);
    /* The held-out weights must be scored as they were fitted, so both are converted here. */
    const acd_settings resolved = acd_settings_resolved(&request->settings, request->graph);
    ACD_HELD const acd_graph *fitted = acd_graph_as_fitted(request->graph, &resolved);
    acd_k_request as_fitted = *request;
    if (fitted != request->graph) {
        as_fitted.graph = fitted;
        as_fitted.settings.weights = ACD_WEIGHTS_COUNTS;
        as_fitted.settings.learn = resolved.learn;
    }
    k_search search = {&as_fitted, PTHREAD_MUTEX_INITIALIZER, curve, .likelihoods = likelihoods};
    acd_settings largest = request->settings;
    largest.communities = request->to;
    const acd_sample_size size = acd_sample_size_of(request->graph, 0, &largest);
    return acd_run_fits(fits, size, score_fold, &search, "choosing K", progress, error);
}

acd_plot *acd_k_curve_plot(const acd_k_curve *curve) {
    acd_plot *plot = acd_plot_new("Choosing K", "K", "held-out log-likelihood per edge");
    plot->whole_x = true;
    acd_series *series = acd_plot_add_series(plot, "likelihood");
    bool complete = true;
    for (size_t i = 0; i < curve->count; i++) {
        const acd_k_candidate *at = &curve->candidates[i];
        acd_series_add(series, at->communities, at->likelihood, at->standard_error);
        complete &= !isnan(at->likelihood);
    }
    if (complete) {
        const acd_k_candidate *chosen = &curve->candidates[curve->chosen];
        g_autofree char *label = g_strdup_printf("K = %u", chosen->communities);
        acd_plot_mark(plot, label, chosen->communities, chosen->likelihood);
    }
    return plot;
}

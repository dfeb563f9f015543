#include "acd/experiments/crossval.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/graph/edit.h"
#include "acd/model/many_fits.h"
#include "acd/workspace/workspace.h"

const char *const acd_predictor_names[] = {"acd", "cd", "removal", NULL};

double acd_fold_auc(const acd_fold *fold, const acd_params *params) {
    const size_t ways = fold->training->directed ? 2 : 1;
    const size_t count = ways * fold->pair_count;
    g_autofree double *rates = ACD_NEW(double, count);
    g_autofree bool *linked = ACD_NEW(bool, count);
    /* An unseen pair's Q is μ, so the expected weight rises with M alone, and ranks as M does. */
    const bool informed = params->mu < 1;
    for (size_t i = 0; i < count; i++) {
        const acd_link *pair = &fold->pairs[i / ways];
        const bool back = i % ways == 1;
        linked[i] = (back ? pair->backward : pair->forward) > 0;
        rates[i] = informed * (back ? acd_rate(params, pair->high, pair->low)
                                    : acd_rate(params, pair->low, pair->high));
    }
    return acd_separation_of((acd_scored){.count = count, .scores = rates, .positive = linked}).auc;
}

static void clear_fold_fits(void *object) {
    acd_fold_fits *fitted = object;
    for (acd_predictor predictor = 0; predictor < ACD_PREDICTOR_COUNT; predictor++) {
        acd_release(fitted->fits[predictor]);
    }
}

static acd_fit *fit_without(const acd_fold *fold, const acd_graph *graph, acd_settings settings,
                            const acd_progress *progress, acd_error *error) {
    const acd_fit_request request = {
        .graph = graph, .held_out = fold->held_out, .settings = settings};
    return acd_fit_run(&request, progress, error);
}

static const acd_ranking *rank_links(const acd_crossval_request *request, const acd_fold *fold,
                                     const acd_fit *fit, const acd_progress *progress,
                                     acd_error *error) {
    ACD_HELD acd_workspace *workspace = acd_workspace_new();
    workspace->graph = acd_retain(fold->training);
    workspace->base_fit = acd_retain(fit);
    workspace->fit = acd_retain(fit);
    workspace->communities = acd_communities_of(fit, fold->training, NULL, NULL, NULL);
    workspace->score = request->score;
    workspace->threshold = request->threshold;
    return acd_workspace_derive(workspace, progress, error) ? acd_retain(workspace->ranking) : NULL;
}

static bool fit_after_removal(const acd_crossval_request *request, const acd_fold *fold,
                              acd_fold_fits *fitted, const acd_progress *progress,
                              acd_error *error) {
    const acd_fit **fits = fitted->fits;
    acd_progress part = acd_progress_part(progress, 0, 0.3);
    ACD_HELD const acd_ranking *ranking =
        rank_links(request, fold, fits[ACD_PREDICT_ACD], &part, error);
    if (!ranking) {
        return false;
    }
    const size_t count = request->removed_count ? request->removed_count : ranking->flagged_count;
    fitted->removed_count = count;
    if (count >= ranking->link_count) {
        /* The other predictors are still worth having when a fit flags everything. */
        return (!request->removed_count && request->wanted[ACD_PREDICT_ACD]) ||
               acd_fail(error, "removal would leave none of a fold's %s; %s",
                        acd_counted(ranking->link_count, "edge").text,
                        request->removed_count ? "lower --top" : "lower μ, or give --top N");
    }
    if (count == 0 && fits[ACD_PREDICT_CD]) {
        fits[ACD_PREDICT_REMOVAL] = acd_retain(fits[ACD_PREDICT_CD]);
        return true;
    }
    ACD_HELD const acd_graph *cleaned = acd_graph_without(fold->training, ranking->order, count);
    part = acd_progress_part(progress, 0.3, 1);
    fits[ACD_PREDICT_REMOVAL] =
        fit_without(fold, cleaned, acd_plain_settings(request->settings), &part, error);
    return fits[ACD_PREDICT_REMOVAL] != NULL;
}

acd_fold_fits *acd_fit_fold(const acd_crossval_request *request, const acd_fold *fold,
                            const acd_progress *progress, acd_error *error) {
    if (fold->training->link_count == 0) {
        acd_fail(error, "one fold holds every edge, which leaves none to fit; raise --folds");
        return NULL;
    }
    ACD_HELD acd_fold_fits *fitted = ACD_SHARED(acd_fold_fits, clear_fold_fits);
    const acd_fit **fits = fitted->fits;
    const bool *wanted = request->wanted;
    const acd_settings plain = acd_plain_settings(request->settings);
    acd_progress part = acd_progress_part(progress, 0, 0.5);
    if (wanted[ACD_PREDICT_ACD] || wanted[ACD_PREDICT_REMOVAL]) {
        fits[ACD_PREDICT_ACD] = fit_without(fold, fold->training, request->settings, &part, error);
        if (!fits[ACD_PREDICT_ACD]) {
            return NULL;
        }
    }
    part = acd_progress_part(progress, 0.5, 0.7);
    if (wanted[ACD_PREDICT_CD]) {
        fits[ACD_PREDICT_CD] = fit_without(fold, fold->training, plain, &part, error);
        if (!fits[ACD_PREDICT_CD]) {
            return NULL;
        }
    }
    part = acd_progress_part(progress, 0.7, 1);
    if (wanted[ACD_PREDICT_REMOVAL] && !fit_after_removal(request, fold, fitted, &part, error)) {
        return NULL;
    }
    if (!wanted[ACD_PREDICT_ACD]) {
        ACD_REPLACE(fits[ACD_PREDICT_ACD], NULL);
    }
    return acd_retain(fitted);
}

typedef struct {
    const acd_crossval_request *request;
    acd_fold_score *scores;
} validation;

static bool score_fold(void *context, size_t index, const acd_progress *progress,
                       acd_error *error) {
    const validation *running = context;
    const acd_crossval_request *request = running->request;
    ACD_HELD const acd_fold *fold =
        acd_fold_new(request->graph, request->folding, (uint32_t)index, error);
    ACD_HELD const acd_fold_fits *fitted =
        fold ? acd_fit_fold(request, fold, progress, error) : NULL;
    if (!fitted) {
        return false;
    }
    acd_fold_score *score = &running->scores[index];
    score->linked_count = fold->linked_count;
    score->unlinked_count = fold->pair_count - fold->linked_count;
    score->removed_count = fitted->removed_count;
    for (acd_predictor predictor = 0; predictor < ACD_PREDICTOR_COUNT; predictor++) {
        const acd_fit *fit = fitted->fits[predictor];
        score->auc[predictor] = fit ? acd_fold_auc(fold, &fit->params) : NAN;
    }
    return true;
}

static void clear_crossval(void *object) {
    acd_crossval *crossval = object;
    free(crossval->folds);
}

acd_crossval *acd_crossval_run(const acd_crossval_request *request, const acd_progress *progress,
                               acd_error *error) {
    const uint32_t count = request->folding.count;
    const uint32_t links = request->graph->link_count;
    if (links < count) {
        acd_fail(error, "%u folds need as many edges, and the graph has %u%s", count, links,
                 links >= 2 ? "; lower --folds" : "");
        return NULL;
    }
    ACD_HELD acd_crossval *crossval = ACD_SHARED(acd_crossval, clear_crossval);
    crossval->fold_count = count;
    crossval->folds = ACD_NEW(acd_fold_score, count);
    validation running = {request, crossval->folds};
    const acd_sample_size size = acd_sample_size_of(request->graph, 0, &request->settings);
    if (!acd_run_fits(count, size, score_fold, &running, "cross-validating", progress, error)) {
        return NULL;
    }
    g_autofree double *values = ACD_NEW(double, count);
    size_t scored = 0;
    for (acd_predictor predictor = 0; predictor < ACD_PREDICTOR_COUNT; predictor++) {
        for (uint32_t fold = 0; fold < count; fold++) {
            values[fold] = crossval->folds[fold].auc[predictor];
        }
        crossval->auc[predictor] = acd_spread_of(values, count);
        scored += crossval->auc[predictor].count;
    }
    if (scored == 0) {
        acd_fail(error,
                 "no fold has both an edge and a pair without one, so nothing can be ranked");
        return NULL;
    }
    return acd_retain(crossval);
}

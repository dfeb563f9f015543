/* The number of communities, by the likelihood of held-out pairs. */
#pragma once

#include "acd/base/plot.h"
#include "acd/model/fit.h"
#include "acd/model/folds.h"

#define ACD_MAX_K_CANDIDATES 24

typedef struct {
    uint32_t communities;
    double likelihood; /* held-out log-likelihood per link; NAN while not yet known */
    /* Standard error of its gap to the best, fold by fold. Folds differ far more than fits do, and
     * that difference cancels in the gap. */
    double standard_error;
} acd_k_candidate;

typedef struct {
    size_t count;
    acd_k_candidate candidates[ACD_MAX_K_CANDIDATES];
    size_t best;   /* the index of the highest likelihood */
    size_t chosen; /* the first within one standard error of it */
} acd_k_curve;

typedef struct {
    const acd_graph *graph;
    acd_settings settings; /* its K is not used; its seed also draws the folds */
    uint32_t from, to;     /* a range of too many values is thinned, most at its top */
    uint32_t folds;
    /* Receives the curve so far after each K, from any thread but one at a time; or NULL. */
    void (*preview)(void *context, const acd_k_curve *so_far);
    void *preview_context;
} acd_k_request;

bool acd_choose_k(const acd_k_request *request, acd_k_curve *curve, const acd_progress *progress,
                  acd_error *error);

/* Shared. The chosen K is marked once the curve is complete. */
acd_plot *acd_k_curve_plot(const acd_k_curve *curve);

/* Σ log(μ P1 + (1 − μ) P0) over the fold's pairs. */
double acd_fold_likelihood(const acd_fold *fold, const acd_params *params);

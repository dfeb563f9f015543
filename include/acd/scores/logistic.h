/* Ridge logistic regression for a handful of features. */
#pragma once

#include "acd/base/progress.h"

#include <stddef.h>

#define ACD_MAX_FEATURES 24

typedef struct {
    size_t rows;
    size_t columns;         /* at most ACD_MAX_FEATURES */
    const double *features; /* rows × columns */
    const bool *positive;
    const double *weights; /* of the rows; NULL for 1 each */
    double ridge;          /* precision of a normal prior on each standardised slope; above 0 */
    /* Added to the log-odds of every row. With the log of positives per negative here, the result
     * is the log of the ratio of the two classes' densities. */
    double offset;
} acd_logistic_problem;

typedef struct {
    size_t columns;
    double intercept;
    double slopes[ACD_MAX_FEATURES];
    double likelihood; /* its log, less the ridge's penalty */
    /* For acd_logistic_without(): the standardised features, and the curvature in their terms. */
    double offset, mean[ACD_MAX_FEATURES], scale[ACD_MAX_FEATURES];
    double information[ACD_MAX_FEATURES + 1][ACD_MAX_FEATURES + 1];
} acd_logistic;

/* Fails only when cancelled. The result is finite even for separable or constant features.
 * O(rows × columns²). */
bool acd_logistic_fit(const acd_logistic_problem *problem, acd_logistic *model,
                      const acd_progress *progress, acd_error *error);

double acd_logistic_log_odds(const acd_logistic *model, const double *features);

/* How the fit would change without one negative row that has these features, by a step of Newton's
 * method (Pregibon 1981). Fills in the change in each slope, and returns that in the row's
 * log-odds. */
double acd_logistic_without(const acd_logistic *model, const double *features,
                            double *slope_changes);

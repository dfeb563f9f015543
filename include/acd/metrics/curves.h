/* How well a score tells positives from the rest. Equal scores count as one step, so the order of
 * ties changes nothing. Without a positive, or without a negative, the figures are NAN. */
#pragma once

#include "acd/base/plot.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t count;
    const double *scores; /* higher is more likely positive */
    const bool *positive;
    const uint32_t
        *order; /* the `count` that are scored, by falling score; NULL for the first so many */
} acd_scored;

typedef struct {
    double auc, average_precision;
} acd_separation;

acd_separation acd_separation_of(acd_scored scored);

/* The precision at the first cut that reaches the wanted recall. */
double acd_precision_at_recall(acd_scored scored, double wanted);
/* The highest F1 of any cut. */
double acd_best_f1(acd_scored scored);

/* Shared plots of a few hundred points, with the cut after the top `flagged` marked. */
acd_plot *acd_precision_recall_plot(acd_scored scored, size_t flagged);
acd_plot *acd_roc_plot(acd_scored scored, size_t flagged);

/* Small numeric tools that several folders share. */
#pragma once

#include "acd/base/progress.h"

#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* Infinite at 0 and 1. */
static inline double acd_logit(double probability) {
    return log(probability) - log1p(-probability);
}

static inline double acd_sigmoid(double log_odds) {
    const double small = exp(-fabs(log_odds));
    return (log_odds >= 0 ? 1 : small) / (1 + small);
}

/* log(1 + e^x) without overflow. */
static inline double acd_softplus(double x) {
    return fmax(x, 0) + log1p(exp(-fabs(x)));
}

static inline double acd_dot(const double *a, const double *b, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

typedef struct {
    size_t count;
    double mean; /* NAN without values */
    double sd;   /* of a sample: 0 for one value */
} acd_spread;

/* Skips NAN. */
acd_spread acd_spread_of(const double *values, size_t count);

/* The lower of the two middle values where there are two. `count` is at least 1. */
double acd_median(const double *values, size_t count);

/* 0, 1, ... count - 1. */
uint32_t *acd_sequence(size_t count);

/* Indices from the highest key to the lowest; ties keep their order and NAN comes last. O(n). */
uint32_t *acd_order_descending(const double *keys, size_t count);
/* The same, but after a cancellation the indices are in no useful order, and some may repeat. */
uint32_t *acd_order_unless_cancelled(const double *keys, size_t count,
                                     const acd_progress *progress);
/* For a counting sort in chunks: turns each chunk's count in each bucket into its first place. */
void acd_counts_to_places(uint32_t *counts, size_t chunks, size_t buckets);

/* The leading eigenvectors of (D + r)^-½ A (D + r)^-½, with A the graph's links as ones and D their
 * degrees, by Chebyshev-filtered subspace iteration. O(links · count) a step. */
#pragma once

#include "../parallel.h"

#define ACD_MOST_EIGENVECTORS 64

typedef struct {
    size_t count;       /* 1 to ACD_MOST_EIGENVECTORS */
    double regulariser; /* r > 0 */
    bool by_magnitude;  /* the most negative eigenvalues count as leading too */
    uint64_t seed;
    /* If only the number of eigenvalues above some level is wanted, that level; else 0. A leading
     * value that is still short of it means that the search has stalled, not settled. */
    double level;
} acd_spectrum_request;

typedef struct {
    size_t width;    /* at least the count asked for; the rest are less accurate */
    double *values;  /* leading first; 0 where the graph has no more */
    double *vectors; /* N × width, each row divided by √(D + r) */
} acd_spectrum;

/* False when cancelled. Destroy the spectrum either way. */
bool acd_spectrum_find(const acd_graph *graph, acd_spectrum_request request, acd_spectrum *spectrum,
                       const acd_progress *progress);
void acd_spectrum_destroy(acd_spectrum *spectrum);

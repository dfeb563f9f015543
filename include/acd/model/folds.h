/* Folds of unordered pairs, for judging a fit on pairs that it never saw. A pair's fold depends on
 * the seed and its two nodes alone, so what a fit is given says nothing about the held-out pairs.
 */
#pragma once

#include "acd/base/error.h"
#include "acd/graph/graph.h"

typedef struct {
    uint32_t count; /* at least 2 */
    uint64_t seed;
} acd_folding;

/* Shared. */
typedef struct {
    const acd_graph *training; /* the graph without the fold's links */
    /* Every pair of the fold, for acd_fit_request. NULL on a large graph, where they are too many
     * to list: the fit then takes them all for unlinked, which thins every rate alike. */
    const acd_graph *held_out;
    /* Multiply what such a fit predicts (M, and μ) by this: folds / (folds − 1), or else 1. */
    double thinning_correction;

    /* The pairs to score, with their true weights. The fold's links come first, all of them. */
    acd_link *pairs;
    size_t pair_count, linked_count;
    /* How many of the fold's unlinked pairs each listed one stands for: 1 unless sampled. */
    double unlinked_weight;
} acd_fold;

/* True when the graph is so large that its folds sample the unlinked pairs. */
bool acd_folds_are_sampled(const acd_graph *graph);

/* The fold that a pair is in, below folding.count. */
uint32_t acd_fold_of(acd_folding folding, uint32_t a, uint32_t b);

/* Refuses what cannot fit in memory. O(N + links) when sampled, else O(N²). */
acd_fold *acd_fold_new(const acd_graph *graph, acd_folding folding, uint32_t index,
                       acd_error *error);

/* The E step of the exact and sparse engines. Every pair is first taken as unlinked, and then has
 * Q = σ(c + S) with S = row_i · W row_j (twice that when pairs count twice):
 *
 *   near pairs are computed one by one, in tiles;
 *   far pairs, where S is small, come from a Taylor series in S and the moments of the rows;
 *   links and held-out pairs are then corrected.
 *
 * The exact engine is the case in which every pair is near. */
#pragma once

#include "bands.h"
#include "engine.h"

/* Near pairs run along panels of this many nodes, stored column by column. */
#define ACD_PANEL 8

/* One part's share of the sums, each over unordered pairs. */
typedef struct {
    double likelihood; /* less log(1 − μ) for each pair */
    double q_unlinked, q_linked, q_weight;
} acd_pair_totals;

/* What one part's rows add to their partners' exposure sums, laid out as the panels are. */
typedef struct {
    size_t partners; /* whole panels */
    double *values;
} acd_panel_sums;

typedef struct {
    const acd_problem *problem;
    /* Per slot of the graph and side: A_ji, then A_ij. NULL when they are all 1. */
    double *weights[2];
    acd_parts node_parts;

    /* Of the E step in hand. */
    const double *x;
    acd_sums *sums;
    acd_coupling coupling;
    double odds;    /* c: the log-odds that an unlinked pair with S = 0 is anomalous */
    double log_pi;  /* finite, as is `odds` */
    bool anomalies; /* μ > 0 */
    acd_bands bands;
    acd_pair_totals *totals; /* per part of the loop in hand */

    /* A moment is Σ row, then Σ row rowᵀ: stride + stride² values. */
    size_t moment_size;
    acd_parts moment_parts;
    double *moments;                      /* at part + band: that of the part's nodes in the band */
    double *tails;                        /* room for one moment a band */
    const double *tail_of[ACD_BANDS + 1]; /* that of a band and all later ones; NULL if empty */

    /* By place in the bands' order. The node at p is paired with the first partners[p] ≤ p. */
    uint32_t *partners;
    size_t columns;             /* sides × K: a row without its padding */
    double *panels;             /* the rows of every node that is a partner */
    size_t panel_capacity;      /* of `panels`, which the parts' sums follow */
    acd_panel_sums *panel_sums; /* per part */
} acd_pair_job;

/* With few nodes for their K, the moments would cost more than the pairs that they stand for. */
static inline bool acd_moments_pay(size_t nodes, size_t stride) {
    return nodes >= 4 * stride;
}

/* τ: the highest S that a far pair may have. 0 when there are to be none. */
double acd_far_limit(const acd_problem *problem, const acd_state *state);

/* Adds to the exposure sums and to `totals`. False when cancelled. */
bool acd_sum_near_pairs(acd_pair_job *job, acd_pair_totals *totals);

static inline void acd_pair_totals_add(acd_pair_totals *sum, const acd_pair_totals *parts,
                                       size_t count) {
    for (size_t part = 0; part < count; part++) {
        sum->likelihood += parts[part].likelihood;
        sum->q_unlinked += parts[part].q_unlinked;
        sum->q_linked += parts[part].q_linked;
        sum->q_weight += parts[part].q_weight;
    }
}

/* Values that the near pairs may hold in `panel_sums`. */
double acd_panel_budget(double nodes, double columns);

/* An engine makes the E step: it sums over all pairs what the M step needs, and stores no Q. */
#pragma once

#include "../em/problem.h"

/* With R = 1 − Q. The rows leave the affinity out, so that one E step serves the update of w and
 * then that of the memberships: W times its exposure sum is node i's exposure under any w. */
typedef struct {
    double *exposure_sum; /* N × stride: Σ_j R_ij row_j */
    double *edge_sum; /* N × stride: Σ_j (R_ij A_ji / M_ji) u_j, then Σ_j (R_ij A_ij / M_ij) v_j */
    double likelihood;       /* without the constant Σ log A! */
    double anomalous_pairs;  /* Σ Q over unordered pairs */
    double anomalous_weight; /* Σ Q (A_ij + A_ji) / 2 over the same */
} acd_sums;

typedef struct {
    /* Working memory for one problem, which must outlive it. */
    void *(*open)(const acd_problem *problem);
    /* False when cancelled. */
    bool (*sum)(void *work, const acd_state *state, acd_sums *sums);
    void (*close)(void *work);
} acd_engine;

extern const acd_engine acd_reference_engine;
/* Both `exact` and `sparse`, as the problem's settings say. */
extern const acd_engine acd_pair_engine;

const acd_engine *acd_engine_of(acd_engine_kind kind);
acd_engine_kind acd_cheaper_engine(const acd_graph *graph, const acd_settings *settings);

/* The most memory that a fit with these resolved settings holds at once, the graph included. */
double acd_fit_bytes(const acd_graph *graph, const acd_settings *settings);

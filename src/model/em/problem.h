/* What stays fixed during a fit, and the parameters in the form that the numerics use.
 *
 * A node has one row of `stride` values: u_i, then v_i if the graph is directed. Each of these
 * sides is padded with zeros to `width`, a multiple of four. With the coupling W = w (undirected)
 * or W = [0 w; wᵀ 0] (directed), row_i · W row_j is M_ij, or M_ij + M_ji. */
#pragma once

#include "../parallel.h"
#include "acd/model/params.h"
#include "acd/model/settings.h"

#define ACD_QUAD 4
#define ACD_MOST_PARTS 256

typedef struct {
    const acd_graph *graph;
    const acd_graph *held_out; /* or NULL */
    acd_settings settings;     /* resolved */
    const acd_progress *progress;

    size_t nodes, communities; /* N, K */
    size_t sides, width, stride;
    bool diagonal;
    double observations; /* Poisson factors of a pair: 1 or 2 */
    double repeats;      /* 2 when an undirected pair and its prior count twice, else 1 */
    double pairs;        /* unordered, without those held out */
    acd_parts rows;      /* of the nodes, for work on their rows alone */
} acd_problem;

typedef struct {
    double *x; /* N × stride */
    double *w; /* K × K */
    double mu, pi;
} acd_state;

static inline size_t acd_padded(size_t count, size_t multiple) {
    return (count + multiple - 1) / multiple * multiple;
}

acd_problem acd_problem_new(const acd_graph *graph, const acd_graph *held_out,
                            const acd_settings *resolved, const acd_progress *progress);
void acd_problem_destroy(acd_problem *problem);

acd_state acd_state_new(const acd_problem *problem);
void acd_state_destroy(acd_state *state);
/* False when cancelled. */
bool acd_state_copy(const acd_problem *problem, acd_state *copy, const acd_state *state);

/* W for an affinity. Column `c` of a row is coupled to the other side, which begins at
 * acd_other_side(c). */
typedef struct {
    bool diagonal;
    /* Diagonal: `stride` values, w_kk in column k of each side. Full: a width × width block for
     * each side, whose row h holds what column h of the other side adds to this one. */
    double *values;
} acd_coupling;

acd_coupling acd_coupling_new(const acd_problem *problem);
void acd_coupling_set(const acd_problem *problem, acd_coupling *coupling, const double *w);
void acd_coupling_destroy(acd_coupling *coupling);

/* Where the side opposite to `side` (0 or 1) begins in a row. */
static inline size_t acd_other_side(const acd_problem *problem, size_t side) {
    return (problem->sides - 1 - side) * problem->width;
}

/* coupled = W row: w v_i, then wᵀ u_i. */
void acd_couple(const acd_problem *problem, const acd_coupling *coupling, const double *row,
                double *coupled);

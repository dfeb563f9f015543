/* Bayesian Poisson factorisation (Gopalan, Hofman and Blei 2015), the paper's baseline:
 * A_ij ~ Pois(Σ_k θ_ik β_jk) for i ≠ j, with a Gamma prior on every θ and β, fitted by mean-field
 * variational inference. It knows no anomalies, and sees an undirected graph as edges both ways. */
#pragma once

#include "acd/model/fit.h"

typedef struct {
    const acd_graph *graph;
    uint32_t communities;
    double prior_shape, prior_rate;
    uint32_t max_iterations;
    uint64_t seed; /* of the random start */
} acd_bpf_request;

/* Shared. The posterior means of θ and β as u and v, with w = 1 and μ = 0; the objective and its
 * trace are the evidence lower bound. It has no exposures or evidence. O((E + N) K) an iteration.
 */
acd_fit *acd_bpf_run(const acd_bpf_request *request, const acd_progress *progress,
                     acd_error *error);

/* About how much memory one run takes. */
double acd_bpf_bytes(const acd_bpf_request *request);

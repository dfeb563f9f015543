#include "pairs.h"

#include "../kernels/kernels.h"
#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#include <string.h>

/* Stands for the logarithm of 0: it loses every comparison, and times a weight of 0 it is 0. */
#define LOG_OF_ZERO (-1e200)
#define MOST_NODE_PARTS 1024

static void list_weights(void *context, acd_part part) {
    const acd_pair_job *job = context;
    const acd_graph *graph = job->problem->graph;
    for (uint32_t node = part.begin; node < part.end; node++) {
        for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
            const acd_link *link = &graph->links[graph->slot_link[slot]];
            const bool is_low = node < graph->neighbour[slot];
            job->weights[0][slot] = is_low ? link->backward : link->forward;
            if (graph->directed) {
                job->weights[1][slot] = is_low ? link->forward : link->backward;
            }
        }
    }
}

static void *open_pairs(const acd_problem *problem) {
    const acd_graph *graph = problem->graph;
    const double stride = (double)problem->stride;
    acd_pair_job *job = ACD_NEW(acd_pair_job, 1);
    *job = (acd_pair_job){
        .problem = problem,
        .node_parts =
            acd_parts_of_nodes(graph, 40 + stride * stride / 2, 20 + 2 * stride, MOST_NODE_PARTS),
        .coupling = acd_coupling_new(problem),
        .bands = acd_bands_new(problem),
        .totals = ACD_NEW(acd_pair_totals, MOST_NODE_PARTS),
        .moment_size = problem->stride * (problem->stride + 1),
        .moment_parts = acd_parts_even(graph->node_count, 20 + stride * stride / 2,
                                       MIN(ACD_MOST_PARTS, problem->nodes / problem->stride)),
        .partners = ACD_NEW(uint32_t, problem->nodes),
        .columns = problem->sides * problem->communities,
        .panel_sums = ACD_NEW(acd_panel_sums, ACD_MOST_PARTS),
    };
    if (graph->directed || graph->weighted) {
        for (size_t side = 0; side < problem->sides; side++) {
            job->weights[side] = acd_aligned_new(2 * (size_t)graph->link_count + ACD_PANEL);
        }
        acd_parts_run(&job->node_parts, list_weights, job, problem->progress);
    }
    return job;
}

static void close_pairs(void *opened) {
    acd_pair_job *job = opened;
    acd_aligned_free(job->weights[0]);
    acd_aligned_free(job->weights[1]);
    free(job->node_parts.bounds);
    acd_coupling_destroy(&job->coupling);
    acd_bands_destroy(&job->bands);
    free(job->totals);
    free(job->moment_parts.bounds);
    acd_aligned_free(job->moments);
    acd_aligned_free(job->tails);
    free(job->partners);
    acd_aligned_free(job->panels);
    free(job->panel_sums);
    free(job);
}

static bool sum_moments(acd_pair_job *job) {
    const acd_parts *parts = &job->moment_parts;
    const uint32_t *first = job->bands.first;
    const size_t size = job->moment_size;
    if (!job->moments) {
        job->moments = acd_aligned_new((parts->count + ACD_BANDS) * size);
        job->tails = acd_aligned_new(ACD_BANDS * size);
    }
    if (!acd_parts_run(parts, acd_kernels_in_use()->moments, job, job->problem->progress)) {
        return false;
    }
    const double *later = NULL;
    job->tail_of[ACD_BANDS] = NULL;
    for (size_t band = ACD_BANDS; band-- > 0; job->tail_of[band] = later) {
        double *tail = job->tails + band * size;
        for (size_t part = 0; part < parts->count; part++) {
            if (MAX(first[band], parts->bounds[part]) >=
                MIN(first[band + 1], parts->bounds[part + 1])) {
                continue;
            }
            const double *moment = job->moments + (part + band) * size;
            for (size_t cell = 0; cell < size; cell++) {
                tail[cell] = moment[cell] + (later ? later[cell] : 0);
            }
            later = tail;
        }
    }
    return true;
}

static bool sum_pairs(void *opened, const acd_state *state, acd_sums *sums) {
    acd_pair_job *job = opened;
    const acd_problem *problem = job->problem;
    job->x = state->x;
    job->sums = sums;
    job->anomalies = state->mu > 0;
    job->odds = fmax(acd_logit(state->mu), LOG_OF_ZERO) - problem->observations * state->pi;
    job->log_pi = fmax(log(state->pi), LOG_OF_ZERO);
    acd_coupling_set(problem, &job->coupling, state->w);
    memset(job->tail_of, 0, sizeof job->tail_of);

    const double limit = acd_far_limit(problem, state);
    acd_pair_totals totals = {0};
    if (!acd_bands_sort(&job->bands, problem, state, limit) || (limit > 0 && !sum_moments(job)) ||
        !acd_parts_run(&job->node_parts, acd_kernels_in_use()->node_pairs, job,
                       problem->progress)) {
        return false;
    }
    acd_pair_totals_add(&totals, job->totals, job->node_parts.count);
    if (!acd_sum_near_pairs(job, &totals)) {
        return false;
    }
    const bool any_unlinked = problem->pairs > problem->graph->link_count;
    sums->likelihood = totals.likelihood + problem->pairs * log1p(-state->mu);
    sums->anomalous_pairs = totals.q_linked + (any_unlinked ? fmax(totals.q_unlinked, 0) : 0);
    sums->anomalous_weight = totals.q_weight;
    return true;
}

const acd_engine acd_pair_engine = {open_pairs, sum_pairs, close_pairs};

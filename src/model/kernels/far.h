/* The far pairs. With q = σ(c) and r = 1 − q,
 *
 *   R ≈ r − q r S        Q ≈ q + q r S + q r (r − q) S² / 2
 *   log-likelihood ≈ log(1 − μ) + log(1 + e^c) − r S + q r S² / 2
 *
 * and R and Q are this log-likelihood's own derivatives, so EM still climbs. */
#pragma once

#include "../engines/pairs.h"
#include "acd/base/numbers.h"
#include "matrices.h"

#define GATHERED 64

KERNEL void band_moment(const acd_pair_job *job, size_t begin, size_t end, double *gathered,
                        double *moment) {
    const size_t stride = job->problem->stride;
    const uint32_t *order = job->bands.order;
    memset(moment, 0, job->moment_size * sizeof *moment);
    for (size_t first = begin; first < end; first += GATHERED) {
        const size_t rows = MIN(GATHERED, end - first);
        for (size_t row = 0; row < rows; row++) {
            prefetch_row(job->x + order[MIN(first + row + GATHERED, end - 1)] * stride, stride);
            const double *x = job->x + order[first + row] * stride;
            for (size_t k = 0; k < stride; k += NARROW_LANES) {
                narrow_put(gathered + row * stride + k, narrow_at(x + k));
                narrow_put(moment + k, narrow_at(moment + k) + narrow_at(x + k));
            }
        }
        add_gram(gathered, gathered, rows, stride, moment + stride);
    }
}

KERNEL void moments(void *context, acd_part part) {
    const acd_pair_job *job = context;
    g_autofree double *gathered = ACD_NEW(double, GATHERED * job->problem->stride);
    for (size_t band = 0; band < ACD_BANDS; band++) {
        const size_t begin = MAX(part.begin, job->bands.first[band]);
        const size_t end = MIN(part.end, job->bands.first[band + 1]);
        if (begin < end) {
            band_moment(job, begin, end, gathered,
                        job->moments + (part.index + band) * job->moment_size);
        }
    }
}

INLINE double dot(const double *a, const double *b, size_t count) {
    narrow sum = narrow_at(a) * narrow_at(b);
    UNROLLED for (size_t k = NARROW_LANES; k < count; k += NARROW_LANES) {
        sum = narrow_fma(narrow_at(a + k), narrow_at(b + k), sum);
    }
    return narrow_sum(sum);
}

/* Sets the nodes' exposure sums to those of their far pairs, and clears their edge sums. */
INLINE void far_pairs(const acd_pair_job *job, acd_part part, acd_pair_totals *totals, size_t sides,
                      size_t width) {
    const acd_problem *problem = job->problem;
    const acd_bands *bands = &job->bands;
    const size_t stride = sides * width;
    const double q = acd_sigmoid(job->odds);
    const double r = acd_sigmoid(-job->odds);
    const double slope = q * r * problem->repeats;
    g_autofree double *coupled = ACD_NEW(double, 2 * stride);
    double *weighted = coupled + stride; /* Σ_j S_ij row_j, without the repeats */
    double count = 0;
    narrow rates = {0};
    narrow squares = {0};
    for (size_t node = part.begin; node < part.end; node++) {
        double *exposure_sum = job->sums->exposure_sum + node * stride;
        const size_t first_far = bands->first_far[bands->band_of[node]];
        const double *tail = job->tail_of[first_far];
        memset(job->sums->edge_sum + node * stride, 0, stride * sizeof(double));
        if (!tail) {
            memset(exposure_sum, 0, stride * sizeof(double));
            continue;
        }
        const double *row = job->x + node * stride;
        couple(problem, &job->coupling, row, coupled, sides, width);
        if (job->anomalies) {
            times_matrix(coupled, stride, tail + stride, stride, weighted);
        }
        /* The tail may hold the node itself, which is no pair. */
        const double self = bands->band_of[node] >= first_far;
        const double self_rate = job->anomalies ? self * dot(coupled, row, stride) : 0;
        count += (double)(problem->nodes - bands->first[first_far]) - self;
        for (size_t k = 0; k < stride; k += NARROW_LANES) {
            const narrow plain = narrow_at(tail + k) - self * narrow_at(row + k);
            const narrow by_rate = narrow_at(weighted + k) - self_rate * narrow_at(row + k);
            narrow_put(exposure_sum + k, r * plain - slope * by_rate);
            rates = narrow_fma(narrow_at(coupled + k), plain, rates);
            squares = narrow_fma(narrow_at(coupled + k), by_rate, squares);
        }
    }
    /* Each pair was met from both ends. */
    const double first = problem->repeats * narrow_sum(rates) / 2;
    const double second = problem->repeats * problem->repeats * narrow_sum(squares) / 2;
    totals->likelihood += count / 2 * acd_softplus(job->odds) - r * first + q * r * second / 2;
    totals->q_unlinked += count / 2 * q + q * r * (first + (r - q) * second / 2);
}

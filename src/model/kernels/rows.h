/* The M step's loops over the nodes' rows. */
#pragma once

#include "matrices.h"

INLINE double *partial_of(const acd_update_job *job, acd_part part) {
    return job->updater->partial + part.index * job->updater->partial_size;
}

KERNEL void sum_prior(void *context, acd_part part) {
    const acd_update_job *job = context;
    const acd_problem *problem = job->updater->problem;
    const size_t stride = problem->stride;
    /* A logarithm serves a product of this many rows: even the least memberships stay in range. */
    const size_t factors = 6;
    g_autofree double *products = ACD_NEW(double, stride + LANES);
    for (size_t k = 0; k < stride + LANES; k++) {
        products[k] = 1;
    }
    wide logs = {0};
    narrow total = {0};
    for (size_t node = part.begin; node < part.end; node += factors) {
        for (size_t k = 0; k < stride; k += NARROW_LANES) {
            narrow product = narrow_of(1);
            for (size_t row = node; row < MIN(node + factors, part.end); row++) {
                const narrow x = narrow_at(job->x + row * stride + k);
                product *= x;
                total += x;
            }
            /* 1 in the padding, and 0 elsewhere. */
            const narrow padding = 1 - narrow_at(job->updater->floor + k) / ACD_LEAST_MEMBERSHIP;
            narrow_put(products + k, product + padding);
        }
        for (size_t k = 0; problem->settings.prior_shape > 1 && k < stride; k += LANES) {
            logs += wide_log(wide_at(products + k));
        }
    }
    partial_of(job, part)[0] = wide_sum(logs);
    partial_of(job, part)[1] = narrow_sum(total);
}

INLINE void diagonal_strip(const double *u, const double *edge_sum, const double *exposure_sum,
                           size_t rows, const acd_problem *problem, double *sums, size_t first,
                           size_t columns) {
    narrow edge_sums[STRIP_VECTORS] = {0};
    narrow exposure_sums[STRIP_VECTORS] = {0};
    for (size_t row = 0; row < rows; row++) {
        EACH_VECTOR(v, columns) {
            const size_t at = row * problem->stride + first + v * NARROW_LANES;
            edge_sums[v] = narrow_fma(narrow_at(u + at), narrow_at(edge_sum + at), edge_sums[v]);
            exposure_sums[v] =
                narrow_fma(narrow_at(u + at), narrow_at(exposure_sum + at), exposure_sums[v]);
        }
    }
    EACH_VECTOR(v, columns) {
        narrow_put(sums + first + v * NARROW_LANES, edge_sums[v]);
        narrow_put(sums + problem->width + first + v * NARROW_LANES, exposure_sums[v]);
    }
}

KERNEL void sum_affinity(void *context, acd_part part) {
    const acd_update_job *job = context;
    const acd_problem *problem = job->updater->problem;
    const size_t width = problem->width;
    const size_t rows = part.end - part.begin;
    const size_t first = part.begin * problem->stride;
    const double *u = job->x + first;
    const double *edge_sum = job->sums->edge_sum + first + acd_other_side(problem, 0);
    const double *exposure_sum = job->sums->exposure_sum + first + acd_other_side(problem, 0);
    double *sums = partial_of(job, part);
    if (problem->diagonal) {
        EACH_STRIP(width, diagonal_strip, u, edge_sum, exposure_sum, rows, problem, sums);
    } else {
        add_strided_gram(u, edge_sum, rows, problem->stride, width, sums);
        add_strided_gram(u, exposure_sum, rows, problem->stride, width, sums + width * width);
    }
}

/* All rows move at once, so each takes the damped step that is safe whatever the others do:
 * x ← 2 top / (b + √(b² + 4 top · exposure / x)), here with x multiplied through. */
INLINE void update_rows_of(const acd_update_job *job, acd_part part, size_t width) {
    const acd_updater *updater = job->updater;
    const acd_problem *problem = updater->problem;
    const size_t stride = problem->stride;
    const double shape = problem->settings.prior_shape - 1;
    const double rate = problem->settings.prior_rate;
    g_autofree double *scratch = ACD_NEW(double, 3 * stride);
    double *edge_sum = scratch;
    double *exposure = scratch + stride;
    double *totals = scratch + 2 * stride;
    for (size_t at = part.begin * stride; at < part.end * stride; at += stride) {
        couple(problem, &updater->before, job->sums->edge_sum + at, edge_sum, problem->sides,
               width);
        couple(problem, &updater->after, job->sums->exposure_sum + at, exposure, problem->sides,
               width);
        for (size_t k = 0; k < stride; k += NARROW_LANES) {
            const narrow x = narrow_at(job->x + at + k);
            const narrow top = (shape + x * narrow_at(edge_sum + k)) * x;
            const narrow prior = rate * x;
            /* The engines subtract, so an exposure of 0 may come out just below it. */
            const narrow exposed = narrow_max(narrow_at(exposure + k), narrow_of(0));
            const narrow root = narrow_sqrt(prior * prior + 4 * top * exposed);
            narrow next = 2 * top / (prior + root + ACD_LEAST_RATE);
            next = narrow_min(next, ACD_GREATEST_STEP * x);
            next = narrow_max(next, narrow_at(updater->floor + k));
            narrow_put(job->x + at + k, next);
            narrow_put(totals + k, narrow_at(totals + k) + next);
        }
    }
    memcpy(partial_of(job, part), totals, stride * sizeof(double));
}

KERNEL void update_rows(void *context, acd_part part) {
    const acd_update_job *job = context;
    WITH_WIDTH(job->updater->problem->width, update_rows_of, job, part);
}

/* As momentum step() in update.c. */
KERNEL void momentum_step_rows(void *context, acd_part part) {
    const acd_update_job job = *(const acd_update_job *)context;
    const size_t stride = job.updater->problem->stride;
    const double *scale = job.updater->scale;
    const double *floor = job.updater->floor;
    for (size_t at = part.begin * stride; at < part.end * stride; at += stride) {
        for (size_t k = 0; k < stride; k += NARROW_LANES) {
            const narrow least = narrow_at(floor + k);
            const narrow x = narrow_max(narrow_at(job.x + at + k) * narrow_at(scale + k), least);
            const narrow before = narrow_at(job.plain + at + k);
            const narrow sum = x + before + ACD_LEAST_RATE;
            const narrow bound = ACD_GREATEST_MOMENTUM * sum;
            const narrow change =
                narrow_max(narrow_min(job.momentum * (x - before), bound), -bound);
            narrow_put(job.plain + at + k, x);
            narrow_put(job.x + at + k, narrow_max(x * ((sum + change) / (sum - change)), least));
        }
    }
}

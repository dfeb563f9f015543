#include "simplex.h"

#include "../kernels/kernels.h"
#include "acd/base/memory.h"
#include "floors.h"

#include <math.h>

static void normalise(double *row, size_t count) {
    double total = 0;
    for (size_t k = 0; k < count; k++) {
        total += row[k];
    }
    for (size_t k = 0; k < count; k++) {
        row[k] = MAX(row[k] / total, ACD_LEAST_MEMBERSHIP);
    }
}

/* Maximises Σ top_k log x_k − curve_k x_k² / 2 on the simplex. For a multiplier λ each x_k is the
 * positive root of curve x² + λ x = top. Their sum is convex and falls with λ, so Newton's method
 * climbs to the λ that makes it 1, from any λ that leaves it above 1. */
static void solve_row(const double *top, const double *curve, size_t count, double *row) {
    double multiplier = -INFINITY;
    for (size_t k = 0; k < count; k++) {
        multiplier = MAX(multiplier, top[k] - curve[k]); /* makes this x_k 1 */
    }
    for (int step = 0; step < 100; step++) {
        double total = 0;
        double slope = 0;
        for (size_t k = 0; k < count; k++) {
            const double root = sqrt(multiplier * multiplier + 4 * top[k] * curve[k]);
            row[k] = multiplier > 0 ? 2 * top[k] / (multiplier + root)
                                    : (root - multiplier) / (2 * curve[k]);
            total += row[k];
            slope += root > 0 ? row[k] / root : 0;
        }
        if (total - 1 < 1e-13) {
            break;
        }
        multiplier += (total - 1) / slope;
    }
    normalise(row, count);
}

void acd_simplex_update_rows(void *context, acd_part part) {
    const acd_update_job *job = context;
    const acd_problem *problem = job->updater->problem;
    const size_t stride = problem->stride;
    g_autofree double *top = ACD_NEW(double, stride);
    g_autofree double *curve = ACD_NEW(double, stride);
    for (size_t at = part.begin * stride; at < part.end * stride; at += stride) {
        double *row = job->x + at;
        acd_couple(problem, &job->updater->before, job->sums->edge_sum + at, top);
        acd_couple(problem, &job->updater->after, job->sums->exposure_sum + at, curve);
        for (size_t side = 0; side < stride; side += problem->width) {
            for (size_t k = side; k < side + problem->communities; k++) {
                top[k] *= row[k];
                curve[k] = MAX(curve[k], ACD_LEAST_AFFINITY) / row[k];
            }
            solve_row(top + side, curve + side, problem->communities, row + side);
        }
    }
}

typedef struct {
    const acd_problem *problem;
    acd_state *state;
} normalise_job;

static void normalise_rows(void *context, acd_part part) {
    const normalise_job *job = context;
    const acd_problem *problem = job->problem;
    for (size_t side = part.begin * problem->sides; side < part.end * problem->sides; side++) {
        normalise(job->state->x + side * problem->width, problem->communities);
    }
}

bool acd_simplex_normalise(const acd_problem *problem, acd_state *state) {
    normalise_job job = {problem, state};
    return acd_parts_run(&problem->rows, normalise_rows, &job, problem->progress);
}

#include "update.h"

#include "../kernels/kernels.h"
#include "acd/base/memory.h"
#include "floors.h"
#include "simplex.h"

#include <math.h>
#include <string.h>

acd_updater acd_updater_new(const acd_problem *problem) {
    const size_t table = problem->width * (problem->diagonal ? 1 : problem->width);
    const acd_updater updater = {.problem = problem,
                                 .before = acd_coupling_new(problem),
                                 .after = acd_coupling_new(problem),
                                 .floor = acd_aligned_new(problem->stride),
                                 .scale = acd_aligned_new(problem->stride),
                                 .partial = acd_aligned_new(problem->rows.count * 2 * table),
                                 .partial_size = 2 * table};
    for (size_t column = 0; column < problem->stride; column++) {
        const bool used = column % problem->width < problem->communities;
        updater.floor[column] = used ? ACD_LEAST_MEMBERSHIP : 0;
    }
    return updater;
}

void acd_updater_destroy(acd_updater *updater) {
    acd_coupling_destroy(&updater->before);
    acd_coupling_destroy(&updater->after);
    acd_aligned_free(updater->floor);
    acd_aligned_free(updater->scale);
    acd_aligned_free(updater->partial);
}

/* Runs a kernel over the rows, and leaves the total of its sums at the head of `partial`. */
static bool over_rows(acd_part_function *kernel, acd_update_job *job) {
    const acd_updater *updater = job->updater;
    const acd_problem *problem = updater->problem;
    memset(updater->partial, 0, problem->rows.count * updater->partial_size * sizeof(double));
    if (!acd_parts_run(&problem->rows, kernel, job, problem->progress)) {
        return false;
    }
    acd_fold_rows(updater->partial, problem->rows.count, updater->partial_size);
    return true;
}

bool acd_log_prior(acd_updater *updater, const acd_state *state, double *log_prior) {
    const acd_problem *problem = updater->problem;
    acd_update_job job = {.updater = updater, .x = state->x};
    if (!over_rows(acd_kernels_in_use()->sum_prior, &job)) {
        return false;
    }
    *log_prior = problem->repeats * ((problem->settings.prior_shape - 1) * updater->partial[0] -
                                     problem->settings.prior_rate * updater->partial[1]);
    return true;
}

static void update_affinity(const acd_updater *updater, double *w) {
    const acd_problem *problem = updater->problem;
    const size_t count = problem->communities;
    const double *edge_sums = updater->partial;
    const double *exposure_sums = edge_sums + updater->partial_size / 2;
    for (size_t k = 0; k < count; k++) {
        const size_t last = problem->diagonal ? k : count - 1;
        for (size_t h = problem->diagonal ? k : 0; h <= last; h++) {
            const size_t cell = problem->diagonal ? k : k * problem->width + h;
            const size_t mirror =
                problem->diagonal || problem->sides == 2 ? cell : h * problem->width + k;
            const double edge_sum = edge_sums[cell] + edge_sums[mirror];
            const double exposure_sum = exposure_sums[cell] + exposure_sums[mirror];
            if (exposure_sum > 0) {
                w[k * count + h] *= fmin(edge_sum / exposure_sum, ACD_GREATEST_STEP);
                w[k * count + h] = fmax(w[k * count + h], ACD_LEAST_AFFINITY);
            }
        }
    }
}

/* The likelihood does not change when a column is scaled and w makes up for it, so each column
 * goes straight to the total that the prior likes best. */
static void choose_scale(const acd_updater *updater, double *w) {
    const acd_problem *problem = updater->problem;
    const acd_settings *settings = &problem->settings;
    const size_t count = problem->communities;
    const double *totals = updater->partial;
    for (size_t column = 0; column < problem->stride; column++) {
        updater->scale[column] = 1;
        if (settings->prior_shape > 1 && totals[column] > 0) {
            updater->scale[column] = (double)problem->nodes * (settings->prior_shape - 1) /
                                     (settings->prior_rate * totals[column]);
        }
    }
    const double *in_scale = updater->scale + acd_other_side(problem, 0);
    for (size_t k = 0; k < count; k++) {
        const size_t last = problem->diagonal ? k : count - 1;
        for (size_t h = problem->diagonal ? k : 0; h <= last; h++) {
            w[k * count + h] /= updater->scale[k] * in_scale[h];
        }
    }
}

/* A learned value goes no lower than the floor, unless it began there. */
static double floored(double value, double before) {
    return fmax(value, fmin(before, ACD_LEAST_LEARNED));
}

static void update_anomalies(const acd_problem *problem, const acd_sums *sums, acd_state *state) {
    const acd_learn learn = problem->settings.learn;
    if (state->mu == 0) {
        return;
    }
    if (learn == ACD_LEARN_MU || learn == ACD_LEARN_BOTH) {
        state->mu =
            fmin(floored(sums->anomalous_pairs / problem->pairs, state->mu), ACD_GREATEST_MU);
    }
    if ((learn == ACD_LEARN_PI || learn == ACD_LEARN_BOTH) && state->pi > 0 &&
        sums->anomalous_pairs > 0) {
        state->pi = floored(sums->anomalous_weight / sums->anomalous_pairs, state->pi);
    }
}

/* Close to value · (value / before)^momentum for small steps, and tame for large ones. */
static double momentum_step(double value, double before, double momentum) {
    if (momentum == 0 || value == before) {
        return value;
    }
    const double change = momentum * (value - before) / (value + before);
    const double bounded = CLAMP(change, -ACD_GREATEST_MOMENTUM, ACD_GREATEST_MOMENTUM);
    return value * (1 + bounded) / (1 - bounded);
}

static void momentum_step_small_parameters(const acd_problem *problem, double momentum,
                                           acd_state *state, acd_state *plain) {
    for (size_t cell = 0; cell < problem->communities * problem->communities; cell++) {
        const double value = state->w[cell];
        state->w[cell] = momentum_step(value, plain->w[cell], momentum);
        plain->w[cell] = value;
    }
    const double mu = state->mu;
    const double pi = state->pi;
    if (momentum > 0 && mu != plain->mu) {
        const double odds = momentum_step(mu / (1 - mu), plain->mu / (1 - plain->mu), momentum);
        state->mu = fmin(floored(odds / (1 + odds), mu), ACD_GREATEST_MU);
    }
    state->pi = floored(momentum_step(pi, plain->pi, momentum), pi);
    plain->mu = mu;
    plain->pi = pi;
}

bool acd_update(acd_updater *updater, const acd_sums *sums, double momentum, acd_state *state,
                acd_state *plain) {
    const acd_problem *problem = updater->problem;
    const acd_kernels *kernels = acd_kernels_in_use();
    const bool simplex = problem->settings.simplex;
    acd_update_job job = {updater, sums, state->x, plain->x, momentum};

    acd_coupling_set(problem, &updater->before, state->w);
    if (!over_rows(kernels->sum_affinity, &job)) {
        return false;
    }
    update_affinity(updater, state->w);
    acd_coupling_set(problem, &updater->after, state->w);
    if (!over_rows(simplex ? acd_simplex_update_rows : kernels->update_rows, &job)) {
        return false;
    }
    choose_scale(updater, state->w);
    update_anomalies(problem, sums, state);

    momentum_step_small_parameters(problem, momentum, state, plain);
    return over_rows(kernels->momentum_step_rows, &job) &&
           (!simplex || momentum == 0 || acd_simplex_normalise(problem, state));
}

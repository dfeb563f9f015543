#include "em.h"

#include "acd/base/memory.h"

#include <math.h>
#include <string.h>

/* A relative gain this small may be rounding alone. */
#define ROUNDING 1e-15

typedef struct {
    const acd_graph *graph;
    double *sums; /* per part */
} factorial_job;

static double log_factorial(double weight) {
    int sign = 0;
    return weight == 0 || weight == 1 ? 0 : lgamma_r(weight + 1, &sign);
}

static void sum_log_factorials(void *context, acd_part part) {
    const factorial_job *job = context;
    double sum = 0;
    for (uint32_t index = part.begin; index < part.end; index++) {
        const acd_link *link = &job->graph->links[index];
        sum += log_factorial(link->forward);
        sum += job->graph->directed ? log_factorial(link->backward) : 0;
    }
    job->sums[part.index] = sum;
}

static double constant_of(const acd_problem *problem) {
    if (!problem->graph->weighted) {
        return 0;
    }
    const acd_parts parts = acd_parts_even(problem->graph->link_count, 100, ACD_MOST_PARTS);
    g_autofree double *sums = ACD_NEW(double, parts.count);
    factorial_job job = {problem->graph, sums};
    acd_parts_run(&parts, sum_log_factorials, &job, problem->progress);
    acd_fold_rows(sums, parts.count, 1);
    free(parts.bounds);
    return -problem->repeats * sums[0];
}

acd_climb acd_climb_new(const acd_problem *problem) {
    const acd_engine *engine = acd_engine_of(problem->settings.engine);
    const size_t cells = problem->nodes * problem->stride;
    return (acd_climb){.problem = problem,
                       .engine = engine,
                       .engine_work = engine->open(problem),
                       .updater = acd_updater_new(problem),
                       .constant = constant_of(problem),
                       .state = acd_state_new(problem),
                       .plain = acd_state_new(problem),
                       .sums = {.reach = acd_aligned_new(cells), .pull = acd_aligned_new(cells)},
                       .trace = g_array_new(false, false, sizeof(acd_trace_point))};
}

void acd_climb_destroy(acd_climb *climb) {
    climb->engine->close(climb->engine_work);
    acd_updater_destroy(&climb->updater);
    acd_state_destroy(&climb->state);
    acd_state_destroy(&climb->plain);
    acd_aligned_free(climb->sums.reach);
    acd_aligned_free(climb->sums.pull);
    g_array_unref(climb->trace);
}

uint32_t acd_climb_iterations(const acd_climb *climb) {
    return climb->trace->len - 1;
}

double acd_climb_objective(const acd_climb *climb, uint32_t back) {
    return g_array_index(climb->trace, acd_trace_point, climb->trace->len - 1 - back).objective;
}

static bool evaluate(acd_climb *climb, acd_trace_point *point) {
    double log_prior = 0;
    if (!climb->engine->sum(climb->engine_work, &climb->state, &climb->sums) ||
        !acd_log_prior(&climb->updater, &climb->state, &log_prior)) {
        return false;
    }
    *point = (acd_trace_point){climb->sums.likelihood + climb->constant + log_prior,
                               climb->state.mu, climb->state.pi};
    return true;
}

bool acd_climb_begin(acd_climb *climb) {
    climb->streak = 0;
    climb->converged = false;
    g_array_set_size(climb->trace, 1);
    return evaluate(climb, &g_array_index(climb->trace, acd_trace_point, 0));
}

/* Nesterov's momentum, with a safeguard: a leap that lowers the objective is taken back. */
bool acd_climb_step(acd_climb *climb) {
    const double before = acd_climb_objective(climb, 0);
    double momentum = climb->streak / (climb->streak + 2.0);
    acd_trace_point point;
    if (!acd_update(&climb->updater, &climb->sums, momentum, &climb->state, &climb->plain) ||
        !evaluate(climb, &point)) {
        return false;
    }
    climb->streak++;
    if (momentum > 0 && !(point.objective >= before)) {
        momentum = 0;
        climb->streak = 1;
        if (!acd_state_copy(climb->problem, &climb->state, &climb->plain) ||
            !evaluate(climb, &point)) {
            return false;
        }
    }
    g_array_append_val(climb->trace, point);

    const double tolerance = climb->problem->settings.tolerance;
    if (point.objective - before < fmax(tolerance, ROUNDING) * fabs(point.objective)) {
        /* A leap may gain little because it overshot, so only a plain step can end the climb. */
        climb->converged = momentum == 0 && tolerance > 0;
        climb->streak = 0;
    }
    return true;
}

typedef struct {
    const acd_climb *climb;
    acd_coupling coupling;
    acd_fit *fit;
} result_job;

static void unpack_rows(void *context, acd_part part) {
    const result_job *job = context;
    const acd_problem *problem = job->climb->problem;
    const size_t count = problem->communities;
    g_autofree double *exposure = ACD_NEW(double, problem->stride);
    for (size_t node = part.begin; node < part.end; node++) {
        const double *row = job->climb->state.x + node * problem->stride;
        acd_couple(problem, &job->coupling, job->climb->sums.reach + node * problem->stride,
                   exposure);
        const size_t in = acd_other_side(problem, 0);
        for (size_t k = 0; k < count; k++) {
            job->fit->params.u[node * count + k] = row[k];
            job->fit->params.v[node * count + k] = row[in + k];
            job->fit->exposure_u[node * count + k] = MAX(exposure[k], 0);
            job->fit->exposure_v[node * count + k] = MAX(exposure[in + k], 0);
        }
    }
}

acd_fit *acd_climb_result(const acd_climb *climb) {
    const acd_problem *problem = climb->problem;
    const acd_graph *graph = problem->graph;
    const size_t count = problem->communities;
    ACD_HELD acd_fit *fit = acd_fit_new();
    fit->settings = problem->settings;
    fit->objective = acd_climb_objective(climb, 0);
    fit->iterations = acd_climb_iterations(climb);
    fit->converged = climb->converged;
    fit->trace = ACD_COPY(acd_trace_point, climb->trace->data, climb->trace->len);

    acd_params_init(&fit->params, graph->node_count, problem->settings.communities,
                    graph->directed);
    fit->params.both_ways = problem->observations == 2;
    fit->params.diagonal = problem->diagonal;
    fit->params.mu = climb->state.mu;
    fit->params.pi = climb->state.pi;
    memcpy(fit->params.w, climb->state.w, count * count * sizeof(double));
    fit->exposure_u = ACD_NEW(double, problem->nodes *count);
    fit->exposure_v = graph->directed ? ACD_NEW(double, problem->nodes *count) : fit->exposure_u;

    result_job job = {climb, acd_coupling_new(problem), fit};
    acd_coupling_set(problem, &job.coupling, climb->state.w);
    const bool finished = acd_parts_run(&problem->rows, unpack_rows, &job, problem->progress);
    acd_coupling_destroy(&job.coupling);
    return finished ? acd_retain(fit) : NULL;
}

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

acd_em acd_em_new(const acd_problem *problem) {
    const acd_engine *engine = acd_engine_of(problem->settings.engine);
    const size_t cells = problem->nodes * problem->stride;
    return (acd_em){
        .problem = problem,
        .engine = engine,
        .engine_work = engine->open(problem),
        .updater = acd_updater_new(problem),
        .constant = constant_of(problem),
        .state = acd_state_new(problem),
        .plain = acd_state_new(problem),
        .sums = {.exposure_sum = acd_aligned_new(cells), .edge_sum = acd_aligned_new(cells)},
        .trace = g_array_new(false, false, sizeof(acd_trace_point))};
}

void acd_em_destroy(acd_em *em) {
    em->engine->close(em->engine_work);
    acd_updater_destroy(&em->updater);
    acd_state_destroy(&em->state);
    acd_state_destroy(&em->plain);
    acd_aligned_free(em->sums.exposure_sum);
    acd_aligned_free(em->sums.edge_sum);
    g_array_unref(em->trace);
}

uint32_t acd_em_iterations(const acd_em *em) {
    return em->trace->len - 1;
}

double acd_em_objective(const acd_em *em, uint32_t back) {
    return g_array_index(em->trace, acd_trace_point, em->trace->len - 1 - back).objective;
}

static bool evaluate(acd_em *em, acd_trace_point *point) {
    double log_prior = 0;
    if (!em->engine->sum(em->engine_work, &em->state, &em->sums) ||
        !acd_log_prior(&em->updater, &em->state, &log_prior)) {
        return false;
    }
    *point = (acd_trace_point){em->sums.likelihood + em->constant + log_prior, em->state.mu,
                               em->state.pi};
    return true;
}

bool acd_em_begin(acd_em *em) {
    em->streak = 0;
    em->converged = false;
    g_array_set_size(em->trace, 1);
    return evaluate(em, &g_array_index(em->trace, acd_trace_point, 0));
}

/* Nesterov's momentum, with a safeguard: a momentum step that lowers the objective is taken back.
 */
bool acd_em_step(acd_em *em) {
    const double before = acd_em_objective(em, 0);
    double momentum = em->streak / (em->streak + 2.0);
    acd_trace_point point;
    if (!acd_update(&em->updater, &em->sums, momentum, &em->state, &em->plain) ||
        !evaluate(em, &point)) {
        return false;
    }
    em->streak++;
    if (momentum > 0 && !(point.objective >= before)) {
        momentum = 0;
        em->streak = 1;
        if (!acd_state_copy(em->problem, &em->state, &em->plain) || !evaluate(em, &point)) {
            return false;
        }
    }
    g_array_append_val(em->trace, point);

    const double tolerance = em->problem->settings.tolerance;
    if (point.objective - before < fmax(tolerance, ROUNDING) * fabs(point.objective)) {
        /* A momentum step may gain little because it overshot, so only a plain step can end the
         * fit. */
        em->converged = momentum == 0 && tolerance > 0;
        em->streak = 0;
    }
    return true;
}

typedef struct {
    const acd_em *em;
    acd_coupling coupling;
    acd_fit *fit;
} result_job;

static void unpack_rows(void *context, acd_part part) {
    const result_job *job = context;
    const acd_problem *problem = job->em->problem;
    const size_t count = problem->communities;
    g_autofree double *exposure = ACD_NEW(double, problem->stride);
    for (size_t node = part.begin; node < part.end; node++) {
        const double *row = job->em->state.x + node * problem->stride;
        acd_couple(problem, &job->coupling, job->em->sums.exposure_sum + node * problem->stride,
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

acd_fit *acd_em_result(const acd_em *em) {
    const acd_problem *problem = em->problem;
    const acd_graph *graph = problem->graph;
    const size_t count = problem->communities;
    ACD_HELD acd_fit *fit = acd_fit_new();
    fit->settings = problem->settings;
    fit->objective = acd_em_objective(em, 0);
    fit->iterations = acd_em_iterations(em);
    fit->converged = em->converged;
    fit->trace = ACD_COPY(acd_trace_point, em->trace->data, em->trace->len);

    acd_params_init(&fit->params, graph->node_count, problem->settings.communities,
                    graph->directed);
    fit->params.both_ways = problem->observations == 2;
    fit->params.diagonal = problem->diagonal;
    fit->params.mu = em->state.mu;
    fit->params.pi = em->state.pi;
    memcpy(fit->params.w, em->state.w, count * count * sizeof(double));
    fit->exposure_u = ACD_NEW(double, problem->nodes *count);
    fit->exposure_v = graph->directed ? ACD_NEW(double, problem->nodes *count) : fit->exposure_u;

    result_job job = {em, acd_coupling_new(problem), fit};
    acd_coupling_set(problem, &job.coupling, em->state.w);
    const bool finished = acd_parts_run(&problem->rows, unpack_rows, &job, problem->progress);
    acd_coupling_destroy(&job.coupling);
    return finished ? acd_retain(fit) : NULL;
}

#include "acd/model/bpf.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/random.h"

#define TOLERANCE 1e-6

/* The Gamma posteriors of θ, or of β. Each array is N × K. */
typedef struct {
    double *shape, *rate;
    double *mean;
    double *geometric; /* exp of the expected logarithm */
    double *assigned;  /* the weight of the node's edges that each community takes */
} factor;

typedef struct {
    const acd_bpf_request *request;
    size_t size; /* N × K */
    factor out, in;
} factorisation;

/* The recurrence up to 8, then the asymptotic series: good to 1e-11. */
static double digamma(double x) {
    double shift = 0;
    while (x < 8) {
        shift -= 1 / x++;
    }
    const double r = 1 / (x * x);
    return shift + log(x) - 0.5 / x -
           r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r * (1.0 / 240 - r / 132))));
}

static double log_gamma(double x) {
    int sign = 0;
    return lgamma_r(x, &sign);
}

static void set_posterior(factor *side, size_t at, double shape, double rate) {
    side->shape[at] = shape;
    side->rate[at] = rate;
    side->mean[at] = shape / rate;
    side->geometric[at] = exp(digamma(shape)) / rate;
}

static factor random_factor(const factorisation *state, double *mean, acd_random *random) {
    const size_t size = state->size;
    factor side = {.shape = ACD_NEW(double, size),
                   .rate = ACD_NEW(double, size),
                   .geometric = ACD_NEW(double, size),
                   .assigned = ACD_NEW(double, size)};
    side.mean = mean;
    for (size_t at = 0; at < size; at++) {
        set_posterior(&side, at, state->request->prior_shape + acd_random_uniform(random),
                      state->request->prior_rate + acd_random_uniform(random));
    }
    return side;
}

static void free_factor(factor *side) {
    free(side->shape);
    free(side->rate);
    free(side->geometric);
    free(side->assigned);
}

/* Shares an edge out among the communities, and returns its term of the bound. */
static double assign(factorisation *state, size_t source, size_t target, double weight) {
    if (weight == 0) {
        return 0;
    }
    const size_t count = state->request->communities;
    const double *out = state->out.geometric + source * count;
    const double *in = state->in.geometric + target * count;
    const double total = acd_dot(out, in, count);
    for (size_t k = 0; k < count; k++) {
        const double share = weight * (out[k] * in[k] / total);
        state->out.assigned[source * count + k] += share;
        state->in.assigned[target * count + k] += share;
    }
    return weight * log(total) - (weight == 1 ? 0 : log_gamma(weight + 1));
}

static double *column_sums(const factorisation *state, const factor *side) {
    const size_t count = state->request->communities;
    double *sums = ACD_NEW(double, count);
    for (size_t at = 0; at < state->size; at++) {
        sums[at % count] += side->mean[at];
    }
    return sums;
}

static double divergence_from_prior(const factorisation *state, const factor *side) {
    const double a = state->request->prior_shape;
    const double b = state->request->prior_rate;
    double sum = (double)state->size * (log_gamma(a) - a * log(b));
    for (size_t at = 0; at < state->size; at++) {
        const double shape = side->shape[at];
        sum += (shape - a) * log(side->geometric[at]) + shape * log(side->rate[at]) -
               log_gamma(shape) + b * side->mean[at] - shape;
    }
    return sum;
}

/* Assigns every edge, and returns the evidence lower bound. */
static double assign_edges(factorisation *state) {
    const acd_graph *graph = state->request->graph;
    memset(state->out.assigned, 0, state->size * sizeof(double));
    memset(state->in.assigned, 0, state->size * sizeof(double));
    double bound = 0;
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        bound += assign(state, link->low, link->high, link->forward);
        bound += assign(state, link->high, link->low, link->backward);
    }
    g_autofree const double *out_sums = column_sums(state, &state->out);
    g_autofree const double *in_sums = column_sums(state, &state->in);
    const double expected_weight = acd_dot(out_sums, in_sums, state->request->communities) -
                                   acd_dot(state->out.mean, state->in.mean, state->size);
    return bound - expected_weight - divergence_from_prior(state, &state->out) -
           divergence_from_prior(state, &state->in);
}

static void update(const factorisation *state, factor *side, const factor *other) {
    const acd_bpf_request *request = state->request;
    g_autofree const double *sums = column_sums(state, other);
    for (size_t at = 0; at < state->size; at++) {
        const double exposure = fmax(sums[at % request->communities] - other->mean[at], 0);
        set_posterior(side, at, request->prior_shape + side->assigned[at],
                      request->prior_rate + exposure);
    }
}

static bool ascend(factorisation *state, acd_fit *fit, const acd_progress *progress,
                   acd_error *error) {
    const uint32_t most = state->request->max_iterations;
    fit->trace = ACD_NEW(acd_trace_point, (size_t)most + 1);
    fit->trace[0].objective = fit->objective = assign_edges(state);
    while (fit->iterations < most && !fit->converged) {
        if (!acd_progress_step(progress, "factorising", (double)fit->iterations / most, error)) {
            return false;
        }
        update(state, &state->out, &state->in);
        update(state, &state->in, &state->out);
        const double bound = assign_edges(state);
        fit->converged = bound - fit->objective < TOLERANCE * fabs(bound);
        fit->trace[++fit->iterations].objective = fit->objective = bound;
    }
    return true;
}

double acd_bpf_bytes(const acd_bpf_request *request) {
    const double count = request->communities;
    return (10 * count * request->graph->node_count + count * count) * sizeof(double);
}

acd_fit *acd_bpf_run(const acd_bpf_request *request, const acd_progress *progress,
                     acd_error *error) {
    const uint32_t nodes = request->graph->node_count;
    const uint32_t count = request->communities;
    if (!acd_memory_allows(acd_bpf_bytes(request), "this factorisation", error)) {
        return NULL;
    }
    ACD_HELD acd_fit *fit = acd_fit_new();
    acd_params_init(&fit->params, nodes, count, true);
    for (size_t k = 0; k < count; k++) {
        fit->params.w[k * count + k] = 1;
    }
    acd_random random = acd_random_seeded(request->seed, 0);
    factorisation state = {.request = request, .size = (size_t)nodes * count};
    state.out = random_factor(&state, fit->params.u, &random);
    state.in = random_factor(&state, fit->params.v, &random);
    const bool finished = ascend(&state, fit, progress, error);
    free_factor(&state.out);
    free_factor(&state.in);
    return finished ? acd_retain(fit) : NULL;
}

/* The equations as they are written: one thread, one pair at a time. */
#include "engine.h"

#include "../em/floors.h"
#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#include <string.h>

typedef struct {
    const acd_problem *problem;
    acd_coupling coupling;
    double *coupled; /* W row_i */
    double log_mu, log_regular, pi, log_pi;
} reference_work;

static void *open_reference(const acd_problem *problem) {
    reference_work *work = ACD_NEW(reference_work, 1);
    work->problem = problem;
    work->coupling = acd_coupling_new(problem);
    work->coupled = ACD_NEW(double, problem->stride);
    return work;
}

static void close_reference(void *opened) {
    reference_work *work = opened;
    acd_coupling_destroy(&work->coupling);
    free(work->coupled);
    free(work);
}

/* The link from `node` to `other`, or NULL. `slot` walks the node's neighbours as `other` rises. */
static const acd_link *next_link(const acd_graph *graph, uint32_t node, uint32_t other,
                                 uint32_t *slot) {
    if (graph && *slot < graph->first_slot[node + 1] && graph->neighbour[*slot] == other) {
        return &graph->links[graph->slot_link[(*slot)++]];
    }
    return NULL;
}

/* For j < i. Side 0 of j's row makes the edge j → i, and side 1 the edge i → j. */
static void add_pair(const reference_work *work, const double *x, size_t i, size_t j,
                     const acd_link *link, acd_sums *sums) {
    const acd_problem *problem = work->problem;
    const size_t width = problem->width;
    const size_t stride = problem->stride;
    const double weights[] = {link ? link->forward : 0, link ? link->backward : 0};
    double rates[2] = {0};
    double regular = work->log_regular;
    double anomalous = work->log_mu;
    const size_t sides = problem->graph->directed ? 2 : 1;
    for (size_t side = 0; side < sides; side++) {
        const double rate = acd_dot(work->coupled + side * width, x + j * stride + side * width,
                                    problem->communities);
        rates[side] = MAX(rate, ACD_LEAST_RATE);
        regular -= problem->repeats * rates[side];
        anomalous -= problem->repeats * work->pi;
        if (weights[side] > 0) {
            regular += problem->repeats * weights[side] * log(rates[side]);
            anomalous += problem->repeats * weights[side] * work->log_pi;
        }
    }
    const double odds = exp(-fabs(anomalous - regular));
    const double q = (anomalous > regular ? 1 : odds) / (1 + odds);
    const double r = (anomalous > regular ? odds : 1) / (1 + odds);
    sums->likelihood += MAX(anomalous, regular) + log1p(odds);
    sums->anomalous_pairs += q;
    sums->anomalous_weight += q * (weights[0] + weights[1]) / 2;

    for (size_t side = 0; side < sides; side++) {
        const size_t mine = side * width;
        const size_t other = acd_other_side(problem, side);
        for (size_t k = 0; k < problem->communities; k++) {
            sums->exposure_sum[i * stride + mine + k] += r * x[j * stride + mine + k];
            sums->exposure_sum[j * stride + mine + k] += r * x[i * stride + mine + k];
        }
        for (size_t k = 0; weights[side] > 0 && k < problem->communities; k++) {
            const double share = r * weights[side] / rates[side];
            sums->edge_sum[i * stride + mine + k] += share * x[j * stride + mine + k];
            sums->edge_sum[j * stride + other + k] += share * x[i * stride + other + k];
        }
    }
}

static bool sum_reference(void *opened, const acd_state *state, acd_sums *sums) {
    reference_work *work = opened;
    const acd_problem *problem = work->problem;
    acd_coupling_set(problem, &work->coupling, state->w);
    work->log_mu = log(state->mu);
    work->log_regular = log1p(-state->mu);
    work->pi = state->pi;
    work->log_pi = log(state->pi);

    *sums = (acd_sums){.exposure_sum = sums->exposure_sum, .edge_sum = sums->edge_sum};
    for (uint32_t i = 0; i < problem->nodes; i++) {
        if (acd_progress_cancelled(problem->progress)) {
            return false;
        }
        const size_t row = i * problem->stride;
        memset(sums->exposure_sum + row, 0, problem->stride * sizeof(double));
        memset(sums->edge_sum + row, 0, problem->stride * sizeof(double));
        acd_couple(problem, &work->coupling, state->x + row, work->coupled);
        uint32_t slot = problem->graph->first_slot[i];
        uint32_t held_slot = problem->held_out ? problem->held_out->first_slot[i] : 0;
        /* Summed row by row, which keeps rounding well below a tight tolerance. */
        acd_sums of_row = {.exposure_sum = sums->exposure_sum, .edge_sum = sums->edge_sum};
        for (uint32_t j = 0; j < i; j++) {
            const acd_link *link = next_link(problem->graph, i, j, &slot);
            if (!next_link(problem->held_out, i, j, &held_slot)) {
                add_pair(work, state->x, i, j, link, &of_row);
            }
        }
        sums->likelihood += of_row.likelihood;
        sums->anomalous_pairs += of_row.anomalous_pairs;
        sums->anomalous_weight += of_row.anomalous_weight;
    }
    return true;
}

const acd_engine acd_reference_engine = {open_reference, sum_reference, close_reference};

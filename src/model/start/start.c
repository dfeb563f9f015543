#include "start.h"

#include "../em/floors.h"
#include "../em/simplex.h"
#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "kmeans.h"
#include "leiden.h"

#include <string.h>

/* What a node is given outside its cluster, all told, beside 1 inside. Updates multiply, so a
 * membership that starts at 0 could never grow. */
#define NOISE 0.2

void acd_starter_destroy(acd_starter *starter) {
    acd_spectrum_destroy(&starter->spectra[0]);
    acd_spectrum_destroy(&starter->spectra[1]);
    free(starter->strength);
}

static double *strengths_of(const acd_problem *problem) {
    const acd_graph *graph = problem->graph;
    const size_t sides = problem->sides;
    double *strength = ACD_NEW(double, problem->nodes *sides);
    for (uint32_t index = 0; index < graph->link_count; index++) {
        if (index % 65536 == 0 && acd_progress_cancelled(problem->progress)) {
            break;
        }
        const acd_link *link = &graph->links[index];
        strength[link->low * sides] += link->forward;
        strength[link->high * sides] += link->backward;
        if (sides == 2) {
            strength[link->low * sides + 1] += link->backward;
            strength[link->high * sides + 1] += link->forward;
        }
    }
    return strength;
}

static bool embed(const acd_problem *problem, bool by_magnitude, size_t dimensions,
                  acd_spectrum *spectrum, const acd_progress *progress) {
    const acd_graph *graph = problem->graph;
    const acd_spectrum_request request = {.count = dimensions,
                                          .regulariser =
                                              2.0 * graph->link_count / graph->node_count,
                                          .by_magnitude = by_magnitude,
                                          .seed = acd_seed_derive(problem->settings.seed, 0)};
    if (!acd_spectrum_find(graph, request, spectrum, progress)) {
        return false;
    }
    for (size_t node = 0; node < problem->nodes; node++) {
        double *row = spectrum->vectors + node * spectrum->width;
        const double length = sqrt(acd_dot(row, row, dimensions));
        for (size_t k = 0; length > 0 && k < dimensions; k++) {
            row[k] /= length;
        }
    }
    return true;
}

static bool cluster_spectrally(acd_starter *starter, bool by_magnitude, acd_random *random,
                               uint32_t *cluster_of, const acd_progress *progress) {
    const acd_problem *problem = starter->problem;
    const size_t dimensions = MIN(problem->communities, ACD_MOST_EIGENVECTORS);
    acd_spectrum *spectrum = &starter->spectra[by_magnitude];
    if (!spectrum->vectors && !embed(problem, by_magnitude, dimensions, spectrum, progress)) {
        return false;
    }
    g_autofree uint32_t *linked = ACD_NEW(uint32_t, problem->nodes);
    acd_points points = {.rows = spectrum->vectors,
                         .count = problem->graph->node_count,
                         .dimensions = dimensions,
                         .stride = spectrum->width,
                         .telling = linked};
    for (uint32_t node = 0; node < problem->nodes; node++) {
        if (acd_degree(problem->graph, node) > 0) {
            linked[points.telling_count++] = node;
        }
    }
    return acd_kmeans(&points, problem->settings.communities, random, cluster_of, progress);
}

/* A core and shells around it: equal numbers of nodes, from the best connected down. */
static void cluster_by_degree(const acd_problem *problem, uint32_t *cluster_of) {
    g_autofree double *degrees = ACD_NEW(double, problem->nodes);
    for (uint32_t node = 0; node < problem->nodes; node++) {
        degrees[node] = acd_degree(problem->graph, node);
    }
    g_autofree uint32_t *order = acd_order_descending(degrees, problem->nodes);
    for (size_t rank = 0; rank < problem->nodes; rank++) {
        cluster_of[order[rank]] = (uint32_t)(rank * problem->communities / problem->nodes);
    }
}

typedef struct {
    const acd_starter *starter;
    const uint32_t *cluster_of; /* NULL for a random start; clusters from K on begin as noise */
    uint64_t seed;
    acd_state *state;
    double *totals; /* per part: the sum of each column */
} filling;

static void fill_rows(void *context, acd_part part) {
    const filling *job = context;
    const acd_problem *problem = job->starter->problem;
    const size_t count = problem->communities;
    const double mean_strength = problem->graph->total_weight / (double)problem->nodes;
    const double noise = job->cluster_of ? 2 * NOISE / (double)count : 1;
    acd_random random = acd_random_seeded(job->seed, part.index);
    for (size_t at = part.begin * problem->sides; at < part.end * problem->sides; at++) {
        double *row = job->state->x + at * problem->width;
        double *totals =
            job->totals + part.index * problem->stride + at % problem->sides * problem->width;
        double sum = 0;
        for (size_t k = 0; k < count; k++) {
            row[k] = noise * (0.01 + acd_random_uniform(&random)) +
                     (job->cluster_of && job->cluster_of[at / problem->sides] == k);
            sum += row[k];
        }
        const double size =
            problem->settings.simplex ? 1 : 0.05 + job->starter->strength[at] / mean_strength;
        for (size_t k = 0; k < count; k++) {
            row[k] *= size / sum;
            totals[k] += row[k];
        }
    }
}

/* Ties each community to itself or to one other. One that began with weak ties alone would die. */
static void tie_at_random(size_t count, double weight, acd_random *random, double *shares) {
    g_autofree uint32_t *order = acd_sequence(count);
    acd_random_choose(random, order, count, count);
    for (size_t at = 0; at < count; at++) {
        const size_t k = order[at];
        at += at + 1 < count && acd_random_below(random, 2);
        shares[k * count + order[at]] = shares[order[at] * count + k] = weight / (double)count;
    }
}

/* The weight expected between each two communities: as counted between the clusters, smoothed. */
static void share_out_weight(const filling *job, acd_random *random, double *shares) {
    const acd_problem *problem = job->starter->problem;
    const acd_graph *graph = problem->graph;
    const size_t count = problem->communities;
    if (problem->diagonal) {
        for (size_t k = 0; k < count; k++) {
            shares[k * count + k] = job->totals[k];
        }
        return;
    }
    for (size_t cell = 0; cell < count * count; cell++) {
        shares[cell] = 0.05 * graph->total_weight / (double)(count * count);
    }
    if (!job->cluster_of) {
        tie_at_random(count, graph->total_weight, random, shares);
        return;
    }
    for (uint32_t index = 0; index < graph->link_count; index++) {
        if (index % 65536 == 0 && acd_progress_cancelled(problem->progress)) {
            break;
        }
        const acd_link *link = &graph->links[index];
        const size_t low = job->cluster_of[link->low];
        const size_t high = job->cluster_of[link->high];
        if (low < count && high < count) {
            shares[low * count + high] += link->forward;
            shares[high * count + low] += link->backward;
        }
    }
}

/* Makes the rates add up to the graph's weight, at the scale of memberships that suits the prior.
 */
static void set_affinity(const filling *job, acd_random *random) {
    const acd_problem *problem = job->starter->problem;
    const size_t count = problem->communities;
    const double *in_totals = job->totals + acd_other_side(problem, 0);
    double *w = job->state->w;
    memset(w, 0, count * count * sizeof *w);
    share_out_weight(job, random, w);
    double sum = 0;
    for (size_t cell = 0; cell < count * count; cell++) {
        sum += w[cell];
    }
    const double weight = problem->graph->total_weight * (problem->sides == 1 ? 2 : 1);
    for (size_t k = 0; k < count; k++) {
        for (size_t h = 0; h < count; h++) {
            w[k * count + h] *= weight / sum / (job->totals[k] * in_totals[h]);
        }
    }
}

static void suit_prior(const acd_problem *problem, acd_state *state) {
    const acd_settings *settings = &problem->settings;
    if (settings->prior_shape == 1) {
        return;
    }
    const double scale = settings->communities * (settings->prior_shape - 1) / settings->prior_rate;
    for (size_t cell = 0; cell < problem->nodes * problem->stride; cell++) {
        state->x[cell] *= scale;
    }
    for (size_t cell = 0; cell < problem->communities * problem->communities; cell++) {
        state->w[cell] /= scale * scale;
    }
}

bool acd_start_of_kind(acd_starter *starter, acd_start_kind kind, uint32_t number, acd_state *state,
                       const acd_progress *progress) {
    const acd_problem *problem = starter->problem;
    acd_random random = acd_random_seeded(problem->settings.seed, 1 + (uint64_t)number);
    g_autofree uint32_t *cluster_of =
        kind == ACD_RANDOM_START ? NULL : ACD_NEW(uint32_t, problem->nodes);
    if (kind == ACD_DEGREE_START) {
        cluster_by_degree(problem, cluster_of);
    } else if (kind == ACD_LEIDEN_START && starter->leiden && number == 0) {
        memcpy(cluster_of, starter->leiden, problem->nodes * sizeof *cluster_of);
    } else if (kind == ACD_LEIDEN_START) {
        uint32_t unused = 0;
        acd_error stopped;
        if (!acd_leiden_clusters(problem->graph, acd_seed_derive(problem->settings.seed, number),
                                 cluster_of, &unused, progress, &stopped)) {
            return false;
        }
    } else if (kind != ACD_RANDOM_START && problem->communities > 1 &&
               !cluster_spectrally(starter, kind == ACD_BLOCK_START, &random, cluster_of,
                                   progress)) {
        return false;
    }
    if (!starter->strength) {
        starter->strength = strengths_of(problem);
    }
    g_autofree double *totals = ACD_NEW(double, problem->rows.count * problem->stride);
    filling job = {starter, cluster_of, acd_random_bits(&random), state, totals};
    if (!acd_parts_run(&problem->rows, fill_rows, &job, progress)) {
        return false;
    }
    acd_fold_rows(totals, problem->rows.count, problem->stride);
    set_affinity(&job, &random);
    suit_prior(problem, state);
    state->mu = problem->settings.mu;
    state->pi = problem->settings.pi;
    return !acd_progress_cancelled(progress);
}

bool acd_start_from(const acd_problem *problem, const acd_params *params, acd_state *state) {
    const size_t count = problem->communities;
    for (size_t node = 0; node < problem->nodes; node++) {
        if (node % 4096 == 0 && acd_progress_cancelled(problem->progress)) {
            return false;
        }
        for (size_t side = 0; side < problem->sides; side++) {
            const double *given = (side == 0 ? params->u : params->v) + node * count;
            double *row = state->x + node * problem->stride + side * problem->width;
            for (size_t k = 0; k < count; k++) {
                row[k] = MAX(given[k], ACD_LEAST_MEMBERSHIP);
            }
        }
    }
    /* Entries that were held at 0 and are now free need something to grow from. */
    const bool freed = params->diagonal && problem->settings.max_iterations > 0;
    for (size_t k = 0; k < count; k++) {
        for (size_t h = 0; h < count; h++) {
            const double seedling =
                0.01 * sqrt(params->w[k * (count + 1)] * params->w[h * (count + 1)]);
            const double given = k != h && freed ? seedling : params->w[k * count + h];
            state->w[k * count + h] =
                k != h && problem->diagonal ? 0 : MAX(given, ACD_LEAST_AFFINITY);
        }
    }
    state->mu = problem->settings.mu;
    state->pi = problem->settings.pi;
    return !problem->settings.simplex || acd_simplex_normalise(problem, state);
}

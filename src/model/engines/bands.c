#include "bands.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#include <math.h>
#include <string.h>

/* Band b holds the nodes whose norm⁴ / limit² is below 2^(MIDDLE − b), and at least half that, so
 * bands a and b are far when a + b ≥ 2 MIDDLE. Band 0 has no ceiling and is far from none. */
#define MIDDLE (ACD_BANDS / 2)

typedef struct {
    const acd_problem *problem;
    const double *x;
    const double *weights; /* per column, over the limit */
    acd_bands *bands;
    uint32_t (*counts)[ACD_BANDS]; /* per part; then where its next node of each band goes */
    uint8_t last_band;             /* all later ones are joined to it */
} sorting;

acd_bands acd_bands_new(const acd_problem *problem) {
    return (acd_bands){.band_of = ACD_NEW(uint8_t, problem->nodes),
                       .order = ACD_NEW(uint32_t, problem->nodes)};
}

void acd_bands_destroy(acd_bands *bands) {
    free(bands->band_of);
    free(bands->order);
}

/* x · W y ≤ √(Σ d x²) √(Σ d y²), where d holds the row sums of W (Schur's test). */
static double *column_weights(const acd_problem *problem, const double *w, double limit) {
    const size_t count = problem->communities;
    double *weights = ACD_NEW(double, problem->stride);
    for (size_t k = 0; k < count; k++) {
        for (size_t h = 0; h < count; h++) {
            const double share = problem->repeats * w[k * count + h] / limit;
            weights[k] += share;
            if (problem->sides == 2) {
                weights[problem->width + h] += share;
            }
        }
    }
    return weights;
}

static int binary_exponent(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (int)(bits >> 52) - 1023;
}

static void classify(void *context, acd_part part) {
    const sorting *job = context;
    const size_t stride = job->problem->stride;
    const double *weights = job->weights;
    for (size_t node = part.begin; node < part.end; node++) {
        const double *row = job->x + node * stride;
        double squares[ACD_QUAD] = {0};
        for (size_t k = 0; k < stride; k += ACD_QUAD) {
#pragma GCC unroll 4
            for (size_t lane = 0; lane < ACD_QUAD; lane++) {
                squares[lane] += weights[k + lane] * row[k + lane] * row[k + lane];
            }
        }
        const double square = (squares[0] + squares[2]) + (squares[1] + squares[3]);
        const int band = MIDDLE - 1 - binary_exponent(square * square);
        job->bands->band_of[node] = (uint8_t)CLAMP(band, 0, ACD_BANDS - 1);
        job->counts[part.index][job->bands->band_of[node]]++;
    }
}

static void place(void *context, acd_part part) {
    const sorting *job = context;
    acd_bands *bands = job->bands;
    for (uint32_t node = part.begin; node < part.end; node++) {
        const uint8_t band = MIN(bands->band_of[node], job->last_band);
        bands->band_of[node] = band;
        bands->order[job->counts[part.index][band]++] = node;
    }
}

/* Turns the counts into places. The bands that are far from every node need not be told apart. */
static void lay_out(sorting *job) {
    const size_t parts = job->problem->rows.count;
    size_t top = ACD_BANDS;
    for (size_t part = 0; part < parts; part++) {
        for (size_t band = 0; band < top; band++) {
            top = job->counts[part][band] ? band : top;
        }
    }
    job->last_band = (uint8_t)MIN(ACD_BANDS - 1, MAX(top, ACD_BANDS - top));
    for (size_t part = 0; part < parts; part++) {
        for (size_t band = job->last_band + 1U; band < ACD_BANDS; band++) {
            job->counts[part][job->last_band] += job->counts[part][band];
            job->counts[part][band] = 0;
        }
    }
    acd_counts_to_places((uint32_t *)job->counts, parts, ACD_BANDS);
    for (size_t band = 0; band < ACD_BANDS; band++) {
        job->bands->first[band] = job->counts[0][band];
        job->bands->first_far[band] = (uint8_t)(ACD_BANDS - band);
    }
    job->bands->first[ACD_BANDS] = job->problem->graph->node_count;
}

static void use_one_band(acd_bands *bands, uint32_t nodes) {
    memset(bands->band_of, 0, nodes);
    for (uint32_t node = 0; node < nodes; node++) {
        bands->order[node] = node;
    }
    for (size_t band = 0; band < ACD_BANDS; band++) {
        bands->first[band + 1] = nodes;
        bands->first_far[band] = 0;
    }
}

bool acd_bands_sort(acd_bands *bands, const acd_problem *problem, const acd_state *state,
                    double limit) {
    if (isinf(limit)) {
        use_one_band(bands, problem->graph->node_count);
        return true;
    }
    /* Even without far pairs it pays to keep the hubs together. */
    g_autofree double *weights =
        column_weights(problem, state->w, limit > 0 ? limit : ACD_CALM_RATE);
    g_autofree void *counts = ACD_NEW(uint32_t, problem->rows.count * ACD_BANDS);
    sorting job = {problem, state->x, weights, bands, counts, 0};
    if (!acd_parts_run(&problem->rows, classify, &job, problem->progress)) {
        return false;
    }
    lay_out(&job);
    if (limit == 0) {
        memset(bands->first_far, ACD_BANDS, sizeof bands->first_far);
    }
    return acd_parts_run(&problem->rows, place, &job, problem->progress);
}

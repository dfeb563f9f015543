#include "spectrum.h"

#include "../kernels/kernels.h"
#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "eigen.h"

#include <math.h>
#include <string.h>

#define MOST_ROUNDS 10
#define MOST_DEGREE 10
#define SETTLED 1e-3 /* the most that a wanted eigenvalue still moves in a round */
#define CACHED_ROWS 64

typedef struct {
    const acd_graph *graph;
    acd_spectrum_request request;
    const acd_progress *progress;
    acd_parts parts;
    size_t width;
    double *inverse_degree;
    double *vectors, *spare; /* N × width */
    double *grams;           /* per part: yᵀ A y, then yᵀ (D + r) y */
    double *rotation;
} subspace;

static void randomise_rows(void *context, acd_part part) {
    const subspace *space = context;
    acd_random random = acd_random_seeded(space->request.seed, part.index);
    for (size_t node = part.begin; node < part.end; node++) {
        const double size =
            acd_degree(space->graph, (uint32_t)node) > 0 ? sqrt(space->inverse_degree[node]) : 0;
        for (size_t k = 0; k < space->width; k++) {
            space->vectors[node * space->width + k] = size * (acd_random_uniform(&random) - 0.5);
        }
    }
}

static void sum_grams(void *context, acd_part part) {
    const subspace *space = context;
    const acd_kernels *kernels = acd_kernels_in_use();
    const size_t width = space->width;
    double *grams = space->grams + part.index * 2 * width * width;
    memset(grams, 0, 2 * width * width * sizeof *grams);
    g_autofree double *weighted = ACD_NEW(double, CACHED_ROWS *width);
    for (size_t first = part.begin; first < part.end; first += CACHED_ROWS) {
        const size_t rows = MIN(CACHED_ROWS, part.end - first);
        const double *vectors = space->vectors + first * width;
        for (size_t row = 0; row < rows; row++) {
            const double degree = 1 / space->inverse_degree[first + row];
            for (size_t k = row * width; k < (row + 1) * width; k++) {
                weighted[k] = vectors[k] * degree;
            }
        }
        kernels->add_gram(weighted, space->spare + first * width, rows, width, grams);
        kernels->add_gram(weighted, vectors, rows, width, grams + width * width);
    }
}

static void rotate_rows(void *context, acd_part part) {
    const subspace *space = context;
    acd_kernels_in_use()->transform(space->vectors + part.begin * space->width,
                                    part.end - part.begin, space->width, space->rotation);
}

static bool spread(subspace *space, double gain, double shift, double keep) {
    acd_spread_job job = {space->graph, space->inverse_degree,
                          space->width, space->vectors,
                          space->spare, gain,
                          shift,        keep};
    return acd_parts_run(&space->parts, acd_kernels_in_use()->spread, &job, space->progress);
}

/* Damps the eigenvalues from `lowest` to `highest`, and amplifies the others. */
static bool filter(subspace *space, double lowest, double highest, double leading) {
    const double centre = (highest + lowest) / 2;
    const double radius = (highest - lowest) / 2;
    /* If the leading vector gained much more than this, rounding would drown the others. */
    const double greatest_gain = 1e5;
    const double growth = acosh(fmax((leading - centre) / radius, 1.001));
    const int degree = (int)fmax(1, fmin(acosh(greatest_gain) / growth, MOST_DEGREE));
    for (int step = 0; step < degree; step++) {
        const double gain = (step == 0 ? 1 : 2) / radius;
        if (!spread(space, gain, gain * centre, step == 0 ? 0 : 1)) {
            return false;
        }
        double *newest = space->spare;
        space->spare = space->vectors;
        space->vectors = newest;
    }
    return true;
}

/* Rayleigh–Ritz: turns the vectors into the best eigenvectors within their span. */
static bool project(subspace *space, double *values, size_t *rank) {
    const size_t cells = space->width * space->width;
    if (!spread(space, 1, 0, 0) ||
        !acd_parts_run(&space->parts, sum_grams, space, space->progress)) {
        return false;
    }
    acd_fold_rows(space->grams, space->parts.count, 2 * cells);
    *rank = acd_eigen_solve(space->grams, space->grams + cells, space->width,
                            space->request.by_magnitude, values, space->rotation);
    return acd_parts_run(&space->parts, rotate_rows, space, space->progress);
}

static bool iterate(subspace *space, double *values) {
    const bool both_ends = space->request.by_magnitude;
    g_autofree double *before = ACD_NEW(double, space->width);
    double cut = 0.2;
    double leading = 1;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        acd_error stopped;
        size_t rank = 0;
        /* No eigenvalue lies further below 0 than the leading one lies above it. */
        const double lowest = both_ends ? -cut : -fmin(1, 1.05 * leading);
        if (!acd_progress_step(space->progress, "finding a start", 1.0 * round / MOST_ROUNDS,
                               &stopped) ||
            !filter(space, lowest, cut, leading) || !project(space, values, &rank)) {
            return false;
        }
        double moved = 0;
        for (size_t k = 0; k < space->request.count; k++) {
            const double value = both_ends ? fabs(values[k]) : values[k];
            moved = fmax(moved, fabs(value - before[k]));
            before[k] = value;
        }
        /* These values only rise, so once they are all above the level, that is known. */
        const double level = space->request.level;
        if (rank < space->width || (level > 0 && values[space->request.count - 1] > level) ||
            (moved < SETTLED && fabs(values[0]) >= level)) {
            break;
        }
        leading = fmax(fabs(values[0]), 0.1);
        cut = both_ends ? fmax(fabs(values[rank - 1]), 0.02) : fmax(values[rank - 1], -leading / 2);
    }
    return true;
}

bool acd_spectrum_find(const acd_graph *graph, acd_spectrum_request request, acd_spectrum *spectrum,
                       const acd_progress *progress) {
    /* Spare vectors hasten the wanted ones. */
    const size_t width = acd_padded(request.count + 2, ACD_QUAD);
    const size_t nodes = graph->node_count;
    subspace space = {.graph = graph,
                      .request = request,
                      .progress = progress,
                      .parts = acd_parts_of_nodes(graph, 4.0 * (double)width, 2.0 * (double)width,
                                                  ACD_MOST_PARTS),
                      .width = width,
                      .inverse_degree = ACD_NEW(double, nodes),
                      .vectors = acd_aligned_new(nodes * width),
                      .spare = acd_aligned_new(nodes * width),
                      .rotation = ACD_NEW(double, width *width)};
    space.grams = ACD_NEW(double, space.parts.count * 2 * width * width);
    for (uint32_t node = 0; node < nodes; node++) {
        space.inverse_degree[node] = 1 / (acd_degree(graph, node) + request.regulariser);
    }
    *spectrum = (acd_spectrum){.width = width, .values = ACD_NEW(double, width)};
    const bool found = acd_parts_run(&space.parts, randomise_rows, &space, progress) &&
                       iterate(&space, spectrum->values);
    spectrum->vectors = space.vectors;
    acd_aligned_free(space.spare);
    free(space.parts.bounds);
    free(space.inverse_degree);
    free(space.grams);
    free(space.rotation);
    return found;
}

void acd_spectrum_destroy(acd_spectrum *spectrum) {
    free(spectrum->values);
    acd_aligned_free(spectrum->vectors);
    *spectrum = (acd_spectrum){0};
}

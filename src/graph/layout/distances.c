/* Places nodes so that their distances on the page follow those in the graph. */
#include "steps.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/random.h"

#include <string.h>

enum { PIVOTS = 16, POWER_STEPS = 100, SMOOTHING_STEPS = 12 };

/* Squared hops from the pivot to each member. `queue` is scratch. */
static void measure_from(const acd_component *component, uint32_t pivot, uint32_t *queue,
                         float *squares) {
    const acd_graph *graph = component->graph;
    for (uint32_t i = 0; i < component->size; i++) {
        squares[i] = -1;
    }
    squares[pivot] = 0;
    queue[0] = pivot;
    for (uint32_t next = 0, found = 1; found < component->size; next++) {
        const uint32_t node = component->nodes[queue[next]];
        for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
            const uint32_t other = component->place[graph->neighbour[slot]];
            if (squares[other] < 0) {
                squares[other] = squares[queue[next]] + 1;
                queue[found++] = other;
            }
        }
    }
    for (uint32_t i = 0; i < component->size; i++) {
        squares[i] *= squares[i];
    }
}

/* Takes out the mean of each pivot's row and of each member's column. */
static void centre_twice(float *squares, size_t pivots, size_t size) {
    for (size_t pivot = 0; pivot < pivots; pivot++) {
        float *row = squares + pivot * size;
        double sum = 0;
        for (size_t i = 0; i < size; i++) {
            sum += row[i];
        }
        for (size_t i = 0; i < size; i++) {
            row[i] -= (float)(sum / (double)size);
        }
    }
    for (size_t i = 0; i < size; i++) {
        float sum = 0;
        for (size_t pivot = 0; pivot < pivots; pivot++) {
            sum += squares[pivot * size + i];
        }
        for (size_t pivot = 0; pivot < pivots; pivot++) {
            squares[pivot * size + i] -= sum / (float)pivots;
        }
    }
}

static void normalise(double *vector, size_t count) {
    const double length = sqrt(acd_dot(vector, vector, count));
    for (size_t i = 0; i < count && length > 0; i++) {
        vector[i] /= length;
    }
}

/* Makes both of length 1, and the second at right angles to the first. */
static void orthonormalise(double *first, double *second, size_t count) {
    normalise(first, count);
    const double shared = acd_dot(first, second, count);
    for (size_t i = 0; i < count; i++) {
        second[i] -= shared * first[i];
    }
    normalise(second, count);
}

/* Projects the members on the two leading directions among the pivots. */
static void project(const acd_component *component, const float *centred, size_t pivots,
                    acd_random *random) {
    const size_t size = component->size;
    double products[PIVOTS][PIVOTS] = {0};
    for (size_t a = 0; a < pivots; a++) {
        for (size_t b = 0; b <= a; b++) {
            double sum = 0;
            for (size_t i = 0; i < size; i++) {
                sum += centred[a * size + i] * centred[b * size + i];
            }
            products[a][b] = products[b][a] = sum;
        }
    }
    double axes[2][PIVOTS] = {0};
    for (size_t a = 0; a < pivots; a++) {
        axes[0][a] = acd_random_normal(random);
        axes[1][a] = acd_random_normal(random);
    }
    for (int step = 0; step < POWER_STEPS; step++) {
        double next[2][PIVOTS] = {0};
        for (size_t a = 0; a < pivots; a++) {
            next[0][a] = acd_dot(products[a], axes[0], pivots);
            next[1][a] = acd_dot(products[a], axes[1], pivots);
        }
        orthonormalise(next[0], next[1], pivots);
        memcpy(axes, next, sizeof axes);
    }
    for (size_t i = 0; i < size; i++) {
        /* The noise parts members that are equally far from every pivot. */
        component->x[i] = 0.1 * acd_random_normal(random);
        component->y[i] = 0.1 * acd_random_normal(random);
        for (size_t a = 0; a < pivots; a++) {
            component->x[i] += axes[0][a] * centred[a * size + i];
            component->y[i] += axes[1][a] * centred[a * size + i];
        }
    }
}

static void centre(double *values, size_t count) {
    const double mean = acd_spread_of(values, count).mean;
    for (size_t i = 0; i < count; i++) {
        values[i] -= mean;
    }
}

/* In a small world a few hops say little. Moving each member towards the mean of its neighbours
 * leaves what a whole community has in common. */
static void smooth(const acd_component *component) {
    const acd_graph *graph = component->graph;
    g_autofree acd_point *before = ACD_NEW(acd_point, component->size);
    for (uint32_t i = 0; i < component->size; i++) {
        before[i] = (acd_point){(float)component->x[i], (float)component->y[i]};
    }
    for (uint32_t i = 0; i < component->size; i++) {
        const uint32_t node = component->nodes[i];
        double x = 0;
        double y = 0;
        for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
            const acd_point other = before[component->place[graph->neighbour[slot]]];
            x += other.x;
            y += other.y;
        }
        const double degree = acd_degree(graph, node);
        component->x[i] = 0.4 * component->x[i] + 0.6 * x / degree;
        component->y[i] = 0.4 * component->y[i] + 0.6 * y / degree;
    }
    centre(component->x, component->size);
    centre(component->y, component->size);
    orthonormalise(component->x, component->y, component->size);
}

/* Smoothing puts the leaves of one hub on one point; this gives each a little room again. */
static void scatter(const acd_component *component, acd_random *random) {
    const double room = 0.04 / sqrt(component->size);
    for (uint32_t i = 0; i < component->size; i++) {
        component->x[i] += room * acd_random_normal(random);
        component->y[i] += room * acd_random_normal(random);
    }
}

bool acd_layout_by_distances(const acd_component *component, const acd_progress *progress,
                             acd_error *error) {
    const size_t size = component->size;
    const size_t pivots = MIN(size, PIVOTS);
    const double steps = PIVOTS + SMOOTHING_STEPS;
    acd_random random = acd_random_seeded(ACD_DEFAULT_SEED, 0);
    g_autofree uint32_t *chosen = acd_sequence(size);
    acd_random_choose(&random, chosen, size, pivots);

    g_autofree float *squares = ACD_NEW(float, (size * pivots));
    g_autofree uint32_t *queue = ACD_NEW(uint32_t, size);
    for (size_t pivot = 0; pivot < pivots; pivot++) {
        if (!acd_progress_step(progress, "laying out", (double)pivot / steps, error)) {
            return false;
        }
        measure_from(component, chosen[pivot], queue, squares + pivot * size);
    }
    centre_twice(squares, pivots, size);
    project(component, squares, pivots, &random);
    for (int step = 0; step < SMOOTHING_STEPS; step++) {
        if (!acd_progress_step(progress, "laying out", (PIVOTS + step) / steps, error)) {
            return false;
        }
        smooth(component);
    }
    scatter(component, &random);
    return true;
}

#include "problem.h"

#include "acd/base/memory.h"

#include <string.h>

acd_problem acd_problem_new(const acd_graph *graph, const acd_graph *held_out,
                            const acd_settings *resolved, const acd_progress *progress) {
    const bool twice = !graph->directed && resolved->pairs == ACD_PAIRS_TWICE;
    acd_problem problem = {
        .graph = graph,
        .held_out = held_out,
        .settings = *resolved,
        .progress = progress,
        .nodes = graph->node_count,
        .communities = resolved->communities,
        .sides = graph->directed ? 2 : 1,
        .width = acd_padded(resolved->communities, ACD_QUAD),
        .diagonal = resolved->affinity == ACD_AFFINITY_DIAGONAL,
        .observations = graph->directed || twice ? 2 : 1,
        .repeats = twice ? 2 : 1,
        .pairs = (double)(acd_pair_count(graph) - (held_out ? held_out->link_count : 0)),
    };
    problem.stride = problem.sides * problem.width;
    const size_t row_cost = problem.stride * (problem.diagonal ? 8 : 8 + problem.width);
    /* With a full affinity a part sums K × K tables, which must not outgrow its rows. */
    const size_t most = problem.diagonal ? ACD_MOST_PARTS : problem.nodes / problem.width;
    problem.rows = acd_parts_even(graph->node_count, (double)row_cost, MIN(most, ACD_MOST_PARTS));
    return problem;
}

void acd_problem_destroy(acd_problem *problem) {
    free(problem->rows.bounds);
}

acd_state acd_state_new(const acd_problem *problem) {
    return (acd_state){.x = acd_aligned_new(problem->nodes * problem->stride),
                       .w = ACD_NEW(double, problem->communities * problem->communities)};
}

void acd_state_destroy(acd_state *state) {
    acd_aligned_free(state->x);
    free(state->w);
}

typedef struct {
    size_t stride;
    double *to;
    const double *from;
} copy_job;

static void copy_rows(void *context, acd_part part) {
    const copy_job *job = context;
    const size_t first = part.begin * job->stride;
    memcpy(job->to + first, job->from + first,
           (part.end - part.begin) * job->stride * sizeof(double));
}

bool acd_state_copy(const acd_problem *problem, acd_state *copy, const acd_state *state) {
    memcpy(copy->w, state->w, problem->communities * problem->communities * sizeof(double));
    copy->mu = state->mu;
    copy->pi = state->pi;
    copy_job job = {problem->stride, copy->x, state->x};
    return acd_parts_run(&problem->rows, copy_rows, &job, problem->progress);
}

acd_coupling acd_coupling_new(const acd_problem *problem) {
    const size_t count = problem->stride * (problem->diagonal ? 1 : problem->width);
    return (acd_coupling){problem->diagonal, acd_aligned_new(count)};
}

void acd_coupling_set(const acd_problem *problem, acd_coupling *coupling, const double *w) {
    const size_t count = problem->communities;
    const size_t width = problem->width;
    for (size_t side = 0; side < problem->sides; side++) {
        for (size_t k = 0; k < count; k++) {
            if (coupling->diagonal) {
                coupling->values[side * width + k] = w[k * count + k];
                continue;
            }
            for (size_t h = 0; h < count; h++) {
                coupling->values[(side * width + h) * width + k] =
                    side == 0 ? w[k * count + h] : w[h * count + k];
            }
        }
    }
}

void acd_coupling_destroy(acd_coupling *coupling) {
    acd_aligned_free(coupling->values);
}

void acd_couple(const acd_problem *problem, const acd_coupling *coupling, const double *row,
                double *coupled) {
    const size_t width = problem->width;
    for (size_t side = 0; side < problem->sides; side++) {
        const double *other = row + acd_other_side(problem, side);
        for (size_t k = 0; k < width; k++) {
            double sum = coupling->diagonal ? coupling->values[k] * other[k] : 0;
            for (size_t h = 0; !coupling->diagonal && h < problem->communities; h++) {
                sum += coupling->values[(side * width + h) * width + k] * other[h];
            }
            coupled[side * width + k] = sum;
        }
    }
}

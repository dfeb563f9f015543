/* Corrects the sums for the pairs that are not unlinked after all. Each is met from both ends, so
 * that a node writes only its own rows; a batch of slots goes through three short loops, so that
 * the logarithms and exponentials fill whole vectors whatever the degrees. */
#pragma once

#include "far.h"
#include "odds.h"

#define BATCH 128

typedef struct {
    const acd_pair_job *job;
    const acd_graph *graph; /* the links, or the held-out pairs */
    bool held_out;
    size_t first, count; /* slots */
    size_t node;         /* at or before the one that owns the first slot */
    double *coupled;
    double rates[2][BATCH] __attribute__((aligned(64)));  /* M_ji, M_ij; then R A / M */
    double odds[2 * BATCH] __attribute__((aligned(64)));  /* z as unlinked and as it is, by turns */
    double small[2 * BATCH] __attribute__((aligned(64))); /* e^−|z| of those */
    double change[BATCH] __attribute__((aligned(64)));    /* in R */
    wide likelihood, q_unlinked, q_linked, q_weight;
    log_sum unlinked_logs, linked_logs;
} batch;

INLINE void batch_rates(batch *work, size_t sides, size_t width) {
    const acd_pair_job *job = work->job;
    const uint32_t *first_slot = work->graph->first_slot;
    const uint32_t *neighbour = work->graph->neighbour;
    const double *x = job->x;
    const double *coupled = work->coupled;
    const size_t stride = sides * width;
    const size_t last_slot = 2 * (size_t)work->graph->link_count - 1;
    const size_t first = work->first;
    const size_t end = first + work->count;
    for (size_t node = work->node, slot = first; slot < end; node++) {
        couple(job->problem, &job->coupling, x + node * stride, work->coupled, sides, width);
        for (const size_t stop = MIN(end, first_slot[node + 1]); slot < stop; slot++) {
            prefetch_row(x + neighbour[MIN(slot + LOOKAHEAD, last_slot)] * stride, stride);
            const double *row = x + neighbour[slot] * stride;
            UNROLLED for (size_t side = 0; side < sides; side++) {
                work->rates[side][slot - first] =
                    dot(coupled + side * width, row + side * width, width);
            }
        }
    }
    for (size_t at = work->count; at % LANES; at++) {
        work->rates[0][at] = work->rates[1][at] = 1;
    }
}

/* A held-out pair is taken out of the sums, and nothing is put back. */
INLINE wide_mask counted(const batch *work) {
    return work->held_out ? (wide_mask){0} : ~(wide_mask){0};
}

INLINE wide weights_at(const batch *work, size_t side, size_t at) {
    if (work->held_out) {
        return wide_of(0);
    }
    const double *weights = work->job->weights[side];
    return weights ? wide_at(weights + work->first + at) : wide_of(1);
}

INLINE wide rates_at(const batch *work, size_t side, size_t at) {
    return wide_max(wide_at(work->rates[side] + at), wide_of(ACD_LEAST_RATE));
}

/* Leaves out log(1 − μ), which both terms have, and the log(1 + e^−|z|) of each. */
INLINE void batch_odds(batch *work, size_t sides) {
    const acd_pair_job *job = work->job;
    const double repeats = job->problem->repeats;
    for (size_t at = 0; at < work->count; at += LANES) {
        wide rate = {0};
        wide weight = {0};
        wide log_rates = {0};
        UNROLLED for (size_t side = 0; side < sides; side++) {
            log_rates += weights_at(work, side, at) * wide_log(rates_at(work, side, at));
            rate += rates_at(work, side, at);
            weight += weights_at(work, side, at);
        }
        const wide regular = repeats * (log_rates - rate);
        const wide anomalous = job->odds + repeats * job->log_pi * weight;
        const wide linked = wide_keep(counted(work), wide_max(regular, anomalous));
        const wide unlinked = wide_max(-repeats * rate, wide_of(job->odds));
        work->likelihood += wide_keep(lanes_before(at, work->count), linked - unlinked);
        const wide odds[] = {job->odds + repeats * rate, anomalous - regular};
        UNROLLED for (size_t turn = 0; turn < 2; turn++) {
            wide_put(work->odds + 2 * at + turn * LANES, odds[turn]);
            wide_put(work->small + 2 * at + turn * LANES,
                     job->anomalies ? exponent_of(odds[turn]) : wide_of(0));
        }
    }
    if (job->anomalies) {
        exponentiate(work->small, 2 * acd_padded(work->count, LANES));
    }
}

INLINE void batch_posteriors(batch *work, size_t sides) {
    const wide_mask linked = counted(work);
    wide compounded[2] = {0};
    for (size_t at = 0; at < work->count; at += LANES) {
        const wide_mask present = lanes_before(at, work->count);
        const wide_mask kept[] = {present, present & linked};
        posterior pair[2];
        UNROLLED for (size_t turn = 0; turn < 2; turn++) {
            const size_t cell = 2 * at + turn * LANES;
            const wide small = wide_keep(kept[turn], wide_at(work->small + cell));
            pair[turn] = posterior_of((wide_mask)(wide_at(work->odds + cell) > 0), small);
            pair[turn].q = wide_keep(kept[turn], pair[turn].q);
            compounded[turn] = compound(compounded[turn], small);
        }
        const wide regular = wide_keep(linked, pair[1].r);
        wide_put(work->change + at, regular - pair[0].r);
        work->q_unlinked -= pair[0].q;
        work->q_linked += pair[1].q;
        UNROLLED for (size_t side = 0; side < sides; side++) {
            const wide weight = weights_at(work, side, at);
            work->q_weight += pair[1].q * weight;
            wide_put(work->rates[side] + at, regular * weight / rates_at(work, side, at));
        }
    }
    log_sum_add(&work->unlinked_logs, compounded[0]);
    log_sum_add(&work->linked_logs, compounded[1]);
}

/* For one node's slots `begin` to `end` of the batch, and a strip of one side of its rows. */
INLINE void gather_strip(const batch *work, size_t node, size_t begin, size_t end, size_t side,
                         size_t sides, size_t width, size_t first, size_t columns) {
    const size_t stride = sides * width;
    const size_t offset = side * width + first;
    const uint32_t *neighbour = work->graph->neighbour + work->first;
    const double *x = work->job->x + offset;
    double *exposure_sum = work->job->sums->exposure_sum + node * stride + offset;
    double *edge_sum = work->job->sums->edge_sum + node * stride + offset;
    narrow exposure_sums[STRIP_VECTORS] = {0};
    narrow edge_sums[STRIP_VECTORS] = {0};
    for (size_t at = begin; at < end; at++) {
        const double *row = x + neighbour[at] * stride;
        EACH_VECTOR(v, columns) {
            const narrow values = narrow_at(row + v * NARROW_LANES);
            exposure_sums[v] = narrow_fma(narrow_of(work->change[at]), values, exposure_sums[v]);
            edge_sums[v] = narrow_fma(narrow_of(work->rates[side][at]), values, edge_sums[v]);
        }
    }
    EACH_VECTOR(v, columns) {
        narrow_put(exposure_sum + v * NARROW_LANES,
                   narrow_at(exposure_sum + v * NARROW_LANES) + exposure_sums[v]);
        narrow_put(edge_sum + v * NARROW_LANES,
                   narrow_at(edge_sum + v * NARROW_LANES) + edge_sums[v]);
    }
}

INLINE void batch_gather(batch *work, size_t sides, size_t width) {
    for (size_t begin = 0;; work->node++) {
        const size_t end = MIN(work->count, work->graph->first_slot[work->node + 1] - work->first);
        for (size_t side = 0; side < sides; side++) {
            EACH_STRIP(width, gather_strip, work, work->node, begin, end, side, sides, width);
        }
        if (end == work->count) {
            return;
        }
        begin = end;
    }
}

KERNEL void weigh_batch(batch *work, size_t sides) {
    if (sides == 1) {
        batch_odds(work, 1);
        batch_posteriors(work, 1);
    } else {
        batch_odds(work, 2);
        batch_posteriors(work, 2);
    }
}

INLINE void correct_pairs(const acd_pair_job *job, acd_part part, const acd_graph *graph,
                          acd_pair_totals *totals, size_t sides, size_t width) {
    g_autofree double *coupled = ACD_NEW(double, sides *width);
    batch work = {.job = job,
                  .graph = graph,
                  .held_out = graph != job->problem->graph,
                  .node = part.begin,
                  .coupled = coupled};
    const size_t end = graph->first_slot[part.end];
    for (work.first = graph->first_slot[part.begin]; work.first < end; work.first += BATCH) {
        work.count = MIN(BATCH, end - work.first);
        batch_rates(&work, sides, width);
        weigh_batch(&work, sides);
        batch_gather(&work, sides, width);
    }
    const double logs = log_sum_total(&work.linked_logs) - log_sum_total(&work.unlinked_logs);
    totals->likelihood += (wide_sum(work.likelihood) + logs) / 2;
    totals->q_unlinked += wide_sum(work.q_unlinked) / 2;
    totals->q_linked += wide_sum(work.q_linked) / 2;
    totals->q_weight += wide_sum(work.q_weight) / 2 / (double)sides;
}

INLINE void node_pairs_of(const acd_pair_job *job, acd_part part, size_t sides, size_t width) {
    const acd_graph *const graphs[] = {job->problem->graph, job->problem->held_out};
    acd_pair_totals totals = {0};
    far_pairs(job, part, &totals, sides, width);
    for (size_t index = 0; index < 2 && graphs[index]; index++) {
        correct_pairs(job, part, graphs[index], &totals, sides, width);
    }
    job->totals[part.index] = totals;
}

KERNEL void node_pairs(void *context, acd_part part) {
    const acd_pair_job *job = context;
    if (job->problem->sides == 1) {
        WITH_WIDTH(job->problem->width, node_pairs_of, job, part, 1);
    } else {
        WITH_WIDTH(job->problem->width, node_pairs_of, job, part, 2);
    }
}

/* The near pairs. A block of rows meets its partners a tile at a time, so that the tile stays in
 * the first cache; within it a group of rows shares each load. */
#pragma once

#include "../engines/pairs.h"
#include "matrices.h"
#include "odds.h"

#define GROUP 4
#define BLOCK 64
#define TILE 256
#define SERIES_TERMS 10 /* the next would be (1/8)¹⁰ / 10! < 3e-16 */
#define EACH_ROW(r) UNROLLED for (size_t r = 0; (r) < GROUP; (r)++)

/* GROUP rows. Their tables hold GROUP values for each column. */
typedef struct {
    size_t partners[GROUP]; /* 0 for a row that is not there */
    size_t most;
    double *x, *coupled, *exposure_sum;
} row_group;

typedef struct {
    size_t columns;
    double odds;
    double series[SERIES_TERMS];
    const double *panels;
    double *panel_sums;
    size_t first, count; /* the tile's partners; whole vectors */
    /* GROUP vectors for each vector of partners. */
    double rates[GROUP * TILE] __attribute__((aligned(64)));   /* S */
    double regular[GROUP * TILE] __attribute__((aligned(64))); /* e^−|z|, then R */
    wide linear, q;
    log_sum logs;
} tile;

INLINE size_t panel_offset(const tile *work, size_t partner) {
    return partner / ACD_PANEL * ACD_PANEL * work->columns + partner % ACD_PANEL;
}

/* Returns whether every S is within the series' range. */
INLINE bool tile_rates(tile *work, const row_group *group, size_t columns) {
    const double *restrict coupled = group->coupled;
    double *restrict stored = work->rates;
    const double *panel = work->panels + panel_offset(work, work->first);
    const size_t count = work->count;
    wide highest = {0};
    for (size_t at = 0; at < count; at += LANES) {
        wide rates[GROUP] = {0};
        UNROLLED for (size_t k = 0; k < columns; k++) {
            const wide x = wide_at(panel + k * ACD_PANEL + at % ACD_PANEL);
            EACH_ROW(r) {
                rates[r] = wide_fma(wide_of(coupled[k * GROUP + r]), x, rates[r]);
            }
        }
        EACH_ROW(r) {
            wide_put(stored + at * GROUP + r * LANES, rates[r]);
        }
        highest =
            wide_max(highest, wide_max(wide_max(rates[0], rates[1]), wide_max(rates[2], rates[3])));
        panel += (at + LANES) % ACD_PANEL ? 0 : ACD_PANEL * columns;
    }
    const wide_mask above = (wide_mask)(highest > ACD_CALM_RATE);
    return wide_sum(wide_keep(above, wide_of(1))) == 0;
}

KERNEL void tile_exponentials(tile *work) {
    for (size_t at = 0; at < work->count * GROUP; at += LANES) {
        wide_put(work->regular + at, wide_exp(exponent_of(work->odds + wide_at(work->rates + at))));
    }
}

/* Most pairs of a sparse graph have a small S. There e^(c + S) is a short series about the middle
 * of the range, as exact as a double can be and far cheaper than a call. */
INLINE void expand_odds(tile *work) {
    work->series[0] = exp(work->odds + ACD_CALM_RATE / 2);
    for (int power = 1; power < SERIES_TERMS; power++) {
        work->series[power] = work->series[power - 1] / power;
    }
}

INLINE wide calm_odds(const double *series, wide rate) {
    const wide offset = rate - ACD_CALM_RATE / 2;
    wide odds = wide_of(series[SERIES_TERMS - 1]);
    _Pragma("GCC unroll 16") for (int power = SERIES_TERMS - 2; power >= 0; power--) {
        odds = wide_fma(odds, offset, wide_of(series[power]));
    }
    return odds;
}

/* An unlinked pair's log-likelihood is log(1 − μ) − min(S, −c) + log(1 + e^−|z|). */
INLINE void tile_posteriors(tile *work, const row_group *group, size_t from, size_t to, bool calm,
                            bool ragged) {
    const wide even = wide_of(-work->odds); /* the S at which Q is a half */
    double series[SERIES_TERMS];
    memcpy(series, work->series, sizeof series);
    wide linear = {0};
    wide q = {0};
    wide compounded = {0};
    for (size_t at = from; at < to; at += LANES) {
        wide rates[GROUP];
        wide smalls[GROUP];
        wide qs[GROUP];
        EACH_ROW(r) {
            double *regular = work->regular + at * GROUP + r * LANES;
            const wide_mask kept =
                ragged ? lanes_before(work->first + at, group->partners[r]) : ~(wide_mask){0};
            const wide rate = wide_at(work->rates + at * GROUP + r * LANES);
            const wide_mask anomalous = calm ? (wide_mask){0} : (wide_mask)(rate > even);
            smalls[r] = wide_keep(kept, calm ? calm_odds(series, rate) : wide_at(regular));
            const posterior pair = posterior_of(anomalous, smalls[r]);
            rates[r] = wide_keep(kept, calm ? rate : (wide)wide_min(rate, even));
            qs[r] = wide_keep(kept, pair.q);
            wide_put(regular, wide_keep(kept, pair.r));
        }
        linear += (rates[0] + rates[1]) + (rates[2] + rates[3]);
        q += (qs[0] + qs[1]) + (qs[2] + qs[3]);
        compounded = compound(
            compounded, compound(compound(smalls[0], smalls[1]), compound(smalls[2], smalls[3])));
    }
    work->linear += linear;
    work->q += q;
    log_sum_add(&work->logs, compounded);
}

INLINE void weigh_tile(tile *work, const row_group *group, bool calm) {
    size_t whole = work->count;
    EACH_ROW(r) {
        whole = MIN(whole, (MAX(group->partners[r], work->first) - work->first) / LANES * LANES);
    }
    tile_posteriors(work, group, 0, whole, calm, false);
    if (whole < work->count) {
        tile_posteriors(work, group, whole, work->count, calm, true);
    }
}

/* Adds R times the other end's row to both ends, for `span` columns from `k`. */
INLINE void tile_exposure(tile *work, row_group *group, size_t k, size_t span) {
    wide sums[2][GROUP] = {0};
    wide x[2][GROUP];
    UNROLLED for (size_t c = 0; c < span; c++) {
        EACH_ROW(r) {
            x[c][r] = wide_of(group->x[(k + c) * GROUP + r]);
        }
    }
    const double *panels = work->panels + k * ACD_PANEL;
    double *panel_sums = work->panel_sums + k * ACD_PANEL;
    const size_t count = work->count;
    const size_t step = ACD_PANEL * work->columns;
    size_t offset = panel_offset(work, work->first);
    for (size_t at = 0; at < count; at += LANES) {
        const size_t cell = offset + at % ACD_PANEL;
        UNROLLED for (size_t c = 0; c < span; c++) {
            const wide partner = wide_at(panels + cell + c * ACD_PANEL);
            wide partner_sum = wide_at(panel_sums + cell + c * ACD_PANEL);
            EACH_ROW(r) {
                const wide regular = wide_at(work->regular + at * GROUP + r * LANES);
                sums[c][r] = wide_fma(regular, partner, sums[c][r]);
                partner_sum = wide_fma(regular, x[c][r], partner_sum);
            }
            wide_put(panel_sums + cell + c * ACD_PANEL, partner_sum);
        }
        offset += (at + LANES) % ACD_PANEL ? 0 : step;
    }
    UNROLLED for (size_t c = 0; c < span; c++) {
        EACH_ROW(r) {
            group->exposure_sum[(k + c) * GROUP + r] += wide_sum(sums[c][r]);
        }
    }
}

KERNEL void run_tile(tile *work, row_group *group) {
    const size_t columns = work->columns;
    const bool calm = columns == 2   ? tile_rates(work, group, 2)
                      : columns == 3 ? tile_rates(work, group, 3)
                      : columns == 4 ? tile_rates(work, group, 4)
                                     : tile_rates(work, group, columns);
    if (calm && work->odds > LEAST_EXPONENT && work->odds < -ACD_CALM_RATE) {
        weigh_tile(work, group, true);
    } else {
        tile_exponentials(work);
        weigh_tile(work, group, false);
    }
    size_t k = 0;
    /* Two columns at once need more registers than the narrower instruction sets have. */
    for (; LANES == 8 && k + 2 <= work->columns; k += 2) {
        tile_exposure(work, group, k, 2);
    }
    for (; k < work->columns; k++) {
        tile_exposure(work, group, k, 1);
    }
}

/* `coupled` is room for one row. */
KERNEL void load_group(const acd_pair_job *job, size_t first, size_t end, double *coupled,
                       row_group *group) {
    const acd_problem *problem = job->problem;
    group->most = 0;
    for (size_t r = 0; r < GROUP; r++) {
        const size_t place = MIN(first + r, end - 1);
        const double *row = job->x + job->bands.order[place] * problem->stride;
        group->partners[r] = first + r < end ? job->partners[place] : 0;
        group->most = MAX(group->most, group->partners[r]);
        couple(problem, &job->coupling, row, coupled, problem->sides, problem->width);
        size_t cell = r;
        for (size_t side = 0; side < problem->stride; side += problem->width) {
            for (size_t k = side; k < side + problem->communities; k++, cell += GROUP) {
                group->x[cell] = row[k];
                group->coupled[cell] = problem->repeats * coupled[k];
                group->exposure_sum[cell] = 0;
            }
        }
    }
}

KERNEL void store_group(const acd_pair_job *job, size_t first, size_t end, const row_group *group) {
    const acd_problem *problem = job->problem;
    for (size_t r = 0; r < MIN(GROUP, end - first); r++) {
        double *exposure_sum =
            job->sums->exposure_sum + job->bands.order[first + r] * problem->stride;
        size_t cell = r;
        for (size_t side = 0; side < problem->stride; side += problem->width) {
            for (size_t k = side; k < side + problem->communities; k++, cell += GROUP) {
                exposure_sum[k] += group->exposure_sum[cell];
            }
        }
    }
}

KERNEL void near_pairs(void *context, acd_part part) {
    const acd_pair_job *job = context;
    const acd_panel_sums *own = &job->panel_sums[part.index];
    memset(own->values, 0, own->partners * job->columns * sizeof(double));
    tile work;
    work.columns = job->columns;
    work.odds = job->odds;
    expand_odds(&work);
    work.panels = job->panels;
    work.panel_sums = own->values;
    work.linear = work.q = (wide){0};
    work.logs = (log_sum){0};
    const size_t tile_size = job->columns <= 6 ? TILE : TILE / 2;

    const size_t table = job->columns * GROUP;
    g_autofree double *tables = ACD_NEW(double, 3 * table * BLOCK / GROUP + job->problem->stride);
    row_group groups[BLOCK / GROUP];
    for (size_t index = 0; index < BLOCK / GROUP; index++) {
        double *x = tables + 3 * table * index;
        groups[index] = (row_group){.x = x, .coupled = x + table, .exposure_sum = x + 2 * table};
    }

    for (size_t block = part.begin; block < part.end; block += BLOCK) {
        const size_t count = (MIN(BLOCK, part.end - block) + GROUP - 1) / GROUP;
        size_t most = 0;
        for (size_t index = 0; index < count; index++) {
            load_group(job, block + index * GROUP, part.end, tables + 3 * table * BLOCK / GROUP,
                       &groups[index]);
            most = MAX(most, groups[index].most);
        }
        for (work.first = 0; work.first < most; work.first += tile_size) {
            if (acd_progress_cancelled(job->problem->progress)) {
                return;
            }
            for (size_t index = 0; index < count; index++) {
                if (groups[index].most > work.first) {
                    work.count = MIN(tile_size, acd_padded(groups[index].most - work.first, LANES));
                    run_tile(&work, &groups[index]);
                }
            }
        }
        for (size_t index = 0; index < count; index++) {
            store_group(job, block + index * GROUP, part.end, &groups[index]);
        }
    }
    job->totals[part.index] =
        (acd_pair_totals){.likelihood = log_sum_total(&work.logs) - wide_sum(work.linear),
                          .q_unlinked = wide_sum(work.q)};
}

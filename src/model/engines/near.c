/* Lays out the near pairs and shares them among the threads. A part owns its rows, but their
 * partners are everyone's, so it sums for those apart and the parts are added in order. */
#include "pairs.h"

#include "../kernels/kernels.h"
#include "acd/base/memory.h"

#include <math.h>

#define MOST_PARTS 128

double acd_panel_budget(double nodes, double columns) {
    return fmax(16e6, 4 * nodes * columns);
}

/* Returns how many places, from the first, have any near pair. */
static uint32_t count_partners(acd_pair_job *job, double *pairs, uint32_t *most) {
    const acd_bands *bands = &job->bands;
    uint32_t place = 0;
    for (size_t band = 0; band < ACD_BANDS; band++) {
        const uint32_t near_end = bands->first[bands->first_far[band]];
        for (; near_end > 0 && place < bands->first[band + 1]; place++) {
            job->partners[place] = MIN(place, near_end);
            *pairs += job->partners[place];
            *most = MAX(*most, job->partners[place]);
        }
    }
    return place;
}

static acd_parts split_rows(const acd_pair_job *job, uint32_t rows, double pairs, uint32_t most) {
    /* Setting a row up costs about as much as this many of its pairs. */
    const double row_cost = 3 * ACD_PANEL;
    const double columns = (double)job->columns;
    const double total = pairs + row_cost * rows;
    const double affordable =
        acd_panel_budget((double)job->problem->nodes, columns) / most / columns;
    /* Clearing and adding a part's sums must stay small beside its pairs. */
    const double worthwhile = total / most / 48;
    acd_parts parts = acd_parts_even(rows, total / rows * (4 + columns),
                                     (size_t)fmin(fmin(affordable, worthwhile), MOST_PARTS));
    double done = 0;
    uint32_t place = 0;
    for (size_t part = 1; part < parts.count; part++) {
        for (; place < rows && done < total * (double)part / (double)parts.count; place++) {
            done += job->partners[place] + row_cost;
        }
        parts.bounds[part] = place;
    }
    return parts;
}

static size_t panel_cell(const acd_pair_job *job, size_t place, size_t column) {
    return (place / ACD_PANEL * job->columns + column) * ACD_PANEL + place % ACD_PANEL;
}

static void pack_panels(void *context, acd_part part) {
    const acd_pair_job *job = context;
    const acd_problem *problem = job->problem;
    for (size_t place = part.begin; place < part.end; place++) {
        const double *row = job->x + job->bands.order[place] * problem->stride;
        for (size_t side = 0; side < problem->sides; side++) {
            double *cells = job->panels + panel_cell(job, place, side * problem->communities);
            for (size_t k = 0; k < problem->communities; k++) {
                cells[k * ACD_PANEL] = row[side * problem->width + k];
            }
        }
    }
}

typedef struct {
    const acd_pair_job *job;
    size_t part_count;
    uint32_t most;
} merging;

/* The part is of panels. */
static void merge_panels(void *context, acd_part part) {
    const merging *task = context;
    const acd_pair_job *job = task->job;
    const acd_problem *problem = job->problem;
    const size_t size = job->columns * ACD_PANEL;
    g_autofree double *total = ACD_NEW(double, size);
    for (size_t panel = part.begin; panel < part.end; panel++) {
        memset(total, 0, size * sizeof *total);
        for (size_t other = 0; other < task->part_count; other++) {
            if (panel * ACD_PANEL < job->panel_sums[other].partners) {
                const double *sums = job->panel_sums[other].values + panel * size;
#pragma omp simd
                for (size_t cell = 0; cell < size; cell++) {
                    total[cell] += sums[cell];
                }
            }
        }
        for (size_t lane = 0; lane < MIN(ACD_PANEL, task->most - panel * ACD_PANEL); lane++) {
            double *exposure_sum = job->sums->exposure_sum +
                                   job->bands.order[panel * ACD_PANEL + lane] * problem->stride;
            for (size_t side = 0; side < problem->sides; side++) {
                for (size_t k = 0; k < problem->communities; k++) {
                    exposure_sum[side * problem->width + k] +=
                        total[(side * problem->communities + k) * ACD_PANEL + lane];
                }
            }
        }
    }
}

/* Gives the panels, and each part's sums, their place in memory that lasts between steps. */
static void make_room(acd_pair_job *job, const acd_parts *parts, uint32_t most) {
    const size_t panel_values = acd_padded(most, ACD_PANEL) * job->columns;
    size_t needed = panel_values;
    for (size_t part = 0; part < parts->count; part++) {
        uint32_t partners = 0;
        for (uint32_t place = parts->bounds[part]; place < parts->bounds[part + 1]; place++) {
            partners = MAX(partners, job->partners[place]);
        }
        job->panel_sums[part].partners = acd_padded(partners, ACD_PANEL);
        needed += job->panel_sums[part].partners * job->columns;
    }
    if (needed > job->panel_capacity) {
        acd_aligned_free(job->panels);
        job->panel_capacity = needed + needed / 4;
        job->panels = acd_aligned_new(job->panel_capacity);
    }
    const size_t last_panel = job->columns * ACD_PANEL;
    memset(job->panels + panel_values - last_panel, 0, last_panel * sizeof(double));
    double *next = job->panels + panel_values;
    for (size_t part = 0; part < parts->count; part++) {
        job->panel_sums[part].values = next;
        next += job->panel_sums[part].partners * job->columns;
    }
}

static bool run_evenly(uint32_t items, double cost, acd_part_function *run, void *context,
                       const acd_progress *progress) {
    const acd_parts parts = acd_parts_even(items, cost, ACD_MOST_PARTS);
    const bool finished = acd_parts_run(&parts, run, context, progress);
    free(parts.bounds);
    return finished;
}

bool acd_sum_near_pairs(acd_pair_job *job, acd_pair_totals *totals) {
    const acd_progress *progress = job->problem->progress;
    double pairs = 0;
    uint32_t most = 0;
    const uint32_t rows = count_partners(job, &pairs, &most);
    if (most == 0) {
        return true;
    }
    const acd_parts parts = split_rows(job, rows, pairs, most);
    make_room(job, &parts, most);
    merging task = {job, parts.count, most};
    const double columns = (double)job->columns;
    const bool finished =
        run_evenly(most, 4 * columns, pack_panels, job, progress) &&
        acd_parts_run(&parts, acd_kernels_in_use()->near_pairs, job, progress) &&
        run_evenly((most + ACD_PANEL - 1) / ACD_PANEL,
                   ACD_PANEL * columns * (double)(4 + parts.count), merge_panels, &task, progress);
    acd_pair_totals_add(totals, job->totals, parts.count);
    free(parts.bounds);
    return finished;
}

#include "kmeans.h"

#include "../em/problem.h"
#include "acd/base/memory.h"

#include <math.h>
#include <string.h>

#define MOST_STEPS 20
#define ATTEMPTS 3

typedef struct {
    size_t count, dimensions, clusters;
    double *rows;    /* the sample */
    double *centres; /* clusters × dimensions */
    const acd_progress *progress;
} clustering;

/* Two numbers at a time by hand, since the plain loop is slow under the tests' sanitizers. */
static double square_distance(const double *a, const double *b, size_t dimensions) {
    typedef double two
        __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double)), may_alias));
    two sums = {0};
    for (size_t k = 0; k + 1 < dimensions; k += 2) {
        const two gaps = *(const two *)(a + k) - *(const two *)(b + k);
        sums += gaps * gaps;
    }
    const double last = dimensions % 2 ? a[dimensions - 1] - b[dimensions - 1] : 0;
    return sums[0] + last * last + sums[1];
}

static uint32_t nearest_centre(const clustering *job, const double *row, double *square) {
    uint32_t nearest = 0;
    double least = INFINITY;
    for (uint32_t centre = 0; centre < job->clusters; centre++) {
        const double found =
            square_distance(row, job->centres + centre * job->dimensions, job->dimensions);
        nearest = found < least ? centre : nearest;
        least = MIN(found, least);
    }
    *square = least;
    return nearest;
}

/* Each point's square distance to its nearest centre, were `centre` added; returns their sum. */
static double with_centre(const clustering *job, const double *centre, const double *squares,
                          double *lowered) {
    double total = 0;
    for (size_t point = 0; point < job->count; point++) {
        const double found =
            square_distance(job->rows + point * job->dimensions, centre, job->dimensions);
        lowered[point] = MIN(found, squares[point]);
        total += lowered[point];
    }
    return total;
}

static size_t draw_far_point(const double *squares, size_t count, double total,
                             acd_random *random) {
    if (total == 0 || isinf(total)) {
        return acd_random_below(random, count);
    }
    double left = acd_random_uniform(random) * total;
    size_t point = 0;
    while (point + 1 < count && (left -= squares[point]) >= 0) {
        point++;
    }
    return point;
}

static void seed_centres(clustering *job, acd_random *random) {
    const size_t bytes = job->dimensions * sizeof(double);
    const int candidates = 2 + (int)log((double)job->clusters);
    g_autofree double *squares = ACD_NEW(double, job->count);
    g_autofree double *lowered = ACD_NEW(double, job->count);
    for (size_t point = 0; point < job->count; point++) {
        squares[point] = INFINITY;
    }
    double total = INFINITY;
    for (size_t index = 0; index < job->clusters && !acd_progress_cancelled(job->progress);
         index++) {
        double *centre = job->centres + index * job->dimensions;
        double best = INFINITY;
        for (int candidate = 0; candidate < (index == 0 ? 1 : candidates); candidate++) {
            const double *row =
                job->rows + draw_far_point(squares, job->count, total, random) * job->dimensions;
            const double left = with_centre(job, row, squares, lowered);
            if (left < best) {
                best = left;
                memcpy(centre, row, bytes);
            }
        }
        total = with_centre(job, centre, squares, squares);
    }
}

/* Lloyd's steps; returns the sum of square distances. */
static double run_lloyd(clustering *job) {
    const size_t dimensions = job->dimensions;
    double total = INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
        g_autofree double *sums = ACD_NEW(double, job->clusters *dimensions);
        g_autofree uint32_t *sizes = ACD_NEW(uint32_t, job->clusters);
        const double before = total;
        total = 0;
        for (size_t point = 0; point < job->count && !acd_progress_cancelled(job->progress);
             point++) {
            const double *row = job->rows + point * dimensions;
            double square = 0;
            const uint32_t centre = nearest_centre(job, row, &square);
            total += square;
            sizes[centre]++;
            for (size_t k = 0; k < dimensions; k++) {
                sums[centre * dimensions + k] += row[k];
            }
        }
        for (size_t centre = 0; centre < job->clusters; centre++) {
            for (size_t k = 0; sizes[centre] > 0 && k < dimensions; k++) {
                job->centres[centre * dimensions + k] =
                    sums[centre * dimensions + k] / sizes[centre];
            }
        }
        if (total >= 0.999 * before) {
            break;
        }
    }
    return total;
}

typedef struct {
    const clustering *job;
    const acd_points *points;
    uint32_t *cluster_of;
} assignment;

static void assign(void *context, acd_part part) {
    const assignment *task = context;
    for (size_t point = part.begin; point < part.end; point++) {
        double square = 0;
        task->cluster_of[point] =
            nearest_centre(task->job, task->points->rows + point * task->points->stride, &square);
    }
}

bool acd_kmeans(const acd_points *points, uint32_t clusters, acd_random *random,
                uint32_t *cluster_of, const acd_progress *progress) {
    const size_t dimensions = points->dimensions;
    const size_t count = MIN(points->telling_count, 2000 + 50 * (size_t)clusters);
    g_autofree uint32_t *sample = ACD_COPY(uint32_t, points->telling, points->telling_count);
    acd_random_choose(random, sample, points->telling_count, count);
    g_autofree double *rows = ACD_NEW(double, count *dimensions);
    for (size_t point = 0; point < count; point++) {
        memcpy(rows + point * dimensions, points->rows + sample[point] * points->stride,
               dimensions * sizeof *rows);
    }

    g_autofree double *centres = ACD_NEW(double, clusters *dimensions);
    g_autofree double *best = ACD_NEW(double, clusters *dimensions);
    clustering job = {count, dimensions, clusters, rows, centres, progress};
    double least = INFINITY;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        seed_centres(&job, random);
        const double total = run_lloyd(&job);
        if (total < least) {
            least = total;
            memcpy(best, centres, clusters * dimensions * sizeof *best);
        }
    }

    job.centres = best;
    assignment task = {&job, points, NULL};
    task.cluster_of = cluster_of;
    const acd_parts parts =
        acd_parts_even(points->count, 4.0 * clusters * (double)dimensions, ACD_MOST_PARTS);
    const bool assigned = acd_parts_run(&parts, assign, &task, progress);
    free(parts.bounds);
    return assigned;
}

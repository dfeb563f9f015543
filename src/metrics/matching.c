#include "acd/metrics/matching.h"

#include "acd/base/memory.h"

#include <math.h>

/* The Hungarian method with potentials, for no more workers than jobs. Job `jobs` is a spare one
 * where each new worker starts. */
typedef struct {
    const double *gain;
    size_t worker_stride, job_stride;
    uint32_t jobs;
    double *worker_price, *job_price;
    int32_t *worker_of;
} auction;

static double reduced_cost(const auction *state, int32_t worker, uint32_t job) {
    return -state->gain[worker * state->worker_stride + job * state->job_stride] -
           state->worker_price[worker] - state->job_price[job];
}

/* Seats the worker along the cheapest chain of moves that ends at a free job. */
static void seat(auction *state, uint32_t worker) {
    const uint32_t jobs = state->jobs;
    g_autofree double *slack = ACD_NEW(double, jobs);
    g_autofree uint32_t *reached_from = ACD_NEW(uint32_t, jobs);
    g_autofree bool *visited = ACD_NEW(bool, (size_t)jobs + 1);
    uint32_t at = jobs;
    state->worker_of[at] = (int32_t)worker;
    while (state->worker_of[at] != ACD_UNMATCHED) {
        visited[at] = true;
        uint32_t next = jobs;
        for (uint32_t job = 0; job < jobs; job++) {
            if (visited[job]) {
                continue;
            }
            const double cost = reduced_cost(state, state->worker_of[at], job);
            if (at == jobs || cost < slack[job]) {
                slack[job] = cost;
                reached_from[job] = at;
            }
            next = next == jobs || slack[job] < slack[next] ? job : next;
        }
        const double step = slack[next];
        for (uint32_t job = 0; job <= jobs; job++) {
            if (visited[job]) {
                state->worker_price[state->worker_of[job]] += step;
                state->job_price[job] -= step;
            } else {
                slack[job] -= step;
            }
        }
        at = next;
    }
    for (; at != jobs; at = reached_from[at]) {
        state->worker_of[at] = state->worker_of[reached_from[at]];
    }
}

int32_t *acd_best_matching(const double *gain, uint32_t rows, uint32_t columns) {
    const bool rows_work = rows <= columns;
    const uint32_t workers = MIN(rows, columns);
    const uint32_t jobs = MAX(rows, columns);
    g_autofree double *worker_price = ACD_NEW(double, workers);
    g_autofree double *job_price = ACD_NEW(double, (size_t)jobs + 1);
    g_autofree int32_t *worker_of = ACD_NEW(int32_t, (size_t)jobs + 1);
    for (uint32_t job = 0; job < jobs; job++) {
        worker_of[job] = ACD_UNMATCHED;
    }
    auction state = {
        gain,     rows_work ? columns : 1, rows_work ? 1 : columns, jobs, worker_price, job_price,
        worker_of};
    for (uint32_t worker = 0; worker < workers; worker++) {
        seat(&state, worker);
    }
    if (!rows_work) {
        return g_steal_pointer(&worker_of);
    }
    int32_t *column_of = ACD_NEW(int32_t, rows);
    for (uint32_t job = 0; job < jobs; job++) {
        if (worker_of[job] != ACD_UNMATCHED) {
            column_of[worker_of[job]] = (int32_t)job;
        }
    }
    return column_of;
}

/* A loop over samples that each fit a graph. */
#pragma once

#include "acd/base/threads.h"
#include "acd/model/settings.h"

/* What one sample takes. */
typedef struct {
    double edges, bytes;
} acd_sample_size;

/* Of a sample that makes its own copy of `graph`, with `added` more edges, and fits it. */
acd_sample_size acd_sample_size_of(const acd_graph *graph, double added,
                                   const acd_settings *settings);

/* As acd_run_samples(), but the samples take turns if one keeps every thread busy, or if there is
 * not the memory for one on each thread. */
bool acd_run_fits(size_t count, acd_sample_size size, acd_sample_function *run, void *context,
                  const char *label, const acd_progress *progress, acd_error *error);

/* How well the baseline finds the known groups, start by start. */
#pragma once

#include "acd/metrics/evaluate.h"
#include "acd/model/bpf.h"

typedef struct {
    double bound;
    uint32_t iterations;
    acd_group_scores scores;
} acd_bpf_score;

/* Scores a fit from each of `count` starts against the known groups. Ends in free(). */
acd_bpf_score *acd_bpf_scores(const acd_bpf_request *request, const acd_groups *truth, size_t count,
                              const acd_progress *progress, acd_error *error);

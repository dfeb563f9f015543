/* The results of `compare`. */
#pragma once

#include "acd/experiments/compare.h"
#include "acd/shell/call.h"

typedef struct {
    const acd_comparison_request *request;
    acd_injection_kind first, last; /* the kinds that were run */
    acd_comparison of_kind[ACD_INJECT_BETWEEN + 1];
    size_t set_aside; /* links that were planted already */
    bool between_known_groups;
} acd_contest;

void acd_report_contest(acd_result *result, const acd_contest *contest);
void acd_report_calibration(acd_result *result, const acd_contest *contest);

/* Runs Leiden and Infomap. The call's workspace has a fit and known groups. */
bool acd_report_partitions(const acd_call *call);

void acd_report_labels(acd_result *result, const acd_workspace *workspace,
                       const acd_separation separations[static ACD_METHOD_COUNT]);

/* Our scores beside simple rivals, on edges injected into the user's own graph. */
#pragma once

#include "acd/base/numbers.h"
#include "acd/experiments/inject.h"
#include "acd/model/fit.h"
#include "acd/workspace/workspace.h"

/* An acd_score, or one of the rivals after them, which rank links but give no probability. */
typedef unsigned acd_method;
enum { ACD_METHOD_JACCARD = ACD_SCORE_COUNT, ACD_METHOD_RESOURCE, ACD_METHOD_COUNT };

const char *acd_method_key(acd_method method);
const char *acd_method_phrase(acd_method method);

/* Bin b holds the probabilities from edge b to below edge b + 1. */
#define ACD_CALIBRATION_BINS 6
extern const double acd_calibration_edges[ACD_CALIBRATION_BINS + 1];

typedef struct {
    size_t links, injected;
    double probability_sum;
} acd_calibration_bin;

typedef struct {
    acd_spread auc, average_precision;
    /* Its average precision less that of each method, draw by draw. */
    acd_spread lead[ACD_METHOD_COUNT];
    acd_calibration_bin bins[ACD_CALIBRATION_BINS]; /* over all draws; empty for a rival */
} acd_method_record;

typedef struct {
    acd_method_record of[ACD_METHOD_COUNT];
} acd_comparison;

typedef struct {
    const acd_graph *graph; /* without planted links */
    acd_settings settings;
    acd_injection injection; /* of at least one edge; each draw derives its seed from this one's */
    uint32_t draws;
    const acd_names *attributes; /* for the blend */
} acd_comparison_request;

bool acd_compare_scores(const acd_comparison_request *request, acd_comparison *comparison,
                        const acd_progress *progress, acd_error *error);

/* Whether the first method's average precision is higher by over two standard errors. */
bool acd_clearly_beats(const acd_comparison *comparison, acd_method first, acd_method second);

/* The gap between stated probability and the share injected, averaged over links bin by bin. */
double acd_calibration_error(const acd_method_record *record);

/* Each method against the known anomalies of the graph as it is. The workspace has a blend. */
bool acd_compare_on_labels(const acd_workspace *workspace,
                           acd_separation separations[static ACD_METHOD_COUNT],
                           const acd_progress *progress, acd_error *error);

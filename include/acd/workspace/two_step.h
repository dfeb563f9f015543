/* The paper's two-step routines: change the edges that ACD points at, then fit plain CD. */
#pragma once

#include "acd/metrics/evaluate.h"
#include "acd/scores/score.h"

typedef enum { ACD_REMOVE, ACD_ADD } acd_change;

/* Shared. */
typedef struct {
    acd_change change;
    size_t changed_count;
    acd_edge *changed; /* one per pair, most suspect first */

    const acd_graph *graph_before, *graph_after;
    const acd_fit *fit_before, *fit_after; /* CD on each */
    const acd_communities *before, *after;
    uint32_t switched_count; /* nodes of which acd_two_step_switched() holds */

    /* The control is CD after as many random changes: the mean of a few draws. */
    uint32_t control_draws;
    double control_switched;
    bool has_groups;
    acd_group_scores scores_before, scores_after, scores_control, control_sd;

    /* The rest is for the command's report, and is not saved. */
    double cosine_before_kept; /* `before`, over the nodes that still have an edge afterwards */
    bool has_anomalies;
    size_t planted_changed; /* known anomalies among the changed pairs */
    /* CD flags nothing, so these judge its order of the links. The control's counts stay 0. */
    acd_anomaly_scores anomalies_before, anomalies_after, anomalies_control;
} acd_two_step;

typedef struct {
    acd_change change;
    size_t count; /* pairs to change, from the top */
    const acd_graph *graph;
    const acd_groups *truth; /* or NULL */
    const acd_fit *fit;
    const acd_communities *communities;
    const acd_ranking *ranking;
    const acd_names *attributes; /* for the blend */
    const uint32_t *links;       /* the `count` to remove; NULL for the top of the ranking */
    acd_score score;             /* what known anomalies are ranked by, before and after */
    acd_settings settings;       /* of the ACD fit, as requested */
} acd_two_step_request;

/* The same settings for plain CD. */
acd_settings acd_plain_settings(acd_settings settings);

acd_two_step *acd_two_step_run(const acd_two_step_request *request, const acd_progress *progress,
                               acd_error *error);

/* An empty one, for reading from a file. It releases its shared parts and frees `changed`. */
acd_two_step *acd_two_step_new(void);

/* In one community before and in another after. */
bool acd_two_step_switched(const acd_two_step *two_step, uint32_t node);

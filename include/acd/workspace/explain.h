/* Why a pair is surprising, or is not. */
#pragma once

#include "acd/graph/common_neighbours.h"
#include "acd/scores/weight_law.h"
#include "acd/workspace/workspace.h"

typedef enum {
    ACD_REASON_NONE,
    ACD_REASON_COMMUNITIES, /* the ends are in different communities */
    ACD_REASON_DEGREE,      /* an end has few other edges */
    ACD_REASON_WEIGHT,      /* too heavy or too light */
    ACD_REASON_LOOSE_TIES,  /* one community, but it does little to tie these two */
    ACD_REASON_NEIGHBOURS,  /* fewer in common than usual; only under the blend */
    ACD_REASON_PRIOR,       /* nothing stands out, but μ is high */
    ACD_REASON_ABSENCE,     /* unlinked, where an edge was expected */
    ACD_REASON_RECIPROCITY, /* returned, or not, or the wrong way round; only under the blend */
    ACD_REASON_ATTRIBUTES,
    ACD_REASON_VERDICTS,
    ACD_REASON_COUNT
} acd_reason;
/* For scripts. */
extern const char *const acd_reason_names[];

/* The graph's typical link, which a pair is set against. Shared. */
typedef struct {
    const acd_workspace *workspace;
    const acd_graph *fitted;            /* with the weights as the fit read them */
    double *out_strength, *in_strength; /* per node */
    double total_strength;
    /* Medians over the links. A link's rate is the product of the first two. */
    double degree_rate; /* what the ends' other edges would give without communities */
    double community_lift;
    double jaccard;
    const acd_weight_law *weight_law; /* NULL without weights */
} acd_explainer;

typedef struct {
    uint32_t link; /* or ACD_NO_LINK */
    /* From the first node to the second, and back. */
    double weights[2], fitted_weights[2], rates[2], rates_loo[2];
    double evidence, evidence_loo;
    double probability; /* under the workspace's score; Q when unlinked */
    uint32_t rank;      /* from 1; 0 when unlinked */
    bool flagged;
    acd_common_neighbours overlap;
    acd_reason reason;
    /* The weight that was judged, and the usual one given that there is an edge. By the fit's
     * rates, they are as it read them and both ways together; else they are the stranger way's. */
    double judged_weight, usual_weight;
    bool as_fitted, wild;
    /* The ends' degrees, and their communities, make the rate so many times a typical link's. */
    double degree_factor, community_factor;
} acd_pair_story;

/* Of a fitted workspace, which it retains. O(N + links). */
acd_explainer *acd_explainer_new(const acd_workspace *workspace, const acd_progress *progress,
                                 acd_error *error);

/* Of two different nodes. O(K² + degree × log degree). */
acd_pair_story acd_explain_pair(const acd_explainer *explainer, uint32_t a, uint32_t b);

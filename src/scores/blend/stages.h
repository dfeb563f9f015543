/* What the blend knows about a pair. */
#pragma once

#include "acd/base/random.h"
#include "acd/scores/attribute_mixing.h"
#include "acd/scores/blend.h"
#include "acd/scores/logistic.h"

/* The share of the links that the blend takes to be stray while it learns. */
#define ACD_STRAY_SHARE 0.1

/* The ways in which a stray edge may come about. */
typedef enum {
    ACD_DECOY_UNIFORM,   /* any two nodes, as the paper has it */
    ACD_DECOY_BY_DEGREE, /* busy nodes more often */
    ACD_DECOY_NEAR,      /* a near miss: the neighbour of a neighbour */
    ACD_DECOY_KINDS
} acd_decoy_kind;

/* Draws up to `wanted` unlinked pairs, repeats allowed, and returns how many. */
size_t acd_blend_decoys(const acd_graph *graph, acd_decoy_kind kind, size_t wanted,
                        acd_random *random, acd_edge *decoys);

/* The graph's links, then the decoys. */
typedef struct {
    const acd_graph *graph;
    const acd_edge *decoys;
    size_t count;
} acd_blend_pairs;

static inline acd_edge acd_blend_pair(const acd_blend_pairs *pairs, size_t index) {
    const acd_graph *graph = pairs->graph;
    return index < graph->link_count
               ? (acd_edge){graph->links[index].low, graph->links[index].high, 1}
               : pairs->decoys[index - graph->link_count];
}

/* A pair's rate in fits that never saw it. */
typedef struct {
    float coarsest; /* at the lowest K */
    float mean;     /* over all K */
} acd_unseen_rate;

acd_unseen_rate *acd_blend_rates(const acd_blend_pairs *pairs, const acd_settings *like,
                                 const acd_progress *progress, acd_error *error);

/* Rates below this say no more than that they are small. */
static inline double acd_least_telling_rate(const acd_graph *graph) {
    return 0.1 * graph->link_count / (double)acd_pair_count(graph);
}

/* What describes a pair's place in the graph, grouped by cause. */
typedef enum {
    ACD_FEATURE_JACCARD,
    ACD_FEATURE_COMMON,
    ACD_FEATURE_RESOURCE,
    ACD_FEATURE_DAMPED_PATHS,
    ACD_FEATURE_PATH_DENSITY,
    ACD_FEATURE_EMBEDDING,
    ACD_FEATURE_LEAF,
    ACD_FEATURE_FEWER,
    ACD_FEATURE_MORE,
    ACD_FEATURE_PARTNER_LEVEL,
    ACD_FEATURE_PARTNER_MATCH,
    ACD_FEATURE_PARTNER_GAP,
    /* Each is the log of a rate over the ends' degrees. */
    ACD_FEATURE_MEAN_LIFT,
    ACD_FEATURE_COARSEST_LIFT,
    ACD_FEATURE_FITTED_LIFT,
    /* The log of the lift between the ends' values, for each attribute in use; else 0. */
    ACD_FEATURE_ATTRIBUTES,
    ACD_FEATURE_COUNT = ACD_FEATURE_ATTRIBUTES + ACD_MOST_SCORED_ATTRIBUTES
} acd_feature;

/* What ties two nodes besides an edge between them. */
typedef struct {
    float common;   /* neighbours */
    float resource; /* the sum of 1 / degree over those */
    float paths;    /* of three links */
    float damped;   /* each path over the root of the product of its inner nodes' degrees */
} acd_ties;

/* Until a link is judged, its ties wait in the place of its causes, which saves 16 bytes a link. */
static inline acd_ties *acd_link_ties(const acd_blend *blend, uint32_t link) {
    _Static_assert(sizeof(acd_ties) <= ACD_BLEND_CAUSES * sizeof(float), "ties must fit");
    return (acd_ties *)acd_blend_causes(blend, link);
}

/* Paths take longest, and the judge may have no use for them, so they are counted apart. */
typedef enum { ACD_COMMON_NEIGHBOURS, ACD_PATHS } acd_tie_kind;

/* Counts that kind of tie for every link. The work per link is bounded, whatever the degrees. */
bool acd_count_link_ties(const acd_graph *graph, acd_tie_kind kind, acd_blend *blend,
                         const acd_progress *progress, acd_error *error);

/* Scratch of one thread. */
typedef struct {
    const acd_graph *graph;
    uint64_t *marks; /* a bit for each neighbour of `marked` */
    uint32_t marked;
} acd_tie_probe;

acd_tie_probe acd_probe_new(const acd_graph *graph);
void acd_probe_clear(acd_tie_probe *probe);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_tie_probe, acd_probe_clear)

acd_ties acd_ties_between(acd_tie_probe *probe, uint32_t a, uint32_t b, bool linked);

/* A node's degree, and sums over its links. */
typedef struct {
    double common;          /* of common neighbours */
    double partner_degrees; /* of the log of the other end's degree */
    double degree, log_degree;
} acd_node_sums;

/* From the links' common neighbours. Per node, and after those the mean over the ends of all links.
 * NULL when it is cancelled. */
acd_node_sums *acd_blend_node_sums(const acd_graph *graph, const acd_blend *blend,
                                   const acd_progress *progress, acd_error *error);

/* Every feature but the lifts, as it would be without an edge between the two. */
void acd_blend_structure(const acd_graph *graph, const acd_node_sums *sums, acd_edge pair,
                         bool linked, acd_ties ties, double features[static ACD_FEATURE_COUNT]);

/* Some links, then the decoys of each kind in turn. */
typedef struct {
    size_t links;
    size_t attributes;
    double free_pairs; /* that the decoys were drawn from */
    size_t first_decoy[ACD_DECOY_KINDS + 1];
    const double *features; /* rows × ACD_FEATURE_COUNT */
} acd_place_sample;

/* A regression on some of the features. */
typedef struct {
    acd_logistic model; /* without columns if there were no decoys */
    acd_feature used[ACD_FEATURE_COUNT];
} acd_place_regression;

/* Tells the places of stray links from those of regular ones. */
typedef struct {
    bool has_attributes;
    double typical[ACD_FEATURE_COUNT];
    double by_lift[ACD_FEATURE_COUNT]; /* how the triangles' features follow the coarsest lift */
    /* Per kind of decoy: its density over the links', times its share of the strays, at
     * the typical link; and how its log changes with each feature. */
    double at_typical[ACD_DECOY_KINDS];
    double slopes[ACD_DECOY_KINDS][ACD_FEATURE_COUNT];
    double most[ACD_DECOY_KINDS]; /* the largest share of the links that could be of this kind */
    /* In a small graph a regression can learn one odd link by heart, so each link is judged by the
     * regressions as they would be without it. */
    bool leaves_out;
    acd_place_regression regressions[ACD_DECOY_KINDS];
} acd_place_judge;

bool acd_place_judge_train(const acd_place_sample *sample, acd_place_judge *judge,
                           const acd_progress *progress, acd_error *error);

double acd_place_typical_evidence(const acd_place_judge *judge);

/* Sets what communities, triangles, degrees and attributes add to the typical link's evidence. */
void acd_place_causes(const acd_place_judge *judge, const double features[static ACD_FEATURE_COUNT],
                      float causes[static ACD_BLEND_CAUSES]);

/* What a cause adds to the log-odds of one link. */
typedef double acd_cause_function(const void *context, uint32_t link);

/* Adds a cause to every link, side by side. `fit` is given if `weigh` reads its rates, else NULL.
 */
bool acd_blend_add_cause(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                         acd_cause cause, acd_cause_function *weigh, const void *context,
                         const acd_progress *progress, acd_error *error);

/* The three stages of a blend. Each adds its causes to the evidence so far. */
bool acd_blend_add_places(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                          const acd_names *attributes, const acd_progress *progress,
                          acd_error *error);
bool acd_blend_add_reciprocity(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                               const acd_progress *progress, acd_error *error);
bool acd_blend_add_weights(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                           const acd_progress *progress, acd_error *error);

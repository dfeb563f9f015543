/* The paper's question, whether a pair is regular or anomalous, put to a richer picture of what is
 * regular: communities, triangles, degrees, reciprocity and weights. It needs no labels.
 * Regressions learn to tell the graph's links from random unlinked pairs, the decoys, and the links
 * that look most like decoys are the suspects. */
#pragma once

#include "acd/base/names.h"
#include "acd/model/fit.h"

/* Above so many links, the blend takes short cuts. */
#define ACD_LARGE_BLEND 50000

typedef enum {
    ACD_CAUSE_COMMUNITIES,
    ACD_CAUSE_TRIANGLES,
    ACD_CAUSE_DEGREES,
    ACD_CAUSE_ATTRIBUTES,
    ACD_CAUSE_RECIPROCITY,
    ACD_CAUSE_WEIGHTS,
    ACD_CAUSE_VERDICTS, /* learned afterwards, and so not kept in a blend */
    ACD_CAUSE_COUNT
} acd_cause;
#define ACD_BLEND_CAUSES ACD_CAUSE_VERDICTS
/* Ended by NULL. */
extern const char *const acd_cause_names[];

/* Shared. */
typedef struct {
    uint32_t link_count;
    double *evidence; /* per link: log-odds of anomalous against regular, before the prior */
    /* A link's evidence is a typical link's plus its causes. A blend from a workspace of format 1
     * has the evidence alone, and NULL here. */
    double typical;
    float *causes; /* links × ACD_BLEND_CAUSES */
    /* The largest share of the links that could be random, with ends drawn uniformly or by degree.
     */
    double most_uniform, most_by_degree;
} acd_blend;

/* An empty blend, for reading one from a file. Its arrays end in free(). */
acd_blend *acd_blend_new(void);

/* Takes its K, affinity and seed from the fit, and uses the nodes' `attributes` of these names.
 * Linear in the edges, and the same bits at any thread count. */
acd_blend *acd_blend_run(const acd_graph *graph, const acd_fit *fit, const acd_names *attributes,
                         const acd_progress *progress, acd_error *error);

/* Per link, as the blend counts them. Ends in free(); NULL when it is cancelled. */
float *acd_count_common_neighbours(const acd_graph *graph, const acd_progress *progress,
                                   acd_error *error);

static inline float *acd_blend_causes(const acd_blend *blend, uint32_t link) {
    return blend->causes + (size_t)link * ACD_BLEND_CAUSES;
}

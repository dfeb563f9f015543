/* A pair's triangles, short paths and degrees, as numbers for the regressions. */
#include "acd/base/memory.h"
#include "stages.h"

#include <math.h>

acd_node_sums *acd_blend_node_sums(const acd_graph *graph, const acd_blend *blend,
                                   const acd_progress *progress, acd_error *error) {
    enum { LEAD = 16, LINKS_PER_STEP = 1 << 16 };
    g_autofree acd_node_sums *sums = ACD_NEW(acd_node_sums, (size_t)graph->node_count + 1);
    double all_degrees = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        sums[node].degree = acd_degree(graph, node);
        sums[node].log_degree = log(MAX(sums[node].degree, 1));
        all_degrees += sums[node].degree * sums[node].log_degree;
    }
    sums[graph->node_count].partner_degrees = all_degrees / (2.0 * graph->link_count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        if (link % LINKS_PER_STEP == 0 && acd_progress_cancelled(progress)) {
            acd_fail_cancelled(error);
            return NULL;
        }
        __builtin_prefetch(&sums[graph->links[MIN(link + LEAD, graph->link_count - 1)].high]);
        acd_node_sums *ends[2] = {&sums[graph->links[link].low], &sums[graph->links[link].high]};
        for (int end = 0; end < 2; end++) {
            ends[end]->common += acd_link_ties(blend, link)->common;
            ends[end]->partner_degrees += ends[1 - end]->log_degree;
        }
    }
    return g_steal_pointer(&sums);
}

/* One end of a pair, as it would be without an edge to the other. */
typedef struct {
    double others, log_others; /* its other neighbours, and the log of one more */
    /* The common neighbours of its other links, on average. Where those have many, a link with none
     * is the stranger. */
    double embedding;
    double usual_partner; /* the mean log-degree of its other partners, and of an average one */
} pair_end;

static pair_end end_of(const acd_node_sums *own, const acd_node_sums *other,
                       const acd_node_sums *average, bool linked, double common) {
    const double others = own->degree - linked;
    return (pair_end){
        others, linked ? own->log_degree : log1p(others),
        MAX(own->common - (linked ? 2 * common : 0), 0) / MAX(others, 1),
        (own->partner_degrees - (linked ? other->log_degree : 0) + average->partner_degrees) /
            (others + 1)};
}

void acd_blend_structure(const acd_graph *graph, const acd_node_sums *sums, acd_edge pair,
                         bool linked, acd_ties ties, double features[static ACD_FEATURE_COUNT]) {
    const acd_node_sums *average = &sums[graph->node_count];
    const pair_end a = end_of(&sums[pair.source], &sums[pair.target], average, linked, ties.common);
    const pair_end b = end_of(&sums[pair.target], &sums[pair.source], average, linked, ties.common);
    const bool any_common = ties.common > 0;
    features[ACD_FEATURE_JACCARD] =
        any_common ? sqrt(ties.common / (a.others + b.others - ties.common)) : 0;
    features[ACD_FEATURE_COMMON] = any_common ? log1p((double)ties.common) : 0;
    features[ACD_FEATURE_RESOURCE] = sqrt((double)ties.resource);
    features[ACD_FEATURE_DAMPED_PATHS] = sqrt((double)ties.damped);
    features[ACD_FEATURE_PATH_DENSITY] = sqrt(ties.paths / MAX(a.others * b.others, 1));
    features[ACD_FEATURE_EMBEDDING] = log((1 + a.embedding) * (1 + b.embedding));
    features[ACD_FEATURE_LEAF] = a.others == 0 || b.others == 0;
    features[ACD_FEATURE_FEWER] = MIN(a.log_others, b.log_others);
    features[ACD_FEATURE_MORE] = MAX(a.log_others, b.log_others);
    /* Some nodes link to hubs and some to their like, so an end can be the wrong size for the
     * other. */
    features[ACD_FEATURE_PARTNER_LEVEL] = a.usual_partner + b.usual_partner;
    features[ACD_FEATURE_PARTNER_MATCH] =
        a.usual_partner * b.log_others + b.usual_partner * a.log_others;
    features[ACD_FEATURE_PARTNER_GAP] =
        pow(a.usual_partner - b.log_others, 2) + pow(b.usual_partner - a.log_others, 2);
}

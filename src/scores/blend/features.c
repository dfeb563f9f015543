/* A pair's triangles, short paths and degrees, as numbers for the regressions. */
#include "acd/base/memory.h"
#include "acd/base/threads.h"
#include "acd/graph/common_neighbours.h"
#include "stages.h"

#include <math.h>

/* For one pair alone, marking the larger end's neighbours pays up to so many. */
enum { MOST_MARKED = 1024, BATCHES = 64 };
#define NOT_MARKED UINT32_MAX

typedef struct {
    double count;
    double damped; /* each path over the root of the product of its inner nodes' degrees */
} path_sums;

acd_structure_probe acd_probe_new(const acd_graph *graph, const acd_node_sums *sums) {
    return (acd_structure_probe){graph, sums, ACD_NEW(uint64_t, graph->node_count / 64 + 1),
                                 NOT_MARKED, false};
}

void acd_probe_clear(acd_structure_probe *probe) {
    free(probe->marks);
}

static void flip_marks(const acd_structure_probe *probe) {
    const acd_graph *graph = probe->graph;
    const uint32_t node = probe->marked;
    for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
        probe->marks[graph->neighbour[slot] / 64] ^= UINT64_C(1) << graph->neighbour[slot] % 64;
    }
}

static void mark_neighbours(acd_structure_probe *probe, uint32_t node) {
    if (probe->marked != node) {
        if (probe->marked != NOT_MARKED) {
            flip_marks(probe);
        }
        probe->marked = node;
        flip_marks(probe);
    }
}

static bool are_linked(const acd_structure_probe *probe, uint32_t large, uint32_t other) {
    return probe->marked == large ? probe->marks[other / 64] >> other % 64 & 1
                                  : acd_graph_find(probe->graph, large, other) != ACD_NO_LINK;
}

static bool is_smaller(const acd_graph *graph, uint32_t a, uint32_t b) {
    return acd_degree(graph, a) != acd_degree(graph, b)
               ? acd_degree(graph, a) < acd_degree(graph, b)
               : a < b;
}

typedef struct {
    const acd_graph *graph;
    const acd_fit *fit;
    const acd_node_sums *sums;
    acd_link_visitor *visit;
    void *context;
} link_walk;

static uint32_t first_node_of(const acd_graph *graph, size_t batch) {
    const uint64_t slot = 2 * (uint64_t)graph->link_count * batch / BATCHES;
    uint32_t from = 0;
    for (uint32_t to = graph->node_count; from < to;) {
        const uint32_t middle = from + (to - from) / 2;
        if (graph->first_slot[middle] < slot) {
            from = middle + 1;
        } else {
            to = middle;
        }
    }
    return from;
}

/* A large graph's time goes into waiting for the smaller ends' data, so it is asked for early. */
static void fetch_ahead(const link_walk *walk, uint32_t slot) {
    enum { NEAR = 4, FAR = 10 };
    const acd_graph *graph = walk->graph;
    if ((size_t)slot + FAR >= 2 * (size_t)graph->link_count) {
        return;
    }
    const uint32_t soon = graph->neighbour[slot + NEAR];
    __builtin_prefetch(&graph->first_slot[graph->neighbour[slot + FAR]]);
    __builtin_prefetch(&graph->neighbour[graph->first_slot[soon]]);
    if (walk->fit) {
        const size_t row = (size_t)soon * walk->fit->params.communities;
        __builtin_prefetch(&walk->fit->params.u[row]);
        __builtin_prefetch(&walk->fit->exposure_u[row]);
        __builtin_prefetch(&walk->sums[soon]);
        __builtin_prefetch(&graph->links[graph->slot_link[slot + NEAR]]);
    }
}

static bool walk_batch(void *context, size_t batch, const acd_progress *progress,
                       acd_error *error) {
    const link_walk *walk = context;
    const acd_graph *graph = walk->graph;
    g_auto(acd_structure_probe) probe = acd_probe_new(graph, walk->sums);
    const uint32_t end = first_node_of(graph, batch + 1);
    for (uint32_t large = first_node_of(graph, batch); large < end; large++) {
        for (uint32_t slot = graph->first_slot[large]; slot < graph->first_slot[large + 1];
             slot++) {
            if (acd_progress_cancelled(progress)) {
                return acd_fail_cancelled(error);
            }
            fetch_ahead(walk, slot);
            if (is_smaller(graph, graph->neighbour[slot], large)) {
                mark_neighbours(&probe, large);
                walk->visit(walk->context, &probe, graph->slot_link[slot], graph->neighbour[slot]);
            }
        }
    }
    return true;
}

bool acd_visit_links(const acd_graph *graph, const acd_fit *fit, const acd_node_sums *sums,
                     acd_link_visitor *visit, void *context, const acd_progress *progress,
                     acd_error *error) {
    link_walk walk = {graph, fit, sums, visit, context};
    return acd_run_samples(BATCHES, walk_batch, &walk, "blending", progress, error);
}

static acd_common_neighbours common_of(const acd_structure_probe *probe, uint32_t small,
                                       uint32_t large, bool linked) {
    return acd_common_neighbours_among(probe->graph, small, large, linked, ACD_SOME_NEIGHBOURS,
                                       probe->marked == large ? probe->marks : NULL);
}

static void count_common(void *context, acd_structure_probe *probe, uint32_t link, uint32_t small) {
    ((float *)context)[link] = (float)common_of(probe, small, probe->marked, true).common;
}

acd_node_sums *acd_blend_node_sums(const acd_graph *graph, const acd_progress *progress,
                                   acd_error *error) {
    g_autofree float *common = ACD_NEW(float, graph->link_count);
    if (!acd_visit_links(graph, NULL, NULL, count_common, common, progress, error)) {
        return NULL;
    }
    g_autofree float *log_degrees = ACD_NEW(float, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        log_degrees[node] = logf((float)acd_degree(graph, node));
    }
    acd_node_sums *sums = ACD_NEW(acd_node_sums, (size_t)graph->node_count + 1);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const uint32_t ends[2] = {graph->links[link].low, graph->links[link].high};
        for (int end = 0; end < 2; end++) {
            sums[ends[end]].common += common[link];
            sums[ends[end]].partner_degrees += log_degrees[ends[1 - end]];
            sums[graph->node_count].partner_degrees += log_degrees[ends[end]];
        }
    }
    sums[graph->node_count].partner_degrees /= 2.0 * graph->link_count;
    return sums;
}

/* Paths are sampled beyond so many first steps, and twice as many second ones. */
static uint32_t most_first_steps(const acd_graph *graph) {
    return graph->link_count > 20 * ACD_LARGE_BLEND ? 4
           : graph->link_count > ACD_LARGE_BLEND    ? 8
                                                    : 32;
}

/* Paths of three links tie the ends where triangles are rare, as in a bipartite graph. */
static path_sums paths_between(const acd_structure_probe *probe, uint32_t small, uint32_t large) {
    const acd_graph *graph = probe->graph;
    const uint32_t first_steps = MIN(acd_degree(graph, small), most_first_steps(graph));
    const double first_stride = (double)acd_degree(graph, small) / first_steps;
    path_sums sums = {0};
    for (uint32_t first = 0; first < first_steps; first++) {
        const uint32_t via =
            graph->neighbour[graph->first_slot[small] + (uint32_t)(first * first_stride)];
        const uint32_t *neighbours = graph->neighbour + graph->first_slot[via];
        const uint32_t degree = acd_degree(graph, via);
        const uint32_t steps = via == large ? 0 : MIN(degree, 2 * most_first_steps(graph));
        const double stride = (double)degree / MAX(steps, 1);
        for (uint32_t step = 0; step < steps; step++) {
            const uint32_t next = neighbours[(uint32_t)(step * stride)];
            if (are_linked(probe, large, next) && next != small) {
                sums.count += first_stride * stride;
                sums.damped +=
                    first_stride * stride / sqrt((double)degree * acd_degree(graph, next));
            }
        }
    }
    return sums;
}

/* The common neighbours of the node's other links, on average. Where those have many, a link with
 * none is the stranger. */
static double embedding(const acd_structure_probe *probe, uint32_t node, bool linked,
                        double common) {
    const double others = fmax(acd_degree(probe->graph, node) - linked, 1);
    return log1p(fmax(probe->sums[node].common - (linked ? 2 * common : 0), 0) / others);
}

/* The mean log-degree of the node's other partners, and of one more that is average. */
static double usual_partner(const acd_structure_probe *probe, uint32_t node, uint32_t other,
                            bool linked) {
    const acd_graph *graph = probe->graph;
    const double own = linked ? log(acd_degree(graph, other)) : 0;
    return (probe->sums[node].partner_degrees - own +
            probe->sums[graph->node_count].partner_degrees) /
           (acd_degree(graph, node) - linked + 1);
}

/* Some nodes link to hubs and some to their like, so an end can be the wrong size for the other. */
static void describe_partners(const acd_structure_probe *probe, uint32_t a, uint32_t b, bool linked,
                              double features[static ACD_FEATURE_COUNT]) {
    const double usual[2] = {usual_partner(probe, a, b, linked),
                             usual_partner(probe, b, a, linked)};
    const double met[2] = {log1p(acd_degree(probe->graph, b) - linked),
                           log1p(acd_degree(probe->graph, a) - linked)};
    features[ACD_FEATURE_PARTNER_LEVEL] = usual[0] + usual[1];
    features[ACD_FEATURE_PARTNER_MATCH] = usual[0] * met[0] + usual[1] * met[1];
    features[ACD_FEATURE_PARTNER_GAP] = pow(usual[0] - met[0], 2) + pow(usual[1] - met[1], 2);
}

void acd_blend_structure(acd_structure_probe *probe, uint32_t a, uint32_t b, bool linked,
                         double features[static ACD_FEATURE_COUNT]) {
    const uint32_t small = is_smaller(probe->graph, a, b) ? a : b;
    const uint32_t large = small == a ? b : a;
    if (acd_degree(probe->graph, large) <= MOST_MARKED) {
        mark_neighbours(probe, large);
    }
    const acd_common_neighbours overlap = common_of(probe, small, large, linked);
    const path_sums paths =
        probe->skips_paths ? (path_sums){0} : paths_between(probe, small, large);
    describe_partners(probe, a, b, linked, features);
    features[ACD_FEATURE_JACCARD] = sqrt(overlap.jaccard);
    features[ACD_FEATURE_COMMON] = log1p(overlap.common);
    features[ACD_FEATURE_RESOURCE] = sqrt(overlap.resource);
    features[ACD_FEATURE_FEWER] = log1p(overlap.fewer);
    features[ACD_FEATURE_MORE] = log1p(overlap.more);
    features[ACD_FEATURE_LEAF] = overlap.fewer == 0;
    features[ACD_FEATURE_DAMPED_PATHS] = sqrt(paths.damped);
    features[ACD_FEATURE_PATH_DENSITY] =
        sqrt(paths.count / fmax((double)overlap.fewer * overlap.more, 1));
    features[ACD_FEATURE_EMBEDDING] =
        embedding(probe, a, linked, overlap.common) + embedding(probe, b, linked, overlap.common);
}

/* Counts common neighbours and paths of three links. The neighbours of a pair's larger end are
 * marked in a set of bits, and the paths from its smaller end are then followed to a mark. */
#include "acd/base/memory.h"
#include "acd/base/threads.h"
#include "acd/graph/common_neighbours.h"
#include "stages.h"

#include <math.h>

/* For one pair alone, marking the larger end's neighbours pays up to so many. */
enum { MOST_MARKED = 1024, BATCHES = 64, QUEUED = 256, MOST_FIRST_STEPS = 32 };
#define NOT_MARKED UINT32_MAX

acd_tie_probe acd_probe_new(const acd_graph *graph) {
    return (acd_tie_probe){graph, ACD_NEW(uint64_t, graph->node_count / 64 + 1), NOT_MARKED};
}

void acd_probe_clear(acd_tie_probe *probe) {
    free(probe->marks);
}

static void flip_marks(const acd_tie_probe *probe) {
    const acd_graph *graph = probe->graph;
    const uint32_t node = probe->marked;
    for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
        probe->marks[graph->neighbour[slot] / 64] ^= UINT64_C(1) << graph->neighbour[slot] % 64;
    }
}

static void mark_neighbours(acd_tie_probe *probe, uint32_t node) {
    if (probe->marked != node) {
        if (probe->marked != NOT_MARKED) {
            flip_marks(probe);
        }
        probe->marked = node;
        flip_marks(probe);
    }
}

static bool are_linked(const acd_tie_probe *probe, uint32_t large, uint32_t other) {
    return probe->marked == large ? probe->marks[other / 64] >> other % 64 & 1
                                  : acd_graph_find(probe->graph, large, other) != ACD_NO_LINK;
}

static bool is_smaller(const acd_graph *graph, uint32_t a, uint32_t b) {
    return ((uint64_t)acd_degree(graph, a) << 32 | a) < ((uint64_t)acd_degree(graph, b) << 32 | b);
}

static void count_common(const acd_tie_probe *probe, uint32_t small, uint32_t large, bool linked,
                         acd_ties *ties) {
    const acd_common_neighbours overlap =
        acd_common_neighbours_among(probe->graph, small, large, linked, ACD_SOME_NEIGHBOURS,
                                    probe->marked == large ? probe->marks : NULL);
    ties->common = (float)overlap.common;
    ties->resource = (float)overlap.resource;
}

/* Paths are sampled beyond so many first steps, and twice as many second ones. */
static uint32_t most_first_steps(const acd_graph *graph) {
    return graph->link_count > 20 * ACD_LARGE_BLEND ? 4
           : graph->link_count > ACD_LARGE_BLEND    ? 8
                                                    : MOST_FIRST_STEPS;
}

/* Paths of three links tie the ends where triangles are rare, as in a bipartite graph. */
static void count_paths(const acd_tie_probe *probe, uint32_t small, uint32_t large,
                        acd_ties *ties) {
    const acd_graph *graph = probe->graph;
    const uint32_t first_steps = MIN(acd_degree(graph, small), most_first_steps(graph));
    const double first_stride = (double)acd_degree(graph, small) / first_steps;
    uint32_t vias[MOST_FIRST_STEPS];
    for (uint32_t first = 0; first < first_steps; first++) {
        vias[first] = graph->neighbour[graph->first_slot[small] + (uint32_t)(first * first_stride)];
        __builtin_prefetch(&graph->neighbour[graph->first_slot[vias[first]]]);
    }
    double paths = 0;
    double damped = 0;
    for (uint32_t first = 0; first < first_steps; first++) {
        const uint32_t *neighbours = graph->neighbour + graph->first_slot[vias[first]];
        const uint32_t degree = acd_degree(graph, vias[first]);
        const uint32_t steps = vias[first] == large ? 0 : MIN(degree, 2 * most_first_steps(graph));
        const double stride = (double)degree / MAX(steps, 1);
        for (uint32_t step = 0; step < steps; step++) {
            const uint32_t next = neighbours[(uint32_t)(step * stride)];
            if (are_linked(probe, large, next) && next != small) {
                paths += first_stride * stride;
                damped += first_stride * stride / sqrt((double)degree * acd_degree(graph, next));
            }
        }
    }
    ties->paths = (float)paths;
    ties->damped = (float)damped;
}

acd_ties acd_ties_between(acd_tie_probe *probe, uint32_t a, uint32_t b, bool linked) {
    const uint32_t small = is_smaller(probe->graph, a, b) ? a : b;
    const uint32_t large = small == a ? b : a;
    if (acd_degree(probe->graph, large) <= MOST_MARKED) {
        mark_neighbours(probe, large);
    }
    acd_ties ties;
    count_common(probe, small, large, linked, &ties);
    count_paths(probe, small, large, &ties);
    return ties;
}

typedef struct {
    const acd_graph *graph;
    acd_tie_kind kind;
    acd_blend *blend; /* takes the ties; without one, `common` takes that count alone */
    float *common;
} link_walk;

typedef struct {
    uint32_t small, large, link;
} queued_link;

/* A large graph's time goes into waiting for the smaller ends' neighbours, so they are fetched
 * some links ahead. */
static void count_queued(const link_walk *walk, acd_tie_probe *probe, const queued_link *queue,
                         size_t count) {
    enum { LEAD = 8 };
    const acd_graph *graph = walk->graph;
    for (size_t at = 0; at < count; at++) {
        const uint32_t *coming = &graph->first_slot[queue[MIN(at + LEAD, count - 1)].small];
        __builtin_prefetch(&graph->neighbour[coming[0]]);
        __builtin_prefetch(&graph->neighbour[coming[1] - 1]);
        const queued_link *next = &queue[at];
        mark_neighbours(probe, next->large);
        acd_ties ties = {0};
        if (walk->kind == ACD_COMMON_NEIGHBOURS) {
            count_common(probe, next->small, next->large, true, &ties);
        } else {
            count_paths(probe, next->small, next->large, &ties);
        }
        /* Ties begin at 0, and leaving them so saves another wait. */
        if (ties.common > 0 && walk->common) {
            walk->common[next->link] = ties.common;
        } else if (ties.common > 0) {
            *acd_link_ties(walk->blend, next->link) = ties;
        } else if (ties.paths > 0) {
            acd_ties *kept = acd_link_ties(walk->blend, next->link);
            kept->paths = ties.paths;
            kept->damped = ties.damped;
        }
    }
}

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

/* Takes each link from its larger end, so that a hub's neighbours are marked only once. */
static bool walk_batch(void *context, size_t batch, const acd_progress *progress,
                       acd_error *error) {
    enum { LEAD = 16 };
    const link_walk *walk = context;
    const acd_graph *graph = walk->graph;
    g_auto(acd_tie_probe) probe = acd_probe_new(graph);
    queued_link queue[QUEUED];
    size_t count = 0;
    const uint32_t last_slot = 2 * graph->link_count - 1;
    const uint32_t end = first_node_of(graph, batch + 1);
    for (uint32_t large = first_node_of(graph, batch); large < end; large++) {
        for (uint32_t slot = graph->first_slot[large]; slot < graph->first_slot[large + 1];
             slot++) {
            __builtin_prefetch(&graph->first_slot[graph->neighbour[MIN(slot + LEAD, last_slot)]]);
            queue[count] = (queued_link){graph->neighbour[slot], large, graph->slot_link[slot]};
            count += is_smaller(graph, graph->neighbour[slot], large);
            if (count == QUEUED) {
                if (acd_progress_cancelled(progress)) {
                    return acd_fail_cancelled(error);
                }
                count_queued(walk, &probe, queue, count);
                count = 0;
            }
        }
    }
    count_queued(walk, &probe, queue, count);
    return true;
}

bool acd_count_link_ties(const acd_graph *graph, acd_tie_kind kind, acd_blend *blend,
                         const acd_progress *progress, acd_error *error) {
    link_walk walk = {graph, kind, .blend = blend};
    return acd_run_samples(BATCHES, walk_batch, &walk, "blending", progress, error);
}

float *acd_count_common_neighbours(const acd_graph *graph, const acd_progress *progress,
                                   acd_error *error) {
    g_autofree float *common = ACD_NEW(float, graph->link_count);
    link_walk walk = {graph, ACD_COMMON_NEIGHBOURS, .common = common};
    return acd_run_samples(BATCHES, walk_batch, &walk, "learning", progress, error)
               ? g_steal_pointer(&common)
               : NULL;
}

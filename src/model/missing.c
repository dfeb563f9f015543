/* An unlinked pair's evidence rises with row_i · W row_j, and nothing in it is negative. So the
 * largest value of each column within a box of nodes bounds the whole box, and a search down a tree
 * of boxes passes over those that cannot beat the worst pair kept. */
#include "acd/model/missing.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/graph/two_mode.h"
#include "kd_tree.h"

typedef struct {
    const acd_graph *graph;
    const acd_params *params;
    acd_kd_tree boxes;
    acd_missing_pair *heap; /* low to high; the worst is first */
    size_t count, capacity;
} search;

static bool is_better(const acd_missing_pair *a, const acd_missing_pair *b) {
    if (a->evidence != b->evidence) {
        return a->evidence > b->evidence;
    }
    return a->source != b->source ? a->source < b->source : a->target < b->target;
}

static bool would_keep(const search *job, const acd_missing_pair *pair) {
    return job->count < job->capacity || is_better(pair, &job->heap[0]);
}

/* Puts `pair` in the place of the worst. */
static void sink(acd_missing_pair *heap, size_t count, acd_missing_pair pair) {
    size_t at = 0;
    for (size_t child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && is_better(&heap[child], &heap[child + 1]);
        if (!is_better(&pair, &heap[child])) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = pair;
}

static void keep(search *job, acd_missing_pair pair) {
    if (job->count == job->capacity) {
        sink(job->heap, job->count, pair);
        return;
    }
    size_t at = job->count++;
    for (; at > 0 && is_better(&job->heap[(at - 1) / 2], &pair); at = (at - 1) / 2) {
        job->heap[at] = job->heap[(at - 1) / 2];
    }
    job->heap[at] = pair;
}

/* The evidence of `node` with a partner of these memberships. It is the very sum that a pair's
 * evidence is, and rounding never reverses an order, so a bound holds to the last bit. */
static double evidence_with(const search *job, size_t node, const double *out, const double *in) {
    const acd_params *params = job->params;
    const size_t row = node * params->communities;
    const double rate = acd_rate_of_rows(params, params->u + row, in);
    return acd_evidence(params, 0, 0, rate,
                        params->directed ? acd_rate_of_rows(params, out, params->v + row) : rate);
}

static double bound_of(const search *job, uint32_t node, const acd_kd_box *box) {
    if (box->last_node <= node) {
        return -INFINITY;
    }
    return evidence_with(job, node, box->highest,
                         box->highest + (job->params->directed ? job->params->communities : 0));
}

/* Offers the pairs of `node` with the later nodes in the box. */
static void search_box(search *job, uint32_t node, acd_kd_box *box, double bound) {
    const acd_missing_pair best = {node, MAX(box->first_node, node + 1), 0, bound};
    if (box->last_node <= node || !would_keep(job, &best)) {
        return;
    }
    if (acd_kd_box_split(&job->boxes, box)) {
        const double bounds[] = {bound_of(job, node, &box->halves[0]),
                                 bound_of(job, node, &box->halves[1])};
        const size_t first = bounds[1] > bounds[0];
        search_box(job, node, &box->halves[first], bounds[first]);
        search_box(job, node, &box->halves[!first], bounds[!first]);
        return;
    }
    for (uint32_t at = box->begin; at < box->end; at++) {
        const uint32_t other = job->boxes.nodes[at];
        if (other > node) {
            const acd_missing_pair pair = {node, other, 0,
                                           acd_pair_evidence(job->params, node, other, 0, 0)};
            if (would_keep(job, &pair) && acd_may_link(job->graph, node, other) &&
                acd_graph_find(job->graph, node, other) == ACD_NO_LINK) {
                keep(job, pair);
            }
        }
    }
}

static bool search_all(search *job, const acd_progress *progress, acd_error *error) {
    const uint32_t nodes = job->graph->node_count;
    g_autofree double *bounds = ACD_NEW(double, nodes);
    for (uint32_t node = 0; node < nodes; node++) {
        bounds[node] = bound_of(job, node, &job->boxes.root);
    }
    g_autofree uint32_t *order = acd_order_descending(bounds, nodes);
    for (uint32_t rank = 0; rank < nodes; rank++) {
        if (!acd_progress_step(progress, "finding missing edges", 1.0 * rank / nodes, error)) {
            return false;
        }
        if (job->count == job->capacity && bounds[order[rank]] < job->heap[0].evidence) {
            break;
        }
        search_box(job, order[rank], &job->boxes.root, bounds[order[rank]]);
    }
    return true;
}

static acd_missing_pair oriented(const acd_params *params, acd_missing_pair pair) {
    const double back = acd_rate(params, pair.target, pair.source);
    pair.rate = acd_rate(params, pair.source, pair.target);
    return back > pair.rate ? (acd_missing_pair){pair.target, pair.source, back, pair.evidence}
                            : pair;
}

static void clear_missing(void *object) {
    free(((acd_missing *)object)->pairs);
}

acd_missing *acd_missing_find(const acd_graph *graph, const acd_params *params, size_t count,
                              const acd_progress *progress, acd_error *error) {
    const size_t capacity = MIN(count, acd_free_pair_count(graph));
    if (!acd_memory_allows((double)capacity * sizeof(acd_missing_pair), "that many pairs", error)) {
        return NULL;
    }
    ACD_HELD acd_missing *missing = ACD_SHARED(acd_missing, clear_missing);
    missing->pairs = ACD_NEW(acd_missing_pair, capacity);
    if (capacity == 0) {
        return acd_retain(missing);
    }
    search job = {.graph = graph,
                  .params = params,
                  .boxes = acd_kd_tree_new(params),
                  .heap = missing->pairs,
                  .capacity = capacity};
    const bool finished = search_all(&job, progress, error);
    acd_kd_tree_destroy(&job.boxes);
    if (!finished) {
        return NULL;
    }
    missing->count = job.count;
    for (size_t left = job.count; left-- > 0;) {
        const acd_missing_pair worst = job.heap[0];
        sink(job.heap, left, job.heap[left]);
        job.heap[left] = oriented(params, worst);
    }
    return acd_retain(missing);
}

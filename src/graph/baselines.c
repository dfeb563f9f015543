#include "acd/graph/baselines.h"

#include "acd/base/memory.h"
#include "acd/base/threads.h"
#include "acd/graph/igraph_bridge.h"

enum { INFOMAP_TRIALS = 10, MOST_LINKS_FOR_TRIALS = 5000, MOST_LINKS_IN_PLACE = 100000 };

static igraph_error_t find_parts(const acd_graph *graph, const igraph_t *copy,
                                 acd_partition_request request, igraph_vector_int_t *membership) {
    g_autofree double *link_weights = ACD_NEW(double, graph->link_count);
    g_autofree double *node_weights = ACD_NEW(double, graph->node_count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const acd_link *pair = &graph->links[link];
        link_weights[link] = (pair->forward + pair->backward) / graph->max_weight;
        node_weights[pair->low] += link_weights[link];
        node_weights[pair->high] += link_weights[link];
    }
    igraph_vector_t weights = {link_weights, link_weights + graph->link_count,
                               link_weights + graph->link_count};
    igraph_vector_t strengths = {node_weights, node_weights + graph->node_count,
                                 node_weights + graph->node_count};
    const int trials = graph->link_count <= MOST_LINKS_FOR_TRIALS ? INFOMAP_TRIALS : 1;
    return request.method == ACD_INFOMAP
               ? acd_igraph_infomap(copy, &weights, trials, membership)
               : acd_igraph_leiden(copy, &weights, &strengths, request.resolution, request.passes,
                                   membership);
}

/* Numbers the parts that hold a node with an edge. */
static int32_t *renumbered(const acd_graph *graph, const igraph_vector_int_t *membership,
                           uint32_t *part_count) {
    g_autofree uint32_t *number = ACD_NEW(uint32_t, graph->node_count);
    int32_t *parts = ACD_NEW(int32_t, graph->node_count);
    *part_count = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        uint32_t *known = &number[VECTOR(*membership)[node]];
        if (acd_degree(graph, node) > 0 && *known == 0) {
            *known = ++*part_count;
        }
        parts[node] = acd_degree(graph, node) > 0 ? (int32_t)*known - 1 : -1;
    }
    return parts;
}

static int32_t *partition_here(const acd_graph *graph, acd_partition_request request,
                               uint32_t *part_count, const acd_progress *progress,
                               acd_error *error) {
    int32_t *parts = NULL;
    igraph_t copy;
    igraph_vector_int_t membership;
    acd_igraph_enter(request.seed, progress);
    if (acd_igraph_from_links(graph, &copy, error)) {
        if (acd_igraph_ok(igraph_vector_int_init(&membership, 0), error)) {
            if (acd_igraph_ok(find_parts(graph, &copy, request, &membership), error)) {
                parts = renumbered(graph, &membership, part_count);
            }
            igraph_vector_int_destroy(&membership);
        }
        igraph_destroy(&copy);
    }
    acd_igraph_leave();
    return parts;
}

/* Shared between the thread that runs igraph and the one that waits for it. */
typedef struct {
    const acd_graph *graph;
    acd_partition_request request;
    atomic_bool cancel, done;
    int32_t *parts;
    uint32_t part_count;
    acd_error error;
} errand;

static void clear_errand(void *object) {
    const errand *job = object;
    acd_release(job->graph);
    free(job->parts);
}

static void *run_errand(void *context) {
    ACD_HELD errand *job = context;
    job->parts = partition_here(job->graph, job->request, &job->part_count,
                                &(acd_progress){.cancel = &job->cancel}, &job->error);
    job->done = true;
    return NULL;
}

/* On a large graph igraph looks for a cancellation only every half second. So it runs on a thread
 * of its own, which a cancellation leaves behind to stop in its own time. */
int32_t *acd_partition(const acd_graph *graph, acd_partition_request request, uint32_t *part_count,
                       const acd_progress *progress, acd_error *error) {
    ACD_HELD errand *job = ACD_SHARED(errand, clear_errand);
    job->graph = acd_retain(graph);
    job->request = request;
    errand *lent = acd_retain(job);
    if (graph->link_count <= MOST_LINKS_IN_PLACE || !acd_start_detached(run_errand, lent)) {
        acd_release(lent);
        return partition_here(graph, request, part_count, progress, error);
    }
    const gulong microseconds_between_looks = 1000;
    for (; !job->done; g_usleep(microseconds_between_looks)) {
        if (acd_progress_cancelled(progress)) {
            job->cancel = true;
            acd_fail_cancelled(error);
            return NULL;
        }
    }
    *part_count = job->part_count;
    if (!job->parts) {
        *error = job->error;
    }
    return g_steal_pointer(&job->parts);
}

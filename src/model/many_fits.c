#include "acd/model/many_fits.h"

#include "acd/base/memory.h"

#define MOST_EDGES_SIDE_BY_SIDE 500000

acd_sample_size acd_sample_size_of(const acd_graph *graph, double added,
                                   const acd_settings *settings) {
    const double edges = graph->link_count + added;
    return (acd_sample_size){edges, acd_settings_bytes(settings, graph) +
                                        acd_graph_bytes(graph->node_count, edges + 4 * added)};
}

static bool fit_side_by_side(size_t count, acd_sample_size size) {
    const double at_once = (double)MIN(count, (size_t)acd_thread_count());
    /* The other half is for the workspace, and for the results that a sample holds. */
    acd_error unused;
    return size.edges <= MOST_EDGES_SIDE_BY_SIDE &&
           (at_once <= 1 || acd_memory_allows(2 * at_once * size.bytes, "the samples", &unused));
}

bool acd_run_fits(size_t count, acd_sample_size size, acd_sample_function *run, void *context,
                  const char *label, const acd_progress *progress, acd_error *error) {
    if (fit_side_by_side(count, size)) {
        return acd_run_samples(count, run, context, label, progress, error);
    }
    for (size_t index = 0; index < count; index++) {
        const acd_progress part = acd_progress_part(progress, (double)index / (double)count,
                                                    (double)(index + 1) / (double)count);
        if (!run(context, index, &part, error)) {
            return false;
        }
    }
    return true;
}

/* The pass over all links that adds one cause to their evidence. */
#include "acd/base/threads.h"
#include "stages.h"

enum { BATCH_LINKS = 1 << 14, LEAD = 6 };

typedef struct {
    acd_blend *blend;
    const acd_graph *graph;
    const acd_fit *fit;
    acd_cause cause;
    acd_cause_function *weigh;
    const void *context;
} cause_pass;

static bool add_batch(void *context, size_t batch, const acd_progress *progress G_GNUC_UNUSED,
                      acd_error *error G_GNUC_UNUSED) {
    const cause_pass *pass = context;
    const uint32_t end = (uint32_t)MIN((batch + 1) * BATCH_LINKS, pass->graph->link_count);
    for (uint32_t link = (uint32_t)(batch * BATCH_LINKS); link < end; link++) {
        if (pass->fit) {
            acd_fit_fetch_node(pass->fit, pass->graph->links[MIN(link + LEAD, end - 1)].high);
        }
        const float log_odds = (float)pass->weigh(pass->context, link);
        acd_blend_causes(pass->blend, link)[pass->cause] += log_odds;
        pass->blend->evidence[link] += log_odds;
    }
    return true;
}

bool acd_blend_add_cause(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                         acd_cause cause, acd_cause_function *weigh, const void *context,
                         const acd_progress *progress, acd_error *error) {
    cause_pass pass = {blend, graph, fit, cause, weigh, context};
    const acd_progress at_end = acd_progress_part(progress, 1, 1);
    return acd_run_samples(graph->link_count / BATCH_LINKS + 1, add_batch, &pass, "blending",
                           &at_end, error);
}

/* Rates by cross-fitting. Taking an edge's share out of a finished fit is not enough here: at a
 * high K the fit has bent its communities around the edge, and the edge still looks regular. */
#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/model/folds.h"
#include "acd/model/many_fits.h"
#include "stages.h"

enum { SMALL_LINKS = 3000, MOST_COMMUNITIES = 64, ITERATIONS = 20 };

typedef struct {
    const acd_blend_pairs *pairs;
    acd_settings settings;
    acd_folding folding;
    double share; /* of this K in the mean */
    bool coarsest;
    acd_unseen_rate *rates;
} cross_fit;

/* Weights are judged apart, so that a few heavy edges do not take the communities. */
static acd_graph *unweighted_without(const acd_graph *graph, acd_folding folding, uint32_t fold) {
    acd_link *links = ACD_NEW(acd_link, graph->link_count);
    uint32_t count = 0;
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        if (acd_fold_of(folding, link->low, link->high) != fold) {
            links[count++] =
                (acd_link){link->low, link->high, link->forward > 0, link->backward > 0};
        }
    }
    return acd_graph_from_links(graph->nodes, links, count, graph->directed);
}

static bool fit_fold(void *context, size_t fold, const acd_progress *progress, acd_error *error) {
    const cross_fit *job = context;
    ACD_HELD const acd_graph *training =
        unweighted_without(job->pairs->graph, job->folding, (uint32_t)fold);
    if (training->link_count == 0) {
        return true;
    }
    acd_fit_request request = {.graph = training, .settings = job->settings};
    request.settings.seed = acd_seed_derive(job->folding.seed, fold);
    ACD_HELD const acd_fit *fit = acd_fit_run(&request, progress, error);
    for (size_t index = 0; fit && index < job->pairs->count; index++) {
        const acd_edge pair = acd_blend_pair(job->pairs, index);
        if (acd_fold_of(job->folding, pair.source, pair.target) == fold) {
            const double rate = acd_rate(&fit->params, pair.source, pair.target) +
                                acd_rate(&fit->params, pair.target, pair.source);
            job->rates[index].mean += (float)(job->share * rate);
            job->rates[index].coarsest += job->coarsest ? (float)rate : 0;
        }
    }
    return fit != NULL;
}

acd_unseen_rate *acd_blend_rates(const acd_blend_pairs *pairs, const acd_settings *like,
                                 const acd_progress *progress, acd_error *error) {
    const acd_graph *graph = pairs->graph;
    const uint32_t folds = graph->link_count > SMALL_LINKS ? 4 : 8;
    const uint32_t scales = 3; /* K, 2K and 4K */
    const uint32_t most = MAX(MIN(graph->node_count / 2, MOST_COMMUNITIES), 1);
    g_autofree acd_unseen_rate *rates = ACD_NEW(acd_unseen_rate, pairs->count);
    cross_fit job = {pairs, acd_settings_default(1), .share = 1.0 / scales, .rates = rates};
    job.settings.cd = true;
    job.settings.affinity = like->affinity;
    job.settings.restarts = like->affinity == ACD_AFFINITY_FULL ? 2 : 1;
    job.settings.max_iterations = ITERATIONS;
    for (uint32_t scale = 0; scale < scales; scale++) {
        job.settings.communities = MIN(like->communities << scale, most);
        job.coarsest = scale == 0;
        job.folding = (acd_folding){folds, acd_seed_derive(like->seed, 0x626c00 + scale)};
        const acd_progress part =
            acd_progress_part(progress, scale * job.share, (scale + 1) * job.share);
        const acd_sample_size size = acd_sample_size_of(graph, 0, &job.settings);
        if (!acd_run_fits(folds, size, fit_fold, &job, "blending", &part, error)) {
            return NULL;
        }
    }
    return g_steal_pointer(&rates);
}

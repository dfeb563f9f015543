#include "acd/experiments/stability.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/model/many_fits.h"

#include <math.h>
#include <pthread.h>

typedef struct {
    const acd_stability_request *request;
    pthread_mutex_t lock;
    acd_link_stability *of_rank;
} refit_tally;

static void clear_stability(void *object) {
    acd_stability *stability = object;
    acd_release(stability->workspace);
    free(stability->of_rank);
}

/* Counts and extremes only, so the order in which refits end changes nothing. */
static void add_ranking(refit_tally *tally, const acd_ranking *again) {
    const uint32_t count = tally->request->count;
    pthread_mutex_lock(&tally->lock);
    for (uint32_t rank = 0; rank < count; rank++) {
        const uint32_t link = tally->request->workspace->ranking->order[rank];
        const double probability = acd_ranking_probability(again, link);
        acd_link_stability *seen = &tally->of_rank[rank];
        seen->flagged += acd_ranking_flags(again, link);
        seen->in_top += again->evidence[link] >= again->evidence[again->order[count - 1]];
        seen->lowest = fmin(seen->lowest, probability);
        seen->highest = fmax(seen->highest, probability);
    }
    pthread_mutex_unlock(&tally->lock);
}

static bool refit(void *context, size_t index, const acd_progress *progress, acd_error *error) {
    refit_tally *tally = context;
    const acd_workspace *workspace = tally->request->workspace;
    acd_settings settings = workspace->requested;
    settings.seed = acd_seed_derive(tally->request->seed, index + 1);
    /* A fit that was stepped through went further than it was first asked to. */
    settings.max_iterations = MAX(settings.max_iterations, workspace->base_fit->iterations);
    settings.start = tally->request->start;
    ACD_HELD acd_workspace *again = acd_workspace_draft(workspace);
    if (!acd_workspace_fit(again, &settings, NULL, progress, error)) {
        return false;
    }
    const acd_params *now = &workspace->fit->params;
    if (workspace->fit != workspace->base_fit &&
        !acd_workspace_move(again, now->mu, now->pi, NULL, progress, error)) {
        return false;
    }
    add_ranking(tally, again->ranking);
    return true;
}

acd_stability *acd_stability_run(const acd_stability_request *request, const acd_progress *progress,
                                 acd_error *error) {
    ACD_HELD acd_stability *stability = ACD_SHARED(acd_stability, clear_stability);
    *stability = (acd_stability){acd_retain(request->workspace), request->refits, request->count,
                                 ACD_NEW(acd_link_stability, request->count)};
    for (uint32_t rank = 0; rank < request->count; rank++) {
        stability->of_rank[rank].lowest = 1;
    }
    refit_tally tally = {request, PTHREAD_MUTEX_INITIALIZER, stability->of_rank};
    const acd_sample_size size =
        acd_sample_size_of(request->workspace->graph, 0, &request->workspace->requested);
    return acd_run_fits(request->refits, size, refit, &tally, "refitting", progress, error)
               ? acd_retain(stability)
               : NULL;
}

enum { RANK, SOURCE, TARGET, PROBABILITY, LOWEST, HIGHEST, FLAGGED, FLAGGED_AGAIN, TOP_AGAIN };

static acd_cell stability_cell(const void *source, size_t row, size_t column) {
    const acd_stability *stability = source;
    const acd_graph *graph = stability->workspace->graph;
    const acd_ranking *ranking = stability->workspace->ranking;
    const acd_link_stability *seen = &stability->of_rank[row];
    acd_edge edges[2];
    acd_link_edges(graph, ranking->order[row], edges);
    switch (column) {
    case RANK:
        return acd_integer_cell((int64_t)row + 1);
    case SOURCE:
        return acd_text_cell(acd_node_name(graph->nodes, edges[0].source));
    case TARGET:
        return acd_text_cell(acd_node_name(graph->nodes, edges[0].target));
    case PROBABILITY:
        return acd_real_cell(acd_ranking_probability(ranking, ranking->order[row]));
    case LOWEST:
        return acd_real_cell(seen->lowest);
    case HIGHEST:
        return acd_real_cell(seen->highest);
    case FLAGGED:
        return acd_flag_cell(row < ranking->flagged_count);
    case FLAGGED_AGAIN:
        return acd_real_cell((double)seen->flagged / stability->refits);
    default:
        return acd_real_cell((double)seen->in_top / stability->refits);
    }
}

acd_table *acd_stability_table(const acd_stability *stability) {
    static const acd_column columns[] = {
        [RANK] = {"rank", "#", 0},
        [SOURCE] = {"source", "source", 0},
        [TARGET] = {"target", "target", 0},
        [PROBABILITY] = {"probability", "now", 2},
        [LOWEST] = {"lowest", "min", 2},
        [HIGHEST] = {"highest", "max", 2},
        [FLAGGED] = {"flagged", NULL, 0},
        [FLAGGED_AGAIN] = {"flagged_again", "flagged", 2},
        [TOP_AGAIN] = {"top_again", "in top", 2},
    };
    return acd_table_lazy(columns, G_N_ELEMENTS(columns), stability->count, stability_cell,
                          stability);
}

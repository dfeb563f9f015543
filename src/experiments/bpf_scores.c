#include "acd/experiments/bpf_scores.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/model/many_fits.h"

typedef struct {
    const acd_bpf_request *request;
    const acd_groups *truth;
    acd_bpf_score *scores;
} scoring;

static bool score_start(void *context, size_t index, const acd_progress *progress,
                        acd_error *error) {
    const scoring *running = context;
    acd_bpf_request request = *running->request;
    request.seed = acd_seed_derive(request.seed, index);
    ACD_HELD const acd_fit *fit = acd_bpf_run(&request, progress, error);
    if (!fit) {
        return false;
    }
    ACD_HELD const acd_communities *found =
        acd_communities_of(fit, request.graph, NULL, NULL, NULL);
    ACD_HELD const acd_evaluation *evaluation =
        acd_evaluate(request.graph, running->truth, fit, found, NULL);
    running->scores[index] = (acd_bpf_score){fit->objective, fit->iterations, evaluation->groups};
    return evaluation->has_groups || acd_fail(error, "no node with an edge has a known group");
}

acd_bpf_score *acd_bpf_scores(const acd_bpf_request *request, const acd_groups *truth, size_t count,
                              const acd_progress *progress, acd_error *error) {
    scoring running = {request, truth, ACD_NEW(acd_bpf_score, count)};
    const acd_sample_size size = {request->graph->link_count, acd_bpf_bytes(request)};
    if (!acd_run_fits(count, size, score_start, &running, "factorising", progress, error)) {
        free(running.scores);
        return NULL;
    }
    return running.scores;
}

/* Each node in turn takes the label that its neighbours have most beyond chance, as in the first
 * phase of Louvain's method but with a fixed number of labels. The labels are bytes, so the sweeps
 * stay in the cache. They become memberships as the clusters of any start do. */
#include "acd/model/fit.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/base/threads.h"

enum { LABELS = 8, SWEEPS = 6, BLOCKS = 64 };

typedef struct {
    uint32_t of_label[LABELS];
} votes;

/* `volumes` has the sum of the degrees under each label. */
static uint8_t choose_label(const acd_graph *graph, uint32_t node, uint8_t best, const votes *cast,
                            double volumes[static LABELS]) {
    const double degree = acd_degree(graph, node);
    const double chance = degree / (2.0 * graph->link_count);
    volumes[best] -= degree;
    double most = cast->of_label[best] - chance * volumes[best];
    for (int label = 0; label < LABELS; label++) {
        const double excess = cast->of_label[label] - chance * volumes[label];
        best = excess > most ? (uint8_t)label : best;
        most = MAX(excess, most);
    }
    volumes[best] += degree;
    return best;
}

/* All of a block's votes are counted before any of its labels change, so threads can share that. */
static void sweep_labels(const acd_graph *graph, uint8_t *labels, double volumes[static LABELS]) {
    const uint32_t block = graph->node_count / BLOCKS + 1;
    g_autofree votes *cast = ACD_NEW(votes, block);
    for (uint32_t first = 0; first < graph->node_count; first += block) {
        const uint32_t end = MIN(first + block, graph->node_count);
#pragma omp parallel for if (block > 4096) num_threads(acd_thread_count()) schedule(dynamic, 256)
        for (uint32_t node = first; node < end; node++) {
            votes own = {0};
            for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1];
                 slot++) {
                own.of_label[labels[graph->neighbour[slot]]]++;
            }
            cast[node - first] = own;
        }
        for (uint32_t node = first; node < end; node++) {
            labels[node] = choose_label(graph, node, labels[node], &cast[node - first], volumes);
        }
    }
}

static uint32_t *vote_on_labels(const acd_graph *graph, uint64_t seed,
                                const acd_progress *progress) {
    acd_random random = acd_random_seeded(seed, 0);
    g_autofree uint8_t *labels = ACD_NEW(uint8_t, graph->node_count);
    double volumes[LABELS] = {0};
    for (uint32_t node = 0; node < graph->node_count; node++) {
        labels[node] = (uint8_t)acd_random_below(&random, LABELS);
        volumes[labels[node]] += acd_degree(graph, node);
    }
    for (int sweep = 0; sweep < SWEEPS && !acd_progress_cancelled(progress); sweep++) {
        sweep_labels(graph, labels, volumes);
    }
    uint32_t *clusters = ACD_NEW(uint32_t, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        clusters[node] = labels[node];
    }
    return clusters;
}

acd_fit *acd_fit_sketch(const acd_graph *graph, uint64_t seed, const acd_progress *progress,
                        acd_error *error) {
    g_autofree uint32_t *clusters = vote_on_labels(graph, seed, progress);
    acd_fit_request request = {graph, .settings = acd_settings_default(LABELS),
                               .clusters = clusters, .skips_leave_one_out = true};
    request.settings.seed = seed;
    request.settings.weights = ACD_WEIGHTS_PRESENCE;
    request.settings.start = ACD_START_LEIDEN;
    request.settings.restarts = 1;
    request.settings.max_iterations = 0;
    return acd_fit_run(&request, progress, error);
}

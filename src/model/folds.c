#include "acd/model/folds.h"

#include "acd/base/memory.h"
#include "acd/graph/edit.h"
#include "acd/graph/pair_draw.h"

/* All pairs are listed up to 2,000 nodes, and wherever they are not many more than the links. */
#define MOST_LISTED_PAIRS 2000000
#define MOST_LISTED_PAIRS_A_LINK 10
#define LEAST_SAMPLED_PAIRS 100000

bool acd_folds_are_sampled(const acd_graph *graph) {
    return acd_pair_count(graph) >
           MAX(MOST_LISTED_PAIRS, MOST_LISTED_PAIRS_A_LINK * (uint64_t)graph->link_count);
}

uint32_t acd_fold_of(acd_folding folding, uint32_t a, uint32_t b) {
    return (uint32_t)(acd_pair_draw(folding.seed, a, b) * folding.count);
}

static void clear_fold(void *object) {
    acd_fold *fold = object;
    acd_release(fold->training);
    acd_release(fold->held_out);
    free(fold->pairs);
}

static void take_links(acd_fold *fold, const acd_graph *graph, acd_folding folding,
                       uint32_t index) {
    g_autofree uint32_t *taken = ACD_NEW(uint32_t, graph->link_count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        if (acd_fold_of(folding, graph->links[link].low, graph->links[link].high) == index) {
            taken[fold->linked_count++] = link;
        }
    }
    fold->training = acd_graph_without(graph, taken, fold->linked_count);
    fold->pairs = ACD_NEW(acd_link, fold->linked_count);
    for (; fold->pair_count < fold->linked_count; fold->pair_count++) {
        fold->pairs[fold->pair_count] = graph->links[taken[fold->pair_count]];
    }
}

static void list_unlinked(acd_fold *fold, const acd_graph *graph, acd_folding folding,
                          uint32_t index) {
    GArray *all = g_array_new(FALSE, FALSE, sizeof(acd_link));
    for (uint32_t low = 0; low < graph->node_count; low++) {
        for (uint32_t high = low + 1; high < graph->node_count; high++) {
            if (acd_fold_of(folding, low, high) == index) {
                const acd_link pair = {low, high, 1, 1};
                g_array_append_val(all, pair);
            }
        }
    }
    const uint32_t count = all->len;
    acd_link *pairs = ACD_COPY(acd_link, all->data, count);
    g_array_unref(all);
    fold->pairs = ACD_RESIZE(acd_link, fold->pairs, count);
    for (uint32_t i = 0; i < count; i++) {
        if (acd_graph_find(graph, pairs[i].low, pairs[i].high) == ACD_NO_LINK) {
            fold->pairs[fold->pair_count++] = (acd_link){pairs[i].low, pairs[i].high, 0, 0};
        }
    }
    fold->held_out = acd_graph_from_links(graph->nodes, pairs, count, graph->directed);
    fold->thinning_correction = 1;
    fold->unlinked_weight = 1;
}

/* With replacement, which biases nothing and needs no memory. */
static void sample_unlinked(acd_fold *fold, const acd_graph *graph, acd_folding folding,
                            uint32_t index) {
    const size_t count = MAX(fold->linked_count, LEAST_SAMPLED_PAIRS);
    fold->pairs = ACD_RESIZE(acd_link, fold->pairs, fold->linked_count + count);
    acd_random random = acd_random_seeded(acd_seed_derive(folding.seed, index), 0);
    while (fold->pair_count < fold->linked_count + count) {
        const uint32_t a = (uint32_t)acd_random_below(&random, graph->node_count);
        const uint32_t b = (uint32_t)acd_random_below(&random, graph->node_count);
        if (a != b && acd_fold_of(folding, a, b) == index &&
            acd_graph_find(graph, a, b) == ACD_NO_LINK) {
            fold->pairs[fold->pair_count++] = (acd_link){MIN(a, b), MAX(a, b), 0, 0};
        }
    }
    const double unlinked = (double)(acd_pair_count(graph) - graph->link_count);
    fold->thinning_correction = folding.count / (folding.count - 1.0);
    fold->unlinked_weight = unlinked / folding.count / (double)count;
}

acd_fold *acd_fold_new(const acd_graph *graph, acd_folding folding, uint32_t index,
                       acd_error *error) {
    const bool sampled = acd_folds_are_sampled(graph);
    const double listed =
        (sampled ? 2.0 * graph->link_count : (double)acd_pair_count(graph)) / folding.count;
    const double bytes = acd_graph_bytes(graph->node_count, 2.0 * graph->link_count + 2 * listed);
    if (!acd_memory_allows(bytes, "holding pairs out of this graph", error)) {
        return NULL;
    }
    acd_fold *fold = ACD_SHARED(acd_fold, clear_fold);
    take_links(fold, graph, folding, index);
    (sampled ? sample_unlinked : list_unlinked)(fold, graph, folding, index);
    return fold;
}

#include "acd/experiments/inject.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/text.h"
#include "acd/graph/edit.h"
#include "acd/graph/pair_set.h"
#include "acd/graph/two_mode.h"

const char *const acd_injection_names[] = {"uniform", "degree", "between", NULL};

/* The pairs that a kind may use, each with a chance in proportion to the product of its ends'
 * weights. The node at place p pairs with those from partners_from[p] on. */
typedef struct {
    uint32_t count;
    uint32_t *node;
    uint32_t *partners_from;
    double *node_weight_before; /* count + 1 running sums */
    double *pair_weight_before;
    uint64_t pair_count;
} pair_pool;

/* Nodes of one part never pair, and a negative part takes no part. */
static int64_t part_of(const acd_graph *graph, const acd_injection *injection, uint32_t node) {
    if (injection->kind == ACD_INJECT_BETWEEN) {
        return injection->part_of_node[node];
    }
    if (acd_degree(graph, node) == 0) {
        return -1;
    }
    return graph->nodes->side ? graph->nodes->side[node] : node;
}

static pair_pool pool_new(const acd_graph *graph, const acd_injection *injection) {
    pair_pool pool = {0};
    g_autofree double *parts = ACD_NEW(double, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        parts[node] = (double)part_of(graph, injection, node);
        pool.count += parts[node] >= 0;
    }
    pool.node = acd_order_descending(parts, graph->node_count);
    pool.partners_from = ACD_NEW(uint32_t, pool.count);
    for (uint32_t next = pool.count; next > 0; next--) {
        const bool same = next < pool.count && parts[pool.node[next]] == parts[pool.node[next - 1]];
        pool.partners_from[next - 1] = same ? pool.partners_from[next] : next;
        pool.pair_count += pool.count - pool.partners_from[next - 1];
    }
    double *nodes = pool.node_weight_before = ACD_NEW(double, (size_t)pool.count + 1);
    double *pairs = pool.pair_weight_before = ACD_NEW(double, (size_t)pool.count + 1);
    for (uint32_t place = 0; place < pool.count; place++) {
        const bool by_degree = injection->kind == ACD_INJECT_DEGREE;
        nodes[place + 1] = nodes[place] + (by_degree ? acd_degree(graph, pool.node[place]) : 1);
    }
    for (uint32_t place = 0; place < pool.count; place++) {
        const double partners = nodes[pool.count] - nodes[pool.partners_from[place]];
        pairs[place + 1] = pairs[place] + (nodes[place + 1] - nodes[place]) * partners;
    }
    return pool;
}

static void pool_destroy(pair_pool *pool) {
    free(pool->node);
    free(pool->partners_from);
    free(pool->node_weight_before);
    free(pool->pair_weight_before);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(pair_pool, pool_destroy)

static uint64_t room_in(const pair_pool *pool, const acd_graph *graph,
                        const acd_injection *injection) {
    uint64_t room = pool->pair_count;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const int64_t low = part_of(graph, injection, graph->links[link].low);
        const int64_t high = part_of(graph, injection, graph->links[link].high);
        room -= low >= 0 && high >= 0 && low != high;
    }
    return room;
}

/* A place from `from` to below `to`, in proportion to the steps of a running sum. */
static uint32_t draw_place(const double *before, uint32_t from, uint32_t to, acd_random *random) {
    const double point = before[from] + acd_random_uniform(random) * (before[to] - before[from]);
    while (to - from > 1) {
        const uint32_t middle = from + (to - from) / 2;
        if (before[middle] <= point && before[middle] < before[to]) {
            from = middle;
        } else {
            to = middle;
        }
    }
    return from;
}

static acd_edge either_way(uint32_t a, uint32_t b, acd_random *random) {
    return acd_random_bits(random) & 1 ? (acd_edge){a, b, 1} : (acd_edge){b, a, 1};
}

/* Gives up once it has cost as much as visiting every pair would, or when cancelled. */
static bool draw_by_rejection(const pair_pool *pool, const acd_graph *graph, acd_edge *edges,
                              size_t count, acd_random *random, const acd_progress *progress) {
    acd_pair_set taken = acd_pair_set_new(count);
    size_t found = 0;
    for (uint64_t trial = 0;
         trial < pool->pair_count && found < count && !acd_progress_cancelled(progress); trial++) {
        const uint32_t first = draw_place(pool->pair_weight_before, 0, pool->count, random);
        const uint32_t second =
            draw_place(pool->node_weight_before, pool->partners_from[first], pool->count, random);
        const uint32_t a = pool->node[first];
        const uint32_t b = pool->node[second];
        if (acd_graph_find(graph, a, b) == ACD_NO_LINK && acd_pair_set_add(&taken, a, b)) {
            edges[found++] = either_way(a, b, random);
        }
    }
    acd_pair_set_destroy(&taken);
    return found == count;
}

/* Every free pair waits an exponential time at the rate of its weight; the earliest are taken. */
static void draw_by_race(const pair_pool *pool, const acd_graph *graph, uint64_t room,
                         acd_edge *edges, size_t count, acd_random *random) {
    g_autofree acd_edge *runners = ACD_NEW(acd_edge, room);
    g_autofree double *speeds = ACD_NEW(double, room);
    const double *before = pool->node_weight_before;
    size_t entered = 0;
    for (uint32_t i = 0; i < pool->count; i++) {
        for (uint32_t j = pool->partners_from[i]; j < pool->count; j++) {
            if (acd_graph_find(graph, pool->node[i], pool->node[j]) == ACD_NO_LINK) {
                const double weight = (before[i + 1] - before[i]) * (before[j + 1] - before[j]);
                speeds[entered] = log1p(-acd_random_uniform(random)) / weight;
                runners[entered++] = either_way(pool->node[i], pool->node[j], random);
            }
        }
    }
    g_autofree uint32_t *order = acd_order_descending(speeds, entered);
    for (size_t i = 0; i < count; i++) {
        edges[i] = runners[order[i]];
    }
}

static bool check_room(const acd_graph *graph, const acd_injection *injection, uint64_t room,
                       acd_error *error) {
    static const char *const where[] = {"", " of nodes that have an edge", " between communities"};
    if (injection->count > room) {
        return acd_fail(error, "cannot inject %s: the graph has %s%s",
                        acd_counted(injection->count, "edge").text,
                        acd_counted(room, "unlinked pair").text, where[injection->kind]);
    }
    if (injection->count > ACD_MAX_EDGES - graph->edge_count) {
        return acd_fail(error, "cannot inject %s: a graph holds at most %s",
                        acd_counted(injection->count, "edge").text,
                        acd_count_text(ACD_MAX_EDGES).text);
    }
    /* The edges are drawn, sorted and made a graph of their own before they are merged in. */
    const double links = graph->link_count + 4 * (double)injection->count;
    return acd_memory_allows(acd_graph_bytes(graph->node_count, links), "this injection", error);
}

static acd_edge *draw_edges(const acd_graph *graph, const acd_injection *injection,
                            const acd_progress *progress, acd_error *error) {
    acd_random random = acd_random_seeded(injection->seed, 0x696e6a);
    if (injection->kind == ACD_INJECT_UNIFORM) {
        return check_room(graph, injection, acd_free_pair_count(graph), error)
                   ? acd_sample_free_pairs(graph, injection->count, &random)
                   : NULL;
    }
    g_auto(pair_pool) pool = pool_new(graph, injection);
    const uint64_t room = room_in(&pool, graph, injection);
    if (!check_room(graph, injection, room, error)) {
        return NULL;
    }
    g_autofree acd_edge *edges = ACD_NEW(acd_edge, injection->count);
    if (!draw_by_rejection(&pool, graph, edges, injection->count, &random, progress)) {
        /* An edge, a speed, and the keys and places that sort it. */
        const double race_bytes = (double)room * (sizeof(acd_edge) + 4 * sizeof(double));
        if (!acd_progress_step(progress, "injecting", 0, error) ||
            !acd_memory_allows(race_bytes, "this injection", error)) {
            return NULL;
        }
        draw_by_race(&pool, graph, room, edges, injection->count, &random);
    }
    return g_steal_pointer(&edges);
}

size_t acd_injection_count(const acd_graph *graph, double ratio) {
    return (size_t)fmin(round((double)graph->edge_count * ratio / (1 - ratio)), 0x1p53);
}

acd_graph *acd_inject(const acd_graph *graph, const acd_injection *injection,
                      const acd_progress *progress, acd_error *error) {
    if (injection->kind == ACD_INJECT_BETWEEN && !injection->part_of_node) {
        acd_fail(error, "there are no communities to inject between; run `fit` first");
        return NULL;
    }
    if (injection->kind == ACD_INJECT_BETWEEN && graph->nodes->side) {
        acd_fail(error,
                 "in a two-mode graph, edges are injected with --kind uniform or --kind degree");
        return NULL;
    }
    g_autofree acd_edge *edges = draw_edges(graph, injection, progress, error);
    if (!edges || !acd_progress_step(progress, "injecting", 0, error)) {
        return NULL;
    }
    ACD_HELD acd_graph *injected = acd_graph_with(graph, edges, injection->count, true);
    return acd_progress_step(progress, "injecting", 0, error) ? acd_retain(injected) : NULL;
}

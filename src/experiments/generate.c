/* The paper scales the rates M by a constant c, found by a root search over all pairs, so that the
 * regular edges come to the number wanted. Here units of weight arrive one at a time, each on a
 * pair drawn by its rate, until that number is reached. This is the same Poisson process stopped at
 * that c, and it never visits a pair that gets nothing. */
#include "acd/experiments/generate.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/graph/edit.h"
#include "acd/graph/pair_draw.h"
#include "acd/graph/pair_set.h"
#include "block_model.h"

#include <math.h>

/* Past this mean weight an edge, the likely pairs are full and the structure is lost. */
#define MOST_DRAWS_AN_EDGE 20
#define DRAWS_BETWEEN_REPORTS 0x10000

enum { STREAM_BLOCKS, STREAM_ANOMALIES, STREAM_REGULAR, STREAM_EMPTY_ANOMALIES };

const char *const acd_structure_names[] = {"assortative", "disassortative", "core-periphery", NULL};

acd_recipe acd_recipe_default(void) {
    return (acd_recipe){.nodes = 500,
                        .groups = 3,
                        .degree = 20,
                        .ratio = 0.1,
                        .pi = 0.6,
                        .directed = true,
                        .seed = ACD_DEFAULT_SEED};
}

static double edges_wanted(const acd_recipe *recipe) {
    return round(recipe->nodes * recipe->degree / 2);
}

static double anomalies_wanted(const acd_recipe *recipe) {
    return round(recipe->ratio * edges_wanted(recipe));
}

static double possible_edges(const acd_recipe *recipe) {
    return recipe->nodes * (recipe->nodes - 1.0) / (recipe->directed ? 1 : 2);
}

double acd_recipe_mu(const acd_recipe *recipe) {
    return anomalies_wanted(recipe) / (possible_edges(recipe) * -expm1(-recipe->pi));
}

static bool check_values(const acd_recipe *recipe, acd_error *error) {
    if (recipe->nodes < 2 || recipe->nodes > ACD_MAX_NODES) {
        return acd_fail(error, "--nodes must be from 2 to %s", acd_count_text(ACD_MAX_NODES).text);
    }
    const uint32_t most_groups = MIN(recipe->nodes, ACD_MAX_GENERATED_GROUPS);
    if (recipe->groups < 1 || recipe->groups > most_groups) {
        return acd_fail(error, "with %s, --groups must be from 1 to %u",
                        acd_counted(recipe->nodes, "node").text, most_groups);
    }
    if (recipe->groups == 1 && (recipe->overlap > 0 || recipe->structure != ACD_ASSORTATIVE)) {
        return acd_fail(error, "%s needs two groups or more; raise --groups",
                        recipe->overlap > 0 ? "--overlap" : "this --structure");
    }
    if (!(recipe->ratio >= 0 && recipe->ratio <= 1)) {
        return acd_fail(error, "--ratio must be from 0 to 1");
    }
    if (!(recipe->overlap >= 0 && recipe->overlap <= 1)) {
        return acd_fail(error, "--overlap must be from 0 to 1");
    }
    if (!(recipe->pi >= 1e-12 && recipe->pi <= 1e6)) {
        return acd_fail(error, "--pi must be from 1e-12 to 1e6");
    }
    if (recipe->tail != 0 && !(recipe->tail > 2)) {
        return acd_fail(error, "--tail must be above 2; many real networks have about 2.5");
    }
    return true;
}

static bool check_room(const acd_recipe *recipe, acd_error *error) {
    const double edges = edges_wanted(recipe);
    const double possible = possible_edges(recipe);
    if (!(edges >= 1)) {
        return acd_fail(error, "a mean degree of %g leaves no edge; raise --degree",
                        recipe->degree);
    }
    if (edges > possible) {
        return acd_fail(error,
                        "%s allow a mean degree of %g at most; lower --degree or raise --nodes",
                        acd_counted(recipe->nodes, "node").text, 2 * possible / recipe->nodes);
    }
    if (edges > ACD_MAX_EDGES) {
        return acd_fail(error, "that is %.3g edges, and the limit is %s; lower --nodes or --degree",
                        edges, acd_count_text(ACD_MAX_EDGES).text);
    }
    /* Anomalous pairs without an edge take room too, and the regular edges need the rest. */
    const double anomalies = anomalies_wanted(recipe);
    const double room = possible - (edges - anomalies);
    if (anomalies > room * -expm1(-recipe->pi)) {
        g_autofree char *remedy =
            anomalies < room
                ? g_strdup_printf("raise --pi above %.3g, or lower --ratio or --degree",
                                  -log1p(-anomalies / room))
                : g_strdup("lower --degree");
        return acd_fail(error, "at π = %g there are too few pairs for %s; %s", recipe->pi,
                        acd_counted((size_t)anomalies, "anomalous edge").text, remedy);
    }
    return true;
}

/* The peak is while the drawn edges, and a sorted copy, become the graph. */
static double bytes_needed(const acd_recipe *recipe, double draws) {
    const double node_bytes =
        64 + (recipe->overlap > 0 ? (double)recipe->groups * sizeof(double) : 0);
    return recipe->nodes * node_bytes + 2 * draws * sizeof(acd_edge) +
           acd_graph_bytes(recipe->nodes, draws + anomalies_wanted(recipe));
}

static bool check_memory(const acd_recipe *recipe, double draws, acd_error *error) {
    if (acd_memory_allows(bytes_needed(recipe, draws), "this graph", error)) {
        return true;
    }
    g_strlcat(error->message, "; lower --nodes or --degree", sizeof error->message);
    return false;
}

bool acd_recipe_check(const acd_recipe *recipe, acd_error *error) {
    return check_values(recipe, error) && check_room(recipe, error) &&
           check_memory(recipe, edges_wanted(recipe), error);
}

typedef struct {
    const acd_recipe *recipe;
    const acd_progress *progress;
    acd_error *error;
    acd_edge *edges; /* repeats add up to the weight */
    size_t count, capacity;
} drawing;

static bool keep(drawing *drawn, acd_edge edge) {
    if (drawn->count == drawn->capacity) {
        drawn->capacity += drawn->capacity / 4 + 16;
        if (!check_memory(drawn->recipe, (double)drawn->capacity, drawn->error)) {
            return false;
        }
        drawn->edges = ACD_RESIZE(acd_edge, drawn->edges, drawn->capacity);
    }
    drawn->edges[drawn->count++] = edge;
    return true;
}

static bool goes_on(const drawing *drawn, uint64_t draws, size_t edges) {
    return draws % DRAWS_BETWEEN_REPORTS != 0 ||
           acd_progress_step(drawn->progress, "generating",
                             (double)edges / edges_wanted(drawn->recipe), drawn->error);
}

/* A Poisson count given that it is not 0: the first arrival, and those in the time it leaves. */
static double anomalous_weight(const acd_recipe *recipe, acd_random *random) {
    const double left = recipe->pi + log1p(acd_random_uniform(random) * expm1(-recipe->pi));
    const uint64_t later = acd_random_poisson(random, fmax(left, 0));
    return recipe->unweighted ? 1 : 1 + (double)later;
}

static bool draw_anomalies(drawing *drawn, const acd_nodes *nodes) {
    const acd_recipe *recipe = drawn->recipe;
    acd_random random = acd_random_seeded(recipe->seed, STREAM_ANOMALIES);
    const size_t wanted = (size_t)anomalies_wanted(recipe);
    ACD_HELD const acd_graph *empty = acd_graph_from_edges(nodes, NULL, 0, recipe->directed);
    const size_t pair_count = MIN(wanted, acd_pair_count(empty));
    g_autofree const acd_edge *pairs = acd_sample_unlinked(empty, pair_count, &random);
    const double linked = -expm1(-recipe->pi);
    const double both_ways = recipe->directed ? linked / (2 - linked) : 0;
    for (size_t i = 0; drawn->count < wanted; i++) {
        const acd_edge there = {pairs[i].source, pairs[i].target,
                                anomalous_weight(recipe, &random)};
        drawn->edges[drawn->count++] = there;
        const size_t lacking = wanted - drawn->count;
        if (lacking > 0 &&
            (acd_random_uniform(&random) < both_ways || lacking > 2 * (pair_count - i - 1))) {
            drawn->edges[drawn->count++] =
                (acd_edge){there.target, there.source, anomalous_weight(recipe, &random)};
        }
        if (!goes_on(drawn, i, drawn->count)) {
            return false;
        }
    }
    return true;
}

/* Shifting the target tells the two directions apart. */
static uint32_t as_target(const acd_recipe *recipe, uint32_t node) {
    return node + (recipe->directed ? recipe->nodes : 0);
}

/* False when the edge was there. */
static bool mark(acd_pair_set *seen, const acd_recipe *recipe, uint32_t source, uint32_t target) {
    return acd_pair_set_add(seen, source, as_target(recipe, target));
}

/* The chance that a pair without an anomalous edge is anomalous all the same. */
static double empty_anomaly_chance(const acd_recipe *recipe) {
    const double mu = acd_recipe_mu(recipe);
    const double empty = mu * exp(-recipe->pi * (recipe->directed ? 2 : 1));
    return empty > 0 ? empty / (empty + 1 - mu) : 0;
}

static bool draw_regular(drawing *drawn, const acd_blocks *blocks, const acd_graph *anomalies,
                         acd_pair_set *seen) {
    const acd_recipe *recipe = drawn->recipe;
    for (uint32_t link = 0; link < anomalies->link_count; link++) {
        mark(seen, recipe, anomalies->links[link].low, anomalies->links[link].high);
        mark(seen, recipe, anomalies->links[link].high, anomalies->links[link].low);
    }
    acd_random random = acd_random_seeded(recipe->seed, STREAM_REGULAR);
    const uint64_t pair_seed = acd_seed_derive(recipe->seed, STREAM_EMPTY_ANOMALIES);
    const double barred = empty_anomaly_chance(recipe);
    const size_t wanted = (size_t)edges_wanted(recipe);
    size_t edges = anomalies->edge_count;
    const double most_draws =
        MOST_DRAWS_AN_EDGE * ((double)(wanted - edges) + 500) / (1 - acd_recipe_mu(recipe));
    acd_edge ahead[ACD_BLOCK_DRAWS];
    for (uint64_t draws = 0; edges < wanted; draws++) {
        if ((double)draws > most_draws) {
            return acd_fail(drawn->error, "the groups fill up at %s of %s; lower --degree%s",
                            acd_count_text(edges).text, acd_counted(wanted, "edge").text,
                            recipe->tail > 0 ? " or raise --tail" : " or --ratio");
        }
        if (!goes_on(drawn, draws, edges)) {
            return false;
        }
        const size_t turn = draws % G_N_ELEMENTS(ahead);
        if (turn == 0) {
            acd_blocks_draw(blocks, &random, ahead);
            for (size_t i = 0; i < G_N_ELEMENTS(ahead); i++) {
                acd_pair_set_fetch(seen, ahead[i].source, as_target(recipe, ahead[i].target));
            }
        }
        const acd_edge edge = ahead[turn];
        if (edge.source == edge.target ||
            acd_pair_draw(pair_seed, edge.source, edge.target) < barred) {
            continue;
        }
        const bool fresh = mark(seen, recipe, edge.source, edge.target);
        edges += fresh;
        const bool counts =
            fresh || (!recipe->unweighted &&
                      acd_graph_find(anomalies, edge.source, edge.target) == ACD_NO_LINK);
        if (counts && !keep(drawn, edge)) {
            return false;
        }
    }
    return true;
}

static acd_graph *draw_graph(drawing *drawn, const acd_blocks *blocks) {
    const acd_recipe *recipe = drawn->recipe;
    ACD_HELD const acd_nodes *nodes = acd_nodes_numbered(recipe->nodes);
    if (!draw_anomalies(drawn, nodes)) {
        return NULL;
    }
    ACD_HELD const acd_graph *anomalies =
        acd_graph_from_edges(nodes, drawn->edges, drawn->count, recipe->directed);
    acd_pair_set seen = acd_pair_set_new((size_t)edges_wanted(recipe) + anomalies->link_count);
    const bool complete = draw_regular(drawn, blocks, anomalies, &seen);
    acd_pair_set_destroy(&seen);
    if (!complete) {
        return NULL;
    }
    acd_graph *graph = acd_graph_from_edges(nodes, drawn->edges, drawn->count, recipe->directed);
    graph->planted = ACD_NEW(bool, graph->link_count);
    for (uint32_t link = 0; link < anomalies->link_count; link++) {
        const acd_link *pair = &anomalies->links[link];
        graph->planted[acd_graph_find(graph, pair->low, pair->high)] = true;
    }
    return graph;
}

acd_graph *acd_generate(const acd_recipe *recipe, acd_groups **truth, const acd_progress *progress,
                        acd_error *error) {
    if (!acd_recipe_check(recipe, error)) {
        return NULL;
    }
    acd_random random = acd_random_seeded(recipe->seed, STREAM_BLOCKS);
    ACD_HELD acd_groups *groups = acd_groups_new("group", recipe->nodes, recipe->groups);
    ACD_HELD const acd_blocks *blocks = acd_blocks_new(recipe, groups, &random);
    const size_t wanted = (size_t)edges_wanted(recipe);
    drawing drawn = {recipe, progress, error, ACD_NEW(acd_edge, wanted), .capacity = wanted};
    acd_graph *graph = draw_graph(&drawn, blocks);
    free(drawn.edges);
    if (graph && truth) {
        *truth = acd_retain(groups);
    }
    return graph;
}

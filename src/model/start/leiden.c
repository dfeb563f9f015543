/* Modularity at its usual resolution merges small communities and splits very large ones. Newman
 * (2016) showed which resolution makes it the likelihood of a planted partition, so a first run
 * estimates that. Real networks are not planted partitions, and go on splitting if the estimate is
 * followed all the way, so a second run goes half of it. */
#include "leiden.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/graph/baselines.h"

/* Above so many links, one pass tells the resolution well enough. */
enum { PASSES = 2, MANY_LINKS = 100000 };
/* Against the part that a typical edge is in: a part this strong is a community, and so is a weaker
 * one that keeps most of its edges to itself. */
static const double LARGE = 0.25, SMALL = 0.05, WELL_SEPARATED = 0.75;
/* A resolution this near to 1 is not worth a second run. */
static const double NEARLY_USUAL = 0.05;

typedef struct {
    uint32_t count;
    int32_t *of_node;
    double *strength; /* per part: its share of the ends of all edges, by weight */
    double *inner;    /* the same for the edges that stay within it */
    double all_inner;
} division;

static void clear_division(division *parts) {
    g_clear_pointer(&parts->of_node, free);
    g_clear_pointer(&parts->strength, free);
    g_clear_pointer(&parts->inner, free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(division, clear_division)

static bool divide(const acd_graph *graph, acd_partition_request request, division *parts,
                   const acd_progress *progress, acd_error *error) {
    clear_division(parts);
    parts->of_node = acd_partition(graph, request, &parts->count, progress, error);
    if (!parts->of_node) {
        return false;
    }
    parts->strength = ACD_NEW(double, parts->count);
    parts->inner = ACD_NEW(double, parts->count);
    parts->all_inner = 0;
    const double total = graph->total_weight * (graph->directed ? 1 : 2);
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        const double share = (link->forward + link->backward) / total;
        const int32_t low = parts->of_node[link->low];
        const int32_t high = parts->of_node[link->high];
        parts->strength[low] += share / 2;
        parts->strength[high] += share / 2;
        parts->inner[low] += low == high ? share : 0;
        parts->all_inner += low == high ? share : 0;
    }
    return true;
}

/* The logarithmic mean of how many times chance the density is, within the parts and between. */
static double likeliest_resolution(const division *parts) {
    const double by_chance = acd_dot(parts->strength, parts->strength, parts->count);
    const double within = parts->all_inner / by_chance;
    const double between = (1 - parts->all_inner) / (1 - by_chance);
    return between > 1e-9 && within > 1.001 * between ? (within - between) / log(within / between)
                                                      : 1;
}

/* A small part that keeps all its edges is a detached component, not a community. */
static bool is_community(const division *parts, uint32_t part, double typical) {
    const double kept = parts->inner[part] / parts->strength[part];
    return parts->strength[part] >= LARGE * typical ||
           (parts->strength[part] >= SMALL * typical && kept >= WELL_SEPARATED && kept < 1 - 1e-9);
}

bool acd_leiden_clusters(const acd_graph *graph, uint64_t seed, uint32_t *cluster_of,
                         uint32_t *community_count, const acd_progress *progress,
                         acd_error *error) {
    acd_partition_request request = {ACD_LEIDEN, seed, .resolution = 1,
                                     .passes = graph->link_count > MANY_LINKS ? 1 : PASSES};
    g_auto(division) parts = {0};
    if (!divide(graph, request, &parts, progress, error)) {
        return false;
    }
    request.resolution = sqrt(likeliest_resolution(&parts));
    const bool suffices = request.passes == PASSES && fabs(request.resolution - 1) <= NEARLY_USUAL;
    request.passes = PASSES;
    if (!suffices && !divide(graph, request, &parts, progress, error)) {
        return false;
    }
    const double typical = acd_dot(parts.strength, parts.strength, parts.count);
    g_autofree double *merit = ACD_NEW(double, parts.count);
    *community_count = 0;
    for (uint32_t part = 0; part < parts.count; part++) {
        const bool counts = is_community(&parts, part, typical);
        merit[part] = counts + parts.strength[part];
        *community_count += counts;
    }
    g_autofree uint32_t *order = acd_order_descending(merit, parts.count);
    g_autofree uint32_t *rank = ACD_NEW(uint32_t, parts.count);
    for (uint32_t i = 0; i < parts.count; i++) {
        rank[order[i]] = i;
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        cluster_of[node] = parts.of_node[node] < 0 ? ACD_NO_CLUSTER : rank[parts.of_node[node]];
    }
    return true;
}

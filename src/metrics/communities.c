#include "acd/metrics/communities.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/threads.h"
#include "acd/graph/components.h"
#include "acd/metrics/matching.h"
#include "acd/model/weights.h"

#include <float.h>
#include <string.h>

/* A node with more than this share in one community is in it, whatever its neighbours are. */
static const double CLEAR_SHARE = 0.6;

/* A baseline's fit has no exposures. */
static bool by_membership(const acd_fit *fit) {
    return fit->shares_by_membership || !fit->exposure_u;
}

/* The prior gives every column of u the same total, so a membership by itself overstates small
 * communities. Times its exposure, it is the weight that the node is expected to have there. */
static inline double expected_in(const acd_fit *fit, size_t cell, acd_side side) {
    const bool plain = by_membership(fit);
    const double out = fit->params.u[cell] * (plain ? 1 : MAX(fit->exposure_u[cell], 0));
    const double in = fit->params.v[cell] * (plain ? 1 : MAX(fit->exposure_v[cell], 0));
    return (side == ACD_SIDE_IN ? 0 : out) + (side == ACD_SIDE_OUT ? 0 : in);
}

static void shares_of(const acd_fit *fit, uint32_t node, acd_side side, double *shares) {
    const size_t count = fit->params.communities;
    double total = 0;
    for (size_t k = 0; k < count; k++) {
        shares[k] = expected_in(fit, node * count + k, side);
        total += shares[k];
    }
    for (size_t k = 0; k < count && total > 0; k++) {
        shares[k] /= total;
    }
}

void acd_shares(const acd_fit *fit, const acd_communities *communities, uint32_t node,
                acd_side side, double *shares) {
    if (communities->of_node[node] == ACD_NO_COMMUNITY) {
        memset(shares, 0, communities->count * sizeof *shares);
    } else {
        shares_of(fit, node, side, shares);
    }
}

const char *acd_why_no_community(const acd_graph *graph, uint32_t node) {
    return acd_degree(graph, node) > 0 ? "detached" : "no edges";
}

const char *acd_no_community_title(const acd_communities *communities, const acd_graph *graph) {
    uint32_t without_edges = graph->node_count - communities->detached_count;
    for (uint32_t k = 0; k < communities->count; k++) {
        without_edges -= communities->size[k];
    }
    return communities->detached_count == 0 ? "no edges"
           : without_edges == 0             ? "detached"
                                            : "detached or no edges";
}

static void clear_communities(void *object) {
    acd_communities *communities = object;
    free(communities->number);
    free(communities->group);
    free(communities->size);
    free(communities->hub);
    free(communities->of_node);
}

static int32_t largest_of(const double *values, size_t count) {
    size_t best = 0;
    for (size_t k = 1; k < count; k++) {
        best = values[k] > values[best] ? k : best;
    }
    return (int32_t)best;
}

static double fitted_link_weight(const acd_fit *fit, const acd_link *link) {
    return acd_fitted_weight(&fit->settings, link->forward) +
           acd_fitted_weight(&fit->settings, link->backward);
}

/* The community that the node's neighbours are in most beyond chance, which is its `volume`. */
static int32_t by_neighbours(const acd_fit *fit, const acd_graph *graph, const double *volume,
                             uint32_t node, double *shares) {
    enum { LEAD = 6 };
    const uint32_t count = fit->params.communities;
    const bool alike = !graph->weighted && !graph->directed;
    const uint32_t last_slot = 2 * graph->link_count - 1;
    g_autofree double *excess = ACD_NEW(double, count);
    for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
        acd_fit_fetch_node(fit, graph->neighbour[MIN(slot + LEAD, last_slot)]);
        const double weight =
            alike ? 1 : fitted_link_weight(fit, &graph->links[graph->slot_link[slot]]);
        shares_of(fit, graph->neighbour[slot], ACD_SIDE_BOTH, shares);
        for (uint32_t k = 0; k < count; k++) {
            excess[k] += weight * (shares[k] - volume[k]);
        }
    }
    return largest_of(excess, count);
}

/* Each community's share of all the weight that the fit expects. */
static double *volumes_of(const acd_fit *fit) {
    const size_t count = fit->params.communities;
    double *volume = ACD_NEW(double, count);
    double total = DBL_MIN;
    for (size_t cell = 0; cell < fit->params.node_count * count; cell += count) {
        for (size_t k = 0; k < count; k++) {
            const double expected = expected_in(fit, cell + k, ACD_SIDE_BOTH);
            volume[k] += expected;
            total += expected;
        }
    }
    for (size_t k = 0; k < count; k++) {
        volume[k] /= total;
    }
    return volume;
}

/* With a full affinity a node's neighbours need not be of its own community, so they have no say.
 */
static void place_nodes(acd_communities *found, const acd_fit *fit, const acd_graph *graph,
                        const acd_progress *progress) {
    const bool neighbours_tell = fit->params.diagonal && !by_membership(fit);
    g_autofree double *volume = volumes_of(fit);
    const uint32_t batch = 4096;
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(graph->node_count > batch ? acd_thread_count() : 1)
    for (uint32_t first = 0; first < graph->node_count; first += batch) {
        g_autofree double *shares = ACD_NEW(double, found->count);
        const uint32_t end =
            acd_progress_cancelled(progress) ? first : MIN(first + batch, graph->node_count);
        for (uint32_t node = first; node < end; node++) {
            shares_of(fit, node, ACD_SIDE_BOTH, shares);
            const int32_t largest = largest_of(shares, found->count);
            found->of_node[node] = acd_degree(graph, node) == 0 ? ACD_NO_COMMUNITY
                                   : shares[largest] > CLEAR_SHARE || !neighbours_tell
                                       ? largest
                                       : by_neighbours(fit, graph, volume, node, shares);
        }
    }
}

/* Per component: whether some community has more of its nodes there than anywhere else. */
static bool *find_homes(const acd_communities *found, const acd_components *components) {
    g_autofree uint32_t *home = ACD_NEW(uint32_t, found->count);
    g_autofree uint32_t *at_home = ACD_NEW(uint32_t, found->count);
    g_autofree uint32_t *here = ACD_NEW(uint32_t, found->count);
    g_autofree uint32_t *counted_in = ACD_NEW(uint32_t, found->count);
    for (uint32_t at = 0; at < found->node_count; at++) {
        const uint32_t component = components->of_node[components->nodes[at]];
        const int32_t k = found->of_node[components->nodes[at]];
        if (k == ACD_NO_COMMUNITY) {
            continue;
        }
        here[k] = counted_in[k] == component ? here[k] + 1 : 1;
        counted_in[k] = component;
        if (here[k] > at_home[k]) {
            at_home[k] = here[k];
            home[k] = component;
        }
    }
    bool *is_home = ACD_NEW(bool, components->count);
    for (uint32_t k = 0; k < found->count; k++) {
        is_home[home[k]] |= at_home[k] > 0;
    }
    return is_home;
}

/* Components of like size share a community only because K is too low, so they keep it. */
static void detach_small_components(acd_communities *found, const acd_graph *graph) {
    ACD_HELD const acd_components *components = acd_components_of(graph);
    g_autofree bool *is_home = find_homes(found, components);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const uint32_t component = components->of_node[node];
        if (found->of_node[node] != ACD_NO_COMMUNITY && !is_home[component] &&
            acd_component_size(components, component) <= components->largest / 2) {
            found->of_node[node] = ACD_NO_COMMUNITY;
            found->detached_count++;
        }
    }
}

/* Without numbers when `numbers` is NULL. */
acd_communities *acd_communities_of(const acd_fit *fit, const acd_graph *graph,
                                    const acd_groups *truth, const uint32_t *numbers,
                                    const acd_progress *progress) {
    const uint32_t count = fit->params.communities;
    acd_communities *found = ACD_SHARED(acd_communities, clear_communities);
    found->node_count = graph->node_count;
    found->count = count;
    found->number = numbers ? ACD_COPY(uint32_t, numbers, count) : ACD_NEW(uint32_t, count);
    found->group = ACD_NEW(int32_t, count);
    found->size = ACD_NEW(uint32_t, count);
    found->hub = ACD_NEW(uint32_t, count);
    found->of_node = ACD_NEW(int32_t, graph->node_count);
    for (uint32_t k = 0; k < count; k++) {
        found->group[k] = ACD_NO_GROUP;
    }
    place_nodes(found, fit, graph, progress);
    if (!fit->shares_by_membership && !acd_progress_cancelled(progress)) {
        detach_small_components(found, graph);
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const int32_t k = found->of_node[node];
        if (k == ACD_NO_COMMUNITY) {
            continue;
        }
        if (found->size[k]++ == 0 || acd_degree(graph, node) > acd_degree(graph, found->hub[k])) {
            found->hub[k] = node;
        }
        if (truth && truth->of_node[node] + 1 == (int64_t)found->number[k]) {
            found->group[k] = truth->of_node[node];
        }
    }
    return found;
}

/* Gives communities that have no number yet that of the part they overlap with most. Parts with
 * numbers up to `taken` are out of reach. Without `part_numbers`, part p has number p + 1. */
static void number_after(acd_communities *found, const int32_t *part_of_node, uint32_t part_count,
                         const uint32_t *part_numbers, uint32_t taken) {
    g_autofree double *overlap = ACD_NEW(double, (size_t)found->count *part_count);
    for (uint32_t node = 0; node < found->node_count; node++) {
        const int32_t k = found->of_node[node];
        const int32_t part = part_of_node[node];
        if (k >= 0 && part >= 0 && found->number[k] == 0 &&
            (!part_numbers || part_numbers[part] > taken)) {
            overlap[(size_t)k * part_count + part]++;
        }
    }
    g_autofree int32_t *match = acd_best_matching(overlap, found->count, part_count);
    for (uint32_t k = 0; k < found->count; k++) {
        const int32_t part = match[k];
        if (part != ACD_UNMATCHED &&
            (!part_numbers || overlap[(size_t)k * part_count + part] > 0)) {
            found->number[k] = part_numbers ? part_numbers[part] : (uint32_t)part + 1;
        }
    }
}

static uint32_t *rising_order(const uint32_t *values, uint32_t count, double sign) {
    g_autofree double *keys = ACD_NEW(double, count);
    for (uint32_t i = 0; i < count; i++) {
        keys[i] = -sign * values[i];
    }
    return acd_order_descending(keys, count);
}

/* The lowest free numbers go to the largest communities. */
static void number_the_rest(acd_communities *found) {
    g_autofree bool *used = ACD_NEW(bool, (size_t)found->count + 1);
    for (uint32_t k = 0; k < found->count; k++) {
        used[found->number[k] <= found->count ? found->number[k] : 0] = true;
    }
    g_autofree uint32_t *by_size = rising_order(found->size, found->count, -1);
    uint32_t next = 1;
    for (uint32_t i = 0; i < found->count; i++) {
        if (found->number[by_size[i]] == 0) {
            while (used[next]) {
                next++;
            }
            found->number[by_size[i]] = next++;
        }
    }
}

uint32_t *acd_communities_order(const acd_fit *fit, const acd_graph *graph, const acd_groups *truth,
                                const acd_communities *previous, uint32_t *numbers,
                                const acd_progress *progress) {
    ACD_HELD acd_communities *found = acd_communities_of(fit, graph, NULL, NULL, progress);
    if (truth) {
        number_after(found, truth->of_node, truth->count, NULL, 0);
    }
    if (previous) {
        number_after(found, previous->of_node, previous->count, previous->number,
                     truth ? truth->count : 0);
    }
    number_the_rest(found);
    uint32_t *order = rising_order(found->number, found->count, 1);
    for (uint32_t k = 0; k < found->count; k++) {
        numbers[k] = found->number[order[k]];
    }
    return order;
}

acd_communities *acd_communities_number(acd_fit *fit, const acd_graph *graph,
                                        const acd_groups *truth, const acd_communities *previous,
                                        const acd_progress *progress) {
    g_autofree uint32_t *numbers = ACD_NEW(uint32_t, fit->params.communities);
    g_autofree uint32_t *order =
        acd_communities_order(fit, graph, truth, previous, numbers, progress);
    acd_fit_reorder(fit, order);
    return acd_communities_of(fit, graph, truth, numbers, progress);
}

acd_communities *acd_communities_within(const acd_communities *communities, const bool *kept) {
    acd_communities *part = ACD_SHARED(acd_communities, clear_communities);
    part->count = communities->count;
    part->number = ACD_COPY(uint32_t, communities->number, part->count);
    part->size = ACD_NEW(uint32_t, part->count);
    part->of_node = ACD_NEW(int32_t, communities->node_count);
    for (uint32_t node = 0; node < communities->node_count; node++) {
        const int32_t k = communities->of_node[node];
        if (kept[node]) {
            part->of_node[part->node_count++] = k;
            part->size[MAX(k, 0)] += k != ACD_NO_COMMUNITY;
        }
    }
    return part;
}

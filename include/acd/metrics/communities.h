/* A fit read as communities: who is in which, and the number that each is known by. */
#pragma once

#include "acd/graph/groups.h"
#include "acd/model/fit.h"

#define ACD_NO_COMMUNITY (-1)

/* Shared. A community is an index below `count`, which is also its column in the fit. */
typedef struct {
    uint32_t node_count;
    uint32_t count;
    /* What people see, from 1 and rising; it picks the colour. A community matched to known group
     * g has number g + 1, so numbers can have gaps. */
    uint32_t *number;
    int32_t *group;   /* the matched known group, or ACD_NO_GROUP */
    uint32_t *size;   /* nodes that are in it */
    int32_t *of_node; /* ACD_NO_COMMUNITY for a node that is detached or has no edges */
    /* Nodes of small components. The model has to give them some memberships, but they cannot
     * reach the members of those communities. */
    uint32_t detached_count;
    uint32_t *hub; /* the member with the most neighbours, where the community has members */
} acd_communities;

typedef enum { ACD_SIDE_BOTH, ACD_SIDE_OUT, ACD_SIDE_IN } acd_side;

/* The node's K shares: how much of its edges' weight the fit expects from each community. They sum
 * to 1, or are all 0 for a node in no community. */
void acd_shares(const acd_fit *fit, const acd_communities *communities, uint32_t node,
                acd_side side, double *shares);

static inline bool acd_is_detached(const acd_communities *communities, const acd_graph *graph,
                                   uint32_t node) {
    return communities->of_node[node] == ACD_NO_COMMUNITY && acd_degree(graph, node) > 0;
}

/* Why the node has no community: "detached" or "no edges". */
const char *acd_why_no_community(const acd_graph *graph, uint32_t node);

/* The same for all such nodes together. */
const char *acd_no_community_title(const acd_communities *communities, const acd_graph *graph);

/* Numbers the communities after the known groups, then after the previous communities (either may
 * be NULL), then by size, and puts the fit's columns in that order. Only before it is shared. */
acd_communities *acd_communities_number(acd_fit *fit, const acd_graph *graph,
                                        const acd_groups *truth, const acd_communities *previous,
                                        const acd_progress *progress);

/* The same without changing the fit: returns the order for acd_fit_reorder(), and fills in the K
 * numbers as they are after it. */
uint32_t *acd_communities_order(const acd_fit *fit, const acd_graph *graph, const acd_groups *truth,
                                const acd_communities *previous, uint32_t *numbers,
                                const acd_progress *progress);

/* For a fit whose columns already have these numbers. After a cancellation, this and the two above
 * return at once, with communities that are safe to use but mean nothing. */
acd_communities *acd_communities_of(const acd_fit *fit, const acd_graph *graph,
                                    const acd_groups *truth, const uint32_t *numbers,
                                    const acd_progress *progress);

/* Shared. The same communities among the kept nodes alone, to number a new fit's after. */
acd_communities *acd_communities_within(const acd_communities *communities, const bool *kept);

/* The number of the node's community; 0 for none. */
static inline uint32_t acd_community_number(const acd_communities *communities, uint32_t node) {
    const int32_t community = communities->of_node[node];
    return community == ACD_NO_COMMUNITY ? 0 : communities->number[community];
}

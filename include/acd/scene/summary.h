/* A network too large to draw, with its communities as nodes. */
#pragma once

#include "acd/graph/layout.h"
#include "acd/metrics/communities.h"
#include "acd/scores/ranking.h"

typedef struct {
    uint32_t number;         /* as people see it, from 1 */
    uint32_t size;           /* nodes */
    uint32_t links, flagged; /* inside it */
    /* In the unit square, where no two discs overlap. The area grows with the size. */
    acd_point centre;
    float radius;
} acd_summary_node;

typedef struct {
    uint32_t from, to; /* communities; from < to */
    uint32_t links, flagged;
} acd_summary_link;

/* Shared. */
typedef struct {
    uint32_t node_count;
    acd_summary_node *nodes; /* one per community, in their order */
    uint32_t link_count;
    acd_summary_link *links; /* the pairs with any link between them, the busiest first */
    float title_room;        /* the width that a title under a disc may take */
} acd_summary;

/* The communities stand on a ring, or in rows when they are many, so they stay put as μ moves.
 * `ranking` may be NULL. Needs no layout. O(links + K²). */
acd_summary *acd_summary_new(const acd_graph *graph, const acd_communities *communities,
                             const acd_ranking *ranking);

typedef struct {
    double x, y, radius, title_room;
} acd_summary_disc;

/* A community's place in a picture of this size. The ring may stretch, but the discs stay round. */
acd_summary_disc acd_summary_disc_in(const acd_summary *summary, uint32_t community, double width,
                                     double height);
/* How many of the busiest links to draw. Among many communities, all of them would be a mesh. */
uint32_t acd_summary_bands_shown(const acd_summary *summary);

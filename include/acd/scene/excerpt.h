/* A part of a network with a layout of its own: one community, or what is next to a node or pair.
 */
#pragma once

#include "acd/workspace/workspace.h"

/* Shared. */
typedef struct {
    const acd_nodes *nodes; /* of the whole network */
    acd_point *points;      /* per node of the whole network; NAN for one that is left out */
    uint32_t shown, total;  /* members, or neighbours */
    bool is_star;           /* only the edges at `ends` belong to it */
    uint32_t ends[2];
} acd_excerpt;

/* The members of a community of a fitted workspace. Fails only if cancelled. */
acd_excerpt *acd_community_excerpt(const acd_workspace *workspace, uint32_t community,
                                   const acd_progress *progress, acd_error *error);

/* Two nodes side by side, with the neighbours that they share in a column between them and the
 * others in a column on each side. For one node, give it twice. A column holds an even sample of at
 * most `rows`, in order of community, so that each has room for its name. */
acd_excerpt *acd_neighbours_excerpt(const acd_workspace *workspace, uint32_t node, uint32_t other,
                                    uint32_t rows);

/* Whether an edge is drawn, provided that both its ends are. NULL is the whole network. */
static inline bool acd_excerpt_has_edge(const acd_excerpt *excerpt, uint32_t a, uint32_t b) {
    return !excerpt || !excerpt->is_star || a == excerpt->ends[0] || a == excerpt->ends[1] ||
           b == excerpt->ends[0] || b == excerpt->ends[1];
}

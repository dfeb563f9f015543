/* Which nodes most deserve a label. */
#pragma once

#include "acd/metrics/communities.h"
#include "acd/scores/ranking.h"

/* Every node once: the ends of the few most suspect flagged links, the hub of each community, the
 * ends of the other flagged links, then the rest by degree. Label from the front while there is
 * room. `communities` and `ranking` may be NULL. O(N + flagged links); ends in free(). */
uint32_t *acd_label_order(const acd_graph *graph, const acd_communities *communities,
                          const acd_ranking *ranking);

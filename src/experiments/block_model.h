/* The regular part of a generated graph: memberships, affinity, and draws of pairs by their rate.
 */
#pragma once

#include "acd/base/random.h"
#include "acd/experiments/generate.h"

typedef struct acd_blocks acd_blocks;

/* Shared. Deals the nodes into `groups`, which is new and of the recipe's size. */
acd_blocks *acd_blocks_new(const acd_recipe *recipe, acd_groups *groups, acd_random *random);

/* Edges are drawn so many at a time, so that their waits for memory overlap. */
enum { ACD_BLOCK_DRAWS = 32 };

/* Edges of weight 1, each with a chance in proportion to M[source][target], loops included. */
void acd_blocks_draw(const acd_blocks *blocks, acd_random *random,
                     acd_edge edges[static ACD_BLOCK_DRAWS]);

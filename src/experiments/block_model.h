/* The regular part of a generated graph: memberships, affinity, and draws of pairs by their rate.
 */
#pragma once

#include "acd/base/random.h"
#include "acd/experiments/generate.h"

typedef struct acd_blocks acd_blocks;

/* Shared. Deals the nodes into `groups`, which is new and of the recipe's size. */
acd_blocks *acd_blocks_new(const acd_recipe *recipe, acd_groups *groups, acd_random *random);

/* An edge of weight 1 with a chance in proportion to M[source][target], loops included. O(1). */
acd_edge acd_blocks_draw(const acd_blocks *blocks, acd_random *random);

/* A random number that belongs to an unordered pair, for choices over all pairs that are too many
 * to store. */
#pragma once

#include "acd/base/random.h"

#include <glib.h>

/* In [0, 1), and the same for (a, b) and (b, a). */
static inline double acd_pair_draw(uint64_t seed, uint32_t a, uint32_t b) {
    acd_random random = acd_random_seeded(seed, (uint64_t)MIN(a, b) << 32 | MAX(a, b));
    return acd_random_uniform(&random);
}

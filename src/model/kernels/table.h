/* Included once by each instruction set's file, after it has defined KERNELS (the table's name),
 * TARGET, LANES, NARROW_LANES and the operations that C's vector operators lack. */
#pragma once

#include "far.h"
#include "links.h"
#include "matrices.h"
#include "near.h"
#include "rows.h"

const acd_kernels KERNELS = {
    .sum_prior = sum_prior,
    .sum_affinity = sum_affinity,
    .update_rows = update_rows,
    .momentum_step_rows = momentum_step_rows,
    .moments = moments,
    .node_pairs = node_pairs,
    .near_pairs = near_pairs,
    .spread = spread,
    .add_gram = add_gram,
    .transform = transform,
};

/* The one-to-one matching of rows to columns with the greatest total gain. */
#pragma once

#include <stdint.h>

#define ACD_UNMATCHED (-1)

/* `gain` is rows × columns. Returns each row's column, or ACD_UNMATCHED when the columns ran out.
 * O(min² × max) of the two sizes. */
int32_t *acd_best_matching(const double *gain, uint32_t rows, uint32_t columns);

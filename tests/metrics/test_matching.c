#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/metrics/matching.h"

#include <criterion/criterion.h>
#include <math.h>

enum { LARGEST = 5 };

/* The best total for every set of columns used, a row at a time. */
static double best_by_subsets(const double *gain, uint32_t rows, uint32_t columns) {
    double best[1U << LARGEST] = {0};
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t set = (1U << columns) - 1; set > 0; set--) {
            for (uint32_t column = 0; column < columns; column++) {
                if (set >> column & 1) {
                    best[set] =
                        fmax(best[set], best[set ^ 1U << column] + gain[row * columns + column]);
                }
            }
        }
    }
    return best[(1U << columns) - 1];
}

Test(matching, equals_an_exhaustive_search) {
    acd_random random = acd_random_seeded(1, 0);
    for (int round = 0; round < 500; round++) {
        const uint32_t rows = 1 + (uint32_t)acd_random_below(&random, LARGEST);
        const uint32_t columns = 1 + (uint32_t)acd_random_below(&random, LARGEST);
        double gain[LARGEST * LARGEST];
        for (size_t i = 0; i < G_N_ELEMENTS(gain); i++) {
            gain[i] = (double)acd_random_below(&random, round % 2 ? 3 : 100);
        }
        g_autofree int32_t *match = acd_best_matching(gain, rows, columns);
        double total = 0;
        uint32_t used = 0;
        for (uint32_t row = 0; row < rows; row++) {
            if (match[row] != ACD_UNMATCHED) {
                used |= 1U << match[row];
                total += gain[row * columns + match[row]];
            }
        }
        cr_assert_eq((uint32_t)__builtin_popcount(used), MIN(rows, columns));
        cr_assert_eq(total, best_by_subsets(gain, rows, columns));
    }
}

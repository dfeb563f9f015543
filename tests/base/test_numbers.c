#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/random.h"

#include <criterion/criterion.h>

Test(numbers, spread_skips_unknown_values) {
    const acd_spread spread = acd_spread_of((const double[]){1, NAN, 2, 6}, 4);
    cr_expect_eq(spread.count, 3);
    cr_expect_float_eq(spread.mean, 3, 1e-15);
    cr_expect_float_eq(spread.sd, sqrt(7), 1e-15);
}

Test(numbers, log_odds_do_not_overflow) {
    cr_expect_eq(acd_sigmoid(1e4), 1);
    cr_expect_eq(acd_sigmoid(-INFINITY), 0);
    cr_expect_eq(acd_softplus(1e4), 1e4);
    cr_expect_float_eq(acd_sigmoid(acd_logit(0.037)), 0.037, 1e-15);
}

Test(numbers, order_falls_and_keeps_ties_in_place) {
    enum { COUNT = 3000 };
    acd_random random = acd_random_seeded(1, 0);
    double keys[COUNT] = {NAN, -INFINITY, INFINITY, -0.0};
    for (size_t i = 4; i < COUNT; i++) {
        keys[i] = i % 2 ? round(acd_random_normal(&random)) : acd_random_normal(&random);
    }
    g_autofree uint32_t *order = acd_order_descending(keys, COUNT);
    cr_expect_eq(order[COUNT - 1], 0);
    for (size_t i = 1; i + 1 < COUNT; i++) {
        const double above = keys[order[i - 1]];
        cr_assert(above > keys[order[i]] || (above == keys[order[i]] && order[i - 1] < order[i]));
    }
}

Test(numbers, a_long_order_keeps_ties_in_place_across_its_chunks) {
    enum { COUNT = 600000, VALUES = 1000 };
    acd_random random = acd_random_seeded(2, 0);
    g_autofree double *keys = ACD_NEW(double, COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        keys[i] = (double)acd_random_below(&random, VALUES) / 7 - 50;
    }
    g_autofree uint32_t *order = acd_order_descending(keys, COUNT);
    size_t misplaced = 0;
    for (size_t i = 1; i < COUNT; i++) {
        const double above = keys[order[i - 1]];
        misplaced +=
            above < keys[order[i]] || (above == keys[order[i]] && order[i - 1] >= order[i]);
    }
    cr_assert_eq(misplaced, 0);
}

Test(random, poisson_has_its_mean_and_variance) {
    enum { DRAWS = 20000 };
    static const double means[] = {0.25, 7, 400};
    g_autofree double *draws = ACD_NEW(double, DRAWS);
    acd_random random = acd_random_seeded(3, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(means); i++) {
        for (size_t draw = 0; draw < DRAWS; draw++) {
            draws[draw] = (double)acd_random_poisson(&random, means[i]);
        }
        const acd_spread spread = acd_spread_of(draws, DRAWS);
        cr_expect_float_eq(spread.mean, means[i], 5 * sqrt(means[i] / DRAWS));
        cr_expect_float_eq(spread.sd * spread.sd / means[i], 1, 0.1);
    }
}

Test(random, every_item_is_as_likely_to_be_chosen) {
    enum { ITEMS = 5, ROUNDS = 10000 };
    double chosen[ITEMS] = {0};
    acd_random random = acd_random_seeded(4, 0);
    for (int round = 0; round < ROUNDS; round++) {
        g_autofree uint32_t *items = acd_sequence(ITEMS);
        acd_random_choose(&random, items, ITEMS, 2);
        cr_assert_neq(items[0], items[1]);
        chosen[items[0]]++;
        chosen[items[1]]++;
    }
    for (size_t i = 0; i < ITEMS; i++) {
        cr_expect_float_eq(chosen[i] / ROUNDS, 0.4, 0.025);
    }
}

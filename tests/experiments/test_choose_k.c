#include "acd/base/threads.h"
#include "acd/experiments/choose_k.h"
#include "acd/experiments/generate.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <math.h>

static acd_k_curve curve_of(acd_k_request request) {
    acd_k_curve curve;
    acd_error error;
    cr_assert(acd_choose_k(&request, &curve, NULL, &error), "%s", error.message);
    return curve;
}

Test(choose_k, likelihood_is_the_mixture_of_the_two_poisson_laws) {
    acd_params params;
    acd_params_init(&params, 3, 1, false);
    params.u[0] = 1;
    params.u[1] = 2;
    params.u[2] = params.w[0] = 0.5;
    params.mu = 0.2;
    params.pi = 3;
    acd_link pairs[] = {{0, 1, 2, 2}, {0, 2, 0, 0}};
    const acd_fold fold = {.thinning_correction = 1,
                           .pairs = pairs,
                           .pair_count = 2,
                           .linked_count = 1,
                           .unlinked_weight = 10};
    const double linked = log(0.2 * 4.5 * exp(-3) + 0.8 * 0.5 * exp(-1));
    const double unlinked = log(0.2 * exp(-3) + 0.8 * exp(-0.25));
    cr_assert_float_eq(acd_fold_likelihood(&fold, &params), linked + 10 * unlinked, 1e-12);
    params.mu = 0;
    cr_assert_float_eq(acd_fold_likelihood(&fold, &params), log(0.5) - 1 - 2.5, 1e-12);
    acd_params_destroy(&params);
}

Test(choose_k, finds_the_planted_number) {
    const uint32_t planted[] = {2, 3, 5};
    for (size_t i = 0; i < G_N_ELEMENTS(planted); i++) {
        acd_recipe recipe = acd_recipe_default();
        recipe.nodes = 120;
        recipe.degree = 30;
        recipe.groups = planted[i];
        acd_error error;
        ACD_HELD const acd_graph *graph = acd_generate(&recipe, NULL, NULL, &error);
        acd_k_request request = {graph, acd_settings_default(1), planted[i] - 1, planted[i] + 1,
                                 .folds = 4};
        request.settings.restarts = 1;
        request.settings.max_iterations = 30;
        const acd_k_curve curve = curve_of(request);
        cr_assert_eq(curve.candidates[curve.chosen].communities, planted[i]);
    }
}

static void count_known(void *context, const acd_k_curve *so_far) {
    size_t known = 0;
    for (size_t i = 0; i < so_far->count; i++) {
        known += !isnan(so_far->candidates[i].likelihood);
    }
    cr_assert_eq(known, ++*(size_t *)context);
}

Test(choose_k, takes_the_first_within_one_standard_error_at_any_thread_count) {
    size_t smaller_than_best = 0;
    for (uint64_t seed = 0; seed < 8; seed++) {
        ACD_HELD const acd_graph *graph =
            block_graph((block_recipe){30, 3, 0.55, 0.1, 1, false}, seed);
        size_t previews = 0;
        acd_k_request request = {graph, acd_settings_default(1), 1, 4, .folds = 4};
        acd_set_thread_count(3);
        const acd_k_curve parallel = curve_of(request);
        acd_set_thread_count(1);
        request.preview = count_known;
        request.preview_context = &previews;
        const acd_k_curve curve = curve_of(request);
        cr_assert_eq(previews, 4);
        for (size_t i = 0; i < curve.count; i++) {
            const acd_k_candidate *at = &curve.candidates[i];
            const double gap = curve.candidates[curve.best].likelihood - at->likelihood;
            cr_assert_geq(gap, 0);
            cr_assert(i > curve.chosen || (gap <= at->standard_error) == (i == curve.chosen));
            cr_assert_eq(at->likelihood, parallel.candidates[i].likelihood);
        }
        smaller_than_best += curve.chosen < curve.best;
    }
    cr_assert_gt(smaller_than_best, 0);
}

Test(choose_k, thins_a_wide_range_but_keeps_its_ends) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){40, 2, 0.3, 0.05, 1, false}, 1);
    acd_k_request request = {graph, acd_settings_default(1), 1, 40, .folds = 2};
    request.settings.start = ACD_START_RANDOM;
    request.settings.max_iterations = 1;
    const acd_k_curve curve = curve_of(request);
    cr_assert_eq(curve.count, ACD_MAX_K_CANDIDATES);
    cr_assert_eq(curve.candidates[4].communities, 5);
    cr_assert_eq(curve.candidates[curve.count - 1].communities, 40);
}

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/random.h"
#include "acd/scores/logistic.h"

#include <criterion/criterion.h>

static acd_logistic fitted(acd_logistic_problem problem) {
    acd_logistic model;
    acd_error error;
    cr_assert(acd_logistic_fit(&problem, &model, NULL, &error));
    return model;
}

Test(logistic, recovers_slopes_at_any_scale) {
    const size_t rows = 20000;
    acd_random random = acd_random_seeded(1, 0);
    g_autofree double *features = ACD_NEW(double, 3 * rows);
    g_autofree bool *positive = ACD_NEW(bool, rows);
    for (size_t row = 0; row < rows; row++) {
        double *x = features + 3 * row;
        x[0] = acd_random_normal(&random);
        x[1] = 5000 + 1000 * acd_random_normal(&random);
        x[2] = 7;
        positive[row] = acd_random_uniform(&random) < acd_sigmoid(4 + 2 * x[0] - x[1] / 1000);
    }
    const acd_logistic model =
        fitted((acd_logistic_problem){rows, 3, features, positive, .ridge = 1});
    cr_assert_float_eq(model.slopes[0], 2, 0.1);
    cr_assert_float_eq(model.slopes[1], -0.001, 0.0001);
    cr_assert_eq(model.slopes[2], 0);
    cr_assert_float_eq(model.intercept, 4, 0.4);
}

Test(logistic, weights_count_rows_and_the_offset_is_left_out) {
    const acd_logistic model =
        fitted((acd_logistic_problem){2, 1, (const double[]){1, 1}, (const bool[]){true, false},
                                      (const double[]){600, 100}, .ridge = 1, .offset = log(2)});
    cr_assert_float_eq(model.intercept, log(3), 0.01);
}

Test(logistic, separable_rows_give_a_finite_slope) {
    const acd_logistic_problem problem = {4, 1, (const double[]){-2, -1, 1, 2},
                                          (const bool[]){false, false, true, true}, .ridge = 0.01};
    const acd_logistic model = fitted(problem);
    cr_assert(model.slopes[0] > 2 && model.slopes[0] < 10);

    const atomic_bool cancel = true;
    acd_logistic unused;
    acd_error error;
    cr_assert_not(acd_logistic_fit(&problem, &unused, &(acd_progress){.cancel = &cancel}, &error));
    cr_assert(error.cancelled);
}

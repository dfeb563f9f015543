#include "../../src/tui/async/sliders.h"
#include "acd/base/numbers.h"
#include "support/commands.h"

#include <criterion/criterion.h>

static acd_sliders sliders_after(const char *line) {
    g_autoptr(acd_shell) shell = shell_after(line);
    return acd_sliders_of(acd_shell_workspace(shell));
}

Test(sliders, steps_are_even_and_going_back_is_exact) {
    acd_sliders sliders = sliders_after("load karate; fit 2 --mu 0.03 --pi 0.3");
    acd_slider *mu = &sliders.of[ACD_SLIDER_MU];
    acd_slider *pi = &sliders.of[ACD_SLIDER_PI];
    for (int step = 1; step <= 8; step++) {
        cr_assert(acd_slider_step(mu, 1) && acd_slider_step(pi, -1));
        cr_expect_float_eq(acd_logit(acd_slider_value(mu)), acd_logit(0.03) + step / 4.0, 1e-12);
    }
    cr_expect_float_eq(acd_slider_value(pi), 0.3 / 4, 1e-12);
    acd_slider_step(mu, -8);
    acd_slider_step(pi, 8);
    cr_expect(acd_slider_value(mu) == 0.03 && acd_slider_value(pi) == 0.3);
}

Test(sliders, they_stop_at_values_that_can_be_fitted) {
    acd_sliders sliders = sliders_after("load karate; fit 2");
    acd_slider *mu = &sliders.of[ACD_SLIDER_MU];
    acd_slider_step(mu, 1000);
    cr_expect(acd_slider_value(mu) > 0.98 && acd_slider_value(mu) <= 0.99);
    cr_expect_not(acd_slider_step(mu, 1));
    acd_slider_step(mu, -1000);
    cr_expect(acd_slider_value(mu) > 0 && acd_slider_value(mu) < 1e-3);
    cr_expect_not(acd_slider_step(mu, -1));
}

Test(sliders, one_step_leaves_zero_and_one_step_returns) {
    static const char *const lines[] = {"load karate; fit 2 --cd", "load karate; fit 2 --pi 0",
                                        "load karate; fit 2; set mu 1e-30"};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        acd_sliders sliders = sliders_after(lines[i]);
        acd_slider *slider = &sliders.of[i == 1 ? ACD_SLIDER_PI : ACD_SLIDER_MU];
        const double start = acd_slider_value(slider);
        cr_expect(start < 1e-20 && acd_slider_position(slider) == 0);
        cr_expect_not(acd_slider_step(slider, -1));
        cr_expect(acd_slider_step(slider, 1) && acd_slider_value(slider) > 0.005);
        cr_expect(acd_slider_step(slider, -1) && acd_slider_value(slider) == start);
    }
}

Test(sliders, after_undo_and_redo_they_still_lead_back_to_the_fit) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit 2 --mu 0.03");
    acd_sliders sliders = acd_sliders_of(acd_shell_workspace(shell));
    acd_slider *mu = &sliders.of[ACD_SLIDER_MU];
    acd_slider_step(mu, 3);
    acd_error error;
    cr_assert(acd_shell_move(shell, acd_slider_value(mu), 0.25, NULL, &error));
    run_ok(shell, "undo; redo");
    *mu = acd_sliders_of(acd_shell_workspace(shell)).of[ACD_SLIDER_MU];
    acd_slider_step(mu, -3);
    cr_expect(acd_slider_value(mu) == 0.03);
}

Test(sliders, a_click_lands_within_a_step_of_its_place) {
    acd_sliders sliders = sliders_after("load karate; fit 2");
    for (int i = 0; i < 22; i++) {
        acd_slider *slider = &sliders.of[i % 2];
        const double place = (i * 7 % 11) / 10.0;
        acd_slider_step(slider, acd_slider_steps_to(slider, place));
        cr_expect_float_eq(acd_slider_position(slider), place, 0.02);
    }
}

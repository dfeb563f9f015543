#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/scene/axis.h"

#include <criterion/criterion.h>
#include <math.h>

static void expect_ticks(acd_axis axis, const char *expected) {
    g_autoptr(GString) labels = g_string_new(NULL);
    for (size_t i = 0; i < axis.tick_count; i++) {
        g_string_append_printf(labels, "%s%s", i ? " " : "", axis.labels[i].text);
    }
    cr_expect_str_eq(labels->str, expected, "got %s, not %s", labels->str, expected);
}

Test(axis, ticks_are_round) {
    expect_ticks(acd_axis_over(0, 1, ACD_AXIS_LINEAR, 6), "0 0.2 0.4 0.6 0.8 1.0");
    expect_ticks(acd_axis_over(-1243, -1151, ACD_AXIS_LINEAR, 3), "-1200");
    expect_ticks(acd_axis_over(0.1, 0.3, ACD_AXIS_LINEAR, 3), "0.1 0.2 0.3");
    expect_ticks(acd_axis_over(2, 4, ACD_AXIS_WHOLE, 10), "2 3 4");
    expect_ticks(acd_axis_over(0.001, 1, ACD_AXIS_LOG, 5), "0.001 0.01 0.1 1");
    expect_ticks(acd_axis_over(0.02, 1, ACD_AXIS_LOG, 8), "0.02 0.05 0.1 0.2 0.5 1");
    expect_ticks(acd_axis_over(1e-8, 1, ACD_AXIS_LOG, 5), "1e-08 1e-06 0.0001 0.01 1");
}

static void check_sound(acd_axis axis, size_t most) {
    cr_assert(isfinite(axis.low) && isfinite(axis.high) && axis.low < axis.high);
    cr_assert_leq(axis.tick_count, most);
    for (size_t i = 0; i < axis.tick_count; i++) {
        const double place = acd_axis_fraction(&axis, axis.ticks[i]);
        const double read = g_ascii_strtod(axis.labels[i].text, NULL);
        cr_assert(place >= 0 && place <= 1);
        cr_assert_float_eq(acd_axis_fraction(&axis, read), place, 1e-3, "%s", axis.labels[i].text);
        cr_assert(i == 0 || axis.ticks[i] > axis.ticks[i - 1]);
    }
}

Test(axis, any_range_gives_labels_that_say_where_they_are) {
    acd_random random = acd_random_seeded(1, 0);
    for (int trial = 0; trial < 5000; trial++) {
        const double low = acd_random_normal(&random) * exp(8 * acd_random_normal(&random));
        const double high = low + exp(8 * acd_random_normal(&random));
        const size_t most = 2 + acd_random_below(&random, 12);
        check_sound(acd_axis_over(low, high, trial % 3, most), most);
    }
    const double odd[] = {NAN, -INFINITY, -1e308, -1, 0, 5e-324, 1, 1e308, INFINITY};
    const size_t count = G_N_ELEMENTS(odd);
    for (size_t i = 0; i < 3 * count * count; i++) {
        check_sound(acd_axis_over(odd[i / 3 % count], odd[i / 3 / count], i % 3, 6), 6);
    }
}

Test(axis, a_plot_s_axes_hold_its_bands_and_mark) {
    ACD_HELD acd_plot *plot = acd_plot_new("", "", "");
    check_sound(acd_plot_y_axis(plot, 5), 5);
    acd_series *series = acd_plot_add_series(plot, "a");
    acd_series_add(series, 1, 12, 4);
    acd_series_add(series, 2, NAN, 0);
    acd_plot_mark(plot, "best", 3, 19);
    expect_ticks(acd_plot_y_axis(plot, 5), "5 10 15 20");
    cr_assert_eq(acd_plot_x_axis(plot, 5).high, 3);
    plot->unit_y = true;
    expect_ticks(acd_plot_y_axis(plot, 3), "0 0.5 1.0");
}

#include "acd/base/text.h"
#include "acd/scene/palette.h"

#include <criterion/criterion.h>
#include <glib.h>
#include <math.h>

static const acd_rgb papers[] = {[ACD_ON_DARK] = {0, 0, 0}, [ACD_ON_LIGHT] = {255, 255, 255}};

/* Normal sight, protanopia, deuteranopia and tritanopia: Machado, Oliveira and Fernandes (2009). */
static const double sights[][9] = {
    {1, 0, 0, 0, 1, 0, 0, 0, 1},
    {0.1523, 1.0526, -0.2049, 0.1145, 0.7863, 0.0992, -0.0039, -0.0481, 1.0520},
    {0.3673, 0.8606, -0.2280, 0.2801, 0.6725, 0.0474, -0.0118, 0.0429, 0.9689},
    {1.2555, -0.0767, -0.1788, -0.0784, 0.9308, 0.1476, 0.0047, 0.6914, 0.3039}};

typedef struct {
    double at[3];
} triple;

static triple times(const double matrix[9], triple in) {
    triple out = {0};
    for (int i = 0; i < 9; i++) {
        out.at[i / 3] += matrix[i] * in.at[i % 3];
    }
    return out;
}

/* In Ottosson's Oklab, where 0.02 is about the least difference that can be seen. */
static triple as_seen(acd_rgb colour, const double sight[9]) {
    static const double to_cones[9] = {0.4122, 0.5363, 0.0514, 0.2119, 0.6807,
                                       0.1074, 0.0883, 0.2817, 0.6300};
    static const double to_lab[9] = {0.2105, 0.7936, -0.0041, 1.9780, -2.4286,
                                     0.4506, 0.0259, 0.7828,  -0.8087};
    triple light = {{colour.red, colour.green, colour.blue}};
    for (int i = 0; i < 3; i++) {
        light.at[i] = light.at[i] > 10 ? pow((light.at[i] / 255 + 0.055) / 1.055, 2.4) : 0;
    }
    light = times(sight, light);
    for (int i = 0; i < 3; i++) {
        light.at[i] = CLAMP(light.at[i], 0, 1);
    }
    const triple cones = times(to_cones, light);
    return times(to_lab, (triple){{cbrt(cones.at[0]), cbrt(cones.at[1]), cbrt(cones.at[2])}});
}

static double least_difference(acd_rgb a, acd_rgb b) {
    double least = INFINITY;
    for (size_t i = 0; i < G_N_ELEMENTS(sights); i++) {
        const triple x = as_seen(a, sights[i]);
        const triple y = as_seen(b, sights[i]);
        least = fmin(least, hypot(x.at[0] - y.at[0], hypot(x.at[1] - y.at[1], x.at[2] - y.at[2])));
    }
    return least;
}

Test(palette, colours_differ_from_each_other_the_red_and_the_paper_for_every_kind_of_sight) {
    for (acd_background on = ACD_ON_DARK; on <= ACD_ON_LIGHT; on++) {
        cr_expect_gt(acd_colour_contrast(acd_anomaly_colour(on), papers[on]), 4.5);
        for (size_t a = 0; a < ACD_COMMUNITY_COLOURS; a++) {
            const acd_rgb colour = acd_community_colour(a, on);
            cr_expect_gt(acd_colour_contrast(colour, papers[on]), 2.2, "%zu", a);
            cr_expect_gt(least_difference(colour, acd_anomaly_colour(on)), 0.07, "%zu", a);
            for (size_t b = 0; b < a; b++) {
                cr_expect_gt(least_difference(colour, acd_community_colour(b, on)), 0.045,
                             "%zu and %zu on %d", a, b, on);
            }
        }
    }
}

Test(palette, colour_and_shape_tell_84_communities_apart) {
    for (size_t a = 0; a < 84; a++) {
        cr_assert_eq(acd_text_width(acd_marker_glyph(acd_community_marker(a), false)), 1);
        for (size_t b = 0; b < a; b++) {
            cr_assert(acd_community_marker(a) != acd_community_marker(b) ||
                      least_difference(acd_community_colour(a, ACD_ON_DARK),
                                       acd_community_colour(b, ACD_ON_DARK)) > 0);
        }
    }
}

Test(palette, heat_moves_steadily_away_from_the_paper) {
    for (acd_background on = ACD_ON_DARK; on <= ACD_ON_LIGHT; on++) {
        double before = 1;
        for (int step = 0; step <= 20; step++) {
            const double now = acd_colour_contrast(acd_heat_colour(step / 20.0, on), papers[on]);
            cr_assert_gt(now, before);
            before = now;
        }
        cr_assert_eq(acd_heat_colour(NAN, on).red, acd_heat_colour(0, on).red);
        cr_assert_eq(acd_heat_colour(7, on).red, acd_heat_colour(1, on).red);
    }
}

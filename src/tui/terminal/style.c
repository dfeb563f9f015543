#include "acd/tui/style.h"

#include "acd/scene/palette.h"

#include <glib.h>
#include <limits.h>

enum { RED = 1, GREEN, YELLOW, BLUE, MAGENTA, CYAN };
enum { FIRST_OF_CUBE = 16, FIRST_GREY = 232, COLOUR_COUNT = 256 };
enum { DEFAULT = ACD_DEFAULT_COLOUR };

static const struct {
    short dark, light, of_eight;
} roles[ACD_INK_FIRST_HEAT] = {
    [ACD_INK_PLAIN] = {DEFAULT, DEFAULT, DEFAULT}, [ACD_INK_DIM] = {246, 242, DEFAULT},
    [ACD_INK_FAINT] = {240, 249, DEFAULT},         [ACD_INK_ACCENT] = {80, 25, CYAN},
    [ACD_INK_ANOMALY] = {DEFAULT, DEFAULT, RED}, /* of 256: from the palette */
    [ACD_INK_WARNING] = {221, 130, YELLOW},        [ACD_INK_GOOD] = {114, 28, GREEN},
    [ACD_INK_SELECTED] = {238, 253, DEFAULT},
};

/* The palette's hues, chosen so that lightness moves steadily, as its nearest colours' does not. */
static const short heat_ramps[2][ACD_HEAT_LEVELS] = {
    {233, 234, 17, 53, 54, 90, 126, 162, 168, 204, 209, 215, 221, 222, 229, 230},
    {231, 255, 230, 229, 222, 221, 215, 209, 203, 167, 161, 125, 89, 53, 17, 16}};

/* The first 16 colours are left out, because every theme changes them. */
static acd_rgb xterm_colour(int number) {
    if (number >= FIRST_GREY) {
        const uint8_t grey = (uint8_t)(8 + 10 * (number - FIRST_GREY));
        return (acd_rgb){grey, grey, grey};
    }
    static const uint8_t levels[] = {0, 95, 135, 175, 215, 255};
    const int cube = number - FIRST_OF_CUBE;
    return (acd_rgb){levels[cube / 36], levels[cube / 6 % 6], levels[cube % 6]};
}

static short nearest_of_256(acd_rgb wanted) {
    int best = FIRST_OF_CUBE;
    int least = INT_MAX;
    for (int number = FIRST_OF_CUBE; number < COLOUR_COUNT; number++) {
        const acd_rgb colour = xterm_colour(number);
        const int red = colour.red - wanted.red;
        const int green = colour.green - wanted.green;
        const int blue = colour.blue - wanted.blue;
        const int distance = 3 * red * red + 4 * green * green + 2 * blue * blue;
        if (distance < least) {
            least = distance;
            best = number;
        }
    }
    return (short)best;
}

static short colour_of_256(acd_ink ink, bool light) {
    const acd_background background = light ? ACD_ON_LIGHT : ACD_ON_DARK;
    if (ink >= ACD_INK_FIRST_COMMUNITY) {
        return nearest_of_256(acd_community_colour(ink - ACD_INK_FIRST_COMMUNITY, background));
    }
    if (ink >= ACD_INK_FIRST_HEAT) {
        return heat_ramps[light][ink - ACD_INK_FIRST_HEAT];
    }
    if (ink == ACD_INK_ANOMALY) {
        return nearest_of_256(acd_anomaly_colour(background));
    }
    return light ? roles[ink].light : roles[ink].dark;
}

static short colour_of_8(acd_ink ink, bool light) {
    static const short communities[2][5] = {{CYAN, YELLOW, GREEN, MAGENTA, BLUE},
                                            {BLUE, YELLOW, GREEN, MAGENTA, CYAN}};
    static const short heat[2][4] = {{BLUE, MAGENTA, RED, YELLOW}, {CYAN, YELLOW, MAGENTA, RED}};
    if (ink >= ACD_INK_FIRST_COMMUNITY) {
        return communities[light][(ink - ACD_INK_FIRST_COMMUNITY) % G_N_ELEMENTS(communities[0])];
    }
    if (ink >= ACD_INK_FIRST_HEAT) {
        const size_t level = ink - ACD_INK_FIRST_HEAT;
        return level == 0 ? DEFAULT : heat[light][level * G_N_ELEMENTS(heat[0]) / ACD_HEAT_LEVELS];
    }
    return ink == ACD_INK_ACCENT && light ? BLUE : roles[ink].of_eight;
}

acd_rendition acd_style_rendition(acd_style style, acd_abilities abilities) {
    acd_rendition out = {DEFAULT, DEFAULT, style.bold, false, style.underline, style.reverse};
    if (abilities.colours >= COLOUR_COUNT) {
        out.foreground = colour_of_256(style.ink, abilities.light);
        out.background = colour_of_256(style.paper, abilities.light);
        return out;
    }
    if (style.paper == ACD_INK_SELECTED) {
        out.reverse = !out.reverse;
        return out;
    }
    out.dim = style.ink == ACD_INK_DIM || style.ink == ACD_INK_FAINT;
    if (abilities.colours > 0) {
        out.foreground = colour_of_8(style.ink, abilities.light);
        out.background = colour_of_8(style.paper, abilities.light);
    } else {
        out.bold |= style.ink == ACD_INK_ANOMALY || style.ink == ACD_INK_ACCENT;
    }
    return out;
}

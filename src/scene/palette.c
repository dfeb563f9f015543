#include "acd/scene/palette.h"

#include <glib.h>
#include <math.h>

#define RGB(hex)                                                                                   \
    { (hex) >> 16, ((hex) >> 8) & 0xff, (hex) % 0x100 }
#define HEAT_STOPS 6

/* From a terminal's 256 colours, picked to lie far apart under each kind of colour blindness. */
static const acd_rgb community_colours[][ACD_COMMUNITY_COLOURS] = {
    [ACD_ON_DARK] = {RGB(0x5fafff), RGB(0xffaf00), RGB(0x00d7af), RGB(0xd787d7), RGB(0xafffff),
                     RGB(0xd7ff87), RGB(0x5f5fd7), RGB(0xffafff), RGB(0x0087af), RGB(0xaf5fff),
                     RGB(0xaf5f87), RGB(0x87af87)},
    [ACD_ON_LIGHT] = {RGB(0x005fd7), RGB(0xd78700), RGB(0x00af87), RGB(0x5f005f), RGB(0x00afff),
                      RGB(0x5f875f), RGB(0x0000af), RGB(0xff5fd7), RGB(0x005f5f), RGB(0xaf5fff),
                      RGB(0xaf0087), RGB(0x87af5f)},
};

static const acd_rgb heat_stops[][HEAT_STOPS] = {
    [ACD_ON_DARK] = {RGB(0x1c1c28), RGB(0x45216e), RGB(0x932a72), RGB(0xdc4c48), RGB(0xfa9e2c),
                     RGB(0xfcf6a8)},
    [ACD_ON_LIGHT] = {RGB(0xfbfaf6), RGB(0xfce6a6), RGB(0xf8a24e), RGB(0xdc4c3e), RGB(0x97205f),
                      RGB(0x3a0f52)},
};

acd_rgb acd_community_colour(size_t community, acd_background background) {
    return community_colours[background][community % ACD_COMMUNITY_COLOURS];
}

acd_rgb acd_anomaly_colour(acd_background background) {
    return background == ACD_ON_DARK ? (acd_rgb)RGB(0xff3030) : (acd_rgb)RGB(0xd70000);
}

acd_rgb acd_paper_colour(acd_background background) {
    return background == ACD_ON_DARK ? (acd_rgb)RGB(0x121318) : (acd_rgb)RGB(0xffffff);
}

acd_rgb acd_neutral_colour(acd_background background) {
    return background == ACD_ON_DARK ? (acd_rgb)RGB(0x626262) : (acd_rgb)RGB(0xa8a8a8);
}

/* NAN counts as 0. */
static double within_unit(double value) {
    return fmin(fmax(value, 0), 1);
}

acd_rgb acd_heat_colour(double level, acd_background background) {
    const double position = within_unit(level) * (HEAT_STOPS - 1);
    const int below = MIN((int)position, HEAT_STOPS - 2);
    const acd_rgb *stops = heat_stops[background];
    return acd_colour_mix(stops[below], stops[below + 1], position - below);
}

static uint8_t mix_channel(uint8_t from, uint8_t to, double share) {
    return (uint8_t)lround(from + (to - from) * within_unit(share));
}

acd_rgb acd_colour_mix(acd_rgb from, acd_rgb to, double share) {
    return (acd_rgb){mix_channel(from.red, to.red, share), mix_channel(from.green, to.green, share),
                     mix_channel(from.blue, to.blue, share)};
}

static double linear_light(uint8_t channel) {
    const double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double luminance(acd_rgb colour) {
    return 0.2126 * linear_light(colour.red) + 0.7152 * linear_light(colour.green) +
           0.0722 * linear_light(colour.blue);
}

double acd_colour_contrast(acd_rgb a, acd_rgb b) {
    const double ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    return fmax(ratio, 1 / ratio);
}

acd_rgb acd_ink_on(acd_rgb fill) {
    const acd_rgb black = RGB(0x000000);
    const acd_rgb white = RGB(0xffffff);
    return acd_colour_contrast(fill, black) > acd_colour_contrast(fill, white) ? black : white;
}

acd_marker acd_community_marker(size_t community) {
    return (acd_marker)(community % ACD_MARKER_COUNT);
}

const char *acd_marker_glyph(acd_marker marker, bool ascii) {
    static const char *const glyphs[ACD_MARKER_COUNT][2] = {
        {"●", "o"}, {"■", "#"}, {"▲", "^"}, {"◆", "%"}, {"▼", "v"}, {"★", "*"}, {"✚", "+"},
    };
    return glyphs[marker][ascii];
}

/* The colours and marker shapes that the terminal and exported figures share. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint8_t red, green, blue; /* sRGB */
} acd_rgb;

typedef enum { ACD_ON_DARK, ACD_ON_LIGHT } acd_background;

#define ACD_COMMUNITY_COLOURS 12

/* Communities count from 0. Each keeps its hue on both backgrounds, and none is near red. Colours
 * cycle, but a colour and shape come back together only after 84 communities. */
acd_rgb acd_community_colour(size_t community, acd_background background);
acd_rgb acd_anomaly_colour(acd_background background);
/* Of a figure, and of a terminal that does not say its own. */
acd_rgb acd_paper_colour(acd_background background);
/* For ordinary edges, and nodes of no community. */
acd_rgb acd_neutral_colour(acd_background background);

/* `level` from 0 to 1. Lightness moves steadily away from the background's. */
acd_rgb acd_heat_colour(double level, acd_background background);

/* `from` at 0, `to` at 1. */
acd_rgb acd_colour_mix(acd_rgb from, acd_rgb to, double share);
/* Black or white, whichever reads better on `fill`. */
acd_rgb acd_ink_on(acd_rgb fill);
/* The WCAG contrast ratio, from 1 to 21. */
double acd_colour_contrast(acd_rgb a, acd_rgb b);

typedef enum {
    ACD_MARKER_CIRCLE,
    ACD_MARKER_SQUARE,
    ACD_MARKER_TRIANGLE,
    ACD_MARKER_DIAMOND,
    ACD_MARKER_WEDGE, /* a triangle that points down */
    ACD_MARKER_STAR,
    ACD_MARKER_PLUS,
    ACD_MARKER_COUNT
} acd_marker;

acd_marker acd_community_marker(size_t community);
/* One column wide. */
const char *acd_marker_glyph(acd_marker marker, bool ascii);

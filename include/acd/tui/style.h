/* How a cell looks, by meaning. Colours are chosen from it only on the way to the terminal. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct acd_display acd_display;

typedef struct {
    bool utf8;
    int colours;                /* 256, 8 or 0 */
    bool light;                 /* the background is */
    const acd_display *display; /* how it shows pixels (image.h); NULL while it shows none */
} acd_abilities;

#define ACD_HEAT_LEVELS 16

typedef enum {
    ACD_INK_PLAIN, /* the terminal's own text or background */
    ACD_INK_DIM,   /* secondary text: headers, axes, units */
    ACD_INK_FAINT, /* what should recede: frames, ordinary edges, the track of a bar */
    ACD_INK_ACCENT,
    ACD_INK_ANOMALY, /* errors too */
    ACD_INK_WARNING,
    ACD_INK_GOOD,
    ACD_INK_SELECTED, /* a background that keeps other inks legible; reverse below 256 colours */
    ACD_INK_FIRST_HEAT,
    ACD_INK_FIRST_COMMUNITY = ACD_INK_FIRST_HEAT + ACD_HEAT_LEVELS
} acd_ink;

/* `level` runs from 0 (cold) to ACD_HEAT_LEVELS - 1. */
static inline acd_ink acd_heat_ink(int level) {
    return (acd_ink)(ACD_INK_FIRST_HEAT + level);
}

/* By the number that people see; 0, for no community, is dim. */
static inline acd_ink acd_community_ink(uint32_t number) {
    return number == 0 ? ACD_INK_DIM : (acd_ink)(ACD_INK_FIRST_COMMUNITY + number - 1);
}

/* All zero is plain text. */
typedef struct {
    acd_ink ink;
    acd_ink paper; /* the background; for '▀' that is the lower half */
    bool bold, underline, reverse;
} acd_style;

/* ACD_STYLE(.ink = ACD_INK_ACCENT, .bold = true) */
#define ACD_STYLE(...) ((acd_style){__VA_ARGS__})
#define ACD_PLAIN ACD_STYLE(.ink = ACD_INK_PLAIN)
#define ACD_DIM ACD_STYLE(.ink = ACD_INK_DIM)
#define ACD_FAINT ACD_STYLE(.ink = ACD_INK_FAINT)
#define ACD_BOLD ACD_STYLE(.bold = true)
#define ACD_ACCENT ACD_STYLE(.ink = ACD_INK_ACCENT)
#define ACD_ANOMALY ACD_STYLE(.ink = ACD_INK_ANOMALY)

#define ACD_DEFAULT_COLOUR (-1)

/* A style in a terminal's own terms. */
typedef struct {
    short foreground, background; /* colour numbers, or ACD_DEFAULT_COLOUR */
    bool bold, dim, underline, reverse;
} acd_rendition;

acd_rendition acd_style_rendition(acd_style style, acd_abilities abilities);

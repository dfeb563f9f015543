/* `export figure`. */
#pragma once

#include "acd/figure/figure.h"
#include "acd/shell/call.h"

/* The options of `export` that only a figure takes. */
/* clang-format off */
#define ACD_FIGURE_PARAMETERS                                                                      \
    {"--view", ACD_VALUE_TEXT, "NAME", "figure: the view to draw (default: the current one)",      \
     .choices = acd_view_names},                                                                   \
    {"--width", ACD_VALUE_INTEGER, .help = "figure: its width in pixels (default: about 1900)",    \
     .least = ACD_FIGURE_LEAST_PIXELS, .most = ACD_FIGURE_MOST_PIXELS},                            \
    {"--height", ACD_VALUE_INTEGER, .help = "figure: its height (default: to suit the view)",      \
     .least = ACD_FIGURE_LEAST_PIXELS, .most = ACD_FIGURE_MOST_PIXELS},                            \
    {"--title", ACD_VALUE_TEXT, .help = "figure: another title, or \"\" for none"},                \
    {"--labels", ACD_VALUE_INTEGER, .most = 1000,                                                  \
     .help = "figure: the most nodes to name in a network (default: to suit its size)"},           \
    {"--scale", ACD_VALUE_CHOICE, .choices = acd_heat_scale_names,                                 \
     .help = "figure: the heatmap's scale (default: log; linear for a large graph)"},              \
    {"--paper-q", .help = "figure: the heatmap shows the paper's Q for edges, not the score"},     \
    {"--dark", .help = "figure: on a dark background"}
/* clang-format on */

/* Draws the current view, or the one named, and fills the result. It needs no graph or fit of the
 * command: it says itself what is missing. */
bool acd_export_figure(acd_call *call, const char *path);

/* For the other exports: fails when one of the figure's options was given. */
bool acd_refuse_figure_options(const acd_call *call);

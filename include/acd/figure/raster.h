/* The figures' drawings as bare pixels, for the panels of a terminal that can show them. */
#pragma once

#include "acd/base/plot.h"
#include "acd/scene/conventions.h"
#include "acd/scene/excerpt.h"
#include "acd/scene/heatmap.h"
#include "acd/scene/palette.h"
#include "acd/scene/summary.h"

typedef struct {
    int width, height;
    double scale; /* pixels to a unit of a figure, in which text is about 12 high */
    acd_background background;
    acd_rgb paper;
} acd_raster_spec;

/* Shared. */
typedef struct {
    int width, height;
    uint32_t *pixels; /* by rows, with red, green and blue in the lower three bytes */
} acd_raster;

typedef struct {
    const acd_workspace *workspace;
    const acd_excerpt *excerpt; /* or NULL */
    acd_colouring colouring;
    bool changes;     /* marks what the last two-step routine changed, and not what is flagged */
    bool marked_only; /* leaves the ordinary edges out */
    double naming;    /* 1 for as many names as a figure has, and 0 for none */
    uint32_t selected[2];
    size_t selected_count;
} acd_network_look;

/* `centres` are in pixels, and NAN for a node that is left out. Nodes that would overlap are moved
 * apart, and their centres with them. `sampled` says whether some ordinary edges were left out. */
acd_raster *acd_raster_of_network(acd_raster_spec spec, const acd_network_look *look,
                                  acd_point *centres, bool *sampled);

/* `lit` is a community, or ACD_NO_COMMUNITY. */
acd_raster *acd_raster_of_summary(acd_raster_spec spec, const acd_workspace *workspace,
                                  const acd_summary *summary, int32_t lit);

typedef struct {
    const acd_heatmap *heatmap;
    const acd_node_order *order;
    const acd_rgb *colours;        /* per cell */
    int cursor_row, cursor_column; /* -1 for none */
    int width;                     /* of the cells, in pixels */
    int scale_width, scale_height; /* of the colour scale at the top right; 0 for none */
} acd_heat_painting;

acd_raster *acd_raster_of_heatmap(acd_raster_spec spec, const acd_heat_painting *look);

/* A line stands at `reading` unless that is NAN. `span` receives the pixels at which the x axis
 * begins and ends. */
acd_raster *acd_raster_of_plot(acd_raster_spec spec, const acd_plot *plot, double reading,
                               double span[static 2]);

/* The page being drawn, and the parts that the views' figures are made of. */
#pragma once

#include "acd/base/memory.h"
#include "acd/figure/figure.h"
#include "legend.h"

#define ACD_PANEL_GAP 28.0

typedef struct {
    acd_pen *pen;
    const acd_workspace *workspace;
    const acd_figure_request *request;
    const acd_progress *progress;
    acd_error *error;
} acd_page;

/* Fills the box, legend included. Fails only when cancelled. */
typedef bool acd_draw_function(const acd_page *page, acd_box box);

acd_draw_function acd_draw_overview, acd_draw_network, acd_draw_anomalies, acd_draw_members,
    acd_draw_heatmap, acd_draw_confusions, acd_draw_changes, acd_draw_fit, acd_draw_experiment,
    acd_draw_nodes, acd_draw_curves, acd_draw_result;

/* Smaller forms, for the overview. */
acd_draw_function acd_draw_brief_anomalies, acd_draw_brief_heatmap;

/* A view's title, shape and drawing. */
typedef struct {
    char *title; /* ends in free() */
    double aspect;
    acd_draw_function *draw;
} acd_figure_plan;

/* Fails, saying what to run first, when there is nothing to draw. */
bool acd_plan_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error);

/* The page being drawn, and the parts that the views' figures are made of. */
#pragma once

#include "acd/base/memory.h"
#include "acd/figure/figure.h"
#include "acd/scene/conventions.h"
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

/* The parts of the overview. */
acd_draw_function acd_draw_network, acd_draw_brief_anomalies, acd_draw_brief_heatmap;

/* A figure's title, shape and drawing. */
typedef struct {
    char *title; /* ends in free() */
    double aspect;
    acd_draw_function *draw;
} acd_figure_plan;

/* Fails, saying what to run first, when there is nothing to draw. */
typedef bool acd_plan_function(const acd_figure_request *request, acd_figure_plan *plan,
                               acd_error *error);

/* Each figure of scene/view_list.h is one of these, beside its drawing. */
acd_plan_function acd_overview_figure, acd_no_figure;
#define VIEW(ID, name, figure, about) acd_plan_function acd_##figure##_figure;
#include "acd/scene/view_list.h"
#undef VIEW

/* The figure of the request's view. */
acd_plan_function acd_plan_figure;

bool acd_figure_has_graph(const acd_figure_request *request, acd_error *error);
bool acd_figure_has_fit(const acd_figure_request *request, acd_error *error);
/* Fills in a plan whose title is the graph's name and the subject, and returns true. */
bool acd_plan_as(const acd_figure_request *request, acd_figure_plan *plan, const char *subject,
                 double aspect, acd_draw_function *draw);

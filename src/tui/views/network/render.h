/* The network drawn in cells or in pixels. It is drawn off the input thread, so its size does not
 * matter. */
#pragma once

#include "../../widgets/common.h"

#include "acd/scene/excerpt.h"
#include "acd/tui/image.h"

#define ACD_NO_NODE UINT32_MAX

typedef struct {
    double x, y; /* the point of the layout that is in the middle */
    double zoom; /* 1 shows it all */
} acd_camera;

#define ACD_WHOLE_PICTURE ((acd_camera){0.5, 0.5, 1})

typedef enum { ACD_SOME_LABELS, ACD_MANY_LABELS, ACD_NO_LABELS, ACD_LABEL_MODES } acd_label_mode;

typedef struct {
    acd_camera camera;
    acd_colouring colouring;
    acd_label_mode labels;
    bool marked_only; /* leaves the ordinary edges out */
    bool changes;     /* marks what the last two-step routine changed, and not what is flagged */
    const acd_excerpt *excerpt; /* drawn in place of the whole network; or NULL */
} acd_picture_options;

/* Shared. */
typedef struct {
    const acd_workspace *workspace; /* its layout is known, unless there is an excerpt */
    acd_picture_options options;
    acd_selection selection;
    int width, height;
    acd_abilities abilities; /* with a display only for a picture in pixels */
} acd_picture_request;

/* Shared. */
typedef struct {
    const acd_picture_request *request;
    acd_screen *screen;     /* in cells */
    const acd_image *image; /* or in pixels */
    uint32_t *node_at;      /* per cell, by rows: the node that is there or labelled there */
    bool edges_thinned;     /* only a sample of the ordinary edges is drawn */
    bool marked_left_out;   /* only the most suspect of the marked edges are */
} acd_picture;

static inline const acd_point *acd_picture_points(const acd_picture_request *request) {
    const acd_excerpt *excerpt = request->options.excerpt;
    return excerpt ? excerpt->points : acd_layout_peek(request->workspace->layout);
}

static inline bool acd_picture_is_star(const acd_picture_request *request) {
    return request->options.excerpt && request->options.excerpt->is_star;
}

/* Objects: a request. */
acd_job_function acd_picture_render;

/* Where a point of the layout lies, in cells with their fractions. */
acd_point acd_picture_project(const acd_picture_request *request, acd_point point);

#define ACD_ZOOM_STEP 1.5
/* The nearest camera that looks only a little past the layout, and is centred when it sees it all.
 */
acd_camera acd_camera_on(double x, double y, double zoom);
/* After a drag or a turn of the wheel, the point that was under the pointer is under it again. */
acd_camera acd_camera_after(const acd_picture_request *seen, acd_camera camera, acd_mouse mouse);

/* Keeps one picture up to date on a canvas. */
typedef struct {
    acd_job *layout_job, *picture_job;
    const acd_picture_request *request; /* the last one; retained */
    const acd_picture *shown;           /* retained; NULL while there is none */
} acd_network_widget;

void acd_network_widget_init(acd_network_widget *widget);
void acd_network_widget_destroy(acd_network_widget *widget);
void acd_network_widget_draw(acd_network_widget *widget, const acd_view_context *context,
                             acd_picture_options options, acd_canvas canvas);
/* Whether it shows a picture of the context's nodes. The next function needs that. */
bool acd_network_widget_is_ready(const acd_network_widget *widget, const acd_view_context *context);
/* The drawn node that an arrow leads to from `node`, or ACD_NO_NODE. From ACD_NO_NODE, or from one
 * that is out of sight, it is the node nearest the middle. */
uint32_t acd_network_widget_node_towards(const acd_network_widget *widget, uint32_t node, int dx,
                                         int dy);

/* A click selects a node, and a double click explains it. */
acd_reaction acd_network_widget_click(const acd_network_widget *widget, acd_view_context *context,
                                      acd_mouse mouse);

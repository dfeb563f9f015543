/* What the steps of drawing one picture share. */
#pragma once

#include "../../widgets/dots.h"
#include "render.h"

enum {
    ACD_LAYER_EDGE = 1,
    ACD_LAYER_FLAGGED_EDGE, /* one of the sample, past the most suspect */
    ACD_LAYER_NODE,
    ACD_LAYER_MARKED,
    ACD_LAYER_SELECTED,
    ACD_LAYER_SELECTED_FLAGGED,
};

typedef struct {
    const acd_picture_request *request;
    const acd_workspace *workspace;
    const acd_graph *graph; /* whose edges are drawn */
    const acd_point *points;
    acd_picture *picture;
    acd_canvas canvas;
    acd_dots dots;
    bool *taken; /* per cell: holds a marker, a cross or a label */
    size_t marked_drawn;
    bool crowded;   /* most nodes are dots, and not markers */
    double density; /* nodes in sight to a cell */
} acd_render_state;

acd_spot acd_render_state_spot(const acd_render_state *scene, uint32_t node);

/* Whether the picture marks the node as one that changed its community. */
bool acd_render_state_switched(const acd_render_state *scene, uint32_t node);

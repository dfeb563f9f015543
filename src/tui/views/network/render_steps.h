/* The steps of drawing a picture that have a file of their own. */
#pragma once

#include "render_state.h"

/* Ordinary, marked and selected edges, as dots. */
void acd_render_state_trace_edges(acd_render_state *scene);
/* A cross on the first marked edges, so that they stand out without colour. After the nodes. */
void acd_render_state_cross_edges(acd_render_state *scene);

/* Labels the nodes in this order, while there is room. After the nodes. */
void acd_render_state_label(acd_render_state *scene, const uint32_t *order, size_t count);

/* In place of all the other steps: fills in the image and `node_at`. */
void acd_picture_paint(acd_picture *picture);

/* Draws the network as the figures do, with each node where the cells would have it. */
#include "render_steps.h"

static const double naming[ACD_LABEL_MODES] = {
    [ACD_SOME_LABELS] = 1, [ACD_MANY_LABELS] = 8, [ACD_NO_LABELS] = 0};

/* Of several nodes in one cell, a click means the best connected. */
static void note_cells(acd_picture *picture, const acd_point *centres) {
    const acd_picture_request *request = picture->request;
    const acd_display *display = request->abilities.display;
    const acd_graph *graph = request->workspace->graph;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const float x = centres[node].x / (float)display->cell_width;
        const float y = centres[node].y / (float)display->cell_height;
        if (x >= 0 && x < (float)request->width && y >= 0 && y < (float)request->height) {
            uint32_t *there = &picture->node_at[(int)y * request->width + (int)x];
            if (*there == ACD_NO_NODE || acd_degree(graph, node) > acd_degree(graph, *there)) {
                *there = node;
            }
        }
    }
}

void acd_picture_paint(acd_picture *picture) {
    const acd_picture_request *request = picture->request;
    const acd_picture_options *options = &request->options;
    const acd_display *display = request->abilities.display;
    const acd_point *points = acd_picture_points(request);
    const uint32_t count = request->workspace->graph->node_count;
    const acd_raster_spec spec = acd_image_spec(display, request->width, request->height);
    const float row_height = (float)spec.height / (float)request->height;
    g_autofree acd_point *centres = ACD_NEW(acd_point, count);
    for (uint32_t node = 0; node < count; node++) {
        const acd_point cell = acd_picture_project(request, points[node]);
        centres[node] = (acd_point){cell.x * (float)display->cell_width, cell.y * row_height};
    }
    const acd_selection selection = request->selection;
    const acd_network_look look = {
        .workspace = request->workspace,
        .excerpt = options->excerpt,
        .colouring = options->colouring,
        .changes = options->changes,
        .marked_only = options->marked_only,
        .naming = naming[options->labels] *
                  MIN(options->camera.zoom, 2), /* zooming in is asking for detail */
        .selected = {selection.node, selection.other},
        .selected_count =
            (selection.kind != ACD_SELECTED_NOTHING) + (selection.kind == ACD_SELECTED_PAIR)};
    ACD_HELD const acd_raster *raster =
        acd_raster_of_network(spec, &look, centres, &picture->edges_thinned);
    picture->image = acd_image_new(raster, display, request->width, request->height);
    note_cells(picture, centres);
}

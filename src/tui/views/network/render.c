/* The job that draws the network: edges first, then nodes, then names. */
#include "render_steps.h"

#include "acd/scene/labels.h"

#include <math.h>
#include <string.h>

/* In a crowd the nodes are dots, and only the foremost have markers: so many to a cell. */
#define CROWDED_MARKERS 0.02
/* Up to this many to a cell, a node is four dots and not one. */
#define BOLD_DOTS 1.2

static uint32_t number_of(const acd_render_state *scene, uint32_t node) {
    return acd_colouring_number(scene->workspace, scene->request->options.colouring, node);
}

/* The node's cell, counted by rows; -1 when it is out of sight. */
static int cell_of(const acd_render_state *scene, uint32_t node) {
    const acd_spot spot = acd_render_state_spot(scene, node);
    return acd_dots_hold(&scene->dots, spot)
               ? (int)spot.y / ACD_DOTS_DOWN * scene->canvas.width + (int)spot.x / ACD_DOTS_ACROSS
               : -1;
}

static void measure_crowding(acd_render_state *scene) {
    double visible = 0;
    for (uint32_t node = 0; node < scene->graph->node_count; node++) {
        visible += acd_degree(scene->graph, node) > 0 && cell_of(scene, node) >= 0;
    }
    scene->density = visible / (scene->canvas.width * scene->canvas.height);
    scene->crowded = !acd_nodes_are_legible(visible, scene->canvas.width * scene->canvas.height);
}

/* A cell takes the colour of most of its nodes, by a running vote (Boyer and Moore). */
static void dot_nodes(acd_render_state *scene, const uint32_t *order, size_t count) {
    g_autofree uint32_t *leads =
        ACD_NEW(uint32_t, ((size_t)scene->canvas.width * (size_t)scene->canvas.height));
    for (size_t i = 0; i < count; i++) {
        const int cell = cell_of(scene, order[i]);
        if (cell >= 0) {
            uint32_t *leader = &scene->picture->node_at[cell];
            *leader = leads[cell] == 0 ? order[i] : *leader;
            leads[cell] += number_of(scene, *leader) == number_of(scene, order[i]) ? 1 : -1;
            const acd_style style = {.ink = acd_community_ink(number_of(scene, *leader))};
            const acd_spot spot = acd_render_state_spot(scene, order[i]);
            const bool bold = scene->density < BOLD_DOTS && acd_degree(scene->graph, order[i]) > 0;
            const acd_dot_pen pen = {style, ACD_LAYER_NODE, bold ? ':' : '.', 0};
            const int corner_x = (int)spot.x / 2 * 2;
            const int corner_y = (int)spot.y / 2 * 2;
            acd_dots_set(&scene->dots, spot, pen);
            for (int dot = 0; bold && dot < 4; dot++) {
                const int below = dot / 2;
                acd_dots_set(&scene->dots, (acd_spot){corner_x + dot % 2, corner_y + below}, pen);
            }
        }
    }
}

static bool mark_node(acd_render_state *scene, uint32_t node) {
    const int cell = cell_of(scene, node);
    if (cell < 0 || scene->taken[cell]) {
        return false;
    }
    const uint32_t number = number_of(scene, node);
    const bool plain = number == 0 && acd_degree(scene->graph, node) > 0;
    const bool lit = acd_selection_holds(scene->request->selection, node);
    acd_draw_glyph(scene->canvas, cell % scene->canvas.width, cell / scene->canvas.width,
                   plain ? acd_glyph(scene->canvas, U'○', 'o')
                         : acd_marker_of(scene->canvas, number),
                   ACD_STYLE(.ink = acd_community_ink(number), .bold = lit,
                             .paper = lit ? ACD_INK_SELECTED : ACD_INK_PLAIN));
    scene->taken[cell] = true;
    scene->picture->node_at[cell] = node;
    return true;
}

/* Brackets round a node that switched, even over its neighbours. */
static void bracket_node(acd_render_state *scene, uint32_t node) {
    const int cell = cell_of(scene, node);
    const int width = scene->canvas.width;
    for (int side = -1; cell >= 0 && scene->picture->node_at[cell] == node && side <= 1;
         side += 2) {
        const int x = cell % width + side;
        if (x >= 0 && x < width && !scene->taken[cell + side]) {
            acd_draw_glyph(scene->canvas, x, cell / width, side < 0 ? '(' : ')', ACD_BOLD);
            scene->taken[cell + side] = true;
            scene->picture->node_at[cell + side] = node;
        }
    }
}

static void mark_nodes(acd_render_state *scene, const uint32_t *order, size_t count) {
    const acd_selection selection = scene->request->selection;
    if (selection.kind != ACD_SELECTED_NOTHING) {
        mark_node(scene, selection.node);
        mark_node(scene, selection.other);
    }
    const double cells = scene->canvas.width * scene->canvas.height;
    double left = scene->crowded ? CROWDED_MARKERS * cells : cells;
    for (size_t i = 0; i < count && left > 0; i++) {
        left -= mark_node(scene, order[i]);
        if (acd_render_state_switched(scene, order[i])) {
            bracket_node(scene, order[i]);
        }
    }
}

/* The usual order, but with the switched nodes, or the selected node's neighbours, in front. */
static uint32_t *nodes_by_interest(const acd_render_state *scene, size_t *foremost) {
    const acd_workspace *workspace = scene->workspace;
    const acd_selection selection = scene->request->selection;
    const bool changes = scene->request->options.changes;
    g_autofree uint32_t *usual = acd_label_order(workspace->graph, workspace->communities,
                                                 changes ? NULL : workspace->ranking);
    const uint32_t count = workspace->graph->node_count;
    uint32_t *order = ACD_NEW(uint32_t, count);
    size_t others = 0;
    *foremost = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t node = usual[i];
        const bool beside = !changes && selection.kind == ACD_SELECTED_NODE &&
                            node != selection.node &&
                            acd_graph_find(scene->graph, selection.node, node) != ACD_NO_LINK;
        if (beside || acd_render_state_switched(scene, node)) {
            order[(*foremost)++] = node;
        } else {
            usual[others++] = node;
        }
    }
    memcpy(order + *foremost, usual, others * sizeof *order);
    return order;
}

static const acd_graph *graph_to_draw(const acd_picture_request *request) {
    if (!request->options.changes) {
        return request->workspace->graph;
    }
    return acd_stage_graph(request->workspace->two_step, request->options.colouring);
}

static void clear_picture(void *object) {
    acd_picture *picture = object;
    acd_release(picture->request);
    acd_screen_free(picture->screen);
    acd_release(picture->image);
    free(picture->node_at);
}

const void *acd_picture_render(const acd_job_input *input, const acd_progress *progress,
                               acd_error *error) {
    const acd_picture_request *request = input->objects[0];
    const size_t cells = (size_t)request->width * (size_t)request->height;
    ACD_HELD acd_picture *picture = ACD_SHARED(acd_picture, clear_picture);
    picture->request = acd_retain(request);
    picture->node_at = ACD_NEW(uint32_t, cells);
    for (size_t cell = 0; cell < cells; cell++) {
        picture->node_at[cell] = ACD_NO_NODE;
    }
    if (request->abilities.display) {
        acd_picture_paint(picture);
        return acd_retain(picture);
    }
    picture->screen = acd_screen_new(request->width, request->height, request->abilities);
    const acd_canvas canvas = acd_canvas_of(picture->screen);
    g_auto(acd_dots) dots = acd_dots_over(canvas);
    g_autofree bool *taken = ACD_NEW(bool, cells);
    acd_render_state scene = {.request = request,
                              .workspace = request->workspace,
                              .graph = graph_to_draw(request),
                              .points = acd_picture_points(request),
                              .picture = picture,
                              .canvas = canvas,
                              .dots = dots,
                              .taken = taken};
    measure_crowding(&scene);

    const size_t count = scene.graph->node_count;
    size_t foremost = 0;
    g_autofree uint32_t *order = nodes_by_interest(&scene, &foremost);
    if (!acd_progress_step(progress, "drawing", 0.5, error)) {
        return NULL;
    }
    acd_render_state_trace_edges(&scene);
    if (scene.crowded) {
        dot_nodes(&scene, order, count);
    }
    acd_dots_draw(&scene.dots, canvas);
    mark_nodes(&scene, order, count);
    acd_render_state_cross_edges(&scene);
    acd_render_state_label(&scene, order, request->options.changes ? foremost : count);
    return acd_retain(picture);
}

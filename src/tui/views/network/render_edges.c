/* Draws the network's edges in braille dots. */
#include "render_steps.h"

#include "acd/base/numbers.h"

/* The share of all dots that each kind of edge may cover. More would fill every cell alike. */
#define ORDINARY_COVER 0.2
#define MARKED_COVER 0.12
#define SELECTED_COVER 0.1
#define CROWDED_SHARE 0.4 /* of those, where the nodes are dots too */
enum { MOST_LINKS_VISITED = 200000, CELLS_PER_CROSS = 60 };

static double dots_allowed(const acd_render_state *scene, double cover) {
    /* A cell of ASCII is all or nothing, so it is full far sooner. */
    const double coarseness = scene->canvas.abilities.utf8 ? 1 : 0.4;
    return cover * coarseness * (scene->crowded ? CROWDED_SHARE : 1) * scene->dots.width *
           scene->dots.height;
}

/* The dots that the line takes on the canvas. One that only passes through says nothing, and
 * takes none. */
static double visible_length(const acd_render_state *scene, uint32_t a, uint32_t b) {
    acd_spot from = acd_render_state_spot(scene, a);
    acd_spot to = acd_render_state_spot(scene, b);
    const bool ends_here = acd_dots_hold(&scene->dots, from) || acd_dots_hold(&scene->dots, to);
    return ends_here && acd_excerpt_has_edge(scene->request->options.excerpt, a, b) &&
                   acd_dots_clip(&scene->dots, &from, &to)
               ? 1 + MAX(fabs(to.x - from.x), fabs(to.y - from.y))
               : 0;
}

static double trace(acd_render_state *scene, uint32_t a, uint32_t b, acd_dot_pen pen) {
    const double length = visible_length(scene, a, b);
    if (length > 0 || pen.layer >= ACD_LAYER_SELECTED) {
        acd_dots_line(&scene->dots, acd_render_state_spot(scene, a),
                      acd_render_state_spot(scene, b), pen);
    }
    return length;
}

/* From 0 to 1 by the ends alone, so that a sample of the edges holds still through edits. */
static double lot_of(acd_link link) {
    const uint64_t mixed = ((uint64_t)link.low << 32 | link.high) * 0x9e3779b97f4a7c15U;
    return (double)((mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9U >> 40) / (1 << 24);
}

static bool is_flagged(const acd_render_state *scene, uint32_t link) {
    const acd_ranking *ranking = scene->workspace->ranking;
    return ranking && !scene->request->options.changes && acd_ranking_flags(ranking, link);
}

static void trace_ordinary(acd_render_state *scene) {
    const acd_graph *graph = scene->graph;
    const uint32_t stride =
        scene->request->options.excerpt ? 1 : 1 + graph->link_count / MOST_LINKS_VISITED;
    double total = 0;
    for (size_t link = 0; link < graph->link_count; link += stride) {
        total += visible_length(scene, graph->links[link].low, graph->links[link].high);
    }
    const double share = acd_picture_is_star(scene->request)
                             ? 1
                             : dots_allowed(scene, ORDINARY_COVER) / fmax(total, 1);
    scene->picture->edges_thinned = share < 1 || stride > 1;
    const acd_dot_pen ordinary = {ACD_FAINT, ACD_LAYER_EDGE, '.', 0};
    const acd_dot_pen flagged = {ACD_ANOMALY, ACD_LAYER_FLAGGED_EDGE, 0, 0};
    for (size_t link = 0; link < graph->link_count; link += stride) {
        if (lot_of(graph->links[link]) < share) {
            trace(scene, graph->links[link].low, graph->links[link].high,
                  is_flagged(scene, (uint32_t)link) ? flagged : ordinary);
        }
    }
}

/* The flagged links, or the changed ones; the most suspect first. */
static size_t marked_count(const acd_render_state *scene) {
    const acd_picture_options *options = &scene->request->options;
    if (options->changes) {
        return options->colouring == ACD_BY_KNOWN ? 0 : scene->workspace->two_step->changed_count;
    }
    return scene->workspace->ranking ? scene->workspace->ranking->flagged_count : 0;
}

static acd_edge marked_edge(const acd_render_state *scene, size_t index) {
    if (scene->request->options.changes) {
        return scene->workspace->two_step->changed[index];
    }
    const acd_link link = scene->graph->links[scene->workspace->ranking->order[index]];
    return (acd_edge){link.low, link.high, 1};
}

static bool marks_additions(const acd_render_state *scene) {
    return scene->request->options.changes && scene->workspace->two_step->change == ACD_ADD;
}

static acd_style marked_style(const acd_render_state *scene) {
    return ACD_STYLE(.ink = marks_additions(scene) ? ACD_INK_GOOD : ACD_INK_ANOMALY);
}

/* A changed edge is drawn in the picture whose graph has it. */
static bool is_drawn(const acd_render_state *scene, acd_edge edge) {
    return !scene->request->options.changes ||
           acd_graph_find(scene->graph, edge.source, edge.target) != ACD_NO_LINK;
}

static void trace_marked(acd_render_state *scene) {
    const acd_dot_pen pen = {marked_style(scene), ACD_LAYER_MARKED, 0, 0};
    const size_t count = MIN(marked_count(scene), MOST_LINKS_VISITED);
    double left = dots_allowed(
        scene, MARKED_COVER + (scene->request->options.marked_only ? ORDINARY_COVER : 0));
    size_t index = 0;
    for (; index < count && left > 0; index++) {
        const acd_edge edge = marked_edge(scene, index);
        left -= is_drawn(scene, edge) ? trace(scene, edge.source, edge.target, pen) : 0;
    }
    scene->picture->marked_left_out = index < marked_count(scene);
    scene->marked_drawn = index;
}

static void trace_selected(acd_render_state *scene) {
    const acd_selection selection = scene->request->selection;
    const acd_graph *graph = scene->graph;

    acd_dot_pen pen = {ACD_BOLD, ACD_LAYER_SELECTED, 0, 0};
    if (selection.kind == ACD_SELECTED_PAIR) {
        pen.gap = acd_selected_link(graph, selection) == ACD_NO_LINK ? 2 : 0;
        trace(scene, selection.node, selection.other, pen);
    } else if (selection.kind == ACD_SELECTED_NODE) {
        double left = dots_allowed(scene, SELECTED_COVER);
        for (uint32_t slot = graph->first_slot[selection.node];
             slot < graph->first_slot[selection.node + 1]; slot++) {
            const bool flagged = is_flagged(scene, graph->slot_link[slot]);
            pen.style = flagged ? ACD_ANOMALY : ACD_PLAIN;
            pen.layer = flagged ? ACD_LAYER_SELECTED_FLAGGED : ACD_LAYER_SELECTED;
            if (left > 0 || flagged) {
                left -= trace(scene, selection.node, graph->neighbour[slot], pen);
            }
        }
    }
}

void acd_render_state_trace_edges(acd_render_state *scene) {
    if (!scene->request->options.marked_only) {
        trace_ordinary(scene);
    }
    trace_marked(scene);
    trace_selected(scene);
}

void acd_render_state_cross_edges(acd_render_state *scene) {
    static const double stops[] = {0.5, 0.4, 0.6, 0.3, 0.7};
    const acd_canvas canvas = scene->canvas;
    const gunichar cross = marks_additions(scene) ? '+' : acd_glyph(canvas, U'×', 'X');
    acd_style style = marked_style(scene);
    style.bold = true;
    style.reverse = marks_additions(scene); /* a plain plus is a community's marker too */
    int left = 3 + canvas.width * canvas.height / CELLS_PER_CROSS;
    for (size_t index = 0; index < scene->marked_drawn && left > 0; index++) {
        const acd_edge edge = marked_edge(scene, index);
        acd_spot from = acd_render_state_spot(scene, edge.source);
        acd_spot to = acd_render_state_spot(scene, edge.target);
        if (!is_drawn(scene, edge) || visible_length(scene, edge.source, edge.target) == 0 ||
            !acd_dots_clip(&scene->dots, &from, &to)) {
            continue;
        }
        for (size_t i = 0; i < G_N_ELEMENTS(stops); i++) {
            const int x = (int)(from.x + stops[i] * (to.x - from.x)) / ACD_DOTS_ACROSS;
            const int y = (int)(from.y + stops[i] * (to.y - from.y)) / ACD_DOTS_DOWN;
            if (!scene->taken[y * canvas.width + x]) {
                scene->taken[y * canvas.width + x] = true;
                acd_draw_glyph(canvas, x, y, cross, style);
                left--;
                break;
            }
        }
    }
}

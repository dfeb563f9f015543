/* The network: nodes by community, flagged edges in red, with zoom and pan. */
#include "../../widgets/captions.h"
#include "../views.h"
#include "discs.h"
#include "render.h"

#include <math.h>

#define PAN_STEP 0.15

typedef struct {
    acd_network_widget widget;
    acd_discs discs;
    acd_picture_options options;
    bool other_form;          /* communities for a small network, or nodes for a large one */
    const acd_layout *layout; /* that the camera is on; retained */
    uint64_t followed;        /* the selection's serial */
} network_state;

static void *create(void) {
    network_state *view = ACD_NEW(network_state, 1);
    acd_network_widget_init(&view->widget);
    acd_discs_init(&view->discs);
    view->options.camera = ACD_WHOLE_PICTURE;
    return view;
}

static void destroy(void *state) {
    network_state *view = state;
    acd_network_widget_destroy(&view->widget);
    acd_discs_destroy(&view->discs);
    acd_release(view->layout);
    free(view);
}

static bool shows_discs(const network_state *view, const acd_workspace *workspace) {
    return workspace->fit &&
           (workspace->graph->node_count > ACD_MOST_DRAWN_NODES) != view->other_form;
}

static bool awaits_fit(const network_state *view, const acd_workspace *workspace) {
    return !workspace->fit && workspace->graph->node_count > ACD_MOST_DRAWN_NODES &&
           !view->other_form;
}

static acd_point selected_point(const acd_view_context *context) {
    const acd_point *points = acd_layout_peek(context->workspace->layout);
    const acd_point a = points[context->selection.node];
    const acd_point b = points[context->selection.other];
    return (acd_point){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

static bool has_selected_point(const acd_view_context *context) {
    return context->selection.kind != ACD_SELECTED_NOTHING &&
           acd_layout_peek(context->workspace->layout);
}

static void keep_up(network_state *view, const acd_view_context *context) {
    const acd_workspace *workspace = context->workspace;
    if (view->layout != workspace->layout) {
        ACD_REPLACE(view->layout, acd_retain(workspace->layout));
        view->options.camera = ACD_WHOLE_PICTURE;
        view->other_form = false;
    }
    if (!workspace->truth) {
        view->options.colouring = ACD_BY_FOUND;
    }
    if (view->followed != context->selection.serial && has_selected_point(context)) {
        const acd_camera camera = view->options.camera;
        const acd_point point = selected_point(context);
        if (fmax(fabs(point.x - camera.x), fabs(point.y - camera.y)) > 0.4 / camera.zoom) {
            view->options.camera = acd_camera_on(point.x, point.y, camera.zoom);
        }
    }
    view->followed = context->selection.serial;
}

static GArray *legend_for(const network_state *view, const acd_workspace *workspace,
                          acd_canvas canvas) {
    GArray *legend = acd_captions_new();
    if (view->options.colouring == ACD_BY_KNOWN) {
        acd_captions_add_groups(legend, canvas, workspace->truth);
    } else if (workspace->fit) {
        acd_captions_add_communities(legend, canvas, workspace);
    } else {
        acd_captions_add(legend, 0, ACD_DIM, "Type fit to find communities and anomalies",
                         "Type fit");
    }
    if (workspace->fit && workspace->ranking->flagged_count > 0) {
        acd_captions_add(legend, acd_glyph(canvas, U'×', 'X'),
                         ACD_STYLE(.ink = ACD_INK_ANOMALY, .bold = true), "flagged", "flagged");
    }
    return legend;
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    network_state *view = state;
    keep_up(view, context);
    if (awaits_fit(view, context->workspace)) {
        acd_draw_notice(canvas, "A network this large is drawn by its communities.\n"
                                "Type fit to find them, or press # to draw every node.");
        return;
    }
    if (shows_discs(view, context->workspace)) {
        acd_discs_draw(&view->discs, context, canvas);
        return;
    }
    g_autoptr(GArray) legend = legend_for(view, context->workspace, canvas);
    const int rows = acd_captions_height(legend, canvas, MIN((canvas.height + 4) / 11, 3));
    const int height = canvas.height - rows;
    acd_network_widget_draw(&view->widget, context, view->options,
                            acd_canvas_part(canvas, acd_rows_of(canvas, 0, height)));
    acd_captions_draw(legend, acd_canvas_part(canvas, acd_rows_of(canvas, height, rows)));
}

static void describe_selection(const acd_view_context *context, GPtrArray *parts) {
    const acd_workspace *workspace = context->workspace;
    const acd_selection selection = context->selection;
    const char *name = acd_node_name(workspace->graph->nodes, selection.node);
    if (selection.kind == ACD_SELECTED_NODE) {
        const uint32_t degree = acd_degree(workspace->graph, selection.node);
        g_ptr_array_add(parts,
                        g_strdup_printf("%s: %s", name, acd_counted(degree, "neighbour").text));
        return;
    }
    g_ptr_array_add(
        parts,
        g_strdup_printf("%s – %s", name, acd_node_name(workspace->graph->nodes, selection.other)));
    const uint32_t link = acd_selected_link(workspace->graph, selection);
    if (link == ACD_NO_LINK) {
        g_ptr_array_add(parts, g_strdup("not linked"));
    } else if (workspace->ranking) {
        g_ptr_array_add(
            parts,
            g_strdup_printf("rank %s",
                            acd_count_text(acd_rank_of_link(workspace->ranking, link) + 1).text));
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    const network_state *view = state;
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(free);
    const acd_picture *shown = view->widget.shown;
    if (shows_discs(view, context->workspace)) {
        g_ptr_array_add(parts, g_strdup("communities as nodes"));
        shown = NULL;
    }
    if (shown && view->options.colouring == ACD_BY_KNOWN) {
        g_ptr_array_add(parts, g_strdup("known groups"));
    }
    if (shown && view->options.camera.zoom > 1) {
        g_ptr_array_add(parts, g_strdup_printf("zoom %.1f", view->options.camera.zoom));
    }
    if (!context->compact && context->selection.kind != ACD_SELECTED_NOTHING) {
        describe_selection(context, parts);
    }
    if (shown && view->options.marked_only) {
        g_ptr_array_add(parts, g_strdup(shown->marked_left_out ? "top flagged edges only"
                                                               : "flagged edges only"));
    } else if (shown && shown->marked_left_out) {
        g_ptr_array_add(parts, g_strdup("not all flagged edges fit"));
    } else if (shown && shown->edges_thinned && !context->compact) {
        g_ptr_array_add(parts, g_strdup("ordinary edges sampled"));
    }
    for (guint i = 0; i < parts->len; i++) {
        g_string_append_printf(text, "%s%s", i > 0 ? " · " : "", (const char *)parts->pdata[i]);
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    if (shows_discs(state, context->workspace)) {
        return "←→\tcommunity\n#\tevery node\n< >\tflagged edges\nEnter\texplain";
    }
    return "Arrows\tselect\n+ -\tzoom\n< >\tflagged edges\nEnter\texplain\nShift+arrows\tpan\n"
           "*\tlabels\n!\tflagged only\n@\tknown groups\n#\tcommunities\nHome\twhole";
}

/* Through the flagged links, or through the whole ranking when none is flagged. */
static acd_reaction step_through_links(acd_view_context *context, int step) {
    const acd_workspace *workspace = context->workspace;
    if (!workspace->ranking || workspace->ranking->link_count == 0) {
        return ACD_IGNORED;
    }
    const acd_ranking *ranking = workspace->ranking;
    const int64_t count = ranking->flagged_count > 0 ? ranking->flagged_count : ranking->link_count;
    const uint32_t link = acd_selected_link(workspace->graph, context->selection);
    const int64_t from = link == ACD_NO_LINK ? count : acd_rank_of_link(ranking, link);
    acd_edge edges[2];
    acd_link_edges(workspace->graph,
                   ranking->order[from < count ? (from + step + count) % count : 0], edges);
    acd_select_pair(&context->selection, edges[0].source, edges[0].target);
    return ACD_REDRAW;
}

static acd_reaction move(network_state *view, acd_view_context *context, int pressed) {
    int dx = 0;
    int dy = 0;
    if (!acd_arrow_step(pressed, &dx, &dy)) {
        return ACD_IGNORED;
    }
    if (shows_discs(view, context->workspace)) {
        return acd_discs_step(&view->discs, context, dx + dy);
    }
    uint32_t node = ACD_NO_NODE;
    if (pressed < ACD_KEY_SHIFT_UP && acd_network_widget_is_ready(&view->widget, context)) {
        const bool selected = context->selection.kind != ACD_SELECTED_NOTHING;
        node = acd_network_widget_node_towards(&view->widget,
                                               selected ? context->selection.node : node, dx, dy);
    }
    const acd_camera camera = view->options.camera;
    if (node != ACD_NO_NODE) {
        acd_select_node(&context->selection, node);
    } else {
        view->options.camera = acd_camera_on(camera.x + dx * PAN_STEP / camera.zoom,
                                             camera.y + dy * PAN_STEP / camera.zoom, camera.zoom);
    }
    return ACD_REDRAW;
}

static acd_reaction zoom(network_state *view, const acd_view_context *context, double factor) {
    const acd_camera camera = view->options.camera;
    const acd_point centre = factor > 1 && has_selected_point(context)
                                 ? selected_point(context)
                                 : (acd_point){(float)camera.x, (float)camera.y};
    view->options.camera = acd_camera_on(centre.x, centre.y, camera.zoom * factor);
    return ACD_REDRAW;
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    network_state *view = state;
    acd_picture_options *options = &view->options;
    switch (pressed) {
    case '+':
    case '=':
    case ACD_KEY_PAGE_UP:
        return zoom(view, context, ACD_ZOOM_STEP);
    case '-':
    case ACD_KEY_PAGE_DOWN:
        return zoom(view, context, 1 / ACD_ZOOM_STEP);
    case '<':
    case ',':
        return step_through_links(context, -1);
    case '>':
    case '.':
        return step_through_links(context, 1);
    case ACD_KEY_ENTER:
        return acd_explain(context->workspace, context->selection);
    case ACD_KEY_HOME:
        options->camera = ACD_WHOLE_PICTURE;
        return ACD_REDRAW;
    case '*':
        options->labels = (options->labels + 1) % ACD_LABEL_MODES;
        return ACD_REDRAW;
    case '!':
        options->marked_only = !options->marked_only;
        return ACD_REDRAW;
    case '@':
        options->colouring = options->colouring == ACD_BY_FOUND ? ACD_BY_KNOWN : ACD_BY_FOUND;
        return ACD_REDRAW;
    case '#':
        view->other_form = !view->other_form;
        return ACD_REDRAW;
    default:
        return move(view, context, pressed);
    }
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    network_state *view = state;
    const bool clicks = event.action == ACD_MOUSE_CLICK || event.action == ACD_MOUSE_DOUBLE_CLICK;
    if (shows_discs(view, context->workspace)) {
        return clicks ? acd_discs_click(&view->discs, context, event) : ACD_IGNORED;
    }
    if (!acd_network_widget_is_ready(&view->widget, context)) {
        return ACD_IGNORED;
    }
    if (clicks) {
        const acd_reaction reaction = acd_network_widget_click(&view->widget, context, event);
        view->followed = context->selection.serial;
        return reaction;
    }
    view->options.camera = acd_camera_after(view->widget.request, view->options.camera, event);
    return ACD_REDRAW;
}

const acd_view acd_network_view = {
    .name = "Network",
    .needs = ACD_SHOWS_GRAPH,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
};

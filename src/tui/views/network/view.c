/* The network: nodes by community, flagged edges in red, with zoom and pan. */
#include "../../widgets/captions.h"
#include "../views.h"
#include "discs.h"
#include "form.h"
#include "render.h"

#include "acd/scene/palette.h"

#include <math.h>

#define PAN_STEP 0.15

typedef struct {
    acd_network_widget widget;
    acd_discs discs;
    acd_network_form form;
    acd_picture_options options; /* its excerpt is retained */
    const acd_layout *layout;    /* that the camera is on; retained */
    uint64_t followed;           /* the selection's serial */
} network_state;

static void *create(void) {
    network_state *view = ACD_NEW(network_state, 1);
    acd_network_widget_init(&view->widget);
    acd_discs_init(&view->discs);
    acd_form_init(&view->form);
    view->options.camera = ACD_WHOLE_PICTURE;
    return view;
}

static void destroy(void *state) {
    network_state *view = state;
    acd_network_widget_destroy(&view->widget);
    acd_discs_destroy(&view->discs);
    acd_form_destroy(&view->form);
    acd_release(view->options.excerpt);
    acd_release(view->layout);
    free(view);
}

static bool shows_discs(const network_state *view) {
    return view->form.shown == ACD_FORM_DISCS;
}

/* The middle of the selection, if it is in the picture. */
static bool find_selected_point(const network_state *view, const acd_view_context *context,
                                acd_point *point) {
    const acd_excerpt *excerpt = view->options.excerpt;
    const acd_point *points =
        excerpt ? excerpt->points : acd_layout_peek(context->workspace->layout);
    if (!points || view->layout != context->workspace->layout ||
        context->selection.kind == ACD_SELECTED_NOTHING) {
        return false;
    }
    const acd_point a = points[context->selection.node];
    const acd_point b = points[context->selection.other];
    *point = (acd_point){(a.x + b.x) / 2, (a.y + b.y) / 2};
    return !isnan(point->x);
}

static void keep_up(network_state *view, const acd_view_context *context, acd_canvas canvas) {
    const acd_workspace *workspace = context->workspace;
    const acd_form before = view->form.shown;
    const bool is_new = view->layout != workspace->layout;
    if (is_new) {
        ACD_REPLACE(view->layout, acd_retain(workspace->layout));
        acd_form_reset(&view->form);
    }
    acd_form_choose(&view->form, context, canvas);
    if (is_new || view->form.shown != before) {
        view->options.camera = ACD_WHOLE_PICTURE;
        ACD_REPLACE(view->options.excerpt, NULL);
    }
    if (!workspace->truth) {
        view->options.colouring = ACD_BY_FOUND;
    }
    acd_point point;
    if (view->followed != context->selection.serial && find_selected_point(view, context, &point)) {
        const acd_camera camera = view->options.camera;
        if (fmax(fabs(point.x - camera.x), fabs(point.y - camera.y)) > 0.4 / camera.zoom) {
            view->options.camera = acd_camera_on(point.x, point.y, camera.zoom);
        }
    }
    view->followed = context->selection.serial;
}

/* An excerpt's key holds only the communities that it is about. */
static void add_excerpt_key(GArray *legend, const network_state *view,
                            const acd_view_context *context, acd_canvas canvas) {
    const int32_t *of_node = context->workspace->communities->of_node;
    const bool is_near = view->form.shown == ACD_FORM_NEIGHBOURS;
    const int32_t first = is_near ? of_node[context->selection.node] : (int32_t)view->form.opened;
    const int32_t second = is_near ? of_node[context->selection.other] : first;
    for (int32_t k = 0; k < (int32_t)context->workspace->communities->count; k++) {
        if (k == first || k == second) {
            acd_captions_add_community(legend, canvas, context->workspace, (uint32_t)k);
        }
    }
}

static GArray *legend_for(const network_state *view, const acd_view_context *context,
                          acd_canvas canvas) {
    const acd_workspace *workspace = context->workspace;
    GArray *legend = acd_captions_new();
    if (workspace->fit && workspace->ranking->flagged_count > 0) {
        acd_captions_add(legend, acd_flag_glyph(canvas),
                         ACD_STYLE(.ink = ACD_INK_ANOMALY, .bold = true), "flagged", "flagged");
    }
    if (view->options.colouring == ACD_BY_KNOWN) {
        acd_captions_add_groups(legend, canvas, workspace->truth);
    } else if (!workspace->fit) {
        acd_captions_add(legend, 0, ACD_DIM,
                         context->busy ? "Not fitted yet"
                                       : "Type fit to find communities and anomalies",
                         context->busy ? "Not fitted" : "Type fit");
    } else if (view->form.shown != ACD_FORM_NODES &&
               workspace->communities->count > ACD_MARKER_COUNT) {
        add_excerpt_key(legend, view, context, canvas);
    } else {
        acd_captions_add_communities(legend, canvas, workspace);
    }
    return legend;
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    network_state *view = state;
    keep_up(view, context, canvas);
    if (shows_discs(view) && !context->workspace->fit) {
        acd_draw_notice(canvas, context->busy
                                    ? "Looking for communities…"
                                    : "This network is drawn by its communities.\n"
                                      "Type fit to find them, or press # to draw every node.");
        return;
    }
    if (shows_discs(view)) {
        acd_discs_draw(&view->discs, context, canvas);
        return;
    }
    g_autoptr(GArray) legend = legend_for(view, context, canvas);
    const int rows = acd_captions_height(legend, canvas, MIN((canvas.height + 4) / 11, 3));
    const acd_canvas picture =
        acd_canvas_part(canvas, acd_rows_of(canvas, 0, canvas.height - rows));
    acd_captions_draw(legend, acd_canvas_part(canvas, acd_rows_of(canvas, picture.height, rows)));
    if (view->form.shown != ACD_FORM_NODES) {
        const acd_job_answer answer = acd_form_excerpt(&view->form, context, picture);
        ACD_REPLACE(view->options.excerpt, acd_retain(answer.value));
        if (!answer.value) {
            ACD_REPLACE(view->widget.shown, NULL);
            acd_draw_waiting(picture, answer, "Laying it out");
            return;
        }
    }
    acd_network_widget_draw(&view->widget, context, view->options, picture);
}

static void describe_form(const network_state *view, const acd_view_context *context,
                          GPtrArray *parts) {
    const acd_excerpt *excerpt = view->options.excerpt;
    if (shows_discs(view)) {
        g_ptr_array_add(parts, g_strdup("communities as nodes"));
    } else if (excerpt && excerpt->is_star) {
        const acd_short_text all = acd_counted(excerpt->total, "neighbour");
        g_ptr_array_add(parts, excerpt->shown < excerpt->total
                                   ? g_strdup_printf("%u of %s", excerpt->shown, all.text)
                                   : g_strdup(all.text));
    } else if (excerpt && view->form.opened_in) {
        const bool is_there = context->workspace->communities &&
                              view->form.opened < context->workspace->communities->count;
        g_autofree char *caption = acd_community_caption(
            is_there ? context->workspace : view->form.opened_in, view->form.opened);
        g_ptr_array_add(parts, g_strdup_printf("community %s · %s", caption,
                                               acd_counted(excerpt->total, "node").text));
    }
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
        g_ptr_array_add(parts, g_strdup("no edge"));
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
    const acd_picture *shown = shows_discs(view) ? NULL : view->widget.shown;
    describe_form(view, context, parts);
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

#define OTHER_HINTS                                                                                \
    "+ -\tzoom\n< >\tflagged edges\nEnter\texplain\nShift+arrows\tpan\n*\tlabels\n!\tflagged "     \
    "only\n@\tknown groups\n#\tcommunities\nHome\twhole"

static const char *hints(void *state, const acd_view_context *context) {
    const network_state *view = state;
    switch (view->form.shown) {
    case ACD_FORM_DISCS:
        return "←→\tcommunity\nEnter\topen it\n#\tevery node\n< >\tflagged edges";
    case ACD_FORM_COMMUNITY:
        return "Esc\tall communities\nArrows\tselect\n&\tneighbours\n" OTHER_HINTS;
    case ACD_FORM_NEIGHBOURS:
        return "&\tback\nArrows\tgo to a neighbour\n" OTHER_HINTS;
    default:
        return context->selection.kind == ACD_SELECTED_NOTHING
                   ? "Arrows\tselect\n" OTHER_HINTS
                   : "Arrows\tselect\n&\tneighbours alone\n" OTHER_HINTS;
    }
}

/* Among the neighbours, choosing one of them goes on to its own. */
static void stay_among_neighbours(network_state *view) {
    if (view->form.shown == ACD_FORM_NEIGHBOURS) {
        view->form.neighbours = ACD_CHOSEN;
    }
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
    if (shows_discs(view)) {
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
        stay_among_neighbours(view);
    } else {
        view->options.camera = acd_camera_on(camera.x + dx * PAN_STEP / camera.zoom,
                                             camera.y + dy * PAN_STEP / camera.zoom, camera.zoom);
    }
    return ACD_REDRAW;
}

static acd_reaction zoom(network_state *view, const acd_view_context *context, double factor) {
    const acd_camera camera = view->options.camera;
    acd_point centre;
    if (factor < 1 || !find_selected_point(view, context, &centre)) {
        centre = (acd_point){(float)camera.x, (float)camera.y};
    }
    view->options.camera = acd_camera_on(centre.x, centre.y, camera.zoom * factor);
    return ACD_REDRAW;
}

static acd_reaction open_community(network_state *view, acd_view_context *context) {
    if (context->selection.kind == ACD_SELECTED_NOTHING) {
        acd_discs_step(&view->discs, context, 1);
    }
    return (acd_reaction){.redraw = acd_form_open(&view->form, context)};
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
        return shows_discs(view) ? open_community(view, context)
                                 : acd_explain(context->workspace, context->selection);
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
    default:
        return acd_form_key(&view->form, context, pressed) ? ACD_REDRAW
                                                           : move(view, context, pressed);
    }
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    network_state *view = state;
    const bool clicks = event.action == ACD_MOUSE_CLICK || event.action == ACD_MOUSE_DOUBLE_CLICK;
    if (shows_discs(view)) {
        const bool hits = clicks && acd_discs_click(&view->discs, context, event).redraw;
        return hits && event.action == ACD_MOUSE_DOUBLE_CLICK ? open_community(view, context)
                                                              : (acd_reaction){.redraw = hits};
    }
    if (!acd_network_widget_is_ready(&view->widget, context)) {
        return ACD_IGNORED;
    }
    if (clicks) {
        const acd_reaction reaction = acd_network_widget_click(&view->widget, context, event);
        view->followed = context->selection.serial;
        stay_among_neighbours(view);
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

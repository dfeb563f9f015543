/* The links from most to least suspect, and the unlinked pairs that the model expected. */
#include "../widgets/table_widget.h"
#include "tables/models.h"
#include "views.h"

enum { LINKED, UNLINKED, LIST_COUNT };
enum { MISSING_ROWS = 500, SIDE_BY_SIDE_WIDTH = 170, STACKED_HEIGHT = 14 };

typedef struct {
    acd_table_widget lists[LIST_COUNT];
    acd_rect areas[LIST_COUNT]; /* as last drawn; empty for a list that is not shown */
    int active;
    acd_job *missing_job;
} anomalies_state;

static const void *list_missing(const acd_job_input *input, const acd_progress *progress,
                                acd_error *error) {
    const acd_workspace *workspace = input->objects[0];
    ACD_HELD const acd_missing *missing =
        acd_missing_find(workspace->graph, &workspace->fit->params, MISSING_ROWS, progress, error);
    return missing ? acd_list_missing(workspace, missing) : NULL;
}

static void *create(void) {
    anomalies_state *view = ACD_NEW(anomalies_state, 1);
    acd_table_widget_init(&view->lists[LINKED]);
    acd_table_widget_init(&view->lists[UNLINKED]);
    view->missing_job = acd_job_new(list_missing);
    return view;
}

static void destroy(void *state) {
    anomalies_state *view = state;
    acd_table_widget_destroy(&view->lists[LINKED]);
    acd_table_widget_destroy(&view->lists[UNLINKED]);
    acd_job_free(view->missing_job);
    free(view);
}

static void draw_list(anomalies_state *view, int list, const acd_view_context *context,
                      acd_canvas whole) {
    const acd_canvas canvas = acd_canvas_part(whole, view->areas[list]);
    acd_table_widget *widget = &view->lists[list];
    const bool active = context->focused && view->active == list;
    if (list == LINKED) {
        const bool current = widget->model && widget->model->workspace == context->workspace;
        ACD_HELD const acd_table_model *model =
            current ? acd_retain(widget->model) : acd_list_anomalies(context->workspace);
        acd_table_widget_draw(widget, model, context, canvas, active);
        return;
    }
    const acd_job_answer answer =
        acd_ask_about_workspace(view->missing_job, context, (acd_job_input){0});
    const acd_table_model *model = answer.value;
    if (!model) {
        acd_draw_waiting(canvas, answer, "Looking for missing edges");
    } else if (model->row_count == 0) {
        acd_draw_notice(canvas, "Every pair has an edge.");
    } else {
        acd_table_widget_draw(widget, model, context, canvas, active);
    }
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    static const char *const headings[] = {"Edges that do not belong",
                                           "Missing edges: pairs that the model expected"};
    anomalies_state *view = state;
    const int width = canvas.width;
    const int height = canvas.height;
    if (context->compact || height < STACKED_HEIGHT) {
        view->areas[view->active] = acd_rows_of(canvas, 0, height);
        view->areas[!view->active] = (acd_rect){0};
        draw_list(view, view->active, context, canvas);
        return;
    }
    if (width >= SIDE_BY_SIDE_WIDTH) {
        const int split = width * 11 / 20;
        view->areas[LINKED] = (acd_rect){0, 1, split, height - 1};
        view->areas[UNLINKED] = (acd_rect){split + 1, 1, width - split - 1, height - 1};
    } else {
        const int split = height * 2 / 3;
        view->areas[LINKED] = acd_rows_of(canvas, 1, split - 1);
        view->areas[UNLINKED] = acd_rows_of(canvas, split + 1, height - split - 1);
    }
    for (int list = 0; list < LIST_COUNT; list++) {
        acd_draw_section(acd_canvas_part(canvas, (acd_rect){view->areas[list].x, 0,
                                                            view->areas[list].width, height}),
                         view->areas[list].y - 1, headings[list], view->active == list);
        draw_list(view, list, context, canvas);
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    const anomalies_state *view = state;
    const acd_ranking *ranking = context->workspace->ranking;
    if (view->areas[LINKED].height == 0) {
        g_string_append(text, "missing edges");
    } else if (context->workspace->fit->params.mu == 0) {
        g_string_append(text, "ranked only: μ is 0");
    } else if (context->workspace->provisional) {
        g_string_append_printf(text, "provisional · %s flagged",
                               acd_count_text(ranking->flagged_count).text);
    } else {
        g_string_append_printf(text, "%s of %s flagged",
                               acd_count_text(ranking->flagged_count).text,
                               acd_count_text(ranking->link_count).text);
        if (!context->compact) {
            g_string_append_printf(text, " (×) above %.3g", ranking->cut);
        }
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)context;
    const anomalies_state *view = state;
    return view->active == LINKED
               ? "↑↓\tselect\nEnter\texplain\n→\tmissing edges\n< >\tsort\n!\treverse"
               : "↑↓\tselect\nEnter\texplain\n←\tedges\n< >\tsort\n!\treverse";
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    anomalies_state *view = state;
    if (pressed == ACD_KEY_LEFT || pressed == ACD_KEY_RIGHT) {
        view->active = pressed == ACD_KEY_LEFT ? LINKED : UNLINKED;
        return ACD_REDRAW;
    }
    return acd_table_widget_key(&view->lists[view->active], context, pressed);
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    anomalies_state *view = state;
    for (int list = 0; list < LIST_COUNT; list++) {
        if (acd_rect_holds(view->areas[list], event.x, event.y)) {
            view->active = list;
            return acd_table_widget_mouse(&view->lists[list], context,
                                          acd_mouse_within(event, view->areas[list]));
        }
    }
    return ACD_IGNORED;
}

static bool search(void *state, acd_view_context *context, const char *text, bool next) {
    anomalies_state *view = state;
    return acd_table_widget_search(&view->lists[view->active], context, text, next);
}

const acd_view acd_anomalies_view = {
    .name = "Anomalies",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
    .search = search,
};

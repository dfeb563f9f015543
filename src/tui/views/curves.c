/* Precision–recall and ROC of the ranking against the known anomalies. */
#include "../widgets/plotter.h"
#include "views.h"

enum { PRECISION_RECALL, ROC, CURVE_COUNT };

/* Shared. */
typedef struct {
    const acd_plot *plots[CURVE_COUNT];
} curve_pair;

typedef struct {
    acd_job *job;
    const curve_pair *shown; /* retained */
    int readings[CURVE_COUNT];
    acd_rect areas[CURVE_COUNT], curves[CURVE_COUNT];
    acd_image_widget images[CURVE_COUNT];
    int active;
} curves_state;

static void clear_pair(void *object) {
    curve_pair *pair = object;
    acd_release(pair->plots[PRECISION_RECALL]);
    acd_release(pair->plots[ROC]);
}

static const void *trace_curves(const acd_job_input *input, const acd_progress *progress,
                                acd_error *error) {
    (void)progress;
    (void)error;
    const acd_workspace *workspace = input->objects[0];
    const acd_scored scored = acd_scored_links(workspace->graph, workspace->ranking);
    curve_pair *pair = ACD_SHARED(curve_pair, clear_pair);
    pair->plots[PRECISION_RECALL] =
        acd_precision_recall_plot(scored, workspace->ranking->flagged_count);
    pair->plots[ROC] = acd_roc_plot(scored, workspace->ranking->flagged_count);
    return pair;
}

static void *create(void) {
    curves_state *view = ACD_NEW(curves_state, 1);
    view->job = acd_job_new(trace_curves);
    for (int i = 0; i < CURVE_COUNT; i++) {
        view->readings[i] = ACD_NO_READING;
        view->images[i] = acd_plot_image_new();
    }
    return view;
}

static void destroy(void *state) {
    curves_state *view = state;
    acd_job_free(view->job);
    acd_release(view->shown);
    for (int i = 0; i < CURVE_COUNT; i++) {
        acd_image_widget_destroy(&view->images[i]);
    }
    free(view);
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    curves_state *view = state;
    ACD_REPLACE(view->shown, NULL);
    if (!acd_has_curves(context->workspace)) {
        acd_draw_notice(canvas, "Precision–recall and ROC curves need some edges that are known to "
                                "be anomalous, and some that are not.\n"
                                "Type inject --ratio 0.1 to add random ones.");
        return;
    }
    const acd_job_answer answer = acd_ask_about_workspace(view->job, context, (acd_job_input){0});
    view->shown = acd_retain(answer.value);
    if (!view->shown) {
        acd_draw_waiting(canvas, answer, "Tracing the curves");
        return;
    }
    const bool beside = canvas.width >= 2 * canvas.height;
    const int width = beside ? canvas.width / 2 : canvas.width;
    const int height = MIN(beside ? canvas.height : canvas.height / 2, width / 2 + 4);
    const int top = (canvas.height - (beside ? 1 : 2) * height) / 2;
    for (int i = 0; i < CURVE_COUNT; i++) {
        view->areas[i] =
            (acd_rect){beside ? i * width : 0, top + (beside ? 0 : i * height), width, height};
        view->curves[i] = acd_plot_draw(&view->images[i], context, view->shown->plots[i],
                                        view->readings[i], acd_canvas_part(canvas, view->areas[i]));
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    (void)state;
    if (acd_has_curves(context->workspace)) {
        const acd_anomaly_scores *scores = &context->workspace->evaluation->anomalies;
        g_string_append_printf(text, "average precision %.2f · AUC %.2f · F1 %.2f at the threshold",
                               scores->average_precision, scores->auc, scores->f1);
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)state;
    return acd_has_curves(context->workspace) ? "←→\tread values\n↑↓\tother curve" : "";
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    (void)context;
    curves_state *view = state;
    if (!view->shown) {
        return ACD_IGNORED;
    }
    if (pressed == ACD_KEY_UP || pressed == ACD_KEY_DOWN) {
        view->readings[view->active] = ACD_NO_READING;
        view->active = !view->active;
        pressed = ACD_KEY_HOME;
    }
    return (acd_reaction){.redraw = acd_plot_reading_key(view->shown->plots[view->active],
                                                         &view->readings[view->active], pressed)};
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    (void)context;
    curves_state *view = state;
    for (int i = 0; view->shown && i < CURVE_COUNT; i++) {
        if (acd_rect_holds(view->areas[i], event.x, event.y)) {
            view->active = i;
            view->readings[!i] = ACD_NO_READING;
            view->readings[i] = acd_plot_reading_at(view->shown->plots[i], view->curves[i],
                                                    event.x - view->areas[i].x);
            return ACD_REDRAW;
        }
    }
    return ACD_IGNORED;
}

const acd_view acd_curves_view = {
    .name = "Curves",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
};

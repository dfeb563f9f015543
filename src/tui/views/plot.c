/* The last experiment's curves; without any, the curves view. */
#include "../widgets/plotter.h"
#include "views.h"

typedef struct {
    void *curves_view;
    int reading;
    acd_rect curves;
    acd_image_widget image;
} plot_state;

static void *create(void) {
    plot_state *view = ACD_NEW(plot_state, 1);
    view->curves_view = acd_curves_view.create();
    view->reading = ACD_NO_READING;
    view->image = acd_plot_image_new();
    return view;
}

static void destroy(void *state) {
    plot_state *view = state;
    acd_curves_view.destroy(view->curves_view);
    acd_image_widget_destroy(&view->image);
    free(view);
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    plot_state *view = state;
    if (context->workspace->plot) {
        view->curves =
            acd_plot_draw(&view->image, context, context->workspace->plot, view->reading, canvas);
    } else if (acd_has_curves(context->workspace)) {
        acd_curves_view.draw(view->curves_view, context, canvas);
    } else {
        acd_draw_notice(canvas, "Experiments draw their curves here. On a fitted network, type\n\n"
                                "choose-k 2..7\nsweep ratio 0.05..0.3\ninject --ratio 0.1");
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    plot_state *view = state;
    if (!context->workspace->plot) {
        acd_curves_view.title(view->curves_view, context, text);
    } else if (context->workspace->provisional) {
        g_string_append(text, "results are still arriving");
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    plot_state *view = state;
    if (!context->workspace->plot) {
        return acd_curves_view.hints(view->curves_view, context);
    }
    return acd_has_curves(context->workspace) ? "←→\tread values\n*\tprecision–recall and ROC"
                                              : "←→\tread values";
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    plot_state *view = state;
    if (!context->workspace->plot) {
        return acd_has_curves(context->workspace)
                   ? acd_curves_view.key(view->curves_view, context, pressed)
                   : ACD_IGNORED;
    }
    if (pressed == '*' && acd_has_curves(context->workspace)) {
        return (acd_reaction){true, .command = g_strdup("view curves")};
    }
    return (acd_reaction){
        .redraw = acd_plot_reading_key(context->workspace->plot, &view->reading, pressed)};
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    plot_state *view = state;
    if (!context->workspace->plot) {
        return acd_curves_view.mouse(view->curves_view, context, event);
    }
    view->reading = acd_plot_reading_at(context->workspace->plot, view->curves, event.x);
    return ACD_REDRAW;
}

const acd_view acd_plot_view = {
    .name = "Plot",
    .needs = ACD_SHOWS_ANYTHING,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
};

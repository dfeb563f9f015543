/* Before and after a two-step routine, beside the known groups, with the control's figures. */
#include "../widgets/captions.h"
#include "../widgets/table_widget.h"
#include "network/render.h"
#include "tables/models.h"
#include "views.h"

enum { FIGURES_HEIGHT = 6, FIGURES_WIDTH = 44, LEAST_LIST_WIDTH = 32 };

typedef struct {
    acd_table_widget list;
    acd_job *list_job;
    acd_rect list_area;
    acd_network_widget widgets[ACD_STAGE_COUNT];
    acd_rect areas[ACD_STAGE_COUNT];
} changes_state;

static const void *list_changes(const acd_job_input *input, const acd_progress *progress,
                                acd_error *error) {
    (void)progress;
    (void)error;
    return acd_list_changes(input->objects[0]);
}

static void *create(void) {
    changes_state *view = ACD_NEW(changes_state, 1);
    acd_table_widget_init(&view->list);
    view->list_job = acd_job_new(list_changes);
    for (int i = 0; i < ACD_STAGE_COUNT; i++) {
        acd_network_widget_init(&view->widgets[i]);
    }
    return view;
}

static void destroy(void *state) {
    changes_state *view = state;
    acd_table_widget_destroy(&view->list);
    acd_job_free(view->list_job);
    for (int i = 0; i < ACD_STAGE_COUNT; i++) {
        acd_network_widget_destroy(&view->widgets[i]);
    }
    free(view);
}

static void draw_pictures(changes_state *view, const acd_view_context *context, acd_canvas canvas) {
    const acd_workspace *workspace = context->workspace;
    const bool added = workspace->two_step->change == ACD_ADD;
    g_autoptr(GArray) legend = acd_captions_new();
    /* In pixels a changed edge is a red line, and a switched node has a ring. */
    const bool in_pixels = canvas.abilities.display != NULL;
    const bool as_plus = added && !in_pixels;
    const char *changed = added ? "added" : "removed";
    const char *switched = in_pixels ? "ring: switched" : "( ) switched";
    acd_captions_add(legend, as_plus ? '+' : acd_flag_glyph(canvas),
                     ACD_STYLE(.ink = as_plus ? ACD_INK_GOOD : ACD_INK_ANOMALY, .bold = true,
                               .reverse = as_plus),
                     changed, changed);
    acd_captions_add(legend, 0, ACD_PLAIN, switched, switched);
    acd_captions_add_communities(legend, canvas, workspace);
    const int rows = acd_captions_height(legend, canvas, (canvas.height + 8) / 16);
    const int height = canvas.height - rows;
    acd_captions_draw(legend, acd_canvas_part(canvas, acd_rows_of(canvas, height, rows)));

    const int count = workspace->truth ? ACD_STAGE_COUNT : ACD_STAGE_COUNT - 1;
    const int width = canvas.width / count;
    for (int i = 0; i < count; i++) {
        acd_draw_section(acd_canvas_part(canvas, (acd_rect){i * width, 0, width, 1}), 0,
                         acd_stages[i].heading, false);
        view->areas[i] = (acd_rect){i * width + 1, 1, width - 2, height - 1};
        const acd_picture_options options = {ACD_WHOLE_PICTURE, acd_stages[i].colouring,
                                             .changes = true};
        acd_network_widget_draw(&view->widgets[i], context, options,
                                acd_canvas_part(canvas, view->areas[i]));
    }
}

static void draw_figure(acd_canvas canvas, int y, const char *name, double before, double after,
                        double control, double spread) {
    acd_draw_text(canvas, 1, y, ACD_DIM, name);
    acd_draw_format(canvas, 11, y, ACD_PLAIN, "%6.3f", before);
    acd_draw_format(canvas, 19, y, ACD_BOLD, "%5.3f", after);
    acd_draw_format(canvas, 27, y, ACD_PLAIN, "%5.3f ± %.3f", control, spread);
}

static void draw_figures(const acd_two_step *step, acd_canvas canvas) {
    acd_draw_text(canvas, 11, 0, ACD_DIM, "before  after   random control");
    acd_draw_text(canvas, 1, 1, ACD_DIM, "switched");
    acd_draw_field(canvas, 14, 1, 10, ACD_ALIGN_RIGHT, ACD_BOLD,
                   acd_count_text(step->switched_count).text);
    acd_draw_format(canvas, 27, 1, ACD_PLAIN, "%5.1f", step->control_switched);
    if (!step->has_groups) {
        acd_draw_wrapped(acd_canvas_part(canvas, (acd_rect){1, 3, canvas.width - 2, 3}), 0,
                         ACD_ALIGN_LEFT, ACD_DIM,
                         "With known groups (see help truth) this also says whether it helped.");
        return;
    }
    const acd_group_scores before = step->scores_before;
    const acd_group_scores after = step->scores_after;
    const acd_group_scores control = step->scores_control;
    const acd_group_scores sd = step->control_sd;
    draw_figure(canvas, 2, "cosine", before.cosine, after.cosine, control.cosine, sd.cosine);
    draw_figure(canvas, 3, "accuracy", before.accuracy, after.accuracy, control.accuracy,
                sd.accuracy);
    draw_figure(canvas, 4, "NMI", before.nmi, after.nmi, control.nmi, sd.nmi);
    draw_figure(canvas, 5, "group F1", before.group_f1, after.group_f1, control.group_f1,
                sd.group_f1);
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    changes_state *view = state;
    const acd_two_step *two_step = context->workspace->two_step;
    view->list_area = view->areas[0] = view->areas[1] = view->areas[2] = (acd_rect){0};
    if (!two_step) {
        acd_draw_notice(canvas, "Does cleaning the network give better communities?\n\n"
                                "Type remove to take the flagged edges out, or add to put the "
                                "missing edges in. Before and after appear here.");
        return;
    }
    /* A picture is at most about as tall as it is wide. */
    const int tallest = canvas.width / (context->workspace->truth ? 6 : 4) + 6;
    const int below = canvas.height < 2 * FIGURES_HEIGHT
                          ? 0
                          : MAX(MAX(canvas.height / 4, FIGURES_HEIGHT), canvas.height - tallest);
    const int top = canvas.height - below;
    draw_pictures(view, context, acd_canvas_part(canvas, acd_rows_of(canvas, 0, top)));
    draw_figures(two_step, acd_canvas_part(canvas, (acd_rect){0, top, FIGURES_WIDTH, below}));
    if (below > 0 && canvas.width >= FIGURES_WIDTH + LEAST_LIST_WIDTH) {
        const acd_job_answer answer =
            acd_ask_about_workspace(view->list_job, context, (acd_job_input){0});
        if (answer.value) {
            view->list_area = (acd_rect){FIGURES_WIDTH, top, canvas.width - FIGURES_WIDTH, below};
            acd_table_widget_draw(&view->list, answer.value, context,
                                  acd_canvas_part(canvas, view->list_area), context->focused);
        }
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    (void)state;
    const acd_two_step *two_step = context->workspace->two_step;
    if (two_step) {
        g_string_append_printf(text, "%s %s · %s switched", acd_changed_text(two_step).text,
                               two_step->change == ACD_ADD ? "added" : "removed",
                               acd_counted(two_step->switched_count, "node").text);
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)context;
    const changes_state *view = state;
    return view->list_area.height > 0 ? ACD_TABLE_WIDGET_HINTS : "";
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    changes_state *view = state;
    return view->list_area.height > 0 ? acd_table_widget_key(&view->list, context, pressed)
                                      : ACD_IGNORED;
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    changes_state *view = state;
    if (acd_rect_holds(view->list_area, event.x, event.y)) {
        return acd_table_widget_mouse(&view->list, context,
                                      acd_mouse_within(event, view->list_area));
    }
    for (int i = 0; i < ACD_STAGE_COUNT; i++) {
        if (acd_rect_holds(view->areas[i], event.x, event.y)) {
            return acd_network_widget_click(&view->widgets[i], context,
                                            acd_mouse_within(event, view->areas[i]));
        }
    }
    return ACD_IGNORED;
}

const acd_view acd_changes_view = {
    .name = "Changes",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
};

/* Each community's size, hubs, cohesion, flags and typical attribute values. */
#include "../widgets/table_widget.h"
#include "views.h"

#include "acd/workspace/tables.h"

typedef struct {
    acd_table_widget widget;
    acd_job *job;
} communities_state;

static void paint_inner(const acd_shown_cell *cell, acd_canvas canvas) {
    acd_draw_meter(canvas, cell->value.kind == ACD_CELL_REAL ? cell->value.real : 0, ACD_INK_DIM);
}

static const void *list_communities(const acd_job_input *input, const acd_progress *progress,
                                    acd_error *error) {
    (void)progress;
    (void)error;
    const acd_workspace *workspace = input->objects[0];
    ACD_HELD const acd_table *table = acd_communities_table(workspace);
    acd_table_model *model = acd_table_model_new(workspace, table, NULL);
    acd_table_model_show(model, "community",
                         (acd_shown_column){.paint = acd_paint_community, .wanted = 4});
    acd_table_model_show(model, "name", (acd_shown_column){.least = 12});
    acd_table_model_show(model, "size", (acd_shown_column){0});
    acd_table_model_show(model, "inner_share", (acd_shown_column){.spare = 2});
    acd_table_model_show(model, "inner_share",
                         (acd_shown_column){"", paint_inner, 6, 10, .spare = 5});
    acd_table_model_show(model, "flagged", (acd_shown_column){.spare = 1});
    acd_table_model_show(model, "attributes",
                         (acd_shown_column){.least = 22, .spare = 3, .only_if_filled = true});
    acd_table_model_show(model, "hubs", (acd_shown_column){.least = 16, .spare = 4, .dim = true});
    return model;
}

static void *create(void) {
    communities_state *view = ACD_NEW(communities_state, 1);
    acd_table_widget_init(&view->widget);
    view->job = acd_job_new(list_communities);
    return view;
}

static void destroy(void *state) {
    communities_state *view = state;
    acd_table_widget_destroy(&view->widget);
    acd_job_free(view->job);
    free(view);
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    communities_state *view = state;
    const acd_job_answer answer = acd_ask_about_workspace(view->job, context, (acd_job_input){0});
    if (answer.value) {
        acd_table_widget_draw(&view->widget, answer.value, context, canvas, context->focused);
    } else {
        acd_draw_waiting(canvas, answer, "Describing the communities");
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)state;
    (void)context;
    return "↑↓\tselect\nEnter\tits suspects\n< >\tsort\n!\treverse";
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    acd_table_widget *widget = &((communities_state *)state)->widget;
    if (pressed != ACD_KEY_ENTER || !widget->model || widget->cursor >= widget->model->row_count) {
        return acd_table_view_key(state, context, pressed);
    }
    const size_t row = acd_table_widget_entry(widget, widget->cursor);
    return (acd_reaction){
        true, .command = g_strdup_printf("anomalies --community %u",
                                         widget->model->workspace->communities->number[row])};
}

const acd_view acd_communities_view = {
    .name = "Communities",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .hints = hints,
    .key = key,
    .mouse = acd_table_view_mouse,
    .search = acd_table_view_search,
};

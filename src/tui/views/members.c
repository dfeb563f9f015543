/* Each node's memberships as a stacked bar, the best connected first. */
#include "../widgets/table_widget.h"
#include "tables/models.h"
#include "views.h"

static void destroy(void *state) {
    acd_table_widget_destroy(state);
    free(state);
}

static void *create(void) {
    acd_table_widget *widget = ACD_NEW(acd_table_widget, 1);
    acd_table_widget_init(widget);
    widget->sort_column = ACD_MEMBERS_DEGREE_COLUMN;
    widget->falling = true;
    return widget;
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    acd_table_widget *widget = state;
    const bool current = widget->model && widget->model->workspace == context->workspace;
    ACD_HELD const acd_table_model *model =
        current ? acd_retain(widget->model) : acd_list_members(context->workspace);
    acd_table_widget_draw(widget, model, context, canvas, context->focused);
}

static void title(void *state, const acd_view_context *context, GString *text) {
    const acd_table_widget *widget = state;
    const acd_evaluation *evaluation = context->workspace->evaluation;
    if (widget->sort_column == ACD_MEMBERS_DEGREE_COLUMN && widget->falling) {
        g_string_append(text, "hubs first");
    } else if (widget->sort_column == ACD_UNSORTED) {
        g_string_append(text, "in the file's order");
    } else {
        const size_t source = acd_table_model_column(widget->model, widget->sort_column)->source;
        g_string_append_printf(text, "by %s", widget->model->table->columns[source].key);
    }
    if (evaluation->has_groups && !context->compact) {
        g_string_append_printf(text, " · %.0f%% in their known group",
                               100 * evaluation->groups.accuracy);
    }
}

const acd_view acd_members_view = {
    .name = "Members",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = acd_table_view_hints,
    .key = acd_table_view_key,
    .mouse = acd_table_view_mouse,
    .search = acd_table_view_search,
};

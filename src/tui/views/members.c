/* Each node's memberships as a stacked bar, the best connected first. */
#include "../widgets/table_widget.h"
#include "tables/models.h"
#include "views.h"

static void destroy(void *state) {
    acd_scroller_destroy(state);
    free(state);
}

static void *create(void) {
    acd_scroller *scroller = ACD_NEW(acd_scroller, 1);
    acd_scroller_init(scroller);
    scroller->sort_column = ACD_MEMBERS_DEGREE_COLUMN;
    scroller->falling = true;
    return scroller;
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    acd_scroller *scroller = state;
    const bool current = scroller->listing && scroller->listing->study == context->study;
    ACD_HELD const acd_listing *listing =
        current ? acd_retain(scroller->listing) : acd_list_members(context->study);
    acd_scroller_draw(scroller, listing, context, canvas, context->focused);
}

static void title(void *state, const acd_view_context *context, GString *text) {
    const acd_scroller *scroller = state;
    const acd_evaluation *evaluation = context->study->evaluation;
    if (scroller->sort_column == ACD_MEMBERS_DEGREE_COLUMN && scroller->falling) {
        g_string_append(text, "hubs first");
    } else if (scroller->sort_column == ACD_UNSORTED) {
        g_string_append(text, "in the file's order");
    } else {
        const size_t source = acd_listing_column(scroller->listing, scroller->sort_column)->source;
        g_string_append_printf(text, "by %s", scroller->listing->table->columns[source].key);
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

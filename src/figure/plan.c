/* Finds a view's figure, and holds the checks that many figures share. */
#include "page.h"

bool acd_figure_has_graph(const acd_figure_request *request, acd_error *error) {
    return request->workspace->graph ||
           acd_fail(error, "there is nothing to draw yet; load a graph first: load polbooks");
}

bool acd_figure_has_fit(const acd_figure_request *request, acd_error *error) {
    return acd_figure_has_graph(request, error) &&
           (request->workspace->fit ||
            acd_fail(error, "the %s figure needs a fit; run: fit", acd_view_names[request->view]));
}

bool acd_plan_as(const acd_figure_request *request, acd_figure_plan *plan, const char *subject,
                 double aspect, acd_draw_function *draw) {
    const acd_origin *origin = request->workspace->origin;
    *plan = (acd_figure_plan){g_strdup_printf("%s: %s", origin ? origin->name : "acd", subject),
                              aspect, draw};
    return true;
}

bool acd_no_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error) {
    (void)plan;
    return acd_fail(error, "the %s view has no figure; name another, as in --view network",
                    acd_view_names[request->view]);
}

bool acd_plan_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error) {
    static acd_plan_function *const figures[ACD_VIEW_COUNT] = {
        acd_overview_figure,
#define VIEW(ID, name, figure, about) acd_##figure##_figure,
#include "acd/scene/view_list.h"
#undef VIEW
    };
    return figures[request->view](request, plan, error);
}

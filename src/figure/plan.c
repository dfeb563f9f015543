/* Which figure each view has, and how it divides the page. */
#include "page.h"

#include "acd/base/text.h"

#include <math.h>

typedef bool check_function(const acd_figure_request *request, acd_error *error);

static bool has_graph(const acd_figure_request *request, acd_error *error) {
    return request->workspace->graph ||
           acd_fail(error, "there is nothing to draw yet; load a graph first: load polbooks");
}

static bool has_fit(const acd_figure_request *request, acd_error *error) {
    return has_graph(request, error) &&
           (request->workspace->fit ||
            acd_fail(error, "the %s figure needs a fit; run: fit", acd_view_names[request->view]));
}

static bool has_answers(const acd_figure_request *request, acd_error *error) {
    if (!has_fit(request, error)) {
        return false;
    }
    const acd_evaluation *evaluation = request->workspace->evaluation;
    return evaluation->has_groups || evaluation->has_anomalies ||
           acd_fail(error, "a confusion matrix needs known answers; run: truth ATTRIBUTE, or: "
                           "inject --ratio 0.1");
}

static bool has_curves(const acd_figure_request *request, acd_error *error) {
    if (!has_fit(request, error)) {
        return false;
    }
    const acd_evaluation *evaluation = request->workspace->evaluation;
    if (evaluation->has_anomalies && !isnan(evaluation->anomalies.auc)) {
        return true;
    }
    return acd_fail(error,
                    "%sprecision–recall and ROC curves need known anomalies; run: inject "
                    "--ratio 0.1",
                    request->view == ACD_VIEW_PLOT ? "no sweep or choose-k has run, and " : "");
}

static bool has_changes(const acd_figure_request *request, acd_error *error) {
    return has_graph(request, error) &&
           (request->workspace->two_step ||
            acd_fail(error, "there is no before and after to draw; run: remove, or: add"));
}

static bool has_lines(const acd_figure_request *request, acd_error *error) {
    return (request->lines && request->lines->len > 0) ||
           acd_fail(error, "there is no output to draw; run a command first, or name a view");
}

static const struct {
    const char *subject;
    double aspect;
    check_function *check;
    acd_draw_function *draw;
} figures[ACD_VIEW_COUNT] = {
    [ACD_VIEW_OVERVIEW] = {"communities and anomalies", 1.6, has_graph, acd_draw_overview},
    [ACD_VIEW_NETWORK] = {"communities and anomalous edges", 1.4, has_graph, acd_draw_network},
    [ACD_VIEW_ANOMALIES] = {"the most suspect edges", 1.6, has_fit, acd_draw_anomalies},
    [ACD_VIEW_MEMBERS] = {"memberships", 1.6, has_fit, acd_draw_members},
    [ACD_VIEW_HEATMAP] = {"the chance that a pair is anomalous", 1.05, has_fit, acd_draw_heatmap},
    [ACD_VIEW_CONFUSION] = {"found against known", 1.6, has_answers, acd_draw_confusions},
    [ACD_VIEW_CHANGES] = {"before and after", 2.2, has_changes, acd_draw_changes},
    [ACD_VIEW_FIT] = {"the fit", 1.6, has_fit, acd_draw_fit},
    [ACD_VIEW_PLOT] = {"finding the injected edges", 1.8, has_curves, acd_draw_curves},
    [ACD_VIEW_NODES] = {"the most suspect nodes", 1.6, has_fit, acd_draw_nodes},
    [ACD_VIEW_CURVES] = {"finding the injected edges", 1.8, has_curves, acd_draw_curves},
    [ACD_VIEW_RESULT] = {"output", 1.6, has_lines, acd_draw_result},
};

static char *subject_of(const acd_workspace *workspace, acd_view_id view) {
    if (view == ACD_VIEW_CHANGES) {
        const acd_two_step *step = workspace->two_step;
        return g_strdup_printf("before and after %s %s",
                               step->change == ACD_REMOVE ? "removing" : "adding",
                               acd_counted(step->changed_count, "edge").text);
    }
    const bool bare = !workspace->fit && (view == ACD_VIEW_OVERVIEW || view == ACD_VIEW_NETWORK);
    return g_strdup(bare ? "the network" : figures[view].subject);
}

bool acd_plan_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error) {
    const acd_workspace *workspace = request->workspace;
    const acd_view_id view = request->view;
    if (view == ACD_VIEW_PLOT && workspace->plot) {
        *plan = (acd_figure_plan){g_strdup(workspace->plot->title), 1.6, acd_draw_experiment};
        return true;
    }
    if (!figures[view].check(request, error)) {
        return false;
    }
    g_autofree char *subject = subject_of(workspace, view);
    *plan = (acd_figure_plan){
        g_strdup_printf("%s: %s", workspace->origin ? workspace->origin->name : "acd", subject),
        figures[view].aspect, figures[view].draw};
    if (view == ACD_VIEW_CONFUSION &&
        !(workspace->evaluation->has_groups && workspace->evaluation->has_anomalies)) {
        plan->aspect = 1.15;
    }
    return true;
}

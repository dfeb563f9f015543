/* The figures that are plots and grids side by side. */
#include "chart.h"
#include "page.h"

#include "acd/scene/confusion.h"
#include "acd/scene/trace.h"

#include <math.h>
#include <stdio.h>

#define MOST_IN_OVERVIEW 6 /* rows or columns of a confusion matrix */

static bool is_wide(acd_box box) {
    return box.width > 1.1 * box.height;
}

static bool draw_experiment_page(const acd_page *page, acd_box box) {
    acd_draw_plot(page->pen, box, page->workspace->plot);
    return true;
}

static bool draw_curves_page(const acd_page *page, acd_box box) {
    const acd_workspace *workspace = page->workspace;
    const acd_scored scored = acd_scored_links(workspace->graph, workspace->ranking);
    const acd_anomaly_scores *scores = &workspace->evaluation->anomalies;
    for (size_t i = 0; i < 2; i++) {
        ACD_HELD const acd_plot *plot = (i ? acd_roc_plot : acd_precision_recall_plot)(
            scored, workspace->ranking->flagged_count);
        g_autofree char *detail = g_strdup_printf(
            "%s %.3f · edges ranked by %s", i ? "AUC" : "average precision",
            i ? scores->auc : scores->average_precision, acd_scores[workspace->score]->title);
        acd_box part = acd_box_part(box, i, 2, ACD_PANEL_GAP, is_wide(box));
        acd_draw_heading(page->pen, &part, i ? "ROC" : "Precision and recall", detail);
        acd_draw_plot(page->pen, part, plot);
    }
    return true;
}

static acd_grid_cell confusion_cell(const acd_pen *pen, const void *source, uint32_t row,
                                    uint32_t column) {
    const acd_confusion *confusion = source;
    const size_t count = acd_confusion_count(confusion, row, column);
    const bool blank = count == 0 && confusion->columns > 5;
    return (acd_grid_cell){
        .level = count ? 0.08 + 0.92 * (double)count / (double)confusion->row_totals[row] : 0,
        .colour = acd_community_colour(0, pen->background),
        .text = blank ? (acd_short_text){""} : acd_count_text(count),
        .framed = confusion->agreeing[row] == (int32_t)column};
}

static void draw_confusion(const acd_page *page, acd_box box, const acd_confusion *confusion,
                           bool with_scores) {
    acd_draw_heading(page->pen, &box, confusion->title, with_scores ? confusion->scores : NULL);
    acd_draw_grid(page->pen, box,
                  &(acd_grid){confusion->rows, confusion->columns, confusion->row_title,
                              confusion->column_title, confusion->row_labels,
                              confusion->column_labels, confusion_cell, confusion});
}

static bool draw_confusions_page(const acd_page *page, acd_box box) {
    ACD_HELD const acd_confusion *links =
        acd_confusion_new(page->workspace, ACD_CONFUSION_ANOMALIES);
    ACD_HELD const acd_confusion *nodes = acd_confusion_new(page->workspace, ACD_CONFUSION_GROUPS);
    g_autofree char *edges =
        g_strconcat(acd_link_noun(page->workspace->graph), nodes ? "s and nodes" : "s", NULL);
    acd_draw_note(page->pen, &box,
                  "Cells count %s, and are shaded by their share of the row. In a framed cell, "
                  "found and known agree.",
                  links ? edges : "nodes");
    acd_cut_bottom(&box, 8);
    const size_t count = links && nodes ? 2 : 1;
    if (links) {
        draw_confusion(page, acd_box_part(box, 0, count, ACD_PANEL_GAP, is_wide(box)), links, true);
    }
    if (nodes) {
        draw_confusion(page, acd_box_part(box, count - 1, count, ACD_PANEL_GAP, is_wide(box)),
                       nodes, true);
    }
    return true;
}

typedef struct {
    const acd_params *params;
    double highest;
} affinities;

static acd_grid_cell affinity_cell(const acd_pen *pen, const void *source, uint32_t row,
                                   uint32_t column) {
    const affinities *all = source;
    const double value = all->params->w[(size_t)row * all->params->communities + column];
    acd_grid_cell cell = {.level = value / all->highest,
                          .colour = acd_community_colour(0, pen->background)};
    if (row == column || !all->params->diagonal) {
        snprintf(cell.text.text, sizeof cell.text.text,
                 value < 10    ? "%.2g"
                 : value < 100 ? "%.1f"
                               : "%.0f",
                 value);
    }
    return cell;
}

static void draw_affinity(const acd_page *page, acd_box box) {
    affinities all = {&page->workspace->fit->params, 0};
    const uint32_t count = all.params->communities;
    g_auto(GStrv) labels = ACD_NEW(char *, count + 1);
    for (uint32_t c = 0; c < count; c++) {
        labels[c] = g_strdup_printf("%u", page->workspace->communities->number[c]);
    }
    for (size_t at = 0; at < (size_t)count * count; at++) {
        all.highest = fmax(all.highest, all.params->w[at]);
    }
    g_autofree char *detail =
        g_strdup_printf("%s · the strongest shade is %.3g",
                        all.params->diagonal ? "diagonal" : "full", all.highest);
    acd_draw_heading(page->pen, &box, "Affinity w", detail);
    acd_draw_grid(page->pen, box,
                  &(acd_grid){count, count, "from community", "to community", labels, labels,
                              affinity_cell, &all});
}

static void draw_trace(const acd_page *page, acd_box box, acd_trace_kind kind, const char *detail) {
    ACD_HELD const acd_plot *plot = acd_trace_plot(page->workspace->fit, kind);
    acd_draw_heading(page->pen, &box, plot->title, detail);
    acd_draw_plot(page->pen, box, plot);
}

static bool draw_fit_page(const acd_page *page, acd_box box) {
    const acd_fit *fit = page->workspace->fit;
    const bool wide = is_wide(box);
    acd_box traces =
        wide ? acd_cut_left(&box, 0.54 * box.width) : acd_cut_top(&box, 0.58 * box.height);
    (wide ? acd_cut_left : acd_cut_top)(&box, ACD_PANEL_GAP);
    if (!fit->settings.cd) {
        const acd_box below = acd_cut_bottom(&traces, 0.38 * traces.height);
        acd_cut_bottom(&traces, 12);
        draw_trace(page, acd_box_part(below, 0, 2, 16, true), ACD_TRACE_MU, NULL);
        draw_trace(page, acd_box_part(below, 1, 2, 16, true), ACD_TRACE_PI, NULL);
    }
    g_autofree char *detail = g_strdup_printf("%.2f · %s after %s", fit->objective,
                                              fit->converged ? "converged" : "not converged",
                                              acd_counted(fit->iterations, "iteration").text);
    draw_trace(page, traces, ACD_TRACE_OBJECTIVE, detail);
    draw_affinity(page, box);
    return true;
}

static bool draw_overview_page(const acd_page *page, acd_box box) {
    if (!page->workspace->fit) {
        return acd_draw_network(page, box);
    }
    const bool wide = is_wide(box);
    acd_box side =
        wide ? acd_cut_right(&box, 0.4 * box.width) : acd_cut_bottom(&box, 0.44 * box.height);
    (wide ? acd_cut_right : acd_cut_bottom)(&box, 22);
    const acd_box suspects = acd_cut_top(&side, 0.55 * side.height);
    acd_cut_top(&side, 10);

    const bool of_links = page->workspace->evaluation->has_anomalies;
    ACD_HELD const acd_confusion *confusion = acd_confusion_new(
        page->workspace, of_links ? ACD_CONFUSION_ANOMALIES : ACD_CONFUSION_GROUPS);
    if (confusion && MAX(confusion->rows, confusion->columns) <= MOST_IN_OVERVIEW) {
        draw_confusion(page, acd_cut_right(&side, 0.5 * side.width), confusion, false);
        acd_cut_right(&side, 10);
    }
    return acd_draw_brief_anomalies(page, suspects) && acd_draw_brief_heatmap(page, side) &&
           acd_draw_network(page, box);
}

static bool draw_result_page(const acd_page *page, acd_box box) {
    const GPtrArray *lines = page->request->lines;
    acd_text_look look = {.size = 14, .monospace = true};
    double widest = 1;
    const guint most = MIN(lines->len, (guint)(box.height / (9 * ACD_LINE_HEIGHT)) - 2);
    for (guint i = 0; i < most; i++) {
        widest = fmax(widest, acd_pen_measure(page->pen, lines->pdata[i], look));
    }
    if (most < lines->len) {
        acd_draw_note(page->pen, &box, "The output goes on.");
    }
    look.size = fmin(fmax(look.size * fmin(1, 0.99 * box.width / widest), 8),
                     box.height / most / ACD_LINE_HEIGHT);
    look.room = box.width;
    for (guint i = 0; i < most; i++) {
        acd_pen_write(page->pen, box.x, box.y + (i + 0.5) * look.size * ACD_LINE_HEIGHT,
                      lines->pdata[i], look);
    }
    return true;
}

bool acd_fit_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error) {
    return acd_figure_has_fit(request, error) &&
           acd_plan_as(request, plan, "the fit", 1.6, draw_fit_page);
}

bool acd_overview_figure(const acd_figure_request *request, acd_figure_plan *plan,
                         acd_error *error) {
    const char *subject = request->workspace->fit ? "communities and anomalies" : "the network";
    return acd_figure_has_graph(request, error) &&
           acd_plan_as(request, plan, subject, 1.6, draw_overview_page);
}

bool acd_confusion_figure(const acd_figure_request *request, acd_figure_plan *plan,
                          acd_error *error) {
    if (!acd_figure_has_fit(request, error)) {
        return false;
    }
    if (!acd_has_known_answers(request->workspace)) {
        return acd_fail(error, "a confusion matrix needs known answers; run: truth ATTRIBUTE, or: "
                               "inject --ratio 0.1");
    }
    const acd_evaluation *evaluation = request->workspace->evaluation;
    const bool both = evaluation->has_groups && evaluation->has_anomalies;
    return acd_plan_as(request, plan, "found against known", both ? 1.6 : 1.15,
                       draw_confusions_page);
}

bool acd_curves_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error) {
    if (!acd_figure_has_fit(request, error)) {
        return false;
    }
    if (!acd_has_curves(request->workspace)) {
        return acd_fail(error,
                        "%sprecision–recall and ROC curves need known anomalies; run: inject "
                        "--ratio 0.1",
                        request->view == ACD_VIEW_PLOT ? "no sweep or choose-k has run, and " : "");
    }
    return acd_plan_as(request, plan, "finding the injected edges", 1.8, draw_curves_page);
}

bool acd_plot_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error) {
    if (!request->workspace->plot) {
        return acd_curves_figure(request, plan, error);
    }
    *plan = (acd_figure_plan){g_strdup(request->workspace->plot->title), 1.6, draw_experiment_page};
    return true;
}

bool acd_result_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error) {
    if (!request->lines || request->lines->len == 0) {
        return acd_fail(error, "there is no output to draw; run a command first, or name a view");
    }
    return acd_plan_as(request, plan, "output", 1.6, draw_result_page);
}

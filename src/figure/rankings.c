/* The most suspect edges and nodes, as bars. */
#include "page.h"

#include "acd/base/numbers.h"
#include "acd/scene/axis.h"
#include "acd/workspace/node_scores.h"

#define ROW_HEIGHT 21.0
#define BRIEF_ROW_HEIGHT 17.0
#define TALLEST_ROW 36.0
#define VALUE_ROOM 44.0

typedef struct {
    uint32_t nodes[2];
    uint32_t node_count;
    double value;
    double rival; /* drawn as a tick; NAN for none */
    bool red;
    bool starred;
} bar;

typedef struct {
    bar *bars;
    size_t count;
    double highest;
    double cut; /* NAN for none */
    const char *axis_title;
    bool probabilities;
    double text_size;
} bar_chart;

static acd_stroke cut_stroke(const acd_pen *pen) {
    return (acd_stroke){pen->ink, 1, ACD_DASHED, 0};
}

static acd_rgb quiet_colour(const acd_pen *pen) {
    return acd_neutral_colour(pen->background);
}

static size_t rows_that_fit(acd_box box, double row_height, size_t available) {
    return MIN(available, (size_t)fmax(1, (box.height - 40) / row_height));
}

/* One column of names, each behind its community's marker. Takes the room it needs. */
static void draw_names(const acd_page *page, acd_box *box, const bar_chart *chart, size_t end,
                       double room, double pitch) {
    acd_pen *pen = page->pen;
    const acd_text_look look = {.size = chart->text_size, .room = room};
    double widest = 0;
    for (size_t i = 0; i < chart->count; i++) {
        const uint32_t node = chart->bars[i].nodes[end];
        const uint32_t number = acd_community_number(page->workspace->communities, node);
        const char *name = acd_node_name(page->workspace->graph->nodes, node);
        const double y = box->y + ((double)i + 0.5) * pitch;
        acd_pen_marker(pen, box->x + 5, y, 0.3 * chart->text_size,
                       acd_community_marker(MAX(number, 1) - 1),
                       acd_pen_numbered_colour(pen, number));
        acd_pen_write(pen, box->x + 14, y, name, look);
        widest = fmax(widest, acd_pen_measure(pen, name, look));
    }
    acd_cut_left(box, widest + 24);
}

static void draw_axis(acd_pen *pen, acd_box area, const acd_axis *axis, const char *title) {
    const double bottom = area.y + area.height;
    const acd_text_look look = {
        .size = ACD_TEXT_SMALL, .align = ACD_ALIGN_MIDDLE, .colour = &pen->muted, .optional = true};
    for (size_t i = 0; i < axis->tick_count; i++) {
        const double x = area.x + acd_axis_fraction(axis, axis->ticks[i]) * area.width;
        acd_pen_line(pen, x, area.y, x, bottom + 3,
                     (acd_stroke){.colour = pen->faint, .width = 0.8});
        acd_pen_write(pen, x, bottom + 11, axis->labels[i].text, look);
    }
    const acd_text_look centred = {.size = 12, .align = ACD_ALIGN_MIDDLE};
    const double overhang = acd_pen_measure(pen, title, centred) / 2 - area.width / 2 - VALUE_ROOM;
    acd_pen_write(pen, area.x + area.width / 2 - fmax(overhang, 0), bottom + 29, title, centred);
}

static void draw_bars(const acd_page *page, acd_box box, const bar_chart *chart) {
    acd_pen *pen = page->pen;
    const double pitch = fmin((box.height - 40) / (double)chart->count, TALLEST_ROW);
    const uint32_t ends = chart->bars[0].node_count;
    const double room = (ends == 2 ? 0.29 : 0.36) * box.width - 14;
    for (uint32_t end = 0; end < ends; end++) {
        draw_names(page, &box, chart, end, room, pitch);
    }
    const acd_box area = {box.x, box.y, box.width - VALUE_ROOM, pitch * (double)chart->count};
    const acd_axis axis =
        acd_axis_over(0, chart->highest, ACD_AXIS_LINEAR, (size_t)CLAMP(area.width / 45, 3, 11));
    draw_axis(pen, area, &axis, chart->axis_title);
    for (size_t i = 0; i < chart->count; i++) {
        const bar *row = &chart->bars[i];
        const double y = area.y + ((double)i + 0.5) * pitch;
        const double length = fmax(acd_axis_fraction(&axis, row->value), 0) * area.width;
        acd_pen_fill_box(pen, (acd_box){area.x, y - 0.32 * pitch, length, 0.64 * pitch},
                         row->red ? pen->anomaly : quiet_colour(pen));
        if (!isnan(row->rival)) {
            const double x = area.x + acd_axis_fraction(&axis, row->rival) * area.width;
            acd_pen_marker(pen, x, y, 4.6, ACD_MARKER_DIAMOND, pen->paper);
            acd_pen_marker(pen, x, y, 3.4, ACD_MARKER_DIAMOND, pen->ink);
        }
        if (row->starred) {
            acd_pen_marker(pen, box.x + box.width - 2, y, 3.4, ACD_MARKER_STAR, pen->ink);
        }
        g_autofree char *value = g_strdup_printf(fabs(row->value) < 10    ? "%.2f"
                                                 : fabs(row->value) < 100 ? "%.1f"
                                                                          : "%.0f",
                                                 row->value);
        acd_pen_write(pen, box.x + box.width - 10, y,
                      chart->probabilities ? acd_probability_text(row->value).text : value,
                      (acd_text_look){.size = fmin(chart->text_size, 12), .align = ACD_ALIGN_END});
    }
    if (!isnan(chart->cut)) {
        const double x = area.x + acd_axis_fraction(&axis, chart->cut) * area.width;
        acd_pen_line(pen, x, area.y - 2, x, area.y + area.height + 2, cut_stroke(pen));
    }
}

static void draw_links(const acd_page *page, acd_box box, bool brief) {
    const acd_workspace *workspace = page->workspace;
    const acd_graph *graph = workspace->graph;
    const size_t count =
        rows_that_fit(box, brief ? BRIEF_ROW_HEIGHT : ROW_HEIGHT, graph->link_count);
    g_autofree bar *bars = ACD_NEW(bar, count);
    for (size_t rank = 0; rank < count; rank++) {
        const uint32_t link = workspace->ranking->order[rank];
        acd_edge edges[2];
        acd_link_edges(graph, link, edges);
        const bool with_q = !brief && workspace->score != ACD_SCORE_Q;
        bars[rank] = (bar){
            .nodes = {edges[0].source, edges[0].target},
            .node_count = 2,
            .value = acd_ranking_probability(workspace->ranking, link),
            .rival = with_q ? acd_posterior(&workspace->fit->params, workspace->fit->evidence[link])
                            : NAN,
            .red = acd_ranking_flags(workspace->ranking, link),
            .starred = graph->planted && graph->planted[link]};
    }
    if (count > 0) {
        draw_bars(page, box,
                  &(bar_chart){.bars = bars,
                               .count = count,
                               .highest = 1,
                               .cut = workspace->ranking->cut,
                               .probabilities = true,
                               .axis_title = acd_scores[workspace->score]->title,
                               .text_size = brief ? 10.5 : 12.5});
    }
}

static acd_legend_entry patch(acd_rgb colour) {
    return (acd_legend_entry){.shape = ACD_LEGEND_PATCH, .stroke.colour = colour};
}

static acd_legend_entry ink_marker(const acd_pen *pen, acd_marker marker) {
    return (acd_legend_entry){
        .shape = ACD_LEGEND_MARKER, .stroke.colour = pen->ink, .marker = marker};
}

bool acd_draw_brief_anomalies(const acd_page *page, acd_box box) {
    acd_draw_heading(page->pen, &box,
                     page->workspace->graph->planted ? "Most suspect edges (★ injected)"
                                                     : "Most suspect edges",
                     NULL);
    draw_links(page, box, true);
    return true;
}

static bool draw_anomalies_page(const acd_page *page, acd_box box) {
    acd_pen *pen = page->pen;
    const acd_workspace *workspace = page->workspace;
    g_autoptr(GArray) legend = acd_legend_new();
    acd_legend_add(legend, patch(pen->anomaly), "flagged (%s in all)",
                   acd_count_text(workspace->ranking->flagged_count).text);
    acd_legend_add(legend, patch(quiet_colour(pen)), "not flagged");
    acd_legend_add(legend, (acd_legend_entry){.shape = ACD_LEGEND_LINE, .stroke = cut_stroke(pen)},
                   "threshold");
    if (workspace->score != ACD_SCORE_Q) {
        acd_legend_add(legend, ink_marker(pen, ACD_MARKER_DIAMOND), "the paper's Q");
    }
    if (workspace->graph->planted) {
        acd_legend_add(legend, ink_marker(pen, ACD_MARKER_STAR), "injected");
    }
    acd_legend_break(legend);
    acd_legend_add_communities(legend, pen, ACD_LEGEND_MARKER, workspace);
    acd_draw_legend(pen, &box, legend);
    draw_links(page, box, false);
    return true;
}

static bool draw_nodes_page(const acd_page *page, acd_box box) {
    acd_pen *pen = page->pen;
    const acd_workspace *workspace = page->workspace;
    g_autoptr(GArray) legend = acd_legend_new();
    acd_legend_add(legend, patch(pen->anomaly), "has a flagged edge");
    acd_legend_add(legend, patch(quiet_colour(pen)), "has none");
    acd_legend_break(legend);
    acd_legend_add_communities(legend, pen, ACD_LEGEND_MARKER, workspace);
    acd_draw_legend(pen, &box, legend);

    ACD_HELD const acd_node_scores *scores = acd_node_scores_of(workspace, NULL, NULL);
    const size_t count = rows_that_fit(box, ROW_HEIGHT, scores->node_count);
    g_autofree bar *bars = ACD_NEW(bar, count);
    for (size_t rank = 0; rank < count; rank++) {
        const uint32_t node = scores->order[rank];
        bars[rank] = (bar){.nodes = {node},
                           .node_count = 1,
                           .value = scores->of_node[node].score,
                           .rival = NAN,
                           .red = scores->of_node[node].flagged > 0};
    }
    draw_bars(page, box,
              &(bar_chart){.bars = bars,
                           .count = count,
                           .highest = fmax(bars[0].value, 1),
                           .cut = NAN,
                           .axis_title = ACD_NODE_SCORE_TITLE,
                           .text_size = 12.5});
    return true;
}

bool acd_anomalies_figure(const acd_figure_request *request, acd_figure_plan *plan,
                          acd_error *error) {
    return acd_figure_has_fit(request, error) &&
           acd_plan_as(request, plan, "the most suspect edges", 1.6, draw_anomalies_page);
}

bool acd_nodes_figure(const acd_figure_request *request, acd_figure_plan *plan, acd_error *error) {
    return acd_figure_has_fit(request, error) &&
           acd_plan_as(request, plan, "the most suspect nodes", 1.6, draw_nodes_page);
}

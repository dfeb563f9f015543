/* The figure of the network, with its legend. */
#include "map.h"

#include "acd/base/text.h"
#include "acd/scene/labels.h"

#include <math.h>

/* What an edge that stands out is. Without known anomalies every flagged one is a FOUND. */
typedef enum { MISSED, FALSE_ALARM, FOUND, KIND_COUNT, ORDINARY } edge_kind;

static edge_kind kind_of(const acd_workspace *workspace, uint32_t link) {
    const bool *planted = workspace->graph->planted;
    if (workspace->ranking && acd_ranking_flags(workspace->ranking, link)) {
        return !planted || planted[link] ? FOUND : FALSE_ALARM;
    }
    return planted && planted[link] ? MISSED : ORDINARY;
}

typedef struct {
    size_t of_kind[KIND_COUNT];
    size_t total;
} edge_counts;

static edge_counts count_kinds(const acd_workspace *workspace) {
    edge_counts counts = {0};
    for (uint32_t link = 0; link < workspace->graph->link_count; link++) {
        const edge_kind kind = kind_of(workspace, link);
        if (kind != ORDINARY) {
            counts.of_kind[kind]++;
            counts.total++;
        }
    }
    return counts;
}

static acd_stroke stroke_of(const acd_pen *pen, edge_kind kind, size_t count) {
    static const acd_dash dashes[KIND_COUNT] = {ACD_DOTTED, ACD_DASHED, ACD_SOLID};
    acd_stroke stroke = acd_network_map_marked_stroke(kind == MISSED ? pen->ink : pen->anomaly,
                                                      dashes[kind], count);
    stroke.width *= kind == MISSED ? 0.7 : 1;
    return stroke;
}

static void add_edge_keys(GArray *legend, const acd_page *page, const edge_counts *counts) {
    const acd_workspace *workspace = page->workspace;
    const bool known = workspace->graph->planted;
    g_autofree char *flagged =
        g_strdup_printf("flagged: %s > %.3g", acd_scores[workspace->score]->title,
                        workspace->ranking ? workspace->ranking->cut : 0);
    const char *const labels[KIND_COUNT] = {workspace->ranking ? "injected, missed" : "injected",
                                            "flagged, not injected",
                                            known ? "injected and flagged" : flagged};
    for (int kind = FOUND; kind >= MISSED; kind--) {
        if (counts->of_kind[kind] > 0 || (kind == FOUND && workspace->ranking)) {
            const acd_legend_entry key = {.shape = ACD_LEGEND_LINE,
                                          .stroke = stroke_of(page->pen, kind, 1)};
            acd_legend_add(legend, key, "%s (%s)", labels[kind],
                           acd_count_text(counts->of_kind[kind]).text);
        }
    }
}

/* The most suspect, up to the limit, and drawn last. */
static void draw_marked_edges(const acd_network_map *map, const acd_workspace *workspace) {
    const acd_graph *graph = workspace->graph;
    const size_t most = acd_network_map_marked_limit(graph->link_count);
    g_autofree uint32_t *links = ACD_NEW(uint32_t, most);
    size_t found = 0;
    for (uint32_t rank = 0; rank < graph->link_count && found < most; rank++) {
        const uint32_t link = workspace->ranking ? workspace->ranking->order[rank] : rank;
        if (kind_of(workspace, link) != ORDINARY &&
            acd_network_map_shows(map, graph->links[link].low, graph->links[link].high)) {
            links[found++] = link;
        }
    }
    const size_t shown = found;
    while (found-- > 0) {
        acd_edge edges[2];
        const size_t count = acd_link_edges(graph, links[found], edges);
        const bool arrows = graph->directed && shown <= 100;
        acd_network_map_mark_edge(map, edges[0], arrows ? count : 0,
                                  stroke_of(map->pen, kind_of(workspace, links[found]), shown));
    }
}

void acd_draw_network_on(acd_network_map *map, const acd_workspace *workspace,
                         const acd_communities *shown, size_t names) {
    const acd_graph *graph = workspace->graph;
    acd_network_map_draw_links(map, graph, shown);
    draw_marked_edges(map, workspace);
    acd_network_map_draw_nodes(map, shown, shown == workspace->communities ? workspace->fit : NULL);
    g_autofree uint32_t *deserving = acd_label_order(graph, shown, workspace->ranking);
    acd_network_map_draw_names(map, graph->nodes, deserving, graph->node_count, names);
}

static void add_node_keys(GArray *legend, const acd_page *page, const acd_communities *shown) {
    const acd_workspace *workspace = page->workspace;
    if (workspace->fit) {
        acd_legend_add_communities(legend, page->pen, ACD_LEGEND_NODE, workspace);
    } else if (shown) {
        acd_legend_add_groups(legend, page->pen, workspace->truth, NULL);
    }
    uint32_t left_out = shown ? shown->node_count : 0;
    for (uint32_t c = 0; shown && c < shown->count; c++) {
        left_out -= shown->size[c];
    }
    if (left_out > 0) {
        const acd_legend_entry key = {.shape = ACD_LEGEND_MARKER,
                                      .stroke.colour = acd_pen_numbered_colour(page->pen, 0)};
        acd_legend_add(legend, key, "%s (%s)",
                       workspace->fit ? acd_no_community_title(shown, workspace->graph) : "none",
                       acd_count_text(left_out).text);
    }
}

static bool draw_as_communities(const acd_page *page, acd_box box, const acd_communities *shown) {
    acd_pen *pen = page->pen;
    const acd_workspace *workspace = page->workspace;
    if (!workspace->fit && (!shown || shown->count > ACD_MOST_SUMMARY_GROUPS)) {
        return acd_fail(page->error,
                        "a network of more than %s is drawn as its communities; run: fit",
                        acd_counted(ACD_MOST_DRAWN_NODES, "node").text);
    }
    acd_draw_note(
        pen, &box,
        "Too many nodes to draw singly: each disc is a %s, with its area by its nodes. A "
        "band's width is its number of edges, and among many discs only the widest are drawn.",
        workspace->fit ? "community" : "known group");
    g_autoptr(GArray) legend = acd_legend_new();
    acd_legend_add(legend,
                   (acd_legend_entry){.shape = ACD_LEGEND_LINE, .stroke = {pen->muted, 6, 0, 0.72}},
                   "edges between them");
    if (workspace->ranking) {
        acd_legend_add(
            legend, (acd_legend_entry){.shape = ACD_LEGEND_LINE, .stroke = {pen->anomaly, 2, 0, 0}},
            "flagged (%s in all)", acd_count_text(workspace->ranking->flagged_count).text);
    }
    acd_draw_legend(pen, &box, legend);
    ACD_HELD const acd_summary *summary =
        acd_summary_new(workspace->graph, shown, workspace->ranking);
    acd_draw_summary(pen, box, summary, workspace->fit ? workspace : NULL, ACD_NO_COMMUNITY);
    return true;
}

bool acd_draw_network(const acd_page *page, acd_box box) {
    const acd_workspace *workspace = page->workspace;
    const acd_graph *graph = workspace->graph;
    ACD_HELD const acd_communities *shown = workspace->fit ? acd_retain(workspace->communities)
                                            : workspace->truth
                                                ? acd_groups_as_communities(workspace->truth)
                                                : NULL;
    if (graph->node_count > ACD_MOST_DRAWN_NODES) {
        return draw_as_communities(page, box, shown);
    }
    const edge_counts counts = count_kinds(workspace);
    acd_network_map_note_sampling(page->pen, &box, graph, counts.total);
    g_autoptr(GArray) legend = acd_legend_new();
    add_node_keys(legend, page, shown);
    acd_legend_break(legend);
    add_edge_keys(legend, page, &counts);
    acd_draw_legend(page->pen, &box, legend);

    g_auto(acd_network_map) map = {0};
    if (!acd_network_map_init(&map, page, box)) {
        return false;
    }
    const int labels = page->request->labels;
    acd_draw_network_on(&map, workspace, shown,
                        labels == ACD_FIGURE_AUTO_LABELS ? acd_network_map_usual_names(&map)
                                                         : (size_t)labels);
    return true;
}

bool acd_network_figure(const acd_figure_request *request, acd_figure_plan *plan,
                        acd_error *error) {
    const char *subject =
        request->workspace->fit ? "communities and anomalous edges" : "the network";
    return acd_figure_has_graph(request, error) &&
           acd_plan_as(request, plan, subject, 1.4, acd_draw_network);
}

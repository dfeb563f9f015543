#include "network_map.h"

#include "acd/base/text.h"
#include "acd/scene/labels.h"

#include <math.h>

#define AREA_PER_NAME 18000.0

/* What an edge that stands out is. Without known anomalies every flagged one is a FOUND. */
typedef enum { MISSED, FALSE_ALARM, FOUND, KIND_COUNT, ORDINARY } edge_kind;

static edge_kind kind_of(const acd_study *study, uint32_t link) {
    const bool *planted = study->graph->planted;
    if (study->ranking && acd_ranking_flags(study->ranking, link)) {
        return !planted || planted[link] ? FOUND : FALSE_ALARM;
    }
    return planted && planted[link] ? MISSED : ORDINARY;
}

typedef struct {
    size_t of_kind[KIND_COUNT];
    size_t total;
} edge_counts;

static edge_counts count_kinds(const acd_study *study) {
    edge_counts counts = {0};
    for (uint32_t link = 0; link < study->graph->link_count; link++) {
        const edge_kind kind = kind_of(study, link);
        if (kind != ORDINARY) {
            counts.of_kind[kind]++;
            counts.total++;
        }
    }
    return counts;
}

static acd_stroke stroke_of(const acd_pen *pen, edge_kind kind, size_t count) {
    static const acd_dash dashes[KIND_COUNT] = {ACD_DOTTED, ACD_DASHED, ACD_SOLID};
    acd_stroke stroke =
        acd_map_marked_stroke(kind == MISSED ? pen->ink : pen->anomaly, dashes[kind], count);
    stroke.width *= kind == MISSED ? 0.7 : 1;
    return stroke;
}

static void add_edge_keys(GArray *legend, const acd_sheet *sheet, const edge_counts *counts) {
    const acd_study *study = sheet->study;
    const bool known = study->graph->planted;
    g_autofree char *flagged = g_strdup_printf("flagged: %s > %.3g", acd_score_label(study->score),
                                               study->ranking ? study->ranking->cut : 0);
    const char *const labels[KIND_COUNT] = {study->ranking ? "injected, missed" : "injected",
                                            "flagged, not injected",
                                            known ? "injected and flagged" : flagged};
    for (int kind = FOUND; kind >= MISSED; kind--) {
        if (counts->of_kind[kind] > 0 || (kind == FOUND && study->ranking)) {
            const acd_key key = {.shape = ACD_KEY_LINE, .stroke = stroke_of(sheet->pen, kind, 1)};
            acd_legend_add(legend, key, "%s (%s)", labels[kind],
                           acd_count_text(counts->of_kind[kind]).text);
        }
    }
}

/* The most suspect, up to the limit, and drawn last. */
static void draw_marked_edges(const acd_map *map, const acd_study *study, size_t total) {
    const acd_graph *graph = study->graph;
    const size_t shown = acd_map_marked_limit(total);
    g_autofree uint32_t *links = ACD_NEW(uint32_t, shown);
    size_t found = 0;
    for (uint32_t rank = 0; rank < graph->link_count && found < shown; rank++) {
        const uint32_t link = study->ranking ? study->ranking->order[rank] : rank;
        if (kind_of(study, link) != ORDINARY) {
            links[found++] = link;
        }
    }
    while (found-- > 0) {
        acd_edge edges[2];
        const size_t count = acd_link_edges(graph, links[found], edges);
        const bool arrows = graph->directed && shown <= 100;
        acd_map_mark_edge(map, edges[0], arrows ? count : 0,
                          stroke_of(map->pen, kind_of(study, links[found]), shown));
    }
}

static size_t names_wanted(const acd_sheet *sheet, acd_box box) {
    if (sheet->request->labels != ACD_FIGURE_AUTO_LABELS) {
        return (size_t)sheet->request->labels;
    }
    const acd_nodes *nodes = sheet->study->graph->nodes;
    double letters = 0;
    for (uint32_t node = 0; node < nodes->count; node++) {
        letters += 2 + (double)MIN(g_utf8_strlen(acd_node_name(nodes, node), -1), 25);
    }
    const double area = box.width * box.height;
    return letters * 400 < area ? nodes->count : (size_t)(area / AREA_PER_NAME);
}

static void add_node_keys(GArray *legend, const acd_sheet *sheet, const acd_communities *shown) {
    const acd_study *study = sheet->study;
    if (study->fit) {
        acd_legend_add_communities(legend, sheet->pen, ACD_KEY_NODE, shown, study->truth);
    } else if (shown) {
        acd_legend_add_groups(legend, sheet->pen, study->truth, NULL);
    }
    uint32_t left_out = shown ? shown->node_count : 0;
    for (uint32_t c = 0; shown && c < shown->count; c++) {
        left_out -= shown->size[c];
    }
    if (left_out > 0) {
        const acd_key key = {.shape = ACD_KEY_MARKER,
                             .stroke.colour = acd_pen_numbered_colour(sheet->pen, 0)};
        acd_legend_add(legend, key, "%s (%s)",
                       study->fit ? acd_no_community_title(shown, study->graph) : "none",
                       acd_count_text(left_out).text);
    }
}

static bool draw_as_communities(const acd_sheet *sheet, acd_box box, const acd_communities *shown) {
    acd_pen *pen = sheet->pen;
    const acd_study *study = sheet->study;
    if (!study->fit && (!shown || shown->count > ACD_MOST_SUMMARY_GROUPS)) {
        return acd_fail(sheet->error,
                        "a network of more than %s is drawn as its communities; run: fit",
                        acd_counted(ACD_MOST_DRAWN_NODES, "node").text);
    }
    acd_draw_note(pen, &box,
                  "Too many nodes to draw singly: each disc is a %s, with its area by its nodes. A "
                  "band's width is its number of edges.",
                  study->fit ? "community" : "known group");
    g_autoptr(GArray) legend = acd_legend_new();
    acd_legend_add(legend, (acd_key){.shape = ACD_KEY_LINE, .stroke = {pen->muted, 6, 0, 0.72}},
                   "edges between them");
    if (study->ranking) {
        acd_legend_add(legend, (acd_key){.shape = ACD_KEY_LINE, .stroke = {pen->anomaly, 2, 0, 0}},
                       "flagged (%s in all)", acd_count_text(study->ranking->flagged_count).text);
    }
    acd_draw_legend(pen, &box, legend);
    acd_draw_summary(pen, box, study->graph, shown, study->ranking);
    return true;
}

bool acd_draw_network(const acd_sheet *sheet, acd_box box) {
    const acd_study *study = sheet->study;
    const acd_graph *graph = study->graph;
    ACD_HELD const acd_communities *shown = study->fit     ? acd_retain(study->communities)
                                            : study->truth ? acd_groups_as_communities(study->truth)
                                                           : NULL;
    if (graph->node_count > ACD_MOST_DRAWN_NODES) {
        return draw_as_communities(sheet, box, shown);
    }
    const edge_counts counts = count_kinds(study);
    acd_map_note_sampling(sheet->pen, &box, graph->link_count, counts.total);
    g_autoptr(GArray) legend = acd_legend_new();
    add_node_keys(legend, sheet, shown);
    acd_legend_break(legend);
    add_edge_keys(legend, sheet, &counts);
    acd_draw_legend(sheet->pen, &box, legend);

    g_auto(acd_map) map = {0};
    if (!acd_map_init(&map, sheet, box)) {
        return false;
    }
    acd_map_draw_links(&map, graph, shown);
    draw_marked_edges(&map, study, counts.total);
    acd_map_draw_nodes(&map, shown, study->fit);
    g_autofree uint32_t *deserving = acd_label_order(graph, shown, study->ranking);
    acd_map_draw_names(&map, graph->nodes, deserving, graph->node_count, names_wanted(sheet, box));
    return true;
}

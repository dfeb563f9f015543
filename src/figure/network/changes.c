/* The figure of a two-step routine: the network before and after. */
#include "map.h"

#include "acd/base/text.h"

#define MOST_RINGS 500
#define MOST_NAMES 8

static char *scores_line(const acd_two_step *step, const acd_group_scores *scores,
                         const acd_graph *graph) {
    return step->has_groups
               ? g_strdup_printf("cosine %.3f · accuracy %.3f", scores->cosine, scores->accuracy)
               : g_strdup(acd_counted(graph->edge_count, "edge").text);
}

static acd_stroke changed_stroke(const acd_pen *pen, bool present, size_t count) {
    acd_stroke stroke =
        acd_network_map_marked_stroke(pen->anomaly, present ? ACD_SOLID : ACD_DOTTED, 2 * count);
    stroke.width *= present ? 0.9 : 0.55;
    return stroke;
}

static acd_stroke ring_stroke(const acd_pen *pen) {
    return (acd_stroke){.colour = pen->ink, .width = 1.3};
}

static void note_control(acd_pen *pen, acd_box *box, const acd_two_step *step) {
    g_autoptr(GString) scores = g_string_new(NULL);
    if (step->has_groups) {
        g_string_printf(scores, "cosine %.3f", step->scores_control.cosine);
        if (step->control_draws > 1) {
            g_string_append_printf(scores, " ± %.3f", step->control_sd.cosine);
        }
        g_string_append(scores, ", and ");
    }
    acd_draw_note(pen, box,
                  "Both fits are plain community detection. Control, with as many %ss %s at "
                  "random (%s): %s%.1f nodes switched against %s here.",
                  acd_link_noun(step->graph_before),
                  step->change == ACD_REMOVE ? "removed" : "added",
                  acd_counted(step->control_draws, "draw").text, scores->str,
                  step->control_switched, acd_count_text(step->switched_count).text);
}

static void draw_key(const acd_page *page, acd_box *box, bool singly) {
    acd_pen *pen = page->pen;
    const acd_two_step *step = page->workspace->two_step;
    const bool removal = step->change == ACD_REMOVE;
    if (singly) {
        acd_network_map_note_sampling(pen, box, step->graph_before, step->changed_count);
    } else {
        acd_draw_note(pen, box,
                      "Each disc is a community, and a band's width its number of edges.");
    }
    if (step->control_draws > 0) {
        note_control(pen, box, step);
    }
    g_autoptr(GArray) legend = acd_legend_new();
    acd_workspace after = *page->workspace;
    after.communities = step->after;
    acd_legend_add_communities(legend, pen, ACD_LEGEND_NODE, &after);
    if (page->workspace->truth) {
        acd_legend_add_groups(legend, pen, page->workspace->truth, step->after);
    }
    acd_legend_break(legend);
    if (singly) {
        acd_legend_add(
            legend,
            (acd_legend_entry){.shape = ACD_LEGEND_LINE, .stroke = changed_stroke(pen, true, 1)},
            "%s (%s)", removal ? "to remove" : "added", acd_count_text(step->changed_count).text);
        acd_legend_add(
            legend,
            (acd_legend_entry){.shape = ACD_LEGEND_LINE, .stroke = changed_stroke(pen, false, 1)},
            "%s", removal ? "removed" : "to add");
        acd_legend_add(legend,
                       (acd_legend_entry){.shape = ACD_LEGEND_RING, .stroke = ring_stroke(pen)},
                       "switched (%s)", acd_count_text(step->switched_count).text);
    }
    acd_draw_legend(pen, box, legend);
}

static void mark_switched(const acd_network_map *map, const acd_two_step *step, size_t names) {
    uint32_t switched[MOST_RINGS];
    size_t count = 0;
    for (uint32_t i = 0; i < map->node_count && count < MOST_RINGS; i++) {
        const uint32_t node = map->nodes[i];
        if (acd_two_step_switched(step, node)) {
            acd_disc *disc = &map->discs[node];
            acd_stroke stroke = ring_stroke(map->pen);
            stroke.width = MIN(stroke.width, disc->radius / 3);
            disc->radius += 1.7 * stroke.width;
            acd_pen_ring(map->pen, disc->x, disc->y, disc->radius, stroke);
            switched[count++] = node;
        }
    }
    acd_network_map_draw_names(map, map->graph->nodes, switched, count, names);
}

/* Shared. */
static const acd_communities *communities_at(const acd_workspace *workspace, acd_colouring stage) {
    if (stage == ACD_BY_KNOWN) {
        return acd_groups_as_communities(workspace->truth);
    }
    return acd_retain(stage == ACD_BY_AFTER ? workspace->two_step->after
                                            : workspace->two_step->before);
}

void acd_draw_stage_on(acd_network_map *map, const acd_workspace *workspace,
                       acd_colouring colouring, size_t names) {
    const acd_two_step *step = workspace->two_step;
    const bool is_after = colouring == ACD_BY_AFTER;
    const acd_fit *fit = colouring == ACD_BY_KNOWN ? NULL
                         : is_after                ? step->fit_after
                                                   : step->fit_before;
    ACD_HELD const acd_communities *communities = communities_at(workspace, colouring);
    /* The edges that both graphs have are those of the smaller one. */
    const acd_graph *common = step->change == ACD_REMOVE ? step->graph_after : step->graph_before;
    acd_network_map_draw_links(map, fit ? common : step->graph_before, communities);
    const size_t marked = fit ? acd_network_map_marked_limit(step->changed_count) : 0;
    const acd_stroke stroke =
        changed_stroke(map->pen, is_after == (step->change == ACD_ADD), marked);
    for (size_t i = 0; i < marked; i++) {
        acd_network_map_mark_edge(map, step->changed[i], 0, stroke);
    }
    acd_network_map_draw_nodes(map, communities, fit);
    mark_switched(map, step, names);
}

static bool draw_stage(const acd_page *page, acd_box box, acd_stage stage, bool singly) {
    const acd_workspace *workspace = page->workspace;
    const acd_two_step *step = workspace->two_step;
    const acd_graph *graph = acd_stage_graph(step, stage.colouring);
    const acd_group_scores *scores =
        stage.colouring == ACD_BY_AFTER ? &step->scores_after : &step->scores_before;
    g_autofree char *detail = workspace->truth && stage.colouring == ACD_BY_KNOWN
                                  ? g_strdup(acd_counted(workspace->truth->count, "group").text)
                                  : scores_line(step, scores, graph);
    acd_draw_heading(page->pen, &box, stage.heading, detail);
    if (!singly) {
        ACD_HELD const acd_communities *communities = communities_at(workspace, stage.colouring);
        ACD_HELD const acd_summary *summary = acd_summary_new(graph, communities, NULL);
        acd_draw_summary(page->pen, box, summary, NULL, ACD_NO_COMMUNITY);
        return true;
    }
    g_auto(acd_network_map) map = {0};
    if (!acd_network_map_init(&map, page, box)) {
        return false;
    }
    const int labels = page->request->labels;
    acd_draw_stage_on(&map, workspace, stage.colouring,
                      labels == ACD_FIGURE_AUTO_LABELS ? MOST_NAMES : (size_t)labels);
    return true;
}

static bool draw_changes_page(const acd_page *page, acd_box box) {
    const acd_groups *truth = page->workspace->truth;
    const bool singly = page->workspace->graph->node_count <= ACD_MOST_DRAWN_NODES;
    const bool has_known = truth && (singly || truth->count <= ACD_MOST_SUMMARY_GROUPS);
    draw_key(page, &box, singly);
    const size_t count = ACD_STAGE_COUNT - !has_known;
    for (size_t i = 0; i < count; i++) {
        const acd_box part = acd_box_part(box, i, count, 18, box.width > box.height);
        if (!draw_stage(page, part, acd_stages[i], singly)) {
            return false;
        }
    }
    return true;
}

bool acd_changes_figure(const acd_figure_request *request, acd_figure_plan *plan,
                        acd_error *error) {
    const acd_two_step *step = request->workspace->two_step;
    if (!step) {
        return acd_figure_has_graph(request, error) &&
               acd_fail(error, "there is no before and after to draw; run: remove, or: add");
    }
    g_autofree char *subject = g_strdup_printf("before and after %s %s",
                                               step->change == ACD_REMOVE ? "removing" : "adding",
                                               acd_changed_text(step).text);
    return acd_plan_as(request, plan, subject, 2.2, draw_changes_page);
}

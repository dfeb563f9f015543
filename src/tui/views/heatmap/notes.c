/* The text beside a heatmap: the pair under the cursor, and the legend. */
#include "grid.h"

#include "../../widgets/captions.h"

/* "edge · Q 0.12 · leave-one-out 0.93 · flagged", with `between` between the parts. */
static char *pair_facts(const acd_workspace *workspace, acd_selection pair, const char *between) {
    const acd_params *params = &workspace->fit->params;
    const uint32_t link = acd_selected_link(workspace->graph, pair);
    if (link == ACD_NO_LINK) {
        const double evidence = acd_pair_evidence(params, pair.node, pair.other, 0, 0);
        return g_strdup_printf("no edge%sQ %s", between,
                               acd_probability_text(acd_posterior(params, evidence)).text);
    }
    return g_strdup_printf(
        "%s%sQ %s%sQ loo %s", acd_ranking_flags(workspace->ranking, link) ? "flagged edge" : "edge",
        between, acd_probability_text(acd_posterior(params, workspace->fit->evidence[link])).text,
        between,
        acd_probability_text(acd_posterior(params, workspace->fit->evidence_loo[link])).text);
}

void acd_heat_draw_cursor_line(const acd_view_context *context, acd_canvas line) {
    const acd_selection selection = context->selection;
    if (selection.kind == ACD_SELECTED_NOTHING) {
        acd_draw_text(line, 0, 0, ACD_DIM, "Arrows or a click name a pair.");
        return;
    }
    int x = acd_draw_node(line, 0, 0, context->workspace, selection.node, ACD_BOLD);
    if (selection.kind == ACD_SELECTED_PAIR) {
        g_autofree char *facts = pair_facts(context->workspace, selection, " · ");
        x = acd_draw_node(line, x + 1, 0, context->workspace, selection.other, ACD_BOLD);
        acd_draw_text(line, x + 2, 0, ACD_PLAIN, facts);
    }
}

void acd_heat_draw_notes(const acd_heat_scene *scene, acd_heat_look look,
                         const acd_view_context *context, acd_canvas canvas) {
    const acd_selection selection = context->selection;
    const acd_heatmap *map = scene->map;
    if (selection.kind == ACD_SELECTED_PAIR) {
        g_autofree char *facts = pair_facts(context->workspace, selection, "\n");
        acd_draw_node(canvas, 0, 0, context->workspace, selection.node, ACD_BOLD);
        acd_draw_node(canvas, 0, 1, context->workspace, selection.other, ACD_BOLD);
        acd_draw_wrapped(canvas, 2, ACD_ALIGN_LEFT, ACD_PLAIN, facts);
    } else if (selection.kind == ACD_SELECTED_NODE) {
        acd_draw_node(canvas, 0, 0, context->workspace, selection.node, ACD_BOLD);
    } else {
        acd_draw_wrapped(canvas, 0, ACD_ALIGN_LEFT, ACD_DIM, "Arrows or a click name a pair.");
    }
    const char *pooling = "";
    if (map->pooled) {
        pooling = map->exhaustive ? " A pixel shows the highest of its pairs."
                                  : " A pixel shows the highest of its edges and likeliest pairs.";
    }
    g_autofree char *note =
        look == ACD_LOOK_COUNTS
            ? g_strdup("A pixel counts its flagged edges. Zoom in, or press *, to see Q.")
            : g_strdup_printf("%s.%s", map->legend, pooling);
    const int y = 7 + acd_draw_wrapped(canvas, 6, ACD_ALIGN_LEFT, ACD_DIM, note);
    g_autoptr(GArray) legend = acd_captions_new();
    acd_captions_add_communities(legend, canvas, context->workspace);
    acd_captions_draw(
        legend, acd_canvas_part(canvas, (acd_rect){-1, y, canvas.width + 1, canvas.height - y}));
}

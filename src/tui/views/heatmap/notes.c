#include "grid.h"

#include "../../widgets/captions.h"

/* "edge · Q 0.12 · leave-one-out 0.93 · flagged", with `between` between the parts. */
static char *pair_facts(const acd_study *study, acd_selection pair, const char *between) {
    const acd_params *params = &study->fit->params;
    const uint32_t link = acd_selected_link(study->graph, pair);
    if (link == ACD_NO_LINK) {
        const double evidence = acd_pair_evidence(params, pair.node, pair.other, 0, 0);
        return g_strdup_printf("no edge%sQ %.3g", between, acd_posterior(params, evidence));
    }
    return g_strdup_printf("%s%sQ %.3g%sleave-one-out %.3g",
                           acd_ranking_flags(study->ranking, link) ? "flagged edge" : "edge",
                           between, acd_posterior(params, study->fit->evidence[link]), between,
                           acd_posterior(params, study->fit->evidence_loo[link]));
}

void acd_heat_draw_cursor_line(const acd_view_context *context, acd_canvas line) {
    const acd_selection selection = context->selection;
    if (selection.kind == ACD_SELECTED_NOTHING) {
        acd_draw_text(line, 0, 0, ACD_DIM, "Arrows or a click name a pair.");
        return;
    }
    int x = acd_draw_node(line, 0, 0, context->study, selection.node, ACD_BOLD);
    if (selection.kind == ACD_SELECTED_PAIR) {
        g_autofree char *facts = pair_facts(context->study, selection, " · ");
        x = acd_draw_node(line, x + 1, 0, context->study, selection.other, ACD_BOLD);
        acd_draw_text(line, x + 2, 0, ACD_PLAIN, facts);
    }
}

void acd_heat_draw_notes(const acd_heat_scene *scene, acd_heat_look look,
                         const acd_view_context *context, acd_canvas canvas) {
    const acd_selection selection = context->selection;
    const acd_heatmap *map = scene->map;
    if (selection.kind == ACD_SELECTED_PAIR) {
        g_autofree char *facts = pair_facts(context->study, selection, "\n");
        acd_draw_node(canvas, 0, 0, context->study, selection.node, ACD_BOLD);
        acd_draw_node(canvas, 0, 1, context->study, selection.other, ACD_BOLD);
        acd_draw_wrapped(canvas, 2, ACD_ALIGN_LEFT, ACD_PLAIN, facts);
    } else if (selection.kind == ACD_SELECTED_NODE) {
        acd_draw_node(canvas, 0, 0, context->study, selection.node, ACD_BOLD);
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
    acd_captions_add_communities(legend, canvas, context->study);
    acd_captions_draw(
        legend, acd_canvas_part(canvas, (acd_rect){-1, y, canvas.width + 1, canvas.height - y}));
}

#include "models.h"

#include "acd/workspace/tables.h"

enum { METER_LEAST = 6, METER_WANTED = 16 };

static acd_selection linked_subject(const acd_listing *listing, size_t row) {
    acd_edge edges[2];
    acd_link_edges(listing->study->graph, listing->study->ranking->order[row], edges);
    return acd_pair_subject(edges[0].source, edges[0].target);
}

/* A selected node is shown by its most suspect link. */
static size_t linked_row_of(const acd_listing *listing, acd_selection selection) {
    const acd_graph *graph = listing->study->graph;
    const acd_ranking *ranking = listing->study->ranking;
    uint32_t link = acd_selected_link(graph, selection);
    if (selection.kind == ACD_SELECTED_NODE) {
        for (uint32_t slot = graph->first_slot[selection.node];
             slot < graph->first_slot[selection.node + 1]; slot++) {
            const uint32_t other = graph->slot_link[slot];
            if (link == ACD_NO_LINK || ranking->evidence[other] > ranking->evidence[link]) {
                link = other;
            }
        }
    }
    return link == ACD_NO_LINK ? ACD_NO_ROW : acd_rank_of_link(ranking, link);
}

static acd_selection unlinked_subject(const acd_listing *listing, size_t row) {
    const acd_missing *missing = listing->extra;
    return acd_pair_subject(missing->pairs[row].source, missing->pairs[row].target);
}

static bool is_flagged(const acd_listed_cell *cell) {
    const acd_table *table = cell->listing->table;
    return acd_table_cell(table, cell->row, acd_table_column(table, "flagged")).flag;
}

static void paint_flag(const acd_listed_cell *cell, acd_canvas canvas) {
    if (cell->value.flag) {
        acd_draw_glyph(canvas, 0, 0, acd_glyph(canvas, U'×', 'X'),
                       ACD_STYLE(.ink = ACD_INK_ANOMALY, .bold = true));
    }
}

/* In a large graph every Q of a list may round to 0, so a tiny one keeps its first digit. */
static void draw_probability(const acd_listed_cell *cell, acd_style style, acd_canvas canvas) {
    acd_short_text buffer;
    const char *text = acd_cell_text(cell->value, cell->decimals, &buffer);
    if (cell->value.kind == ACD_CELL_REAL && cell->value.real > 1e-99 && cell->value.real < 5e-4) {
        g_snprintf(buffer.text, sizeof buffer.text, "%.0e", cell->value.real);
    }
    acd_draw_field(canvas, 0, 0, canvas.width, ACD_ALIGN_RIGHT, style, text);
}

static void paint_score(const acd_listed_cell *cell, acd_canvas canvas) {
    draw_probability(cell, is_flagged(cell) ? ACD_ANOMALY : ACD_PLAIN, canvas);
}

static void paint_other_score(const acd_listed_cell *cell, acd_canvas canvas) {
    draw_probability(cell, ACD_DIM, canvas);
}

static void paint_meter(const acd_listed_cell *cell, acd_canvas canvas) {
    acd_draw_meter(canvas, cell->value.kind == ACD_CELL_REAL ? cell->value.real : 0,
                   is_flagged(cell) ? ACD_INK_ANOMALY : ACD_INK_DIM);
}

static void paint_planted(const acd_listed_cell *cell, acd_canvas canvas) {
    if (cell->value.flag) {
        acd_draw_text(canvas, 0, 0, ACD_STYLE(.ink = ACD_INK_GOOD), "yes");
    }
}

static void show_pair_columns(acd_listing *listing, const char *score) {
    const bool directed = listing->study->graph->directed;
    acd_listing_show(listing, "rank", (acd_listed_column){.spare = 4, .dim = true});
    acd_listing_show(listing, "flagged", (acd_listed_column){"", paint_flag, .wanted = 1});
    acd_listing_show_names(listing, "source", directed ? NULL : "node", acd_paint_first_node);
    acd_listing_show_names(listing, "target", directed ? NULL : "node", acd_paint_second_node);
    acd_listing_show(listing, "weight",
                     (acd_listed_column){.spare = listing->study->graph->weighted ? 3 : 7});
    acd_listing_show(listing, "weight_back", (acd_listed_column){.spare = 7});
    acd_listing_show(listing, "expected", (acd_listed_column){.spare = 2});
    static const char *const scores[] = {"q", "q_loo", "blend"};
    for (size_t i = 0; i < G_N_ELEMENTS(scores); i++) {
        if (!g_str_equal(scores[i], score)) {
            acd_listing_show(
                listing, scores[i],
                (acd_listed_column){.paint = paint_other_score, .spare = i == 0 ? 0 : 5});
        }
    }
    acd_listing_show(listing, score, (acd_listed_column){.paint = paint_score});
    acd_listing_show(listing, score,
                     (acd_listed_column){"", paint_meter, METER_LEAST, METER_WANTED, .spare = 6});
    acd_listing_show(listing, "cause", (acd_listed_column){"cause", .spare = 2});
    acd_listing_show(listing, "planted",
                     (acd_listed_column){NULL, paint_planted, .wanted = 3, .spare = 1});
}

void acd_listing_follow_ranking(acd_listing *listing) {
    listing->subject = linked_subject;
    listing->row_of = linked_row_of;
}

acd_listing *acd_list_anomalies(const acd_study *study) {
    static const char *const score_keys[] = {
        [ACD_SCORE_LOO] = "q_loo", [ACD_SCORE_Q] = "q", [ACD_SCORE_BLEND] = "blend"};
    ACD_HELD const acd_table *table = acd_anomalies_table(study, SIZE_MAX);
    acd_listing *listing = acd_listing_new(study, table, NULL);
    acd_listing_follow_ranking(listing);
    show_pair_columns(listing, score_keys[study->score]);
    return listing;
}

acd_listing *acd_list_missing(const acd_study *study, const acd_missing *missing) {
    ACD_HELD const acd_table *table = acd_missing_table(study, missing);
    acd_listing *listing = acd_listing_new(study, table, missing);
    listing->subject = unlinked_subject;
    show_pair_columns(listing, "q");
    return listing;
}

/* The tables of suspect edges and of missing ones. */
#include "models.h"

#include "acd/workspace/tables.h"

enum { METER_LEAST = 6, METER_WANTED = 16 };

static acd_selection linked_subject(const acd_table_model *model, size_t row) {
    acd_edge edges[2];
    acd_link_edges(model->workspace->graph, model->workspace->ranking->order[row], edges);
    return acd_pair_subject(edges[0].source, edges[0].target);
}

/* A selected node is shown by its most suspect link. */
static size_t linked_row_of(const acd_table_model *model, acd_selection selection) {
    const acd_graph *graph = model->workspace->graph;
    const acd_ranking *ranking = model->workspace->ranking;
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

static acd_selection unlinked_subject(const acd_table_model *model, size_t row) {
    const acd_missing *missing = model->extra;
    return acd_pair_subject(missing->pairs[row].source, missing->pairs[row].target);
}

static bool is_flagged(const acd_shown_cell *cell) {
    const acd_table *table = cell->model->table;
    return acd_table_cell(table, cell->row, acd_table_column(table, "flagged")).flag;
}

static void paint_flag(const acd_shown_cell *cell, acd_canvas canvas) {
    if (cell->value.flag) {
        acd_draw_glyph(canvas, 0, 0, acd_glyph(canvas, U'×', 'X'),
                       ACD_STYLE(.ink = ACD_INK_ANOMALY, .bold = true));
    }
}

static void draw_probability(const acd_shown_cell *cell, acd_style style, acd_canvas canvas) {
    acd_short_text buffer;
    acd_draw_field(canvas, 0, 0, canvas.width, ACD_ALIGN_RIGHT, style,
                   acd_cell_text(cell->value, cell->decimals, &buffer));
}

static void paint_score(const acd_shown_cell *cell, acd_canvas canvas) {
    draw_probability(cell, is_flagged(cell) ? ACD_ANOMALY : ACD_PLAIN, canvas);
}

static void paint_other_score(const acd_shown_cell *cell, acd_canvas canvas) {
    draw_probability(cell, ACD_DIM, canvas);
}

static void paint_meter(const acd_shown_cell *cell, acd_canvas canvas) {
    acd_draw_meter(canvas, cell->value.kind == ACD_CELL_REAL ? cell->value.real : 0,
                   is_flagged(cell) ? ACD_INK_ANOMALY : ACD_INK_DIM);
}

static void paint_planted(const acd_shown_cell *cell, acd_canvas canvas) {
    if (cell->value.flag) {
        acd_draw_text(canvas, 0, 0, ACD_STYLE(.ink = ACD_INK_GOOD), "yes");
    }
}

static void paint_mark(const acd_shown_cell *cell, acd_canvas canvas) {
    if (cell->value.kind == ACD_CELL_TEXT) {
        const bool is_bad = g_str_equal(cell->value.text, acd_verdict_names[ACD_MARK_BAD]);
        acd_draw_text(canvas, 0, 0, ACD_STYLE(.ink = is_bad ? ACD_INK_ANOMALY : ACD_INK_GOOD),
                      cell->value.text);
    }
}

/* What gives way to the names, from the last to go to the first. The chosen score never does. */
enum {
    SPARE_MARK = 1,
    SPARE_INJECTED,
    SPARE_Q,
    SPARE_CAUSE,
    SPARE_WEIGHT,
    SPARE_RANK,
    SPARE_OTHER_SCORE,
    SPARE_METER,
    SPARE_DETAIL
};

static void show_pair_columns(acd_table_model *model, const char *score) {
    const acd_graph *graph = model->workspace->graph;
    const char *end = graph->directed ? NULL : "node";
    acd_table_model_show(model, "rank", (acd_shown_column){.spare = SPARE_RANK, .dim = true});
    acd_table_model_show(model, "flagged", (acd_shown_column){"", paint_flag, .wanted = 1});
    acd_table_model_show_names(model, "source", end, acd_paint_first_node);
    acd_table_model_show_names(model, "target", end, acd_paint_second_node);
    acd_table_model_show(
        model, "weight",
        (acd_shown_column){.spare = graph->weighted ? SPARE_WEIGHT : SPARE_DETAIL});
    acd_table_model_show(model, "weight_back", (acd_shown_column){.spare = SPARE_DETAIL});
    acd_table_model_show(model, "expected", (acd_shown_column){.spare = SPARE_WEIGHT});
    for (acd_score i = 0; i < ACD_SCORE_COUNT; i++) {
        if (!g_str_equal(acd_scores[i]->key, score)) {
            acd_table_model_show(
                model, acd_scores[i]->key,
                (acd_shown_column){.paint = paint_other_score,
                                   .spare = i == ACD_SCORE_Q ? SPARE_Q : SPARE_OTHER_SCORE});
        }
    }
    acd_table_model_show(model, score, (acd_shown_column){.paint = paint_score});
    acd_table_model_show(
        model, score,
        (acd_shown_column){"", paint_meter, METER_LEAST, METER_WANTED, .spare = SPARE_METER});
    acd_table_model_show(model, "cause", (acd_shown_column){"cause", .spare = SPARE_CAUSE});
    acd_table_model_show(
        model, "planted",
        (acd_shown_column){NULL, paint_planted, .wanted = 3, .spare = SPARE_INJECTED});
    if (acd_marks_count(model->workspace->marks) > 0) {
        acd_table_model_show(
            model, "mark", (acd_shown_column){NULL, paint_mark, .wanted = 4, .spare = SPARE_MARK});
    }
}

void acd_table_model_follow_ranking(acd_table_model *model) {
    model->subject = linked_subject;
    model->row_of = linked_row_of;
}

acd_table_model *acd_list_anomalies(const acd_workspace *workspace) {
    ACD_HELD const acd_table *table = acd_anomalies_table(workspace, SIZE_MAX);
    acd_table_model *model = acd_table_model_new(workspace, table, NULL);
    acd_table_model_follow_ranking(model);
    show_pair_columns(model, acd_scores[workspace->score]->key);
    return model;
}

acd_table_model *acd_list_missing(const acd_workspace *workspace, const acd_missing *missing) {
    ACD_HELD const acd_table *table = acd_missing_table(workspace, missing);
    acd_table_model *model = acd_table_model_new(workspace, table, missing);
    model->subject = unlinked_subject;
    show_pair_columns(model, "q");
    return model;
}

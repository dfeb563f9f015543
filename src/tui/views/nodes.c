/* Nodes ranked by their anomalous links beyond what their degree would give. */
#include "../widgets/table_widget.h"
#include "network/render.h"
#include "views.h"

#include "acd/workspace/node_scores.h"

/* The bar is full at this many standard deviations, or at the top score if that is more. */
#define FULL_BAR 5.0
#define NOTABLE 2.0
/* A wide screen also shows where the node is. */
enum { TABLE_WIDTH = 100, LEAST_PICTURE_WIDTH = 50 };

typedef struct {
    acd_table_widget widget;
    acd_job *job;
    acd_network_widget network;
    acd_rect picture;
} nodes_state;

/* Shared. */
typedef struct {
    const acd_node_scores *scores;
    uint32_t *rank; /* of each node */
} ranked_nodes;

static void clear_ranked(void *object) {
    ranked_nodes *ranked = object;
    acd_release(ranked->scores);
    free(ranked->rank);
}

static acd_selection subject(const acd_table_model *model, size_t row) {
    const ranked_nodes *ranked = model->extra;
    return acd_node_subject(ranked->scores->order[row]);
}

static size_t row_of(const acd_table_model *model, acd_selection selection) {
    const ranked_nodes *ranked = model->extra;
    return ranked->rank[selection.node];
}

static void paint_flagged(const acd_shown_cell *cell, acd_canvas canvas) {
    acd_short_text buffer;
    acd_draw_field(canvas, 0, 0, canvas.width, ACD_ALIGN_RIGHT,
                   cell->value.integer > 0 ? ACD_ANOMALY : ACD_FAINT,
                   acd_cell_text(cell->value, 0, &buffer));
}

static void paint_meter(const acd_shown_cell *cell, acd_canvas canvas) {
    const acd_node_scores *scores = ((const ranked_nodes *)cell->model->extra)->scores;
    const acd_node_score *score = &scores->of_node[scores->order[cell->row]];
    acd_draw_meter(canvas, score->score / MAX(scores->of_node[scores->order[0]].score, FULL_BAR),
                   score->score >= NOTABLE ? ACD_INK_ANOMALY : ACD_INK_DIM);
}

static const void *list_nodes(const acd_job_input *input, const acd_progress *progress,
                              acd_error *error) {
    const acd_workspace *workspace = input->objects[0];
    ACD_HELD ranked_nodes *ranked = ACD_SHARED(ranked_nodes, clear_ranked);
    ranked->scores = acd_node_scores_of(workspace, progress, error);
    if (!ranked->scores) {
        return NULL;
    }
    ranked->rank = ACD_NEW(uint32_t, ranked->scores->node_count);
    for (uint32_t rank = 0; rank < ranked->scores->node_count; rank++) {
        ranked->rank[ranked->scores->order[rank]] = rank;
    }
    ACD_HELD const acd_table *table = acd_node_scores_table(ranked->scores, SIZE_MAX);
    acd_table_model *model = acd_table_model_new(workspace, table, ranked);
    model->subject = subject;
    model->row_of = row_of;
    acd_table_model_show(model, "rank", (acd_shown_column){"#", .spare = 3, .dim = true});
    acd_table_model_show_names(model, "node", NULL, acd_paint_first_node);
    acd_table_model_show(model, "degree", (acd_shown_column){.spare = 2, .dim = true});
    acd_table_model_show(model, "flagged", (acd_shown_column){.paint = paint_flagged, .spare = 1});
    acd_table_model_show(model, "planted", (acd_shown_column){"injected", .spare = 4});
    acd_table_model_show(model, "anomalous", (acd_shown_column){.spare = 6});
    acd_table_model_show(model, "expected", (acd_shown_column){.spare = 7, .dim = true});
    acd_table_model_show(model, "score", (acd_shown_column){0});
    acd_table_model_show(model, "score", (acd_shown_column){"", paint_meter, 6, 24, .spare = 5});
    return model;
}

static void *create(void) {
    nodes_state *view = ACD_NEW(nodes_state, 1);
    acd_table_widget_init(&view->widget);
    view->job = acd_job_new(list_nodes);
    acd_network_widget_init(&view->network);
    return view;
}

static void destroy(void *state) {
    nodes_state *view = state;
    acd_table_widget_destroy(&view->widget);
    acd_job_free(view->job);
    acd_network_widget_destroy(&view->network);
    free(view);
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    nodes_state *view = state;
    view->picture = (acd_rect){0};
    if (context->workspace->fit->params.mu == 0) {
        ACD_REPLACE(view->widget.model, NULL);
        acd_draw_notice(canvas,
                        "With μ at 0, as in plain community detection, no node is suspect.\n"
                        "Press ] or type fit to look for anomalies.");
        return;
    }
    if (canvas.width >= TABLE_WIDTH + LEAST_PICTURE_WIDTH &&
        context->workspace->graph->node_count <= ACD_MOST_DRAWN_NODES) {
        view->picture = (acd_rect){TABLE_WIDTH, 0, canvas.width - TABLE_WIDTH, canvas.height};
        acd_network_widget_draw(&view->network, context,
                                (acd_picture_options){.camera = ACD_WHOLE_PICTURE},
                                acd_canvas_part(canvas, view->picture));
        canvas = acd_canvas_part(canvas, (acd_rect){0, 0, TABLE_WIDTH, canvas.height});
    }
    const acd_job_answer answer = acd_ask_about_workspace(view->job, context, (acd_job_input){0});
    if (answer.value) {
        acd_table_widget_draw(&view->widget, answer.value, context, canvas, context->focused);
    } else {
        acd_draw_waiting(canvas, answer, "Scoring the nodes");
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    (void)state;
    if (context->workspace->fit->params.mu > 0) {
        g_string_append(text, context->compact ? "most suspect first" : ACD_NODE_SCORE_TITLE);
    }
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    nodes_state *view = state;
    return acd_rect_holds(view->picture, event.x, event.y)
               ? acd_network_widget_click(&view->network, context,
                                          acd_mouse_within(event, view->picture))
               : acd_table_widget_mouse(&view->widget, context, event);
}

const acd_view acd_nodes_view = {
    .name = "Nodes",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = acd_table_view_hints,
    .key = acd_table_view_key,
    .mouse = mouse,
    .search = acd_table_view_search,
};

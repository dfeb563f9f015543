/* The table of what a two-step routine changed. */
#include "models.h"

enum { WHAT, SOURCE, TARGET, COLUMN_COUNT };

static const acd_column columns[COLUMN_COUNT] = {[WHAT] = {"change", "change", 0},
                                                 [SOURCE] = {"source", "node", 0},
                                                 [TARGET] = {"target", "", 0}};

/* Shared. The switched nodes are the first rows, and the changed pairs follow. */
typedef struct {
    const acd_two_step *two_step;
    uint32_t *switched;
    size_t switched_count;
} changes;

static void clear_changes(void *object) {
    changes *made = object;
    acd_release(made->two_step);
    free(made->switched);
}

static acd_selection named_by(const changes *made, size_t row) {
    if (row < made->switched_count) {
        return acd_node_subject(made->switched[row]);
    }
    const acd_edge edge = made->two_step->changed[row - made->switched_count];
    return acd_pair_subject(edge.source, edge.target);
}

static acd_selection subject(const acd_table_model *model, size_t row) {
    return named_by(model->extra, row);
}

static acd_cell change_cell(const void *source, size_t row, size_t column) {
    const changes *made = source;
    const acd_selection named = named_by(made, row);
    const acd_nodes *nodes = made->two_step->graph_before->nodes;
    if (column == SOURCE) {
        return acd_text_cell(acd_node_name(nodes, named.node));
    }
    if (named.kind == ACD_SELECTED_NODE) {
        return acd_text_cell(column == WHAT ? "switched" : "");
    }
    const char *what = made->two_step->change == ACD_ADD ? "added" : "removed";
    return acd_text_cell(column == WHAT ? what : acd_node_name(nodes, named.other));
}

static void paint_what(const acd_shown_cell *cell, acd_canvas canvas) {
    const changes *made = cell->model->extra;
    const acd_ink edge = made->two_step->change == ACD_ADD ? ACD_INK_GOOD : ACD_INK_ANOMALY;
    acd_draw_text(canvas, 0, 0,
                  ACD_STYLE(.ink = cell->row < made->switched_count ? ACD_INK_WARNING : edge),
                  cell->value.text);
}

/* The other end of a pair, or a node's way from one community to another. */
static void paint_target(const acd_shown_cell *cell, acd_canvas canvas) {
    const changes *made = cell->model->extra;
    if (cell->row >= made->switched_count) {
        acd_paint_second_node(cell, canvas);
        return;
    }
    const uint32_t node = made->switched[cell->row];
    const uint32_t before = acd_community_number(made->two_step->before, node);
    const uint32_t after = acd_community_number(made->two_step->after, node);
    int x = acd_draw_marked(canvas, 0, 0, before, ACD_PLAIN, acd_count_text(before).text);
    x = acd_draw_text(canvas, x + 1, 0, ACD_DIM, "→");
    x = acd_draw_marked(canvas, x + 1, 0, after, ACD_PLAIN, acd_count_text(after).text);
    const acd_groups *truth = cell->model->workspace->truth;
    const uint32_t known = truth ? (uint32_t)(truth->of_node[node] + 1) : 0;
    if (known == after || known == before) {
        acd_draw_text(canvas, x + 1, 0,
                      ACD_STYLE(.ink = known == after ? ACD_INK_GOOD : ACD_INK_WARNING),
                      known == after ? "now right" : "now wrong");
    }
}

acd_table_model *acd_list_changes(const acd_workspace *workspace) {
    const acd_two_step *two_step = workspace->two_step;
    const uint32_t nodes = two_step->graph_before->node_count;
    ACD_HELD changes *made = ACD_SHARED(changes, clear_changes);
    made->two_step = acd_retain(two_step);
    made->switched = ACD_NEW(uint32_t, nodes);
    for (uint32_t node = 0; node < nodes; node++) {
        if (acd_two_step_switched(two_step, node)) {
            made->switched[made->switched_count++] = node;
        }
    }
    ACD_HELD const acd_table *table = acd_table_lazy(
        columns, COLUMN_COUNT, made->switched_count + two_step->changed_count, change_cell, made);
    acd_table_model *model = acd_table_model_new(workspace, table, made);
    model->subject = subject;
    acd_table_model_show(model, "change", (acd_shown_column){NULL, paint_what, .wanted = 8});
    acd_table_model_show_names(model, "source", NULL, acd_paint_first_node);
    acd_table_model_show(model, "target", (acd_shown_column){NULL, paint_target, .wanted = 36});
    return model;
}

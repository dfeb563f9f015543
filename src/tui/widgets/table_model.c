#include "table_model.h"

enum { MEASURED_ROWS = 50, MEASURED_NAMES = 2000, FILLED_ROWS = 2000, SEARCHED_ROWS = 20000 };
enum { LEAST_TEXT = 11, LONGEST_NAME = 34 };

static void clear_listing(void *object) {
    acd_table_model *model = object;
    acd_release(model->workspace);
    acd_release(model->table);
    acd_release(model->extra);
    free(model->rows);
    g_array_unref(model->columns);
}

acd_table_model *acd_table_model_new(const acd_workspace *workspace, const acd_table *table,
                                     const void *extra) {
    acd_table_model *model = ACD_SHARED(acd_table_model, clear_listing);
    model->workspace = acd_retain(workspace);
    model->table = acd_retain(table);
    model->extra = acd_retain(extra);
    model->row_count = table->row_count;
    model->columns = g_array_new(FALSE, FALSE, sizeof(acd_shown_column));
    return model;
}

void acd_table_model_keep(acd_table_model *model, uint32_t *rows, size_t count) {
    model->rows = rows;
    model->row_count = count;
}

static acd_cell value_of(const acd_table_model *model, size_t source, size_t entry) {
    return acd_table_cell(model->table, acd_table_model_row(model, entry), source);
}

int acd_table_model_measure(const acd_table_model *model, const acd_shown_column *column,
                            size_t entry, bool ascii) {
    acd_short_text buffer;
    const char *text = acd_cell_text(value_of(model, column->source, entry),
                                     model->table->columns[column->source].decimals, &buffer);
    g_autofree char *printable = acd_text_printable(text, ascii);
    return (int)MIN(acd_text_width(printable), (size_t)G_MAXINT16);
}

void acd_table_model_show(acd_table_model *model, const char *key, acd_shown_column column) {
    column.source = acd_table_column(model->table, key);
    if (column.source == SIZE_MAX || !model->table->columns[column.source].title) {
        return;
    }
    column.title = column.title ? column.title : model->table->columns[column.source].title;
    column.measured = column.wanted == 0;
    for (size_t entry = 0; entry < MIN(model->row_count, MEASURED_ROWS); entry++) {
        const acd_cell_kind kind = value_of(model, column.source, entry).kind;
        column.textual |= kind == ACD_CELL_TEXT;
        if (column.measured) {
            const int width = acd_table_model_measure(model, &column, entry, false);
            column.wanted = MAX(column.wanted, width);
        } else if (kind != ACD_CELL_EMPTY) {
            break;
        }
    }
    for (size_t entry = 0; column.only_if_filled && entry < MIN(model->row_count, FILLED_ROWS);
         entry++) {
        const acd_cell value = value_of(model, column.source, entry);
        column.only_if_filled =
            value.kind == ACD_CELL_EMPTY || (value.kind == ACD_CELL_TEXT && !*value.text);
        column.textual |= !column.only_if_filled && value.kind == ACD_CELL_TEXT;
    }
    if (column.least == 0 && column.textual) {
        column.least = LEAST_TEXT;
    }
    g_array_append_val(model->columns, column);
}

/* Measured on the graph and not on the rows, so that columns hold still while a ranking changes. */
void acd_table_model_show_names(acd_table_model *model, const char *key, const char *title,
                                acd_cell_painter *paint) {
    const acd_nodes *nodes = model->workspace->graph->nodes;
    size_t widest = 1;
    for (uint32_t back = 0; back < nodes->count; back += 1 + nodes->count / MEASURED_NAMES) {
        widest = MAX(widest, acd_text_width(acd_node_name(nodes, nodes->count - 1 - back)));
    }
    const int wanted = 2 + (int)MIN(widest, LONGEST_NAME);
    acd_table_model_show(model, key,
                         (acd_shown_column){title, paint, .wanted = wanted, .names = true});
}

acd_selection acd_table_model_subject(const acd_table_model *model, size_t entry) {
    return model->subject ? model->subject(model, acd_table_model_row(model, entry))
                          : (acd_selection){0};
}

static size_t entry_of_row(const acd_table_model *model, size_t row) {
    if (!model->rows) {
        return row < model->row_count ? row : ACD_NO_ROW;
    }
    size_t low = 0;
    for (size_t high = model->row_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (model->rows[middle] < row) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < model->row_count && model->rows[low] == row ? low : ACD_NO_ROW;
}

size_t acd_table_model_find(const acd_table_model *model, acd_selection selection) {
    if (selection.kind == ACD_SELECTED_NOTHING || !model->subject) {
        return ACD_NO_ROW;
    }
    if (model->row_of) {
        return entry_of_row(model, model->row_of(model, selection));
    }
    for (size_t entry = 0; entry < MIN(model->row_count, SEARCHED_ROWS); entry++) {
        const acd_selection subject = acd_table_model_subject(model, entry);
        if (subject.kind == selection.kind ? acd_same_subject(subject, selection)
                                           : acd_selection_holds(subject, selection.node)) {
            return entry;
        }
    }
    return ACD_NO_ROW;
}

static void paint_node(const acd_shown_cell *cell, acd_canvas canvas, bool second) {
    const acd_selection subject = cell->model->subject(cell->model, cell->row);
    if (subject.kind == ACD_SELECTED_NOTHING) {
        acd_short_text buffer;
        acd_draw_marked(canvas, 0, 0, 0, ACD_PLAIN, acd_cell_text(cell->value, 0, &buffer));
        return;
    }
    const uint32_t node = second ? subject.other : subject.node;
    const bool lit = acd_selection_holds(cell->selection, node);
    acd_draw_node(canvas, 0, 0, cell->model->workspace, node,
                  ACD_STYLE(.bold = lit, .underline = lit && cell->selection.kind != subject.kind));
}

void acd_paint_first_node(const acd_shown_cell *cell, acd_canvas canvas) {
    paint_node(cell, canvas, false);
}

void acd_paint_second_node(const acd_shown_cell *cell, acd_canvas canvas) {
    paint_node(cell, canvas, true);
}

void acd_paint_community(const acd_shown_cell *cell, acd_canvas canvas) {
    if (cell->value.kind == ACD_CELL_INTEGER) {
        const uint32_t number = (uint32_t)cell->value.integer;
        acd_draw_marked(canvas, 0, 0, number, ACD_STYLE(.ink = acd_community_ink(number)),
                        acd_count_text(number).text);
    }
}

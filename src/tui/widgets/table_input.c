/* Keys, the mouse and searching in the table widget. */
#include "table_widget.h"

#include <string.h>

/* In a longer table model, `/` looks only at the names of nodes. */
enum { WHEEL_ROWS = 3, FULLY_SEARCHED_ROWS = 50000 };

static bool is_usable(const acd_table_widget *widget, const acd_view_context *context) {
    const acd_table_model *model = widget->model;
    return model && model->row_count > 0 &&
           (!model->subject || acd_same_nodes(model->workspace, context->workspace));
}

static acd_selection subject_at(const acd_table_widget *widget, size_t place) {
    return acd_table_model_subject(widget->model, acd_table_widget_entry(widget, place));
}

static size_t stepped(size_t place, long step, size_t count) {
    return step < 0 ? place - MIN(place, (size_t)-step) : MIN(place + (size_t)step, count - 1);
}

static acd_reaction go_to(acd_table_widget *widget, acd_view_context *context, size_t place) {
    widget->cursor = place;
    acd_table_widget_reveal(widget);
    const acd_selection subject = subject_at(widget, place);
    if (subject.kind != ACD_SELECTED_NOTHING) {
        acd_select(context, subject);
        widget->followed = context->selection.serial;
    }
    return ACD_REDRAW;
}

/* The first arrow selects the row that the cursor is on, so that the top row is not skipped. */
static acd_reaction step_cursor(acd_table_widget *widget, acd_view_context *context, long step) {
    const acd_selection subject = subject_at(widget, widget->cursor);
    const bool stays = labs(step) == 1 && subject.kind != ACD_SELECTED_NOTHING &&
                       !acd_same_subject(subject, context->selection);
    return go_to(widget, context,
                 stepped(widget->cursor, stays ? 0 : step, widget->model->row_count));
}

/* Sorting is for seeing what comes first, so it goes to the top and takes the selection along. */
static acd_reaction sort_by(acd_table_widget *widget, acd_view_context *context, int column,
                            bool falling) {
    if (acd_table_model_find(widget->model, context->selection) != ACD_NO_ROW) {
        acd_select_nothing(&context->selection);
    }
    widget->sort_column = column;
    widget->falling = falling;
    widget->cursor = widget->top = 0;
    return ACD_REDRAW;
}

static bool falls_at_first(const acd_table_widget *widget, int column) {
    if (column == ACD_UNSORTED) {
        return false;
    }
    const acd_shown_column *listed = acd_table_model_column(widget->model, column);
    const char *key = widget->model->table->columns[listed->source].key;
    return !listed->textual && !g_str_equal(key, "rank") && !g_str_equal(key, "community");
}

/* The table model's own order lies between the last column and the first. */
static acd_reaction sort_by_next(acd_table_widget *widget, acd_view_context *context, int step) {
    const int stops = (int)widget->model->columns->len + 1;
    int column = widget->sort_column;
    do {
        column = (column + 1 + step + stops) % stops - 1;
    } while (column != ACD_UNSORTED && !*acd_table_model_column(widget->model, column)->title);
    return sort_by(widget, context, column, falls_at_first(widget, column));
}

static acd_reaction shift_columns(acd_table_widget *widget, int step) {
    if (step > 0 ? !widget->more_columns : widget->hidden_columns == 0) {
        return ACD_IGNORED;
    }
    const int most = (int)widget->model->columns->len - 2;
    widget->hidden_columns = acd_within(widget->hidden_columns + step, 0, most);
    return ACD_REDRAW;
}

acd_reaction acd_table_widget_key(acd_table_widget *widget, acd_view_context *context, int key) {
    if (!is_usable(widget, context) || widget->model->columns->len == 0) {
        return ACD_IGNORED;
    }
    const long page = MAX(widget->page - 1, 2);
    switch (key) {
    case ACD_KEY_UP:
    case ACD_KEY_DOWN:
        return step_cursor(widget, context, key == ACD_KEY_UP ? -1 : 1);
    case ACD_KEY_PAGE_UP:
    case ACD_KEY_PAGE_DOWN:
        widget->top =
            stepped(widget->top, key == ACD_KEY_PAGE_UP ? -page : page, widget->model->row_count);
        return step_cursor(widget, context, key == ACD_KEY_PAGE_UP ? -page : page);
    case ACD_KEY_HOME:
        return go_to(widget, context, 0);
    case ACD_KEY_END:
        return go_to(widget, context, widget->model->row_count - 1);
    case ACD_KEY_LEFT:
    case ACD_KEY_RIGHT:
        return shift_columns(widget, key == ACD_KEY_LEFT ? -1 : 1);
    case ACD_KEY_ENTER:
        go_to(widget, context, widget->cursor);
        return acd_explain(context->workspace, subject_at(widget, widget->cursor));
    case '<':
    case ',':
        return sort_by_next(widget, context, -1);
    case '>':
    case '.':
        return sort_by_next(widget, context, 1);
    case '!':
        return sort_by(widget, context, MAX(widget->sort_column, 0), !widget->falling);
    default:
        return ACD_IGNORED;
    }
}

static acd_reaction click_header(acd_table_widget *widget, acd_view_context *context, int x) {
    for (int column = 0; column < (int)widget->places->len; column++) {
        if (acd_rect_holds(g_array_index(widget->places, acd_rect, column), x, 0)) {
            const bool again = column == widget->sort_column;
            return sort_by(widget, context, column,
                           again ? !widget->falling : falls_at_first(widget, column));
        }
    }
    return ACD_IGNORED;
}

acd_reaction acd_table_widget_mouse(acd_table_widget *widget, acd_view_context *context,
                                    acd_mouse mouse) {
    if (!is_usable(widget, context)) {
        return ACD_IGNORED;
    }
    const size_t rows = widget->model->row_count;
    if (mouse.action == ACD_MOUSE_WHEEL_UP || mouse.action == ACD_MOUSE_WHEEL_DOWN) {
        const size_t page = (size_t)MAX(widget->page, 1);
        const long step = mouse.action == ACD_MOUSE_WHEEL_UP ? -WHEEL_ROWS : WHEEL_ROWS;
        widget->top = stepped(widget->top, step, rows - MIN(rows, page) + 1);
        widget->cursor = CLAMP(widget->cursor, widget->top, widget->top + page - 1);
        return ACD_REDRAW;
    }
    if (mouse.y == 0 && mouse.action != ACD_MOUSE_DRAG) {
        return click_header(widget, context, mouse.x);
    }
    if (mouse.y < 1 || mouse.y > widget->page || widget->top + (size_t)mouse.y > rows) {
        return ACD_IGNORED;
    }
    go_to(widget, context, widget->top + (size_t)mouse.y - 1);
    return mouse.action == ACD_MOUSE_DOUBLE_CLICK
               ? acd_table_widget_key(widget, context, ACD_KEY_ENTER)
               : ACD_REDRAW;
}

/* Where nodes are numbered, "1" must not stop at 10, 11 and 21. */
static bool text_matches(const char *text, const char *wanted) {
    if (g_ascii_isdigit(*text) && !text[strspn(text, "0123456789")]) {
        return g_str_equal(text, wanted);
    }
    if (strcasestr(text, wanted)) {
        return true;
    }
    return !g_str_is_ascii(text) && g_str_match_string(wanted, text, TRUE);
}

/* Per node, whether its name matches; NULL when none does. */
static bool *matching_nodes(const acd_table_model *model, const char *wanted) {
    if (!model->subject) {
        return NULL;
    }
    const acd_nodes *nodes = model->workspace->graph->nodes;
    bool *matches = NULL;
    for (uint32_t node = 0; node < nodes->count; node++) {
        if (text_matches(acd_node_name(nodes, node), wanted)) {
            matches = matches ? matches : ACD_NEW(bool, nodes->count);
            matches[node] = true;
        }
    }
    return matches;
}

static bool some_cell_matches(const acd_table_model *model, size_t entry, const char *wanted) {
    for (size_t i = 0; i < model->columns->len; i++) {
        const acd_shown_column *column = acd_table_model_column(model, i);
        if (!column->textual) {
            continue;
        }
        const acd_cell cell =
            acd_table_cell(model->table, acd_table_model_row(model, entry), column->source);
        if (cell.kind == ACD_CELL_TEXT && text_matches(cell.text, wanted)) {
            return true;
        }
    }
    return false;
}

bool acd_table_widget_search(acd_table_widget *widget, acd_view_context *context, const char *text,
                             bool next) {
    if (!is_usable(widget, context)) {
        return false;
    }
    const acd_table_model *model = widget->model;
    const size_t rows = model->row_count;
    const bool by_cells = rows <= FULLY_SEARCHED_ROWS || !model->subject;
    g_autofree bool *nodes = by_cells ? NULL : matching_nodes(model, text);
    for (size_t step = 0; step < rows && (by_cells || nodes); step++) {
        const size_t place = (widget->cursor + next + step) % rows;
        const acd_selection subject = nodes ? subject_at(widget, place) : (acd_selection){0};
        if (nodes ? subject.kind != ACD_SELECTED_NOTHING &&
                        (nodes[subject.node] || nodes[subject.other])
                  : some_cell_matches(model, acd_table_widget_entry(widget, place), text)) {
            go_to(widget, context, place);
            return true;
        }
    }
    return false;
}

const char *acd_table_view_hints(void *state, const acd_view_context *context) {
    (void)state;
    (void)context;
    return ACD_TABLE_WIDGET_HINTS;
}

acd_reaction acd_table_view_key(void *state, acd_view_context *context, int key) {
    return acd_table_widget_key(state, context, key);
}

acd_reaction acd_table_view_mouse(void *state, acd_view_context *context, acd_mouse mouse) {
    return acd_table_widget_mouse(state, context, mouse);
}

bool acd_table_view_search(void *state, acd_view_context *context, const char *text, bool next) {
    return acd_table_widget_search(state, context, text, next);
}

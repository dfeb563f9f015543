/* The first rows of a table with each column's role. A key that changes a role runs `preview`
 * again, so the counts follow, and Enter runs the `load` command that it spelt. */
#include "../frame.h"
#include "../widgets/common.h"
#include "views.h"

#include "acd/io/table_preview.h"

enum { WIDEST = 18, NARROWEST = 9, GAP = 2, LEAST_ROWS = 4 };

typedef struct {
    const acd_result *result; /* of the last `preview`; retained */
    size_t column;
} preview_state;

static void *create(void) {
    return ACD_NEW(preview_state, 1);
}

static void destroy(void *state) {
    acd_release(((preview_state *)state)->result);
    free(state);
}

static const char *field(const acd_result *result, const char *key) {
    return json_string_value(json_object_get(result->fields, key));
}

static acd_role role_of(const acd_result *result, size_t column) {
    const char *name =
        json_string_value(json_array_get(json_object_get(result->fields, "roles"), column));
    acd_role role = ACD_ROLE_DIRECTION;
    while (role > ACD_ROLE_ATTRIBUTE && g_strcmp0(name, acd_role_names[role]) != 0) {
        role--;
    }
    return role;
}

static const char *text_at(const acd_table *table, size_t row, size_t column) {
    const acd_cell cell = acd_table_cell(table, row, column);
    return cell.kind == ACD_CELL_TEXT ? cell.text : "";
}

/* With the gap after it. */
static int width_of(const acd_table *table, acd_canvas canvas, size_t column) {
    int width = MAX(acd_measure(canvas, table->columns[column].key), NARROWEST);
    for (size_t row = 0; row < table->row_count; row++) {
        width = MAX(width, acd_measure(canvas, text_at(table, row, column)));
    }
    return MIN(width, WIDEST) + GAP;
}

static int draw_column(const preview_state *view, acd_canvas canvas, int x, size_t column) {
    const acd_table *table = view->result->table;
    const acd_role role = role_of(view->result, column);
    const int width = width_of(table, canvas, column) - GAP;
    const bool used = role != ACD_ROLE_ATTRIBUTE;
    acd_draw_field(canvas, x, 0, width, ACD_ALIGN_LEFT, used ? ACD_ACCENT : ACD_DIM,
                   used ? acd_role_names[role] : "other");
    acd_draw_field(canvas, x, 1, width, ACD_ALIGN_LEFT, ACD_BOLD, table->columns[column].key);
    for (size_t row = 0; row < table->row_count; row++) {
        acd_draw_field(canvas, x, 2 + (int)row, width, ACD_ALIGN_LEFT, used ? ACD_PLAIN : ACD_DIM,
                       text_at(table, row, column));
    }
    if (column == view->column) {
        acd_draw_paper(canvas, (acd_rect){x - 1, 0, width + GAP, 2}, ACD_INK_SELECTED);
    }
    return x + width + GAP;
}

/* The counts and any advice, or why it is refused. Returns the rows that it takes. */
static int draw_outcome(const acd_result *result, acd_canvas canvas) {
    const char *refusal = field(result, "refusal");
    if (refusal) {
        /* The frame names the file. */
        const size_t named = strlen(field(result, "path")) + strlen(": ");
        g_autofree char *text = g_strconcat(
            "Not loaded: ",
            refusal + (g_str_has_prefix(refusal, field(result, "path")) ? named : 0), NULL);
        return acd_draw_wrapped(canvas, 0, ACD_ALIGN_LEFT, ACD_ANOMALY, text);
    }
    const int y =
        acd_draw_wrapped(canvas, 0, ACD_ALIGN_LEFT, ACD_BOLD, "Check the role of each column.");
    return y + acd_draw_wrapped(canvas, y, ACD_ALIGN_LEFT, ACD_PLAIN, field(result, "outcome"));
}

static void draw_rows(preview_state *view, acd_canvas canvas) {
    const acd_table *table = view->result->table;
    view->column = MIN(view->column, table->column_count - 1);
    size_t first = view->column;
    int room = canvas.width - width_of(table, canvas, first);
    while (first > 0 && (room -= width_of(table, canvas, first - 1)) >= 0) {
        first--;
    }
    int x = 1;
    for (size_t column = first; column < table->column_count && x < canvas.width; column++) {
        x = draw_column(view, canvas, x, column);
    }
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    preview_state *view = state;
    const acd_result *last = context->result;
    if (last && last->table && field(last, "arguments")) {
        const bool same_file =
            view->result && strcmp(field(last, "path"), field(view->result, "path")) == 0;
        view->column = same_file ? view->column : 0;
        ACD_REPLACE(view->result, acd_retain(last));
    }
    if (!view->result || view->result->table->column_count == 0) {
        acd_draw_notice(canvas, "Type preview and a file's name to see how its columns are read.");
        return;
    }
    const acd_canvas text =
        acd_canvas_part(canvas, (acd_rect){1, 0, canvas.width - 2, canvas.height});
    const char *line = field(view->result, "load");
    const acd_canvas unseen = acd_canvas_part(text, acd_rows_of(text, 0, 0));
    const int top = draw_outcome(view->result, text) + 1;
    const int below = 3 + acd_draw_wrapped(unseen, 0, ACD_ALIGN_LEFT, ACD_DIM, line);
    const int height = acd_within(canvas.height - top - below, LEAST_ROWS,
                                  2 + (int)view->result->table->row_count);
    draw_rows(view, acd_canvas_part(canvas, acd_rows_of(canvas, top, height)));
    acd_draw_hints(text, 0, top + height + 1,
                   "← →\tpick a column\n<\tsource\n>\ttarget\n*\tweight\n-\tother", 3);
    acd_draw_wrapped(text, top + height + 3, ACD_ALIGN_LEFT, ACD_DIM, line);
}

static void title(void *state, const acd_view_context *context, GString *text) {
    (void)context;
    const preview_state *view = state;
    if (view->result) {
        g_autofree char *name = g_path_get_basename(field(view->result, "path"));
        g_string_append_printf(text, "%s · column %zu of %zu", name, view->column + 1,
                               view->result->table->column_count);
    }
}

static size_t column_with(const acd_role *roles, size_t columns, acd_role role) {
    size_t column = 0;
    while (column < columns && roles[column] != role) {
        column++;
    }
    return column;
}

/* There are always two ends: one that gets another role hands its own to the column that had that
 * role, or else to the first without any. */
static acd_reaction assign(const preview_state *view, acd_role role) {
    const acd_result *result = view->result;
    const size_t columns = result->table->column_count;
    g_autofree acd_role *roles = ACD_NEW(acd_role, columns);
    for (size_t column = 0; column < columns; column++) {
        roles[column] = role_of(result, column);
    }
    const acd_role before = role_of(result, view->column);
    const bool is_end = before == ACD_ROLE_SOURCE || before == ACD_ROLE_TARGET;
    size_t heir = column_with(roles, columns, role);
    heir = heir == columns && is_end ? column_with(roles, columns, ACD_ROLE_ATTRIBUTE) : heir;
    if (heir < columns) {
        roles[heir] = is_end ? before : ACD_ROLE_ATTRIBUTE;
    } else if (is_end) {
        return ACD_REDRAW;
    }
    roles[view->column] = role;
    const acd_table_preview preview = {result->table, roles,
                                       json_is_true(json_object_get(result->fields, "header")),
                                       json_is_true(json_object_get(result->fields, "dictionary"))};
    g_autofree char *options = acd_spell_roles(&preview, roles);
    return (acd_reaction){
        true, .command = g_strconcat("preview", field(result, "arguments"), " ", options, NULL)};
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    (void)context;
    preview_state *view = state;
    if (!view->result || view->result->table->column_count == 0) {
        return ACD_IGNORED;
    }
    switch (pressed) {
    case ACD_KEY_LEFT:
        view->column -= view->column > 0;
        return ACD_REDRAW;
    case ACD_KEY_RIGHT:
        view->column += view->column + 1 < view->result->table->column_count;
        return ACD_REDRAW;
    case '<':
        return assign(view, ACD_ROLE_SOURCE);
    case '>':
        return assign(view, ACD_ROLE_TARGET);
    case '*':
        return assign(view, ACD_ROLE_WEIGHT);
    case '-':
        return assign(view, ACD_ROLE_ATTRIBUTE);
    case '+':
    case ACD_KEY_ENTER: {
        const bool adds = pressed == '+' || field(view->result, "refusal");
        return (acd_reaction){true, g_strconcat(field(view->result, "load"), adds ? " " : "", NULL),
                              adds};
    }
    default:
        return ACD_IGNORED;
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)context;
    const preview_state *view = state;
    return view->result && field(view->result, "refusal") ? "Enter\tadd an option"
                                                          : "Enter\tload\n+\tadd an option";
}

const acd_view acd_preview_view = {
    .name = "Preview",
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .key = key,
    .hints = hints,
};

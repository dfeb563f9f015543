/* The first rows of a table with each column's role. A key that changes a role runs `preview`
 * again, so the counts follow, and Enter runs the `load` command that it spelt. */
#include "../widgets/common.h"
#include "views.h"

#include "acd/io/table_preview.h"

enum { WIDEST = 18, NARROWEST = 8, GAP = 2, HEAD_ROWS = 4 };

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

static int draw_column(const preview_state *view, acd_canvas canvas, int x, size_t column) {
    const acd_table *table = view->result->table;
    const acd_role role = role_of(view->result, column);
    int width = MAX(acd_measure(canvas, table->columns[column].key), NARROWEST);
    for (size_t row = 0; row < table->row_count; row++) {
        width = MAX(width, acd_measure(canvas, text_at(table, row, column)));
    }
    width = MIN(width, WIDEST);
    const bool used = role != ACD_ROLE_ATTRIBUTE;
    acd_draw_field(canvas, x, 0, width, ACD_ALIGN_LEFT, used ? ACD_ACCENT : ACD_FAINT,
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

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    preview_state *view = state;
    const acd_result *last = context->result;
    if (last && last->table && field(last, "arguments")) {
        ACD_REPLACE(view->result, acd_retain(last));
    }
    if (!view->result || view->result->table->column_count == 0) {
        acd_draw_notice(canvas, "Type preview and a file's name to see how its columns are read.");
        return;
    }
    const acd_result *result = view->result;
    const acd_canvas text =
        acd_canvas_part(canvas, (acd_rect){1, 0, canvas.width - 2, HEAD_ROWS - 1});
    const bool loads = field(result, "load") != NULL;
    acd_draw_text(text, 0, 0, ACD_ACCENT,
                  "← → column   < source   > target   * weight   - other   Enter load");
    acd_draw_wrapped(text, 1, ACD_ALIGN_LEFT, loads ? ACD_BOLD : ACD_ANOMALY,
                     result->lines->pdata[result->lines->len - 1]);
    const size_t columns = result->table->column_count;
    const size_t in_sight = (size_t)MAX(canvas.width / (WIDEST + GAP), 1);
    view->column = MIN(view->column, columns - 1);
    const acd_canvas rows =
        acd_canvas_part(canvas, acd_rows_of(canvas, HEAD_ROWS, canvas.height - HEAD_ROWS));
    int x = 1;
    for (size_t column = view->column - MIN(view->column, in_sight - 1);
         column < columns && x < canvas.width; column++) {
        x = draw_column(view, rows, x, column);
    }
}

/* The column that had the role takes this one's, so that there are always two ends. */
static acd_reaction assign(const preview_state *view, acd_role role) {
    const acd_result *result = view->result;
    const size_t columns = result->table->column_count;
    const acd_role before = role_of(result, view->column);
    g_autofree acd_role *roles = ACD_NEW(acd_role, columns);
    bool exchanged = false;
    for (size_t column = 0; column < columns; column++) {
        roles[column] = role_of(result, column);
        if (roles[column] == role && !exchanged) {
            roles[column] =
                role != ACD_ROLE_ATTRIBUTE || before == ACD_ROLE_SOURCE || before == ACD_ROLE_TARGET
                    ? before
                    : role;
            exchanged = true;
        }
    }
    if (!exchanged && (before == ACD_ROLE_SOURCE || before == ACD_ROLE_TARGET)) {
        return ACD_REDRAW;
    }
    roles[view->column] = role;
    const acd_table_preview preview = {result->table, roles,
                                       json_is_true(json_object_get(result->fields, "header")),
                                       json_is_true(json_object_get(result->fields, "dictionary"))};
    g_autofree char *options = acd_spell_roles(&preview, roles);
    return (acd_reaction){true,
                          g_strconcat("preview", field(result, "arguments"), " ", options, NULL)};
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
    case ACD_KEY_ENTER:
        return (acd_reaction){true, g_strdup(field(view->result, "load"))};
    default:
        return ACD_IGNORED;
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)state;
    (void)context;
    return "Enter\tload";
}

const acd_view acd_preview_view = {
    .name = "Preview",
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .key = key,
    .hints = hints,
};

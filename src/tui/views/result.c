/* The last command's whole output: a page of its lines, its table, its remarks and its warnings.
 * The table scrolls within the page. */
#include "../widgets/table_widget.h"
#include "tables/models.h"
#include "views.h"

#include "acd/shell/render.h"

#include <string.h>

enum { WHEEL_ROWS = 3, WIDEST_TEXT = 120 };

typedef struct {
    char *text;
    acd_style style;
    size_t label_size; /* bytes of the words before a tab, which stand out */
} page_line;

typedef struct {
    const acd_result *result; /* that the page is of; retained */
    acd_text_style wrapping;
    GArray *lines;   /* of page_line */
    acd_style style; /* of the lines being added */
    int head;        /* lines before the table */
    int table_height, height;
    int top;   /* of the page, in sight */
    int found; /* the line that `/` stopped at, or -1 */
    acd_job *job;
    acd_table_widget table;
    bool table_ready;
} result_state;

static const void *list_result(const acd_job_input *input, const acd_progress *progress,
                               acd_error *error) {
    (void)progress;
    (void)error;
    return acd_list_result(input->objects[0]);
}

static void clear_line(void *object) {
    free(((page_line *)object)->text);
}

static void *create(void) {
    result_state *view = ACD_NEW(result_state, 1);
    view->lines = g_array_new(FALSE, FALSE, sizeof(page_line));
    g_array_set_clear_func(view->lines, clear_line);
    view->job = acd_job_new(list_result);
    acd_table_widget_init(&view->table);
    return view;
}

static void destroy(void *state) {
    result_state *view = state;
    acd_job_free(view->job);
    acd_table_widget_destroy(&view->table);
    g_array_unref(view->lines);
    acd_release(view->result);
    free(view);
}

static bool add_line(void *state, const char *text) {
    result_state *view = state;
    const page_line line = {g_strdup(text), view->style, 0};
    g_array_append_val(view->lines, line);
    return true;
}

static void add_paragraphs(result_state *view, const GPtrArray *paragraphs, acd_style first,
                           acd_style others) {
    for (guint i = 0; i < paragraphs->len; i++) {
        view->style = i == 0 ? first : others;
        const char *text = paragraphs->pdata[i];
        const guint line = view->lines->len;
        acd_render_wrapped(text, view->wrapping, add_line, view);
        if (strchr(text, '\t')) {
            g_autofree char *raw = g_strndup(text, strcspn(text, "\t"));
            g_autofree char *label = acd_text_printable(raw, view->wrapping.ascii);
            g_array_index(view->lines, page_line, line).label_size = strlen(label);
        }
    }
}

static bool has_rows(const acd_result *result) {
    return result->table && result->table->row_count > 0;
}

static void set_page(result_state *view, const acd_result *result, acd_canvas canvas) {
    const acd_text_style wrapping = {(size_t)acd_within(canvas.width - 2, 1, WIDEST_TEXT), 0,
                                     !canvas.abilities.utf8};
    if (result != view->result) {
        view->top = 0;
        view->table.sort_column = ACD_UNSORTED;
        acd_table_widget_rewind(&view->table);
    } else if (wrapping.width == view->wrapping.width && wrapping.ascii == view->wrapping.ascii) {
        return;
    }
    ACD_REPLACE(view->result, acd_retain(result));
    view->wrapping = wrapping;
    view->found = -1;
    g_array_set_size(view->lines, 0);
    add_paragraphs(view, result->lines, ACD_BOLD, ACD_PLAIN);
    if (has_rows(result) && result->lines->len > 0) {
        add_line(view, "");
    }
    view->head = (int)view->lines->len;
    if (has_rows(result) && result->remarks->len + result->warnings->len > 0) {
        add_line(view, "");
    }
    add_paragraphs(view, result->remarks, ACD_DIM, ACD_DIM);
    const acd_style warning = {.ink = ACD_INK_WARNING};
    add_paragraphs(view, result->warnings, warning, warning);
}

static int page_height(const result_state *view) {
    return (int)view->lines->len + view->table_height;
}

static int row_of_line(const result_state *view, int line) {
    return line < view->head ? line : line + view->table_height;
}

static acd_reaction scroll_to(result_state *view, int top) {
    view->top = acd_within(top, 0, page_height(view) - view->height);
    return ACD_REDRAW;
}

static acd_rect table_area(const result_state *view) {
    return (acd_rect){0, view->head - view->top, G_MAXINT16, view->table_height};
}

static void draw_table(result_state *view, const acd_view_context *context, acd_canvas canvas) {
    const acd_job_answer answer =
        acd_job_ask(view->job, context->background, &(acd_job_input){{view->result}, {0}});
    const acd_table_model *model = answer.fresh ? answer.value : NULL;
    view->table_ready = model;
    if (!model) {
        acd_draw_waiting(canvas, answer, "Listing");
        return;
    }
    /* After another graph was loaded, the selection says nothing about these rows. */
    acd_view_context seen = *context;
    if (!acd_same_nodes(model->workspace, context->workspace)) {
        seen.selection = (acd_selection){0};
    }
    acd_table_widget_draw(&view->table, model, &seen, canvas, context->focused);
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    result_state *view = state;
    view->table_ready = false;
    if (!context->result) {
        acd_draw_notice(canvas, "The last command's whole output appears here. Type help.");
        return;
    }
    set_page(view, context->result, canvas);
    const int lines = (int)view->lines->len;
    const int room = lines <= canvas.height / 2 ? canvas.height - lines : canvas.height;
    view->height = canvas.height;
    view->table_height =
        has_rows(view->result) ? (int)MIN(view->result->table->row_count + 1, (size_t)room) : 0;
    scroll_to(view, view->top);
    for (int i = 0; i < lines; i++) {
        const page_line *line = &g_array_index(view->lines, page_line, i);
        const int y = row_of_line(view, i) - view->top;
        if (y >= 0 && y < canvas.height) {
            acd_draw_text(canvas, 1, y, line->style, line->text);
            g_autofree char *label = g_strndup(line->text, line->label_size);
            acd_draw_text(canvas, 1, y, ACD_ACCENT, label);
            if (i == view->found) {
                acd_draw_paper(canvas, acd_rows_of(canvas, y, 1), ACD_INK_SELECTED);
            }
        }
    }
    if (view->table_height > 0) {
        draw_table(
            view, context,
            acd_canvas_part(canvas, acd_rows_of(canvas, table_area(view).y, view->table_height)));
    }
    if (view->top + canvas.height < page_height(view)) {
        acd_draw_glyph(canvas, canvas.width - 1, canvas.height - 1, acd_glyph(canvas, U'↓', 'v'),
                       ACD_ACCENT);
    }
    if (view->top > 0) {
        acd_draw_glyph(canvas, canvas.width - 1, 0, acd_glyph(canvas, U'↑', '^'), ACD_ACCENT);
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    const result_state *view = state;
    if (!context->result) {
        return;
    }
    g_string_append(text, context->result->command);
    if (view->table_ready) {
        g_string_append_printf(text, " · %s",
                               acd_counted(view->table.model->row_count, "row").text);
        if (view->table.more_columns) {
            g_string_append(text, " · more columns →");
        }
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)context;
    const result_state *view = state;
    if (!view->table_ready) {
        return "Esc\tback\n↑↓\tscroll";
    }
    return view->table.model->subject ? "Esc\tback\n" ACD_TABLE_WIDGET_HINTS "\n←→\tcolumns"
                                      : "Esc\tback\n↑↓\tscroll\n< >\tsort\n!\treverse\n←→\tcolumns";
}

/* The cursor's row of the page. */
static int cursor_row(const result_state *view) {
    return view->head + 1 + (int)(view->table.cursor - MIN(view->table.top, view->table.cursor));
}

static void reveal_cursor(result_state *view) {
    const int row = cursor_row(view);
    scroll_to(view, acd_within(view->top, row - view->height + 1, row - 1));
}

static int step_of(const result_state *view, int key) {
    const int page = MAX(view->height - 1, 1);
    switch (key) {
    case ACD_KEY_UP:
    case ACD_KEY_DOWN:
        return key == ACD_KEY_UP ? -1 : 1;
    case ACD_KEY_PAGE_UP:
    case ACD_KEY_PAGE_DOWN:
        return key == ACD_KEY_PAGE_UP ? -page : page;
    case ACD_KEY_HOME:
    case ACD_KEY_END:
        return key == ACD_KEY_HOME ? -page_height(view) : page_height(view);
    default:
        return 0;
    }
}

/* A step goes to the table while its cursor is in sight and can move, and else to the page. */
static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    result_state *view = state;
    const int step = step_of(view, pressed);
    if (!view->table_ready) {
        return step == 0 ? ACD_IGNORED : scroll_to(view, view->top + step);
    }
    const size_t before = view->table.cursor;
    const int row = cursor_row(view) - view->top;
    const bool whole_way = pressed == ACD_KEY_HOME || pressed == ACD_KEY_END;
    if (step != 0 && !whole_way && (row < 0 || row >= view->height)) {
        return scroll_to(view, view->top + step);
    }
    const acd_reaction reaction = acd_table_widget_key(&view->table, context, pressed);
    if (step != 0 && (whole_way || view->table.cursor == before)) {
        return scroll_to(view, view->top + step);
    }
    if (reaction.redraw) {
        reveal_cursor(view);
    }
    return reaction;
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    result_state *view = state;
    const bool on_table = view->table_ready && acd_rect_holds(table_area(view), event.x, event.y);
    if (event.action == ACD_MOUSE_WHEEL_UP || event.action == ACD_MOUSE_WHEEL_DOWN) {
        const size_t before = view->table.top;
        if (view->table_ready && (on_table || page_height(view) <= view->height)) {
            acd_table_widget_mouse(&view->table, context, event);
        }
        const int step = event.action == ACD_MOUSE_WHEEL_UP ? -WHEEL_ROWS : WHEEL_ROWS;
        return scroll_to(view, view->top + (view->table.top == before ? step : 0));
    }
    return on_table ? acd_table_widget_mouse(&view->table, context,
                                             acd_mouse_within(event, table_area(view)))
                    : ACD_IGNORED;
}

static bool search(void *state, acd_view_context *context, const char *text, bool next) {
    result_state *view = state;
    if (view->table_ready && acd_table_widget_search(&view->table, context, text, next)) {
        view->found = -1;
        reveal_cursor(view);
        return true;
    }
    const int lines = (int)view->lines->len;
    for (int step = 0; step < lines; step++) {
        const int line = (MAX(view->found + next, 0) + step) % lines;
        if (strcasestr(g_array_index(view->lines, page_line, line).text, text)) {
            view->found = line;
            scroll_to(view, row_of_line(view, line) - view->height / 2);
            return true;
        }
    }
    view->found = -1;
    return false;
}

const acd_view acd_result_view = {
    .name = "Result",
    .needs = ACD_SHOWS_ANYTHING,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
    .search = search,
};

/* Injected × flagged and found × known, with the links or nodes of the cell under the cursor. */
#include "../widgets/matrix.h"
#include "../widgets/table_widget.h"
#include "tables/models.h"
#include "views.h"

enum { KINDS = 2, LEAST_LIST_HEIGHT = 9, ROOMY_MATRIX_HEIGHT = 13, GAP = 2 };
enum { KIND, ROW, COLUMN };

typedef struct {
    const acd_workspace *workspace;         /* that the grids are of; retained */
    const acd_confusion *confusions[KINDS]; /* by acd_confusion_kind; NULL when unknown */
    acd_matrix matrices[KINDS];
    acd_rect areas[KINDS]; /* as last drawn; empty for one that is not shown */
    int active;
    uint64_t followed; /* the selection's serial */
    bool holds_selection;

    bool model; /* keys go to the list */
    acd_job *list_job;
    acd_table_widget list;
    acd_rect list_area;
} confusion_state;

static const void *list_cell(const acd_job_input *input, const acd_progress *progress,
                             acd_error *error) {
    (void)progress;
    (void)error;
    const acd_workspace *workspace = input->objects[0];
    const acd_confusion *confusion = input->objects[1];
    const uint32_t row = (uint32_t)input->numbers[ROW];
    const uint32_t column = (uint32_t)input->numbers[COLUMN];
    const size_t count = acd_confusion_count(confusion, row, column);
    uint32_t *items = acd_confusion_contents(confusion, workspace, row, column);
    const bool of_links = confusion->kind == ACD_CONFUSION_ANOMALIES;
    /* The links come in the ranking's order, so one pass turns them into ranks. */
    for (uint32_t rank = 0, found = 0; of_links && found < count; rank++) {
        if (workspace->ranking->order[rank] == items[found]) {
            items[found++] = rank;
        }
    }
    acd_table_model *model = of_links ? acd_list_anomalies(workspace) : acd_list_members(workspace);
    acd_table_model_keep(model, items, count);
    return model;
}

static void *create(void) {
    confusion_state *view = ACD_NEW(confusion_state, 1);
    view->list_job = acd_job_new(list_cell);
    acd_table_widget_init(&view->list);
    return view;
}

static void destroy(void *state) {
    confusion_state *view = state;
    acd_job_free(view->list_job);
    acd_table_widget_destroy(&view->list);
    acd_release(view->confusions[0]);
    acd_release(view->confusions[1]);
    acd_release(view->workspace);
    free(view);
}

static void keep_up(confusion_state *view, const acd_view_context *context) {
    const bool changed = view->workspace != context->workspace;
    if (changed) {
        const bool had_anomalies = view->confusions[ACD_CONFUSION_ANOMALIES];
        view->model &= acd_same_nodes(view->workspace, context->workspace);
        ACD_REPLACE(view->workspace, acd_retain(context->workspace));
        for (int kind = 0; kind < KINDS; kind++) {
            ACD_REPLACE(view->confusions[kind], acd_confusion_new(view->workspace, kind));
        }
        if (!view->confusions[view->active] ||
            (view->confusions[ACD_CONFUSION_ANOMALIES] && !had_anomalies)) {
            view->active = view->confusions[ACD_CONFUSION_ANOMALIES] ? ACD_CONFUSION_ANOMALIES
                                                                     : ACD_CONFUSION_GROUPS;
            view->model = false;
        }
    }
    if ((changed || view->followed != context->selection.serial) && !view->model) {
        view->holds_selection = false;
        for (int kind = 0; kind < KINDS; kind++) {
            if (view->confusions[kind] &&
                acd_matrix_follow(&view->matrices[kind], view->confusions[kind], view->workspace,
                                  context->selection)) {
                view->active = kind;
                view->holds_selection = true;
            }
        }
    }
    view->followed = context->selection.serial;
}

static int tallest(const confusion_state *view) {
    int height = 0;
    for (int kind = 0; kind < KINDS; kind++) {
        if (view->confusions[kind]) {
            height = MAX(height, acd_matrix_least_size(view->confusions[kind]).height);
        }
    }
    return height;
}

/* Side by side, else one above the other, else the active one alone. */
static void arrange(confusion_state *view, acd_rect room, int heading) {
    view->areas[view->active] = room;
    view->areas[!view->active] = (acd_rect){0};
    if (!view->confusions[!view->active]) {
        return;
    }
    const acd_rect first = acd_matrix_least_size(view->confusions[0]);
    const acd_rect second = acd_matrix_least_size(view->confusions[1]);
    const int spare_width = room.width - first.width - second.width - GAP;
    const int spare_height = room.height - first.height - second.height - 2 * heading;
    if (spare_width >= 0 && (spare_height < 0 || room.width >= 76)) {
        const int split = first.width + acd_within(spare_width / 2, MIN(spare_width, 10), 30);
        view->areas[0] = (acd_rect){0, 0, split, room.height};
        view->areas[1] = (acd_rect){split + GAP, 0, room.width - split - GAP, room.height};
    } else if (spare_height >= 0) {
        const int split = first.height + heading + MIN(spare_height / 2, 5);
        view->areas[0] = (acd_rect){0, 0, room.width, split};
        view->areas[1] = (acd_rect){0, split, room.width, room.height - split};
    }
}

static void draw_matrices(confusion_state *view, const acd_view_context *context,
                          acd_canvas canvas) {
    const int heading = !context->compact && canvas.height > MIN(tallest(view), 14);
    arrange(view, acd_rows_of(canvas, 0, canvas.height), heading);
    for (int kind = 0; kind < KINDS; kind++) {
        acd_rect *area = &view->areas[kind];
        if (area->height == 0) {
            continue;
        }
        const bool active = kind == view->active;
        if (heading) {
            acd_draw_section(acd_canvas_part(canvas, *area), 0, view->confusions[kind]->title,
                             active && !view->model);
            *area = (acd_rect){area->x, area->y + 1, area->width, area->height - 1};
        }
        acd_matrix_draw(&view->matrices[kind], view->confusions[kind], view->workspace,
                        active && (context->focused || view->holds_selection),
                        acd_canvas_part(canvas, *area));
    }
}

/* Its heading alone, when it has one row. */
static void draw_list(confusion_state *view, const acd_view_context *context, acd_rect area,
                      acd_canvas whole) {
    acd_matrix *matrix = &view->matrices[view->active];
    const acd_confusion *confusion = view->confusions[view->active];
    matrix->row = acd_within(matrix->row, 0, (int)confusion->rows - 1);
    matrix->column = acd_within(matrix->column, 0, (int)confusion->columns - 1);
    g_autofree char *heading = acd_matrix_describe(matrix, confusion, view->workspace);
    acd_draw_section(whole, area.y, heading, view->model);
    const acd_rect rows = {area.x, area.y + 1, area.width, area.height - 1};
    if (area.height < 2 || acd_confusion_count(confusion, matrix->row, matrix->column) == 0) {
        acd_draw_notice(acd_canvas_part(whole, rows), "This cell is empty.");
        return;
    }
    const acd_job_input input = {{NULL, confusion}, {view->active, matrix->row, matrix->column}};
    const acd_job_answer answer = acd_ask_about_workspace(view->list_job, context, input);
    if (answer.value && answer.input->numbers[KIND] == view->active &&
        answer.input->numbers[ROW] == matrix->row &&
        answer.input->numbers[COLUMN] == matrix->column) {
        view->list_area = rows;
        acd_table_widget_draw(&view->list, answer.value, context, acd_canvas_part(whole, rows),
                              view->model && context->focused);
    } else {
        acd_draw_waiting(acd_canvas_part(whole, rows), answer, "Listing");
    }
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    confusion_state *view = state;
    keep_up(view, context);
    view->list_area = view->areas[0] = view->areas[1] = (acd_rect){0};
    if (!view->confusions[view->active]) {
        acd_draw_notice(canvas, context->compact
                                    ? "Nothing is known to compare with.\nTry inject --ratio 0.1"
                                    : "Nothing is known to compare the fit with.\n"
                                      "inject --ratio 0.1 adds edges that it should flag, and "
                                      "truth ATTRIBUTE names the known groups.");
        return;
    }
    const int wanted = MAX(tallest(view) + 2, ROOMY_MATRIX_HEIGHT + 1);
    int list_height = context->compact ? 0 : canvas.height > tallest(view) + 1;
    if (!context->compact && canvas.height - wanted >= LEAST_LIST_HEIGHT) {
        list_height = canvas.height - wanted;
    } else if (view->model) {
        list_height = canvas.height;
    }
    const int split = canvas.height - list_height;
    if (split > 0) {
        draw_matrices(view, context, acd_canvas_part(canvas, acd_rows_of(canvas, 0, split)));
    }
    if (list_height > 0) {
        draw_list(view, context, acd_rows_of(canvas, split, list_height), canvas);
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    const confusion_state *view = state;
    if (!view->confusions[view->active] || view->model) {
        return;
    }
    if (context->compact && view->areas[ACD_CONFUSION_ANOMALIES].height == 0) {
        g_string_append(text, "found × known");
    } else if (!view->confusions[ACD_CONFUSION_ANOMALIES]) {
        g_string_append(text, "inject --ratio 0.1 adds injected × flagged");
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)context;
    const confusion_state *view = state;
    if (view->model) {
        return "Esc\tmatrix\n" ACD_TABLE_WIDGET_HINTS;
    }
    if (!view->confusions[view->active]) {
        return "";
    }
    return view->confusions[!view->active] ? "Arrows\tcell\nEnter\tlist it\n*\tother matrix"
                                           : "Arrows\tcell\nEnter\tlist it";
}

static acd_reaction cursor_moved(confusion_state *view) {
    view->holds_selection = false;
    view->model = false;
    view->list.sort_column = ACD_UNSORTED;
    acd_table_widget_rewind(&view->list);
    return ACD_REDRAW;
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    confusion_state *view = state;
    const acd_confusion *confusion = view->confusions[view->active];
    acd_matrix *matrix = &view->matrices[view->active];
    if (!confusion) {
        return ACD_IGNORED;
    }
    if (pressed == (view->model ? ACD_KEY_ESCAPE : ACD_KEY_ENTER)) {
        view->model = !view->model;
        return ACD_REDRAW;
    }
    if (view->model) {
        return view->list_area.height > 0 ? acd_table_widget_key(&view->list, context, pressed)
                                          : ACD_IGNORED;
    }
    int dx = 0;
    int dy = 0;
    if (!acd_arrow_step(pressed, &dx, &dy) && pressed != '*') {
        return ACD_IGNORED;
    }
    const int row = acd_within(matrix->row + dy, 0, (int)confusion->rows - 1);
    const int column = acd_within(matrix->column + dx, 0, (int)confusion->columns - 1);
    const bool towards_other = pressed == '*' || (dx + dy > 0) == (view->active == 0);
    if (row == matrix->row && column == matrix->column && towards_other &&
        view->confusions[!view->active]) {
        view->active = !view->active;
    }
    matrix->row = row;
    matrix->column = column;
    return cursor_moved(view);
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    confusion_state *view = state;
    if (acd_rect_holds(view->list_area, event.x, event.y)) {
        view->model = true;
        return acd_table_widget_mouse(&view->list, context,
                                      acd_mouse_within(event, view->list_area));
    }
    if (event.action == ACD_MOUSE_WHEEL_UP || event.action == ACD_MOUSE_WHEEL_DOWN) {
        return key(view, context, event.action == ACD_MOUSE_WHEEL_UP ? ACD_KEY_UP : ACD_KEY_DOWN);
    }
    for (int kind = 0; kind < KINDS; kind++) {
        const acd_mouse within = acd_mouse_within(event, view->areas[kind]);
        if (acd_rect_holds(view->areas[kind], event.x, event.y) &&
            acd_matrix_point(&view->matrices[kind], within.x, within.y)) {
            view->active = kind;
            cursor_moved(view);
            view->model = event.action == ACD_MOUSE_DOUBLE_CLICK;
            return ACD_REDRAW;
        }
    }
    return ACD_IGNORED;
}

const acd_view acd_confusion_view = {
    .name = "Confusion",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
};

/* Q of every pair, ordered by community. The cursor is the selection. */
#include "../views.h"
#include "grid.h"

#include <math.h>

enum { FEWEST_NODES = 8, NOTES_WIDTH = 26, WIDEST_NOTES = 44, LEAP = 8 };

typedef struct {
    acd_job *job;
    const acd_heat_scene *shown; /* retained */
    acd_heat_frame frame;
    acd_image_widget image;
    int margin; /* left of the frame */
    acd_heat_look look;
    bool look_chosen; /* by the user */
    bool paper_q;
    int halvings;                     /* of the nodes in sight */
    uint32_t first_row, first_column; /* positions */
    bool centre;                      /* on the selection, at the next draw */
} heatmap_state;

static void *create(void) {
    heatmap_state *view = ACD_NEW(heatmap_state, 1);
    view->job = acd_heat_job_new();
    view->image = acd_heat_image_new();
    view->look = ACD_LOOK_LOG;
    return view;
}

static void destroy(void *state) {
    heatmap_state *view = state;
    acd_job_free(view->job);
    acd_image_widget_destroy(&view->image);
    acd_release(view->shown);
    free(view);
}

static bool is_ready(const heatmap_state *view, const acd_view_context *context) {
    return view->shown && acd_same_nodes(view->shown->workspace, context->workspace);
}

static uint32_t nodes_in_sight(const heatmap_state *view, const acd_workspace *workspace) {
    return MAX(workspace->graph->node_count >> view->halvings, 1);
}

static void bring_into_sight(uint32_t *first, uint32_t count, uint32_t position, bool centre) {
    if (centre || position < *first || position - *first >= count) {
        *first = position - MIN(position, count / 2);
    }
}

static void place_window(heatmap_state *view, const acd_view_context *context) {
    if (view->shown && !is_ready(view, context)) {
        view->halvings = 0;
        view->look_chosen = false;
    }
    const uint32_t count = nodes_in_sight(view, context->workspace);
    if (is_ready(view, context) && context->selection.kind != ACD_SELECTED_NOTHING) {
        const uint32_t *position = view->shown->order->position;
        bring_into_sight(&view->first_row, count, position[context->selection.node], view->centre);
        bring_into_sight(&view->first_column, count, position[context->selection.other],
                         view->centre);
    }
    view->centre = false;
    view->first_row = MIN(view->first_row, context->workspace->graph->node_count - count);
    view->first_column = MIN(view->first_column, context->workspace->graph->node_count - count);
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    heatmap_state *view = state;
    if (context->workspace->fit->params.mu == 0) {
        ACD_REPLACE(view->shown, NULL);
        acd_draw_notice(canvas, "With μ at 0, as in plain community detection, every Q is 0.\n"
                                "Press ] or type fit to look for anomalies.");
        return;
    }
    place_window(view, context);
    const uint32_t count = nodes_in_sight(view, context->workspace);
    const bool notes =
        canvas.width >= 2 * canvas.height + ACD_HEAT_KEY_WIDTH + NOTES_WIDTH && !context->compact;
    const bool line = !notes && canvas.height > 12;
    view->frame = acd_heat_frame_for(canvas, count, canvas.width - (notes ? NOTES_WIDTH : 0),
                                     canvas.height - line);
    const acd_heatmap_request request = {{view->first_row, count, view->frame.rows},
                                         {view->first_column, count, view->frame.columns},
                                         view->paper_q};
    acd_job_set_awaited(view->job, !view->frame.is_image || !view->shown ||
                                       view->shown->map->request.rows.cells != request.rows.cells);
    const acd_job_answer answer = acd_heat_job_ask(view->job, context, request);
    ACD_REPLACE(view->shown, acd_retain(answer.value));
    if (!view->shown) {
        acd_draw_waiting(canvas, answer, "Working out Q");
        return;
    }
    if (!view->look_chosen) {
        view->look = view->shown->saturated ? ACD_LOOK_COUNTS : ACD_LOOK_LOG;
    }
    const int used = view->frame.area.x + view->frame.area.width + view->frame.key_width;
    const int notes_width = notes ? MIN(canvas.width - used, WIDEST_NOTES) : 0;
    view->margin = MAX((canvas.width - used - notes_width) / 2, 0);
    const acd_canvas grid =
        acd_canvas_part(canvas, (acd_rect){view->margin, 0, used, canvas.height});
    acd_heat_draw(view->shown, view->frame, view->look, context->selection, grid);
    if (view->frame.is_image) {
        acd_heat_draw_image(&view->image, view->shown, view->frame, view->look, context, grid);
    }
    if (notes) {
        const acd_rect area = {view->margin + used, 1, notes_width, canvas.height - 1};
        acd_heat_draw_notes(view->shown, view->look, context, acd_canvas_part(canvas, area));
    } else if (line) {
        const acd_rect area = {1, canvas.height - 1, canvas.width - 1, 1};
        acd_heat_draw_cursor_line(context, acd_canvas_part(canvas, area));
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    static const char *const scales[] = {[ACD_LOOK_LINEAR] = "linear",
                                         [ACD_LOOK_LOG] = "log scale",
                                         [ACD_LOOK_THRESHOLD] = "thresholded",
                                         [ACD_LOOK_COUNTS] = "flagged per pixel"};
    const heatmap_state *view = state;
    if (!view->shown) {
        return;
    }
    if (context->compact && context->focused && context->selection.kind == ACD_SELECTED_PAIR) {
        const acd_nodes *nodes = context->workspace->graph->nodes;
        g_string_append_printf(text, "%s – %s", acd_node_name(nodes, context->selection.node),
                               acd_node_name(nodes, context->selection.other));
        return;
    }
    g_string_append_printf(text, "%s%s", scales[view->look], view->paper_q ? " · paper's Q" : "");
    if (view->halvings > 0) {
        g_string_append_printf(text, " · %s of %s",
                               acd_count_text(nodes_in_sight(view, context->workspace)).text,
                               acd_counted(context->workspace->graph->node_count, "node").text);
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)state;
    (void)context;
    return "Arrows\tpair\nEnter\texplain\n+ -\tzoom\n*\tscale\n!\tthreshold\n@\tpaper's Q\n"
           "Shift+arrows\tleap\nHome\twhole";
}

static void select_nodes(acd_view_context *context, uint32_t row_node, uint32_t column_node) {
    acd_select(context, row_node == column_node ? acd_node_subject(row_node)
                                                : acd_pair_subject(row_node, column_node));
}

static acd_reaction select_cell(const heatmap_state *view, acd_view_context *context, int row,
                                int column) {
    const acd_heatmap *map = view->shown->map;
    const acd_heat_cell *cell = acd_heatmap_cell(map, row, column);
    const uint32_t *node = view->shown->order->node;
    if (isnan(cell->value)) {
        select_nodes(context, node[acd_strip_start(map->request.rows, row)],
                     node[acd_strip_start(map->request.columns, column)]);
    } else {
        select_nodes(context, cell->row_node, cell->column_node);
    }
    return ACD_REDRAW;
}

/* The position `step` cells on, which may be past the window. */
static uint32_t position_beyond(acd_strip strip, uint32_t position, int step, uint32_t total) {
    const int64_t moved = position + (int64_t)step * MAX(strip.count / strip.cells, 1);
    return (uint32_t)CLAMP(moved, 0, (int64_t)total - 1);
}

static acd_reaction move(const heatmap_state *view, acd_view_context *context, int dx, int dy) {
    const acd_heatmap_request *request = &view->shown->map->request;
    const int rows = (int)request->rows.cells;
    const int columns = (int)request->columns.cells;
    const acd_heat_cursor at = acd_heat_cursor_of(view->shown, context->selection);
    if (at.row < 0 || at.column < 0) {
        return select_cell(view, context, rows / 2, columns / 2);
    }
    const int row = acd_within(at.row + dy, 0, rows - 1);
    const int column = acd_within(at.column + dx, 0, columns - 1);
    if (row != at.row || column != at.column || view->halvings == 0) {
        return select_cell(view, context, row, column);
    }
    const acd_node_order *order = view->shown->order;
    const uint32_t down = position_beyond(request->rows, order->position[context->selection.node],
                                          2 * dy, order->node_count);
    const uint32_t across = position_beyond(
        request->columns, order->position[context->selection.other], 2 * dx, order->node_count);
    select_nodes(context, order->node[down], order->node[across]);
    return ACD_REDRAW;
}

static acd_reaction zoom(heatmap_state *view, const acd_view_context *context, int step) {
    const uint32_t before = nodes_in_sight(view, context->workspace);
    if (step > 0 ? before / 2 >= FEWEST_NODES : view->halvings > 0) {
        view->halvings += step;
        const int64_t shift = ((int64_t)before - nodes_in_sight(view, context->workspace)) / 2;
        view->first_row = (uint32_t)MAX(view->first_row + shift, 0);
        view->first_column = (uint32_t)MAX(view->first_column + shift, 0);
        view->centre = true;
    }
    return ACD_REDRAW;
}

static acd_heat_look next_look(const heatmap_state *view) {
    if (view->look == ACD_LOOK_LINEAR && view->shown->map->pooled) {
        return ACD_LOOK_COUNTS;
    }
    return view->look == ACD_LOOK_LOG ? ACD_LOOK_LINEAR : ACD_LOOK_LOG;
}

static acd_reaction choose_look(heatmap_state *view, acd_heat_look look) {
    view->look = look;
    view->look_chosen = true;
    return ACD_REDRAW;
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    heatmap_state *view = state;
    int dx = 0;
    int dy = 0;
    if (!is_ready(view, context)) {
        return ACD_IGNORED;
    }
    if (acd_arrow_step(pressed, &dx, &dy)) {
        const int stride = pressed >= ACD_KEY_SHIFT_UP ? LEAP : 1;
        return move(view, context, dx * stride, dy * stride);
    }
    switch (pressed) {
    case '+':
    case '=':
    case ACD_KEY_PAGE_UP:
        return zoom(view, context, 1);
    case '-':
    case ACD_KEY_PAGE_DOWN:
        return zoom(view, context, -1);
    case ACD_KEY_ENTER:
        return acd_explain(context->workspace, context->selection);
    case ACD_KEY_HOME:
        view->halvings = 0;
        return ACD_REDRAW;
    case '*':
        return choose_look(view, next_look(view));
    case '!':
        return choose_look(view,
                           view->look == ACD_LOOK_THRESHOLD ? ACD_LOOK_LOG : ACD_LOOK_THRESHOLD);
    case '@':
        view->paper_q = !view->paper_q;
        return ACD_REDRAW;
    default:
        return ACD_IGNORED;
    }
}

/* A click cannot tell apart the pixels in one of the terminal's cells, so it takes the hottest. */
static acd_heat_cursor hottest_under(const acd_heatmap *map, const acd_heat_frame *frame, int x,
                                     int y) {
    const acd_heat_cursor first = acd_heat_cell_under(map, frame, x, y * frame->pixels_per_line);
    const int rows = (int)map->request.rows.cells;
    const int end_row = MIN((y + 1) * frame->pixels_per_line * rows / frame->pixel_rows, rows);
    const int end_column = (x + 1) * (int)map->request.columns.cells / frame->area.width;
    acd_heat_cursor hottest = first;
    for (int row = first.row; row < MAX(end_row, first.row + 1); row++) {
        for (int column = first.column; column < MAX(end_column, first.column + 1); column++) {
            const double so_far = acd_heatmap_cell(map, hottest.row, hottest.column)->value;
            if (acd_heatmap_cell(map, row, column)->value > so_far || isnan(so_far)) {
                hottest = (acd_heat_cursor){row, column};
            }
        }
    }
    return hottest;
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    heatmap_state *view = state;
    const acd_heat_frame *frame = &view->frame;
    event.x -= view->margin;
    if (!is_ready(view, context) || !acd_rect_holds(frame->area, event.x, event.y)) {
        return ACD_IGNORED;
    }
    if (event.action == ACD_MOUSE_WHEEL_DOWN) {
        return zoom(view, context, -1);
    }
    const acd_heat_cursor cell =
        hottest_under(view->shown->map, frame, event.x - frame->area.x, event.y - frame->area.y);
    select_cell(view, context, cell.row, cell.column);
    if (event.action == ACD_MOUSE_WHEEL_UP) {
        return zoom(view, context, 1);
    }
    return event.action == ACD_MOUSE_DOUBLE_CLICK
               ? acd_explain(context->workspace, context->selection)
               : ACD_REDRAW;
}

const acd_view acd_heatmap_view = {
    .name = "Q",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
};

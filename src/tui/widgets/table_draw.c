/* Draws the table widget, fitting its columns to the width. */
#include "table_widget.h"

enum {
    GUTTER = 1,
    SCROLLBAR = 1,
    ROOMY = 50,
    ALWAYS_ROOMY = 80,
    BESIDE_NAMES = 20,
    NARROWEST_TEXT = 3
};

void acd_table_widget_init(acd_table_widget *widget) {
    *widget = (acd_table_widget){.sort_job = acd_job_new(acd_table_model_sort),
                                 .sort_column = ACD_UNSORTED,
                                 .places = g_array_new(FALSE, TRUE, sizeof(acd_rect))};
}

void acd_table_widget_destroy(acd_table_widget *widget) {
    acd_job_free(widget->sort_job);
    acd_release(widget->model);
    acd_release(widget->sorting);
    g_array_unref(widget->places);
}

void acd_table_widget_rewind(acd_table_widget *widget) {
    widget->cursor = widget->top = 0;
    widget->hidden_columns = 0;
}

void acd_table_widget_reveal(acd_table_widget *widget) {
    const size_t page = (size_t)MAX(widget->page, 1);
    widget->top = MIN(widget->top, widget->cursor);
    if (widget->cursor >= widget->top + page) {
        widget->top = widget->cursor - page + 1;
    }
}

/* While a newer order is worked out, the last one stands in if it is of as many rows. */
static const acd_sorting *sorting_for(acd_table_widget *widget, const acd_table_model *model,
                                      const acd_view_context *context) {
    widget->sort_pending = false;
    if (widget->sort_column >= (int)model->columns->len) {
        widget->sort_column = ACD_UNSORTED;
    }
    if (widget->sort_column == ACD_UNSORTED) {
        return NULL;
    }
    const acd_job_input input = {{model}, {widget->sort_column, widget->falling}};
    const acd_job_answer answer = acd_job_ask(widget->sort_job, context->background, &input);
    const acd_sorting *sorting = answer.value;
    widget->sort_pending = !answer.fresh;
    return sorting && sorting->count == model->row_count ? sorting : NULL;
}

static void follow_selection(acd_table_widget *widget, acd_selection selection) {
    const acd_table_model *model = widget->model;
    if (widget->cursor < model->row_count &&
        acd_same_subject(
            acd_table_model_subject(model, acd_table_widget_entry(widget, widget->cursor)),
            selection)) {
        return;
    }
    const size_t entry = acd_table_model_find(model, selection);
    if (entry != ACD_NO_ROW) {
        widget->cursor = widget->sorting ? widget->sorting->place[entry] : entry;
        const size_t page = (size_t)widget->page;
        if (widget->cursor < widget->top || widget->cursor >= widget->top + page) {
            widget->top = widget->cursor - MIN(widget->cursor, page / 2);
        }
    }
}

static void take_listing(acd_table_widget *widget, const acd_table_model *model,
                         const acd_view_context *context, int page) {
    const acd_sorting *sorting = sorting_for(widget, model, context);
    const bool moved = model != widget->model || sorting != widget->sorting ||
                       context->selection.serial != widget->followed || page != widget->page;
    if (model->subject && widget->model &&
        !acd_same_nodes(model->workspace, widget->model->workspace)) {
        acd_table_widget_rewind(widget);
    }
    ACD_REPLACE(widget->model, acd_retain(model));
    ACD_REPLACE(widget->sorting, acd_retain(sorting));
    widget->page = page;
    widget->followed = context->selection.serial;
    if (moved) {
        follow_selection(widget, context->selection);
    }
    const size_t rows = model->row_count;
    widget->cursor = MIN(widget->cursor, MAX(rows, 1) - 1);
    widget->top = MIN(widget->top, rows - MIN(rows, (size_t)page));
}

static acd_rect *place_of(const acd_table_widget *widget, size_t column) {
    return &g_array_index(widget->places, acd_rect, column);
}

static size_t end_of_page(const acd_table_widget *widget) {
    return MIN(widget->top + (size_t)widget->page, widget->model->row_count);
}

static int wanted_width(const acd_table_widget *widget, size_t index, acd_canvas canvas) {
    const acd_shown_column *column = acd_table_model_column(widget->model, index);
    int width = MAX(column->wanted, acd_measure(canvas, column->title));
    bool is_shown = !column->only_if_filled;
    for (size_t place = widget->top; column->measured && place < end_of_page(widget); place++) {
        const int needed = acd_table_model_measure(
            widget->model, column, acd_table_widget_entry(widget, place), !canvas.abilities.utf8);
        width = MAX(width, needed);
        is_shown |= needed > 0;
    }
    return is_shown ? width : 0;
}

/* The last of the shown columns that can best be spared, or ACD_UNSORTED. */
static int most_spare(const acd_table_widget *widget) {
    int chosen = ACD_UNSORTED;
    int highest = 1;
    for (int i = 0; i < (int)widget->places->len; i++) {
        const int spare = acd_table_model_column(widget->model, i)->spare;
        if (place_of(widget, i)->width > 0 && spare >= highest) {
            chosen = i;
            highest = spare;
        }
    }
    return chosen;
}

/* Hands out `room` in turns, or takes it back from text when it is negative. */
static void share_out(const acd_table_widget *widget, const int *wanted, int room) {
    bool changed = true;
    for (int turn = 1; changed && room != 0; turn++) {
        changed = false;
        for (size_t i = 0; i < widget->places->len && room != 0; i++) {
            const acd_shown_column *column = acd_table_model_column(widget->model, i);
            int *width = &place_of(widget, i)->width;
            const int step = room > 0 ? MAX(column->grain, 1) : -1;
            if (room > 0 ? *width > 0 && *width < wanted[i] && step <= room
                         : column->textual && *width > NARROWEST_TEXT) {
                const int taken = turn % step == 0 ? step : 0;
                *width += taken;
                room -= taken;
                changed = true;
            }
        }
    }
}

/* A mark of one column stands close to what it marks. */
static int with_gap(int width, bool roomy) {
    return width + (width > 0) + (width > 1 && roomy);
}

/* Wide gaps come after whole names. */
static bool is_roomy(const acd_table_model *model, acd_canvas canvas) {
    int names = 0;
    for (size_t i = 0; i < model->columns->len; i++) {
        const acd_shown_column *column = acd_table_model_column(model, i);
        names += column->names ? column->wanted : 0;
    }
    return canvas.width >= MAX(ROOMY, MIN(names + BESIDE_NAMES, ALWAYS_ROOMY));
}

/* Names are what people read, so they claim more before other columns are given up for them. */
static int least_width(const acd_shown_column *column, int wanted, acd_canvas canvas) {
    const int least = column->names ? MAX(column->least, canvas.width / 3) : column->least;
    return least > 0 ? MIN(least, wanted) : wanted;
}

static void place_columns(acd_table_widget *widget, acd_canvas canvas) {
    const size_t count = widget->model->columns->len;
    const bool roomy = is_roomy(widget->model, canvas);
    g_array_set_size(widget->places, (guint)count);
    g_autofree int *wanted = ACD_NEW(int, count);
    int room = canvas.width - GUTTER - SCROLLBAR + with_gap(2, roomy) - 2;
    for (size_t i = 0; i < count; i++) {

        const bool hidden = i > 0 && i <= (size_t)widget->hidden_columns;
        wanted[i] = hidden ? 0 : wanted_width(widget, i, canvas);
        const int width = least_width(acd_table_model_column(widget->model, i), wanted[i], canvas);
        *place_of(widget, i) = (acd_rect){.width = width, .height = 1};
        room -= with_gap(width, roomy);
    }
    widget->more_columns = false;
    for (int spare; room < 0 && (spare = most_spare(widget)) != ACD_UNSORTED;) {
        do {
            room += with_gap(place_of(widget, spare)->width, roomy);
            place_of(widget, spare)->width = 0;
        } while (acd_table_model_column(widget->model, spare--)->paired);
        widget->more_columns = true;
    }
    share_out(widget, wanted, room);
    int x = GUTTER;
    for (size_t i = 0; i < count; i++) {
        place_of(widget, i)->x = x;
        x += with_gap(place_of(widget, i)->width, roomy);
    }
}

static acd_align alignment(const acd_shown_column *column) {
    return column->textual || (column->paint && !column->measured) ? ACD_ALIGN_LEFT
                                                                   : ACD_ALIGN_RIGHT;
}

static void draw_header(const acd_table_widget *widget, acd_canvas canvas) {
    for (int i = 0; i < (int)widget->places->len; i++) {
        const acd_shown_column *column = acd_table_model_column(widget->model, i);
        const acd_rect place = *place_of(widget, i);
        const bool sorts = i == widget->sort_column;
        const acd_style style = sorts ? ACD_ACCENT : ACD_DIM;
        acd_draw_field(canvas, place.x, 0, place.width, alignment(column), style, column->title);
        if (sorts && place.width > 0) {
            const int end = alignment(column) == ACD_ALIGN_LEFT
                                ? MIN(acd_measure(canvas, column->title), place.width)
                                : place.width;
            const gunichar arrow =
                widget->falling ? acd_glyph(canvas, U'↓', 'v') : acd_glyph(canvas, U'↑', '^');
            acd_draw_glyph(canvas, place.x + end, 0,
                           widget->sort_pending ? acd_glyph(canvas, U'…', '~') : arrow, style);
        }
    }
}

static void draw_cells(const acd_table_widget *widget, size_t row, acd_selection selection,
                       acd_canvas line) {
    const acd_table_model *model = widget->model;
    for (size_t i = 0; i < widget->places->len; i++) {
        const acd_shown_column *column = acd_table_model_column(model, i);
        const acd_rect place = *place_of(widget, i);
        if (place.width == 0) {
            continue;
        }
        const acd_shown_cell cell = {model,
                                     row,
                                     column->source,
                                     acd_table_cell(model->table, row, column->source),
                                     model->table->columns[column->source].decimals,
                                     selection};
        if (column->paint) {
            column->paint(&cell, acd_canvas_part(line, place));
        } else {
            acd_short_text buffer;
            acd_draw_field(line, place.x, 0, place.width, alignment(column),
                           column->dim ? ACD_DIM : ACD_PLAIN,
                           acd_cell_text(cell.value, cell.decimals, &buffer));
        }
    }
}

static void draw_scrollbar(const acd_table_widget *widget, acd_canvas canvas) {
    const size_t rows = widget->model->row_count;
    const size_t page = (size_t)widget->page;
    if (rows <= page || page < 2) {
        return;
    }
    const size_t length = MAX(page * page / rows, 1);
    const size_t start = (page - length) * widget->top / (rows - page);
    acd_draw_fill(canvas, (acd_rect){canvas.width - 1, 1 + (int)start, 1, (int)length},
                  acd_glyph(canvas, U'▐', '|'), ACD_FAINT);
}

void acd_table_widget_draw(acd_table_widget *widget, const acd_table_model *model,
                           const acd_view_context *context, acd_canvas canvas, bool active) {
    take_listing(widget, model, context, MAX(canvas.height - 1, 0));
    place_columns(widget, canvas);
    draw_header(widget, canvas);
    for (size_t place = widget->top; place < end_of_page(widget); place++) {
        const size_t entry = acd_table_widget_entry(widget, place);
        const acd_rect area = {0, 1 + (int)(place - widget->top), canvas.width - SCROLLBAR, 1};
        const acd_canvas line = acd_canvas_part(canvas, area);
        draw_cells(widget, acd_table_model_row(model, entry), context->selection, line);

        const bool at_cursor = active && place == widget->cursor;
        if (at_cursor) {
            acd_draw_glyph(line, 0, 0, acd_glyph(line, U'▸', '>'), ACD_ACCENT);
        }
        const acd_selection subject = acd_table_model_subject(model, entry);
        if (subject.kind == ACD_SELECTED_NOTHING
                ? at_cursor && place > 0
                : acd_selection_holds(context->selection, subject.node) &&
                      acd_selection_holds(context->selection, subject.other)) {
            acd_draw_paper(canvas, area, ACD_INK_SELECTED);
        }
    }
    draw_scrollbar(widget, canvas);
}

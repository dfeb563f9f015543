#include "table_widget.h"

enum { GUTTER = 1, SCROLLBAR = 1, ROOMY = 50, NARROWEST_TEXT = 3 };

void acd_scroller_init(acd_scroller *scroller) {
    *scroller = (acd_scroller){.sort_job = acd_job_new(acd_sort_listing),
                               .sort_column = ACD_UNSORTED,
                               .places = g_array_new(FALSE, TRUE, sizeof(acd_rect))};
}

void acd_scroller_destroy(acd_scroller *scroller) {
    acd_job_free(scroller->sort_job);
    acd_release(scroller->listing);
    acd_release(scroller->sorting);
    g_array_unref(scroller->places);
}

void acd_scroller_rewind(acd_scroller *scroller) {
    scroller->cursor = scroller->top = 0;
    scroller->hidden_columns = 0;
}

void acd_scroller_reveal(acd_scroller *scroller) {
    const size_t page = (size_t)MAX(scroller->page, 1);
    scroller->top = MIN(scroller->top, scroller->cursor);
    if (scroller->cursor >= scroller->top + page) {
        scroller->top = scroller->cursor - page + 1;
    }
}

/* While a newer order is worked out, the last one stands in if it is of as many rows. */
static const acd_sorting *sorting_for(acd_scroller *scroller, const acd_listing *listing,
                                      const acd_view_context *context) {
    scroller->sort_pending = false;
    if (scroller->sort_column >= (int)listing->columns->len) {
        scroller->sort_column = ACD_UNSORTED;
    }
    if (scroller->sort_column == ACD_UNSORTED) {
        return NULL;
    }
    const acd_job_input input = {{listing}, {scroller->sort_column, scroller->falling}};
    const acd_job_answer answer = acd_job_ask(scroller->sort_job, context->background, &input);
    const acd_sorting *sorting = answer.value;
    scroller->sort_pending = !answer.fresh;
    return sorting && sorting->count == listing->row_count ? sorting : NULL;
}

static void follow_selection(acd_scroller *scroller, acd_selection selection) {
    const acd_listing *listing = scroller->listing;
    if (scroller->cursor < listing->row_count &&
        acd_same_subject(
            acd_listing_subject(listing, acd_scroller_entry(scroller, scroller->cursor)),
            selection)) {
        return;
    }
    const size_t entry = acd_listing_find(listing, selection);
    if (entry != ACD_NO_ROW) {
        scroller->cursor = scroller->sorting ? scroller->sorting->place[entry] : entry;
        const size_t page = (size_t)scroller->page;
        if (scroller->cursor < scroller->top || scroller->cursor >= scroller->top + page) {
            scroller->top = scroller->cursor - MIN(scroller->cursor, page / 2);
        }
    }
}

static void take_listing(acd_scroller *scroller, const acd_listing *listing,
                         const acd_view_context *context, int page) {
    const acd_sorting *sorting = sorting_for(scroller, listing, context);
    const bool moved = listing != scroller->listing || sorting != scroller->sorting ||
                       context->selection.serial != scroller->followed || page != scroller->page;
    if (listing->subject && scroller->listing &&
        !acd_same_nodes(listing->study, scroller->listing->study)) {
        acd_scroller_rewind(scroller);
    }
    ACD_REPLACE(scroller->listing, acd_retain(listing));
    ACD_REPLACE(scroller->sorting, acd_retain(sorting));
    scroller->page = page;
    scroller->followed = context->selection.serial;
    if (moved) {
        follow_selection(scroller, context->selection);
    }
    const size_t rows = listing->row_count;
    scroller->cursor = MIN(scroller->cursor, MAX(rows, 1) - 1);
    scroller->top = MIN(scroller->top, rows - MIN(rows, (size_t)page));
}

static acd_rect *place_of(const acd_scroller *scroller, size_t column) {
    return &g_array_index(scroller->places, acd_rect, column);
}

static size_t end_of_page(const acd_scroller *scroller) {
    return MIN(scroller->top + (size_t)scroller->page, scroller->listing->row_count);
}

static int wanted_width(const acd_scroller *scroller, size_t index, acd_canvas canvas) {
    const acd_listed_column *column = acd_listing_column(scroller->listing, index);
    int width = MAX(column->wanted, acd_measure(canvas, column->title));
    for (size_t place = scroller->top; column->measured && place < end_of_page(scroller); place++) {
        const int needed = acd_listing_measure(
            scroller->listing, column, acd_scroller_entry(scroller, place), !canvas.abilities.utf8);
        width = MAX(width, needed);
    }
    return width;
}

/* The last of the shown columns that can best be spared, or ACD_UNSORTED. */
static int most_spare(const acd_scroller *scroller) {
    int chosen = ACD_UNSORTED;
    int highest = 1;
    for (int i = 0; i < (int)scroller->places->len; i++) {
        const int spare = acd_listing_column(scroller->listing, i)->spare;
        if (place_of(scroller, i)->width > 0 && spare >= highest) {
            chosen = i;
            highest = spare;
        }
    }
    return chosen;
}

/* Hands out `room` in turns, or takes it back from text when it is negative. */
static void share_out(const acd_scroller *scroller, const int *wanted, int room) {
    bool changed = true;
    for (int turn = 1; changed && room != 0; turn++) {
        changed = false;
        for (size_t i = 0; i < scroller->places->len && room != 0; i++) {
            const acd_listed_column *column = acd_listing_column(scroller->listing, i);
            int *width = &place_of(scroller, i)->width;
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
static int with_gap(int width, acd_canvas canvas) {
    return width + (width > 0) + (width > 1 && canvas.width >= ROOMY);
}

/* Names are what people read, so they claim more before other columns are given up for them. */
static int least_width(const acd_listed_column *column, int wanted, acd_canvas canvas) {
    const int least = column->names ? MAX(column->least, canvas.width / 4) : column->least;
    return least > 0 ? MIN(least, wanted) : wanted;
}

static void place_columns(acd_scroller *scroller, acd_canvas canvas) {
    const size_t count = scroller->listing->columns->len;

    g_array_set_size(scroller->places, (guint)count);
    g_autofree int *wanted = ACD_NEW(int, count);
    int room = canvas.width - GUTTER - SCROLLBAR + with_gap(2, canvas) - 2;
    for (size_t i = 0; i < count; i++) {

        const bool hidden = i > 0 && i <= (size_t)scroller->hidden_columns;
        wanted[i] = hidden ? 0 : wanted_width(scroller, i, canvas);
        const int width = least_width(acd_listing_column(scroller->listing, i), wanted[i], canvas);
        *place_of(scroller, i) = (acd_rect){.width = width, .height = 1};
        room -= with_gap(width, canvas);
    }
    scroller->more_columns = false;
    for (int spare; room < 0 && (spare = most_spare(scroller)) != ACD_UNSORTED;) {
        do {
            room += with_gap(place_of(scroller, spare)->width, canvas);
            place_of(scroller, spare)->width = 0;
        } while (acd_listing_column(scroller->listing, spare--)->paired);
        scroller->more_columns = true;
    }
    share_out(scroller, wanted, room);
    int x = GUTTER;
    for (size_t i = 0; i < count; i++) {
        place_of(scroller, i)->x = x;
        x += with_gap(place_of(scroller, i)->width, canvas);
    }
}

static acd_align alignment(const acd_listed_column *column) {
    return column->textual || (column->paint && !column->measured) ? ACD_ALIGN_LEFT
                                                                   : ACD_ALIGN_RIGHT;
}

static void draw_header(const acd_scroller *scroller, acd_canvas canvas) {
    for (int i = 0; i < (int)scroller->places->len; i++) {
        const acd_listed_column *column = acd_listing_column(scroller->listing, i);
        const acd_rect place = *place_of(scroller, i);
        const bool sorts = i == scroller->sort_column;
        const acd_style style = sorts ? ACD_ACCENT : ACD_DIM;
        acd_draw_field(canvas, place.x, 0, place.width, alignment(column), style, column->title);
        if (sorts && place.width > 0) {
            const int end = alignment(column) == ACD_ALIGN_LEFT
                                ? MIN(acd_measure(canvas, column->title), place.width)
                                : place.width;
            const gunichar arrow =
                scroller->falling ? acd_glyph(canvas, U'↓', 'v') : acd_glyph(canvas, U'↑', '^');
            acd_draw_glyph(canvas, place.x + end, 0,
                           scroller->sort_pending ? acd_glyph(canvas, U'…', '~') : arrow, style);
        }
    }
}

static void draw_cells(const acd_scroller *scroller, size_t row, acd_selection selection,
                       acd_canvas line) {
    const acd_listing *listing = scroller->listing;
    for (size_t i = 0; i < scroller->places->len; i++) {
        const acd_listed_column *column = acd_listing_column(listing, i);
        const acd_rect place = *place_of(scroller, i);
        if (place.width == 0) {
            continue;
        }
        const acd_listed_cell cell = {listing,
                                      row,
                                      column->source,
                                      acd_table_cell(listing->table, row, column->source),
                                      listing->table->columns[column->source].decimals,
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

static void draw_scrollbar(const acd_scroller *scroller, acd_canvas canvas) {
    const size_t rows = scroller->listing->row_count;
    const size_t page = (size_t)scroller->page;
    if (rows <= page || page < 2) {
        return;
    }
    const size_t length = MAX(page * page / rows, 1);
    const size_t start = (page - length) * scroller->top / (rows - page);
    acd_draw_fill(canvas, (acd_rect){canvas.width - 1, 1 + (int)start, 1, (int)length},
                  acd_glyph(canvas, U'▐', '|'), ACD_FAINT);
}

void acd_scroller_draw(acd_scroller *scroller, const acd_listing *listing,
                       const acd_view_context *context, acd_canvas canvas, bool active) {
    take_listing(scroller, listing, context, MAX(canvas.height - 1, 0));
    place_columns(scroller, canvas);
    draw_header(scroller, canvas);
    for (size_t place = scroller->top; place < end_of_page(scroller); place++) {
        const size_t entry = acd_scroller_entry(scroller, place);
        const acd_rect area = {0, 1 + (int)(place - scroller->top), canvas.width - SCROLLBAR, 1};
        const acd_canvas line = acd_canvas_part(canvas, area);
        draw_cells(scroller, acd_listing_row(listing, entry), context->selection, line);

        const bool at_cursor = active && place == scroller->cursor;
        if (at_cursor) {
            acd_draw_glyph(line, 0, 0, acd_glyph(line, U'▸', '>'), ACD_ACCENT);
        }
        const acd_selection subject = acd_listing_subject(listing, entry);
        if (subject.kind == ACD_SELECTED_NOTHING
                ? at_cursor && place > 0
                : acd_selection_holds(context->selection, subject.node) &&
                      acd_selection_holds(context->selection, subject.other)) {
            acd_draw_paper(canvas, area, ACD_INK_SELECTED);
        }
    }
    draw_scrollbar(scroller, canvas);
}

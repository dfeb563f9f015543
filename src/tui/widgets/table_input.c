#include "table_widget.h"

#include <string.h>

/* In a longer listing, `/` looks only at the names of nodes. */
enum { WHEEL_ROWS = 3, FULLY_SEARCHED_ROWS = 50000 };

static bool is_usable(const acd_scroller *scroller, const acd_view_context *context) {
    const acd_listing *listing = scroller->listing;
    return listing && listing->row_count > 0 &&
           (!listing->subject || acd_same_nodes(listing->study, context->study));
}

static acd_selection subject_at(const acd_scroller *scroller, size_t place) {
    return acd_listing_subject(scroller->listing, acd_scroller_entry(scroller, place));
}

static size_t stepped(size_t place, long step, size_t count) {
    return step < 0 ? place - MIN(place, (size_t)-step) : MIN(place + (size_t)step, count - 1);
}

static acd_reaction go_to(acd_scroller *scroller, acd_view_context *context, size_t place) {
    scroller->cursor = place;
    acd_scroller_reveal(scroller);
    const acd_selection subject = subject_at(scroller, place);
    if (subject.kind != ACD_SELECTED_NOTHING) {
        acd_select(context, subject);
        scroller->followed = context->selection.serial;
    }
    return ACD_REDRAW;
}

/* The first arrow selects the row that the cursor is on, so that the top row is not skipped. */
static acd_reaction step_cursor(acd_scroller *scroller, acd_view_context *context, long step) {
    const acd_selection subject = subject_at(scroller, scroller->cursor);
    const bool stays = labs(step) == 1 && subject.kind != ACD_SELECTED_NOTHING &&
                       !acd_same_subject(subject, context->selection);
    return go_to(scroller, context,
                 stepped(scroller->cursor, stays ? 0 : step, scroller->listing->row_count));
}

/* Sorting is for seeing what comes first, so it goes to the top and takes the selection along. */
static acd_reaction sort_by(acd_scroller *scroller, acd_view_context *context, int column,
                            bool falling) {
    if (acd_listing_find(scroller->listing, context->selection) != ACD_NO_ROW) {
        acd_select_nothing(&context->selection);
    }
    scroller->sort_column = column;
    scroller->falling = falling;
    scroller->cursor = scroller->top = 0;
    return ACD_REDRAW;
}

static bool falls_at_first(const acd_scroller *scroller, int column) {
    if (column == ACD_UNSORTED) {
        return false;
    }
    const acd_listed_column *listed = acd_listing_column(scroller->listing, column);
    const char *key = scroller->listing->table->columns[listed->source].key;
    return !listed->textual && !g_str_equal(key, "rank") && !g_str_equal(key, "community");
}

/* The listing's own order lies between the last column and the first. */
static acd_reaction sort_by_next(acd_scroller *scroller, acd_view_context *context, int step) {
    const int stops = (int)scroller->listing->columns->len + 1;
    int column = scroller->sort_column;
    do {
        column = (column + 1 + step + stops) % stops - 1;
    } while (column != ACD_UNSORTED && !*acd_listing_column(scroller->listing, column)->title);
    return sort_by(scroller, context, column, falls_at_first(scroller, column));
}

static acd_reaction shift_columns(acd_scroller *scroller, int step) {
    if (step > 0 ? !scroller->more_columns : scroller->hidden_columns == 0) {
        return ACD_IGNORED;
    }
    const int most = (int)scroller->listing->columns->len - 2;
    scroller->hidden_columns = acd_within(scroller->hidden_columns + step, 0, most);
    return ACD_REDRAW;
}

acd_reaction acd_scroller_key(acd_scroller *scroller, acd_view_context *context, int key) {
    if (!is_usable(scroller, context) || scroller->listing->columns->len == 0) {
        return ACD_IGNORED;
    }
    const long page = MAX(scroller->page - 1, 2);
    switch (key) {
    case ACD_KEY_UP:
    case ACD_KEY_DOWN:
        return step_cursor(scroller, context, key == ACD_KEY_UP ? -1 : 1);
    case ACD_KEY_PAGE_UP:
    case ACD_KEY_PAGE_DOWN:
        scroller->top = stepped(scroller->top, key == ACD_KEY_PAGE_UP ? -page : page,
                                scroller->listing->row_count);
        return step_cursor(scroller, context, key == ACD_KEY_PAGE_UP ? -page : page);
    case ACD_KEY_HOME:
        return go_to(scroller, context, 0);
    case ACD_KEY_END:
        return go_to(scroller, context, scroller->listing->row_count - 1);
    case ACD_KEY_LEFT:
    case ACD_KEY_RIGHT:
        return shift_columns(scroller, key == ACD_KEY_LEFT ? -1 : 1);
    case ACD_KEY_ENTER:
        go_to(scroller, context, scroller->cursor);
        return acd_explain(context->study, subject_at(scroller, scroller->cursor));
    case '<':
    case ',':
        return sort_by_next(scroller, context, -1);
    case '>':
    case '.':
        return sort_by_next(scroller, context, 1);
    case '!':
        return sort_by(scroller, context, MAX(scroller->sort_column, 0), !scroller->falling);
    default:
        return ACD_IGNORED;
    }
}

static acd_reaction click_header(acd_scroller *scroller, acd_view_context *context, int x) {
    for (int column = 0; column < (int)scroller->places->len; column++) {
        if (acd_rect_holds(g_array_index(scroller->places, acd_rect, column), x, 0)) {
            const bool again = column == scroller->sort_column;
            return sort_by(scroller, context, column,
                           again ? !scroller->falling : falls_at_first(scroller, column));
        }
    }
    return ACD_IGNORED;
}

acd_reaction acd_scroller_mouse(acd_scroller *scroller, acd_view_context *context,
                                acd_mouse mouse) {
    if (!is_usable(scroller, context)) {
        return ACD_IGNORED;
    }
    const size_t rows = scroller->listing->row_count;
    if (mouse.action == ACD_MOUSE_WHEEL_UP || mouse.action == ACD_MOUSE_WHEEL_DOWN) {
        const size_t page = (size_t)MAX(scroller->page, 1);
        const long step = mouse.action == ACD_MOUSE_WHEEL_UP ? -WHEEL_ROWS : WHEEL_ROWS;
        scroller->top = stepped(scroller->top, step, rows - MIN(rows, page) + 1);
        scroller->cursor = CLAMP(scroller->cursor, scroller->top, scroller->top + page - 1);
        return ACD_REDRAW;
    }
    if (mouse.y == 0 && mouse.action != ACD_MOUSE_DRAG) {
        return click_header(scroller, context, mouse.x);
    }
    if (mouse.y < 1 || mouse.y > scroller->page || scroller->top + (size_t)mouse.y > rows) {
        return ACD_IGNORED;
    }
    go_to(scroller, context, scroller->top + (size_t)mouse.y - 1);
    return mouse.action == ACD_MOUSE_DOUBLE_CLICK
               ? acd_scroller_key(scroller, context, ACD_KEY_ENTER)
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
static bool *matching_nodes(const acd_listing *listing, const char *wanted) {
    if (!listing->subject) {
        return NULL;
    }
    const acd_nodes *nodes = listing->study->graph->nodes;
    bool *matches = NULL;
    for (uint32_t node = 0; node < nodes->count; node++) {
        if (text_matches(acd_node_name(nodes, node), wanted)) {
            matches = matches ? matches : ACD_NEW(bool, nodes->count);
            matches[node] = true;
        }
    }
    return matches;
}

static bool some_cell_matches(const acd_listing *listing, size_t entry, const char *wanted) {
    for (size_t i = 0; i < listing->columns->len; i++) {
        const acd_listed_column *column = acd_listing_column(listing, i);
        if (!column->textual) {
            continue;
        }
        const acd_cell cell =
            acd_table_cell(listing->table, acd_listing_row(listing, entry), column->source);
        if (cell.kind == ACD_CELL_TEXT && text_matches(cell.text, wanted)) {
            return true;
        }
    }
    return false;
}

bool acd_scroller_search(acd_scroller *scroller, acd_view_context *context, const char *text,
                         bool next) {
    if (!is_usable(scroller, context)) {
        return false;
    }
    const acd_listing *listing = scroller->listing;
    const size_t rows = listing->row_count;
    const bool by_cells = rows <= FULLY_SEARCHED_ROWS || !listing->subject;
    g_autofree bool *nodes = by_cells ? NULL : matching_nodes(listing, text);
    for (size_t step = 0; step < rows && (by_cells || nodes); step++) {
        const size_t place = (scroller->cursor + next + step) % rows;
        const acd_selection subject = nodes ? subject_at(scroller, place) : (acd_selection){0};
        if (nodes ? subject.kind != ACD_SELECTED_NOTHING &&
                        (nodes[subject.node] || nodes[subject.other])
                  : some_cell_matches(listing, acd_scroller_entry(scroller, place), text)) {
            go_to(scroller, context, place);
            return true;
        }
    }
    return false;
}

const char *acd_table_view_hints(void *state, const acd_view_context *context) {
    (void)state;
    (void)context;
    return ACD_SCROLLER_HINTS;
}

acd_reaction acd_table_view_key(void *state, acd_view_context *context, int key) {
    return acd_scroller_key(state, context, key);
}

acd_reaction acd_table_view_mouse(void *state, acd_view_context *context, acd_mouse mouse) {
    return acd_scroller_mouse(state, context, mouse);
}

bool acd_table_view_search(void *state, acd_view_context *context, const char *text, bool next) {
    return acd_scroller_search(state, context, text, next);
}

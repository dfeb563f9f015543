#include "table_model.h"

enum { MEASURED_ROWS = 50, MEASURED_NAMES = 2000, SEARCHED_ROWS = 20000 };
enum { LEAST_TEXT = 11, LONGEST_NAME = 34 };

static void clear_listing(void *object) {
    acd_listing *listing = object;
    acd_release(listing->study);
    acd_release(listing->table);
    acd_release(listing->extra);
    free(listing->rows);
    g_array_unref(listing->columns);
}

acd_listing *acd_listing_new(const acd_study *study, const acd_table *table, const void *extra) {
    acd_listing *listing = ACD_SHARED(acd_listing, clear_listing);
    listing->study = acd_retain(study);
    listing->table = acd_retain(table);
    listing->extra = acd_retain(extra);
    listing->row_count = table->row_count;
    listing->columns = g_array_new(FALSE, FALSE, sizeof(acd_listed_column));
    return listing;
}

void acd_listing_keep(acd_listing *listing, uint32_t *rows, size_t count) {
    listing->rows = rows;
    listing->row_count = count;
}

static acd_cell value_of(const acd_listing *listing, size_t source, size_t entry) {
    return acd_table_cell(listing->table, acd_listing_row(listing, entry), source);
}

int acd_listing_measure(const acd_listing *listing, const acd_listed_column *column, size_t entry,
                        bool ascii) {
    acd_short_text buffer;
    const char *text = acd_cell_text(value_of(listing, column->source, entry),
                                     listing->table->columns[column->source].decimals, &buffer);
    g_autofree char *printable = acd_text_printable(text, ascii);
    return (int)MIN(acd_text_width(printable), (size_t)G_MAXINT16);
}

void acd_listing_show(acd_listing *listing, const char *key, acd_listed_column column) {
    column.source = acd_table_column(listing->table, key);
    if (column.source == SIZE_MAX || !listing->table->columns[column.source].title) {
        return;
    }
    column.title = column.title ? column.title : listing->table->columns[column.source].title;
    column.measured = column.wanted == 0;
    for (size_t entry = 0; entry < MIN(listing->row_count, MEASURED_ROWS); entry++) {
        const acd_cell_kind kind = value_of(listing, column.source, entry).kind;
        column.textual |= kind == ACD_CELL_TEXT;
        if (column.measured) {
            const int width = acd_listing_measure(listing, &column, entry, false);
            column.wanted = MAX(column.wanted, width);
        } else if (kind != ACD_CELL_EMPTY) {
            break;
        }
    }
    if (column.least == 0 && column.textual) {
        column.least = LEAST_TEXT;
    }
    g_array_append_val(listing->columns, column);
}

/* Measured on the graph and not on the rows, so that columns hold still while a ranking changes. */
void acd_listing_show_names(acd_listing *listing, const char *key, const char *title,
                            acd_cell_painter *paint) {
    const acd_nodes *nodes = listing->study->graph->nodes;
    size_t widest = 1;
    for (uint32_t back = 0; back < nodes->count; back += 1 + nodes->count / MEASURED_NAMES) {
        widest = MAX(widest, acd_text_width(acd_node_name(nodes, nodes->count - 1 - back)));
    }
    const int wanted = 2 + (int)MIN(widest, LONGEST_NAME);
    acd_listing_show(listing, key,
                     (acd_listed_column){title, paint, .wanted = wanted, .names = true});
}

acd_selection acd_listing_subject(const acd_listing *listing, size_t entry) {
    return listing->subject ? listing->subject(listing, acd_listing_row(listing, entry))
                            : (acd_selection){0};
}

static size_t entry_of_row(const acd_listing *listing, size_t row) {
    if (!listing->rows) {
        return row < listing->row_count ? row : ACD_NO_ROW;
    }
    size_t low = 0;
    for (size_t high = listing->row_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (listing->rows[middle] < row) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < listing->row_count && listing->rows[low] == row ? low : ACD_NO_ROW;
}

size_t acd_listing_find(const acd_listing *listing, acd_selection selection) {
    if (selection.kind == ACD_SELECTED_NOTHING || !listing->subject) {
        return ACD_NO_ROW;
    }
    if (listing->row_of) {
        return entry_of_row(listing, listing->row_of(listing, selection));
    }
    for (size_t entry = 0; entry < MIN(listing->row_count, SEARCHED_ROWS); entry++) {
        const acd_selection subject = acd_listing_subject(listing, entry);
        if (subject.kind == selection.kind ? acd_same_subject(subject, selection)
                                           : acd_selection_holds(subject, selection.node)) {
            return entry;
        }
    }
    return ACD_NO_ROW;
}

static void paint_node(const acd_listed_cell *cell, acd_canvas canvas, bool second) {
    const acd_selection subject = cell->listing->subject(cell->listing, cell->row);
    if (subject.kind == ACD_SELECTED_NOTHING) {
        acd_short_text buffer;
        acd_draw_marked(canvas, 0, 0, 0, ACD_PLAIN, acd_cell_text(cell->value, 0, &buffer));
        return;
    }
    const uint32_t node = second ? subject.other : subject.node;
    const bool lit = acd_selection_holds(cell->selection, node);
    acd_draw_node(canvas, 0, 0, cell->listing->study, node,
                  ACD_STYLE(.bold = lit, .underline = lit && cell->selection.kind != subject.kind));
}

void acd_paint_first_node(const acd_listed_cell *cell, acd_canvas canvas) {
    paint_node(cell, canvas, false);
}

void acd_paint_second_node(const acd_listed_cell *cell, acd_canvas canvas) {
    paint_node(cell, canvas, true);
}

void acd_paint_community(const acd_listed_cell *cell, acd_canvas canvas) {
    if (cell->value.kind == ACD_CELL_INTEGER) {
        const uint32_t number = (uint32_t)cell->value.integer;
        acd_draw_marked(canvas, 0, 0, number, ACD_STYLE(.ink = acd_community_ink(number)),
                        acd_count_text(number).text);
    }
}

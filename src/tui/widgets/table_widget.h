/* The table widget: a table model with a cursor that scrolls, sorts and searches, and costs only
 * its visible rows. Moving the cursor selects what its row names. */
#pragma once

#include "table_model.h"

#define ACD_UNSORTED (-1)

#define ACD_TABLE_WIDGET_HINTS "↑↓\tselect\nEnter\texplain\n< >\tsort\n!\treverse"

/* All zero but `sort_job` and `sort_column`, as acd_table_widget_init() leaves it, is a fresh one.
 */
typedef struct {
    const acd_table_model *model; /* as last drawn; retained */
    const acd_sorting *sorting;   /* likewise; NULL in the table model's own order */
    acd_job *sort_job;
    int sort_column; /* or ACD_UNSORTED */
    bool falling;
    bool sort_pending;

    size_t cursor, top; /* places */
    int hidden_columns; /* scrolled out to the left, after the first */
    bool more_columns;  /* some were dropped at the right */
    uint64_t followed;  /* the selection's serial */

    int page;       /* rows, as last drawn */
    GArray *places; /* of acd_rect: each column's header as last drawn; no width if dropped */
} acd_table_widget;

void acd_table_widget_init(acd_table_widget *widget);
void acd_table_widget_destroy(acd_table_widget *widget);
/* Back to the top, for a table model of something else. */
void acd_table_widget_rewind(acd_table_widget *widget);

/* A header row, then the rows. `active` shows the cursor. */
void acd_table_widget_draw(acd_table_widget *widget, const acd_table_model *model,
                           const acd_view_context *context, acd_canvas canvas, bool active);

/* These act on what was last drawn. */
acd_reaction acd_table_widget_key(acd_table_widget *widget, acd_view_context *context, int key);
acd_reaction acd_table_widget_mouse(acd_table_widget *widget, acd_view_context *context,
                                    acd_mouse mouse);
bool acd_table_widget_search(acd_table_widget *widget, acd_view_context *context, const char *text,
                             bool next);

static inline size_t acd_table_widget_entry(const acd_table_widget *widget, size_t place) {
    return widget->sorting ? widget->sorting->entry[place] : place;
}

/* Scrolls as little as shows the cursor. */
void acd_table_widget_reveal(acd_table_widget *widget);

/* The operations of a view whose state begins with its one widget. */
const char *acd_table_view_hints(void *state, const acd_view_context *context);
acd_reaction acd_table_view_key(void *state, acd_view_context *context, int key);
acd_reaction acd_table_view_mouse(void *state, acd_view_context *context, acd_mouse mouse);
bool acd_table_view_search(void *state, acd_view_context *context, const char *text, bool next);

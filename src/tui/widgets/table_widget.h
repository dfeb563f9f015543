/* The table widget: a listing with a cursor that scrolls, sorts and searches, and costs only its
 * visible rows. Moving the cursor selects what its row names. */
#pragma once

#include "table_model.h"

#define ACD_UNSORTED (-1)

#define ACD_SCROLLER_HINTS "↑↓\tselect\nEnter\texplain\n< >\tsort\n!\treverse"

/* All zero but `sort_job` and `sort_column`, as acd_scroller_init() leaves it, is a fresh one. */
typedef struct {
    const acd_listing *listing; /* as last drawn; retained */
    const acd_sorting *sorting; /* likewise; NULL in the listing's own order */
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
} acd_scroller;

void acd_scroller_init(acd_scroller *scroller);
void acd_scroller_destroy(acd_scroller *scroller);
/* Back to the top, for a listing of something else. */
void acd_scroller_rewind(acd_scroller *scroller);

/* A header row, then the rows. `active` shows the cursor. */
void acd_scroller_draw(acd_scroller *scroller, const acd_listing *listing,
                       const acd_view_context *context, acd_canvas canvas, bool active);

/* These act on what was last drawn. */
acd_reaction acd_scroller_key(acd_scroller *scroller, acd_view_context *context, int key);
acd_reaction acd_scroller_mouse(acd_scroller *scroller, acd_view_context *context, acd_mouse mouse);
bool acd_scroller_search(acd_scroller *scroller, acd_view_context *context, const char *text,
                         bool next);

static inline size_t acd_scroller_entry(const acd_scroller *scroller, size_t place) {
    return scroller->sorting ? scroller->sorting->entry[place] : place;
}

/* Scrolls as little as shows the cursor. */
void acd_scroller_reveal(acd_scroller *scroller);

/* The operations of a view whose state begins with its one scroller. */
const char *acd_table_view_hints(void *state, const acd_view_context *context);
acd_reaction acd_table_view_key(void *state, acd_view_context *context, int key);
acd_reaction acd_table_view_mouse(void *state, acd_view_context *context, acd_mouse mouse);
bool acd_table_view_search(void *state, acd_view_context *context, const char *text, bool next);

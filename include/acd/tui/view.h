/* What a view is. Each is one file in src/tui/views/ that fills one acd_view, and one line in
 * scene/view_list.h. All of it runs on the input thread, so it takes time in proportion to the
 * screen and never to the graph: anything slower is a job (background.h). Handlers never draw. */
#pragma once

#include "acd/shell/result.h"
#include "acd/tui/background.h"
#include "acd/tui/canvas.h"
#include "acd/tui/input.h"

typedef enum { ACD_SELECTED_NOTHING, ACD_SELECTED_NODE, ACD_SELECTED_PAIR } acd_selection_kind;

/* Shared by all panels. Its nodes are always nodes of the workspace's graph. */
typedef struct {
    acd_selection_kind kind;
    uint32_t node;
    uint32_t other;  /* of a pair, which need not be linked */
    uint64_t serial; /* rises with each change, so that a view knows when to scroll to it */
} acd_selection;

static inline void acd_select_node(acd_selection *selection, uint32_t node) {
    *selection = (acd_selection){ACD_SELECTED_NODE, node, node, selection->serial + 1};
}

static inline void acd_select_pair(acd_selection *selection, uint32_t node, uint32_t other) {
    *selection = (acd_selection){ACD_SELECTED_PAIR, node, other, selection->serial + 1};
}

static inline void acd_select_nothing(acd_selection *selection) {
    *selection = (acd_selection){.serial = selection->serial + 1};
}

typedef struct {
    const acd_workspace
        *workspace;           /* never NULL, and has what the view `needs`; may be provisional */
    const acd_result *result; /* of the last command other than a move of μ or π; or NULL */
    acd_selection selection;  /* handlers may change it */
    acd_job_pool *background;
    bool compact; /* a panel of the overview, and not at full size */
    bool focused; /* keys go to it */
    bool busy;    /* a command is running */
} acd_view_context;

/* What must be done after a key or the mouse. All zero: it meant nothing to this view. */
typedef struct {
    bool redraw;
    char *command;   /* a line to run as if typed: "explain 3 7", "view members"; ends in free() */
    bool unfinished; /* the line goes to the prompt instead, for the user to go on with */
} acd_reaction;

#define ACD_IGNORED ((acd_reaction){.redraw = false})
#define ACD_REDRAW ((acd_reaction){.redraw = true})

typedef enum { ACD_SHOWS_ANYTHING, ACD_SHOWS_GRAPH, ACD_SHOWS_FIT } acd_view_needs;

/* One state serves both sizes, which are never on screen together. Only `name` and `draw` are
 * required. */
typedef struct {
    const char *name;     /* in the frame: "Network" */
    acd_view_needs needs; /* without it, the explorer says what to type and calls nothing below */
    void *(*create)(void);
    void (*destroy)(void *state);

    /* Inside the frame, on a blank canvas of any size from 1 × 1. */
    void (*draw)(void *state, const acd_view_context *context, acd_canvas canvas);
    /* After `draw`: appends raw text that follows the name in the frame: "3 of 441 flagged". */
    void (*title)(void *state, const acd_view_context *context, GString *title);
    /* Keys, then a tab, then what they do; a newline between hints, the most useful first:
     * "↑↓\tselect\nEnter\texplain\n+ -\tzoom". */
    const char *(*hints)(void *state, const acd_view_context *context);

    /* Gets an acd_key or punctuation, but never a letter, a digit, Tab or one of [ ] { } / ?. An
     * ignored Escape clears the selection, or else goes back to the view before. */
    acd_reaction (*key)(void *state, acd_view_context *context, int key);
    acd_reaction (*mouse)(void *state, acd_view_context *context, acd_mouse mouse);
    /* For a view of something other than nodes: goes to the first match at or after the cursor, or
     * with `next` after it, and says whether there is one. Without this, `/` selects the node of
     * that name, and the view follows the selection. */
    bool (*search)(void *state, acd_view_context *context, const char *text, bool next);
} acd_view;

/* By acd_view_id, in src/tui/views/list.c. NULL for the overview, which is made of the others. */
extern const acd_view *const acd_views[ACD_VIEW_COUNT];

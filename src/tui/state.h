/* Everything that the explorer knows. It belongs to the input thread. */
#pragma once

#include "acd/tui/view.h"
#include "arrangement.h"
#include "async/worker.h"
#include "autosave.h"
#include "input/search.h"
#include "messages.h"
#include "tour.h"

/* A page is a view, or one of these. */
enum { ACD_NO_PAGE = ACD_VIEW_NONE, ACD_PAGE_WELCOME = ACD_VIEW_COUNT, ACD_PAGE_HELP, ACD_PAGES };

typedef struct {
    acd_worker *worker;
    acd_job_pool *pool;
    const acd_report *report; /* the worker's latest */
    double slow_note_until;   /* by acd_now() */
    acd_forecast forecast;    /* of its work in hand */
    uint64_t last_ticket;
    uint64_t last_write_ticket; /* of the last line that may write a file; 0 once it is done */
    bool leaving;               /* once no file is left to write */

    void *states[ACD_PAGES];
    acd_view_id view;
    uint64_t score_ticket; /* of the last switch of score; 0 once it is done */
    acd_score asked_score;
    uint64_t view_ticket; /* lines up to this one were typed before the view was chosen */
    int cover;            /* the result or the help, in front of the view; or ACD_NO_PAGE */
    int focus;            /* a page on screen, or ACD_NO_PAGE for the prompt */
    int last_panel;       /* of the overview that had the focus, to return to from a cover */
    acd_selection selection;

    GPtrArray *results;       /* of the running or last line */
    const acd_result *output; /* those of the last line that had any to show, as one */
    acd_messages *messages;
    bool changed_workspace; /* the command that spoke last did */
    int held_rows; /* of the messages, kept while μ or π moves so that the panels stay put */
    const acd_completion *candidates;

    acd_search search;
    acd_tour_guide tour;
    acd_autosave autosave;

    struct {
        acd_mouse last;
        double clicked_at;
        int page, slider; /* that the click went to; -1 for none */
    } pointer;
    double erased_at; /* when Backspace last went to the prompt */

    bool changed; /* since `screen` was composed */
    acd_screen *screen;
    acd_regions regions;
    acd_rect tracks[ACD_SLIDER_COUNT];
    int cursor_x;
} acd_explorer;

/* Escape first closes a cover, unless that is the tour's own. */
static inline bool acd_escape_leaves_tour(const acd_explorer *explorer) {
    return explorer->tour.step &&
           (explorer->cover == ACD_NO_PAGE ||
            (explorer->cover == ACD_VIEW_RESULT && explorer->output == explorer->tour.step));
}

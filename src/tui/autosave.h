/* Unsaved work that outlives a hang-up. Each such workspace is a file of its own under XDG state,
 * so explorers that run side by side never touch each other's. */
#pragma once

#include "acd/tui/canvas.h"
#include "async/worker.h"

typedef struct {
    GPtrArray *offers; /* of paths, oldest first; the last is on offer */

    /* An opened file stays until the explorer ends well, or writes a newer one. */
    char *opening;
    uint64_t opening_ticket;
    GPtrArray *opened;
    const acd_workspace *recovered; /* as last opened */

    uint64_t launch_ticket; /* of the line that loads the graph named at the start; 0 once done */
    const acd_workspace *launched; /* what that gave */
} acd_autosave;

/* Finds what earlier runs left. */
void acd_autosave_init(acd_autosave *autosave);
/* Removes the opened files. If the run was cut short, first keeps what is unsaved, and says so on
 * standard error. */
void acd_autosave_end(acd_autosave *autosave, const acd_report *report, bool cut_short);

/* Takes note of every event of the worker. */
void acd_autosave_hear(acd_autosave *autosave, const acd_worker_event *event);

static inline bool acd_has_offer(const acd_autosave *autosave) {
    return autosave->offers->len > 0;
}

/* Returns the rows that it takes. */
int acd_draw_offer(acd_canvas canvas, const acd_autosave *autosave);
/* The command that opens it; ends in free(). The caller sets `opening_ticket`. */
char *acd_offer_accept(acd_autosave *autosave);
void acd_offer_discard(acd_autosave *autosave);
/* Until the next start. */
void acd_offers_put_off(acd_autosave *autosave);

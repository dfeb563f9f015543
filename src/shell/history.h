/* The workspace's past and future: workspaces to undo and redo. */
#pragma once

#include "acd/workspace/workspace.h"

typedef struct {
    GPtrArray *states;
    guint current;
} acd_history;

void acd_history_init(acd_history *history, const acd_workspace *workspace);
void acd_history_destroy(acd_history *history);

const acd_workspace *acd_history_current(const acd_history *history);

/* Retains the workspace and forgets what could be redone. `in_place` takes the current state's
 * place. The oldest states go when there are too many, or when they hold too much memory. */
void acd_history_push(acd_history *history, const acd_workspace *workspace, const char *command,
                      bool in_place);

/* Each gives the command that it passed over, or NULL at the end. */
const char *acd_history_back(acd_history *history);
const char *acd_history_forward(acd_history *history);

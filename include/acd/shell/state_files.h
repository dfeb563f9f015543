/* What outlives a run without being asked for: the history, and unsaved workspaces. */
#pragma once

#include "acd/workspace/workspace.h"

#define ACD_UNSAVED_FOLDER "unsaved"
#define ACD_UNSAVED_ENDING ".acdw"

/* $XDG_STATE_HOME/acd/NAME. Ends in free(). */
char *acd_state_path(const char *name);

/* Saves a workspace that has a graph where the next start offers it. The file is named
 * TIME_RANDOM_GRAPH.acdw, so names sort by age. Returns its path, which ends in free(). */
char *acd_keep_unsaved(const acd_workspace *workspace, acd_error *error);

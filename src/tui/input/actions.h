/* What keys and the mouse can have the explorer do. */
#pragma once

#include "../state.h"

/* Returns its ticket. */
uint64_t acd_submit(acd_explorer *explorer, const char *text);
/* Runs the reaction's command, if any. False when the page ignored the input. */
bool acd_react(acd_explorer *explorer, acd_reaction reaction);

/* Leaves the focus alone. */
void acd_show_view(acd_explorer *explorer, acd_view_id view);
/* At the user's wish, which lines still running do not undo. It takes the focus. */
void acd_choose_view(acd_explorer *explorer, acd_view_id view);

void acd_move_slider(acd_explorer *explorer, acd_slider_id slider, int steps);
/* From the blend to Q loo, to Q, and back. */
void acd_switch_score(acd_explorer *explorer);
void acd_explain_selection(acd_explorer *explorer);

void acd_clear_messages(acd_explorer *explorer);
void acd_leave_tour(acd_explorer *explorer);
/* Cancels the running work, unless it writes a file and this is the first time of asking. */
void acd_leave(acd_explorer *explorer);

/* What the worker reports, turned into messages and changes of view. */
#pragma once

#include "state.h"

void acd_take_report(acd_explorer *explorer);
/* What a library wrote to standard output or error. */
void acd_take_stray_output(acd_explorer *explorer);
/* Says that the terminal has gone back to cells. */
void acd_note_slow_pictures(acd_explorer *explorer);

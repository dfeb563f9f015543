/* Borrows the standard files, and gives them and the terminal back however the program ends. */
#pragma once

#include "terminal.h"

/* `farewell` undoes what will be sent to the terminal, and must outlive acd_restore_terminal().
 * `screen` receives the file to draw on. */
bool acd_guard_terminal(const GString *farewell, acd_terminal_files *files, int *screen,
                        acd_error *error);
/* What has been written to standard output or error, once `files->stray` is readable. Borrowed
 * until the next call. */
const char *acd_read_stray_output(void);
/* After the terminal has been put back in the ordinary way. */
void acd_restore_terminal(void);

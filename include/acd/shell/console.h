/* Results on standard output, and errors, warnings and progress on standard error. */
#pragma once

#include "acd/shell/result.h"

/* False, with errno set, when standard output could not be written. */
bool acd_console_result(const acd_result *result, bool json);
/* The text of a result on standard error, while standard output carries a file. */
void acd_console_beside_data(const acd_result *result);
/* For a result that no command asked for: only its notes and warnings, on standard error. */
void acd_console_aside(const acd_result *result);
void acd_console_error(const acd_error *error);

/* Draws a bar on standard error if that is a terminal and the work takes a while, and says early
 * when it will take minutes. From now on Ctrl-C cancels it; calling this again forgets an earlier
 * Ctrl-C. */
const acd_progress *acd_console_progress(void);

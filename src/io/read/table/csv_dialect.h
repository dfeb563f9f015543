/* Which separator and quotes a table uses, and where it starts. Each candidate is tried on the
 * sample. */
#pragma once

#include "csv_sample.h"

/* Finds the separator and passes over titles; the header is left to the caller. An error names
 * its own line. */
bool acd_csv_open(acd_csv_sample *csv, const char *text, const acd_dialect *dialect,
                  GPtrArray *notes, acd_error *error);

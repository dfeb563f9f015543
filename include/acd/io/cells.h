/* Tables written as CSV, TSV or JSON. */
#pragma once

#include "acd/base/table.h"

#include <stdio.h>

/* Whether a spreadsheet would run this text, or would once the apostrophes before it were gone.
 * Such a cell is written with one more apostrophe, which reading takes off again. */
bool acd_reads_as_formula(const char *text, size_t length);

/* Numbers in full, flags as true or false, and text quoted as CSV needs. */
void acd_write_cell(FILE *file, acd_cell cell);

/* With a header of the columns' keys. `raw` leaves the apostrophe out, for programs such as pandas.
 */
void acd_write_delimited(FILE *file, const acd_table *table, char separator, bool raw);

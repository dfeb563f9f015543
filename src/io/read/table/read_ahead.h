/* Going through a long table of edges on two cores: one cuts the next batch of rows into cells,
 * while the other reads this batch, with the names of the rows to come already on their way from
 * memory. The rows are read in the file's order, so the graph is the same on one core. */
#pragma once

#include "scan.h"

typedef bool acd_row_function(void *context, const acd_row *row, acd_error *error);

/* Calls `read` with each row that `reader` has left, on this thread, and keeps reader->row and the
 * list's line and progress up with it. `name_columns` hold the names that `read` will look up. */
bool acd_read_rows_ahead(acd_edge_list *list, acd_rows *reader, const size_t name_columns[static 2],
                         acd_row_function *read, void *context, acd_error *error);

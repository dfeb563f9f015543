/* Edges written with brackets or arrows, as people type them and programs print them. */
#pragma once

#include "../edge_list.h"

/* Where the first lines all follow one such notation, rewrites the text line for line as cells
 * between tabs, and sets that separator. A later line that does not follow it is an error. */
bool acd_tabulate_notation(acd_edge_list *list, acd_dialect *dialect, acd_error *error);

/* The commonest large table has nothing but two node numbers in each row, and perhaps a whole
 * weight. Such rows need no cutting into cells and no index of names: all cores parse them straight
 * into the list of edges, and one pass then numbers the nodes as they first appear. */
#pragma once

#include "scan.h"

/* If every row that `reader` has left is of that kind, lists their edges as the general reader
 * would, and leaves no row. Otherwise, or when it is cancelled, changes nothing. */
void acd_take_numbered_rows(acd_edge_list *list, acd_rows *reader, bool weighted,
                            acd_direction direction);

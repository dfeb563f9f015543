/* Labels and attributes for the nodes of a graph that is being read, from a table of nodes. */
#pragma once

#include "edge_list.h"
#include "unpack.h"

/* Takes the table's content over. A row that matches no node adds one without edges. */
bool acd_join_node_table(acd_edge_list *list, acd_member *file, acd_error *error);

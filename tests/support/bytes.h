/* Bytes in a test as a file that has a path. */
#pragma once

#include "acd/io/node_table.h"

/* As acd_read_graph() and acd_read_node_table() read a file without an extension. */
acd_loaded *read_graph_bytes(const void *bytes, size_t size, const acd_read_options *options,
                             acd_error *error);
acd_node_table *read_node_table_bytes(const void *bytes, size_t size, const acd_nodes *nodes,
                                      const acd_node_table_options *options, acd_error *error);

/* Known groups from a table of nodes. */
#pragma once

#include "acd/graph/groups.h"
#include "acd/io/read.h"

/* All zero leaves everything to the file. Columns are given by name, or by number from 1. */
typedef struct {
    const char *node_column, *group_column;
    acd_dialect dialect;
} acd_node_table_options;

/* Shared. */
typedef struct {
    const acd_groups *groups;
    size_t matched;        /* nodes that a row names */
    size_t unmatched_rows; /* rows that name no node */
    GPtrArray *notes;      /* of char *: each guess, with the option that overrides it */
    GPtrArray *warnings;   /* of char *: the rows and nodes left unmatched */
} acd_node_table;

/* Rows are matched by the nodes' names, or by their ids if that matches more. O(N + rows). */
acd_node_table *acd_read_node_table(const char *path, const acd_nodes *nodes,
                                    const acd_node_table_options *options,
                                    const acd_progress *progress, acd_error *error);

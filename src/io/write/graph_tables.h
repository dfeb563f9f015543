/* A workspace as a table of nodes and a table of edges, which every graph format writes. */
#pragma once

#include "acd/base/table.h"
#include "acd/workspace/workspace.h"

/* Shared. */
typedef struct {
    const acd_workspace *workspace;
    /* Per node, its name made unique: the second of equal names is NAME@2. */
    GPtrArray *ids;
    size_t renamed;
    /* Per edge, twice its link, plus 1 for the lighter way back. */
    uint32_t *edges;
    const acd_table *members; /* or NULL */
    GArray *node_columns, *edge_columns;
    GPtrArray *keys, *edge_keys;
} acd_graph_rows;

/* `mend` turns a name into a new string that the format can hold. NULL when it is cancelled. */
acd_graph_rows *acd_graph_rows_new(const acd_workspace *workspace, char *(*mend)(const char *name),
                                   const acd_progress *progress);
acd_edge acd_graph_rows_edge(const acd_graph_rows *rows, size_t row);

/* Each is shared and lazy. Keys are distinct, and only ASCII letters, digits and _ if `plain_keys`.
 */
acd_table *acd_node_attributes_table(acd_graph_rows *rows, bool plain_keys);
/* Starts with source, target and type, which only an edge table writes as columns. */
acd_table *acd_edge_attributes_table(acd_graph_rows *rows, bool plain_keys);
enum { ACD_FIRST_EDGE_ATTRIBUTE = 3 };

/* The graph for other programs, with what the workspace found as attributes of nodes and edges. */
#pragma once

#include "acd/workspace/workspace.h"

#include <stdio.h>

typedef enum { ACD_AS_GRAPHML, ACD_AS_GML, ACD_AS_CSV, ACD_AS_TSV } acd_graph_format;

/* Needs a graph, but no fit. What the format cannot hold is added to `warnings`, of char *.
 * `raw` writes names as they are: without an apostrophe in a table, and in UTF-8 in GML. */
void acd_write_graph(FILE *file, const acd_workspace *workspace, acd_graph_format format, bool raw,
                     GPtrArray *warnings, const acd_progress *progress);

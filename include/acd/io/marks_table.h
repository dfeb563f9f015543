/* Verdicts from a table such as `export marks` writes, matched to a graph by name. */
#pragma once

#include "acd/base/progress.h"
#include "acd/base/table.h"
#include "acd/scores/marks.h"

/* Shared. */
typedef struct {
    GArray *marks;        /* of acd_mark, each on a node or an edge of the graph */
    acd_table *unmatched; /* the other rows: line, source, target, mark, and why */
    GStringChunk *storage;
} acd_marks_file;

/* The header names the columns source and mark, and may name target and note. */
acd_marks_file *acd_read_marks(const char *path, const acd_graph *graph,
                               const acd_progress *progress, acd_error *error);

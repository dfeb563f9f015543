/* The two confusion matrices as labelled grids. */
#pragma once

#include "acd/workspace/workspace.h"

typedef enum {
    ACD_CONFUSION_ANOMALIES, /* links: planted or not, by flagged or not */
    ACD_CONFUSION_GROUPS     /* nodes: found community, by known group */
} acd_confusion_kind;

/* Shared. */
typedef struct {
    acd_confusion_kind kind;
    const char *title, *row_title, *column_title;
    uint32_t rows, columns;
    char **row_labels, **column_labels; /* users' raw text */
    size_t *counts;                     /* by rows */
    size_t *row_totals;
    int32_t *agreeing; /* per row: the column that means the same, or -1 */
    char scores[120];  /* one line: "precision 0.83 · recall 0.32 · F1 0.46" */
} acd_confusion;

/* NULL when the workspace has no fit, or lacks the known answers of this kind. Of the groups, row r
 * is community r and column c is known group c. */
acd_confusion *acd_confusion_new(const acd_workspace *workspace, acd_confusion_kind kind);

static inline size_t acd_confusion_count(const acd_confusion *confusion, uint32_t row,
                                         uint32_t column) {
    return confusion->counts[(size_t)row * confusion->columns + column];
}

/* What is in a cell: acd_confusion_count() links, most suspect first, or as many nodes. Ends in
 * free(). O(links) or O(N). */
uint32_t *acd_confusion_contents(const acd_confusion *confusion, const acd_workspace *workspace,
                                 uint32_t row, uint32_t column);

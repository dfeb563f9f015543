/* Going through the rows of a table: progress, weights, and counts of odd rows for the notes. */
#pragma once

#include "../edge_list.h"
#include "rows.h"

/* Reads the weights in a range of columns, with one decimal mark for the whole table. */
typedef struct {
    acd_edge_list *list;
    const acd_rows *reader;
    size_t first_column, last_column;
    acd_decimal decimal; /* AUTO until a number needs it */
} acd_table_weights;

bool acd_table_weight(acd_table_weights *weights, acd_span cell, double *weight, acd_error *error);

/* Steps to the next row, keeping the edge list's line and progress. False at the end, or with
 * `*failed` set. */
bool acd_table_next(acd_edge_list *list, acd_rows *reader, bool *failed, acd_error *error);

/* Rows of one kind, counted for a note. */
typedef struct {
    size_t count, first_line;
} acd_tally;

static inline void acd_tally_add(acd_tally *tally, size_t line) {
    tally->first_line = tally->count++ ? tally->first_line : line;
}
/* "3 NOUNs FATE, the first at line 7ADVICE", if there are any. */
void acd_tally_note(acd_tally tally, GPtrArray *notes, const char *noun, const char *fate,
                    const char *advice);

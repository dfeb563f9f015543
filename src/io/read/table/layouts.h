/* The readers of edge tables and matrices, which share a sample and its numbers. */
#pragma once

#include "../edge_list.h"
#include "csv_sample.h"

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

/* Each is ACD_NO_COLUMN where there is none. */
typedef struct {
    size_t ends[2];
    size_t weight;
    size_t dictionary; /* networkx's attributes */
    size_t direction;  /* Gephi's Type */
    size_t width;      /* the most cells that a row may have */
} acd_edge_columns;

/* Settles whether the first row is a header, a line of sizes or an edge. */
void acd_find_edge_header(acd_csv_sample *csv, const acd_read_options *options, GPtrArray *notes);
/* Fills in `ends`, given `width`. */
bool acd_choose_edge_ends(const acd_csv_sample *csv, acd_edge_list *list, acd_edge_columns *columns,
                          acd_error *error);
bool acd_choose_edge_columns(const acd_csv_sample *csv, acd_edge_list *list,
                             acd_edge_columns *columns, acd_error *error);
/* Adds a name for each column, which is NULL unless the column becomes an edge attribute. */
void acd_name_attributes(const acd_csv_sample *csv, const acd_edge_columns *columns,
                         GPtrArray *names);
/* Takes the words for the two kinds of nodes from the headings, and may suggest --two-mode. */
void acd_name_kinds(const acd_csv_sample *csv, const acd_edge_columns *columns,
                    acd_edge_list *list);
bool acd_read_edge_table(acd_csv_sample *csv, acd_edge_list *list, acd_error *error);

/* Every row starts as "oak: elm" does, or networkx's write_adjlist has signed the file. */
bool acd_looks_like_adjacency_list(const acd_csv_sample *csv);

typedef struct {
    bool column_names, row_names;
    size_t word_columns; /* on the right, which describe the rows and are no part of the matrix */
} acd_matrix_shape;

/* Fills in the likeliest shape either way. */
bool acd_looks_like_matrix(const acd_csv_sample *csv, acd_header header, acd_matrix_shape *shape);
bool acd_read_matrix(acd_csv_sample *csv, acd_matrix_shape shape, acd_edge_list *list,
                     acd_error *error);

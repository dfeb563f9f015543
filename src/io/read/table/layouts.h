/* The layouts that a table may have. table.c tells them apart by a sample of its first rows. */
#pragma once

#include "csv_dialect.h"
#include "scan.h"

/* Samples the list's text in the dialect that its options and its rows call for. */
bool acd_open_table(acd_csv_sample *csv, acd_edge_list *list, acd_error *error);

/* Each is ACD_NO_COLUMN where there is none. */
typedef struct {
    size_t ends[2];
    size_t weight;
    size_t dictionary; /* networkx's attributes */
    size_t direction;  /* Gephi's Type */
    size_t filter;     /* that --where names */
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
bool acd_read_adjacency_list(acd_edge_list *list, acd_error *error);

/* "name, friend 1, friend 2": each row has a node of its own, and then whom it names. */
bool acd_looks_like_nominations(const acd_csv_sample *csv);
bool acd_read_nominations(acd_csv_sample *csv, acd_edge_list *list, acd_error *error);

/* Two long rows of numbers, the sources above the targets, as PyTorch Geometric keeps edges. */
bool acd_looks_like_edge_index(const acd_csv_sample *csv);
bool acd_read_edge_index(const acd_csv_sample *csv, acd_edge_list *list, acd_error *error);

typedef struct {
    bool column_names, row_names;
    size_t word_columns; /* on the right, which describe the rows and are no part of the matrix */
} acd_matrix_shape;

/* Fills in the likeliest shape either way. */
bool acd_looks_like_matrix(const acd_csv_sample *csv, acd_header header, acd_matrix_shape *shape);
bool acd_read_matrix(acd_csv_sample *csv, acd_matrix_shape shape, acd_edge_list *list,
                     acd_error *error);

typedef enum {
    ACD_EDGE_TABLE,
    ACD_ADJACENCY_LIST,
    ACD_NOMINATIONS,
    ACD_EDGE_INDEX,
    ACD_MATRIX
} acd_table_kind;

/* An option that names a column makes it an edge table. Fills in `shape` for a matrix. */
acd_table_kind acd_table_kind_of(const acd_csv_sample *csv, const acd_read_options *options,
                                 acd_matrix_shape *shape);

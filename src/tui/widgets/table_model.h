/* A table made ready for the screen: which columns to show and how, and what each row names. A
 * table model is shared, so that it can be built and sorted off the input thread. */
#pragma once

#include "common.h"

#define ACD_NO_ROW SIZE_MAX

typedef struct acd_table_model acd_table_model;

typedef struct {
    const acd_table_model *model;
    size_t row, column; /* of the table */
    acd_cell value;
    int decimals;
    acd_selection selection;
} acd_shown_cell;

/* Draws one cell on a canvas of one row. */
typedef void acd_cell_painter(const acd_shown_cell *cell, acd_canvas canvas);

typedef struct {
    const char *title;       /* NULL takes the table's */
    acd_cell_painter *paint; /* NULL draws the value as text */
    int least, wanted;       /* widths; 0 has them measured from the values */
    int spare;               /* columns with the highest are dropped first; 0 never is */
    bool dim;
    bool paired;         /* is dropped together with the column before it */
    bool only_if_filled; /* is left out while the first rows and those in sight are all blank */
    int grain;           /* it grows by so many columns at a time; 0 counts as 1 */
    /* Filled in by acd_table_model_show(). */
    size_t source; /* the table's column, by which it sorts */
    bool textual, measured, names;
} acd_shown_column;

struct acd_table_model {
    const acd_workspace *workspace;
    const acd_table *table;
    const void *extra; /* shared: whatever the functions below and the painters need */
    size_t row_count;
    uint32_t *rows;  /* the table's rows that are listed, rising; NULL for all */
    GArray *columns; /* of acd_shown_column */
    /* The node or pair that a row of the table names; NULL when rows name none. */
    acd_selection (*subject)(const acd_table_model *model, size_t row);
    /* The table's row that best shows a selection, or ACD_NO_ROW. NULL has the first rows searched.
     */
    size_t (*row_of)(const acd_table_model *model, acd_selection selection);
};

/* Retains all three; `extra` may be NULL. It has no columns yet. */
acd_table_model *acd_table_model_new(const acd_workspace *workspace, const acd_table *table,
                                     const void *extra);
/* Lists only these rows, and takes the array over. */
void acd_table_model_keep(acd_table_model *model, uint32_t *rows, size_t count);
/* Adds a column, unless the table has none with this key that people are meant to see. */
void acd_table_model_show(acd_table_model *model, const char *key, acd_shown_column column);
/* A column of names drawn by acd_paint_first_node() or acd_paint_second_node(). */
void acd_table_model_show_names(acd_table_model *model, const char *key, const char *title,
                                acd_cell_painter *paint);

static inline const acd_shown_column *acd_table_model_column(const acd_table_model *model,
                                                             size_t column) {
    return &g_array_index(model->columns, acd_shown_column, column);
}

/* An entry is a place in the table model before any sorting. */
static inline size_t acd_table_model_row(const acd_table_model *model, size_t entry) {
    return model->rows ? model->rows[entry] : entry;
}

acd_selection acd_table_model_subject(const acd_table_model *model, size_t entry);
/* The entry that best shows the selection, or ACD_NO_ROW. */
size_t acd_table_model_find(const acd_table_model *model, acd_selection selection);
/* The columns that an entry's value takes as text. */
int acd_table_model_measure(const acd_table_model *model, const acd_shown_column *column,
                            size_t entry, bool ascii);

acd_cell_painter acd_paint_first_node, acd_paint_second_node;
/* The value is a community's number. */
acd_cell_painter acd_paint_community;

/* Shared. */
typedef struct {
    size_t count;
    uint32_t *entry; /* at each place */
    uint32_t *place; /* of each entry */
} acd_sorting;

/* Objects: a table model. Numbers: its column, and 1 for falling order. Empty cells come last. */
acd_job_function acd_table_model_sort;

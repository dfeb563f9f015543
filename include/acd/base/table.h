/* Rows of a result. Text, JSON, CSV and the panels all read the same table. */
#pragma once

#include "acd/base/text.h"

#include <stdint.h>

typedef enum {
    ACD_CELL_EMPTY,
    ACD_CELL_TEXT,
    ACD_CELL_INTEGER,
    ACD_CELL_REAL,
    ACD_CELL_FLAG
} acd_cell_kind;

typedef struct {
    acd_cell_kind kind;
    union {
        const char *text; /* raw; lives as long as the table */
        int64_t integer;
        double real;
        bool flag;
    };
} acd_cell;

acd_cell acd_text_cell(const char *text); /* empty for NULL */
acd_cell acd_integer_cell(int64_t integer);
acd_cell acd_real_cell(double real); /* empty for NAN */
acd_cell acd_flag_cell(bool flag);

/* In place of a number of decimals: three, but a tiny value keeps its first digit. */
#define ACD_AS_PROBABILITY (-1)

typedef struct {
    const char *key;   /* in JSON and CSV; scripts rely on it */
    const char *title; /* for people; NULL leaves the column out of text */
    int decimals;      /* shown of a real; 0 gives four significant digits */
} acd_column;

typedef acd_cell acd_cell_function(const void *source, size_t row, size_t column);

typedef struct {
    acd_column *columns;
    size_t column_count;
    size_t row_count;
    acd_cell_function *cell;
    const void *source;
} acd_table;

/* A shared table that stores its rows. The columns are copied. */
acd_table *acd_table_new(const acd_column *columns, size_t column_count);
/* One cell per column; text is copied. */
void acd_table_append(acd_table *table, const acd_cell *cells);

/* A shared table that works each cell out from the shared `source`, which it retains, so that
 * ten million rows cost nothing until they are read. */
acd_table *acd_table_lazy(const acd_column *columns, size_t column_count, size_t row_count,
                          acd_cell_function *cell, const void *source);

acd_cell acd_table_cell(const acd_table *table, size_t row, size_t column);

/* The index of the column with this key, or SIZE_MAX. */
size_t acd_table_column(const acd_table *table, const char *key);

/* The cell as people read it: the raw text of a text cell, else `buffer` filled in. */
const char *acd_cell_text(acd_cell cell, int decimals, acd_short_text *buffer);

/* A table in a text file, and what a sample of its first rows holds. */
#pragma once

#include "headings.h"

typedef struct {
    const char *text;
    acd_rows reader; /* the one that took the sample; it owns the text of unquoted cells */
    GArray *sample;  /* of acd_row */
    bool whole;      /* the sample is the whole table */

    /* The sample past any titles and the header. Never empty, unless a header is all there is. */
    const acd_row *rows;
    size_t row_count;
    const acd_row *header; /* or NULL */
    acd_row made_header;   /* where the header is not a row as it stands */
    acd_rows comment_reader;
} acd_csv_sample;

void acd_csv_clear(acd_csv_sample *csv);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_csv_sample, acd_csv_clear)

/* Fills the sample in this style, from `start`. */
void acd_csv_row(acd_csv_sample *csv, const char *start, size_t line, acd_row_style style);

/* Makes the first row the header. */
void acd_csv_take_header(acd_csv_sample *csv);
/* R leaves the corner out, above its row names: moves the header one column to the right. */
void acd_csv_add_corner(acd_csv_sample *csv);
/* The comment just above the first row, as cells; or NULL. */
const acd_row *acd_csv_comment_above(acd_csv_sample *csv);

/* A reader that starts at the first of `rows`. */
acd_rows acd_csv_reader(const acd_csv_sample *csv);
/* Rows in the whole table from the first of `rows`, counted no further than `most`. */
size_t acd_csv_count(const acd_csv_sample *csv, size_t most);

/* What the sampled rows hold, from the `first` on. */
size_t acd_csv_width(const acd_csv_sample *csv, size_t first);
typedef struct {
    size_t filled; /* cells that are not missing */
    size_t numbers;
} acd_column_census;
acd_column_census acd_csv_census(const acd_csv_sample *csv, size_t first, size_t column);
/* The cells of a column as a set of strings. */
GHashTable *acd_csv_values(const acd_csv_sample *csv, size_t first, size_t column);
bool acd_values_hold(GHashTable *values, acd_span cell);
/* How many cells of one column are also found in the other. */
size_t acd_csv_overlap(const acd_csv_sample *csv, size_t column, size_t other);
/* Whether the column counts up by one from 0 or 1. */
bool acd_csv_counts_rows(const acd_csv_sample *csv, size_t column);

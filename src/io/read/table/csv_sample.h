/* A table in a text file, with its dialect worked out from a sample of its first rows. */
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
} acd_sheet;

void acd_sheet_clear(acd_sheet *sheet);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_sheet, acd_sheet_clear)

/* Finds the separator and passes over titles; the header is left to the caller. An error names
 * its own line. */
bool acd_sheet_open(acd_sheet *sheet, const char *text, const acd_dialect *dialect,
                    GPtrArray *notes, acd_error *error);

/* Fills the sample in this style, from `start`. */
void acd_sheet_sample(acd_sheet *sheet, const char *start, size_t line, acd_row_style style);
/* Samples in the style that suits the text best. */
void acd_sheet_choose_style(acd_sheet *sheet, const char *start, size_t line, acd_row_style style);

/* Makes the first row the header. */
void acd_sheet_take_header(acd_sheet *sheet);
/* R leaves the corner out, above its row names: moves the header one column to the right. */
void acd_sheet_add_corner(acd_sheet *sheet);
/* The comment just above the first row, as cells; or NULL. */
const acd_row *acd_sheet_comment_above(acd_sheet *sheet);

/* A reader that starts at the first of `rows`. */
acd_rows acd_sheet_reader(const acd_sheet *sheet);
/* Rows in the whole table from the first of `rows`, counted no further than `most`. */
size_t acd_sheet_count(const acd_sheet *sheet, size_t most);

/* What the sampled rows hold, from the `first` on. */
size_t acd_sheet_width(const acd_sheet *sheet, size_t first);
typedef struct {
    size_t filled; /* cells that are not missing */
    size_t numbers;
} acd_column_census;
acd_column_census acd_sheet_census(const acd_sheet *sheet, size_t first, size_t column);
/* The cells of a column as a set of strings. */
GHashTable *acd_sheet_values(const acd_sheet *sheet, size_t first, size_t column);
bool acd_values_hold(GHashTable *values, acd_span cell);
/* How many cells of one column are also found in the other. */
size_t acd_sheet_overlap(const acd_sheet *sheet, size_t column, size_t other);
/* Whether the column counts up by one from 0 or 1. */
bool acd_sheet_counts_rows(const acd_sheet *sheet, size_t column);

/* Cuts text into rows of cells, past blank lines and comments. */
#pragma once

#include "../span.h"

/* As a separator: a tab or two spaces or more, as between aligned names that hold spaces. */
#define ACD_WIDE_GAP '\v'

typedef struct {
    acd_span *cells; /* trimmed or unquoted; empty ones at the end are left off */
    size_t count;
    const char *start;
    size_t line;
    bool after_blank; /* a blank line precedes it */
    bool stray_quote; /* a cell that is not quoted holds a double quote */
    bool separated;   /* it holds a separator, if only before empty cells */
} acd_row;

typedef struct {
    char separator; /* a space stands for any run of spaces and tabs */
    char quote;
    bool squeeze;  /* a run of separators is one */
    size_t margin; /* empty columns on the left */
    bool no_comments;
    bool hash_starts_names; /* "#word" is a name, and only "# " starts a comment */
} acd_row_style;

typedef struct {
    acd_row_style style;
    const char *at;
    size_t line;

    acd_row row; /* its array is reused; the text of its cells lasts until acd_rows_clear() */
    size_t capacity;
    GStringChunk *unquoted;
    const char *fault; /* why the last row could not be read, at row.line; else NULL */
    size_t comment_count, first_comment_line;
} acd_rows;

acd_rows acd_rows_at(const char *text, size_t line, acd_row_style style);
void acd_rows_clear(acd_rows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_rows, acd_rows_clear)

/* False at the end of the text, or with a fault. */
bool acd_rows_next(acd_rows *rows);

static inline acd_span acd_cell_at(const acd_row *row, size_t column) {
    return column < row->count ? row->cells[column] : (acd_span){"", 0};
}

size_t acd_row_filled(const acd_row *row);
/* The row's first line. */
acd_span acd_row_text(const acd_row *row);
/* A dictionary of edge attributes, as networkx writes them. */
bool acd_is_dictionary(acd_span cell);
/* Bytes of a name such as "(0, 1)" at `at`, as networkx calls the nodes of a grid; else 0. */
size_t acd_tuple_length(const char *at);

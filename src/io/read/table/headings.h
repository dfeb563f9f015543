/* What the names of columns say about them. */
#pragma once

#include "rows.h"

#define ACD_NO_COLUMN SIZE_MAX

/* The letters and digits of a heading in lower case, so that "Source_ID " is "sourceid". */
char *acd_heading_key(acd_span heading);
/* Whether its key is one of the space-separated `words`. */
bool acd_heading_among(acd_span heading, const char *words);

typedef enum {
    ACD_ENDS_UNNAMED,
    ACD_ENDS_PAIRED, /* gene1 and gene2, u and v: these may be nodes just as well */
    ACD_ENDS_NAMED   /* source and target, from and to */
} acd_ends_naming;

/* Looks for the columns of an edge's two ends in what may be a header. */
acd_ends_naming acd_find_ends(const acd_row *header, size_t ends[static 2]);

/* A number of the row or of the edge, as pandas and R put first. */
bool acd_heading_is_index(acd_span heading);
/* An id, a time or a category: something that holds numbers and is no weight. */
bool acd_heading_is_code(acd_span heading);
bool acd_heading_is_node(acd_span heading);
/* A common word for what a node is to another: user, author, friend. */
bool acd_heading_is_role(acd_span heading);
bool acd_heading_is_group(acd_span heading);
bool acd_heading_is_total(acd_span heading);

/* The column that a user means by a heading or by a number from 1. `header` may be NULL. */
bool acd_find_column(const acd_row *header, size_t width, const char *option, const char *wanted,
                     size_t *column, acd_error *error);
/* "a, b, c", cut short after a few. Ends in free(). */
char *acd_list_headings(const acd_row *header, const size_t *columns, size_t count);

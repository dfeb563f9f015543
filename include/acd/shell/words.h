/* A typed line as statements and words. `;` ends a statement, and `#` at the start of a word the
 * line. "Double quotes" know \" \\ \n \r \t and \xNN; 'single quotes' at the start of a word keep
 * everything as it is. Elsewhere a backslash or an apostrophe is an ordinary letter. */
#pragma once

#include "acd/graph/nodes.h"

typedef struct {
    char *text;
    bool quoted;       /* so never an option, whatever it starts with */
    size_t start, end; /* bytes of the line, quotes included */
} acd_word;

/* Of statements, each a GArray of acd_word that is not empty; ends in g_ptr_array_unref(). An open
 * quote is an error, unless `error` is NULL, as for a line still being typed. */
GPtrArray *acd_split_line(const char *line, acd_error *error);

/* The text as a word that reads back the same. Ends in free(). */
char *acd_quote_word(const char *text);
/* The name that means exactly this node, even among equal names. Ends in free(). O(N). */
char *acd_distinct_name(const acd_nodes *nodes, uint32_t node);
/* The same as a word. */
char *acd_node_word(const acd_nodes *nodes, uint32_t node);

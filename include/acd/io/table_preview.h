/* The first rows of an edge table with the role that `load` gives each column, so that a user can
 * see a guess and correct it. */
#pragma once

#include "acd/io/read.h"

typedef enum {
    ACD_ROLE_ATTRIBUTE,
    ACD_ROLE_SOURCE,
    ACD_ROLE_TARGET,
    ACD_ROLE_WEIGHT,
    ACD_ROLE_DIRECTION
} acd_role;
extern const char *const acd_role_names[];

/* Shared. */
typedef struct {
    const acd_table *rows; /* of text; a column's key is its heading, else its number */
    acd_role *roles;       /* per column */
    bool has_header;
    bool has_dictionary; /* networkx's attributes, which hold any weight */
} acd_table_preview;

/* It succeeds for a table that `load` refuses, with the likeliest roles. It fails for what `load`
 * does not read as an edge table. */
acd_table_preview *acd_preview_table(const char *path, const acd_read_options *options,
                                     const acd_progress *progress, acd_error *error);

/* The options of `load` that give the columns these roles, such as
 * "--source from --target to --unweighted". They need no quotes. Ends in free(). */
char *acd_spell_roles(const acd_table_preview *preview, const acd_role *roles);

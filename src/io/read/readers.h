/* What a format's reader provides. acd/io/formats.h lists the readers. */
#pragma once

#include "acd/io/formats.h"
#include "edge_list.h"

typedef struct {
    const char *name;       /* for --format */
    const char *aliases;    /* its other names, with spaces between; or NULL */
    const char *extensions; /* that pick it when no reader knows the content; or NULL */
    /* True when the decoded text is surely of this format. NULL when it cannot tell. */
    bool (*recognises)(const char *text);
    /* Reads through igraph. If it fails, `read` starts afresh and has the last word. */
    bool (*read_by_igraph)(acd_edge_list *list, acd_error *error);
    /* Keeps list->line at the place of any error. NULL where igraph's reader is the only one. */
    bool (*read)(acd_edge_list *list, acd_error *error);
    bool names_weights;   /* --weight has something to choose from */
    bool is_table;        /* --separator, --header and --skip apply */
    bool has_columns;     /* --source and --target apply */
    bool resembles_table; /* so it is not guessed when an option for tables is given */
} acd_reader;

#define ACD_DECLARE_READER(name) extern const acd_reader acd_reader_##name;
ACD_FORMATS(ACD_DECLARE_READER)

/* NULL, with the list of formats in the error, for an unknown name. */
const acd_reader *acd_reader_named(const char *name, acd_error *error);
/* By the options, else by the list's decoded text, else by the extension of `file_name`. */
const acd_reader *acd_choose_reader(const acd_edge_list *list, const char *file_name,
                                    acd_error *error);

/* From a file as it came to the text that is read: unpacked, and out of its archive or workbook. */
#pragma once

#include "acd/io/read.h"
#include "unpack.h"

typedef struct {
    acd_member main;
    acd_member nodes; /* a table of nodes that came with it; its name is NULL without one */
    bool is_inner;    /* it was in an archive or a workbook */
    bool is_sheet;    /* it is CSV that was made from a sheet */
} acd_source;

void acd_source_clear(acd_source *source);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_source, acd_source_clear)

typedef struct {
    const char *sheet; /* the name or number of the sheet or file to take, or NULL */
    bool of_nodes;     /* a table of nodes is wanted, and not the edges */
} acd_source_choice;

/* Replaces `main` by what it holds. */
bool acd_source_unwrap(acd_source *source, acd_source_choice choice, GPtrArray *notes,
                       const acd_progress *progress, acd_error *error);
/* The options, with the format and the separator that a sheet was written in. */
acd_read_options acd_source_options(const acd_source *source, const acd_read_options *asked);

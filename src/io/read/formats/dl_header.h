/* The head of a UCINET DL file: sizes, layout and labels, up to DATA. */
#pragma once

#include "../edge_list.h"
#include "../span.h"

typedef struct {
    const char *at;
    size_t line;
    size_t token_line; /* of the last token */
} acd_dl_scanner;

/* Words end at blanks and commas, and in the header at = and : too. Its start is NULL at the end.
 */
acd_span acd_dl_token(acd_dl_scanner *scanner, bool in_header);

typedef enum { ACD_DL_FULL, ACD_DL_UPPER, ACD_DL_LOWER, ACD_DL_EDGES, ACD_DL_LISTS } acd_dl_layout;
enum { ACD_DL_ROWS, ACD_DL_COLUMNS, ACD_DL_LEVELS };

typedef struct {
    uint64_t sizes[3]; /* rows, columns and matrices */
    acd_dl_layout layout;
    bool two_mode;
    bool diagonal_absent;
    bool embedded[2];     /* labels stand in the data */
    GPtrArray *labels[3]; /* of char * */
} acd_dl_header;

void acd_dl_header_clear(acd_dl_header *header);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_dl_header, acd_dl_header_clear)

bool acd_dl_header_read(acd_dl_header *header, acd_dl_scanner *scanner, acd_error *error);

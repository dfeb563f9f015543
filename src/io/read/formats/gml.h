/* GML's tokens, which both the mending for igraph and our own reader go by. */
#pragma once

#include "../edge_list.h"

typedef enum {
    ACD_GML_END,
    ACD_GML_OPEN,
    ACD_GML_CLOSE,
    ACD_GML_WORD,
    ACD_GML_STRING,
    ACD_GML_UNCLOSED_STRING
} acd_gml_kind;

typedef struct {
    acd_gml_kind kind;
    acd_span text;
} acd_gml_token;

typedef struct {
    const char *at;
    size_t line;
} acd_gml_scanner;

acd_gml_token acd_gml_next(acd_gml_scanner *scan);
/* A value with its entities decoded, as a new string. */
char *acd_gml_text(acd_gml_token value);
/* The same for an id, where 01, +1 and 1 are one number. */
char *acd_gml_id(acd_gml_token value);
acd_cell_kind acd_gml_value_kind(acd_gml_token value);
acd_direction acd_gml_direction(acd_gml_token value);

bool acd_read_gml_by_igraph(acd_edge_list *list, acd_error *error);

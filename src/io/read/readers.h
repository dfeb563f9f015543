/* A reader per format. read.c lists them, and picks one by the content of the file. */
#pragma once

#include "edge_list.h"

typedef struct {
    const char *name;    /* for --format */
    const char *aliases; /* other names and extensions, with spaces between */
    /* True when the decoded text is surely of this format. NULL when it cannot tell. */
    bool (*recognises)(const char *text);
    /* Keeps edge list->line at the place of any error. */
    bool (*read)(acd_edge_list *list, acd_error *error);
    bool names_weights; /* --weight has something to choose from */
} acd_reader;

extern const acd_reader acd_gml_reader, acd_graphml_reader, acd_gexf_reader, acd_pajek_reader,
    acd_dl_reader, acd_matrix_market_reader, acd_edges_reader, acd_matrix_reader,
    acd_adjacency_list_reader;
/* Tells an edge table from a matrix, and reads either. */
extern const acd_reader acd_table_reader;

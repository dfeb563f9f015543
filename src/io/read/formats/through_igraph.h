/* Runs one of igraph's readers on mended text, and hands its graph to the rules of elements.h. */
#pragma once

#include "acd/graph/igraph_bridge.h"
#include "elements.h"

enum { ACD_OF_NODES, ACD_OF_EDGES };

typedef struct {
    igraph_error_t (*read)(igraph_t *graph, FILE *file);
    /* It must call its graph directed, or igraph would reorder the two ends of each edge. */
    const GString *text;
    acd_direction direction;  /* as the file declares it */
    const char *id_attribute; /* where the reader puts a node's id */
    /* For nodes and for edges, an attribute's name to its acd_cell_kind. May be NULL. */
    GHashTable *kinds[2];
    /* Makes a new string of a value as igraph gives it; NULL copies it. */
    char *(*decode)(const char *value);
} acd_igraph_reading;

/* A table for `kinds`, and the way to fill it. Of several kinds, the most general one stays. */
GHashTable *acd_kinds_new(void);
void acd_kinds_add(GHashTable *kinds, acd_span name, acd_cell_kind kind);

/* igraph holds a file's whole syntax tree and every value of every attribute, and cannot report its
 * progress. So where acd has a reader too, large files go to that one. */
bool acd_suits_igraph(const acd_edge_list *list, size_t elements, size_t attributes);

bool acd_read_through_igraph(acd_edge_list *list, const acd_igraph_reading *reading,
                             acd_error *error);

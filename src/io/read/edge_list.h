/* A graph as its file lists it. Readers only fill this list; direction, repeats and self-loops
 * are settled afterwards, by one set of rules for every format. */
#pragma once

#include "acd/io/read.h"
#include "content.h"
#include "name_index.h"
#include "span.h"

typedef struct {
    const acd_read_options *options;
    const acd_progress *progress;
    acd_content content; /* decoded text */
    size_t line;         /* where the reader is, for its error; 0 for the file as a whole */
    const char *format;
    GPtrArray *notes;
    bool doubtful; /* as in acd_loaded */

    acd_nodes *nodes;
    acd_name_index ids;
    bool declares_nodes; /* the file lists them apart from the edges */

    /* Two-mode data shows in one of two ways. */
    uint32_t second_kind_from; /* the first node of the second kind, or 0 */
    bool ends_are_kinds;       /* sources are one kind and targets the other */
    char *kind_names[2];       /* owned, or NULL */

    acd_edge_data *edge_data; /* by row */
    double attribute_bytes;   /* taken by the attributes of nodes and edges */
    bool attributes_cut, attributes_full;

    acd_edge *edges;
    uint8_t *directions; /* per edge, the acd_direction that the file declares */
    size_t edge_count, edge_capacity;
    bool has_weights;
    bool symmetric;          /* undirected rows stand for both ways even under --directed */
    bool directed_if_uneven; /* one pair listed one way only makes the graph directed */
    size_t zero_weights, missing_weights, negative_weights, light_weights;
    size_t other_rows;  /* that --where left out */
    bool where_applied; /* by the reader */
    size_t respelt_names;
} acd_edge_list;

void acd_edge_list_clear(acd_edge_list *list);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_edge_list, acd_edge_list_clear)

/* Forgets all that a reader has added. */
void acd_edge_list_restart(acd_edge_list *list);

/* The node of this id, added if it is new. Unless the file declares its nodes, ids that differ only
 * in Unicode form or kind of space are one. */
bool acd_edge_list_node(acd_edge_list *list, const char *id, size_t length, uint32_t *node,
                        acd_error *error);
/* Fails when a file may not declare this many nodes. */
bool acd_edge_list_allows_nodes(const acd_edge_list *list, uint64_t count, acd_error *error);
/* Fails when this many rows are past the limit, or would not fit in memory. */
bool acd_edge_list_allows_edges(size_t count, acd_error *error);
/* Adds `count` nodes named PREFIX1, PREFIX2 and so on, which have no id to be found by. */
bool acd_edge_list_number_nodes(acd_edge_list *list, const char *prefix, uint64_t count,
                                acd_error *error);
/* Names the node, and keeps its id as an attribute. An empty label is none. */
bool acd_edge_list_label(acd_edge_list *list, uint32_t node, const char *label, acd_error *error);
/* The type that holds values of both. */
acd_cell_kind acd_common_kind(acd_cell_kind a, acd_cell_kind b);
/* Empty values, and attributes past the limits, are left out. `kind` is the declared type, or
 * ACD_CELL_EMPTY. */
void acd_edge_list_attribute(acd_edge_list *list, uint32_t node, const char *name, acd_span value,
                             acd_cell_kind kind);
/* The same for the edge that was added last. */
void acd_edge_list_edge_attribute(acd_edge_list *list, const char *name, acd_span value,
                                  acd_cell_kind kind);

bool acd_edge_list_edge(acd_edge_list *list, acd_edge edge, acd_direction direction,
                        acd_error *error);

/* Reports that the reader has come to `at` in the text; false when the user has cancelled. */
bool acd_edge_list_step(const acd_edge_list *list, const char *at, acd_error *error);

/* The steps after a reader, in their order. */
void acd_note_similar_names(acd_edge_list *list);
/* Applies --where to the edges' attributes, unless the reader has applied it. */
bool acd_keep_rows_where(acd_edge_list *list, acd_error *error);
/* Gives the nodes their sides if the graph is two-mode, which may split some in two. */
bool acd_assign_kinds(acd_edge_list *list, acd_error *error);
/* Applies the rules, and fills the graph, counts and warnings of `loaded`. O(N + rows). */
bool acd_build_graph(acd_edge_list *list, acd_loaded *loaded, acd_error *error);

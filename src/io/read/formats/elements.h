/* What GML, GraphML, JSON and their like share: nodes and edges as elements with named values, in
 * any order, and nodes that only group others. */
#pragma once

#include "../edge_list.h"
#include "../weights.h"

typedef struct {
    char *id, *source, *target; /* owned */
    GPtrArray *values;          /* a name, its text, the next name, ... */
    GByteArray *kinds;          /* per value, the acd_cell_kind that the file declares */
    acd_direction direction;
    bool group;
    size_t line;
} acd_element;

acd_element *acd_element_new(size_t line);
void acd_element_free(void *element);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(acd_element, acd_element_free)
/* Of two values with one name, the first counts. */
void acd_element_add(acd_element *element, acd_span name, acd_span text);
void acd_element_add_typed(acd_element *element, acd_span name, acd_span text, acd_cell_kind kind);

/* From a format's word for a type, such as "double"; ACD_CELL_EMPTY for an unknown one. */
acd_cell_kind acd_kind_named(acd_span type);

typedef struct {
    acd_edge_list *list;
    GByteArray *declared; /* per node */
    size_t redeclared;
    GPtrArray *groups; /* of acd_element, held back until all edges are known */

    char *weight_name; /* the best candidate so far */
    acd_weight_name weight_rank;
    size_t weighted_edges;
    acd_error weight_error; /* counts only if no better candidate turns up */
    bool has_weight_error;
    size_t weight_error_line;
    GPtrArray *numeric_names; /* of edge values that could serve as the weight */
} acd_elements;

acd_elements acd_elements_begin(acd_edge_list *list);
void acd_elements_clear(acd_elements *elements);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_elements, acd_elements_clear)

/* Takes the element over. */
bool acd_elements_node(acd_elements *elements, acd_element *node, acd_error *error);
bool acd_elements_edge(acd_elements *elements, const acd_element *edge, acd_error *error);
/* Gives the edges that declare no direction this one, and reports what was guessed. */
bool acd_elements_end(acd_elements *elements, acd_direction direction, acd_error *error);

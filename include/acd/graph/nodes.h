/* Node names and attributes, shared by a graph and all its edited versions. */
#pragma once

#include "acd/base/error.h"
#include "acd/graph/attributes.h"

/* All text is valid UTF-8, and otherwise as the user wrote it. Equal names are different nodes. */
typedef struct {
    uint32_t count;
    GPtrArray *names;
    GPtrArray *attributes; /* of acd_attribute; "id" holds the file's id where a label hides it */
    GStringChunk *storage;
    /* Per node of a two-mode graph, its kind: 0 or 1. Every edge joins the two. Else NULL. */
    uint8_t *side;
} acd_nodes;

/* Shared; fill it before giving it to a graph. */
acd_nodes *acd_nodes_new(void);
/* Named 1, 2, ... count. */
acd_nodes *acd_nodes_numbered(uint32_t count);
uint32_t acd_nodes_add(acd_nodes *nodes, const char *name, size_t length);
void acd_nodes_rename(acd_nodes *nodes, uint32_t node, const char *name);
void acd_nodes_set(acd_nodes *nodes, uint32_t node, const char *attribute, const char *value);

static inline const char *acd_node_name(const acd_nodes *nodes, uint32_t node) {
    return nodes->names->pdata[node];
}

/* NULL when there is none. An exact name wins over one that differs in case. */
const acd_attribute *acd_nodes_attribute(const acd_nodes *nodes, const char *name);

/* The node a user means: an exact name, NAME@2 for the second of equal names, else the one name
 * that differs only in case. O(N). */
bool acd_nodes_find(const acd_nodes *nodes, const char *typed, uint32_t *node, acd_error *error);

/* Named values of nodes or of edges, kept as the text that the file gave. */
#pragma once

#include "acd/base/table.h"

#include <glib.h>

typedef struct {
    char *name;
    GPtrArray *values;  /* read with acd_attribute_value() */
    acd_cell_kind kind; /* as the file declares it; ACD_CELL_EMPTY where it does not */
} acd_attribute;

/* An empty list of acd_attribute. Their text lives in a GStringChunk of the list's owner. */
GPtrArray *acd_attributes_new(void);
/* The attribute of exactly this name, or NULL. */
acd_attribute *acd_attributes_exact(const GPtrArray *attributes, const char *name);
/* The same, added if it is new. */
acd_attribute *acd_attributes_ensure(GPtrArray *attributes, GStringChunk *storage,
                                     const char *name);
/* NULL when there is none. An exact name wins over one that differs in case. */
const acd_attribute *acd_attributes_find(const GPtrArray *attributes, const char *name);

/* `value` must live as long as the attribute. */
void acd_attribute_set(acd_attribute *attribute, uint32_t index, char *value);
/* NULL where there is no value. */
const char *acd_attribute_value(const acd_attribute *attribute, uint32_t index);

/* The attributes of a file's edges, by row. A graph and its edited versions share them. */
typedef struct {
    GPtrArray *attributes; /* of acd_attribute */
    GStringChunk *storage;
} acd_edge_data;

/* Shared; fill it before giving it to a graph. */
acd_edge_data *acd_edge_data_new(void);

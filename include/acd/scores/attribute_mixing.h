/* How often the values of one node attribute are linked to each other, against what the nodes'
 * degrees alone would give. Numbers are cut into ranges, and near ranges inform each other. */
#pragma once

#include "acd/base/names.h"
#include "acd/base/text.h"
#include "acd/graph/graph.h"

#define ACD_MOST_SCORED_ATTRIBUTES 6
#define ACD_NO_LEVEL UINT32_MAX

/* Shared. A level is one value of the attribute, or one range of its numbers. */
typedef struct acd_mixing {
    const char *name; /* the attribute's own */
    bool numeric;
    bool telling; /* whether the levels are linked differently than chance would link them */
    uint32_t level_count;
    uint32_t *level_of; /* per node; ACD_NO_LEVEL where the value is missing */
    GPtrArray *level_names;
    double *ends;          /* per level: of the links that have a level at both ends */
    double *own_pairs;     /* per level: ordered pairs of ends that are at the same node */
    double links_per_pair; /* of ends at different nodes */
    GHashTable *links;     /* per pair of levels */
    double lift_at_distance[8];
} acd_mixing;

/* O(N + links). */
acd_mixing *acd_mixing_of(const acd_graph *graph, const acd_attribute *attribute);
/* Of acd_mixing, for those of these attributes that are telling. The nodes must have them all. */
GPtrArray *acd_telling_mixings(const acd_graph *graph, const acd_names *attributes);

typedef struct {
    double links, expected; /* between the two nodes' levels; both 0 if either has none */
    double log_lift;        /* of their ratio, steadied, and without the pair's own link */
} acd_mixing_cell;

acd_mixing_cell acd_mixing_between(const acd_mixing *mixing, uint32_t a, uint32_t b, bool linked);

/* A k-d tree over the nodes' memberships, whose boxes are split only when a search enters them. */
#pragma once

#include "acd/model/params.h"

typedef struct acd_kd_box {
    uint32_t begin, end;            /* its stretch of `nodes` */
    uint32_t first_node, last_node; /* the lowest and highest node number in it */
    double *highest;                /* of each column of u, then of v when directed */
    size_t widest;                  /* the column to split, or SIZE_MAX to split by node number */
    double middle;                  /* where to split */
    uint32_t depth;
    struct acd_kd_box *halves; /* two, or NULL */
} acd_kd_box;

typedef struct {
    const acd_params *params;
    size_t columns;
    double *importance; /* per column: how much a rate changes with it */
    uint32_t *nodes;
    acd_kd_box root;
} acd_kd_tree;

acd_kd_tree acd_kd_tree_new(const acd_params *params);
void acd_kd_tree_destroy(acd_kd_tree *boxes);

/* Makes sure of the box's halves; false when it is small enough to go through node by node. */
bool acd_kd_box_split(acd_kd_tree *boxes, acd_kd_box *box);

/* Q of every pair as a grid of any size, without an N × N array. */
#pragma once

#include "acd/scene/node_order.h"
#include "acd/workspace/workspace.h"

typedef struct {
    acd_strip rows, columns;
    bool paper_q; /* linked pairs show the paper's Q, not the workspace's score */
} acd_heatmap_request;

/* A cell stands for its pair of highest value. Under the workspace's score a flagged link outranks
 * every unflagged pair, so that pooling never hides one. */
typedef struct {
    double value;                   /* a probability; NAN where a node meets only itself */
    uint32_t row_node, column_node; /* the pair behind the value */
    uint32_t link;                  /* or ACD_NO_LINK */
    bool flagged;                   /* a link that the workspace flags */
} acd_heat_cell;

/* Shared. */
typedef struct {
    acd_heatmap_request request;
    acd_heat_cell *cells; /* by rows */
    bool pooled;          /* some cell holds several pairs */
    /* Every link is always weighed. In a window of many millions of pairs, the unlinked ones are
     * searched only among each cell's strongest members, and this is false. */
    bool exhaustive;
    double cut;      /* of the thresholded scale */
    double floor;    /* of the log scale: a round number */
    char legend[40]; /* what the values are: "Q (edges: leave-one-out)" */
} acd_heatmap;

/* For a fitted workspace. O(NK + links + cells × K) when not exhaustive. Fails only if cancelled.
 */
acd_heatmap *acd_heatmap_new(const acd_workspace *workspace, const acd_node_order *order,
                             acd_heatmap_request request, const acd_progress *progress,
                             acd_error *error);

static inline const acd_heat_cell *acd_heatmap_cell(const acd_heatmap *heatmap, uint32_t row,
                                                    uint32_t column) {
    return &heatmap->cells[(size_t)row * heatmap->request.columns.cells + column];
}

typedef enum { ACD_HEAT_LINEAR, ACD_HEAT_LOG, ACD_HEAT_THRESHOLD } acd_heat_scale;
/* The words users type for each, ended by NULL. */
extern const char *const acd_heat_scale_names[];

/* The thresholded scale has these levels and 0. */
#define ACD_HEAT_LINKED_OVER_CUT 1.0
#define ACD_HEAT_UNLINKED_OVER_CUT 0.4

/* From 0 to 1, for acd_heat_colour(). An empty cell is at 0. */
double acd_heat_level(const acd_heatmap *heatmap, const acd_heat_cell *cell, acd_heat_scale scale);

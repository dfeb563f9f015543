/* The unlinked pair of highest Q in each cell of a heatmap. Q of an unlinked pair rises with
 * M_ij + M_ji, which is a dot product of one vector of each node. */
#pragma once

#include "acd/scene/heatmap.h"

/* Sets the pair of each cell, and leaves a cell alone where it finds none. Neither strip of the
 * heatmap has more cells than nodes. Sets `exhaustive`. */
bool acd_heat_pick_unlinked(acd_heatmap *heatmap, const acd_workspace *workspace,
                            const acd_node_order *order, const acd_progress *progress,
                            acd_error *error);

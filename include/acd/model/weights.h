/* The weights as a fit reads them. The model takes a weight for a Poisson count, which few real
 * weights are, so it can be given their logarithm or their mere presence instead. */
#pragma once

#include "acd/model/settings.h"

/* Of the edges, or of an even sample of them on a large graph. */
double acd_median_weight(const acd_graph *graph);

/* What every weight is a whole number of: their greatest common divisor if they are whole, else the
 * lightest if that divides the others, else 0. */
double acd_weight_unit(const acd_graph *graph);

/* Under resolved settings. `log` gives log₂(1 + weight / median), which is 1 for the median edge
 * and the same in any unit. No edge becomes 0. */
double acd_fitted_weight(const acd_settings *resolved, double weight);

/* Shared. The graph with those weights, which is the graph itself where none changes. */
const acd_graph *acd_graph_as_fitted(const acd_graph *graph, const acd_settings *resolved);

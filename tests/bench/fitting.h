/* What the benchmarks of the model share. Each ends the run on a failure, and results are shared.
 */
#pragma once

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/experiments/generate.h"
#include "acd/metrics/evaluate.h"
#include "acd/shell/shell.h"

#include <math.h>

/* A bundled network or a file. `truth` may be NULL. */
acd_graph *bench_dataset(const char *name, acd_groups **truth);
/* Undirected and unweighted, with planted groups, and degrees that follow a power law of 2.5. */
acd_graph *bench_graph_with_hubs(uint32_t nodes, double edges, uint32_t groups, acd_groups **truth);

/* `start` may be NULL. */
acd_fit *bench_fit(const acd_graph *graph, acd_settings settings, const acd_params *start);

/* The mean time of the first `iterations` after the start, in the quickest of `repeats` runs. */
double bench_iteration_seconds(const acd_graph *graph, acd_settings settings, uint32_t iterations,
                               int repeats);

acd_group_scores bench_group_scores(const acd_graph *graph, const acd_groups *truth,
                                    const acd_fit *fit);

double bench_line_seconds(acd_shell *shell, const char *line);

/* Modularity, two passes. Copying the graph into igraph is not counted. */
double bench_leiden_seconds(const acd_graph *graph);

/* Whether the most suspect links stay so when the fit starts from other seeds. */
#pragma once

#include "acd/base/table.h"
#include "acd/workspace/workspace.h"

typedef struct {
    uint32_t flagged, in_top; /* refits that flag it; that rank it among the top `count` */
    double lowest, highest;   /* of its probabilities */
} acd_link_stability;

/* Shared. */
typedef struct {
    const acd_workspace *workspace;
    uint32_t refits;
    uint32_t count;
    acd_link_stability *of_rank; /* for the first `count` links of the workspace's ranking */
} acd_stability;

typedef struct {
    const acd_workspace *workspace; /* fitted */
    uint32_t count;                 /* at most the number of links */
    uint32_t refits;
    acd_start start;
    uint64_t seed;
} acd_stability_request;

/* Each refit goes the workspace's way: the same settings, move of μ and π, score and threshold. */
acd_stability *acd_stability_run(const acd_stability_request *request, const acd_progress *progress,
                                 acd_error *error);

/* Lazy. Columns: rank, source, target, probability, lowest, highest, flagged, flagged_again and
 * top_again; the last two are shares of the refits. */
acd_table *acd_stability_table(const acd_stability *stability);

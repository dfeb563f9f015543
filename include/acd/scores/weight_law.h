/* What weight a link usually has, given the other links of its ends. The log of the weight follows
 * a logistic law, which suits counts, amounts and scores alike, at any scale. The two ways
 * of a directed link are two draws from it. */
#pragma once

#include "acd/graph/graph.h"
#include "acd/scores/logistic.h"

/* Shared. */
typedef struct {
    const acd_graph *graph;
    double unit; /* every weight is a whole number of these; 0 if there is no such thing */
    double lightest, heaviest;      /* in logs; a weight beyond them says no more about its ends */
    double mean_log_weight, middle; /* the second is about the median */
    double tail,
        tail_links; /* the scale of the log-weights above `heaviest`, and how many there are */
    double least_steepness;
    double *node_log_weights;      /* per node: the sum over its links */
    acd_logistic exceeds;          /* the log-odds that the log-weight exceeds the last feature */
    acd_logistic exceeds_anywhere; /* the same from that feature alone */
} acd_weight_law;

typedef struct {
    double weight, usual; /* the link's stranger way, and the median for a link in its place */
    double log_chance;    /* of its weights, for counts; else the log of a density */
    double log_chance_anywhere; /* the same for a link picked at random */
    double outlier;             /* log-odds that it is wild; about −2 for a usual weight */
} acd_weight_verdict;

/* The law is fitted to at most so many links: the i-th of n is link i × links / n. */
#define ACD_WEIGHT_LAW_SAMPLE 5000

/* `regular` is the chance that each of those is regular, or NULL for all. O(N + links). */
acd_weight_law *acd_weight_law_fit(const acd_graph *graph, const double *regular,
                                   const acd_progress *progress, acd_error *error);

acd_weight_verdict acd_weight_verdict_of(const acd_weight_law *law, uint32_t link);

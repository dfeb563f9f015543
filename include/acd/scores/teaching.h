/* What verdicts teach the blend. A ridge logistic regression, with the blend's log-odds as its
 * starting point, learns what the edges marked bad have in common. */
#pragma once

#include "acd/scores/blend.h"
#include "acd/scores/marks.h"

/* Shared. What the regression may know about each link; worked out once for a blend. */
typedef struct {
    const acd_graph *graph;
    const acd_blend *blend;
    /* Numbers, in standard deviations from the mean link's. */
    GPtrArray *measure_names; /* each says which edges have a high one: "heavy edges" */
    float *measures;          /* measures × links */
    /* Things that a link has or lacks, each with a term of its own. The first two of a link's are
     * its ends, and a node's term is its index. */
    size_t traits_per_link;
    uint32_t *traits;       /* traits_per_link × links */
    GPtrArray *trait_names; /* of the terms after the nodes' */
} acd_link_profiles;

/* Takes in every edge attribute but the `hidden` ones. O(links × degree), bounded as the blend is.
 */
acd_link_profiles *acd_link_profiles_of(const acd_graph *graph, const acd_blend *blend,
                                        const acd_names *hidden, const acd_progress *progress,
                                        acd_error *error);

/* Shared. */
typedef struct {
    double *evidence;   /* per link, in place of the blend's */
    GPtrArray *lessons; /* of char *, the strongest first: "heavy edges count for more" */
    const acd_link_profiles *profiles; /* these two are what it was learned from */
    const acd_marks *marks;
} acd_taught;

/* O(links + marks). After a cancellation, the result means nothing. */
acd_taught *acd_teach(const acd_link_profiles *profiles, const acd_marks *marks,
                      const acd_progress *progress);

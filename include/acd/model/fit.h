/* Fitting ACD by EM. A fit is shared, and everything in it belongs to exactly its parameters. */
#pragma once

#include "acd/base/progress.h"
#include "acd/model/params.h"
#include "acd/model/settings.h"

typedef struct {
    double objective, mu, pi;
} acd_trace_point;

typedef struct {
    /* As resolved: no NAN, AUTO or 0 restarts. μ and π here are where the fit began. */
    acd_settings settings;
    acd_params params;
    double objective;
    uint32_t iterations;
    bool converged;
    double seconds;
    acd_trace_point *trace; /* iterations + 1 points of the winning start, from its beginning */

    double *exposure_u; /* N × K: Σ_j (1 − Q_ij) (w v_j)_k */
    double *exposure_v; /* the same for v; the same pointer when undirected */

    /* Per link of the graph: log(P1 / P0) as fitted, and with the link's own share left out. */
    uint32_t link_count;
    double *evidence;
    double *evidence_loo; /* the same array as `evidence` after skips_leave_one_out */

    /* Saved by release 1.0, which took a node's shares from u + v and called none detached. */
    bool shares_by_membership;
} acd_fit;

typedef struct {
    const acd_graph *graph;
    /* Pairs to leave out of every sum, as the links of a graph on the same nodes; or NULL. None
     * of them is a link of `graph`. */
    const acd_graph *held_out;
    acd_settings settings;
    /* One run from these memberships and affinity, with the settings' μ and π, in place of the
     * starts and restarts; or NULL. With max_iterations 0 it only evaluates them. */
    const acd_params *start;
    /* Receives a copy of the fit so far, on the calling thread, when a fit takes long enough to
     * be watched; or NULL. It may retain the copy. It never changes the result. */
    void (*preview)(void *context, acd_fit *so_far);
    void *preview_context;
    /* Leiden's communities per node, if they are at hand already for its start; or NULL. */
    const uint32_t *clusters;
    /* For parameters that no single link has bent: the evidence as fitted stands for both kinds. */
    bool skips_leave_one_out;
} acd_fit_request;

/* Checks the settings, then fits. The same request gives the same bits at any thread count, and
 * many fits may run at once. */
acd_fit *acd_fit_run(const acd_fit_request *request, const acd_progress *progress,
                     acd_error *error);

/* A rough fit of 8 communities in a few passes over the links, to look at until the real one comes.
 */
acd_fit *acd_fit_sketch(const acd_graph *graph, uint64_t seed, const acd_progress *progress,
                        acd_error *error);

/* An empty shared fit, for reading one from a file. Its arrays end in free(). */
acd_fit *acd_fit_new(void);

/* An unshared copy with arrays of its own, which may be changed until it is shared. */
acd_fit *acd_fit_copy(const acd_fit *fit);

/* Makes community order[k] the k-th. Only before the fit is shared. */
void acd_fit_reorder(acd_fit *fit, const uint32_t *order);

/* M' of a link, low to high and back: its rates with its own share taken out of both ends. */
void acd_fit_rates_loo(const acd_fit *fit, const acd_graph *graph, uint32_t link,
                       double rates[static 2]);
/* Asks memory for the rows of a node, which a pass over the links will read in a moment. */
void acd_fit_fetch_node(const acd_fit *fit, uint32_t node);

/* Sets K to a quick estimate from the graph alone, from 2 to 30. Where Leiden's communities gave
 * it, an automatic start becomes theirs, and `*clusters`, unless NULL, gets them to free(). */
bool acd_estimate_communities(const acd_graph *graph, acd_settings *settings, uint32_t **clusters,
                              const acd_progress *progress, acd_error *error);

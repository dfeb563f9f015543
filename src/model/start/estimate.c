/* K is the lower of two counts. Leiden's follows real networks well, but it also cuts up random
 * graphs. The other is from the Bethe Hessian (r² − 1) I − r A + D, which has a negative eigenvalue
 * for each community that stands out from chance (Saade, Krzakala and Zdeborová 2014). By
 * Sylvester's law these are as many as the eigenvalues above 1 / r of A normalised by D + r² − 1.
 */
#include "acd/model/fit.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/model/weights.h"
#include "leiden.h"
#include "spectrum.h"

#include <glib.h>
#include <math.h>

#define FIRST_COUNT 10
#define LAST_COUNT 30
/* Beyond this, Leiden would take longer than the fit. */
#define MOST_LINKS_FOR_LEIDEN 1000000

/* r²: how many further neighbours a link leads to, on average. */
static double branching(const acd_graph *graph) {
    double squares = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        squares += pow(acd_degree(graph, node), 2);
    }
    return fmax(squares / (2.0 * graph->link_count) - 1, 1.5);
}

/* Stops counting at `most`. */
static bool count_by_spectrum(const acd_graph *graph, uint32_t most, uint64_t seed,
                              uint32_t *communities, const acd_progress *progress,
                              acd_error *error) {
    const double square = branching(graph);
    uint32_t found = 0;
    for (size_t count = MIN(FIRST_COUNT, most);; count = most) {
        const acd_spectrum_request request = {count, square - 1, false, seed, 1 / sqrt(square)};
        const double from = count <= FIRST_COUNT ? 0 : 0.5;
        const acd_progress part = acd_progress_part(progress, from, from + 0.5);
        acd_spectrum spectrum;
        const bool finished = acd_spectrum_find(graph, request, &spectrum, &part);
        for (found = 0; found < count && spectrum.values[found] > 1 / sqrt(square);) {
            found++;
        }
        acd_spectrum_destroy(&spectrum);
        if (!finished) {
            return acd_fail_cancelled(error);
        }
        if (found < count || count == most) {
            break;
        }
    }
    *communities = found;
    return true;
}

/* Where most pairs are linked, the links alone say little, and the weights have to decide. */
static bool links_tell(const acd_graph *graph) {
    return !graph->weighted || 2.0 * graph->link_count < (double)acd_pair_count(graph);
}

static bool count_by_leiden(const acd_graph *graph, const acd_settings *reading,
                            uint32_t *cluster_of, uint32_t *communities,
                            const acd_progress *progress, acd_error *error) {
    const acd_settings resolved = acd_settings_resolved(reading, graph);
    ACD_HELD const acd_graph *fitted = acd_graph_as_fitted(graph, &resolved);
    return acd_leiden_clusters(fitted, acd_seed_derive(reading->seed, 0), cluster_of, communities,
                               progress, error);
}

bool acd_estimate_communities(const acd_graph *graph, acd_settings *settings, uint32_t **clusters,
                              const acd_progress *progress, acd_error *error) {
    acd_settings reading = acd_settings_default(1);
    reading.weights = settings->weights == ACD_WEIGHTS_AUTO ? ACD_WEIGHTS_LOG : settings->weights;
    reading.seed = settings->seed;
    g_autofree uint32_t *cluster_of = ACD_NEW(uint32_t, graph->node_count);
    uint32_t by_spectrum = LAST_COUNT;
    uint32_t by_leiden = UINT32_MAX;
    /* Asking for counts brings back the fit of release 1.0, whose K came from the spectrum alone.
     */
    const bool plain = settings->weights == ACD_WEIGHTS_COUNTS;
    const bool uses_spectrum = plain || links_tell(graph);
    const bool uses_leiden =
        !uses_spectrum || (!plain && graph->link_count <= MOST_LINKS_FOR_LEIDEN);
    if (!acd_settings_check(&reading, graph, error) ||
        (uses_leiden &&
         !count_by_leiden(graph, &reading, cluster_of, &by_leiden, progress, error)) ||
        (uses_spectrum && !count_by_spectrum(graph, MIN(by_leiden, LAST_COUNT), settings->seed,
                                             &by_spectrum, progress, error))) {
        return false;
    }
    /* One community leaves nothing to look at. */
    settings->communities = MAX(MIN(by_leiden, by_spectrum), 2);
    if (settings->communities == by_leiden && settings->start == ACD_START_AUTO &&
        settings->affinity == ACD_AFFINITY_DIAGONAL) {
        settings->start = ACD_START_LEIDEN;
        if (clusters) {
            *clusters = g_steal_pointer(&cluster_of);
        }
    }
    return true;
}

#include "acd/graph/igraph_bridge.h"

#include <pthread.h>

#if IGRAPH_VERSION_MAJOR == 0 && IGRAPH_VERSION_MINOR < 10
#error "acd needs igraph 0.10 or later"
#endif

#define LEIDEN_RANDOMNESS 0.01

/* Everything here is guarded by the lock. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static const acd_progress *current_progress;
static char first_reason[512];

/* igraph calls this again at each level that the error passes; the first knows the cause. */
static void keep_reason(const char *reason, const char *file, int line, igraph_error_t status) {
    (void)file;
    (void)line;
    if (!*first_reason) {
        g_strlcpy(first_reason, *reason ? reason : igraph_strerror(status), sizeof first_reason);
    }
    IGRAPH_FINALLY_FREE();
}

#if IGRAPH_VERSION_MAJOR >= 1
static igraph_bool_t interrupt_if_cancelled(void) {
    return acd_progress_cancelled(current_progress);
}
#else
static igraph_error_t interrupt_if_cancelled(void *unused) {
    (void)unused;
    if (!acd_progress_cancelled(current_progress)) {
        return IGRAPH_SUCCESS;
    }
    /* Before 1.0 an interrupted function returns without cleaning up. */
    IGRAPH_FINALLY_FREE();
    return IGRAPH_INTERRUPTED;
}
#endif

void acd_igraph_enter(uint64_t seed, const acd_progress *progress) {
    pthread_mutex_lock(&lock);
    current_progress = progress;
    *first_reason = '\0';
#if IGRAPH_VERSION_MAJOR >= 1
    igraph_setup();
#endif
    /* Set each time, because a thread-safe build of igraph keeps them per thread. */
    igraph_set_error_handler(keep_reason);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_set_interruption_handler(interrupt_if_cancelled);
    igraph_rng_seed(igraph_rng_default(), seed);
}

void acd_igraph_leave(void) {
    current_progress = NULL;
    pthread_mutex_unlock(&lock);
}

bool acd_igraph_ok(igraph_error_t status, acd_error *error) {
    if (status == IGRAPH_SUCCESS) {
        return true;
    }
    if (status == IGRAPH_INTERRUPTED) {
        return acd_fail_cancelled(error);
    }
    acd_fail(error, "%s", *first_reason ? first_reason : igraph_strerror(status));
    *first_reason = '\0';
    return false;
}

bool acd_igraph_from_links(const acd_graph *graph, igraph_t *copy, acd_error *error) {
    igraph_vector_int_t ends;
    if (!acd_igraph_ok(igraph_vector_int_init(&ends, 2 * (int64_t)graph->link_count), error)) {
        return false;
    }
    for (size_t link = 0; link < graph->link_count; link++) {
        VECTOR(ends)[2 * link] = graph->links[link].low;
        VECTOR(ends)[2 * link + 1] = graph->links[link].high;
    }
    const igraph_error_t status = igraph_create(copy, &ends, graph->node_count, IGRAPH_UNDIRECTED);
    igraph_vector_int_destroy(&ends);
    return acd_igraph_ok(status, error);
}

igraph_error_t acd_igraph_leiden(const igraph_t *graph, const igraph_vector_t *weights,
                                 const igraph_vector_t *strengths, double resolution, int passes,
                                 igraph_vector_int_t *membership) {
    const double scaled = resolution / igraph_vector_sum(strengths);
    igraph_integer_t count = 0;
#if IGRAPH_VERSION_MAJOR >= 1
    return igraph_community_leiden(graph, weights, strengths, NULL, scaled, LEIDEN_RANDOMNESS,
                                   false, passes, membership, &count, NULL);
#else
    return igraph_community_leiden(graph, weights, strengths, scaled, LEIDEN_RANDOMNESS, false,
                                   passes, membership, &count, NULL);
#endif
}

igraph_error_t acd_igraph_infomap(const igraph_t *graph, const igraph_vector_t *weights, int trials,
                                  igraph_vector_int_t *membership) {
    igraph_real_t code_length = 0;
#if IGRAPH_VERSION_MAJOR >= 1
    return igraph_community_infomap(graph, weights, NULL, trials, false, 0, membership,
                                    &code_length);
#else
    return igraph_community_infomap(graph, weights, NULL, trials, membership, &code_length);
#endif
}

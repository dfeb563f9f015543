/* Places nodes by letting edges pull them together while all of them push apart. */
#include "steps.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/graph/igraph_bridge.h"

#include <math.h>

/* The work is cut into rounds, between which other threads may use igraph. */
enum { ROUNDS = 20, LEAST_STEPS = 3, MOST_STEPS = 20, COMPARED_NEIGHBOURS = 64 };
#define PAIRS_PER_ROUND 6e6

typedef struct {
    igraph_t graph;
    igraph_vector_t pulls;
    igraph_matrix_t positions;
} springs;

/* The share of a's neighbours that b has too, from a sample when they are many. */
static double overlap(const acd_graph *graph, uint32_t a, uint32_t b) {
    const uint32_t stride = 1 + acd_degree(graph, a) / COMPARED_NEIGHBOURS;
    double shared = 0;
    double compared = 0;
    for (uint32_t slot = graph->first_slot[a]; slot < graph->first_slot[a + 1]; slot += stride) {
        const uint32_t other = graph->neighbour[slot];
        shared += other == b || acd_graph_find(graph, b, other) != ACD_NO_LINK;
        compared++;
    }
    return shared / compared;
}

/* A link inside a community, where the ends share neighbours, pulls harder than a bridge. Dividing
 * by the degree keeps a dense core from collapsing while its leaves fly off. */
static double pull_of(const acd_graph *graph, uint32_t a, uint32_t b) {
    const bool a_is_smaller = acd_degree(graph, a) < acd_degree(graph, b);
    const uint32_t smaller = a_is_smaller ? a : b;
    const double shared = overlap(graph, smaller, a_is_smaller ? b : a);
    return (0.05 + shared * shared) / acd_degree(graph, smaller);
}

static void list_links(const acd_component *component, GArray *ends, GArray *pulls) {
    const acd_graph *graph = component->graph;
    for (uint32_t i = 0; i < component->size; i++) {
        const uint32_t node = component->nodes[i];
        for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
            const uint32_t other = graph->neighbour[slot];
            if (node < other) {
                const igraph_integer_t pair[] = {i, component->place[other]};
                const double pull = pull_of(graph, node, other);
                g_array_append_vals(ends, pair, 2);
                g_array_append_val(pulls, pull);
            }
        }
    }
}

static bool springs_init(springs *system, const acd_component *component, acd_error *error) {
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(igraph_integer_t));
    g_autoptr(GArray) pulls = g_array_new(FALSE, FALSE, sizeof(double));
    list_links(component, ends, pulls);

    acd_igraph_enter(ACD_DEFAULT_SEED, NULL);
    igraph_vector_int_t end_vector;
    igraph_error_t status =
        igraph_vector_int_init_array(&end_vector, (igraph_integer_t *)ends->data, ends->len);
    if (status == IGRAPH_SUCCESS) {
        status = igraph_create(&system->graph, &end_vector, component->size, IGRAPH_UNDIRECTED);
        igraph_vector_int_destroy(&end_vector);
    }
    const bool ready =
        acd_igraph_ok(status, error) &&
        acd_igraph_ok(igraph_vector_init_array(&system->pulls, (double *)pulls->data, pulls->len),
                      error) &&
        acd_igraph_ok(igraph_matrix_init(&system->positions, component->size, 2), error);
    acd_igraph_leave();
    return ready;
}

/* igraph's destructors accept what was zeroed and never made. */
static void springs_destroy(springs *system) {
    acd_igraph_enter(ACD_DEFAULT_SEED, NULL);
    igraph_destroy(&system->graph);
    igraph_vector_destroy(&system->pulls);
    igraph_matrix_destroy(&system->positions);
    acd_igraph_leave();
}

static bool relax(springs *system, const acd_component *component, const acd_progress *progress,
                  acd_error *error) {
    const double size = component->size;
    const double width = 6 * sqrt(size);
    for (uint32_t i = 0; i < component->size; i++) {
        MATRIX(system->positions, i, 0) = width * (component->x[i] - 0.5);
        MATRIX(system->positions, i, 1) = width * (component->y[i] - 0.5);
    }
    const int steps = (int)fmin(fmax(PAIRS_PER_ROUND / (size * size), LEAST_STEPS), MOST_STEPS);
    for (int round = 0; round < ROUNDS; round++) {
        if (!acd_progress_step(progress, "laying out", (double)round / ROUNDS, error)) {
            return false;
        }
        const double longest_move = 0.2 * width * pow(0.85, round);
        acd_igraph_enter(acd_seed_derive(ACD_DEFAULT_SEED, round), NULL);
        const bool moved =
            acd_igraph_ok(igraph_layout_fruchterman_reingold(
                              &system->graph, &system->positions, true, steps, longest_move,
                              IGRAPH_LAYOUT_NOGRID, &system->pulls, NULL, NULL, NULL, NULL),
                          error);
        acd_igraph_leave();
        if (!moved) {
            return false;
        }
    }
    for (uint32_t i = 0; i < component->size; i++) {
        component->x[i] = MATRIX(system->positions, i, 0);
        component->y[i] = MATRIX(system->positions, i, 1);
    }
    return true;
}

bool acd_layout_by_forces(const acd_component *component, const acd_progress *progress,
                          acd_error *error) {
    springs system = {0};
    const bool done =
        springs_init(&system, component, error) && relax(&system, component, progress, error);
    springs_destroy(&system);
    return done;
}

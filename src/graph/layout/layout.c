#include "steps.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#include <pthread.h>

/* Forces cost the square of a component's size. The largest components that fit in this get them;
 * the overhead keeps a million tiny ones from adding up. */
#define FORCES_BUDGET (2000.0 * 2000.0)
#define FORCES_OVERHEAD 2000.0
/* A smaller component reads well by forces alone, and Leiden takes long on a larger graph. */
#define MOST_UNCLUSTERED_NODES 400
#define MOST_CLUSTERED_LINKS 300000
#define WAIT_MICROSECONDS 2000

struct acd_layout {
    _Atomic(acd_point *) points;
    pthread_mutex_t working;
    const acd_graph *graph; /* until the points are known; guarded by `working` */
};

static void place_on_circle(const acd_component *component) {
    for (uint32_t i = 0; i < component->size; i++) {
        const double angle = 2 * G_PI * i / component->size;
        const double radius = component->size == 1 ? 0 : 0.5;
        component->x[i] = 0.5 + radius * sin(angle);
        component->y[i] = 0.5 - radius * cos(angle);
    }
}

static bool lay_out_component(const acd_component *component, double *budget,
                              const acd_progress *progress, acd_error *error) {
    if (component->size <= 3) {
        place_on_circle(component);
        return true;
    }
    const double cost = (double)component->size * component->size + FORCES_OVERHEAD;
    const double split = cost <= *budget ? 0.05 : 1;
    const acd_progress first = acd_progress_part(progress, 0, split);
    if (!acd_layout_by_distances(component, &first, error)) {
        return false;
    }
    if (cost <= *budget) {
        *budget -= cost;
        acd_layout_spread(component);
        const acd_progress second = acd_progress_part(progress, split, 1);
        if (!acd_layout_by_forces(component, &second, error)) {
            return false;
        }
    }
    acd_layout_spread(component);
    return true;
}

static void fill_unit_range(double *values, uint32_t count) {
    double least = INFINITY;
    double most = -INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        least = fmin(least, values[i]);
        most = fmax(most, values[i]);
    }
    for (uint32_t i = 0; i < count && most > least; i++) {
        values[i] = (values[i] - least) / (most - least);
    }
}

/* The clusters of a graph, with room for a box for each. All NULL when it has none. */
typedef struct {
    const acd_graph *inner;
    const acd_components *parts;
    acd_layout_box *boxes;
} clustering;

/* The distances say where each cluster goes, and then each is laid out alone in its place. */
static bool lay_out_by_clusters(const acd_component *component, const clustering *clusters,
                                double *budget, const acd_progress *progress, acd_error *error) {
    const acd_progress first = acd_progress_part(progress, 0, 0.1);
    if (!acd_layout_by_distances(component, &first, error)) {
        return false;
    }
    acd_layout_spread(component);
    const acd_components *parts = clusters->parts;
    acd_layout_part_clusters(component, parts, clusters->boxes);
    g_autofree double *x = ACD_NEW(double, parts->largest);
    g_autofree double *y = ACD_NEW(double, parts->largest);
    double done = 0.1;
    for (uint32_t member = 0; member < component->size; member++) {
        const uint32_t index = parts->of_node[component->nodes[member]];
        if (parts->place[component->nodes[member]] > 0) {
            continue;
        }
        const acd_component cluster = {clusters->inner,
                                       parts->nodes + parts->first[index],
                                       acd_component_size(parts, index),
                                       parts->place,
                                       x,
                                       y};
        const double share = 0.9 * cluster.size / component->size;
        const acd_progress part = acd_progress_part(progress, done, done + share);
        done += share;
        if (!lay_out_component(&cluster, budget, &part, error)) {
            return false;
        }
        const acd_layout_box box = clusters->boxes[index];
        for (uint32_t i = 0; i < cluster.size; i++) {
            /* This rounds the square off into a disc. */
            const double across = 2 * x[i] - 1;
            const double down = 2 * y[i] - 1;
            const uint32_t at = component->place[cluster.nodes[i]];
            component->x[at] = box.left + box.width * (1 + across * sqrt(1 - down * down / 2)) / 2;
            component->y[at] =
                box.top + box.height * (1 + down * sqrt(1 - across * across / 2)) / 2;
        }
    }
    fill_unit_range(component->x, component->size);
    fill_unit_range(component->y, component->size);
    return true;
}

static bool lay_out_parts(const acd_graph *graph, const acd_components *parts,
                          const clustering *clusters, acd_point *points,
                          const acd_progress *progress, acd_error *error) {
    g_autofree double *keys = ACD_NEW(double, parts->count);
    for (uint32_t part = 0; part < parts->count; part++) {
        keys[part] = parts->first[part + 1] - parts->first[part];
    }
    g_autofree uint32_t *order = acd_order_descending(keys, parts->count);
    g_autofree uint32_t *sizes = ACD_NEW(uint32_t, parts->count);
    for (uint32_t rank = 0; rank < parts->count; rank++) {
        sizes[rank] = (uint32_t)keys[order[rank]];
    }
    g_autofree acd_layout_box *boxes = acd_layout_pack(sizes, parts->count);
    g_autofree double *x = ACD_NEW(double, sizes[0]);
    g_autofree double *y = ACD_NEW(double, sizes[0]);

    double budget = FORCES_BUDGET;
    double done = 0;
    for (uint32_t rank = 0; rank < parts->count; rank++) {
        const acd_component component = {.graph = graph,
                                         .nodes = parts->nodes + parts->first[order[rank]],
                                         .size = sizes[rank],
                                         .place = parts->place,
                                         .x = x,
                                         .y = y};
        const double share = (double)component.size / graph->node_count;
        const acd_progress part = acd_progress_part(progress, done, done + share);
        done += share;
        const bool is_clustered = clusters->inner && component.size > MOST_UNCLUSTERED_NODES;
        if (!(is_clustered ? lay_out_by_clusters(&component, clusters, &budget, &part, error)
                           : lay_out_component(&component, &budget, &part, error))) {
            return false;
        }
        const acd_layout_box box = boxes[rank];
        for (uint32_t i = 0; i < component.size; i++) {
            points[component.nodes[i]] = (acd_point){(float)fmin(box.left + box.width * x[i], 1),
                                                     (float)fmin(box.top + box.height * y[i], 1)};
        }
    }
    return true;
}

static acd_point *lay_out(const acd_graph *graph, const acd_progress *progress, acd_error *error) {
    if (!acd_progress_step(progress, "laying out", 0, error)) {
        return NULL;
    }
    g_autofree acd_point *points = ACD_NEW(acd_point, graph->node_count);
    ACD_HELD const acd_components *parts = acd_components_of(graph);
    ACD_HELD const acd_graph *inner = NULL;
    if (parts->largest > MOST_UNCLUSTERED_NODES && graph->link_count <= MOST_CLUSTERED_LINKS &&
        !acd_layout_find_clusters(graph, &inner, progress, error)) {
        return NULL;
    }
    ACD_HELD const acd_components *inner_parts = inner ? acd_components_of(inner) : NULL;
    g_autofree acd_layout_box *boxes = inner ? ACD_NEW(acd_layout_box, inner_parts->count) : NULL;
    const bool done =
        parts->count == 0 || lay_out_parts(graph, parts, &(clustering){inner, inner_parts, boxes},
                                           points, progress, error);
    return done ? g_steal_pointer(&points) : NULL;
}

static void clear_layout(void *object) {
    acd_layout *layout = object;
    free(atomic_load(&layout->points));
    acd_release(layout->graph);
    pthread_mutex_destroy(&layout->working);
}

acd_layout *acd_layout_from_points(acd_point *points) {
    acd_layout *layout = ACD_SHARED(acd_layout, clear_layout);
    pthread_mutex_init(&layout->working, NULL);
    atomic_init(&layout->points, points);
    return layout;
}

acd_layout *acd_layout_new(const acd_graph *graph) {
    acd_layout *layout = acd_layout_from_points(NULL);
    layout->graph = acd_retain(graph);
    return layout;
}

const acd_point *acd_layout_peek(const acd_layout *layout) {
    return atomic_load(&layout->points);
}

const acd_point *acd_layout_points(acd_layout *layout, const acd_progress *progress,
                                   acd_error *error) {
    /* Polled, so that Ctrl-C also ends a wait for another thread's work. */
    while (pthread_mutex_trylock(&layout->working) != 0) {
        if (acd_progress_cancelled(progress)) {
            acd_fail_cancelled(error);
            return NULL;
        }
        g_usleep(WAIT_MICROSECONDS);
    }
    if (!acd_layout_peek(layout)) {
        acd_point *points = lay_out(layout->graph, progress, error);
        if (points) {
            atomic_store(&layout->points, points);
            ACD_REPLACE(layout->graph, NULL);
        }
    }
    pthread_mutex_unlock(&layout->working);
    return acd_layout_peek(layout);
}

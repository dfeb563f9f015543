/* Gives each cluster of a large component a place of its own. Forces alone pile the clusters of a
 * small world on top of each other. */
#include "steps.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/graph/baselines.h"

#include <math.h>

#define LEAST_INNER_SHARE 0.5
#define FILL 0.5     /* of the picture, that the clusters cover */
#define SPACING 1.18 /* between two centres, in sums of their radii */
enum { MOST_CLUSTERS = 400, ROUNDS = 150 };

bool acd_layout_find_clusters(const acd_graph *graph, const acd_graph **inner,
                              const acd_progress *progress, acd_error *error) {
    const acd_partition_request request = {ACD_LEIDEN, ACD_DEFAULT_SEED, .resolution = 1,
                                           .passes = 2};
    uint32_t count = 0;
    g_autofree int32_t *parts = acd_partition(graph, request, &count, progress, error);
    if (!parts) {
        return false;
    }
    g_autofree acd_link *links = ACD_NEW(acd_link, graph->link_count);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < graph->link_count; i++) {
        links[kept] = graph->links[i];
        kept += parts[graph->links[i].low] == parts[graph->links[i].high];
    }
    if (kept >= LEAST_INNER_SHARE * graph->link_count) {
        *inner = acd_graph_from_links(graph->nodes, g_steal_pointer(&links), kept, graph->directed);
    }
    return true;
}

typedef struct {
    uint32_t cluster;
    double x, y, radius; /* in a picture of height 1 */
} disc;

static void push_apart(disc *a, disc *b, double tie_angle) {
    const double wanted = SPACING * (a->radius + b->radius);
    const double distance = hypot(b->x - a->x, b->y - a->y);
    if (distance < wanted) {
        const double angle = distance > 0 ? atan2(b->y - a->y, b->x - a->x) : tie_angle;
        /* The smaller one moves more. */
        const double push = (wanted - distance) / (a->radius + b->radius);
        a->x -= push * b->radius * cos(angle);
        a->y -= push * b->radius * sin(angle);
        b->x += push * a->radius * cos(angle);
        b->y += push * a->radius * sin(angle);
    }
}

static GArray *discs_of(const acd_component *component, const acd_components *clusters) {
    GArray *discs = g_array_new(FALSE, FALSE, sizeof(disc));
    for (uint32_t i = 0; i < component->size; i++) {
        const uint32_t cluster = clusters->of_node[component->nodes[i]];
        if (clusters->place[component->nodes[i]] > 0) {
            continue;
        }
        const double size = acd_component_size(clusters, cluster);
        disc made = {cluster,
                     .radius =
                         fmin(sqrt(FILL * ACD_LAYOUT_ASPECT * size / component->size / G_PI), 0.5)};
        for (uint32_t at = clusters->first[cluster]; at < clusters->first[cluster + 1]; at++) {
            made.x +=
                ACD_LAYOUT_ASPECT * component->x[component->place[clusters->nodes[at]]] / size;
            made.y += component->y[component->place[clusters->nodes[at]]] / size;
        }
        g_array_append_val(discs, made);
    }
    return discs;
}

void acd_layout_part_clusters(const acd_component *component, const acd_components *clusters,
                              acd_layout_box *boxes) {
    g_autoptr(GArray) list = discs_of(component, clusters);
    disc *discs = (disc *)list->data;
    for (int round = 0; round < ROUNDS; round++) {
        for (guint a = 0; a < list->len; a++) {
            for (guint b = a + 1; b < list->len && list->len <= MOST_CLUSTERS; b++) {
                push_apart(&discs[a], &discs[b], b);
            }
            discs[a].x = CLAMP(discs[a].x, discs[a].radius, ACD_LAYOUT_ASPECT - discs[a].radius);
            discs[a].y = CLAMP(discs[a].y, discs[a].radius, 1 - discs[a].radius);
        }
    }
    for (guint i = 0; i < list->len; i++) {
        const disc at = discs[i];
        boxes[at.cluster] =
            (acd_layout_box){(at.x - at.radius) / ACD_LAYOUT_ASPECT, at.y - at.radius,
                             2 * at.radius / ACD_LAYOUT_ASPECT, 2 * at.radius};
    }
}

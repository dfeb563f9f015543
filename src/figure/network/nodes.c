/* The nodes of a drawn network, as pies of their shares. */
#include "map.h"

#include <math.h>

#define MOST_PIES 2000
#define MOST_MARKERS 600
#define MOST_LIT_EDGES 500

static void draw_pie(const acd_pen *pen, acd_disc disc, const acd_communities *communities,
                     int32_t largest, const double *shares) {
    double angle = -G_PI / 2;
    for (uint32_t c = 0; c < communities->count; c++) {
        const double sweep = 2 * G_PI * shares[c];
        /* The largest share is the disc underneath, and slivers too thin to see join it. */
        if ((int32_t)c != largest && sweep * disc.radius >= 0.7) {
            cairo_move_to(pen->cairo, disc.x, disc.y);
            cairo_arc(pen->cairo, disc.x, disc.y, disc.radius, angle, angle + sweep);
            acd_pen_colour(pen, acd_pen_numbered_colour(pen, communities->number[c]), 1);
            cairo_fill(pen->cairo);
            angle += sweep;
        }
    }
}

/* A round cap on a line of no length is a disc in a sixth of the bytes. */
static void draw_dots(const acd_network_map *map, const acd_communities *communities) {
    cairo_t *cairo = map->pen->cairo;
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    double radius = INFINITY;
    for (uint32_t i = 0; i < map->node_count; i++) {
        radius = fmin(radius, map->discs[map->nodes[i]].radius);
    }
    for (int32_t c = ACD_NO_COMMUNITY; c < (communities ? (int32_t)communities->count : 0); c++) {
        for (uint32_t i = 0; i < map->node_count; i++) {
            const uint32_t node = map->nodes[i];
            if (!communities || communities->of_node[node] == c) {
                cairo_move_to(cairo, map->discs[node].x, map->discs[node].y);
                cairo_rel_line_to(cairo, 0.02, 0);
            }
        }
        const uint32_t number = c == ACD_NO_COMMUNITY ? 0 : communities->number[c];
        acd_pen_stroke(map->pen, (acd_stroke){.colour = acd_pen_numbered_colour(map->pen, number),
                                              .width = fmax(3.2 * radius, 2)});
    }
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
}

static void draw_pies(const acd_network_map *map, const acd_communities *communities,
                      const acd_fit *fit) {
    const acd_pen *pen = map->pen;
    g_autofree double *shares = ACD_NEW(double, communities ? communities->count : 0);
    for (uint32_t i = 0; i < map->node_count; i++) {
        const uint32_t node = map->nodes[i];
        const acd_disc disc = map->discs[node];
        const uint32_t number = communities ? acd_community_number(communities, node) : 0;
        acd_pen_marker(pen, disc.x, disc.y, disc.radius + fmin(1, disc.radius / 8),
                       ACD_MARKER_CIRCLE, pen->paper);
        acd_pen_marker(pen, disc.x, disc.y, disc.radius, ACD_MARKER_CIRCLE,
                       acd_pen_numbered_colour(pen, number));
        if (number > 0 && fit) {
            acd_shares(fit, communities, node, ACD_SIDE_BOTH, shares);
            draw_pie(pen, disc, communities, communities->of_node[node], shares);
        }
        if (number > 0 && map->node_count <= MOST_MARKERS && disc.radius >= 3) {
            acd_pen_marker(pen, disc.x, disc.y, 0.29 * disc.radius,
                           acd_community_marker(number - 1), pen->paper);
        }
    }
}

static void light_edge(const acd_network_map *map, uint32_t a, uint32_t b, acd_stroke stroke) {
    if (acd_network_map_shows(map, a, b)) {
        acd_pen_line(map->pen, map->discs[a].x, map->discs[a].y, map->discs[b].x, map->discs[b].y,
                     stroke);
    }
}

/* See-through, so that a flagged edge stays red. A pair without an edge is dashed. */
static void light_edges(const acd_network_map *map) {
    const acd_graph *graph = map->graph;
    if (map->lit_count == 2) {
        const bool is_edge = acd_graph_find(graph, map->lit[0], map->lit[1]) != ACD_NO_LINK;
        light_edge(map, map->lit[0], map->lit[1],
                   is_edge ? (acd_stroke){map->pen->ink, 7, ACD_SOLID, 0.72}
                           : (acd_stroke){map->pen->ink, 1.6, ACD_DASHED, 0});
    } else if (map->lit_count == 1) {
        const uint32_t node = map->lit[0];
        const uint32_t stride = 1 + acd_degree(graph, node) / MOST_LIT_EDGES;
        for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1];
             slot += stride) {
            light_edge(map, node, graph->neighbour[slot],
                       (acd_stroke){map->pen->ink, 1.2, ACD_SOLID, 0.5});
        }
    }
}

void acd_network_map_draw_nodes(const acd_network_map *map, const acd_communities *communities,
                                const acd_fit *fit) {
    light_edges(map);
    if (map->node_count > MOST_PIES) {
        draw_dots(map, communities);
    } else {
        draw_pies(map, communities, fit);
    }
    for (size_t i = 0; i < map->lit_count; i++) {
        acd_disc *disc = &map->discs[map->lit[i]];
        if (acd_network_map_holds(map, map->lit[i])) {
            disc->radius += 2.5;
            acd_pen_ring(map->pen, disc->x, disc->y, disc->radius,
                         (acd_stroke){.colour = map->pen->ink, .width = 2});
        }
    }
}

static void clear_own_arrays(void *object) {
    acd_communities *communities = object;
    free(communities->number);
    free(communities->size);
}

acd_communities *acd_groups_as_communities(const acd_groups *groups) {
    acd_communities *communities = ACD_SHARED(acd_communities, clear_own_arrays);
    *communities = (acd_communities){.node_count = groups->node_count,
                                     .count = groups->count,
                                     .number = ACD_NEW(uint32_t, groups->count),
                                     .size = ACD_NEW(uint32_t, groups->count),
                                     .of_node = groups->of_node};
    for (uint32_t group = 0; group < groups->count; group++) {
        communities->number[group] = group + 1;
    }
    for (uint32_t node = 0; node < groups->node_count; node++) {
        if (groups->of_node[node] != ACD_NO_GROUP) {
            communities->size[groups->of_node[node]]++;
        }
    }
    return communities;
}

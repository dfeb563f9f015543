#include "acd/scene/excerpt.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#include <math.h>

enum { LEFT, SHARED, RIGHT, COLUMNS };
/* From the middle of the picture. What lies beyond a column is for its names. */
#define END_OFFSET 0.12
#define COLUMN_OFFSET 0.25

static void clear_excerpt(void *object) {
    acd_excerpt *excerpt = object;
    acd_release(excerpt->nodes);
    free(excerpt->points);
}

static acd_excerpt *new_excerpt(const acd_graph *graph) {
    acd_excerpt *excerpt = ACD_SHARED(acd_excerpt, clear_excerpt);
    excerpt->nodes = acd_retain(graph->nodes);
    excerpt->points = ACD_NEW(acd_point, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        excerpt->points[node] = (acd_point){NAN, NAN};
    }
    return excerpt;
}

acd_excerpt *acd_community_excerpt(const acd_workspace *workspace, uint32_t community,
                                   const acd_progress *progress, acd_error *error) {
    const acd_graph *graph = workspace->graph;
    const int32_t *of_node = workspace->communities->of_node;
    ACD_HELD acd_excerpt *excerpt = new_excerpt(graph);
    g_autofree uint32_t *place = ACD_NEW(uint32_t, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        place[node] = excerpt->total;
        excerpt->total += of_node[node] == (int32_t)community;
    }
    excerpt->shown = excerpt->total;
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(acd_edge));
    for (uint32_t i = 0; i < graph->link_count; i++) {
        const acd_link link = graph->links[i];
        if (of_node[link.low] == (int32_t)community && of_node[link.high] == (int32_t)community) {
            g_array_append_vals(edges, &(acd_edge){place[link.low], place[link.high], 1}, 1);
        }
    }
    if (excerpt->total == 0) {
        return acd_retain(excerpt);
    }
    ACD_HELD const acd_nodes *members = acd_nodes_numbered(excerpt->total);
    ACD_HELD const acd_graph *inside =
        acd_graph_from_edges(members, (const acd_edge *)edges->data, edges->len, false);
    ACD_HELD acd_layout *layout = acd_layout_new(inside);
    const acd_point *points = acd_layout_points(layout, progress, error);
    if (!points) {
        return NULL;
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (of_node[node] == (int32_t)community) {
            excerpt->points[node] = points[place[node]];
        }
    }
    return acd_retain(excerpt);
}

static void place_column(acd_excerpt *excerpt, const acd_communities *communities,
                         const GArray *nodes, int column, uint32_t rows) {
    g_autofree double *keys = ACD_NEW(double, nodes->len);
    for (guint i = 0; communities && i < nodes->len; i++) {
        keys[i] = -(double)acd_community_number(communities, g_array_index(nodes, uint32_t, i));
    }
    g_autofree uint32_t *order = acd_order_descending(keys, nodes->len);
    /* The middle column leaves three rows for the pair's own edge and names. */
    const uint32_t gap = column == SHARED ? 3 : 0;
    const uint32_t shown = MIN(nodes->len, MAX(rows, gap + 1) - gap);
    const uint32_t upper = (shown + 1) / 2;
    const uint32_t slots = column == SHARED ? 2 * upper + gap : shown;
    for (uint32_t i = 0; i < shown; i++) {
        const uint32_t slot = i + (i >= upper ? gap : 0);
        const double spacing = fmin(1.0 / MAX(slots - 1, 1), 0.15);
        const double down = (slot - (slots - 1) / 2.0) * spacing;
        const uint32_t node =
            g_array_index(nodes, uint32_t, order[(uint64_t)i * nodes->len / shown]);
        excerpt->points[node] =
            (acd_point){(float)(0.5 + (column - SHARED) * COLUMN_OFFSET), (float)(0.5 + down)};
    }
    excerpt->shown += shown;
    excerpt->total += nodes->len;
}

acd_excerpt *acd_neighbours_excerpt(const acd_workspace *workspace, uint32_t node, uint32_t other,
                                    uint32_t rows) {
    const acd_graph *graph = workspace->graph;
    acd_excerpt *excerpt = new_excerpt(graph);
    excerpt->is_star = true;
    excerpt->ends[0] = node;
    excerpt->ends[1] = other;
    GArray *columns[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
        columns[column] = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    }
    const bool is_pair = node != other;
    for (int end = 0; end <= is_pair; end++) {
        const uint32_t own = excerpt->ends[end];
        const uint32_t far = excerpt->ends[!end];
        for (uint32_t slot = graph->first_slot[own]; slot < graph->first_slot[own + 1]; slot++) {
            const uint32_t neighbour = graph->neighbour[slot];
            const bool is_shared = is_pair && acd_graph_find(graph, far, neighbour) != ACD_NO_LINK;
            const bool goes_right = is_pair ? end == 1 : slot % 2 == 1;
            if (neighbour != far && !(is_shared && end == 1)) {
                g_array_append_val(columns[is_shared    ? SHARED
                                           : goes_right ? RIGHT
                                                        : LEFT],
                                   neighbour);
            }
        }
        excerpt->points[own] =
            (acd_point){(float)(0.5 + is_pair * (2 * end - 1) * END_OFFSET), 0.5F};
    }
    for (int column = 0; column < COLUMNS; column++) {
        place_column(excerpt, workspace->communities, columns[column], column, rows);
        g_array_unref(columns[column]);
    }
    return excerpt;
}

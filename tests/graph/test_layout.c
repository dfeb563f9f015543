#include "acd/graph/layout.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <math.h>
#include <pthread.h>

static const acd_point *points_of(acd_layout *layout) {
    acd_error error = {0};
    const acd_point *points = acd_layout_points(layout, NULL, &error);
    cr_assert_not_null(points, "%s", error.message);
    return points;
}

static double distance(acd_point a, acd_point b) {
    return hypotf(a.x - b.x, a.y - b.y);
}

/* The share of nodes whose nearest neighbour in the picture is of their own group. */
static double share_beside_own_group(const acd_point *points, uint32_t count, uint32_t groups) {
    double beside = 0;
    for (uint32_t a = 0; a < count; a++) {
        uint32_t nearest = (a + 1) % count;
        for (uint32_t b = 0; b < count; b++) {
            if (b != a && distance(points[a], points[b]) < distance(points[a], points[nearest])) {
                nearest = b;
            }
        }
        beside += nearest % groups == a % groups;
    }
    return beside / count;
}

Test(layout, communities_lie_apart_with_forces_and_without) {
    const block_recipe recipes[] = {
        {.nodes = 120, .groups = 4, .within = 0.4, .between = 0.03},
        {.nodes = 600, .groups = 15, .within = 0.25, .between = 0.004},
        {.nodes = 2100, .groups = 3, .within = 0.015, .between = 0.001},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(recipes); i++) {
        ACD_HELD const acd_graph *graph = block_graph(recipes[i], i);
        ACD_HELD acd_layout *layout = acd_layout_new(graph);
        cr_assert_gt(
            share_beside_own_group(points_of(layout), graph->node_count, recipes[i].groups), 0.9);
    }
}

Test(layout, any_graph_gets_distinct_points_in_the_unit_square) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        const double densities[] = {0, 0.02, 0.06, 0.3, 1};
        const block_recipe recipe = {.nodes = 1 + (uint32_t)seed * 7 % 41,
                                     .within = densities[seed % 5]};
        ACD_HELD const acd_graph *graph = block_graph(recipe, seed);
        ACD_HELD acd_layout *layout = acd_layout_new(graph);
        const acd_point *points = points_of(layout);
        for (uint32_t a = 0; a < graph->node_count; a++) {
            cr_assert(points[a].x >= 0 && points[a].x <= 1 && points[a].y >= 0 && points[a].y <= 1);
            for (uint32_t b = 0; b < a; b++) {
                cr_assert_gt(distance(points[a], points[b]), 1e-3);
            }
        }
    }
}

Test(layout, nodes_without_edges_leave_the_picture_to_the_rest) {
    ACD_HELD const acd_graph *graph = graph_of(500, false, "0-1 1-2 2-3 3-0 0-2 3-4 4-5 5-6 6-4");
    ACD_HELD acd_layout *layout = acd_layout_new(graph);
    const acd_point *points = points_of(layout);
    for (uint32_t node = 7; node < graph->node_count; node++) {
        cr_assert_gt(points[node].x, 0.9);
    }
    cr_assert_gt(fabsf(points[1].x - points[5].x), 0.5, "the long axis is level");
}

Test(layout, many_small_components_leave_the_picture_to_the_main_one) {
    enum { MAIN = 40, NODES = 200 };
    g_autoptr(GString) edges = g_string_new("0-1");
    for (uint32_t node = 2; node < NODES; node += node < MAIN ? 1 : 2) {
        g_string_append_printf(edges, " %u-%u", node < MAIN ? node / 2 : node + 1, node);
    }
    ACD_HELD const acd_graph *graph = graph_of(NODES, false, edges->str);
    ACD_HELD acd_layout *layout = acd_layout_new(graph);
    const acd_point *points = points_of(layout);
    for (uint32_t node = MAIN; node < NODES; node++) {
        cr_assert_gt(points[node].x, 0.9);
    }
}

Test(layout, cancelled_work_leaves_nothing_and_can_be_asked_again) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){.nodes = 30, .within = 0.2}, 1);
    ACD_HELD acd_layout *layout = acd_layout_new(graph);
    const atomic_bool cancel = true;
    acd_error error = {0};
    cr_assert_null(acd_layout_points(layout, &(acd_progress){.cancel = &cancel}, &error));
    cr_assert(error.cancelled);
    cr_assert_null(acd_layout_peek(layout));
    const acd_point *points = points_of(layout);
    cr_assert_eq(acd_layout_peek(layout), points);
}

static void *ask_for_points(void *layout) {
    acd_error error = {0};
    return acd_layout_points(layout, NULL, &error) ? layout : NULL;
}

Test(layout, threads_get_the_same_picture) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){.nodes = 50, .within = 0.1}, 2);
    ACD_HELD acd_layout *shared = acd_layout_new(graph);
    ACD_HELD acd_layout *alone = acd_layout_new(graph);
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++) {
        pthread_create(&threads[i], NULL, ask_for_points, shared);
    }
    const acd_point *expected = points_of(alone);
    for (size_t i = 0; i < 2; i++) {
        pthread_join(threads[i], NULL);
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        cr_assert_eq(distance(acd_layout_peek(shared)[node], expected[node]), 0);
    }
}

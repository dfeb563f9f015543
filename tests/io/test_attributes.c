/* Edge attributes and the sides of a two-mode graph, from a file through edits to a saved one. */
#include "acd/graph/edit.h"
#include "reading.h"
#include "support/commands.h"

#include <criterion/criterion.h>

static const char *value_between(const acd_graph *graph, const char *name, const char *source,
                                 const char *target) {
    uint32_t ends[2];
    acd_error error;
    cr_assert(acd_nodes_find(graph->nodes, source, &ends[0], &error) &&
              acd_nodes_find(graph->nodes, target, &ends[1], &error));
    const acd_attribute *attribute = acd_edge_attribute(graph, name);
    cr_assert(attribute, "no attribute %s", name);
    const char *value = acd_edge_value(graph, attribute, acd_graph_find(graph, ends[0], ends[1]),
                                       ends[0] > ends[1]);
    return value ? value : "none";
}

Test(attributes, each_edge_keeps_its_own_through_edits_and_saving, .init = enter_scratch_folder) {
    write_text_file("trees.csv", "from,to,kind,weight\noak,oak,loop,1\nelm,ash,root,2\n"
                                 "ash,elm,shade,3\noak,elm,,1\nash,yew,gone,0\nyew,oak,seed,1\n"
                                 "yew,oak,again,1\n");
    g_autoptr(acd_shell) shell = shell_after("load trees.csv; save t.acdw");
    g_autoptr(acd_shell) opened = shell_after("open t.acdw");
    const acd_graph *loaded = acd_shell_workspace(shell)->graph;
    ACD_HELD const acd_graph *fewer =
        acd_graph_without(loaded, &(uint32_t){acd_graph_find(loaded, 0, 1)}, 1);
    ACD_HELD const acd_graph *edited = acd_graph_with(fewer, &(acd_edge){0, 1, 1}, 1, true);
    const acd_graph *graphs[] = {loaded, acd_shell_workspace(opened)->graph, edited};
    for (size_t i = 0; i < G_N_ELEMENTS(graphs); i++) {
        cr_assert_eq(acd_edge_attribute_count(graphs[i]), 1);
        cr_assert_str_eq(value_between(graphs[i], "kind", "elm", "ash"), "root");
        cr_assert_str_eq(value_between(graphs[i], "kind", "ash", "elm"), "shade");
        cr_assert_str_eq(value_between(graphs[i], "Kind", "yew", "oak"), "seed");
        cr_assert_str_eq(value_between(graphs[i], "kind", "oak", "elm"), "none");
        cr_assert_str_eq(acd_link_value(graphs[i], acd_edge_attribute_at(graphs[i], 0),
                                        acd_graph_find(graphs[i], 1, 2)),
                         "shade");
    }
}

Test(attributes, a_two_mode_graph_keeps_its_sides_when_saved, .init = enter_scratch_folder) {
    write_text_file("seen.csv", "userId,movieId\n1,1\n1,2\n2,1\n");
    g_autoptr(acd_shell) shell = shell_after("load seen.csv --two-mode; save t.acdw; open t.acdw");
    const acd_graph *graph = acd_shell_workspace(shell)->graph;
    g_autofree char *text = graph_text(graph);
    cr_assert_str_eq(text, "movie 1-user 1 | movie 1-user 2 | movie 2-user 1");
    for (uint32_t node = 0; node < graph->node_count; node++) {
        cr_assert_eq(graph->nodes->side[node], *acd_node_name(graph->nodes, node) == 'm');
    }
    run_ok(shell, "load seen.csv");
    cr_assert_null(acd_shell_workspace(shell)->graph->nodes->side);
}

#include "acd/scores/attribute_mixing.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

enum { NODES = 120, GROUPS = 4 };

static acd_mixing *mixing_of(const acd_graph *graph, const uint32_t values[static NODES],
                             bool numeric) {
    g_autoptr(GStringChunk) storage = g_string_chunk_new(1024);
    g_autoptr(GPtrArray) attributes = acd_attributes_new();
    acd_attribute *attribute = acd_attributes_ensure(attributes, storage, "kind");
    for (uint32_t node = 0; node < NODES; node++) {
        g_autofree char *text = g_strdup_printf("%s%u", numeric ? "" : "v", values[node]);
        acd_attribute_set(attribute, node, g_string_chunk_insert(storage, text));
    }
    return acd_mixing_of(graph, attribute);
}

Test(mixing, noise_seldom_tells_however_many_values_it_has) {
    enum { DRAWS = 200 };
    const uint32_t value_counts[] = {1, 2, 5, 30, 1000000};
    acd_random random = acd_random_seeded(1, 0);
    int telling = 0;
    for (size_t draw = 0; draw < DRAWS; draw++) {
        ACD_HELD const acd_graph *graph =
            block_graph((block_recipe){NODES, GROUPS, 0.4, 0.02, 1, false}, draw);
        uint32_t values[NODES];
        for (uint32_t node = 0; node < NODES; node++) {
            values[node] = (uint32_t)acd_random_below(
                &random, value_counts[draw % G_N_ELEMENTS(value_counts)]);
        }
        ACD_HELD const acd_mixing *mixing = mixing_of(graph, values, draw & 1);
        telling += mixing->telling;
    }
    cr_assert_leq(telling, DRAWS / 100);
}

Test(mixing, groups_tell_whether_they_seek_or_shun_their_own_kind) {
    uint32_t values[NODES];
    for (uint32_t node = 0; node < NODES; node++) {
        values[node] = node % GROUPS;
    }
    for (unsigned draw = 0; draw < 20; draw++) {
        const bool seek = draw & 1;
        ACD_HELD const acd_graph *graph =
            block_graph((block_recipe){NODES, GROUPS, seek ? 0.12 : 0.02, 0.06, 1, false}, draw);
        ACD_HELD const acd_mixing *mixing = mixing_of(graph, values, draw & 2);
        cr_assert(mixing->telling, "draw %u", draw);
        cr_assert_eq(acd_mixing_between(mixing, 0, GROUPS, false).log_lift > 0, seek);
    }
}

Test(mixing, expects_as_many_links_as_there_are_and_none_of_a_node_with_itself) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){NODES, 1, 0.1, 0, 1, false}, 1);
    uint32_t values[NODES];
    for (uint32_t node = 0; node < NODES; node++) {
        values[node] = node;
    }
    ACD_HELD const acd_mixing *mixing = mixing_of(graph, values, false);
    double expected = 0;
    for (uint32_t a = 0; a < NODES; a++) {
        cr_assert_eq(acd_mixing_between(mixing, a, a, false).expected, 0);
        for (uint32_t b = 0; b < a; b++) {
            expected += acd_mixing_between(mixing, a, b, false).expected;
        }
    }
    cr_assert_float_eq(expected, graph->link_count, 1e-6);
}

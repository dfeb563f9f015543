/* Tables long enough to be read in several batches, on two cores. */
#include "acd/base/random.h"
#include "acd/base/threads.h"
#include "reading.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

enum { ROWS = 40000, NODES = 3000 };

/* Numbers, the same with a leading 0, short words, and long ones that differ only in the middle. */
static char *name_of(uint32_t node) {
    switch (node % 4) {
    case 0:
        return g_strdup_printf("%u", node * node);
    case 1:
        return g_strdup_printf("0%u", (node - 1) * (node - 1));
    case 2:
        return g_strdup_printf("n%u", node);
    default:
        return g_strdup_printf("the same start %04u and the same end", node);
    }
}

/* Each row's weight spells its pair, so a name that is taken for another shows. */
static GString *long_table(void) {
    acd_random random = acd_random_seeded(1, 0);
    GString *text = g_string_new("source,target,weight\n");
    for (uint32_t row = 0; row < ROWS; row++) {
        const uint32_t source = row % NODES;
        const uint32_t target =
            (source + 1 + 100 * (row / NODES) + (uint32_t)acd_random_below(&random, 100)) % NODES;
        g_autofree char *from = name_of(source);
        g_autofree char *to = name_of(target);
        g_string_append_printf(text, "%s,%s,%u\n", from, to, source * NODES + target);
    }
    return text;
}

static size_t misnamed_edges(const acd_graph *graph) {
    size_t faults = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge edges[2];
        acd_link_edges(graph, link, edges);
        g_autofree char *from = name_of((uint32_t)edges[0].weight / NODES);
        g_autofree char *to = name_of((uint32_t)edges[0].weight % NODES);
        faults += strcmp(from, acd_node_name(graph->nodes, edges[0].source)) != 0 ||
                  strcmp(to, acd_node_name(graph->nodes, edges[0].target)) != 0;
    }
    return faults;
}

Test(long_tables, every_name_stays_its_own_node_on_one_core_and_on_two) {
    g_autoptr(GString) text = long_table();
    const acd_read_options options = {.direction = ACD_DIRECTED};
    ACD_HELD const acd_graph *earlier = NULL;
    for (int threads = 1; threads <= 2; threads++) {
        acd_set_thread_count(threads);
        acd_error error;
        ACD_HELD const acd_loaded *loaded =
            read_graph_bytes(text->str, text->len, &options, &error);
        cr_assert(loaded, "%s", error.message);
        const acd_graph *graph = loaded->graph;
        cr_assert(graph->node_count == NODES && graph->edge_count == ROWS);
        cr_assert_eq(misnamed_edges(graph), 0);
        cr_assert(!earlier || same_edges(earlier, graph));
        ACD_REPLACE(earlier, acd_retain(graph));
    }
}

Test(long_tables, the_first_fault_is_named_with_its_line_though_later_rows_were_cut) {
    static const char *const endings[] = {"a,b,heavy\nc,d,1\n\"e,f,1\n", "\"e,f,1\n"};
    acd_set_thread_count(2);
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autoptr(GString) text = g_string_append(long_table(), endings[i]);
        acd_error error;
        cr_assert_null(read_graph_bytes(text->str, text->len, &(acd_read_options){0}, &error));
        cr_expect(strstr(error.message, "40002") || strstr(error.message, "40,002"), "%s",
                  error.message);
        cr_expect_eq(strstr(error.message, "heavy") != NULL, i == 0, "%s", error.message);
    }
}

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

static char *summary_of(const GString *text) {
    acd_error error;
    ACD_HELD const acd_loaded *loaded =
        read_graph_bytes(text->str, text->len, &(acd_read_options){0}, &error);
    if (!loaded) {
        return g_strdup("refused");
    }
    const acd_graph *graph = loaded->graph;
    GString *summary = g_string_new(NULL);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const acd_link *pair = &graph->links[link];
        g_string_append_printf(
            summary, "%u=%s %u=%s %g %g\n", pair->low, acd_node_name(graph->nodes, pair->low),
            pair->high, acd_node_name(graph->nodes, pair->high), pair->forward, pair->backward);
    }
    for (guint note = 0; note < loaded->notes->len; note++) {
        g_string_append(summary, loaded->notes->pdata[note]);
    }
    return g_string_free(summary, FALSE);
}

/* A space after the last row changes nothing, but sends the table to the general reader. */
Test(long_tables, rows_of_numbers_read_as_the_general_reader_reads_them) {
    static const char *const starts[] = {"", "# a remark\n", "% sym\n", "from_to\n",
                                         "from_to_weight\n\n#\n"};
    static const char *const ends[] = {"", "\n", "\n\n"};
    size_t loaded = 0;
    for (uint64_t seed = 0; seed < 240; seed++) {
        acd_random random = acd_random_seeded(seed, 0);
        const bool weighted = acd_random_below(&random, 2);
        const uint64_t largest = acd_random_below(&random, 4) ? 40 : 4000000000U;
        g_autoptr(GString) text = g_string_new(starts[seed % G_N_ELEMENTS(starts)]);
        for (int row = 0; row < 30; row++) {
            g_string_append(text, row ? "\n" : "");
            g_string_append(text, acd_random_below(&random, 200) ? "" : "0");
            for (int cell = 0; cell < 2 + weighted; cell++) {
                g_string_append_printf(text, "%s%u", cell ? "_" : "",
                                       (unsigned)acd_random_below(&random, cell < 2 ? largest : 5));
            }
        }
        g_strdelimit(text->str, "_", ",; \t"[seed % 4]);
        g_autoptr(GString) padded = g_string_append_c(g_string_new(text->str), ' ');
        g_autofree char *plain = summary_of(g_string_append(text, ends[seed % 3]));
        g_autofree char *general = summary_of(g_string_append(padded, ends[seed % 3]));
        cr_assert_str_eq(plain, general, "%s", text->str);
        loaded += strcmp(plain, "refused") != 0;
    }
    cr_assert_gt(loaded, 180);
}

Test(long_tables, rows_of_numbers_in_several_pieces_all_arrive) {
    enum { CHAIN = 250000 };
    g_autoptr(GString) text = g_string_new(NULL);
    for (uint32_t node = 0; node < CHAIN; node++) {
        g_string_append_printf(text, "%u,%u\n", node, node + 1);
    }
    ACD_HELD const acd_loaded *loaded =
        read_graph_bytes(text->str, text->len, &(acd_read_options){0}, &(acd_error){0});
    cr_assert(loaded && loaded->graph->link_count == CHAIN &&
              loaded->self_loops + loaded->repeats == 0);
    size_t faults = 0;
    for (uint32_t link = 0; link < CHAIN; link++) {
        faults +=
            loaded->graph->links[link].low != link || loaded->graph->links[link].high != link + 1;
    }
    cr_assert_eq(faults, 0);
    cr_assert_str_eq(acd_node_name(loaded->graph->nodes, CHAIN), "250000");
}

/* What igraph reads, what is left to our own readers, and that the two agree. */
#include "acd/base/random.h"
#include "acd/io/datasets.h"
#include "reading.h"

#include <criterion/criterion.h>

static void append_values(GString *text, const GPtrArray *attributes, const char *name,
                          uint32_t count) {
    const acd_attribute *attribute = acd_attributes_exact(attributes, name);
    cr_assert(attribute, "no attribute %s", name);
    g_string_append_printf(text, "\n%s (%d):", name, (int)attribute->kind);
    for (uint32_t i = 0; i < count; i++) {
        const char *value = acd_attribute_value(attribute, i);
        g_string_append_printf(text, " [%s]", value ? value : "");
    }
}

/* The graph, the order of its nodes, and its attributes in the order that `model` has them. */
static char *described(const acd_loaded *loaded, const acd_graph *model) {
    const acd_graph *graph = loaded->graph;
    g_autofree char *edges = graph_text(graph);
    GString *text = g_string_new(edges);
    g_string_append_printf(text, "\n%zu %zu %u %zu\n", loaded->repeats, loaded->self_loops,
                           graph->nodes->attributes->len, acd_edge_attribute_count(graph));
    for (uint32_t node = 0; node < graph->node_count; node++) {
        g_string_append_printf(text, "%s,", acd_node_name(graph->nodes, node));
    }
    for (guint i = 0; i < model->nodes->attributes->len; i++) {
        const acd_attribute *attribute = model->nodes->attributes->pdata[i];
        append_values(text, graph->nodes->attributes, attribute->name, graph->node_count);
    }
    for (size_t i = 0; i < acd_edge_attribute_count(model) && graph->edge_data; i++) {
        append_values(text, graph->edge_data->attributes, acd_edge_attribute_at(model, i)->name,
                      64);
    }
    return g_string_free(text, FALSE);
}

static void check_agree(const acd_loaded *by_igraph, const acd_loaded *by_us, const char *what) {
    cr_assert(by_igraph && by_us, "%s", what);
    cr_assert(by_igraph->by_igraph && !by_us->by_igraph, "%s", what);
    g_autofree char *first = described(by_igraph, by_us->graph);
    g_autofree char *second = described(by_us, by_us->graph);
    cr_assert(strcmp(first, second) == 0, "%s\n%s\n%s", what, first, second);
}

static void check_text_agrees(const char *text, acd_read_options options) {
    acd_error error;
    ACD_HELD const acd_loaded *by_igraph = read_graph_bytes(text, strlen(text), &options, &error);
    options.without_igraph = true;
    ACD_HELD const acd_loaded *by_us = read_graph_bytes(text, strlen(text), &options, &error);
    check_agree(by_igraph, by_us, text);
}

Test(igraph_readers, the_bundled_datasets_load_through_igraph_as_through_our_reader) {
    for (const acd_dataset *each = acd_datasets; each->name; each++) {
        acd_error error;
        ACD_HELD const acd_loaded *by_igraph =
            acd_read_graph(each->name, &(acd_read_options){0}, NULL, &error);
        ACD_HELD const acd_loaded *by_us =
            acd_read_graph(each->name, &(acd_read_options){.without_igraph = true}, NULL, &error);
        check_agree(by_igraph, by_us, each->name);
    }
}

static const char *one_of(const char *const *words, size_t count, acd_random *random) {
    return words[acd_random_below(random, count)];
}
#define ONE_OF(words) one_of(words, G_N_ELEMENTS(words), &random)

Test(igraph_readers, random_gml_graphml_and_ncol_are_read_alike) {
    static const char *const gml_values[] = {
        "007",           "1.50", "-3",   "\"&eacute;&amp;amp;\"",
        "\"50% Łódź\"",  "\"\"", "true", "12345678901234567890",
        "\"two\nlines\""};
    static const char *const xml_values[] = {"007",      "1.50", "R&amp;D &#233;", " oak ",
                                             "\n elm\n", "Łódź", "&lt;b&gt;"};
    static const char *const types[] = {"int", "String", "double", "boolean", "VertexCoordinates"};
    static const char *const weights[] = {"1", "2.5", "0", "1e-3", "40"};
    for (uint64_t seed = 0; seed < 24; seed++) {
        acd_random random = acd_random_seeded(seed, 0);
        g_autoptr(GString) gml = g_string_new(NULL);
        g_autoptr(GString) xml = g_string_new(NULL);
        g_autoptr(GString) ncol = g_string_new("n0 n3 2\n");
        g_string_printf(gml, "Creator \"me\" graph [ directed %d\n", (int)seed % 2);
        g_string_printf(
            xml,
            "<?xml version='1.0'?><graphml xmlns='http://graphml.graphdrawing.org/xmlns'>"
            "<key id='l' for='node' attr.name='label' attr.type='string'/>"
            "<key id='a' for='node' attr.name='age' attr.type='%s'><default>4</default></key>"
            "<key id='k' for='edge' attr.name='kind' attr.type='string'/>"
            "<key id='w' for='edge' attr.name='weight' attr.type='Double'/><graph "
            "edgedefault='%sdirected'>",
            ONE_OF(types), seed % 2 ? "" : "un");
        for (int node = 0; node < 6; node++) {
            g_string_append_printf(gml, "node [ id \"n%d\" label %s age %s graphics [ x 1 ] ]\n",
                                   node, ONE_OF(gml_values), ONE_OF(gml_values));
            g_string_append_printf(xml, "<node id='n%d'><data key='%s'>%s</data></node>", node,
                                   node % 3 ? "l" : "a", ONE_OF(xml_values));
        }
        for (int edge = 0; edge < 14; edge++) {
            const int ends[2] = {(int)acd_random_below(&random, 6),
                                 (int)acd_random_below(&random, 6)};
            const char *weight = ONE_OF(weights);
            g_string_append_printf(gml, "edge [ source \"n%d\" target \"n%d\" %s %s ]\n", ends[0],
                                   ends[1], edge % 3 ? "value" : "kind",
                                   edge % 3 ? weight : ONE_OF(gml_values));
            g_string_append_printf(
                xml, "<edge id='e%d' source='n%d' target='n%d'><data key='%s'>%s</data></edge>",
                edge, ends[0], ends[1], edge % 3 ? "w" : "k",
                edge % 3 ? weight : ONE_OF(xml_values));
            g_string_append_printf(ncol, "n%d n%d %s\n", ends[0], ends[1], edge % 3 ? weight : "");
        }
        const acd_read_options options = {.direction = seed / 2 % 3, .unweighted = seed % 5 == 0};
        check_text_agrees(g_string_append(gml, "]")->str, options);
        check_text_agrees(g_string_append(xml, "</graph></graphml>")->str, options);
        check_text_agrees(ncol->str,
                          (acd_read_options){.format = "ncol", .direction = options.direction});
    }
}

Test(igraph_readers, what_igraph_would_misread_goes_to_our_reader) {
    static const char *const files[][2] = {
        {"graph [ node [ id 1 label \"a\" label \"b\" ] node [ id 2 ] edge [ source 1 target 2 ] ]",
         "2-a"},
        {"graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "1-2"},
        {"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 1 ] ]", "1>2"},
        {"<graphml><graph edgedefault='undirected'><node id='g'><graph "
         "edgedefault='undirected'><node id='1'/><node id='2'/><edge source='1' "
         "target='2'/></graph></node></graph></graphml>",
         "1-2"},
        {"<graphml><graph edgedefault='undirected'><node id='1'/><node id='2'/><edge source='1' "
         "target='2' directed='true'/></graph></graphml>",
         "1>2"}};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        acd_error error;
        ACD_HELD const acd_loaded *loaded =
            read_graph_bytes(files[i][0], strlen(files[i][0]), &(acd_read_options){0}, &error);
        cr_assert(loaded && !loaded->by_igraph, "%s", files[i][0]);
        g_autofree char *text = graph_text(loaded->graph);
        cr_assert_str_eq(text, files[i][1]);
    }
}

Test(igraph_readers, lgl_and_dimacs_are_read_and_errors_keep_their_lines) {
    CHECK_READINGS({"# oak\nelm 2\n# elm\nash\n# Łódź\n", .expected = "ash-elm | elm-oak:2 | Łódź"},
                   {"# oak\nelm\n# ash\nyew\n", .expected = "ash-yew | elm-oak"},
                   {"# 1\n1 2\n1 3\n# 2\n2 3\n", .expected = "1-2 | 1-3 | 2-3"},
                   {"# oak\nelm 2\n# elm\nash -1\n", .expected = "!line 4"},
                   {"# oak\nred elm 2\n", .expected = "!line 2", .options.format = "lgl"},
                   {"from to\noak elm\n", .expected = "elm-oak", .options.format = "ncol"},
                   {"oak elm 1\nelm ash -2\n", .expected = "!line 2", .options.format = "ncol"},
                   {"c trees\np edge 4 2\ne 1 2\ne 2 3\n", .expected = "1-2 | 2-3 | 4"},
                   {"p sp 3 2\na 1 2 5\na 3 2 7\n", .expected = "1>2:5 | 3>2:7"},
                   {"p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", .expected = "1>2:5"},
                   {"p edge 2 1\ne 1 3\n", .expected = "!line 2"},
                   {"p edge 3 3\ne 1 2\n", .expected = "!cut short"},
                   {"p edge 2000000000 1\ne 1 2\n", .expected = "!too many"},
                   {"graph [ node [ id 1 ] node [ id 2 ]\nedge [ source 1 target 2 weight -1 ] ]",
                    .expected = "!line 2"});
}

/* A random graph, written in each format and dialect, reads back the same. */
#include "acd/base/text.h"
#include "acd/graph/igraph_bridge.h"
#include "acd/io/export_graph.h"
#include "reading.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <zlib.h>

enum { NODES = 12 };

typedef enum { NUMBERS, WORDS, AWKWARD } naming;

static const char *const awkward_names[NODES] = {"Oak, Red", "a;b",    "say \"so\"", "Łódź 東京",
                                                 "=1+1",     "#tag",   "<&amp;>",    "it's",
                                                 "a\tb",     "back\\", " padded ",   "two\nlines"};

/* A ring, so that no node is without an edge, with random chords; halves as weights if weighted. */
static acd_graph *random_graph(uint64_t seed, naming names, bool directed, bool weighted) {
    acd_random random = acd_random_seeded(seed, 0);
    ACD_HELD acd_nodes *nodes = acd_nodes_numbered(NODES);
    acd_edge edges[NODES * NODES];
    size_t count = 0;
    for (uint32_t source = 0; source < NODES; source++) {
        const char word[] = {(char)('a' + source), 'r', 'b', 'o', 'r', '\0'};
        if (names != NUMBERS) {
            acd_nodes_rename(nodes, source,
                             names == WORDS ? word : awkward_names[(source + seed) % NODES]);
        }
        for (uint32_t target = directed ? 0 : source + 1; target < NODES; target++) {
            const bool settles_direction = source + target == 1 || (source == 2 && target == 1);
            if (target == source + 1 ||
                (settles_direction ? source < 2 : acd_random_uniform(&random) < 0.2)) {
                edges[count++] =
                    (acd_edge){source, target,
                               weighted ? 0.5 * (double)(1 + acd_random_below(&random, 9)) : 1};
            }
        }
    }
    return acd_graph_from_edges(nodes, edges, count, directed);
}

static void check_same(const acd_graph *graph, const char *bytes, size_t size, const char *shown) {
    acd_error error = {0};
    ACD_HELD const acd_loaded *loaded =
        read_graph_bytes(bytes, size, &(acd_read_options){0}, &error);
    cr_assert(loaded, "%s\n%s", error.message, shown);
    g_autofree char *expected = graph_text(graph);
    g_autofree char *found = graph_text(loaded->graph);
    cr_assert_str_eq(found, expected, "%s\nexpected %s\nfound    %s", shown, expected, found);
}

/* In one of five encodings, with one of three line ends, and gzipped or not. */
static void check_as_saved(const acd_graph *graph, const char *text, acd_random *random) {
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    static const char *const encodings[] = {"UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"};
    const size_t encoding = acd_random_below(random, G_N_ELEMENTS(encodings));
    g_autoptr(GString) saved = g_string_new(encoding > 0 ? "\ufeff" : "");
    g_string_append(saved, text);
    g_string_replace(saved, "\n", line_ends[acd_random_below(random, 3)], 0);
    gsize size = 0;
    g_autofree char *bytes =
        g_convert(saved->str, -1, encodings[encoding], "UTF-8", NULL, &size, NULL);
    if (acd_random_below(random, 2)) {
        check_same(graph, bytes, size, text);
        return;
    }
    g_autofree char *packed = ACD_NEW(char, size + 100);
    z_stream stream = {.next_in = (Bytef *)bytes,
                       .avail_in = (uInt)size,
                       .next_out = (Bytef *)packed,
                       .avail_out = (uInt)size + 100};
    deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 1, Z_DEFAULT_STRATEGY);
    cr_assert_eq(deflate(&stream, Z_FINISH), Z_STREAM_END);
    check_same(graph, packed, stream.total_out, text);
    deflateEnd(&stream);
}

typedef struct {
    GString *text;
    char separator;
    bool quoted, decimal_comma;
} table_writer;

static table_writer random_dialect(acd_random *random, naming names, GString *text) {
    const char separator = ",;\t| "[acd_random_below(random, 5)];
    return (table_writer){text, separator, names == AWKWARD || acd_random_below(random, 2),
                          separator != ',' && acd_random_below(random, 2)};
}

static void put_name(const table_writer *writer, const char *name, bool last) {
    g_autoptr(GString) cell = g_string_new(name);
    g_string_replace(cell, "\"", "\"\"", 0);
    if (writer->separator == ' ') {
        g_string_replace(cell, "\n", " ", 0);
    }
    const char *quote = writer->quoted ? "\"" : "";
    g_string_append_printf(writer->text, "%s%s%s%c", quote, cell->str, quote,
                           last ? '\n' : writer->separator);
}

static void put_number(const table_writer *writer, double value, bool last) {
    acd_short_text number = acd_real_text(value);
    g_string_append_printf(writer->text, "%s%c",
                           g_strdelimit(number.text, ".", writer->decimal_comma ? ',' : '.'),
                           last ? '\n' : writer->separator);
}

static void write_edge_table(const acd_graph *graph, const table_writer *writer,
                             acd_random *random) {
    const bool header = acd_random_below(random, 2);
    const bool indexed = header && writer->separator != ' ' && acd_random_below(random, 2);
    const bool both_ways = graph->directed || acd_random_below(random, 2);
    g_string_append(writer->text,
                    acd_random_below(random, 2) ? "# made; for a test, today\n\n" : "");
    for (int column = !indexed; header && column < 3 + graph->weighted; column++) {
        put_name(writer, (const char *[]){"", "Source", "Target", "Weight"}[column],
                 column == 2 + graph->weighted);
    }
    for (uint32_t cell = 0, row = 0; cell < NODES * NODES; cell++) {
        const uint32_t source = cell / NODES;
        const uint32_t target = cell % NODES;
        const double weight = acd_graph_weight(graph, source, target);
        if (weight > 0 && (both_ways || source < target)) {
            if (indexed) {
                put_number(writer, row++, false);
            }
            put_name(writer, acd_node_name(graph->nodes, source), false);
            put_name(writer, acd_node_name(graph->nodes, target), !graph->weighted);
            if (graph->weighted) {
                put_number(writer, weight, true);
            }
        }
    }
}

static void write_matrix(const acd_graph *graph, const table_writer *writer, bool above,
                         bool left) {
    if (above && left && writer->separator != ' ') {
        put_name(writer, "", false);
    }
    for (uint32_t node = 0; above && node < NODES; node++) {
        put_name(writer, acd_node_name(graph->nodes, node), node + 1 == NODES);
    }
    for (uint32_t cell = 0; cell < NODES * NODES; cell++) {
        if (left && cell % NODES == 0) {
            put_name(writer, acd_node_name(graph->nodes, cell / NODES), false);
        }
        put_number(writer, acd_graph_weight(graph, cell / NODES, cell % NODES),
                   (cell + 1) % NODES == 0);
    }
}

Test(round_trips, through_edge_tables_and_matrices_in_random_dialects) {
    for (uint64_t seed = 0; seed < 480; seed++) {
        acd_random random = acd_random_seeded(seed, 1);
        g_autoptr(GString) text = g_string_new(NULL);
        const table_writer writer = random_dialect(&random, seed % 3, text);
        const naming names = seed % 3 == AWKWARD && writer.separator == ' ' ? WORDS : seed % 3;
        ACD_HELD const acd_graph *graph = random_graph(seed, names, seed & 4, seed & 8);
        const uint64_t sides =
            names == NUMBERS ? 3 * acd_random_below(&random, 2) : 1 + acd_random_below(&random, 3);
        if (seed & 1) {
            write_edge_table(graph, &writer, &random);
        } else {
            write_matrix(graph, &writer, sides & 1, sides & 2);
        }
        check_as_saved(graph, text->str, &random);
    }
}

static void append_edges(GString *text, const acd_graph *graph,
                         const char *const around[static 4]) {
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge edges[2];
        const size_t count = acd_link_edges(graph, link, edges);
        for (const acd_edge *edge = edges; edge < edges + count; edge++) {
            g_string_append_printf(text, "%s%u%s%u%s%s%s\n", around[0], edge->source + 1, around[1],
                                   edge->target + 1, around[2], acd_real_text(edge->weight).text,
                                   around[3]);
        }
    }
}

Test(round_trips, through_the_formats_that_number_their_nodes) {
    static const char *const plain[] = {"", " ", " ", ""};
    static const char *const gexf[] = {"<edge source='", "' target='", "' weight='", "'/>"};
    enum { MARKET, PAJEK, DL_EDGES, DL_MATRIX, PAJEK_MATRIX, GEXF, FORMATS };
    for (uint64_t seed = 0; seed < 16 * (uint64_t)FORMATS; seed++) {
        const uint64_t format = seed / 16;
        acd_random random = acd_random_seeded(seed, 1);
        ACD_HELD const acd_graph *graph = random_graph(seed, NUMBERS, seed & 1, seed & 2);
        g_autoptr(GString) text = g_string_new(NULL);
        if (format == MARKET) {
            g_string_printf(text, "%%%%MatrixMarket matrix coordinate real %s\n%d %d %zu\n",
                            graph->directed ? "general" : "symmetric", NODES, NODES,
                            graph->edge_count);
        } else if (format == PAJEK || format == PAJEK_MATRIX) {
            g_string_printf(text, "*Vertices %d\n*%s\n", NODES,
                            format == PAJEK_MATRIX ? "Matrix"
                            : graph->directed      ? "Arcs"
                                                   : "Edges");
        } else if (format == GEXF) {
            g_string_printf(text, "<gexf><graph defaultedgetype='%sdirected'><edges>",
                            graph->directed ? "" : "un");
        } else {
            g_string_printf(text, "DL N=%d\nFORMAT=%s\nDATA:\n", NODES,
                            format == DL_EDGES ? "EDGELIST1" : "FULLMATRIX");
        }
        if (format == DL_MATRIX || format == PAJEK_MATRIX) {
            write_matrix(graph, &(table_writer){text, ' ', false, false}, false, false);
        } else {
            append_edges(text, graph, format == GEXF ? gexf : plain);
        }
        g_string_append(text, format == GEXF ? "</edges></graph></gexf>" : "");
        check_as_saved(graph, text->str, &random);
    }
}

Test(round_trips, through_every_export_with_awkward_names) {
    for (uint64_t seed = 0; seed < 4 * (uint64_t)NODES; seed++) {
        ACD_HELD const acd_graph *graph = random_graph(seed, AWKWARD, seed & 1, seed & 2);
        ACD_HELD acd_workspace *workspace = acd_workspace_new();
        workspace->graph = acd_retain(graph);
        for (acd_graph_format format = ACD_AS_GRAPHML; format <= ACD_AS_TSV; format++) {
            g_autofree char *text = NULL;
            size_t size = 0;
            g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
            FILE *file = open_memstream(&text, &size);
            acd_write_graph(file, workspace, format, false, warnings, NULL);
            fclose(file);
            cr_assert_eq(warnings->len, 0);
            check_same(graph, text, size, text);
        }
    }
}

Test(round_trips, through_the_writers_of_igraph) {
    for (uint64_t seed = 0; seed < 12; seed++) {
        ACD_HELD const acd_graph *graph = random_graph(seed, NUMBERS, false, false);
        g_autofree char *text = NULL;
        size_t size = 0;
        acd_error error;
        igraph_t copy;
        FILE *file = open_memstream(&text, &size);
        acd_igraph_enter(seed, NULL);
        cr_assert(acd_igraph_from_links(graph, &copy, &error));
        const igraph_error_t status =
            seed % 3 == 0   ? igraph_write_graph_gml(&copy, file, 0, NULL, NULL)
            : seed % 3 == 1 ? igraph_write_graph_graphml(&copy, file, false)
                            : igraph_write_graph_pajek(&copy, file);
        igraph_destroy(&copy);
        acd_igraph_leave();
        fclose(file);
        cr_assert_eq(status, IGRAPH_SUCCESS);
        ACD_HELD const acd_loaded *loaded =
            read_graph_bytes(text, size, &(acd_read_options){0}, &error);
        cr_assert(loaded && same_edges(loaded->graph, graph), "%s", text);
    }
}

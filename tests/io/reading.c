#include "reading.h"

#include "acd/base/text.h"

#include <criterion/criterion.h>

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static char *edge_text(const acd_graph *graph, acd_edge edge) {
    const char *source = acd_node_name(graph->nodes, edge.source);
    const char *target = acd_node_name(graph->nodes, edge.target);
    const bool swap = !graph->directed && strcmp(source, target) > 0;
    return g_strconcat(swap ? target : source, graph->directed ? ">" : "-", swap ? source : target,
                       edge.weight == 1 ? NULL : ":", acd_real_text(edge.weight).text, NULL);
}

char *graph_text(const acd_graph *graph) {
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge edges[2];
        const size_t count = acd_link_edges(graph, link, edges);
        for (size_t i = 0; i < count; i++) {
            g_ptr_array_add(parts, edge_text(graph, edges[i]));
        }
    }
    g_ptr_array_sort(parts, compare_texts);
    const guint edge_count = parts->len;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (acd_degree(graph, node) == 0) {
            g_ptr_array_add(parts, g_strdup(acd_node_name(graph->nodes, node)));
        }
    }
    qsort(parts->pdata + edge_count, parts->len - edge_count, sizeof(char *), compare_texts);
    g_ptr_array_add(parts, NULL);
    return g_strjoinv(" | ", (char **)parts->pdata);
}

static void append_lines(GString *text, const GPtrArray *lines) {
    for (guint i = 0; i < lines->len; i++) {
        g_string_append_printf(text, "%s\n", (const char *)lines->pdata[i]);
    }
}

void check_readings(const reading *cases, size_t count) {
    for (const reading *each = cases; each < cases + count; each++) {
        acd_error error = {0};
        ACD_HELD const acd_loaded *loaded =
            read_graph_bytes(each->file, strlen(each->file), &each->options, &error);
        g_autofree char *found =
            loaded ? graph_text(loaded->graph) : g_strconcat("!", error.message, NULL);
        g_autoptr(GString) notes = g_string_new(NULL);
        if (loaded) {
            append_lines(notes, loaded->notes);
            append_lines(notes, loaded->warnings);
        }
        const bool right = *each->expected == '!' ? !loaded && strstr(found, each->expected + 1)
                                                  : strcmp(found, each->expected) == 0;
        cr_expect(right && (!each->note || strstr(notes->str, each->note)),
                  "\n%s\nexpected %s\nfound    %s\n%s", each->file, each->expected, found,
                  notes->str);
    }
}

char *fixture_path(const char *name) {
    g_autofree char *path = g_build_filename("tests/io/fixtures", name, NULL);
    return g_canonicalize_filename(path, NULL);
}

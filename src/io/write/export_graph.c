#include "acd/io/export_graph.h"

#include "../read/content.h"
#include "acd/base/memory.h"
#include "acd/io/cells.h"
#include "graph_tables.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static bool is_absent(acd_cell cell) {
    return cell.kind == ACD_CELL_EMPTY || (cell.kind == ACD_CELL_REAL && !isfinite(cell.real));
}

/* XML has no way to write most control characters. */
static char *fit_for_xml(const char *text) {
    GString *fit = g_string_new(NULL);
    for (; *text; text = g_utf8_find_next_char(text, NULL)) {
        const gunichar character = g_utf8_get_char(text);
        const bool allowed =
            character < ' ' ? strchr("\t\n\r", *text) != NULL : (character | 1) != 0xffff;
        g_string_append_unichar(fit, allowed ? character : 0xfffd);
    }
    return g_string_free(fit, FALSE);
}

typedef enum { FOR_XML, FOR_GML, FOR_RAW_GML } escaping;

/* Both formats spell characters out as XML does. GML holds nothing but ASCII, as networkx insists;
 * igraph does not decode such characters, and needs them raw. */
static void write_escaped(FILE *file, const char *text, escaping style) {
    g_autofree char *fit = style == FOR_XML ? fit_for_xml(text) : g_strdup(text);
    for (const char *at = fit; *at; at = g_utf8_find_next_char(at, NULL)) {
        const gunichar character = g_utf8_get_char(at);
        if (*at == '&' || *at == '"') {
            fputs(*at == '&' ? "&amp;" : "&quot;", file);
        } else if (g_unichar_iscntrl(character) ||
                   (style == FOR_XML ? *at == '<' || *at == '>'
                                     : *at == '\\' || (style == FOR_GML && character > '~'))) {
            fprintf(file, "&#%u;", character);
        } else {
            fwrite(at, 1, (size_t)(g_utf8_find_next_char(at, NULL) - at), file);
        }
    }
}

static const char *graphml_type(const acd_table *table, size_t column) {
    static const char *const types[] = {[ACD_CELL_EMPTY] = "double",
                                        [ACD_CELL_TEXT] = "string",
                                        [ACD_CELL_INTEGER] = "int",
                                        [ACD_CELL_REAL] = "double",
                                        [ACD_CELL_FLAG] = "boolean"};
    acd_cell_kind kind = ACD_CELL_EMPTY;
    for (size_t row = 0; row < table->row_count && kind == ACD_CELL_EMPTY; row++) {
        kind = acd_table_cell(table, row, column).kind;
    }
    for (size_t row = 0; row < table->row_count && kind == ACD_CELL_INTEGER; row++) {
        const acd_cell cell = acd_table_cell(table, row, column);
        if (cell.kind == ACD_CELL_INTEGER &&
            (cell.integer > INT32_MAX || cell.integer < INT32_MIN)) {
            return "long";
        }
    }
    return types[kind];
}

static void write_graphml_keys(FILE *file, const char *owner, const acd_table *table,
                               size_t first) {
    for (size_t column = first; column < table->column_count; column++) {
        fprintf(file, "  <key id=\"%c%zu\" for=\"%s\" attr.name=\"", *owner, column, owner);
        write_escaped(file, table->columns[column].key, FOR_XML);
        fprintf(file, "\" attr.type=\"%s\"/>\n", graphml_type(table, column));
    }
}

static void write_graphml_data(FILE *file, const char *owner, const acd_table *table, size_t row,
                               size_t first) {
    for (size_t column = first; column < table->column_count; column++) {
        const acd_cell cell = acd_table_cell(table, row, column);
        if (is_absent(cell)) {
            continue;
        }
        fprintf(file, "<data key=\"%c%zu\">", *owner, column);
        if (cell.kind == ACD_CELL_TEXT) {
            write_escaped(file, cell.text, FOR_XML);
        } else {
            acd_write_cell(file, cell);
        }
        fputs("</data>", file);
    }
    fprintf(file, "</%s>\n", owner);
}

static void write_graphml(FILE *file, acd_graph_rows *rows, const acd_table *edges) {
    const acd_graph *graph = rows->workspace->graph;
    ACD_HELD const acd_table *nodes = acd_node_attributes_table(rows, false);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
          "  <key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n",
          file);
    write_graphml_keys(file, "node", nodes, 0);
    write_graphml_keys(file, "edge", edges, ACD_FIRST_EDGE_ATTRIBUTE);
    fprintf(file, "  <graph edgedefault=\"%s\">\n", graph->directed ? "directed" : "undirected");
    for (uint32_t node = 0; node < graph->node_count && !ferror(file); node++) {
        fputs("    <node id=\"", file);
        write_escaped(file, rows->ids->pdata[node], FOR_XML);
        fputs("\"><data key=\"label\">", file);
        write_escaped(file, acd_node_name(graph->nodes, node), FOR_XML);
        fputs("</data>", file);
        write_graphml_data(file, "node", nodes, node, 0);
    }
    for (size_t row = 0; row < edges->row_count && !ferror(file); row++) {
        const acd_edge edge = acd_graph_rows_edge(rows, row);
        fputs("    <edge source=\"", file);
        write_escaped(file, rows->ids->pdata[edge.source], FOR_XML);
        fputs("\" target=\"", file);
        write_escaped(file, rows->ids->pdata[edge.target], FOR_XML);
        fputs("\">", file);
        write_graphml_data(file, "edge", edges, row, ACD_FIRST_EDGE_ATTRIBUTE);
    }
    fputs("  </graph>\n</graphml>\n", file);
}

static void write_gml_pairs(FILE *file, const acd_table *table, size_t row, size_t first,
                            escaping style) {
    for (size_t column = first; column < table->column_count; column++) {
        const acd_cell cell = acd_table_cell(table, row, column);
        if (is_absent(cell)) {
            continue;
        }
        fprintf(file, " %s ", table->columns[column].key);
        if (cell.kind == ACD_CELL_TEXT) {
            fputc('"', file);
            write_escaped(file, cell.text, style);
            fputc('"', file);
        } else if (cell.kind == ACD_CELL_REAL) { /* GML knows a real by its point */
            const acd_short_text number = acd_real_text(cell.real);
            const int digits = (int)strcspn(number.text, ".e");
            fprintf(file, "%.*s%s%s", digits, number.text, number.text[digits] == '.' ? "" : ".0",
                    number.text + digits);
        } else {
            fprintf(file, "%" PRId64, cell.kind == ACD_CELL_FLAG ? cell.flag : cell.integer);
        }
    }
    fputs(" ]\n", file);
}

static void write_gml(FILE *file, acd_graph_rows *rows, const acd_table *edges, escaping style) {
    const acd_graph *graph = rows->workspace->graph;
    ACD_HELD const acd_table *nodes = acd_node_attributes_table(rows, true);
    fprintf(file, "graph [\n  directed %d\n", graph->directed);
    for (uint32_t node = 0; node < graph->node_count && !ferror(file); node++) {
        fprintf(file, "  node [ id %u label \"", node);
        write_escaped(file, rows->ids->pdata[node], style);
        fputc('"', file);
        write_gml_pairs(file, nodes, node, 0, style);
    }
    for (size_t row = 0; row < edges->row_count && !ferror(file); row++) {
        const acd_edge edge = acd_graph_rows_edge(rows, row);
        fprintf(file, "  edge [ source %u target %u", edge.source, edge.target);
        write_gml_pairs(file, edges, row, ACD_FIRST_EDGE_ATTRIBUTE, style);
    }
    fputs("]\n", file);
}

static char *unchanged(const char *name) {
    return g_strdup(name);
}

void acd_write_graph(FILE *file, const acd_workspace *workspace, acd_graph_format format, bool raw,
                     GPtrArray *warnings, const acd_progress *progress) {
    ACD_HELD acd_graph_rows *rows =
        acd_graph_rows_new(workspace, format == ACD_AS_GRAPHML ? fit_for_xml : unchanged, progress);
    if (!rows) {
        return;
    }
    ACD_HELD const acd_table *edges = acd_edge_attributes_table(rows, format == ACD_AS_GML);
    if (rows->renamed > 0) {
        acd_note(warnings, "%s with the name of an earlier one written as NAME@2, NAME@3 and so on",
                 acd_counted(rows->renamed, "node").text);
    }
    if (format == ACD_AS_GRAPHML) {
        write_graphml(file, rows, edges);
        return;
    }
    if (format == ACD_AS_GML) {
        write_gml(file, rows, edges, raw ? FOR_RAW_GML : FOR_GML);
        return;
    }
    acd_write_delimited(file, edges, format == ACD_AS_CSV ? ',' : '\t', raw);
    size_t isolated = 0;
    for (uint32_t node = 0; node < workspace->graph->node_count; node++) {
        isolated += acd_degree(workspace->graph, node) == 0;
    }
    if (isolated > 0) {
        acd_note(warnings,
                 "an edge table leaves out %s without edges; GraphML and GML keep every node",
                 acd_counted(isolated, "node").text);
    }
}

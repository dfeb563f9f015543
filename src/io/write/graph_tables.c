#include "graph_tables.h"

#include "../read/span.h"
#include "acd/base/memory.h"
#include "acd/workspace/tables.h"

#include <inttypes.h>

/* One of: an attribute of the input, a column of the members table, or the known group. */
typedef struct {
    const acd_attribute *attribute;
    acd_cell_kind kind; /* of the attribute's values */
    size_t member_column;
    bool is_group;
} node_column;

static void clear_rows(void *object) {
    acd_graph_rows *rows = object;
    acd_release(rows->workspace);
    acd_release(rows->members);
    g_ptr_array_unref(rows->ids);
    g_ptr_array_unref(rows->keys);
    g_array_unref(rows->node_columns);
    free(rows->edges);
}

static void make_ids(acd_graph_rows *rows, char *(*mend)(const char *name)) {
    const acd_nodes *nodes = rows->workspace->graph->nodes;
    g_autoptr(GHashTable) uses = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree uint32_t *counts = ACD_NEW(uint32_t, nodes->count);
    for (uint32_t node = 0; node < nodes->count; node++) {
        char *id = mend(acd_node_name(nodes, node));
        g_ptr_array_add(rows->ids, id);
        if (!g_hash_table_contains(uses, id)) {
            g_hash_table_insert(uses, id, &counts[node]);
        }
    }
    for (uint32_t node = 0; node < nodes->count; node++) {
        const char *name = rows->ids->pdata[node];
        uint32_t *count = g_hash_table_lookup(uses, name);
        if (++*count == 1) {
            continue;
        }
        char *id = g_strdup_printf("%s@%u", name, *count);
        while (g_hash_table_contains(uses, id)) {
            g_free(id);
            id = g_strdup_printf("%s@%u", name, ++*count);
        }
        g_free(rows->ids->pdata[node]);
        rows->ids->pdata[node] = id;
        rows->renamed++;
    }
}

acd_graph_rows *acd_graph_rows_new(const acd_workspace *workspace,
                                   char *(*mend)(const char *name)) {
    const acd_graph *graph = workspace->graph;
    acd_graph_rows *rows = ACD_SHARED(acd_graph_rows, clear_rows);
    rows->workspace = acd_retain(workspace);
    rows->members = workspace->fit ? acd_members_table(workspace) : NULL;
    rows->ids = g_ptr_array_new_with_free_func(g_free);
    rows->keys = g_ptr_array_new_with_free_func(g_free);
    rows->node_columns = g_array_new(FALSE, FALSE, sizeof(node_column));
    make_ids(rows, mend);
    rows->edges = ACD_NEW(uint32_t, graph->edge_count);
    size_t row = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge edges[2];
        const size_t count = acd_link_edges(graph, link, edges);
        for (uint32_t way = 0; way < count; way++) {
            rows->edges[row++] = 2 * link + way;
        }
    }
    return rows;
}

acd_edge acd_graph_rows_edge(const acd_graph_rows *rows, size_t row) {
    acd_edge edges[2];
    acd_link_edges(rows->workspace->graph, rows->edges[row] / 2, edges);
    return edges[rows->edges[row] % 2];
}

/* Numbers only where nothing is lost by it: "007" stays text. */
static acd_cell_kind kind_of(const acd_attribute *attribute, uint32_t node_count) {
    acd_cell_kind kind = ACD_CELL_INTEGER;
    for (uint32_t node = 0; node < node_count; node++) {
        const char *text = acd_attribute_value(attribute, node);
        const char *digits = text ? text + (*text == '-') : "0";
        uint64_t whole = 0;
        double real = 0;
        if (!g_ascii_isdigit(*digits) || (*digits == '0' && g_ascii_isdigit(digits[1]))) {
            return ACD_CELL_TEXT;
        }
        if (acd_span_to_count(acd_span_of(digits), &whole)) {
            kind = whole > INT32_MAX ? ACD_CELL_TEXT : kind;
        } else {
            kind = strchr(digits, '.') && acd_text_to_real(text, &real) ? ACD_CELL_REAL
                                                                        : ACD_CELL_TEXT;
        }
        if (kind == ACD_CELL_TEXT) {
            break;
        }
    }
    return kind;
}

static acd_cell node_cell(const void *source, size_t row, size_t index) {
    const acd_graph_rows *rows = source;
    const node_column *column = &g_array_index(rows->node_columns, node_column, index);
    if (column->is_group) {
        return acd_text_cell(acd_group_name_of(rows->workspace->truth, (uint32_t)row));
    }
    if (!column->attribute) {
        return acd_table_cell(rows->members, row, column->member_column);
    }
    const char *text = acd_attribute_value(column->attribute, (uint32_t)row);
    if (!text || column->kind == ACD_CELL_TEXT) {
        return acd_text_cell(text);
    }
    const double number = g_ascii_strtod(text, NULL);
    return column->kind == ACD_CELL_REAL ? acd_real_cell(number)
                                         : acd_integer_cell((int64_t)number);
}

/* An input attribute whose name is taken, by a result or by the format, becomes input_NAME. */
static void add_column(acd_graph_rows *rows, const char *name, bool plain, node_column column) {
    GString *key = g_string_new(name);
    if (plain) {
        g_autofree char *ascii = g_str_to_ascii(name, "C");
        g_string_assign(key, g_strcanon(ascii, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '_'));
    }
    while ((plain && !g_ascii_isalpha(*key->str)) ||
           acd_span_among(acd_span_of(key->str), "id label") ||
           g_ptr_array_find_with_equal_func(rows->keys, key->str, g_str_equal, NULL)) {
        g_string_prepend(key, "input_");
    }
    g_ptr_array_add(rows->keys, g_string_free(key, FALSE));
    g_array_append_val(rows->node_columns, column);
}

acd_table *acd_node_attributes_table(acd_graph_rows *rows, bool plain_keys) {
    const acd_groups *truth = rows->workspace->truth;
    const acd_nodes *nodes = rows->workspace->graph->nodes;
    if (truth) {
        add_column(rows, "group", plain_keys, (node_column){.is_group = true});
    }
    for (size_t i = 0; rows->members && i < rows->members->column_count; i++) {
        const char *key = rows->members->columns[i].key;
        if (!acd_span_among(acd_span_of(key), "node group degree")) {
            add_column(rows, key, plain_keys, (node_column){.member_column = i});
        }
    }
    for (guint i = 0; i < nodes->attributes->len; i++) {
        const acd_attribute *attribute = nodes->attributes->pdata[i];
        if (!truth || strcmp(attribute->name, "group") != 0 ||
            strcmp(truth->source, "group") != 0) {
            add_column(
                rows, attribute->name, plain_keys,
                (node_column){.attribute = attribute, .kind = kind_of(attribute, nodes->count)});
        }
    }
    g_autofree acd_column *columns = ACD_NEW(acd_column, rows->keys->len);
    for (guint i = 0; i < rows->keys->len; i++) {
        columns[i].key = rows->keys->pdata[i];
    }
    return acd_table_lazy(columns, rows->keys->len, nodes->count, node_cell, rows);
}

enum { SOURCE, TARGET, TYPE, WEIGHT, Q, Q_LOO, SCORE, FLAGGED, PLANTED };

static acd_cell edge_cell(const void *source, size_t row, size_t column) {
    const acd_graph_rows *rows = source;
    const acd_workspace *workspace = rows->workspace;
    const acd_edge edge = acd_graph_rows_edge(rows, row);
    const uint32_t link = rows->edges[row] / 2;
    switch (!workspace->fit && column > WEIGHT ? PLANTED : column) {
    case SOURCE:
    case TARGET:
        return acd_text_cell(rows->ids->pdata[column == SOURCE ? edge.source : edge.target]);
    case TYPE:
        return acd_text_cell(workspace->graph->directed ? "Directed" : "Undirected");
    case WEIGHT:
        return acd_real_cell(edge.weight);
    case Q:
        return acd_real_cell(
            acd_posterior(&workspace->fit->params, workspace->fit->evidence[link]));
    case Q_LOO:
        return acd_real_cell(
            acd_posterior(&workspace->fit->params, workspace->fit->evidence_loo[link]));
    case SCORE:
        return acd_real_cell(acd_ranking_log_odds(workspace->ranking, link));
    case FLAGGED:
        return acd_flag_cell(acd_ranking_flags(workspace->ranking, link));
    default:
        return acd_flag_cell(workspace->graph->planted[link]);
    }
}

acd_table *acd_edge_attributes_table(const acd_graph_rows *rows) {
    acd_column columns[] = {{.key = "source"}, {.key = "target"},  {.key = "type"},
                            {.key = "weight"}, {.key = "q"},       {.key = "q_loo"},
                            {.key = "score"},  {.key = "flagged"}, {.key = "planted"}};
    const acd_graph *graph = rows->workspace->graph;
    const size_t count = rows->workspace->fit ? PLANTED : Q;
    columns[count] = columns[PLANTED];
    return acd_table_lazy(columns, count + (graph->planted != NULL), graph->edge_count, edge_cell,
                          rows);
}

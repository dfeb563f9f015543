#include "graph_tables.h"

#include "../read/weights.h"
#include "acd/base/memory.h"
#include "acd/workspace/tables.h"

#include <inttypes.h>
#include <math.h>

/* One of: an attribute of the input, a column of the members table, the known group, or the side.
 */
typedef struct {
    const acd_attribute *attribute;
    acd_cell_kind kind; /* of the attribute's values */
    size_t member_column;
    bool is_group, is_side;
} node_column;

/* What the workspace knows of an edge, and then the attributes of the input. */
typedef enum {
    SOURCE,
    TARGET,
    TYPE,
    WEIGHT,
    Q,
    Q_LOO,
    SCORE,
    FLAGGED,
    PLANTED,
    PROBABILITY,
    INPUT
} edge_field;

typedef struct {
    edge_field field;
    const acd_attribute *attribute;
    acd_cell_kind kind; /* of the attribute's values */
} edge_column;

static void clear_rows(void *object) {
    acd_graph_rows *rows = object;
    acd_release(rows->workspace);
    acd_release(rows->members);
    g_ptr_array_unref(rows->ids);
    g_ptr_array_unref(rows->keys);
    g_ptr_array_unref(rows->edge_keys);
    g_array_unref(rows->node_columns);
    g_array_unref(rows->edge_columns);
    free(rows->edges);
}

static void make_ids(acd_graph_rows *rows, char *(*mend)(const char *name),
                     const acd_progress *progress) {
    const acd_nodes *nodes = rows->workspace->graph->nodes;
    g_autoptr(GHashTable) uses = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree uint32_t *counts = ACD_NEW(uint32_t, nodes->count);
    for (uint32_t node = 0; node < nodes->count && !acd_progress_cancelled(progress); node++) {
        char *id = mend(acd_node_name(nodes, node));
        g_ptr_array_add(rows->ids, id);
        if (!g_hash_table_contains(uses, id)) {
            g_hash_table_insert(uses, id, &counts[node]);
        }
    }
    for (uint32_t node = 0; node < nodes->count && !acd_progress_cancelled(progress); node++) {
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

acd_graph_rows *acd_graph_rows_new(const acd_workspace *workspace, char *(*mend)(const char *name),
                                   const acd_progress *progress) {
    const acd_graph *graph = workspace->graph;
    ACD_HELD acd_graph_rows *rows = ACD_SHARED(acd_graph_rows, clear_rows);
    rows->workspace = acd_retain(workspace);
    rows->members = workspace->fit ? acd_members_table(workspace) : NULL;
    rows->ids = g_ptr_array_new_with_free_func(g_free);
    rows->keys = g_ptr_array_new_with_free_func(g_free);
    rows->node_columns = g_array_new(FALSE, FALSE, sizeof(node_column));
    rows->edge_keys = g_ptr_array_new_with_free_func(g_free);
    rows->edge_columns = g_array_new(FALSE, FALSE, sizeof(edge_column));
    make_ids(rows, mend, progress);
    if (acd_progress_cancelled(progress)) {
        return NULL;
    }
    rows->edges = ACD_NEW(uint32_t, graph->edge_count);
    size_t row = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge edges[2];
        const size_t count = acd_link_edges(graph, link, edges);
        for (uint32_t way = 0; way < count; way++) {
            rows->edges[row++] = 2 * link + way;
        }
    }
    return acd_retain(rows);
}

acd_edge acd_graph_rows_edge(const acd_graph_rows *rows, size_t row) {
    acd_edge edges[2];
    const acd_graph *graph = rows->workspace->graph;
    acd_link_edges(graph, rows->edges[row] / 2, edges);
    /* In a table of a two-mode graph, each kind keeps its column. */
    const bool turned =
        !graph->directed && graph->nodes->side && graph->nodes->side[edges[0].source];
    return edges[rows->edges[row] % 2 || turned];
}

/* Numbers only where nothing is lost by it: "007" stays text. */
static acd_cell_kind guessed_kind(const acd_attribute *attribute) {
    acd_cell_kind kind = ACD_CELL_INTEGER;
    for (uint32_t node = 0; node < attribute->values->len; node++) {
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

/* Empty when the text is not of that kind. */
static acd_cell cell_of(const char *text, acd_cell_kind kind) {
    gint64 whole = 0;
    double real = 0;
    if (!text || kind == ACD_CELL_TEXT) {
        return acd_text_cell(text);
    }
    const char *digits = text + (*text == '-');
    const bool padded = *digits == '0' && g_ascii_isdigit(digits[1]);
    if (kind == ACD_CELL_FLAG && acd_span_among(acd_span_of(text), "true false 1 0")) {
        return acd_flag_cell(acd_span_among(acd_span_of(text), "true 1"));
    }
    if (kind == ACD_CELL_INTEGER && !padded &&
        g_ascii_string_to_signed(text, 10, G_MININT64, G_MAXINT64, &whole, NULL)) {
        return acd_integer_cell(whole);
    }
    return acd_real_cell(kind == ACD_CELL_REAL && !padded && acd_text_to_real(text, &real) ? real
                                                                                           : NAN);
}

/* The declared type, if the values keep to it. NaN is a missing real. */
static acd_cell_kind kind_of(const acd_attribute *attribute) {
    bool kept = attribute->kind != ACD_CELL_EMPTY;
    for (uint32_t i = 0; kept && i < attribute->values->len; i++) {
        const char *text = acd_attribute_value(attribute, i);
        kept = !text || cell_of(text, attribute->kind).kind != ACD_CELL_EMPTY ||
               (attribute->kind == ACD_CELL_REAL && acd_span_among(acd_span_of(text), "nan"));
    }
    return kept ? attribute->kind : guessed_kind(attribute);
}

static acd_cell node_cell(const void *source, size_t row, size_t index) {
    const acd_graph_rows *rows = source;
    const node_column *column = &g_array_index(rows->node_columns, node_column, index);
    if (column->is_group) {
        return acd_text_cell(acd_group_name_of(rows->workspace->truth, (uint32_t)row));
    }
    if (column->is_side) {
        return acd_integer_cell(rows->workspace->graph->nodes->side[row]);
    }
    if (!column->attribute) {
        return acd_table_cell(rows->members, row, column->member_column);
    }
    return cell_of(acd_attribute_value(column->attribute, (uint32_t)row), column->kind);
}

/* An input attribute whose name is taken, by a result or by the format, becomes input_NAME. */
static void add_key(GPtrArray *keys, const char *name, bool plain, bool taken) {
    GString *key = g_string_new(name);
    if (plain) {
        g_autofree char *ascii = g_str_to_ascii(name, "C");
        g_string_assign(key, g_strcanon(ascii, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '_'));
    }
    for (; taken || (plain && !g_ascii_isalpha(*key->str)) ||
           acd_span_among(acd_span_of(key->str), "id") ||
           g_ptr_array_find_with_equal_func(keys, key->str, g_str_equal, NULL);
         taken = false) {
        g_string_prepend(key, "input_");
    }
    g_ptr_array_add(keys, g_string_free(key, FALSE));
}

static void add_column(acd_graph_rows *rows, const char *name, bool plain, node_column column) {
    add_key(rows->keys, name, plain, acd_span_among(acd_span_of(name), "label"));
    g_array_append_val(rows->node_columns, column);
}

static acd_table *lazy_table(const acd_graph_rows *rows, const GPtrArray *keys, size_t row_count,
                             acd_cell_function *cell) {
    g_autofree acd_column *columns = ACD_NEW(acd_column, keys->len);
    for (guint i = 0; i < keys->len; i++) {
        columns[i].key = keys->pdata[i];
    }
    return acd_table_lazy(columns, keys->len, row_count, cell, rows);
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
    if (nodes->side && !acd_attributes_exact(nodes->attributes, "bipartite")) {
        add_column(rows, "bipartite", plain_keys,
                   (node_column){.is_side = true}); /* networkx's name */
    }
    for (guint i = 0; i < nodes->attributes->len; i++) {
        const acd_attribute *attribute = nodes->attributes->pdata[i];
        if (!truth || strcmp(attribute->name, "group") != 0 ||
            strcmp(truth->source, "group") != 0) {
            add_column(rows, attribute->name, plain_keys,
                       (node_column){.attribute = attribute, .kind = kind_of(attribute)});
        }
    }
    return lazy_table(rows, rows->keys, nodes->count, node_cell);
}

static acd_cell edge_cell(const void *source, size_t row, size_t index) {
    const acd_graph_rows *rows = source;
    const edge_column *column = &g_array_index(rows->edge_columns, edge_column, index);
    const acd_workspace *workspace = rows->workspace;
    const acd_edge edge = acd_graph_rows_edge(rows, row);
    const uint32_t link = rows->edges[row] / 2;
    switch (column->field) {
    case SOURCE:
    case TARGET:
        return acd_text_cell(rows->ids->pdata[column->field == SOURCE ? edge.source : edge.target]);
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
    case PLANTED:
        return acd_flag_cell(workspace->graph->planted[link]);
    case PROBABILITY:
        return acd_real_cell(acd_ranking_probability(workspace->ranking, link));
    default:
        return cell_of(
            acd_edge_value(workspace->graph, column->attribute, link, edge.source > edge.target),
            column->kind);
    }
}

/* NULL for a field that this workspace lacks. */
static const char *edge_key(const acd_workspace *workspace, edge_field field) {
    static const char *const keys[] = {"source", "target", "type",    "weight", "q",
                                       "q_loo",  "score",  "flagged", "planted"};
    if (field == PLANTED) {
        return workspace->graph->planted ? keys[field] : NULL;
    }
    if (field > WEIGHT && !workspace->fit) {
        return NULL;
    }
    if (field == PROBABILITY) {
        const bool is_there_already =
            workspace->score == ACD_SCORE_Q || workspace->score == ACD_SCORE_LOO;
        return is_there_already ? NULL : acd_scores[workspace->score]->key;
    }
    return keys[field];
}

acd_table *acd_edge_attributes_table(acd_graph_rows *rows, bool plain_keys) {
    const acd_graph *graph = rows->workspace->graph;
    for (edge_field field = SOURCE; field < INPUT; field++) {
        const char *key = edge_key(rows->workspace, field);
        if (key) {
            add_key(rows->edge_keys, key, plain_keys, false);
            g_array_append_vals(rows->edge_columns, &(edge_column){.field = field}, 1);
        }
    }
    for (size_t i = 0; i < acd_edge_attribute_count(graph); i++) {
        const acd_attribute *attribute = acd_edge_attribute_at(graph, i);
        const acd_span name = acd_span_of(attribute->name);
        /* These would be taken for the edge's own ends, direction or weight when it is read again.
         */
        add_key(rows->edge_keys, attribute->name, plain_keys,
                acd_span_among(name, "source target type directed") ||
                    acd_weight_name_of(name) == ACD_NAMED_WEIGHT);
        g_array_append_vals(rows->edge_columns,
                            &(edge_column){INPUT, attribute, kind_of(attribute)}, 1);
    }
    return lazy_table(rows, rows->edge_keys, graph->edge_count, edge_cell);
}

/* The table of any command's result. */
#include "models.h"

/* Longer text is shortened before a column is dropped. */
enum { RESULT_TEXT_WIDTH = 24 };

/* Shared. Finds the nodes that a result's rows name. */
typedef struct {
    size_t first, second; /* columns; the same one when rows name single nodes */
    GHashTable *slots;    /* name to its first slot in the nodes' array of names */
    bool has_equal_names;
} directory;

static void clear_directory(void *object) {
    directory *names = object;
    g_hash_table_unref(names->slots);
}

static directory *directory_for(const acd_workspace *workspace, const acd_table *table) {
    size_t first = acd_table_column(table, "source");
    size_t second = acd_table_column(table, "target");
    if (first == SIZE_MAX || second == SIZE_MAX) {
        first = second = acd_table_column(table, "node");
    }
    if (first == SIZE_MAX || !workspace || !workspace->graph) {
        return NULL;
    }
    directory *names = ACD_SHARED(directory, clear_directory);
    *names = (directory){first, second, g_hash_table_new(g_str_hash, g_str_equal), false};
    GPtrArray *all = workspace->graph->nodes->names;
    for (guint node = all->len; node-- > 0;) {
        names->has_equal_names |=
            !g_hash_table_replace(names->slots, all->pdata[node], &all->pdata[node]);
    }
    return names;
}

/* A lazy table hands out a node's own name, so among equal names its address tells which. */
static bool find_node(const acd_table_model *model, size_t row, size_t column, uint32_t *node) {
    const directory *names = model->extra;
    const GPtrArray *all = model->workspace->graph->nodes->names;
    const acd_cell cell = acd_table_cell(model->table, row, column);
    const gpointer *slot =
        cell.kind == ACD_CELL_TEXT ? g_hash_table_lookup(names->slots, cell.text) : NULL;
    if (!slot) {
        return false;
    }
    *node = (uint32_t)(slot - all->pdata);
    for (uint32_t other = *node; names->has_equal_names && other < all->len; other++) {
        if (all->pdata[other] == cell.text) {
            *node = other;
            break;
        }
    }
    return true;
}

static acd_selection subject(const acd_table_model *model, size_t row) {
    const directory *names = model->extra;
    uint32_t node = 0;
    uint32_t other = 0;
    if (!find_node(model, row, names->first, &node) ||
        !find_node(model, row, names->second, &other)) {
        return (acd_selection){0};
    }
    return node == other ? acd_node_subject(node) : acd_pair_subject(node, other);
}

acd_table_model *acd_list_result(const acd_result *result) {
    const acd_table *table = result->table;
    ACD_HELD const directory *names = directory_for(result->workspace, table);
    acd_table_model *model = acd_table_model_new(result->workspace, table, names);
    model->subject = names ? subject : NULL;
    /* The one table with millions of rows, which a search must not read by name. */
    if (names && g_str_equal(result->command, "anomalies") && result->view == ACD_VIEW_ANOMALIES) {
        acd_table_model_follow_ranking(model);
    }
    for (size_t i = 0; i < table->column_count; i++) {
        const char *key = table->columns[i].key;
        if (names && (i == names->first || i == names->second)) {
            acd_table_model_show_names(
                model, key, NULL, i == names->first ? acd_paint_first_node : acd_paint_second_node);
        } else {
            const bool rank = g_str_equal(key, "rank");
            acd_table_model_show(model, key,
                                 (acd_shown_column){.least = RESULT_TEXT_WIDTH,
                                                    .spare = model->columns->len > 0,
                                                    .dim = rank});
        }
    }
    return model;
}

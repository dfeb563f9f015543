#include "elements.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"

enum { MOST_NAMES_LISTED = 8 };

acd_element *acd_element_new(size_t line) {
    acd_element *element = ACD_NEW(acd_element, 1);
    element->values = g_ptr_array_new_with_free_func(g_free);
    element->kinds = g_byte_array_new();
    element->line = line;
    return element;
}

void acd_element_free(void *element) {
    acd_element *owned = element;
    if (owned) {
        g_free(owned->id);
        g_free(owned->source);
        g_free(owned->target);
        g_ptr_array_unref(owned->values);
        g_byte_array_unref(owned->kinds);
        free(owned);
    }
}

void acd_element_add(acd_element *element, acd_span name, acd_span text) {
    acd_element_add_typed(element, name, text, ACD_CELL_EMPTY);
}

void acd_element_add_typed(acd_element *element, acd_span name, acd_span text, acd_cell_kind kind) {
    g_byte_array_append(element->kinds, &(guint8){(guint8)kind}, 1);
    g_ptr_array_add(element->values, acd_span_copy(name));
    g_ptr_array_add(element->values, acd_span_copy(text));
}

acd_cell_kind acd_kind_named(acd_span type) {
    return acd_span_among(type, "int integer long short tinyint") ? ACD_CELL_INTEGER
           : acd_span_among(type, "double float real")            ? ACD_CELL_REAL
           : acd_span_among(type, "boolean bool")                 ? ACD_CELL_FLAG
           : acd_span_among(type, "string varchar")               ? ACD_CELL_TEXT
                                                                  : ACD_CELL_EMPTY;
}

acd_elements acd_elements_begin(acd_edge_list *list) {
    list->declares_nodes = true;
    return (acd_elements){.list = list,
                          .declared = g_byte_array_new(),
                          .groups = g_ptr_array_new_with_free_func(acd_element_free),
                          .numeric_names = g_ptr_array_new_with_free_func(g_free)};
}

void acd_elements_clear(acd_elements *elements) {
    g_byte_array_unref(elements->declared);
    g_ptr_array_unref(elements->groups);
    g_ptr_array_unref(elements->numeric_names);
    g_free(elements->weight_name);
}

static bool node_of(acd_elements *elements, const char *id, uint32_t *node, acd_error *error) {
    if (!acd_edge_list_node(elements->list, id, strlen(id), node, error)) {
        return false;
    }
    if (*node == elements->declared->len) {
        g_byte_array_append(elements->declared, &(guint8){false}, 1);
    }
    return true;
}

/* The place of the node's name among its values, else past their end. igraph writes "name". */
static guint label_place(const acd_element *element) {
    static const char *const names[] = {"label", "name", "drawn label"};
    char **values = (char **)element->values->pdata;
    for (size_t choice = 0; choice < G_N_ELEMENTS(names); choice++) {
        for (guint i = 0; i < element->values->len; i += 2) {
            if (g_ascii_strcasecmp(values[i], names[choice]) == 0 && *values[i + 1]) {
                return i;
            }
        }
    }
    return element->values->len;
}

static bool declare(acd_elements *elements, const acd_element *element, acd_error *error) {
    acd_edge_list *list = elements->list;
    char **values = (char **)element->values->pdata;
    const guint labelled = label_place(element);
    const char *label = labelled < element->values->len ? values[labelled + 1] : element->id;
    uint32_t node = 0;
    if (!node_of(elements, element->id, &node, error)) {
        return false;
    }
    if (elements->declared->data[node]) {
        elements->redeclared++;
        return strcmp(label, acd_node_name(list->nodes, node)) == 0 ||
               acd_fail(error, "two nodes have the id \"%.60s\"; give each its own", element->id);
    }
    elements->declared->data[node] = true;
    if (!acd_edge_list_label(list, node, label, error)) {
        return false;
    }
    for (guint i = 0; i < element->values->len; i += 2) {
        const acd_attribute *known = acd_nodes_attribute(list->nodes, values[i]);
        const bool has_value = known && strcmp(known->name, values[i]) == 0 &&
                               acd_attribute_value(known, node) && strcmp(values[i], "id") != 0;
        if (i != labelled && !has_value) {
            acd_edge_list_attribute(list, node, values[i], acd_span_of(values[i + 1]),
                                    element->kinds->data[i / 2]);
        }
    }
    return true;
}

bool acd_elements_node(acd_elements *elements, acd_element *node, acd_error *error) {
    g_autoptr(acd_element) owned = node;
    elements->list->line = node->line;
    if (!node->id) {
        return acd_fail(error, "a node has no id");
    }
    if (node->group) {
        g_ptr_array_add(elements->groups, g_steal_pointer(&owned));
        return true;
    }
    return declare(elements, node, error);
}

/* A better name for the weight may first appear on any edge; the earlier ones then have none. */
static void consider_weight_name(acd_elements *elements, const char *name, const char *text) {
    acd_edge_list *list = elements->list;
    const char *wanted = list->options->weight_column;
    const bool number = acd_span_is_number(acd_span_trimmed(acd_span_of(text)));
    if (number && elements->numeric_names->len < MOST_NAMES_LISTED &&
        !g_ptr_array_find_with_equal_func(elements->numeric_names, name, g_str_equal, NULL)) {
        g_ptr_array_add(elements->numeric_names, g_strdup(name));
    }
    if (elements->weight_rank == ACD_NAMED_WEIGHT || g_strcmp0(name, elements->weight_name) == 0) {
        return;
    }
    acd_weight_name rank = ACD_NOT_WEIGHT;
    if (wanted) {
        rank = g_ascii_strcasecmp(name, wanted) == 0 ? ACD_NAMED_WEIGHT : ACD_NOT_WEIGHT;
    } else {
        rank = acd_weight_name_of(acd_span_of(name));
        rank = rank == ACD_NAMED_WEIGHT || (rank == ACD_MEANS_WEIGHT && number) ? rank
                                                                                : ACD_NOT_WEIGHT;
    }
    if (rank > elements->weight_rank) {
        g_free(elements->weight_name);
        elements->weight_name = g_strdup(name);
        elements->weight_rank = rank;
        elements->weighted_edges = list->missing_weights = list->negative_weights =
            list->light_weights = 0;
        elements->has_weight_error = false;
        for (size_t row = 0; row < list->edge_count; row++) {
            list->edges[row].weight = 1;
        }
    }
}

static double weight_of(acd_elements *elements, const acd_element *edge) {
    char **values = (char **)edge->values->pdata;
    for (guint i = 0; i < edge->values->len; i += 2) {
        consider_weight_name(elements, values[i], values[i + 1]);
    }
    double weight = 1;
    for (guint i = 0; elements->weight_name && i < edge->values->len; i += 2) {
        if (g_ascii_strcasecmp(values[i], elements->weight_name) == 0) {
            acd_error error;
            elements->weighted_edges++;
            if (!acd_read_weight(elements->list, acd_span_trimmed(acd_span_of(values[i + 1])),
                                 elements->list->options->decimal, &weight, &error) &&
                !elements->has_weight_error) {
                if (edge->line == 0) {
                    acd_fail_at(&error, "the edge from \"%.60s\" to \"%.60s\"", edge->source,
                                edge->target);
                }
                elements->has_weight_error = true;
                elements->weight_error = error;
                elements->weight_error_line = edge->line;
            }
            break;
        }
    }
    return weight;
}

/* All but the weight. */
static void keep_edge_values(acd_elements *elements, const acd_element *edge) {
    acd_edge_list *list = elements->list;
    char **values = (char **)edge->values->pdata;
    for (guint i = 0; i < edge->values->len; i += 2) {
        const acd_attribute *known =
            list->edge_data ? acd_attributes_exact(list->edge_data->attributes, values[i]) : NULL;
        const bool is_weight = elements->weight_name && !list->options->unweighted &&
                               g_ascii_strcasecmp(values[i], elements->weight_name) == 0;
        if (!is_weight && !(known && acd_attribute_value(known, (uint32_t)list->edge_count - 1))) {
            acd_edge_list_edge_attribute(list, values[i], acd_span_of(values[i + 1]),
                                         edge->kinds->data[i / 2]);
        }
    }
}

bool acd_elements_edge(acd_elements *elements, const acd_element *edge, acd_error *error) {
    elements->list->line = edge->line;
    if (!edge->source || !edge->target) {
        return acd_fail(error, "an edge has no %s", edge->source ? "target" : "source");
    }
    acd_edge row = {.weight = weight_of(elements, edge)};
    if (!node_of(elements, edge->source, &row.source, error) ||
        !node_of(elements, edge->target, &row.target, error) ||
        !acd_edge_list_edge(elements->list, row, edge->direction, error)) {
        return false;
    }
    keep_edge_values(elements, edge);
    return true;
}

static bool report_weights(acd_elements *elements, acd_error *error) {
    acd_edge_list *list = elements->list;
    const acd_read_options *options = list->options;
    if (elements->has_weight_error) {
        list->line = elements->weight_error_line;
        *error = elements->weight_error;
        return false;
    }
    const bool others = elements->numeric_names->len > 0;
    g_ptr_array_add(elements->numeric_names, NULL);
    g_autofree char *names = g_strjoinv(", ", (char **)elements->numeric_names->pdata);
    if (options->weight_column && !elements->weight_name) {
        return acd_fail(error, "no edge has the attribute \"%s\" that --weight names; %s%s",
                        options->weight_column,
                        others ? "those with numbers are " : "none has numbers", names);
    }
    if (options->unweighted) {
        return true;
    }
    if (!elements->weight_name) {
        if (others) {
            acd_note(list->notes, "unweighted; --weight takes an edge attribute: %s", names);
        }
        return true;
    }
    list->has_weights = true;
    list->missing_weights += list->edge_count - elements->weighted_edges;
    if (!options->weight_column && g_ascii_strcasecmp(elements->weight_name, "weight") != 0) {
        acd_note(list->notes,
                 "the edge attribute \"%s\" is the weight (--weight or --unweighted overrides)",
                 elements->weight_name);
    }
    return true;
}

/* A group counts as a node only where an edge ends at it. */
static bool declare_linked_groups(acd_elements *elements, acd_error *error) {
    size_t dropped = 0;
    for (guint i = 0; i < elements->groups->len; i++) {
        const acd_element *group = elements->groups->pdata[i];
        if (!acd_name_index_slot(&elements->list->ids, group->id, strlen(group->id))->name) {
            dropped++;
        } else if (!declare(elements, group, error)) {
            return false;
        }
    }
    if (dropped > 0) {
        acd_note(elements->list->notes, "%s left out, and the nodes inside kept",
                 acd_counted(dropped, "enclosing group").text);
    }
    return true;
}

bool acd_elements_end(acd_elements *elements, acd_direction direction, acd_error *error) {
    acd_edge_list *list = elements->list;
    list->line = 0;
    if (!declare_linked_groups(elements, error)) {
        return false;
    }
    size_t undeclared = 0;
    const char *first = NULL;
    for (uint32_t node = 0; node < elements->declared->len; node++) {
        if (!elements->declared->data[node] && undeclared++ == 0) {
            first = acd_node_name(list->nodes, node);
        }
    }
    if (first && undeclared < elements->declared->len) {
        acd_note(list->notes, "%s that only edges name added, the first being \"%.60s\"",
                 acd_counted(undeclared, "node").text, first);
    }
    if (elements->redeclared > 0) {
        acd_note(list->notes, "%s dropped",
                 acd_counted(elements->redeclared, "repeated node declaration").text);
    }
    for (size_t row = 0; row < list->edge_count; row++) {
        if (list->directions[row] == ACD_DIRECTION_AUTO) {
            list->directions[row] = (uint8_t)direction;
        }
    }
    return report_weights(elements, error);
}

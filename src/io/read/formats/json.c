/* Graphs in JSON, through Jansson: the node-link form of d3 and networkx, Cytoscape's cyjs, their
 * near relatives, and a bare list of edges. */
#include "../readers.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "elements.h"

#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

#define ID_KEYS "id key"
#define SOURCE_KEYS "source from src"
#define TARGET_KEYS "target to dst"
#define INNER_KEYS "data attributes metadata properties"

typedef struct {
    acd_elements *elements;
    GPtrArray *ids; /* of the nodes, in their order */
    bool by_place;  /* edges name nodes by their place in the list */
} json_graph;

static bool recognises_json(const char *text) {
    const char *first = text + strspn(text, " \t\n");
    const char *second = *first ? first + 1 + strspn(first + 1, " \t\n") : first;
    return (*first == '{' && (*second == '"' || *second == '}')) ||
           (*first == '[' && *second == '{');
}

/* The member under the first of `keys` that the object has, or that its "data" has. */
static json_t *member(json_t *object, const char *keys) {
    json_t *data = json_object_get(object, "data");
    for (acd_span rest = acd_span_of(keys); rest.length > 0;) {
        g_autofree char *key = acd_span_copy(acd_next_word(&rest));
        json_t *found = json_object_get(object, key);
        found = found ? found : json_object_get(data, key);
        if (found) {
            return found;
        }
    }
    return NULL;
}

/* NULL for null. networkx writes a node that is a tuple as a list. */
static char *text_of(json_t *value) {
    if (!value || json_is_null(value)) {
        return NULL;
    }
    if (json_is_real(value)) {
        return g_strdup(acd_real_text(json_real_value(value)).text);
    }
    return json_is_string(value) ? g_strdup(json_string_value(value))
                                 : json_dumps(value, JSON_ENCODE_ANY);
}

/* After d3 has run, an edge holds its nodes themselves. */
static json_t *end_of(json_t *edge, const char *keys, size_t place) {
    json_t *end = json_is_array(edge) ? json_array_get(edge, place) : member(edge, keys);
    return json_is_object(end) ? member(end, ID_KEYS " index") : end;
}

static void add_values(acd_element *element, json_t *object, const char *taken, bool outer) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (outer && json_is_object(value) && acd_span_among(acd_span_of(key), INNER_KEYS)) {
            add_values(element, value, taken, false);
        } else if (!json_is_object(value) && !json_is_array(value) && !json_is_null(value) &&
                   !acd_span_among(acd_span_of(key), taken)) {
            g_autofree char *text = text_of(value);
            acd_element_add_typed(element, acd_span_of(key), acd_span_of(text),
                                  json_is_integer(value)   ? ACD_CELL_INTEGER
                                  : json_is_real(value)    ? ACD_CELL_REAL
                                  : json_is_boolean(value) ? ACD_CELL_FLAG
                                                           : ACD_CELL_TEXT);
        }
    }
}

/* Cytoscape wraps each element, and what stands beside its "data" is only about drawing. */
static json_t *values_of(json_t *item) {
    json_t *data = json_object_get(item, "data");
    return json_object_get(data, "id") || json_object_get(data, "source") ? data : item;
}

static bool read_node(json_graph *graph, json_t *item, const char *key, acd_error *error) {
    acd_element *node = acd_element_new(0);
    node->id = key ? g_strdup(key)
               : graph->by_place
                   ? NULL
                   : text_of(json_is_object(item) ? member(item, ID_KEYS " name") : item);
    if (!node->id) {
        node->id = g_strdup_printf("%u", graph->ids->len);
        g_autofree char *label =
            text_of(json_is_object(item) ? member(item, "label name " ID_KEYS) : item);
        acd_element_add(node, acd_span_of("label"), acd_span_of(label ? label : ""));
    }
    add_values(node, values_of(item), graph->by_place ? ID_KEYS " label name" : ID_KEYS, true);
    g_ptr_array_add(graph->ids, g_strdup(node->id));
    return acd_elements_node(graph->elements, node, error) ||
           acd_fail_at(error, "node %u", graph->ids->len);
}

/* `source` is given in an adjacency list, whose items name only their target. */
static bool read_edge(json_graph *graph, json_t *item, const char *source, acd_error *error) {
    const acd_edge_list *list = graph->elements->list;
    const size_t number = list->edge_count + 1;
    g_autoptr(acd_element) edge = acd_element_new(0);
    edge->source = source ? g_strdup(source) : text_of(end_of(item, SOURCE_KEYS, 0));
    edge->target = text_of(end_of(item, source ? "id" : TARGET_KEYS, 1));
    json_t *directed = member(item, "directed");
    edge->direction = !json_is_boolean(directed) ? ACD_DIRECTION_AUTO
                      : json_is_true(directed)   ? ACD_DIRECTED
                                                 : ACD_UNDIRECTED;
    json_t *third = json_array_get(item, 2);
    g_autofree char *weight = json_is_number(third) ? text_of(third) : NULL;
    if (weight) {
        acd_element_add(edge, acd_span_of("weight"), acd_span_of(weight));
    }
    add_values(edge, third ? third : values_of(item),
               "directed " ID_KEYS " " SOURCE_KEYS " " TARGET_KEYS, true);
    return (number % 16384 != 0 || acd_progress_step(list->progress, "reading", 0.9, error)) &&
           (acd_elements_edge(graph->elements, edge, error) ||
            acd_fail_at(error, "edge %zu", number));
}

/* Older d3 files number the ends from 0, while the nodes have names for ids, or none. */
static bool names_nodes_by_place(json_t *nodes, json_t *edges) {
    size_t i = 0;
    json_t *item = NULL;
    json_array_foreach(nodes, i, item) {
        json_t *id = json_is_object(item) ? member(item, ID_KEYS) : item;
        if (json_is_number(id) ||
            (json_is_string(id) && acd_span_is_number(acd_span_of(json_string_value(id))))) {
            return json_is_string(item) &&
                   json_is_integer(end_of(json_array_get(edges, 0), SOURCE_KEYS, 0));
        }
    }
    return json_array_size(nodes) > 0 &&
           json_is_integer(end_of(json_array_get(edges, 0), SOURCE_KEYS, 0));
}

static bool read_items(json_graph *graph, json_t *root, acd_error *error) {
    json_t *nodes = json_is_array(root) ? NULL : member(root, "nodes vertices");
    json_t *edges = json_is_array(root) ? root : member(root, "links edges");
    json_t *adjacency = json_object_get(root, "adjacency");
    if (!json_is_array(edges) && !json_is_array(adjacency)) {
        return acd_fail(error, "it is JSON without a list called \"links\" or \"edges\"; write the "
                               "graph as networkx's node_link_data does");
    }
    graph->by_place = names_nodes_by_place(nodes, edges);
    size_t i = 0;
    const char *key = NULL;
    json_t *item = NULL;
    bool going = true;
    json_array_foreach(nodes, i, item) {
        going = going && read_node(graph, item, NULL, error);
    }
    json_object_foreach(nodes, key, item) {
        going = going && read_node(graph, item, key, error);
    }
    json_array_foreach(edges, i, item) {
        /* Cytoscape.js may keep nodes and edges in one list. */
        const bool is_node =
            edges == root && json_object_get(item, "data") && !member(item, SOURCE_KEYS);
        going = going && (is_node ? read_node(graph, item, NULL, error)
                                  : read_edge(graph, item, NULL, error));
    }
    for (guint node = 0; node < graph->ids->len; node++) {
        json_t *neighbours = json_array_get(adjacency, node);
        json_array_foreach(neighbours, i, item) {
            going = going && read_edge(graph, item, graph->ids->pdata[node], error);
        }
    }
    return going;
}

/* Python writes NaN, which JSON lacks. */
static GString *with_nan_as_null(const acd_content *content) {
    GString *text = g_string_sized_new(content->size);
    bool quoted = false;
    for (const char *at = content->bytes; *at; at++) {
        if (!quoted && strncmp(at, "NaN", 3) == 0) {
            g_string_append(text, "null");
            at += 2;
            continue;
        }
        quoted ^= *at == '"';
        if (*at == '\\' && at[1]) {
            g_string_append_c(text, *at++);
        }
        g_string_append_c(text, *at);
    }
    return text;
}

static json_t *parse(acd_edge_list *list, acd_error *error) {
    /* Jansson holds the whole tree, and each object takes a hash table. */
    double bytes = 8 * (double)list->content.size;
    for (const char *at = list->content.bytes; *at; at++) {
        bytes += *at == '{' || *at == '[' ? 300 : *at == ',' ? 100 : 0;
    }
    if (!acd_memory_allows(bytes, "reading this JSON", error)) {
        return NULL;
    }
    g_autoptr(GString) text = with_nan_as_null(&list->content);
    json_error_t cause;
    json_t *root = json_loadb(text->str, text->len, 0, &cause);
    if (!root) {
        list->line = (size_t)MAX(cause.line, 0);
        acd_fail(error,
                 json_error_code(&cause) == json_error_premature_end_of_input
                     ? "the JSON is cut short: %s"
                     : "malformed JSON: %s",
                 cause.text);
    }
    return root;
}

static acd_direction direction_of(json_t *object) {
    json_t *directed = json_object_get(object, "directed");
    const char *type =
        json_string_value(json_object_get(json_object_get(object, "options"), "type"));
    return json_is_true(directed) || g_strcmp0(type, "directed") == 0      ? ACD_DIRECTED
           : json_is_false(directed) || g_strcmp0(type, "undirected") == 0 ? ACD_UNDIRECTED
                                                                           : ACD_DIRECTION_AUTO;
}

static bool read_json(acd_edge_list *list, acd_error *error) {
    g_autoptr(json_t) root = parse(list, error);
    if (!root) {
        return false;
    }
    json_t *inner = member(root, "links edges adjacency") ? NULL : member(root, "elements graph");
    g_auto(acd_elements) elements = acd_elements_begin(list);
    g_autoptr(GPtrArray) ids = g_ptr_array_new_with_free_func(g_free);
    json_graph graph = {.elements = &elements, .ids = ids};
    const acd_direction direction = direction_of(root);
    return read_items(&graph, inner ? inner : root, error) &&
           acd_elements_end(&elements, direction ? direction : direction_of(inner), error);
}

const acd_reader acd_reader_json = {.name = "json",
                                    .aliases = "cyjs node-link",
                                    .recognises = recognises_json,
                                    .read = read_json,
                                    .names_weights = true};

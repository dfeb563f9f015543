/* GraphML beyond what igraph reads, GEXF and XGMML. The first two declare keys with defaults, then
 * list nodes and edges that use them; XGMML names each value where it stands. */
#include "../readers.h"

#include "../bounds.h"
#include "acd/base/memory.h"
#include "elements.h"
#include "xml.h"

typedef struct {
    char *name;
    char *fallback; /* the default value, or NULL */
    acd_cell_kind kind;
} value_key;

enum { OF_NODES, OF_EDGES, KINDS };

typedef struct {
    acd_elements elements;
    GHashTable *keys[KINDS];     /* id to value_key */
    GPtrArray *fallbacks[KINDS]; /* the keys that have a default */
    GPtrArray *all_keys;
    value_key *new_key; /* the one being declared */
    bool new_key_of[KINDS];
    GPtrArray *open;  /* of acd_element: the nodes and edges that enclose this place */
    char *value_name; /* of the GraphML data being read */
    acd_cell_kind value_kind;
    size_t value_depth; /* elements open inside it, itself included */
    GArray *directions; /* of acd_direction: the default of each open graph */
    size_t graph_count;
} xml_graph;

static void free_key(void *object) {
    value_key *key = object;
    g_free(key->name);
    g_free(key->fallback);
    free(key);
}

static bool is(const char *name, const char *wanted) {
    return g_ascii_strcasecmp(name, wanted) == 0;
}

static acd_element *innermost(const xml_graph *graph) {
    return graph->open->len ? graph->open->pdata[graph->open->len - 1] : NULL;
}

static acd_direction direction_named(acd_span word, acd_direction otherwise) {
    if (acd_span_among(word, "directed true 1")) {
        return ACD_DIRECTED;
    }
    return acd_span_among(word, "undirected mutual false 0") ? ACD_UNDIRECTED : otherwise;
}

static acd_direction default_direction(const xml_graph *graph) {
    const guint count = graph->directions->len;
    return count ? g_array_index(graph->directions, acd_direction, count - 1) : ACD_DIRECTION_AUTO;
}

static void open_graph(xml_graph *graph, acd_direction direction) {
    graph->graph_count += graph->directions->len == 0;
    g_array_append_val(graph->directions, direction);
}

static void declare_key(xml_graph *graph, const acd_xml_tag *tag, const char *name_attribute) {
    g_autofree char *id = acd_xml_attribute_copy(tag, "id");
    if (!id) {
        return;
    }
    value_key *key = graph->new_key = ACD_NEW(value_key, 1);
    key->name = acd_xml_attribute_copy(tag, name_attribute);
    if (!key->name) {
        key->name = g_strdup(acd_xml_attribute(tag, "yfiles.type").start ? "" : id);
    }
    const acd_span type = acd_xml_attribute(tag, "attr.type");
    key->kind = acd_kind_named(type.start ? type : acd_xml_attribute(tag, "type"));
    g_ptr_array_add(graph->all_keys, key);
    for (int kind = 0; kind < KINDS; kind++) {
        if (graph->new_key_of[kind]) {
            g_hash_table_insert(graph->keys[kind], g_strdup(id), key);
        }
    }
}

static void set_fallback(xml_graph *graph, acd_span text) {
    value_key *key = g_steal_pointer(&graph->new_key);
    key->fallback = acd_span_copy(acd_span_trimmed(text));
    for (int kind = 0; kind < KINDS; kind++) {
        if (graph->new_key_of[kind] && graph->fallbacks[kind]->len < ACD_MAX_ATTRIBUTES) {
            g_ptr_array_add(graph->fallbacks[kind], key);
        }
    }
}

/* An undeclared key is its own name. */
static char *name_of_key(const xml_graph *graph, const acd_element *element, acd_span id,
                         acd_cell_kind *kind) {
    g_autofree char *text = id.start ? acd_span_copy(id) : g_strdup("");
    const value_key *key =
        g_hash_table_lookup(graph->keys[element->source ? OF_EDGES : OF_NODES], text);
    *kind = key ? key->kind : ACD_CELL_EMPTY;
    return key ? g_strdup(key->name) : g_steal_pointer(&text);
}

static void open_element(xml_graph *graph, const acd_xml_tag *tag,
                         const char *direction_attribute) {
    acd_element *element = acd_element_new(graph->elements.list->line);
    if (is(tag->name, "edge")) {
        element->source = acd_xml_attribute_copy(tag, "source");
        element->target = acd_xml_attribute_copy(tag, "target");
        element->direction =
            direction_named(acd_xml_attribute(tag, direction_attribute), default_direction(graph));
    } else {
        element->id = acd_xml_attribute_copy(tag, "id");
        if (innermost(graph)) {
            innermost(graph)->group = true;
        }
    }
    const char *own_value = is(tag->name, "edge") ? "weight" : "label";
    if (acd_xml_attribute(tag, own_value).start) {
        acd_element_add(element, acd_span_of(own_value), acd_xml_attribute(tag, own_value));
    }
    g_ptr_array_add(graph->open, element);
}

static bool close_element(xml_graph *graph, bool edge, acd_error *error) {
    g_autoptr(acd_element) element = g_ptr_array_steal_index(graph->open, graph->open->len - 1);
    const GPtrArray *fallbacks = graph->fallbacks[edge ? OF_EDGES : OF_NODES];
    for (guint i = 0; i < fallbacks->len; i++) {
        const value_key *key = fallbacks->pdata[i];
        acd_element_add_typed(element, acd_span_of(key->name), acd_span_of(key->fallback),
                              key->kind);
    }
    if (graph->graph_count > 1) {
        return true;
    }
    return edge ? acd_elements_edge(&graph->elements, element, error)
                : acd_elements_node(&graph->elements, g_steal_pointer(&element), error);
}

static bool close_shared(void *context, const char *name, acd_span text, acd_error *error) {
    xml_graph *graph = context;
    if ((is(name, "node") || is(name, "edge")) && innermost(graph)) {
        return close_element(graph, is(name, "edge"), error);
    }
    if (is(name, "graph") && graph->directions->len > 0) {
        g_array_set_size(graph->directions, graph->directions->len - 1);
    } else if (is(name, "default") && graph->new_key) {
        set_fallback(graph, text);
    }
    return true;
}

static bool open_graphml(void *context, const acd_xml_tag *tag, acd_error *error) {
    xml_graph *graph = context;
    if (graph->value_depth > 0) {
        graph->value_depth++;
    } else if (is(tag->name, "port")) {
        graph->value_depth = 1; /* a value without a name, so that its data is passed over */
    } else if (is(tag->name, "data")) {
        graph->value_depth = 1;
        if (innermost(graph)) {
            graph->value_name = name_of_key(graph, innermost(graph), acd_xml_attribute(tag, "key"),
                                            &graph->value_kind);
        }
    } else if (is(tag->name, "node") || is(tag->name, "edge")) {
        open_element(graph, tag, "directed");
    } else if (is(tag->name, "graph")) {
        open_graph(graph, direction_named(acd_xml_attribute(tag, "edgedefault"),
                                          default_direction(graph)));
    } else if (is(tag->name, "key")) {
        const acd_span kind = acd_xml_attribute(tag, "for");
        graph->new_key_of[OF_NODES] = !kind.start || acd_span_among(kind, "node all");
        graph->new_key_of[OF_EDGES] = !kind.start || acd_span_among(kind, "edge all");
        declare_key(graph, tag, "attr.name");
    } else if (is(tag->name, "hyperedge")) {
        return acd_fail(error, "hyperedges are not read; write each as edges between pairs");
    }
    return true;
}

static bool close_graphml(void *context, const char *name, acd_span text, acd_error *error) {
    xml_graph *graph = context;
    if (graph->value_depth == 0) {
        return close_shared(graph, name, text, error);
    }
    const acd_span trimmed = acd_span_trimmed(text);
    if (--graph->value_depth == 0) {
        g_autofree char *value_name = g_steal_pointer(&graph->value_name);
        if (value_name && *value_name && trimmed.length > 0) {
            acd_element_add_typed(innermost(graph), acd_span_of(value_name),
                                  acd_graphml_value(text), graph->value_kind);
        }
    } else if (graph->value_name && trimmed.length > 0 &&
               acd_span_among(acd_span_of(name), "NodeLabel Label.Text")) { /* yEd */
        acd_element_add(innermost(graph), acd_span_of("drawn label"), trimmed);
    }
    return true;
}

static bool open_gexf(void *context, const acd_xml_tag *tag, acd_error *error G_GNUC_UNUSED) {
    xml_graph *graph = context;
    if (is(tag->name, "node") || is(tag->name, "edge")) {
        open_element(graph, tag, "type");
    } else if (is(tag->name, "attvalue") && innermost(graph)) {
        const acd_span key = acd_xml_attribute(tag, "for");
        const acd_span value = acd_xml_attribute(tag, "value");
        g_autofree char *name =
            name_of_key(graph, innermost(graph), key.start ? key : acd_xml_attribute(tag, "id"),
                        &graph->value_kind);
        if (value.start) {
            acd_element_add_typed(innermost(graph), acd_span_of(name), value, graph->value_kind);
        }
    } else if (is(tag->name, "graph")) {
        open_graph(graph,
                   direction_named(acd_xml_attribute(tag, "defaultedgetype"), ACD_UNDIRECTED));
        if (acd_span_among(acd_xml_attribute(tag, "mode"), "dynamic") && graph->graph_count == 1) {
            acd_note(graph->elements.list->notes,
                     "times are ignored: every edge counts, with the first of its weights");
        }
    } else if (is(tag->name, "attributes")) {
        graph->new_key_of[OF_EDGES] = acd_span_among(acd_xml_attribute(tag, "class"), "edge");
        graph->new_key_of[OF_NODES] = !graph->new_key_of[OF_EDGES];
    } else if (is(tag->name, "attribute")) {
        declare_key(graph, tag, "title");
    }
    return true;
}

static bool open_xgmml(void *context, const acd_xml_tag *tag, acd_error *error G_GNUC_UNUSED) {
    xml_graph *graph = context;
    const acd_span name = acd_xml_attribute(tag, "name");
    const acd_span value = acd_xml_attribute(tag, "value");
    const bool is_list = acd_span_among(acd_xml_attribute(tag, "type"), "list");
    if (graph->value_depth > 0 || is_list || is(tag->name, "graphics") ||
        acd_xml_attribute(tag, "href").start) {
        graph->value_depth++; /* drawing, a list's items, or a group's mention of a member */
    } else if (is(tag->name, "node") || is(tag->name, "edge")) {
        open_element(graph, tag, "directed");
    } else if (is(tag->name, "graph")) {
        open_graph(graph,
                   direction_named(acd_xml_attribute(tag, "directed"), default_direction(graph)));
    } else if (is(tag->name, "att") && innermost(graph) && name.start && value.start) {
        acd_element_add_typed(innermost(graph), name, value,
                              acd_kind_named(acd_xml_attribute(tag, "type")));
    }
    return true;
}

static bool close_xgmml(void *context, const char *name, acd_span text, acd_error *error) {
    xml_graph *graph = context;
    if (graph->value_depth > 0) {
        graph->value_depth--;
        return true;
    }
    return close_shared(graph, name, text, error);
}

static bool read_with(acd_edge_list *list, const acd_xml_handlers *handlers, acd_error *error) {
    xml_graph graph = {.elements = acd_elements_begin(list),
                       .all_keys = g_ptr_array_new_with_free_func(free_key),
                       .open = g_ptr_array_new_with_free_func(acd_element_free),
                       .directions = g_array_new(FALSE, FALSE, sizeof(acd_direction))};
    for (int kind = 0; kind < KINDS; kind++) {
        graph.keys[kind] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        graph.fallbacks[kind] = g_ptr_array_new();
    }
    const bool succeeded = acd_xml_read(list, handlers, &graph, error) &&
                           acd_elements_end(&graph.elements, ACD_DIRECTION_AUTO, error);
    if (graph.graph_count > 1) {
        acd_note(list->notes, "only the first of %zu graphs was read", graph.graph_count);
    }
    for (int kind = 0; kind < KINDS; kind++) {
        g_hash_table_unref(graph.keys[kind]);
        g_ptr_array_unref(graph.fallbacks[kind]);
    }
    acd_elements_clear(&graph.elements);
    g_ptr_array_unref(graph.all_keys);
    g_ptr_array_unref(graph.open);
    g_array_unref(graph.directions);
    g_free(graph.value_name);
    return succeeded;
}

static bool read_graphml(acd_edge_list *list, acd_error *error) {
    return read_with(list, &(acd_xml_handlers){open_graphml, close_graphml}, error);
}

static bool read_gexf(acd_edge_list *list, acd_error *error) {
    return read_with(list, &(acd_xml_handlers){open_gexf, close_shared}, error);
}

static bool recognises_graphml(const char *text) {
    return acd_span_among(acd_xml_root(text), "graphml");
}

static bool recognises_gexf(const char *text) {
    return acd_span_among(acd_xml_root(text), "gexf");
}

static bool read_xgmml(acd_edge_list *list, acd_error *error) {
    return read_with(list, &(acd_xml_handlers){open_xgmml, close_xgmml}, error);
}

static bool recognises_xgmml(const char *text) {
    return acd_span_among(acd_xml_root(text), "graph") && strstr(text, "<node");
}

const acd_reader acd_reader_graphml = {.name = "graphml",
                                       .aliases = "graphmlz",
                                       .recognises = recognises_graphml,
                                       .read_by_igraph = acd_read_graphml_by_igraph,
                                       .read = read_graphml,
                                       .names_weights = true};
const acd_reader acd_reader_gexf = {
    .name = "gexf", .recognises = recognises_gexf, .read = read_gexf, .names_weights = true};
const acd_reader acd_reader_xgmml = {
    .name = "xgmml", .recognises = recognises_xgmml, .read = read_xgmml, .names_weights = true};

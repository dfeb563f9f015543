/* Plain GraphML through igraph. A first pass checks that the file has nothing that igraph would
 * drop or misread. Then every key is declared a string, so that values come back as written. */
#include "through_igraph.h"
#include "xml.h"

#include "acd/base/memory.h"

typedef struct {
    const char *owner;   /* "node", "edge" or "graph" */
    size_t last_element; /* that had a value for it */
    bool has_default;
} graphml_key;

typedef struct {
    GHashTable *keys; /* id to graphml_key */
    graphml_key *newest_key, *key_in_use;
    GHashTable *nodes;
    GHashTable *kinds[2];
    const char *path[5]; /* the open elements */
    size_t depth, elements, graphs;
    acd_direction direction;
} graphml_check;

static const char *known_word(acd_span word, const char *const *words) {
    while (*words && !(word.start && acd_span_equal(word, acd_span_of(*words)))) {
        words++;
    }
    return *words;
}

static bool check_key(graphml_check *check, const acd_xml_tag *tag) {
    static const char *const owners[] = {"node", "edge", "graph", NULL};
    const char *owner = known_word(acd_xml_attribute(tag, "for"), owners);
    g_autofree char *id = acd_xml_attribute_copy(tag, "id");
    g_autofree char *name = acd_xml_attribute_copy(tag, "attr.name");
    const acd_span type = acd_xml_attribute(tag, "attr.type");
    if (!owner || !id || !name || !type.start || check->graphs > 0 || strcmp(name, "id") == 0 ||
        strchr(name, '&') || g_hash_table_contains(check->keys, id)) {
        return false;
    }
    check->newest_key = ACD_COPY(graphml_key, &(graphml_key){.owner = owner}, 1);
    g_hash_table_insert(check->keys, g_steal_pointer(&id), check->newest_key);
    if (*owner == 'g') {
        return true;
    }
    GHashTable *kinds = check->kinds[*owner == 'e'];
    const bool is_new = !g_hash_table_contains(kinds, name);
    acd_kinds_add(kinds, acd_span_of(name), acd_kind_named(type));
    return is_new;
}

static bool check_data(graphml_check *check, const acd_xml_tag *tag, const char *parent) {
    g_autofree char *id = acd_xml_attribute_copy(tag, "key");
    graphml_key *key = check->key_in_use = id ? g_hash_table_lookup(check->keys, id) : NULL;
    if (!key || strcmp(key->owner, parent) != 0 || key->last_element == check->elements + 1) {
        return false;
    }
    key->last_element = check->elements + 1;
    return true;
}

/* igraph would keep an ampersand in an id as &#38;. */
static bool check_element(graphml_check *check, const acd_xml_tag *tag) {
    g_autofree char *id = acd_xml_attribute_copy(tag, "id");
    check->elements++;
    if (*tag->name == 'n') {
        return id && *id && tag->attribute_count == 1 && !strchr(id, '&') &&
               g_hash_table_add(check->nodes, g_steal_pointer(&id));
    }
    g_autofree char *source = acd_xml_attribute_copy(tag, "source");
    g_autofree char *target = acd_xml_attribute_copy(tag, "target");
    return source && target && tag->attribute_count == 2 + (id != NULL) &&
           g_hash_table_contains(check->nodes, source) &&
           g_hash_table_contains(check->nodes, target);
}

static bool check_open(void *context, const acd_xml_tag *tag, acd_error *error G_GNUC_UNUSED) {
    static const char *const nestings[][2] = {
        {"", "graphml"},      {"graphml", "key"}, {"graphml", "desc"}, {"key", "default"},
        {"graphml", "graph"}, {"graph", "node"},  {"graph", "edge"},   {"graph", "desc"},
        {"graph", "data"},    {"node", "data"},   {"edge", "data"}};
    graphml_check *check = context;
    const char *parent = check->depth ? check->path[check->depth - 1] : "";
    const char *name = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(nestings); i++) {
        if (strcmp(nestings[i][0], parent) == 0 && strcmp(nestings[i][1], tag->name) == 0) {
            name = nestings[i][1];
        }
    }
    if (!name || !tag->is_plain) {
        return false;
    }
    check->path[check->depth++] = name;
    if (strcmp(name, "graph") == 0) {
        const acd_span direction = acd_xml_attribute(tag, "edgedefault");
        check->direction = acd_span_among(direction, "directed") ? ACD_DIRECTED : ACD_UNDIRECTED;
        return ++check->graphs == 1 && acd_span_among(direction, "directed undirected");
    }
    if (strcmp(name, "default") == 0) {
        check->newest_key->has_default = true;
    }
    return strcmp(name, "key") == 0                                 ? check_key(check, tag)
           : strcmp(name, "data") == 0                              ? check_data(check, tag, parent)
           : strcmp(name, "node") == 0 || strcmp(name, "edge") == 0 ? check_element(check, tag)
                                                                    : true;
}

static bool check_close(void *context, const char *name, acd_span text,
                        acd_error *error G_GNUC_UNUSED) {
    graphml_check *check = context;
    check->depth--;
    return strcmp(name, "data") != 0 || !check->key_in_use->has_default ||
           acd_span_trimmed(text).length > 0;
}

static char *value_of(const char *text) {
    return acd_span_copy(acd_graphml_value(acd_span_of(text)));
}

/* Both declarations stand before the first node. */
static GString *mended(const char *text) {
    const char *body = strstr(text, "<node");
    g_autofree char *head = g_strndup(text, body ? (size_t)(body - text) : strlen(text));
    g_autoptr(GRegex) types = g_regex_new("(\\sattr\\.type\\s*=\\s*)(\"\\w*\"|'\\w*')", 0, 0, NULL);
    g_autoptr(GRegex) way = g_regex_new("(\\sedgedefault\\s*=\\s*)(\"\\w*\"|'\\w*')", 0, 0, NULL);
    g_autofree char *typed = g_regex_replace(types, head, -1, 0, "\\1\"string\"", 0, NULL);
    g_autofree char *directed =
        typed ? g_regex_replace(way, typed, -1, 0, "\\1\"directed\"", 0, NULL) : NULL;
    return g_string_append(g_string_new(directed), body ? body : "");
}

static igraph_error_t read_directed(igraph_t *graph, FILE *file) {
    const igraph_error_t status = igraph_read_graph_graphml(graph, file, 0);
    if (status == IGRAPH_SUCCESS && !igraph_is_directed(graph)) {
        igraph_destroy(graph);
        return IGRAPH_PARSEERROR;
    }
    return status;
}

bool acd_read_graphml_by_igraph(acd_edge_list *list, acd_error *error) {
    g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free);
    g_autoptr(GHashTable) nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) of_nodes = acd_kinds_new();
    g_autoptr(GHashTable) of_edges = acd_kinds_new();
    graphml_check check = {.keys = keys, .nodes = nodes, .kinds = {of_nodes, of_edges}};
    if (!acd_suits_igraph(list, 0, 0) || strstr(list->content.bytes, "<!DOCTYPE") ||
        strstr(list->content.bytes, "<![CDATA[") ||
        !acd_xml_read(list, &(acd_xml_handlers){check_open, check_close}, &check, error) ||
        !acd_suits_igraph(list, check.elements, g_hash_table_size(keys)) || check.elements == 0) {
        return false;
    }
    g_autoptr(GString) text = mended(list->content.bytes);
    const acd_igraph_reading reading = {read_directed,        text,    check.direction, "id",
                                        {of_nodes, of_edges}, value_of};
    return acd_read_through_igraph(list, &reading, error);
}

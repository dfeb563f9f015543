/* GML through igraph. A pass over the tokens mends what igraph would refuse or change: ids become
 * numbers, and every other value a string, so that 007 and &eacute; come back as they were. */
#include "gml.h"
#include "through_igraph.h"

#include "../bounds.h"

#define ID_KEY "acdid"

typedef struct {
    acd_gml_scanner scan;
    GString *text;
    GHashTable *numbers; /* an id to its number, as text */
    GHashTable *kinds[2];
    acd_direction direction;
    size_t elements;
} gml_mender;

static void put_string(gml_mender *mender, acd_span key, const char *value) {
    g_string_append_printf(mender->text, "%.*s \"", (int)key.length, key.start);
    for (; *value; value++) {
        if (*value == '"' || *value == '%' || *value == '&' || *value == '\n' || *value == '\r') {
            g_string_append_printf(mender->text, "%%%02x", *value);
        } else {
            g_string_append_c(mender->text, *value);
        }
    }
    g_string_append(mender->text, "\" ");
}

static char *without_escapes(const char *value) {
    return g_uri_unescape_string(value, NULL);
}

static void put_id(gml_mender *mender, const char *key, const char *id) {
    if (!g_hash_table_contains(mender->numbers, id)) {
        g_hash_table_insert(mender->numbers, g_strdup(id),
                            g_strdup_printf("%u", g_hash_table_size(mender->numbers)));
    }
    g_string_append_printf(mender->text, "%s %s ", key,
                           (const char *)g_hash_table_lookup(mender->numbers, id));
}

static bool is_plain_key(acd_span key) {
    return g_ascii_isalpha(*key.start) && !acd_span_among(key, ID_KEY " inf nan") &&
           strspn(key.start, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_") >= key.length;
}

/* Passes over a list that is open. igraph would ignore it too. */
static bool skip_list(gml_mender *mender) {
    for (size_t depth = 1; depth > 0;) {
        const acd_gml_token key = acd_gml_next(&mender->scan);
        if (key.kind == ACD_GML_CLOSE) {
            depth--;
            continue;
        }
        const acd_gml_kind value = acd_gml_next(&mender->scan).kind;
        depth += value == ACD_GML_OPEN;
        if (key.kind != ACD_GML_WORD || acd_span_is_number(key.text) ||
            depth + 2 > ACD_MAX_NESTING ||
            (value != ACD_GML_OPEN && value != ACD_GML_WORD && value != ACD_GML_STRING)) {
            return false;
        }
    }
    return true;
}

static bool mend_value(gml_mender *mender, int owner, acd_span key, acd_gml_token value) {
    const bool names_node = acd_span_among(key, owner == ACD_OF_EDGES ? "source target" : "id");
    g_autofree char *text = names_node ? acd_gml_id(value) : acd_gml_text(value);
    if (names_node) {
        g_autofree char *lower = g_ascii_strdown(key.start, (gssize)key.length);
        put_id(mender, lower, text);
        if (owner == ACD_OF_NODES) {
            put_string(mender, acd_span_of(ID_KEY), text);
        }
    } else if (!acd_span_among(key, "id")) {
        acd_kinds_add(mender->kinds[owner], key,
                      *text ? acd_gml_value_kind(value) : ACD_CELL_EMPTY);
        put_string(mender, key, text);
    }
    return is_plain_key(key) &&
           !acd_span_among(key, owner == ACD_OF_EDGES ? "directed" : "isGroup");
}

/* False for what igraph would misread: a repeated key, yEd's labels and groups, or an edge with a
 * direction of its own. */
static bool mend_element(gml_mender *mender, int owner) {
    acd_span keys[ACD_MAX_ATTRIBUTES];
    size_t count = 0;
    size_t ids = 0;
    g_string_append(mender->text, owner == ACD_OF_EDGES ? "edge [ " : "node [ ");
    for (acd_gml_token key; (key = acd_gml_next(&mender->scan)).kind != ACD_GML_CLOSE;) {
        const acd_gml_token value = acd_gml_next(&mender->scan);
        bool plain = key.kind == ACD_GML_WORD && count < G_N_ELEMENTS(keys);
        for (size_t i = 0; plain && i < count; i++) {
            plain = !acd_span_matches(keys[i], key.text);
        }
        if (plain && value.kind == ACD_GML_OPEN) {
            plain = !acd_span_among(key.text, "LabelGraphics") && is_plain_key(key.text) &&
                    skip_list(mender);
        } else if (plain) {
            plain = (value.kind == ACD_GML_WORD || value.kind == ACD_GML_STRING) &&
                    mend_value(mender, owner, key.text, value);
            ids += acd_span_among(key.text, owner == ACD_OF_EDGES ? "source target" : "id");
        }
        if (!plain) {
            return false;
        }
        keys[count++] = key.text;
    }
    g_string_append(mender->text, "]\n");
    mender->elements++;
    return ids == (owner == ACD_OF_EDGES ? 2 : 1);
}

/* The pairs of the file, or of its graph. */
static bool mend_pairs(gml_mender *mender, bool in_graph, size_t *graphs) {
    for (;;) {
        const acd_gml_token key = acd_gml_next(&mender->scan);
        if (key.kind != ACD_GML_WORD || acd_span_is_number(key.text)) {
            return key.kind == (in_graph ? ACD_GML_CLOSE : ACD_GML_END);
        }
        const acd_gml_token value = acd_gml_next(&mender->scan);
        bool plain = value.kind == ACD_GML_WORD || value.kind == ACD_GML_STRING;
        if (plain && in_graph && acd_span_among(key.text, "directed")) {
            mender->direction = acd_gml_direction(value);
        } else if (value.kind == ACD_GML_OPEN && !in_graph && acd_span_among(key.text, "graph")) {
            plain = ++*graphs == 1 && mend_pairs(mender, true, graphs);
        } else if (value.kind == ACD_GML_OPEN) {
            plain = in_graph && acd_span_among(key.text, "node edge")
                        ? mend_element(mender, acd_span_among(key.text, "edge"))
                        : skip_list(mender);
        }
        if (!plain) {
            return false;
        }
    }
}

bool acd_read_gml_by_igraph(acd_edge_list *list, acd_error *error) {
    g_autoptr(GString) text = g_string_new("graph [ directed 1\n");
    g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) of_nodes = acd_kinds_new();
    g_autoptr(GHashTable) of_edges = acd_kinds_new();
    gml_mender mender = {{list->content.bytes, 1}, text,           numbers,
                         {of_nodes, of_edges},     ACD_UNDIRECTED, 0};
    if (!acd_suits_igraph(list, 0, 0) || !mend_pairs(&mender, false, &(size_t){0}) ||
        !acd_suits_igraph(list, mender.elements,
                          MAX(g_hash_table_size(of_nodes), g_hash_table_size(of_edges)))) {
        return false;
    }
    g_string_append(text, "]\n");
    const acd_igraph_reading reading = {igraph_read_graph_gml, text,
                                        mender.direction,      ID_KEY,
                                        {of_nodes, of_edges},  without_escapes};
    return acd_read_through_igraph(list, &reading, error);
}

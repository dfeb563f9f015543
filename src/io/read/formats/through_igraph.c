#include "through_igraph.h"

#include "../bounds.h"
#include "acd/base/memory.h"
#include "acd/base/text.h"

#include <locale.h>
#include <math.h>

/* A generous bound on what igraph takes for each byte that it parses. */
static const double memory_per_byte = 40;

GHashTable *acd_kinds_new(void) {
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free);
}

void acd_kinds_add(GHashTable *kinds, acd_span name, acd_cell_kind kind) {
    g_autofree char *key = acd_span_copy(name);
    acd_cell_kind *known = g_hash_table_lookup(kinds, key);
    if (known) {
        *known = acd_common_kind(*known, kind);
    } else {
        g_hash_table_insert(kinds, g_steal_pointer(&key), ACD_COPY(acd_cell_kind, &kind, 1));
    }
}

bool acd_suits_igraph(const acd_edge_list *list, size_t elements, size_t attributes) {
    const double bytes_per_value = 48;
    const double values = (double)elements * (double)attributes;
    return list->content.size <= ACD_MAX_IGRAPH_BYTES && attributes <= ACD_MAX_ATTRIBUTES &&
           values <= 1e6 + (double)list->content.size / 4 &&
           acd_memory_allows(memory_per_byte * (double)list->content.size +
                                 bytes_per_value * values,
                             "", &(acd_error){0});
}

typedef struct {
    const acd_igraph_reading *reading;
    igraph_t graph;
    igraph_strvector_t names[2];
    igraph_vector_int_t types[2];
} igraph_result;

static char *decoded(const igraph_result *result, const char *text) {
    return result->reading->decode ? result->reading->decode(text) : g_strdup(text);
}

/* igraph marks a missing value with NaN or an empty string. */
static acd_element *element_of(const igraph_result *result, int owner, igraph_integer_t index) {
    const igraph_t *graph = &result->graph;
    const acd_igraph_reading *reading = result->reading;
    acd_element *element = acd_element_new(0);
    for (igraph_integer_t i = 0; i < igraph_strvector_size(&result->names[owner]); i++) {
        const char *name = igraph_strvector_get(&result->names[owner], i);
        const acd_cell_kind *kind =
            reading->kinds[owner] ? g_hash_table_lookup(reading->kinds[owner], name) : NULL;
        g_autofree char *text = NULL;
        if (reading->kinds[owner] ? !kind : owner == ACD_OF_NODES) {
            continue; /* an id */
        }
        if (VECTOR(result->types[owner])[i] == IGRAPH_ATTRIBUTE_STRING) {
            text = decoded(result, owner ? EAS(graph, name, index) : VAS(graph, name, index));
        } else if (VECTOR(result->types[owner])[i] == IGRAPH_ATTRIBUTE_NUMERIC) {
            const double value = owner ? EAN(graph, name, index) : VAN(graph, name, index);
            text = isnan(value) ? NULL : g_strdup(acd_real_text(value).text);
        }
        if (text && *text) {
            acd_element_add_typed(element, acd_span_of(name), acd_span_of(text),
                                  kind ? *kind : ACD_CELL_EMPTY);
        }
    }
    return element;
}

static char *id_of(const igraph_result *result, igraph_integer_t node) {
    const char *attribute = result->reading->id_attribute;
    return attribute ? decoded(result, VAS(&result->graph, attribute, node))
                     : g_strdup_printf("%" IGRAPH_PRId, node + 1);
}

static bool take_elements(acd_edge_list *list, const igraph_result *result, acd_error *error) {
    const igraph_t *graph = &result->graph;
    const char *ids = result->reading->id_attribute;
    if (igraph_ecount(graph) == 0 ||
        (ids && !igraph_cattribute_has_attr(graph, IGRAPH_ATTRIBUTE_VERTEX, ids))) {
        return acd_fail(error, "it has no edges");
    }
    g_auto(acd_elements) elements = acd_elements_begin(list);
    for (igraph_integer_t i = 0; i < igraph_vcount(graph); i++) {
        acd_element *node = element_of(result, ACD_OF_NODES, i);
        node->id = id_of(result, i);
        if (!acd_elements_node(&elements, node, error)) {
            return false;
        }
    }
    for (igraph_integer_t i = 0; i < igraph_ecount(graph); i++) {
        g_autoptr(acd_element) edge = element_of(result, ACD_OF_EDGES, i);
        edge->source = id_of(result, IGRAPH_FROM(graph, i));
        edge->target = id_of(result, IGRAPH_TO(graph, i));
        const double share = (double)i / (double)igraph_ecount(graph);
        if (!acd_elements_edge(&elements, edge, error) ||
            (i % 16384 == 0 && !acd_progress_step(list->progress, "reading", share, error))) {
            return false;
        }
    }
    return acd_elements_end(&elements, result->reading->direction, error);
}

static bool take_graph(acd_edge_list *list, igraph_result *result, acd_error *error) {
    for (int owner = 0; owner < 2; owner++) {
        igraph_strvector_init(&result->names[owner], 0);
        igraph_vector_int_init(&result->types[owner], 0);
    }
    const bool succeeded =
        acd_igraph_ok(igraph_cattribute_list(&result->graph, NULL, NULL, &result->names[0],
                                             &result->types[0], &result->names[1],
                                             &result->types[1]),
                      error) &&
        take_elements(list, result, error);
    for (int owner = 0; owner < 2; owner++) {
        igraph_strvector_destroy(&result->names[owner]);
        igraph_vector_int_destroy(&result->types[owner]);
    }
    igraph_destroy(&result->graph);
    return succeeded;
}

bool acd_read_through_igraph(acd_edge_list *list, const acd_igraph_reading *reading,
                             acd_error *error) {
    list->line = 0;
    if (!acd_memory_allows(memory_per_byte / 2 * (double)reading->text->len, "reading it", error)) {
        return false;
    }
    FILE *file = fmemopen(reading->text->str, reading->text->len, "r");
    if (!file) {
        return acd_fail(error, "there is no memory to parse it");
    }
    igraph_result result = {.reading = reading};
    acd_igraph_enter(0, list->progress);
    /* Without this table, names and weights would vanish. */
    const igraph_attribute_table_t *before = igraph_set_attribute_table(&igraph_cattribute_table);
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL); /* for a decimal point */
    const locale_t locale = uselocale(plain);
    const igraph_error_t status = reading->read(&result.graph, file);
    uselocale(locale);
    freelocale(plain);
    const bool succeeded = acd_igraph_ok(status, error) && take_graph(list, &result, error);
    igraph_set_attribute_table(before);
    acd_igraph_leave();
    fclose(file);
    return succeeded;
}

/* GML: nested lists of keys and values. This reader takes what igraph refuses or would misread,
 * and it is the one that finds the line of an error. */
#include "gml.h"
#include "../readers.h"

#include "../bounds.h"
#include "elements.h"

typedef enum { IN_FILE, IN_GRAPH, IN_NODE, IN_EDGE, IN_NODE_DRAWING, IN_OTHER } place;

typedef struct {
    acd_gml_scanner scan;
    acd_elements *elements;
    acd_element *element; /* the node or edge being read */
    acd_direction direction;
    size_t graph_count, pair_count;
} gml_parser;

static void take_value(gml_parser *parser, place where, acd_span key, acd_gml_token value) {
    acd_element *element = parser->element;
    if (where == IN_GRAPH && acd_span_among(key, "directed")) {
        parser->direction = acd_gml_direction(value);
    }
    if (!element || where == IN_OTHER) {
        return;
    }
    const bool names_node =
        where != IN_NODE_DRAWING && acd_span_among(key, where == IN_EDGE ? "source target" : "id");
    g_autofree char *text = names_node ? acd_gml_id(value) : acd_gml_text(value);
    if (where == IN_NODE_DRAWING) {
        if (acd_span_among(key, "text")) {
            acd_element_add(element, acd_span_of("drawn label"), acd_span_of(text));
        }
    } else if (acd_span_among(key, "id") && (where == IN_EDGE || !element->id)) {
        g_free(element->id);
        element->id = g_steal_pointer(&text);
    } else if (where == IN_EDGE && !element->source && acd_span_among(key, "source")) {
        element->source = g_steal_pointer(&text);
    } else if (where == IN_EDGE && !element->target && acd_span_among(key, "target")) {
        element->target = g_steal_pointer(&text);
    } else if (where == IN_EDGE && acd_span_among(key, "directed")) {
        element->direction = acd_gml_direction(value);
    } else if (where == IN_NODE && acd_span_among(key, "isGroup")) {
        element->group = !acd_span_among(value.text, "0");
    } else {
        acd_element_add_typed(element, key, acd_span_of(text), acd_gml_value_kind(value));
    }
}

static place place_of_list(gml_parser *parser, place outer, acd_span key) {
    if (outer == IN_FILE && acd_span_among(key, "graph")) {
        return parser->graph_count++ == 0 ? IN_GRAPH : IN_OTHER;
    }
    if (outer == IN_GRAPH && acd_span_among(key, "node edge")) {
        parser->element = acd_element_new(parser->scan.line);
        return acd_span_among(key, "node") ? IN_NODE : IN_EDGE;
    }
    return outer == IN_NODE && acd_span_among(key, "LabelGraphics") ? IN_NODE_DRAWING : IN_OTHER;
}

static bool close_list(gml_parser *parser, place where, acd_error *error) {
    if (where == IN_NODE) {
        return acd_elements_node(parser->elements, g_steal_pointer(&parser->element), error);
    }
    if (where == IN_EDGE) {
        g_autoptr(acd_element) edge = g_steal_pointer(&parser->element);
        return acd_elements_edge(parser->elements, edge, error);
    }
    return true;
}

static bool read_lists(gml_parser *parser, acd_error *error) {
    acd_edge_list *list = parser->elements->list;
    place places[ACD_MAX_NESTING + 1] = {IN_FILE};
    size_t depth = 0;
    for (;;) {
        if (++parser->pair_count % 65536 == 0 &&
            !acd_edge_list_step(list, parser->scan.at, error)) {
            return false;
        }
        const acd_gml_token key = acd_gml_next(&parser->scan);
        list->line = parser->scan.line;
        if (key.kind == ACD_GML_END) {
            return depth == 0 || acd_fail(error, "the GML ends before its last \"]\": the file "
                                                 "is cut short");
        }
        if (key.kind == ACD_GML_CLOSE && depth > 0) {
            if (!close_list(parser, places[depth--], error)) {
                return false;
            }
            continue;
        }
        if (key.kind != ACD_GML_WORD || acd_span_is_number(key.text)) {
            return acd_fail(error, "GML needs a key here, not \"%.*s\"", ACD_SHOWN(key.text));
        }
        const acd_gml_token value = acd_gml_next(&parser->scan);
        if (value.kind == ACD_GML_WORD || value.kind == ACD_GML_STRING) {
            take_value(parser, places[depth], key.text, value);
        } else if (value.kind != ACD_GML_OPEN) {
            return acd_fail(error, "the GML key \"%.*s\" has %s", ACD_SHOWN(key.text),
                            value.kind == ACD_GML_UNCLOSED_STRING ? "a quote that is never closed"
                            : value.kind == ACD_GML_END ? "no value: the file is cut short"
                                                        : "no value");
        } else if (depth == ACD_MAX_NESTING) {
            return acd_fail(error, "lists are nested past the limit of %d", ACD_MAX_NESTING);
        } else {
            places[depth + 1] = place_of_list(parser, places[depth], key.text);
            depth++;
        }
    }
}

static bool read_gml(acd_edge_list *list, acd_error *error) {
    g_auto(acd_elements) elements = acd_elements_begin(list);
    gml_parser parser = {
        .scan = {list->content.bytes, 1}, .elements = &elements, .direction = ACD_UNDIRECTED};
    const bool parsed = read_lists(&parser, error);
    acd_element_free(parser.element);
    if (parser.graph_count > 1) {
        acd_note(list->notes, "only the first of %zu graphs was read", parser.graph_count);
    }
    return parsed && acd_elements_end(&elements, parser.direction, error);
}

/* "graph [", after a few pairs such as Creator and Version. */
static bool recognises_gml(const char *text) {
    acd_gml_scanner scan = {text, 1};
    for (int pair = 0; pair < 16; pair++) {
        const acd_gml_token key = acd_gml_next(&scan);
        const acd_gml_token value = acd_gml_next(&scan);
        if (key.kind != ACD_GML_WORD ||
            (value.kind != ACD_GML_WORD && value.kind != ACD_GML_STRING)) {
            return value.kind == ACD_GML_OPEN && acd_span_among(key.text, "graph");
        }
    }
    return false;
}

const acd_reader acd_reader_gml = {.name = "gml",
                                   .recognises = recognises_gml,
                                   .read_by_igraph = acd_read_gml_by_igraph,
                                   .read = read_gml,
                                   .names_weights = true};

/* GML: nested lists of keys and values. Ids and labels may be numbers or strings alike. */
#include "../readers.h"

#include "../bounds.h"
#include "elements.h"

#include <libxml/HTMLparser.h>

typedef enum { END, OPEN, CLOSE, WORD, STRING, UNCLOSED_STRING } token_kind;

typedef struct {
    token_kind kind;
    acd_span text;
} token;

typedef struct {
    const char *at;
    size_t line;
} scanner;

static void skip_blanks(scanner *scan) {
    while (g_ascii_isspace(*scan->at) || *scan->at == '#') {
        scan->line += *scan->at == '\n';
        scan->at = *scan->at == '#' ? strchrnul(scan->at, '\n') : scan->at + 1;
    }
}

/* GML has no escape for a quote, yet files hold "a \"b\" c" and "a "b" c". A quote ends the
 * string only where the line could go on from there: with nothing, a bracket or another pair. */
static bool ends_string(const char *quote) {
    const char *next = quote + 1 + strspn(quote + 1, " \t");
    if (!*next || strchr("\n]#", *next)) {
        return true;
    }
    const size_t key = strspn(next, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_");
    const char *value = next + key + strspn(next + key, " \t");
    return quote[-1] != '\\' && next > quote + 1 && key > 0 &&
           (value > next + key || *value == '[' || *value == '\n');
}

static token next_token(scanner *scan) {
    skip_blanks(scan);
    const char *start = scan->at;
    if (!*start) {
        return (token){END, {start, 0}};
    }
    if (*start == '[' || *start == ']') {
        scan->at++;
        return (token){*start == '[' ? OPEN : CLOSE, {start, 1}};
    }
    if (*start != '"') {
        scan->at += strcspn(start, " \t\n\f[]\"");
        return (token){WORD, {start, (size_t)(scan->at - start)}};
    }
    size_t lines = 0;
    const char *end = start + 1;
    for (; *end && !(*end == '"' && ends_string(end)); end++) {
        lines += *end == '\n';
    }
    if (!*end) {
        return (token){UNCLOSED_STRING, {start, 1}};
    }
    scan->at = end + 1;
    scan->line += lines;
    return (token){STRING, {start + 1, (size_t)(end - start - 1)}};
}

/* The character that "#233", "#xe9" or "eacute" stands for, else 0. */
static gunichar entity_character(const char *name) {
    guint64 code = 0;
    if (name[0] == '#') {
        const bool hex = g_ascii_tolower(name[1]) == 'x';
        g_ascii_string_to_unsigned(name + 1 + hex, hex ? 16 : 10, 1, 0x10ffff, &code, NULL);
    } else {
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        code = entity ? entity->value : 0;
    }
    return g_unichar_validate((gunichar)code) ? (gunichar)code : 0;
}

static char *text_of(token value) {
    GString *text = g_string_sized_new(value.text.length);
    const char *end = value.text.start + value.text.length;
    for (const char *at = value.text.start; at < end; at++) {
        char name[12] = "";
        const char *stop =
            *at == '&' ? memchr(at, ';', MIN((size_t)(end - at), sizeof name)) : NULL;
        if (stop) {
            memcpy(name, at + 1, (size_t)(stop - at - 1));
        }
        const gunichar character = stop ? entity_character(name) : 0;
        if (character) {
            g_string_append_unichar(text, character);
            at = stop;
        } else if (*at != '\\' || at + 1 == end || at[1] != '"') {
            g_string_append_c(text, *at);
        }
    }
    return g_string_free(text, FALSE);
}

typedef enum { IN_FILE, IN_GRAPH, IN_NODE, IN_EDGE, IN_NODE_DRAWING, IN_OTHER } place;

typedef struct {
    scanner scan;
    acd_elements *elements;
    acd_element *element; /* the node or edge being read */
    acd_direction direction;
    size_t graph_count, pair_count;
} gml_parser;

static acd_direction direction_of(token value) {
    return acd_span_among(value.text, "0 false") ? ACD_UNDIRECTED : ACD_DIRECTED;
}

static void take_value(gml_parser *parser, place where, acd_span key, token value) {
    acd_element *element = parser->element;
    if (where == IN_GRAPH && acd_span_among(key, "directed")) {
        parser->direction = direction_of(value);
    }
    if (!element || where == IN_OTHER) {
        return;
    }
    g_autofree char *text = text_of(value);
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
        element->direction = direction_of(value);
    } else if (where == IN_NODE && acd_span_among(key, "isGroup")) {
        element->group = !acd_span_among(value.text, "0");
    } else {
        acd_element_add(element, key, acd_span_of(text));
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
        const token key = next_token(&parser->scan);
        list->line = parser->scan.line;
        if (key.kind == END) {
            return depth == 0 || acd_fail(error, "the GML ends before its last \"]\": the file "
                                                 "is cut short");
        }
        if (key.kind == CLOSE && depth > 0) {
            if (!close_list(parser, places[depth--], error)) {
                return false;
            }
            continue;
        }
        if (key.kind != WORD || acd_span_is_number(key.text)) {
            return acd_fail(error, "GML needs a key here, not \"%.*s\"", ACD_SHOWN(key.text));
        }
        const token value = next_token(&parser->scan);
        if (value.kind == WORD || value.kind == STRING) {
            take_value(parser, places[depth], key.text, value);
        } else if (value.kind != OPEN) {
            return acd_fail(error, "the GML key \"%.*s\" has %s", ACD_SHOWN(key.text),
                            value.kind == UNCLOSED_STRING ? "a quote that is never closed"
                            : value.kind == END           ? "no value: the file is cut short"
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
    scanner scan = {text, 1};
    for (int pair = 0; pair < 16; pair++) {
        const token key = next_token(&scan);
        const token value = next_token(&scan);
        if (key.kind != WORD || (value.kind != WORD && value.kind != STRING)) {
            return value.kind == OPEN && acd_span_among(key.text, "graph");
        }
    }
    return false;
}

const acd_reader acd_gml_reader = {"gml", "", recognises_gml, read_gml, true};

/* Infomap's additions to Pajek: two-mode, multilayer and state networks. Layers and states are
 * merged, and an edge keeps its layer as an attribute. */
#include "../readers.h"

#include "../table/scan.h"
#include "acd/base/text.h"
#include "elements.h"

#define OWN_SECTIONS "*bipartite *intra *inter *multilayer *multiplex *states"

typedef enum { OUTSIDE, VERTICES, STATES, LINKS, INTRA, INTER, MULTILAYER } section;

typedef struct {
    acd_elements *elements;
    section inside;
    acd_direction direction;
    GHashTable *node_of_state;
    bool has_layers;
    size_t between_layers;
} infomap;

static bool recognises_infomap(const char *text) {
    g_auto(acd_rows) reader = acd_rows_at(text, 1, (acd_row_style){.separator = ' '});
    if (!acd_rows_next(&reader) || *reader.row.cells[0].start != '*') {
        return false;
    }
    const acd_span first = reader.row.cells[0];
    bool found = acd_span_among(first, "*links " OWN_SECTIONS) ||
                 (acd_span_among(first, "*vertices") && reader.row.count == 1);
    for (const char *at = text; !found && (at = strstr(at, "\n*")); at++) {
        found = acd_span_among((acd_span){at + 1, strcspn(at + 1, " \t\n")}, OWN_SECTIONS);
    }
    return found;
}

static bool begin_section(infomap *file, acd_span keyword, acd_error *error) {
    file->inside = acd_span_among(keyword, "*vertices")                        ? VERTICES
                   : acd_span_among(keyword, "*states")                        ? STATES
                   : acd_span_among(keyword, "*intra")                         ? INTRA
                   : acd_span_among(keyword, "*inter")                         ? INTER
                   : acd_span_among(keyword, "*multilayer *multiplex")         ? MULTILAYER
                   : acd_span_among(keyword, "*links *edges *arcs *bipartite") ? LINKS
                                                                               : OUTSIDE;
    file->direction = acd_span_among(keyword, "*arcs")    ? ACD_DIRECTED
                      : acd_span_among(keyword, "*edges") ? ACD_UNDIRECTED
                                                          : ACD_DIRECTION_AUTO;
    file->elements->list->ends_are_kinds |= acd_span_among(keyword, "*bipartite");
    file->has_layers |= file->inside == INTRA || file->inside == MULTILAYER;
    return file->inside != OUTSIDE || acd_span_among(keyword, "*network") ||
           acd_fail(error, "%.*s is not a section of Infomap that is read", ACD_SHOWN(keyword));
}

static char *node_in(const infomap *file, const acd_row *row, size_t column) {
    g_autofree char *id = column < row->count ? acd_span_copy(row->cells[column]) : NULL;
    const char *node = id ? g_hash_table_lookup(file->node_of_state, id) : NULL;
    return node ? g_strdup(node) : g_steal_pointer(&id);
}

/* "NODE NODE", "LAYER NODE NODE" or "LAYER NODE LAYER NODE", then perhaps a weight. */
static bool read_edge(infomap *file, const acd_row *row, acd_error *error) {
    const size_t source = file->inside != LINKS;
    const size_t target = source + (file->inside == MULTILAYER ? 2 : 1);
    g_autoptr(acd_element) edge = acd_element_new(row->line);
    edge->source = node_in(file, row, source);
    edge->target = node_in(file, row, target);
    edge->direction = file->direction;
    if (source > 0) {
        acd_element_add(edge, acd_span_of("layer"), row->cells[0]);
    }
    if (target + 1 < row->count) {
        acd_element_add(edge, acd_span_of("weight"), row->cells[target + 1]);
    }
    return acd_elements_edge(file->elements, edge, error);
}

static bool read_row(infomap *file, const acd_row *row, acd_error *error) {
    if (row->cells[0].length > 0 && *row->cells[0].start == '*') {
        return begin_section(file, row->cells[0], error);
    }
    acd_element *node = NULL;
    switch (file->inside) {
    case OUTSIDE:
        return acd_fail(error, "the row is in no section, such as *Vertices or *Links");
    case VERTICES:
        node = acd_element_new(row->line);
        node->id = acd_span_copy(row->cells[0]);
        acd_element_add(node, acd_span_of("label"), acd_cell_at(row, 1));
        return acd_elements_node(file->elements, node, error);
    case STATES:
        g_hash_table_insert(file->node_of_state, acd_span_copy(row->cells[0]),
                            acd_span_copy(acd_cell_at(row, 1)));
        return row->count > 1 || acd_fail(error, "a state needs its node");
    case INTER:
        file->between_layers++;
        return true;
    default:
        return read_edge(file, row, error);
    }
}

static bool read_infomap(acd_edge_list *list, acd_error *error) {
    g_auto(acd_elements) elements = acd_elements_begin(list);
    g_autoptr(GHashTable) states = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_auto(acd_rows) reader =
        acd_rows_at(list->content.bytes, 1, (acd_row_style){.separator = ' '});
    infomap file = {.elements = &elements, .node_of_state = states};
    bool failed = false;
    while (!failed && acd_table_next(list, &reader, &failed, error)) {
        reader.comment_count = 0;
        failed = !read_row(&file, &reader.row, error);
    }
    if (file.has_layers && !list->options->where) {
        acd_note(list->notes, "the layers were merged into one graph (--where layer=N keeps one)");
    }
    if (file.between_layers > 0) {
        acd_note(list->notes, "%s of *Inter skipped, as each joins a node to itself",
                 acd_counted(file.between_layers, "row").text);
    }
    return !failed && acd_elements_end(&elements, ACD_DIRECTION_AUTO, error);
}

const acd_reader acd_reader_infomap = {
    .name = "infomap", .recognises = recognises_infomap, .read = read_infomap};

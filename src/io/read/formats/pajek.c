/* Pajek networks (.net) and projects (.paj), whose partitions become node attributes. */
#include "../readers.h"

#include "../table/scan.h"
#include "../weights.h"
#include "acd/base/text.h"

typedef enum { OUTSIDE, VERTICES, PAIRS, LISTS, MATRIX, VALUES, SKIPPED } section;

typedef struct {
    acd_edge_list *list;
    section inside;
    acd_direction direction;
    size_t networks;
    uint64_t first_mode; /* nodes of the first kind, in a two-mode network; else 0 */
    uint64_t first_id;   /* 1, or 0 as some programs write */
    uint64_t position;   /* of the next matrix cell, or the next node's value */
    size_t listed_vertices, relations;
    acd_span relation; /* the name or number of the one being read, or empty */
    char *attribute;   /* that a partition or vector fills */
} pajek;

static bool recognises_pajek(const char *text) {
    g_auto(acd_rows) reader = acd_rows_at(text, 1, (acd_row_style){.separator = ' '});
    for (int row = 0; row < 8 && acd_rows_next(&reader); row++) {
        if (acd_span_among(reader.row.cells[0], "*vertices *network *partition")) {
            return true;
        }
    }
    return false;
}

static uint64_t matrix_cells(const pajek *file) {
    const uint64_t count = file->list->nodes->count;
    return file->first_mode ? file->first_mode * (count - file->first_mode) : count * count;
}

static bool end_section(const pajek *file, acd_error *error) {
    return file->inside != MATRIX || file->position == matrix_cells(file) ||
           acd_fail(error, "the matrix has %s of its %s values: the file is cut short",
                    acd_count_text(file->position).text, acd_count_text(matrix_cells(file)).text);
}

static bool begin_vertices(pajek *file, const acd_row *row, acd_error *error) {
    uint64_t count = 0;
    if (!acd_span_to_count(acd_cell_at(row, 1), &count)) {
        return acd_fail(error, "*Vertices needs their number");
    }
    if (file->attribute) {
        file->inside = file->networks == 1 && count == file->list->nodes->count ? VALUES : SKIPPED;
        return true;
    }
    file->inside = ++file->networks == 1 ? VERTICES : SKIPPED;
    if (file->inside == SKIPPED) {
        return true;
    }
    if (!acd_span_to_count(acd_cell_at(row, 2), &file->first_mode) || file->first_mode >= count) {
        file->first_mode = 0;
    }
    file->list->declares_nodes = true;
    file->list->second_kind_from = (uint32_t)file->first_mode;
    return acd_edge_list_number_nodes(file->list, "", count, error);
}

static bool begin_section(pajek *file, const acd_row *row, acd_error *error) {
    const acd_span keyword = row->cells[0];
    if (!end_section(file, error)) {
        return false;
    }
    file->position = 0;
    if (acd_span_among(keyword, "*vertices")) {
        return begin_vertices(file, row, error);
    }
    g_clear_pointer(&file->attribute, g_free);
    file->inside = SKIPPED;
    if (acd_span_among(keyword, "*partition *vector *permutation *cluster *hierarchy")) {
        const acd_span text = acd_row_text(row);
        const size_t cut = MIN(keyword.length, text.length);
        const acd_span name =
            row->count == 2 ? row->cells[1]
                            : acd_span_trimmed((acd_span){text.start + cut, text.length - cut});
        file->attribute = name.length
                              ? acd_span_copy(name)
                              : g_ascii_strdown(keyword.start + 1, (gssize)keyword.length - 1);
    } else if (acd_span_among(keyword, "*arcs *edges *arcslist *edgeslist *matrix *links")) {
        if (file->networks == 0) {
            return acd_fail(error, "%.*s comes before *Vertices", ACD_SHOWN(keyword));
        }
        if (file->networks == 1) {
            file->inside = acd_span_among(keyword, "*matrix")                ? MATRIX
                           : acd_span_among(keyword, "*arcslist *edgeslist") ? LISTS
                                                                             : PAIRS;
            file->direction = acd_span_among(keyword, "*arcs *arcslist")     ? ACD_DIRECTED
                              : acd_span_among(keyword, "*edges *edgeslist") ? ACD_UNDIRECTED
                                                                             : ACD_DIRECTION_AUTO;
            const bool numbered = acd_cell_at(row, 1).length > 0 && *row->cells[1].start == ':';
            file->relations += numbered;
            file->relation = !numbered ? acd_span_of("")
                             : row->count > 2
                                 ? row->cells[2]
                                 : (acd_span){row->cells[1].start + 1, row->cells[1].length - 1};
        }
    } else if (!acd_span_among(keyword, "*network *description")) {
        return acd_fail(error, "%.*s is not a Pajek section that is read", ACD_SHOWN(keyword));
    }
    return true;
}

static bool read_vertex_id(const pajek *file, acd_span cell, uint32_t *node, acd_error *error) {
    const uint32_t count = file->list->nodes->count;
    uint64_t id = 0;
    if (!acd_span_to_count(cell, &id) || id < file->first_id || id - file->first_id >= count) {
        return acd_fail(error,
                        "\"%.*s\" is not the number of one of the %s that *Vertices declares",
                        ACD_SHOWN(cell), acd_counted(count, "node").text);
    }
    *node = (uint32_t)(id - file->first_id);
    return true;
}

static bool read_vertex(pajek *file, const acd_row *row, acd_error *error) {
    uint32_t node = 0;
    if (file->listed_vertices++ == 0 && acd_span_among(row->cells[0], "0")) {
        file->first_id = 0;
    }
    if (!read_vertex_id(file, row->cells[0], &node, error)) {
        return false;
    }
    g_autofree char *id = acd_span_copy(row->cells[0]);
    g_autofree char *label = acd_span_copy(acd_cell_at(row, 1));
    if (file->first_id == 0) {
        acd_nodes_rename(file->list->nodes, node, id);
    }
    /* After the coordinates and the shape come pairs, where networkx puts its attributes. */
    size_t at = 2;
    while (acd_span_is_number(acd_cell_at(row, at))) {
        at++;
    }
    at += acd_span_among(acd_cell_at(row, at),
                         "ellipse box diamond triangle cross empty house man woman");
    for (; at + 1 < row->count; at += 2) {
        g_autofree char *name = acd_span_copy(row->cells[at]);
        acd_edge_list_attribute(file->list, node, name, row->cells[at + 1], ACD_CELL_EMPTY);
    }
    return acd_edge_list_label(file->list, node, label, error);
}

static bool add_edge(const pajek *file, acd_edge edge, acd_error *error) {
    if (!acd_edge_list_edge(file->list, edge, file->direction, error)) {
        return false;
    }
    if (file->relation.length > 0) {
        acd_edge_list_edge_attribute(file->list, "relation", file->relation, ACD_CELL_EMPTY);
    }
    return true;
}

static bool read_pair(pajek *file, const acd_row *row, acd_error *error) {
    acd_edge_list *list = file->list;
    acd_edge edge = {.weight = 1};
    const acd_span third = acd_cell_at(row, 2);
    /* Anything else there starts the drawing options. */
    const bool weighted =
        third.length > 0 &&
        ((!g_ascii_isalpha(*third.start) && *third.start != '[') || acd_span_among(third, "inf"));
    list->has_weights |= weighted;
    list->missing_weights += !weighted && !list->options->unweighted;
    return read_vertex_id(file, row->cells[0], &edge.source, error) &&
           read_vertex_id(file, acd_cell_at(row, 1), &edge.target, error) &&
           (!weighted ||
            acd_read_weight(list, third, list->options->decimal, &edge.weight, error)) &&
           add_edge(file, edge, error);
}

/* Pajek ignores the sign of a listed node. */
static acd_span without_sign(acd_span cell) {
    const size_t sign = cell.length > 1 && *cell.start == '-';
    return (acd_span){cell.start + sign, cell.length - sign};
}

static bool read_list(pajek *file, const acd_row *row, acd_error *error) {
    acd_edge edge = {.weight = 1};
    bool succeeded = read_vertex_id(file, without_sign(row->cells[0]), &edge.source, error);
    for (size_t i = 1; succeeded && i < row->count; i++) {
        succeeded = read_vertex_id(file, without_sign(row->cells[i]), &edge.target, error) &&
                    add_edge(file, edge, error);
    }
    return succeeded;
}

/* A line may start with the number of its relation, as in "2: 1 3". */
static bool read_links(pajek *file, acd_row row, acd_error *error) {
    const acd_span first = row.cells[0];
    uint64_t relation = 0;
    if (row.count > 1 && first.length > 1 && first.start[first.length - 1] == ':' &&
        acd_span_to_count((acd_span){first.start, first.length - 1}, &relation)) {
        file->relations = MAX(file->relations, relation);
        file->relation = (acd_span){first.start, first.length - 1};
        row.cells++;
        row.count--;
    }
    return file->inside == PAIRS ? read_pair(file, &row, error) : read_list(file, &row, error);
}

static bool read_matrix_cells(pajek *file, const acd_row *row, acd_error *error) {
    acd_edge_list *list = file->list;
    const uint64_t width = list->nodes->count - file->first_mode;
    list->has_weights = true;
    list->directed_if_uneven = file->first_mode == 0;
    for (size_t i = 0; i < row->count; i++, file->position++) {
        if (file->position == matrix_cells(file)) {
            return acd_fail(error, "the matrix has more than its %s",
                            acd_counted(file->position, "value").text);
        }
        acd_edge edge = {(uint32_t)(file->position / width),
                         (uint32_t)(file->first_mode + file->position % width), 0};
        if (!acd_span_is_missing(row->cells[i]) &&
            !acd_read_weight(list, row->cells[i], list->options->decimal, &edge.weight, error)) {
            return false;
        }
        if (edge.weight != 0 && !add_edge(file, edge, error)) {
            return false;
        }
    }
    return true;
}

static void read_values(pajek *file, const acd_row *row) {
    for (size_t i = 0; i < row->count && file->position < file->list->nodes->count; i++) {
        acd_edge_list_attribute(file->list, (uint32_t)file->position++, file->attribute,
                                row->cells[i], ACD_CELL_EMPTY);
    }
}

static bool read_line(pajek *file, const acd_row *row, acd_error *error) {
    if (row->cells[0].length > 1 && *row->cells[0].start == '*') {
        return begin_section(file, row, error);
    }
    switch (file->inside) {
    case VERTICES:
        return read_vertex(file, row, error);
    case PAIRS:
    case LISTS:
        return read_links(file, *row, error);
    case MATRIX:
        return read_matrix_cells(file, row, error);
    case VALUES:
        read_values(file, row);
        break;
    case OUTSIDE:
        acd_note(file->list->notes, "text before the first section skipped, from line %zu",
                 row->line);
        file->inside = SKIPPED;
        break;
    case SKIPPED:
        break;
    }
    return true;
}

static bool read_pajek(acd_edge_list *list, acd_error *error) {
    pajek file = {.list = list, .first_id = 1};
    g_auto(acd_rows) reader = acd_rows_at(
        list->content.bytes, 1, (acd_row_style){.separator = ' ', .hash_starts_names = true});
    bool failed = false;
    while (!failed && acd_table_next(list, &reader, &failed, error)) {
        reader.comment_count = 0;
        failed = !read_line(&file, &reader.row, error);
    }
    g_free(file.attribute);
    if (!list->has_weights) {
        list->missing_weights = 0;
    }
    if (file.networks > 1) {
        acd_note(list->notes, "only the first of %zu networks was read", file.networks);
    }
    if (file.relations > 1 && !list->options->where) {
        acd_note(list->notes,
                 "its %zu relations were merged into one graph (--where relation=NAME keeps one)",
                 file.relations);
    }
    return !failed && end_section(&file, error);
}

const acd_reader acd_reader_pajek = {
    .name = "pajek", .aliases = "net paj", .recognises = recognises_pajek, .read = read_pajek};

/* GDF, of GUESS and Gephi: a table of nodes under "nodedef>", then one of edges under "edgedef>".
 */
#include "../readers.h"

#include "../table/scan.h"
#include "elements.h"

typedef struct {
    acd_elements *elements;
    acd_element *columns; /* each one's name and default, with its type */
    bool of_edges;
} gdf;

static bool starts_section(const char *text) {
    return g_ascii_strncasecmp(text, "nodedef>", 8) == 0 ||
           g_ascii_strncasecmp(text, "edgedef>", 8) == 0;
}

static bool recognises_gdf(const char *text) {
    return starts_section(text + strspn(text, " \t\n"));
}

static acd_span without_quotes(acd_span text) {
    const bool quoted = text.length >= 2 && strchr("'\"", *text.start) &&
                        text.start[text.length - 1] == *text.start;
    return quoted ? (acd_span){text.start + 1, text.length - 2} : text;
}

/* Each column is "NAME TYPE default VALUE", of which only the name is needed. */
static void read_columns(gdf *file, const acd_row *row) {
    acd_element_free(file->columns);
    file->columns = acd_element_new(row->line);
    file->of_edges = g_ascii_tolower(*row->cells[0].start) == 'e';
    for (size_t i = 0; i < row->count; i++) {
        const size_t mark = i == 0 ? strlen("nodedef>") : 0;
        acd_span rest = {row->cells[i].start + mark, row->cells[i].length - mark};
        const acd_span name = without_quotes(acd_next_word(&rest));
        acd_span word = acd_next_word(&rest);
        const acd_cell_kind kind = acd_kind_named(word);
        word = acd_span_among(word, "default") ? word : acd_next_word(&rest);
        acd_element_add_typed(file->columns, name,
                              acd_span_among(word, "default")
                                  ? without_quotes(acd_span_trimmed(rest))
                                  : acd_span_of(""),
                              kind);
    }
}

static bool read_row(gdf *file, const acd_row *row, acd_error *error) {
    const size_t width = file->columns->kinds->len;
    if (row->count > width) {
        return acd_fail(
            error, "the row has %zu cells where %zu were declared; quote cells that hold a comma",
            row->count, width);
    }
    g_autoptr(acd_element) element = acd_element_new(row->line);
    char **columns = (char **)file->columns->values->pdata;
    for (size_t i = 0; i < width; i++) {
        const acd_span name = acd_span_of(columns[2 * i]);
        acd_span cell = without_quotes(acd_cell_at(row, i));
        cell = cell.length > 0 ? cell : acd_span_of(columns[2 * i + 1]);
        if (cell.length == 0) {
            continue;
        }
        if (i < (file->of_edges ? 2 : 1)) {
            *(!file->of_edges ? &element->id
              : i             ? &element->target
                              : &element->source) = acd_span_copy(cell);
        } else if (file->of_edges && acd_span_among(name, "directed")) {
            element->direction = acd_span_among(cell, "true 1") ? ACD_DIRECTED : ACD_UNDIRECTED;
        } else {
            acd_element_add_typed(element, name, cell, file->columns->kinds->data[i]);
        }
    }
    return file->of_edges ? acd_elements_edge(file->elements, element, error)
                          : acd_elements_node(file->elements, g_steal_pointer(&element), error);
}

static bool read_gdf(acd_edge_list *list, acd_error *error) {
    const char *text = list->content.bytes;
    const bool single = (strstr(text, ",'") || strstr(text, "\n'")) && !strstr(text, ",\"");
    g_auto(acd_elements) elements = acd_elements_begin(list);
    g_auto(acd_rows) reader = acd_rows_at(
        text, 1,
        (acd_row_style){.separator = ',', .quote = single ? '\'' : '"', .hash_starts_names = true});
    gdf file = {.elements = &elements};
    bool failed = false;
    while (!failed && acd_table_next(list, &reader, &failed, error)) {
        if (reader.row.cells[0].length >= strlen("nodedef>") &&
            starts_section(reader.row.cells[0].start)) {
            read_columns(&file, &reader.row);
        } else {
            failed = file.columns ? !read_row(&file, &reader.row, error)
                                  : !acd_fail(error, "GDF starts with a line \"nodedef>\"");
        }
    }
    acd_element_free(file.columns);
    return !failed && acd_elements_end(&elements, ACD_DIRECTION_AUTO, error);
}

const acd_reader acd_reader_gdf = {
    .name = "gdf", .recognises = recognises_gdf, .read = read_gdf, .names_weights = true};

/* The rows of an edge table. */
#include "layouts.h"

#include "../weights.h"
#include "columns.h"
#include "numbered_rows.h"
#include "read_ahead.h"

typedef struct {
    acd_edge_list *list;
    const acd_csv_sample *csv;
    acd_edge_columns columns;
    acd_table_weights weights;
    size_t least_cells, most_cells;
    acd_direction direction; /* of the whole file */
    bool two_mode;
    bool ids_as_reals[2];
    bool numbered; /* nearly every sampled node is a number */
    GString *id;
    acd_span wanted;            /* the value of --where */
    GPtrArray *attribute_names; /* per column; NULL for one that is no attribute */
    acd_tally lone_nodes, nameless, headers, totals, broken_names, missing_names, words, recut;
} edge_table;

/* KONECT's first line, such as "% asym positive". */
static void read_konect_line(edge_table *table) {
    const char *text = table->list->content.bytes;
    g_auto(acd_rows) first =
        acd_rows_at(text + (*text == '%'), 1, (acd_row_style){.separator = ' '});
    if (*text != '%' || !acd_rows_next(&first) || first.row.line > 1 || first.row.count > 3) {
        return;
    }
    const acd_span kind = first.row.cells[0];
    table->two_mode = table->list->ends_are_kinds = acd_span_among(kind, "bip");
    if (acd_span_among(kind, "sym asym bip")) {
        table->direction = acd_span_among(kind, "asym") ? ACD_DIRECTED : ACD_UNDIRECTED;
    }
    if (table->two_mode) {
        acd_note(table->list->notes, "two kinds of nodes, numbered apart, are named \"row N\" and "
                                     "\"column N\" (--skip 1 takes them as one kind)");
    }
}

/* pandas and NumPy write the id 7 as 7.0 or 7.0e+00, often in one column only. */
static bool has_ids_as_reals(const acd_csv_sample *csv, size_t column) {
    double value = 0;
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_span cell = acd_cell_at(&csv->rows[i], column);
        if (cell.length > 0 && !acd_span_to_whole_real(cell, &value)) {
            return false;
        }
    }
    return true;
}

static bool node_at(edge_table *table, const acd_row *row, int end, uint32_t *node,
                    acd_error *error) {
    acd_span id = acd_cell_at(row, table->columns.ends[end]);
    double value = 0;
    if (table->two_mode) {
        g_string_assign(table->id, end ? "column " : "row ");
        g_string_append_len(table->id, id.start, (gssize)id.length);
        id = acd_span_of(table->id->str);
    } else if (table->ids_as_reals[end] && acd_span_to_whole_real(id, &value)) {
        g_string_printf(table->id, "%.0f", value);
        id = acd_span_of(table->id->str);
    }
    const uint32_t known = table->list->nodes->count;
    if (!acd_edge_list_node(table->list, id.start, id.length, node, error)) {
        return false;
    }
    if (*node == known && memchr(id.start, '\n', id.length)) {
        acd_tally_add(&table->broken_names, row->line);
    } else if (*node == known && acd_span_is_na(id)) {
        acd_tally_add(&table->missing_names, row->line);
    } else if (*node == known && table->numbered && !acd_span_to_count(id, &(uint64_t){0})) {
        acd_tally_add(&table->words, row->line);
    }
    return true;
}

/* The value of a key in {'weight': 4}, which NumPy 2 writes as np.float64(4.0). */
static acd_span dictionary_value(acd_span dictionary, const char *key) {
    const char *end = dictionary.start + dictionary.length;
    const size_t length = strlen(key);
    for (const char *at = dictionary.start + 1; at + length + 3 < end; at++) {
        if ((*at != '\'' && *at != '"') || at[length + 1] != *at || at[length + 2] != ':' ||
            g_ascii_strncasecmp(at + 1, key, length) != 0) {
            continue;
        }
        const char *start = at + length + 3;
        const char *quote = start + (*start == ' ');
        const char *closing = quote + 1 < end && (*quote == '\'' || *quote == '"')
                                  ? memchr(quote + 1, *quote, (size_t)(end - quote - 1))
                                  : NULL;
        if (closing) {
            return (acd_span){quote + 1, (size_t)(closing - quote - 1)};
        }
        for (at = start; at < end && !strchr(",})", *at); at++) {
            start = *at == '(' ? at + 1 : start;
        }
        const acd_span value = acd_span_trimmed((acd_span){start, (size_t)(at - start)});
        const bool quoted = value.length >= 2 && (*value.start == '\'' || *value.start == '"');
        return quoted ? (acd_span){value.start + 1, value.length - 2} : value;
    }
    return acd_span_of("");
}

/* All keys of {'kind': 'root', 'weight': 4} but the weight's. */
static void keep_dictionary(acd_edge_list *list, acd_span dictionary) {
    const char *weight = list->options->weight_column ? list->options->weight_column : "weight";
    const char *end = dictionary.start + dictionary.length;
    size_t tried = 0;
    for (const char *at = dictionary.start; at + 3 < end && tried < ACD_MOST_COLUMNS_TRIED; at++) {
        const char *open = *at == '{' ? at + 1 : at[0] == ',' && at[1] == ' ' ? at + 2 : NULL;
        const char *close =
            open && *open == '\'' ? memchr(open + 1, '\'', (size_t)(end - open - 1)) : NULL;
        if (close && close + 1 < end && close[1] == ':') {
            g_autofree char *key = g_strndup(open + 1, (size_t)(close - open - 1));
            const acd_span value =
                dictionary_value((acd_span){open - 1, (size_t)(end - open + 1)}, key);
            tried++;
            if (g_ascii_strcasecmp(key, weight) != 0) {
                acd_edge_list_edge_attribute(list, key, value, ACD_CELL_EMPTY);
            }
        }
    }
}

static bool weight_at(edge_table *table, const acd_row *row, double *weight, acd_error *error) {
    acd_edge_list *list = table->list;
    const acd_edge_columns *columns = &table->columns;
    if (columns->dictionary != ACD_NO_COLUMN) {
        const char *key = list->options->weight_column ? list->options->weight_column : "weight";
        const acd_span cell = dictionary_value(acd_cell_at(row, columns->dictionary), key);
        list->has_weights |= cell.length > 0;
        return acd_read_weight(list, cell, ACD_DECIMAL_POINT, weight, error);
    }
    if (columns->weight == ACD_NO_COLUMN) {
        *weight = 1;
        return true;
    }
    const acd_span cell = acd_cell_at(row, columns->weight);
    list->has_weights |= cell.length > 0;
    return acd_table_weight(&table->weights, cell, weight, error);
}

static acd_direction direction_at(const edge_table *table, const acd_row *row) {
    const acd_span cell = acd_cell_at(row, table->columns.direction);
    if (cell.length == 0) {
        return table->direction;
    }
    return acd_span_among(cell, "directed true -> --> →") ? ACD_DIRECTED : ACD_UNDIRECTED;
}

static bool repeats_header(const edge_table *table, const acd_row *row) {
    const acd_row *header = table->csv->header;
    const size_t *ends = table->columns.ends;
    return header && acd_span_equal(acd_cell_at(row, ends[0]), acd_cell_at(header, ends[0])) &&
           acd_span_equal(acd_cell_at(row, ends[1]), acd_cell_at(header, ends[1]));
}

static bool refuse_shape(const edge_table *table, const acd_row *row, acd_error *error) {
    const bool by_blanks = table->csv->reader.style.separator == ' ';
    const bool too_many = row->count > table->most_cells;
    return acd_fail(error, "\"%.*s\" has %zu cell%s where %zu %s expected; %s",
                    ACD_SHOWN(acd_row_text(row)), row->count, row->count == 1 ? "" : "s",
                    too_many ? table->most_cells : MAX(table->least_cells, 2),
                    too_many ? "at most were" : "were",
                    by_blanks
                        ? "quote names that hold spaces; if each row is a node and its neighbours, "
                          "add --format adjlist, or --format sif if a relation stands between them"
                        : "quote cells that hold the separator, or name another with --separator; "
                          "if each row is a node and its neighbours, add --format adjlist");
}

static bool read_incomplete_row(edge_table *table, const acd_row *row, acd_error *error) {
    const acd_span source = acd_cell_at(row, table->columns.ends[0]);
    const acd_span target = acd_cell_at(row, table->columns.ends[1]);
    if (acd_heading_is_total(source.length > 0 ? source : target)) {
        acd_tally_add(&table->totals, row->line);
        return true;
    }
    if (source.length == 0 && target.length > 0) {
        return acd_fail(error, "the edge has a target and no source; fill it in");
    }
    if (source.length == 0) {
        acd_tally_add(&table->nameless, row->line);
        return true;
    }
    /* A line in another dialect, or a remark, must not become a node. */
    if (!row->separated && strcspn(source.start, " \t,;|") < source.length && *row->start != '"') {
        return refuse_shape(table, row, error);
    }
    uint32_t node = 0;
    acd_tally_add(&table->lone_nodes, row->line);
    return node_at(table, row, 0, &node, error);
}

static bool read_row(edge_table *table, const acd_row *row, acd_error *error) {
    const size_t *ends = table->columns.ends;
    if (repeats_header(table, row)) {
        acd_tally_add(&table->headers, row->line);
        return true;
    }
    if (row->count > table->most_cells || (row->count > 1 && row->count < table->least_cells)) {
        return refuse_shape(table, row, error);
    }
    if (table->wanted.start &&
        !acd_span_matches(acd_cell_at(row, table->columns.filter), table->wanted)) {
        table->list->other_rows++;
        return true;
    }
    if (acd_cell_at(row, ends[0]).length == 0 || acd_cell_at(row, ends[1]).length == 0) {
        return read_incomplete_row(table, row, error);
    }
    acd_edge edge;
    if (!node_at(table, row, 0, &edge.source, error) ||
        !node_at(table, row, 1, &edge.target, error) ||
        !weight_at(table, row, &edge.weight, error) ||
        !acd_edge_list_edge(table->list, edge, direction_at(table, row), error)) {
        return false;
    }
    if (table->columns.dictionary != ACD_NO_COLUMN) {
        keep_dictionary(table->list, acd_cell_at(row, table->columns.dictionary));
    }
    for (size_t column = 0; column < MIN(row->count, table->attribute_names->len); column++) {
        const char *name = table->attribute_names->pdata[column];
        if (name && !acd_span_is_na(row->cells[column])) {
            acd_edge_list_edge_attribute(table->list, name, row->cells[column], ACD_CELL_EMPTY);
        }
    }
    return true;
}

/* A stray line with another separator is an edge, if it then starts as the other rows do. */
static bool read_row_recut(void *context, const acd_row *row, acd_error *error) {
    edge_table *table = context;
    for (const char *other = ",; "; row->count == 1 && !row->separated && *other; other++) {
        g_autofree char *text = acd_span_copy(acd_row_text(row));
        g_auto(acd_rows) again = acd_rows_at(text, row->line, (acd_row_style){.separator = *other});
        if (!acd_rows_next(&again) || again.row.count < 2) {
            continue;
        }
        const acd_span *ends = again.row.cells;
        acd_name_index *ids = &table->list->ids;
        const bool known = acd_name_index_slot(ids, ends[0].start, ends[0].length)->name ||
                           acd_name_index_slot(ids, ends[1].start, ends[1].length)->name;
        if (acd_span_is_number(ends[0]) == acd_span_is_number(ends[1]) &&
            (acd_span_is_number(ends[0]) || (known && *other != ' '))) {
            acd_tally_add(&table->recut, row->line);
            return read_row(table, &again.row, error);
        }
    }
    return read_row(table, row, error);
}

/* A row of another length may be a name cut in two, so only numbers may be left off the end. */
static void bound_cells(edge_table *table) {
    const acd_csv_sample *csv = table->csv;
    acd_edge_columns *columns = &table->columns;
    const bool by_blanks = csv->reader.style.separator == ' ';
    const bool chosen = table->list->options->source_column && table->list->options->target_column;
    table->most_cells = csv->header ? csv->header->count : columns->width;
    if (chosen && (!csv->header || by_blanks)) {
        table->most_cells = SIZE_MAX;
        return;
    }
    if (csv->header) {
        return;
    }
    size_t narrowest = columns->width;
    bool gaps = false;
    for (const acd_row *row = csv->rows; row < csv->rows + csv->row_count; row++) {
        const bool padded =
            acd_row_text(row).start[acd_row_text(row).length - 1] == csv->reader.style.separator;
        narrowest = row->count > 1 ? MIN(narrowest, row->count) : narrowest;
        gaps |= padded;
    }
    if (columns->width == 2 && !table->list->options->unweighted) {
        columns->weight = 2; /* in case one turns up further down */
    }
    const acd_column_census last = acd_csv_census(csv, 0, columns->width - 1);
    const bool numbers_last = last.numbers == last.filled || columns->weight == columns->width - 1;
    const bool optional_last = numbers_last && columns->width == 3;
    table->most_cells = columns->width == 2 ? 3 : columns->width;
    if (narrowest < columns->width && !optional_last && !gaps &&
        table->direction == ACD_DIRECTION_AUTO) {
        table->most_cells = table->least_cells =
            csv->rows->count > 1 ? csv->rows->count : narrowest;
    } else if (columns->dictionary != ACD_NO_COLUMN) {
        table->most_cells = 3;
    }
}

/* An adjacency list of at most two neighbours a row also reads as edges, some with a weight. */
static void note_uneven_rows(const edge_table *table) {
    const acd_csv_sample *csv = table->csv;
    const acd_column_census third = acd_csv_census(csv, 0, 2);
    if (!csv->header && table->columns.weight == 2 && third.filled > 0 &&
        third.filled < csv->row_count &&
        acd_csv_overlap(csv, 2, 1) + acd_csv_overlap(csv, 2, 0) > 0) {
        acd_note(
            table->list->notes,
            "rows differ in length (if each is a node and its neighbours, add --format adjlist)");
    }
}

static bool finish(edge_table *table, acd_error *error) {
    acd_edge_list *list = table->list;
    GPtrArray *notes = list->notes;
    acd_tally_note(table->headers, notes, "repeated header", "skipped", "");
    acd_tally_note(table->totals, notes, "row", "of totals skipped", "");
    acd_tally_note(table->nameless, notes, "row", "without nodes skipped", "");
    acd_tally_note(table->lone_nodes, notes, "row", "without a target kept as a node alone", "");
    acd_tally_note(table->broken_names, notes, "name", "found to span lines", "; check its quotes");
    acd_tally_note(table->missing_names, notes, "name", "such as NA taken as a node",
                   "; delete such rows if the value is missing");
    acd_tally_note(table->words, notes, "name", "found among numbered nodes",
                   "; check that it is a node");
    acd_tally_note(table->recut, notes, "row", "read with another separator", "");
    note_uneven_rows(table);
    if (list->has_weights) {
        return true;
    }
    list->missing_weights = 0;
    if (table->columns.dictionary != ACD_NO_COLUMN && list->options->weight_column) {
        return acd_fail(error, "no edge has the attribute \"%s\" that --weight names",
                        list->options->weight_column);
    }
    const acd_span attributes = table->csv->row_count > 0
                                    ? acd_cell_at(table->csv->rows, table->columns.dictionary)
                                    : acd_span_of("");
    if (attributes.length > strlen("{}") && !list->options->unweighted) {
        acd_note(notes, "attributes such as %.*s kept with the edges (--weight picks the weight)",
                 ACD_SHOWN(attributes));
    }
    return true;
}

/* Whether a row of two numbers, or of three with `weighted`, is an edge and nothing more. */
static bool numbers_are_plain(const edge_table *table, bool weighted) {
    const acd_edge_columns *columns = &table->columns;
    const acd_read_options *options = table->list->options;
    const acd_row *header = table->csv->header;
    const size_t cells = weighted ? 3 : 2;
    return table->numbered && columns->ends[0] == 0 && columns->ends[1] == 1 &&
           table->least_cells <= cells && cells <= table->most_cells && !table->wanted.start &&
           columns->dictionary == ACD_NO_COLUMN && columns->direction == ACD_NO_COLUMN &&
           table->csv->reader.style.margin == 0 && !options->unweighted &&
           !(header && acd_span_is_number(acd_cell_at(header, 0))); /* a row might repeat it */
}

bool acd_read_edge_table(acd_csv_sample *csv, acd_edge_list *list, acd_error *error) {
    g_autoptr(GString) id = g_string_new(NULL);
    g_autoptr(GPtrArray) attribute_names = g_ptr_array_new_with_free_func(g_free);
    edge_table table = {.list = list, .csv = csv, .id = id, .attribute_names = attribute_names};
    if (list->options->dialect.skip == 0) {
        read_konect_line(&table);
    }
    acd_find_edge_header(csv, list->options, list->notes);
    g_auto(acd_rows) reader = acd_csv_reader(csv);
    if (csv->header && csv->row_count > 0) {
        /* From the header on, so that rows right under it that look like comments are counted. */
        reader = acd_rows_at(csv->header->start, csv->header->line, reader.style);
        acd_rows_next(&reader);
    }
    if (csv->row_count > 0) {
        if (!acd_choose_edge_columns(csv, list, &table.columns, error)) {
            return false;
        }
        bound_cells(&table);
        table.wanted = list->where_applied ? acd_span_of(strchr(list->options->where, '=') + 1)
                                           : (acd_span){0};
        acd_name_attributes(csv, &table.columns, attribute_names);
        acd_name_kinds(csv, &table.columns, list);
    }
    table.numbered = !table.two_mode;
    for (int end = 0; end < 2; end++) {
        const acd_column_census census = acd_csv_census(csv, 0, table.columns.ends[end]);
        table.numbered &= 20 * census.numbers > 19 * census.filled;
        table.ids_as_reals[end] = has_ids_as_reals(csv, table.columns.ends[end]);
    }
    table.weights = (acd_table_weights){list, &reader, table.columns.weight, table.columns.weight,
                                        list->options->decimal};
    const bool weighted = table.columns.weight == 2 && csv->row_count > 0 && csv->rows->count == 3;
    if (numbers_are_plain(&table, weighted)) {
        acd_take_numbered_rows(list, &reader, weighted, table.direction);
    }
    return acd_read_rows_ahead(list, &reader, table.columns.ends, read_row_recut, &table, error) &&
           finish(&table, error);
}

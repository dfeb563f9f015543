/* Tables with a row for each node: known groups for `truth`, and attributes for `load`. */
#include "acd/io/node_table.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "bounds.h"
#include "node_join.h"
#include "source.h"
#include "table/csv_dialect.h"

enum { MOST_COLUMNS_TRIED = 32, MOST_EXAMPLES = 3 };

/* Nodes by a key that several may share. */
typedef struct {
    GHashTable *first; /* key to the slot in `next` of its first node still without a row */
    uint32_t *next;    /* per node, the next of the same key, or itself */
} node_lookup;

static void clear_lookup(node_lookup *lookup) {
    g_clear_pointer(&lookup->first, g_hash_table_unref);
    g_clear_pointer(&lookup->next, free);
}

/* Spellings that are one name: composed and decomposed accents, and 7 and 7.0. */
static char *key_of(acd_span cell) {
    const acd_span name = acd_span_trimmed(cell);
    double value = 0;
    if (acd_span_to_whole_real(name, &value)) {
        return g_strdup_printf("%.0f", value);
    }
    char *plain = acd_span_plain_form(name);
    return plain ? plain : acd_span_copy(name);
}

/* `side` limits it to one kind of a two-mode graph, unless it is negative. */
static node_lookup lookup_by(const acd_nodes *nodes, const acd_attribute *ids, int side) {
    node_lookup lookup = {g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                          ACD_NEW(uint32_t, nodes->count)};
    for (uint32_t node = nodes->count; node-- > 0;) {
        if (side >= 0 && nodes->side[node] != side) {
            continue;
        }
        const char *id = ids ? acd_attribute_value(ids, node) : NULL;
        char *key = key_of(acd_span_of(id ? id : acd_node_name(nodes, node)));
        const uint32_t *later = g_hash_table_lookup(lookup.first, key);
        lookup.next[node] = later ? (uint32_t)(later - lookup.next) : node;
        g_hash_table_insert(lookup.first, key, &lookup.next[node]);
    }
    return lookup;
}

static bool knows(const node_lookup *lookup, acd_span cell) {
    g_autofree char *key = key_of(cell);
    return *key && g_hash_table_contains(lookup->first, key);
}

/* Rows of equal names go to the nodes of that name in turn. */
static bool take_node(node_lookup *lookup, acd_span cell, uint32_t *node) {
    g_autofree char *key = key_of(cell);
    const uint32_t *slot = g_hash_table_lookup(lookup->first, key);
    if (slot) {
        *node = (uint32_t)(slot - lookup->next);
        g_hash_table_insert(lookup->first, g_steal_pointer(&key), &lookup->next[*slot]);
    }
    return slot != NULL;
}

typedef struct {
    acd_csv_sample *csv;
    const acd_nodes *nodes;
    const acd_node_table_options *options;
    acd_node_table *result;
    node_lookup *lookup;
    size_t node_column, group_column;
} node_sheet;

/* Distinct ones, because a column of numbered groups names nodes too, but few. */
static size_t nodes_named(const acd_csv_sample *csv, size_t column, const node_lookup *lookup) {
    g_autoptr(GHashTable) values = acd_csv_values(csv, 0, column);
    GHashTableIter each;
    void *value = NULL;
    size_t count = 0;
    for (g_hash_table_iter_init(&each, values); g_hash_table_iter_next(&each, &value, NULL);) {
        count += knows(lookup, acd_span_of(value));
    }
    return count;
}

/* A column of ages beside one of names matches numbered nodes by chance. */
static bool is_beside_names(const acd_row *header, size_t column) {
    const acd_span heading = acd_cell_at(header, column);
    g_autofree char *key = acd_heading_key(heading);
    return acd_heading_is_node(header->cells[0]) && !acd_heading_is_node(heading) &&
           !acd_heading_is_index(heading) && !g_str_has_suffix(key, "id");
}

static bool choose_node_column(node_sheet *table, node_lookup lookups[static 2], acd_error *error) {
    const acd_csv_sample *csv = table->csv;
    const size_t width = acd_csv_width(csv, 0);
    const char *asked = table->options->node_column;
    size_t first = 0;
    if (asked && !acd_find_column(csv->rows, width, "--node", asked, &first, error)) {
        return false;
    }
    size_t best = 0;
    for (size_t column = first; column < (asked ? first + 1 : MIN(width, MOST_COLUMNS_TRIED));
         column++) {
        /* Ages and row numbers lose a tie. */
        const bool by_chance = is_beside_names(csv->rows, column) ||
                               (csv->rows->cells[0].length == 0 && column == 0 && width > 2);
        for (node_lookup *lookup = lookups; lookup < lookups + 2 && lookup->first; lookup++) {
            const size_t count = 2 * nodes_named(csv, column, lookup);
            if (count > best + by_chance) {
                best = count - by_chance;
                table->node_column = column;
                table->lookup = lookup;
            }
        }
    }
    if (table->lookup) {
        return true;
    }
    acd_fail(error, "no row names a node of this graph: a row is \"%.*s\", and a node \"%.60s\"",
             ACD_SHOWN(acd_row_text(&csv->rows[csv->row_count - 1])),
             acd_node_name(table->nodes, 0));
    return false;
}

/* R gives its row names no heading. A few longer rows have a separator in a name instead. */
static bool most_rows_outrun_first(const acd_csv_sample *csv) {
    size_t longer = 0;
    for (const acd_row *row = csv->rows + 1; row < csv->rows + csv->row_count; row++) {
        longer += row->count == csv->rows->count + 1;
    }
    return csv->rows->count + 1 == acd_csv_width(csv, 1) && 2 * longer >= csv->row_count;
}

static void find_header(node_sheet *table) {
    acd_csv_sample *csv = table->csv;
    const acd_header asked = table->options->dialect.header;
    const acd_span top = acd_cell_at(csv->rows, table->node_column);
    const bool above_row_names = most_rows_outrun_first(csv) && !knows(table->lookup, top);
    if (asked == ACD_HEADER_YES ||
        (asked == ACD_HEADER_AUTO && !knows(table->lookup, top) && !acd_span_is_number(top))) {
        g_autoptr(GHashTable) groups = acd_csv_values(csv, 1, table->node_column == 0);
        if (asked == ACD_HEADER_AUTO &&
            acd_values_hold(groups, acd_cell_at(csv->rows, table->node_column == 0))) {
            return; /* an unmatched row, for its group comes again */
        }
        acd_csv_take_header(csv);
        if (above_row_names) {
            acd_csv_add_corner(csv);
        }
        return;
    }
    const acd_row *comment = acd_csv_comment_above(csv);
    if (comment && comment->count == acd_csv_width(csv, 0)) {
        csv->header = comment;
    }
}

static int rank_as_group(acd_span heading) {
    if (acd_heading_among(heading, "group groups truth groundtruth")) {
        return 4;
    }
    if (acd_heading_is_group(heading)) {
        return acd_heading_among(heading, "label") ? 2 : 3;
    }
    return !acd_heading_is_node(heading) && !acd_heading_is_index(heading);
}

static bool choose_group_column(node_sheet *table, acd_error *error) {
    const acd_csv_sample *csv = table->csv;
    const size_t width = acd_csv_width(csv, 0);
    if (table->options->group_column) {
        return acd_find_column(csv->header, width, "the groups", table->options->group_column,
                               &table->group_column, error);
    }
    if (width < 2 || (!csv->header && width > 2)) {
        return acd_fail(
            error, width < 2 ? "it needs two columns: a node, then its group"
                             : "it has more than two columns and no header; give the number of the "
                               "groups' column, as in `truth 2 --file PATH`");
    }
    int best = -1;
    for (size_t column = 0; column < width; column++) {
        const int rank = csv->header ? rank_as_group(acd_cell_at(csv->header, column)) : 0;
        if (column != table->node_column && rank > best) {
            best = rank;
            table->group_column = column;
        }
    }
    if (width > 2) {
        g_autofree char *list = acd_list_headings(csv->header, NULL, csv->header->count);
        acd_note(table->result->notes,
                 "the groups are column \"%.*s\" (`truth COLUMN --file PATH` picks another of %s)",
                 ACD_SHOWN(acd_cell_at(csv->header, table->group_column)), list);
    }
    return true;
}

static void add_example(GString *examples, size_t count, acd_span name) {
    if (count <= MOST_EXAMPLES) {
        g_string_append_printf(examples, "%s\"%.*s\"", count > 1 ? ", " : "", ACD_SHOWN(name));
    } else if (count == MOST_EXAMPLES + 1) {
        g_string_append(examples, ", ...");
    }
}

static bool read_labels(node_sheet *table, char **labels, acd_error *error) {
    acd_node_table *result = table->result;
    const acd_csv_sample *csv = table->csv;
    const size_t width = csv->header ? csv->header->count : acd_csv_width(csv, 0);
    g_autoptr(GString) examples = g_string_new(NULL);
    g_auto(acd_rows) reader = acd_csv_reader(csv);
    while (acd_rows_next(&reader)) {
        const acd_span name = acd_cell_at(&reader.row, table->node_column);
        const acd_span cell = acd_cell_at(&reader.row, table->group_column);
        const acd_span group = acd_span_is_na(cell) ? acd_span_of("") : cell;
        uint32_t node = 0;
        if (reader.row.count > width) {
            return acd_fail(error,
                            "line %zu: the row has %zu cells where %zu were expected; quote "
                            "names that hold the separator",
                            reader.row.line, reader.row.count, width);
        }
        if (!take_node(table->lookup, name, &node)) {
            add_example(examples, ++result->unmatched_rows, name);
        } else if (!labels[node]) {
            labels[node] = acd_span_copy(group);
            result->matched++;
        } else if (!acd_span_equal(group, acd_span_of(labels[node]))) {
            return acd_fail(error,
                            "line %zu: \"%.*s\" is in both \"%.60s\" and \"%.*s\"; a node has "
                            "one row and one group",
                            reader.row.line, ACD_SHOWN(name), labels[node], ACD_SHOWN(group));
        }
    }
    if (result->unmatched_rows > 0) {
        acd_note(result->warnings, "%s matched no node: %s",
                 acd_counted(result->unmatched_rows, "row").text, examples->str);
    }
    return !reader.fault || acd_fail(error, "line %zu: %s", reader.row.line, reader.fault);
}

static bool read_groups(node_sheet *table, const char *name, acd_error *error) {
    const acd_nodes *nodes = table->nodes;
    g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(labels, (gint)nodes->count);
    if (!read_labels(table, (char **)labels->pdata, error)) {
        return false;
    }
    g_autoptr(GString) examples = g_string_new(NULL);
    size_t without = 0;
    for (uint32_t node = 0; node < nodes->count; node++) {
        if (!labels->pdata[node] || !*(const char *)labels->pdata[node]) {
            add_example(examples, ++without, acd_span_of(acd_node_name(nodes, node)));
        }
    }
    if (without > 0) {
        acd_note(table->result->warnings, "%s left without a group: %s",
                 acd_counted(without, "node").text, examples->str);
    }
    table->result->groups =
        acd_groups_from_labels(name, (const char *const *)labels->pdata, nodes->count);
    return without < nodes->count ||
           acd_fail(error,
                    "the column of groups is empty; `truth COLUMN --file PATH` picks another");
}

static void clear_table(void *object) {
    acd_node_table *table = object;
    acd_release(table->groups);
    g_ptr_array_unref(table->notes);
    g_ptr_array_unref(table->warnings);
}

static bool open_table(acd_csv_sample *csv, acd_source *source, acd_dialect dialect,
                       GPtrArray *notes, const acd_progress *progress, acd_error *error) {
    if (!acd_source_unwrap(source, (acd_source_choice){.of_nodes = true}, notes, progress, error)) {
        return false;
    }
    dialect.separator = source->is_sheet ? ',' : dialect.separator;
    return acd_content_to_text(&source->main.content, source->is_sheet ? NULL : dialect.encoding,
                               notes, error) &&
           acd_csv_open(csv, source->main.content.bytes, &dialect, notes, error);
}

/* Finds the column of nodes and the header. Clear both lookups afterwards. */
static bool match_nodes(node_sheet *table, node_lookup lookups[static 2], int side,
                        acd_error *error) {
    const acd_attribute *ids = acd_nodes_attribute(table->nodes, "id");
    lookups[0] = lookup_by(table->nodes, NULL, side);
    lookups[1] = ids ? lookup_by(table->nodes, ids, side) : (node_lookup){0};
    if (!choose_node_column(table, lookups, error)) {
        return false;
    }
    find_header(table);
    return true;
}

acd_node_table *acd_read_node_table(const char *path, const acd_nodes *nodes,
                                    const acd_node_table_options *options,
                                    const acd_progress *progress, acd_error *error) {
    ACD_HELD acd_node_table *result = ACD_SHARED(acd_node_table, clear_table);
    result->notes = g_ptr_array_new_with_free_func(g_free);
    result->warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *absolute =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) ? realpath(path, NULL) : NULL;
    g_auto(acd_source) source = {0};
    g_auto(acd_csv_sample) csv = {0};
    node_lookup lookups[2] = {0};
    node_sheet table = {.csv = &csv, .nodes = nodes, .options = options, .result = result};
    bool succeeded = acd_content_read(&source.main.content, path, progress, error) &&
                     open_table(&csv, &source, options->dialect, result->notes, progress, error) &&
                     match_nodes(&table, lookups, -1, error);
    if (succeeded && table.lookup != lookups) {
        acd_note(result->notes, "rows were matched by the nodes' ids, not their names");
    }
    succeeded = succeeded && choose_group_column(&table, error) &&
                read_groups(&table, absolute ? absolute : path, error);
    clear_lookup(&lookups[0]);
    clear_lookup(&lookups[1]);
    if (!succeeded) {
        acd_fail_at(error, "%s", path);
    }
    return succeeded ? acd_retain(result) : NULL;
}

/* A table headed movieId is about the movies of a two-mode graph, and not about user 1. */
static int side_of_table(const acd_csv_sample *csv, const acd_edge_list *list) {
    g_autofree char *key = acd_heading_key(csv->rows->cells[0]);
    for (int side = 0; list->nodes->side && side < 2; side++) {
        if (list->kind_names[side] && g_str_has_prefix(key, list->kind_names[side])) {
            return side;
        }
    }
    return -1;
}

static size_t label_column(const node_sheet *table) {
    static const char *const headings[] = {"label", "name", "title"};
    const acd_row *header = table->csv->header;
    for (size_t choice = 0; header && choice < G_N_ELEMENTS(headings); choice++) {
        for (size_t column = 0; column < header->count; column++) {
            if (!acd_heading_among(header->cells[column], headings[choice])) {
                continue;
            }
            /* Labels that recur are classes, as in data for machine learning. */
            g_autoptr(GHashTable) values = acd_csv_values(table->csv, 0, column);
            if (2 * (size_t)g_hash_table_size(values) >
                acd_csv_census(table->csv, 0, column).filled) {
                return column;
            }
        }
    }
    const bool ids_and_names = !header && acd_csv_width(table->csv, 0) == 2;
    g_autoptr(GHashTable) second = acd_csv_values(table->csv, 0, !table->node_column);
    return ids_and_names && g_hash_table_size(second) == table->csv->row_count ? !table->node_column
                                                                               : ACD_NO_COLUMN;
}

static bool describe_node(const node_sheet *table, acd_edge_list *list, const acd_row *row,
                          uint32_t node, size_t label, acd_error *error) {
    const acd_row *header = table->csv->header;
    for (size_t column = 0; column < MIN(row->count, ACD_MAX_ATTRIBUTES); column++) {
        const acd_span heading = header ? acd_cell_at(header, column) : acd_span_of("");
        g_autofree char *name =
            heading.length ? acd_span_copy(heading) : g_strdup_printf("column%zu", column + 1);
        if (column != table->node_column && column != label &&
            !acd_span_is_na(row->cells[column])) {
            acd_edge_list_attribute(list, node, name, row->cells[column], ACD_CELL_EMPTY);
        }
    }
    g_autofree char *text = acd_span_copy(acd_cell_at(row, label));
    return label == table->node_column || acd_edge_list_label(list, node, text, error);
}

static bool check_node_column(const node_sheet *table, acd_error *error) {
    const acd_row *header = table->csv->header;
    return !header || !is_beside_names(header, table->node_column) ||
           acd_csv_census(table->csv, 0, table->node_column).numbers == 0 ||
           acd_fail(
               error,
               "its column \"%.*s\" names no node of this graph; head the column that does \"id\"",
               ACD_SHOWN(header->cells[0]));
}

static bool join_rows(const node_sheet *table, acd_edge_list *list, int side, const char *name,
                      acd_error *error) {
    const uint32_t known = list->nodes->count;
    const size_t label = label_column(table);
    g_autofree bool *described = ACD_NEW(bool, known);
    size_t matched = 0;
    size_t unmatched = 0;
    g_auto(acd_rows) reader = acd_csv_reader(table->csv);
    while (acd_rows_next(&reader)) {
        const acd_span id = acd_cell_at(&reader.row, table->node_column);
        uint32_t node = 0;
        list->line = reader.row.line;
        if (take_node(table->lookup, id, &node)) {
            matched += !described[node];
            described[node] = true;
        } else if (id.length > 0 && !list->nodes->side && !list->options->where) {
            node = acd_nodes_add(list->nodes, id.start, id.length);
        } else {
            unmatched++;
            continue;
        }
        if (!describe_node(table, list, &reader.row, node, label, error)) {
            return acd_fail_at(error, "line %zu", reader.row.line);
        }
    }
    acd_note(list->notes, "%s describes %s of the %s%s", name, acd_count_text(matched).text,
             acd_counted(known, "node").text, side < 0 ? "" : ", all of one kind");
    if (list->nodes->count > known) {
        acd_note(list->notes, "it adds %s without edges",
                 acd_counted(list->nodes->count - known, "node").text);
    }
    if (unmatched > 0) {
        acd_note(list->notes, "%s of it matched no node", acd_counted(unmatched, "row").text);
    }
    return !reader.fault || acd_fail(error, "line %zu: %s", reader.row.line, reader.fault);
}

bool acd_join_node_table(acd_edge_list *list, acd_member *file, acd_error *error) {
    g_auto(acd_source) source = {.main.content = file->content};
    file->content = (acd_content){0};
    list->content.size += source.main.content.size; /* its attributes may take their share */
    const acd_node_table_options options = {.dialect.encoding = list->options->dialect.encoding};
    g_auto(acd_csv_sample) csv = {0};
    if (!open_table(&csv, &source, options.dialect, list->notes, list->progress, error)) {
        return false;
    }
    node_lookup lookups[2] = {0};
    node_sheet table = {.csv = &csv, .nodes = list->nodes, .options = &options};
    g_autofree char *base = g_path_get_basename(file->name);
    g_autofree char *name = g_utf8_make_valid(base, -1);
    const int side = side_of_table(&csv, list);
    const bool succeeded = match_nodes(&table, lookups, side, error) &&
                           check_node_column(&table, error) &&
                           join_rows(&table, list, side, name, error);
    clear_lookup(&lookups[0]);
    clear_lookup(&lookups[1]);
    return succeeded;
}

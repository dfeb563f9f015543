/* Which columns of an edge table hold the two ends. */
#include "layouts.h"

#include "../weights.h"
#include "columns.h"

#include <math.h>

static bool is_text(const acd_csv_sample *csv, size_t column) {
    const acd_column_census census = acd_csv_census(csv, 0, column);
    return census.filled > 0 && census.numbers == 0 &&
           !acd_column_all(csv, column, acd_is_direction);
}

/* Without a header, before two columns that share names: an id of the edge, a Unix time, a row
 * name that R has quoted, or a letter that marks the line as an edge. */
static bool precedes_ends(const acd_csv_sample *csv, size_t column) {
    const acd_span text = acd_row_text(csv->rows);
    if (g_str_has_prefix(text.start, "\"1\"") && !memchr(text.start + 3, '"', text.length - 3) &&
        acd_csv_counts_rows(csv, column)) {
        return true;
    }
    if (acd_csv_overlap(csv, column, column + 1) > 0 ||
        acd_csv_overlap(csv, column, column + 2) > 0 ||
        acd_csv_overlap(csv, column + 1, column + 2) == 0) {
        return false;
    }
    g_autoptr(GHashTable) ids = acd_csv_values(csv, 0, column);
    return (g_hash_table_size(ids) == csv->row_count && is_text(csv, column + 1) &&
            is_text(csv, column + 2)) ||
           (g_hash_table_size(ids) == 1 && acd_span_among(csv->rows->cells[0], "e")) ||
           (acd_column_all(csv, column, acd_is_timestamp) &&
            !acd_column_all(csv, column + 1, acd_is_timestamp));
}

/* Whether the rows differ in their first `columns` cells, as a share of all. */
static double distinct_share(const acd_csv_sample *csv, size_t columns) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < csv->row_count; i++) {
        GString *key = g_string_new(NULL);
        for (size_t column = 0; column < columns; column++) {
            g_string_append_printf(key, "%.*s\n", ACD_SHOWN(acd_cell_at(&csv->rows[i], column)));
        }
        g_hash_table_add(seen, g_string_free(key, FALSE));
    }
    return g_hash_table_size(seen) / (double)csv->row_count;
}

/* In how many rows the second and third cells would be equal if they had nothing to do with each
 * other. */
static double equal_by_chance(const acd_csv_sample *csv) {
    size_t pairs = 0;
    for (const acd_row *row = csv->rows; row < csv->rows + csv->row_count; row++) {
        for (const acd_row *other = csv->rows; other < csv->rows + csv->row_count; other++) {
            pairs += acd_span_equal(row->cells[1], other->cells[2]);
        }
    }
    return (double)pairs / (double)csv->row_count;
}

/* "work,oak,elm": the next two columns share their names, and the first has none of them. */
static bool starts_with_named_layer(const acd_csv_sample *csv) {
    const size_t rows = csv->row_count;
    return rows >= 8 && is_text(csv, 0) && is_text(csv, 1) && is_text(csv, 2) &&
           acd_csv_overlap(csv, 0, 1) + acd_csv_overlap(csv, 0, 2) == 0 &&
           3 * acd_csv_overlap(csv, 1, 2) >= rows && 3 * acd_csv_overlap(csv, 2, 1) >= rows;
}

/* "time node node" or "layer node node": the first column never falls, and the next two share their
 * values without ever being equal, as a target and a weight would be by chance. Times are not found
 * among the nodes; a layer is, but it repeats with a source as no edge does. */
static bool starts_with_time_or_layer(const acd_csv_sample *csv) {
    const size_t rows = csv->row_count;
    double last = -INFINITY;
    size_t loops = 0;
    for (const acd_row *row = csv->rows; row < csv->rows + rows; row++) {
        double value = 0;
        if (row->count < 3 || !acd_span_to_real(row->cells[0], ACD_DECIMAL_POINT, &value) ||
            value < last) {
            return false;
        }
        last = value;
        loops += acd_span_equal(row->cells[1], row->cells[2]);
    }
    g_autoptr(GHashTable) seconds = acd_csv_values(csv, 0, 1);
    g_autoptr(GHashTable) thirds = acd_csv_values(csv, 0, 2);
    const size_t kinds[2] = {g_hash_table_size(seconds), g_hash_table_size(thirds)};
    if (rows < 8 || loops > rows / 200 || 3 * acd_csv_overlap(csv, 1, 2) < rows ||
        3 * acd_csv_overlap(csv, 2, 1) < rows || 4 * kinds[1] < kinds[0]) {
        return false;
    }
    const bool apart =
        4 * acd_csv_overlap(csv, 1, 0) < rows && 4 * acd_csv_overlap(csv, 2, 0) < rows;
    return apart || (loops == 0 && equal_by_chance(csv) >= 10) ||
           (distinct_share(csv, 2) <= 0.75 && distinct_share(csv, 3) >= 0.98 &&
            2 * kinds[1] >= kinds[0]);
}

static bool is_index(const acd_csv_sample *csv, size_t column, size_t width) {
    if (column + 2 >= width) {
        return false;
    }
    if (!csv->header) {
        return column == 0 && (precedes_ends(csv, column) || starts_with_time_or_layer(csv) ||
                               starts_with_named_layer(csv));
    }
    return acd_heading_is_index(acd_column_heading(csv, column)) ||
           (column == 0 &&
            acd_heading_among(acd_column_heading(csv, 0), "relation type kind network") &&
            starts_with_named_layer(csv)) ||
           (acd_heading_among(acd_column_heading(csv, column), "id x") &&
            acd_csv_counts_rows(csv, column) &&
            acd_weight_name_of(acd_column_heading(csv, column + 2)) == ACD_NOT_WEIGHT);
}

/* The first column from `column` on that can hold nodes. */
static size_t next_of_nodes(const acd_csv_sample *csv, size_t column, size_t taken, size_t width) {
    while (
        column < MIN(width, ACD_MOST_COLUMNS_TRIED) &&
        (column == taken || acd_csv_census(csv, 0, column).filled == 0 ||
         acd_column_all(csv, column, acd_is_direction) ||
         acd_heading_among(acd_column_heading(csv, column), "weight") ||
         (width > 2 && (acd_column_all(csv, column, acd_span_is_date) ||
                        acd_weight_name_of(acd_column_heading(csv, column)) == ACD_NAMED_WEIGHT ||
                        acd_heading_among(acd_column_heading(csv, column),
                                          "t time timestamp date year layer layerid wave"))))) {
        column++;
    }
    return column;
}

/* "oak likes elm": the names come again in the third column, and never in the second. */
static bool has_relation_between(const acd_csv_sample *csv, size_t source, size_t target) {
    g_autoptr(GHashTable) kinds = acd_csv_values(csv, 0, target);
    return is_text(csv, target) && acd_csv_overlap(csv, target, source) == 0 &&
           acd_csv_overlap(csv, target + 1, source) > 0 &&
           (is_text(csv, target + 1) || (g_hash_table_size(kinds) == 1 && csv->row_count > 1));
}

static bool is_node_table(const acd_csv_sample *csv, const size_t ends[static 2]) {
    if (!acd_heading_is_node(acd_column_heading(csv, ends[0]))) {
        return false;
    }
    const acd_span second = acd_column_heading(csv, ends[1]);
    g_autoptr(GHashTable) names = acd_csv_values(csv, 0, ends[0]);
    return g_hash_table_size(names) == csv->row_count &&
           (acd_heading_is_node(second) || acd_heading_is_group(second) ||
            acd_csv_overlap(csv, ends[1], ends[0]) == 0);
}

/* "from" and "to", or "start" and "end", may say when the tie in the first two columns held. */
static bool names_a_period(const acd_csv_sample *csv, const size_t ends[static 2]) {
    if (MIN(ends[0], ends[1]) < 2) {
        return false;
    }
    size_t first_two[2];
    const acd_row front = {.cells = csv->header->cells, .count = MIN(ends[0], ends[1])};
    return acd_column_all(csv, ends[0], acd_span_is_date) ||
           (acd_heading_among(acd_column_heading(csv, ends[0]), "start from von") &&
            !is_text(csv, ends[0]) &&
            (is_text(csv, 0) ? acd_csv_overlap(csv, 0, 1) > 0
                             : acd_find_ends(&front, first_two) != ACD_ENDS_UNNAMED &&
                                   !acd_heading_among(front.cells[first_two[0]], "x")));
}

/* Where one guessed end holds numbers and the other names, as "name,age,friend" does, two columns
 * whose names recur are the better guess. */
static void prefer_shared_names(const acd_csv_sample *csv, size_t ends[static 2], size_t width) {
    if (ends[1] + 1 >= width || is_text(csv, ends[0]) == is_text(csv, ends[1])) {
        return;
    }
    const size_t names = is_text(csv, ends[0]) ? ends[0] : ends[1];
    for (size_t other = ends[1] + 1; other < MIN(width, ACD_MOST_COLUMNS_TRIED); other++) {
        if (is_text(csv, other) && 3 * acd_csv_overlap(csv, other, names) >= csv->row_count) {
            ends[0] = names;
            ends[1] = other;
            return;
        }
    }
}

/* "red oak red elm 1": whole names recur two columns on, while their words never change places. */
static bool has_names_cut_at_spaces(const acd_csv_sample *csv) {
    if (csv->header || csv->reader.style.separator != ' ' || !is_text(csv, 0) || !is_text(csv, 2) ||
        acd_csv_width(csv, 0) < 4 || !is_text(csv, 1) || !is_text(csv, 3) ||
        acd_csv_overlap(csv, 0, 1) > 0 || acd_csv_overlap(csv, 0, 2) == 0) {
        return false;
    }
    for (const acd_row *row = csv->rows; row < csv->rows + csv->row_count; row++) {
        for (const acd_row *other = csv->rows;
             row->count >= 4 && other < csv->rows + csv->row_count; other++) {
            if (other != row && acd_span_equal(row->cells[2], other->cells[0]) &&
                acd_span_equal(row->cells[3], acd_cell_at(other, 1))) {
                return true;
            }
        }
    }
    return false;
}

/* gene1 and gene2 are the ends, unless they are measures that follow two columns of names. */
static bool ends_are_named(const acd_csv_sample *csv, size_t ends[static 2]) {
    const acd_ends_naming naming =
        csv->header ? acd_find_ends(csv->header, ends) : ACD_ENDS_UNNAMED;
    return (naming == ACD_ENDS_NAMED && !names_a_period(csv, ends)) ||
           (naming == ACD_ENDS_PAIRED && (ends[0] < 2 || acd_csv_overlap(csv, 0, 1) == 0));
}

/* They come first, or after a column headed as an index, and share names or have no rival. */
static bool are_plainly_ends(const acd_csv_sample *csv, const size_t ends[static 2], size_t width) {
    const size_t first = csv->header && acd_heading_is_index(acd_column_heading(csv, 0));
    return ends[0] == first && ends[1] == first + 1 &&
           (width == first + 2 || acd_csv_overlap(csv, ends[0], ends[1]) > 0);
}

bool acd_choose_edge_ends(const acd_csv_sample *csv, acd_edge_list *list, acd_edge_columns *columns,
                          acd_error *error) {
    const char *const asked[2] = {list->options->source_column, list->options->target_column};
    size_t *ends = columns->ends;
    const size_t width = columns->width;
    const bool named = ends_are_named(csv, ends);
    if (!named) {
        size_t first = 0;
        while (first < ACD_MOST_COLUMNS_TRIED && is_index(csv, first, width)) {
            first++;
        }
        ends[0] = next_of_nodes(csv, first, columns->filter, width);
        ends[1] = next_of_nodes(csv, ends[0] + 1, columns->filter, width);
        ends[1] += ends[1] + 1 < width && has_relation_between(csv, ends[0], ends[1]);
        prefer_shared_names(csv, ends, width);
    }
    for (int end = 0; end < 2; end++) {
        const size_t guess = ends[end];
        if (asked[end] && !acd_find_column(csv->header, width, end ? "--target" : "--source",
                                           asked[end], &ends[end], error)) {
            return false;
        }
        if (ends[0] == ends[1] && !asked[1 - end]) {
            ends[1 - end] = guess;
        }
    }
    if (ends[0] == ends[1]) {
        return acd_fail(error, "--source and --target name the same column");
    }
    if (MAX(ends[0], ends[1]) >= width) {
        return acd_fail(error,
                        "an edge needs two columns of nodes, and \"%.*s\" does not have "
                        "them; --separator, --source and --target say where they are",
                        ACD_SHOWN(acd_row_text(csv->rows)));
    }
    if (!named && !asked[0] && !asked[1] && is_node_table(csv, ends)) {
        return acd_fail(
            error,
            "it is a table of nodes, not of edges; load the edges, and give this "
            "file to --nodes or to `truth --file`, or name its --source and --target columns");
    }
    if (!named && !asked[0] && acd_heading_among(acd_column_heading(csv, 0), "suid")) {
        return acd_fail(error,
                        "it is a table from Cytoscape without columns for the two ends; export the "
                        "network as GraphML, or name the --source and --target columns");
    }
    if (!asked[0] && !asked[1] && has_names_cut_at_spaces(csv)) {
        list->line = csv->rows->line;
        return acd_fail(error,
                        "the names in \"%.*s\" seem to hold spaces, and only spaces part the "
                        "cells; quote the names, or write the file with commas or tabs",
                        ACD_SHOWN(acd_row_text(csv->rows)));
    }
    if ((!asked[0] || !asked[1]) && (ends[0] != 0 || ends[1] != 1 || (!named && width > 3))) {
        if (!csv->header && !asked[0] && ends[0] == 1 && !list->options->where &&
            starts_with_time_or_layer(csv)) {
            acd_note(
                list->notes,
                "column 1 is a time or a layer, and all are merged (--where 1=VALUE keeps one)");
        }
        acd_note(list->notes,
                 "edges run from column %s to column %s (--source and --target override)",
                 acd_column_name(csv, ends[0]).text, acd_column_name(csv, ends[1]).text);
        list->doubtful = !named && !asked[0] && !asked[1] && !are_plainly_ends(csv, ends, width);
    } else if (!named && !asked[0] && width > 2 && csv->row_count >= 10 &&
               acd_csv_counts_rows(csv, 0)) {
        acd_note(list->notes, "column 1 counts the rows, yet is taken as the source (if it is an "
                              "index, add --source 2 --target 3)");
        list->doubtful = true;
    } else if (!csv->header && !asked[0] && width > 2 &&
               2 * acd_csv_overlap(csv, 2, 1) > csv->row_count &&
               4 * acd_csv_overlap(csv, 0, 1) < csv->row_count) {
        acd_note(list->notes, "columns 2 and 3 have more values in common than 1 and 2 (if they "
                              "are the nodes, add --source 2 --target 3)");
        list->doubtful = true;
    }
    return true;
}

/* Which columns of an edge table hold the weight and the direction. */
#include "layouts.h"

#include "../weights.h"
#include "acd/base/memory.h"
#include "columns.h"

static bool is_flag(acd_span cell) {
    return acd_span_among(cell, "true false");
}

static bool is_numeric(const acd_csv_sample *csv, size_t column) {
    const acd_column_census census = acd_csv_census(csv, 0, column);
    return census.numbers > 0 && 2 * census.numbers >= census.filled;
}

static bool is_free(const acd_edge_columns *columns, size_t column) {
    return column != columns->ends[0] && column != columns->ends[1] && column != columns->weight &&
           column != columns->direction && column != columns->dictionary;
}

/* Zeros and ones, but for a stray cell such as a total. Ones alone may be small counts. */
static bool holds_yes_or_no(const acd_csv_sample *csv, size_t column) {
    size_t zeros = 0;
    size_t others = 0;
    for (const acd_row *row = csv->rows; row < csv->rows + csv->row_count; row++) {
        const acd_span cell = acd_cell_at(row, column);
        double value = -1;
        acd_span_to_real(cell, ACD_DECIMAL_AUTO, &value);
        zeros += value == 0;
        others += value != 0 && value != 1 && !acd_span_is_missing(cell);
    }
    return zeros > 0 && others <= (csv->row_count >= 10);
}

static size_t number_of(GHashTable *numbers, acd_span name) {
    g_autofree char *key = acd_span_copy(name);
    size_t *number = g_hash_table_lookup(numbers, key);
    if (!number) {
        number = ACD_COPY(size_t, &(size_t){g_hash_table_size(numbers)}, 1);
        g_hash_table_insert(numbers, g_steal_pointer(&key), number);
    }
    return *number;
}

/* Then a row says nothing by being there, and some column must tell the edges from the rest. */
static bool lists_nearly_all_pairs(const acd_csv_sample *csv, const size_t ends[static 2]) {
    g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free);
    g_autoptr(GArray) listed = g_array_new(FALSE, TRUE, sizeof(bool));
    const size_t most_pairs = MIN(strlen(csv->text), G_MAXINT);
    size_t count = 0;
    g_auto(acd_rows) reader = acd_csv_reader(csv);
    while (acd_rows_next(&reader)) {
        const size_t a = number_of(numbers, acd_cell_at(&reader.row, ends[0]));
        const size_t b = number_of(numbers, acd_cell_at(&reader.row, ends[1]));
        const size_t nodes = g_hash_table_size(numbers);
        if (nodes * (nodes - 1) / 2 > most_pairs) {
            return false;
        }
        g_array_set_size(listed, (guint)(nodes * (nodes - 1) / 2));
        if (a != b) {
            bool *pair = &g_array_index(listed, bool, MAX(a, b) * (MAX(a, b) - 1) / 2 + MIN(a, b));
            count += !*pair;
            *pair = true;
        }
    }
    return listed->len >= 6 && 10 * count >= 9 * (size_t)listed->len;
}

/* Candidates are the best-named columns, else those of numbers that may be amounts. */
static bool guess_weight(const acd_csv_sample *csv, acd_edge_columns *columns, acd_error *error) {
    size_t candidates[ACD_MOST_COLUMNS_TRIED];
    size_t count = 0;
    acd_weight_name best = ACD_NOT_WEIGHT;
    for (size_t column = 0; column < MIN(columns->width, ACD_MOST_COLUMNS_TRIED); column++) {
        const acd_span heading = acd_column_heading(csv, column);
        const acd_weight_name rank = acd_weight_name_of(heading);
        const bool amount = is_numeric(csv, column) &&
                            !acd_column_all(csv, column, acd_is_timestamp) &&
                            (heading.length > 0 ? !acd_heading_is_code(heading)
                                                : column > MAX(columns->ends[0], columns->ends[1]));
        if (!is_free(columns, column) || column == columns->filter || rank < best ||
            !(rank == ACD_NAMED_WEIGHT || (rank ? is_numeric(csv, column) : amount))) {
            continue;
        }
        count = rank > best ? 0 : count;
        best = rank;
        candidates[count++] = column;
    }
    size_t ends[2];
    const bool has_heading =
        count > 0 && csv->header && !acd_span_is_number(acd_column_heading(csv, candidates[0])) &&
        (best != ACD_NOT_WEIGHT || acd_find_ends(csv->header, ends) != ACD_ENDS_PAIRED ||
         !acd_heading_among(acd_column_heading(csv, candidates[0]), "v3 x3 col3 column3"));
    /* Several measures, or a yes or no such as "married", describe an edge and do not weigh it. */
    if (has_heading && best == ACD_NOT_WEIGHT &&
        (count > 1 || holds_yes_or_no(csv, candidates[0])) &&
        !lists_nearly_all_pairs(csv, columns->ends)) {
        count = 0;
    }
    if (has_heading && count > 1) {
        g_autofree char *list = acd_list_headings(csv->header, candidates, count);
        return acd_fail(error, "%zu columns could be the weight: %s; pick one with --weight%s",
                        count, list,
                        best == ACD_NOT_WEIGHT ? ", since nearly every pair is listed"
                                               : ", or add --unweighted");
    }
    columns->weight = count > 0 ? candidates[0] : ACD_NO_COLUMN;
    return true;
}

static bool choose_weight(const acd_csv_sample *csv, acd_edge_list *list, acd_edge_columns *columns,
                          acd_error *error) {
    const acd_read_options *options = list->options;
    if (columns->dictionary != ACD_NO_COLUMN) {
        return true;
    }
    if (options->weight_column) {
        size_t column = 0;
        if (!acd_find_column(csv->header, columns->width, "--weight", options->weight_column,
                             &column, error)) {
            return false;
        }
        const bool free = is_free(columns, column);
        columns->weight = column;
        return free ||
               acd_fail(error, "--weight names a column of nodes; add --source and --target");
    }
    if (options->unweighted) {
        /* A zero is still no edge, where the column is known to be the weight. */
        if (guess_weight(csv, columns, &(acd_error){0}) && !options->negative &&
            options->min_weight == 0 &&
            acd_weight_name_of(acd_column_heading(csv, columns->weight)) == ACD_NOT_WEIGHT) {
            columns->weight = ACD_NO_COLUMN;
        }
        return true;
    }
    if (!guess_weight(csv, columns, error)) {
        return false;
    }
    if (columns->weight != ACD_NO_COLUMN &&
        !acd_heading_among(acd_column_heading(csv, columns->weight), "weight")) {
        acd_note(list->notes, "column %s is the weight (--weight or --unweighted overrides)",
                 acd_column_name(csv, columns->weight).text);
    }
    return true;
}

static void note_unused(const acd_csv_sample *csv, acd_edge_list *list,
                        const acd_edge_columns *columns) {
    g_autoptr(GString) names = g_string_new(NULL);
    size_t count = 0;
    for (size_t column = 0; column < MIN(columns->width, ACD_MOST_COLUMNS_TRIED); column++) {
        if (is_free(columns, column) && acd_csv_census(csv, 0, column).filled > 0 && ++count <= 8) {
            g_string_append_printf(names, "%s%s%s", count > 1 ? ", " : "",
                                   acd_column_name(csv, column).text,
                                   acd_column_all(csv, column, acd_is_timestamp) ? " (times)" : "");
        }
    }
    if (count > 0 && !list->options->weight_column && !list->options->unweighted) {
        acd_note(list->notes, "%scolumn%s %s%s kept with the edges (--weight picks the weight)",
                 columns->weight == ACD_NO_COLUMN ? "unweighted; " : "", count > 1 ? "s" : "",
                 names->str, count > 8 ? " and more" : "");
    }
}

bool acd_choose_edge_columns(const acd_csv_sample *csv, acd_edge_list *list,
                             acd_edge_columns *columns, acd_error *error) {
    *columns = (acd_edge_columns){
        .weight = ACD_NO_COLUMN,
        .dictionary = ACD_NO_COLUMN,
        .direction = ACD_NO_COLUMN,
        .filter = ACD_NO_COLUMN,
        .width = MAX(acd_csv_width(csv, 0), csv->header ? csv->header->count : 0)};
    const char *where = list->options->where;
    g_autofree char *filter = where ? g_strndup(where, strcspn(where, "=")) : NULL;
    /* networkx's attributes have no columns, and are filtered afterwards. */
    list->where_applied = filter && (csv->header || !acd_column_all(csv, 2, acd_is_dictionary));
    if (list->where_applied &&
        !acd_find_column(csv->header, columns->width, "--where", filter, &columns->filter, error)) {
        return false;
    }
    if (!acd_choose_edge_ends(csv, list, columns, error)) {
        return false;
    }
    for (size_t column = 0; column < MIN(columns->width, ACD_MOST_COLUMNS_TRIED); column++) {
        if (!is_free(columns, column)) {
            continue;
        }
        if (acd_column_all(csv, column, acd_is_direction) ||
            (acd_heading_among(acd_column_heading(csv, column), "directed") &&
             acd_column_all(csv, column, is_flag))) {
            columns->direction = column;
        } else if (!csv->header && acd_column_all(csv, column, acd_is_dictionary)) {
            columns->dictionary = column;
        }
    }
    if (!choose_weight(csv, list, columns, error)) {
        return false;
    }
    note_unused(csv, list, columns);
    return true;
}

void acd_name_attributes(const acd_csv_sample *csv, const acd_edge_columns *columns,
                         GPtrArray *names) {
    for (size_t column = 0; column < MIN(columns->width, ACD_MOST_COLUMNS_TRIED); column++) {
        const acd_span heading = acd_column_heading(csv, column);
        const bool row_number = acd_heading_is_index(heading) && acd_csv_counts_rows(csv, column);
        char *name = is_free(columns, column) && !row_number ? acd_span_copy(heading) : NULL;
        bool taken = name && !*name;
        for (size_t earlier = 0; name && earlier < column; earlier++) {
            taken |= g_strcmp0(name, names->pdata[earlier]) == 0;
        }
        if (taken) {
            g_free(name);
            name = g_strdup_printf("column%zu", column + 1);
        }
        g_ptr_array_add(names, name);
    }
}

/* "movie" for movieId. */
static char *kind_named_by(acd_span heading) {
    char *kind = acd_heading_key(heading);
    static const char *const endings[] = {"id", "name", "key", "number"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        if (g_str_has_suffix(kind, endings[i]) && strlen(kind) > strlen(endings[i]) + 2) {
            kind[strlen(kind) - strlen(endings[i])] = '\0';
        }
    }
    return kind;
}

void acd_name_kinds(const acd_csv_sample *csv, const acd_edge_columns *columns,
                    acd_edge_list *list) {
    g_autofree char *first = kind_named_by(acd_column_heading(csv, columns->ends[0]));
    g_autofree char *second = kind_named_by(acd_column_heading(csv, columns->ends[1]));
    if (!*first || !*second || strcmp(first, second) == 0) {
        return;
    }
    const char *const things =
        "movie film item product book song track artist album game business restaurant hotel app "
        "paper article publication document word term tag topic event meeting group club company "
        "firm board organization organisation project repository repo course venue place location "
        "site plant disease drug chemical compound recipe ingredient skill bill";
    const bool thing =
        acd_span_among(acd_span_of(first), things) || acd_span_among(acd_span_of(second), things);
    const bool apart =
        csv->row_count >= 10 && acd_csv_overlap(csv, columns->ends[0], columns->ends[1]) == 0;
    const acd_row ends = {.cells = (acd_span[]){acd_span_of(first), acd_span_of(second)},
                          .count = 2};
    if (!list->options->two_mode && !list->ends_are_kinds && (thing || apart) &&
        acd_find_ends(&ends, (size_t[2]){0}) == ACD_ENDS_UNNAMED) {
        acd_note(list->notes, "if %s and %s are two kinds of nodes, add --two-mode", first, second);
        /* User 1 and film 1 have become one node. */
        list->doubtful |= !list->options->source_column &&
                          acd_csv_overlap(csv, columns->ends[0], columns->ends[1]) > 0;
    }
    list->kind_names[0] = g_steal_pointer(&first);
    list->kind_names[1] = g_steal_pointer(&second);
}

/* A survey's table: a row for each person, with a column for each of their choices. */
#include "layouts.h"

#include "columns.h"

#define CHOICE_WORDS                                                                               \
    "friend bestfriend choice nomination nominee nom neighbour neighbor alter freund wahl ami"

typedef struct {
    size_t node;         /* the column of the one who chooses */
    size_t first, count; /* of the columns of choices */
    bool lacks_header;
} survey;

/* "friend" for "Friend 2" when `number` is 2; else NULL. */
static char *stem_of(acd_span heading, size_t number) {
    g_autofree char *key = acd_heading_key(heading);
    size_t length = strlen(key);
    while (length > 0 && g_ascii_isdigit(key[length - 1])) {
        length--;
    }
    uint64_t found = 0;
    return length > 0 && acd_span_to_count(acd_span_of(key + length), &found) && found == number
               ? g_strndup(key, length)
               : NULL;
}

/* Numbered measures such as week1 and week2 are told from choices by naming no one. */
static bool choices_name_rows(const acd_csv_sample *csv, survey found, bool surely) {
    g_autoptr(GHashTable) names = acd_csv_values(csv, 1, found.node);
    size_t filled = 0;
    size_t named = 0;
    size_t own = 0;
    bool all_numbers = true;
    for (const acd_row *row = csv->rows + 1; row < csv->rows + csv->row_count; row++) {
        for (size_t column = found.first; column < found.first + found.count; column++) {
            const acd_span cell = acd_cell_at(row, column);
            filled += !acd_span_is_missing(cell);
            named += acd_values_hold(names, cell);
            own += acd_span_equal(cell, acd_cell_at(row, found.node));
            all_numbers &= acd_span_is_missing(cell) || acd_span_is_number(cell);
        }
    }
    if (g_hash_table_size(names) + 1 != csv->row_count || filled == 0) {
        return false;
    }
    /* In "id,node1,node2" the first column numbers the edges. */
    return surely || (all_numbers ? found.count > 2 && own == 0 && 5 * named >= 4 * filled
                                  : named > 0 && acd_csv_census(csv, 1, found.node).numbers == 0);
}

static survey find_numbered_choices(const acd_csv_sample *csv) {
    const acd_row *top = csv->rows;
    for (size_t first = 1; first < MIN(top->count, ACD_MOST_COLUMNS_TRIED); first++) {
        g_autofree char *stem = stem_of(top->cells[first], 1);
        survey found = {.first = first, .count = 1};
        for (; stem; found.count++) {
            g_autofree char *next = stem_of(acd_cell_at(top, first + found.count), found.count + 1);
            if (g_strcmp0(next, stem) != 0) {
                break;
            }
        }
        /* A column that the choices name is better than the first, which may be a time. */
        for (int surely = 0; found.count > 1 && surely < 2; surely++) {
            for (found.node = 0; found.node < (surely ? 1 : MIN(first, 8)); found.node++) {
                const bool by_heading = surely && acd_span_among(acd_span_of(stem), CHOICE_WORDS);
                if (choices_name_rows(csv, found, by_heading)) {
                    return found;
                }
            }
        }
    }
    return (survey){0};
}

static bool speaks_of_choice(acd_span heading) {
    g_autofree char *key = acd_heading_key(heading);
    return g_regex_match_simple("friend|choice|nomin|neighbo|freund|wahl", key, 0, 0);
}

/* Most of its cells name other rows. Numbers may do so by chance, unless the heading says why. */
static bool holds_choices(const acd_csv_sample *csv, GHashTable *names, size_t column) {
    const acd_column_census census = acd_csv_census(csv, 1, column);
    size_t named = 0;
    for (const acd_row *row = csv->rows + 1; row < csv->rows + csv->row_count; row++) {
        const acd_span cell = acd_cell_at(row, column);
        named += acd_values_hold(names, cell) && !acd_span_equal(cell, row->cells[0]) &&
                 !acd_span_equal(cell, acd_cell_at(row, column - 1));
    }
    return named > 0 && 2 * named > census.filled &&
           (census.numbers == 0 || speaks_of_choice(acd_cell_at(csv->rows, column)));
}

/* "Name, Best friend, Second friend", or three columns of names under any heading or none. */
static survey find_other_choices(const acd_csv_sample *csv) {
    const acd_row *top = csv->rows;
    g_autoptr(GHashTable) names = acd_csv_values(csv, 0, 0);
    const size_t width = MIN(acd_csv_width(csv, 0), ACD_MOST_COLUMNS_TRIED);
    survey found = {.first = 1};
    if (g_hash_table_size(names) != csv->row_count || csv->reader.style.separator == ' ') {
        return (survey){0};
    }
    while (found.first < width && !holds_choices(csv, names, found.first)) {
        found.first++;
    }
    while (found.first + found.count < width &&
           holds_choices(csv, names, found.first + found.count)) {
        found.count++;
    }
    found.lacks_header =
        acd_values_hold(names, acd_cell_at(top, found.first)) || top->count <= found.first;
    const size_t least = speaks_of_choice(acd_cell_at(top, found.first + 1)) ? 2 : 3;
    if (found.count < least || (found.lacks_header && found.count + 1 < width)) {
        return (survey){0};
    }
    return found;
}

static survey find_survey(const acd_csv_sample *csv) {
    if (csv->row_count < 4 || acd_find_ends(csv->rows, (size_t[2]){0}) == ACD_ENDS_NAMED) {
        return (survey){0};
    }
    const survey numbered = find_numbered_choices(csv);
    return numbered.count > 0 ? numbered : find_other_choices(csv);
}

bool acd_looks_like_nominations(const acd_csv_sample *csv) {
    acd_matrix_shape shape;
    const survey found = find_survey(csv);
    /* R heads a matrix V1, V2 and so on. */
    return found.count > 0 && !(found.count + 1 == csv->row_count &&
                                acd_looks_like_matrix(csv, ACD_HEADER_AUTO, &shape));
}

/* pandas writes 7.0 in a column that has gaps. */
static bool node_named(acd_edge_list *list, acd_span name, uint32_t *node, acd_error *error) {
    double value = 0;
    g_autofree char *whole =
        acd_span_to_whole_real(name, &value) ? g_strdup_printf("%.0f", value) : NULL;
    name = whole ? acd_span_of(whole) : name;
    return acd_edge_list_node(list, name.start, name.length, node, error);
}

static bool read_row(acd_edge_list *list, const acd_row *header, const acd_row *row, survey layout,
                     bool has_zero, acd_error *error) {
    acd_edge edge = {.weight = 1};
    if (acd_cell_at(row, layout.node).length == 0 || (header && row->count > header->count)) {
        return acd_fail(error, "the row has no node, or more cells than the header; correct it");
    }
    if (!node_named(list, row->cells[layout.node], &edge.source, error)) {
        return false;
    }
    for (size_t column = 0; column < row->count; column++) {
        const acd_span cell = row->cells[column];
        if (column == layout.node || acd_span_is_missing(cell)) {
            continue;
        }
        if (header && (column < layout.first || column >= layout.first + layout.count)) {
            g_autofree char *name = acd_span_copy(header->cells[column]);
            acd_edge_list_attribute(list, edge.source, name, cell, ACD_CELL_EMPTY);
        } else if (has_zero || !acd_span_among(cell, "0 0.0")) {
            if (!node_named(list, cell, &edge.target, error) ||
                !acd_edge_list_edge(list, edge, ACD_DIRECTION_AUTO, error)) {
                return false;
            }
            acd_edge_list_edge_attribute(
                list, "choice", acd_span_of(acd_count_text(column - layout.first + 1).text),
                ACD_CELL_EMPTY);
        }
    }
    return true;
}

bool acd_read_nominations(acd_csv_sample *csv, acd_edge_list *list, acd_error *error) {
    const survey layout = find_survey(csv);
    if (!layout.lacks_header) {
        acd_csv_take_header(csv);
    }
    acd_note(list->notes,
             "each row is a node, in column %s, and its choices (--source and --target override)",
             acd_column_name(csv, layout.node).text);
    /* A choice of 0 is none, unless somebody has that number. */
    g_autoptr(GHashTable) names = acd_csv_values(csv, 0, layout.node);
    const bool has_zero = g_hash_table_contains(names, "0");
    g_auto(acd_rows) reader = acd_csv_reader(csv);
    bool failed = false;
    while (!failed && acd_table_next(list, &reader, &failed, error)) {
        failed = !read_row(list, csv->header, &reader.row, layout, has_zero, error);
    }
    return !failed;
}

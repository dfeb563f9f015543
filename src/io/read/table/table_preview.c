#include "acd/io/table_preview.h"

#include "../readers.h"
#include "../source.h"
#include "acd/base/memory.h"
#include "columns.h"
#include "layouts.h"

enum { SHOWN_ROWS = 8 };

const char *const acd_role_names[] = {"attribute", "source", "target", "weight", "direction", NULL};

static void clear_preview(void *object) {
    acd_table_preview *preview = object;
    acd_release(preview->rows);
    free(preview->roles);
}

static acd_table *first_rows(const acd_csv_sample *csv, size_t width) {
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1024);
    g_autofree acd_column *columns = ACD_NEW(acd_column, width);
    g_autofree acd_cell *cells = ACD_NEW(acd_cell, width);
    for (size_t i = 0; i < width; i++) {
        const acd_span heading = acd_column_heading(csv, i);
        columns[i].key = columns[i].title =
            heading.length > 0
                ? g_string_chunk_insert_len(texts, heading.start, (gssize)heading.length)
                : g_string_chunk_insert(texts, acd_count_text(i + 1).text);
    }
    acd_table *table = acd_table_new(columns, width);
    for (size_t row = 0; row < MIN(csv->row_count, SHOWN_ROWS); row++) {
        for (size_t i = 0; i < width; i++) {
            const acd_span cell = acd_cell_at(&csv->rows[row], i);
            cells[i] =
                acd_text_cell(g_string_chunk_insert_len(texts, cell.start, (gssize)cell.length));
        }
        acd_table_append(table, cells);
    }
    return table;
}

static acd_table_preview *preview_of(acd_csv_sample *csv, acd_edge_list *list) {
    acd_edge_columns columns;
    /* A refusal leaves the roles that were settled before it. */
    acd_choose_edge_columns(csv, list, &columns, &(acd_error){0});
    const size_t width = MIN(columns.width, ACD_MOST_COLUMNS_TRIED);
    acd_table_preview *preview = ACD_SHARED(acd_table_preview, clear_preview);
    preview->rows = first_rows(csv, width);
    preview->has_header = csv->header != NULL;
    preview->has_dictionary = columns.dictionary != ACD_NO_COLUMN;
    preview->roles = ACD_NEW(acd_role, width);
    for (size_t i = 0; i < width; i++) {
        const bool weighs = i == columns.weight && !list->options->unweighted;
        preview->roles[i] = i == columns.ends[0]     ? ACD_ROLE_SOURCE
                            : i == columns.ends[1]   ? ACD_ROLE_TARGET
                            : weighs                 ? ACD_ROLE_WEIGHT
                            : i == columns.direction ? ACD_ROLE_DIRECTION
                                                     : ACD_ROLE_ATTRIBUTE;
    }
    return preview;
}

static bool open_table(acd_csv_sample *csv, acd_edge_list *list, const char *name,
                       acd_error *error) {
    const acd_reader *reader = acd_choose_reader(list, name, error);
    if (reader && !reader->has_columns) {
        return acd_fail(error, "it is read as %s, which has no columns to choose from",
                        reader->name);
    }
    if (!reader || !acd_open_table(csv, list, error)) {
        return false;
    }
    if (reader == &acd_reader_table &&
        acd_table_kind_of(csv, list->options, &(acd_matrix_shape){0}) != ACD_EDGE_TABLE) {
        return acd_fail(error, "it is not read as a row for each edge, so its columns have no "
                               "roles; --format edges shows it so");
    }
    acd_find_edge_header(csv, list->options, list->notes);
    return csv->row_count > 0 || acd_fail(error, "it has no rows under its header");
}

acd_table_preview *acd_preview_table(const char *path, const acd_read_options *options,
                                     const acd_progress *progress, acd_error *error) {
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_auto(acd_source) source = {.main.name = g_utf8_make_valid(path, -1)};
    g_auto(acd_edge_list) list = {.progress = progress, .notes = notes};
    g_auto(acd_csv_sample) csv = {0};
    bool opened = acd_content_read(&source.main.content, path, progress, error) &&
                  acd_source_unwrap(&source, (acd_source_choice){.sheet = options->sheet}, notes,
                                    progress, error);
    const acd_read_options suited = acd_source_options(&source, options);
    list.options = &suited;
    list.content = source.main.content;
    source.main.content = (acd_content){0};
    opened = opened &&
             acd_content_to_text(&list.content, source.is_sheet ? NULL : suited.dialect.encoding,
                                 notes, error) &&
             open_table(&csv, &list, source.main.name, error);
    if (!opened) {
        acd_fail_at(error, "%s", path);
    }
    return opened ? preview_of(&csv, &list) : NULL;
}

/* A heading wins over a number when `load` looks a column up, and so does an earlier heading. */
static void append_column(GString *text, const acd_table_preview *preview, size_t column) {
    const char *heading = preview->rows->columns[column].key;
    const bool is_word = g_ascii_isalnum(*heading) &&
                         !heading[strspn(heading, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_.")];
    if (is_word && acd_table_column(preview->rows, heading) == column) {
        g_string_append(text, heading);
    } else {
        g_string_append_printf(text, "%zu", column + 1);
    }
}

char *acd_spell_roles(const acd_table_preview *preview, const acd_role *roles) {
    GString *text = g_string_new(NULL);
    bool weighted = false;
    for (acd_role role = ACD_ROLE_SOURCE; role <= ACD_ROLE_WEIGHT; role++) {
        for (size_t column = 0; column < preview->rows->column_count; column++) {
            if (roles[column] == role) {
                g_string_append_printf(text, "--%s ", acd_role_names[role]);
                append_column(text, preview, column);
                g_string_append_c(text, ' ');
                weighted = role == ACD_ROLE_WEIGHT;
                break;
            }
        }
    }
    g_string_append(text, weighted || preview->has_dictionary ? "" : "--unweighted");
    return g_strchomp(g_string_free(text, FALSE));
}

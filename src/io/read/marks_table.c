#include "acd/io/marks_table.h"

#include "acd/base/memory.h"
#include "acd/io/cells.h"
#include "content.h"
#include "table/rows.h"

#include <string.h>

enum { SOURCE, TARGET, MARK, NOTE, COLUMNS };

typedef struct {
    const acd_graph *graph;
    GHashTable *nodes; /* name to index + 1, or to 0 where several nodes have it */
    size_t columns[COLUMNS];
    acd_marks_file *file;
} matching;

static void clear_file(void *object) {
    acd_marks_file *file = object;
    g_array_unref(file->marks);
    acd_release(file->unmatched);
    g_string_chunk_free(file->storage);
}

static GHashTable *index_names(const acd_nodes *nodes) {
    GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);
    for (uint32_t node = 0; node < nodes->count; node++) {
        char *name = nodes->names->pdata[node];
        g_hash_table_insert(
            index, name,
            GSIZE_TO_POINTER(g_hash_table_contains(index, name) ? 0 : (size_t)node + 1));
    }
    return index;
}

static uint32_t node_named(const matching *job, const char *name) {
    uint32_t node = (uint32_t)GPOINTER_TO_SIZE(g_hash_table_lookup(job->nodes, name)) - 1;
    acd_error unused;
    const bool numbered = node == ACD_NO_END && strchr(name, '@');
    return !numbered || acd_nodes_find(job->graph->nodes, name, &node, &unused) ? node : ACD_NO_END;
}

static bool find_columns(matching *job, const acd_row *header) {
    static const char *const names[COLUMNS] = {"source", "target", "mark", "note"};
    for (size_t wanted = 0; wanted < COLUMNS; wanted++) {
        job->columns[wanted] = SIZE_MAX;
        for (size_t column = 0; column < header->count; column++) {
            g_autofree char *title = acd_span_copy(header->cells[column]);
            job->columns[wanted] =
                g_ascii_strcasecmp(title, names[wanted]) == 0 ? column : job->columns[wanted];
        }
    }
    return job->columns[SOURCE] != SIZE_MAX && job->columns[MARK] != SIZE_MAX;
}

static bool take_row(const matching *job, const acd_row *row, acd_error *error) {
    char *cells[COLUMNS];
    for (size_t column = 0; column < COLUMNS; column++) {
        g_autofree char *text = acd_span_copy(acd_cell_at(row, job->columns[column]));
        const bool guarded = *text == '\'' && acd_reads_as_formula(text, strlen(text));
        cells[column] = g_string_chunk_insert(job->file->storage, text + guarded);
    }
    acd_mark mark = {cells[SOURCE],
                     cells[TARGET],
                     cells[NOTE],
                     node_named(job, cells[SOURCE]),
                     *cells[TARGET] ? node_named(job, cells[TARGET]) : ACD_NO_END,
                     ACD_MARK_BAD};
    if (!*cells[MARK]) {
        return true;
    }
    while (g_ascii_strcasecmp(cells[MARK], acd_verdict_names[mark.verdict]) != 0) {
        if (mark.verdict++ == ACD_MARK_CLEAR) {
            return acd_fail(error, "line %zu: the mark must be bad, fine or clear, not \"%.40s\"",
                            row->line, cells[MARK]);
        }
    }
    const char *why = mark.a == ACD_NO_END         ? "no one node has the source's name"
                      : acd_mark_is_on_node(&mark) ? NULL
                      : mark.b == ACD_NO_END       ? "no one node has the target's name"
                      : acd_mark_link(&mark, job->graph) == ACD_NO_LINK ? "the two have no edge"
                                                                        : NULL;
    if (why) {
        acd_table_append(job->file->unmatched,
                         (acd_cell[]){acd_integer_cell((int64_t)row->line),
                                      acd_text_cell(mark.source), acd_text_cell(mark.target),
                                      acd_text_cell(cells[MARK]), acd_text_cell(why)});
    } else {
        g_array_append_val(job->file->marks, mark);
    }
    return true;
}

static bool read_rows(matching *job, const char *text, acd_error *error) {
    const char after_first = text[strcspn(text, ",;\t\n")];
    const acd_row_style style = {
        .separator = (char)(after_first == ';' || after_first == '\t' ? after_first : ','),
        .quote = '"',
        .no_comments = true};
    g_auto(acd_rows) rows = acd_rows_at(text, 1, style);
    if (!acd_rows_next(&rows) || !find_columns(job, &rows.row)) {
        return acd_fail(error, "line 1: the header must name the columns source, target and mark, "
                               "as `export marks` writes them in CSV or TSV");
    }
    while (acd_rows_next(&rows)) {
        if (!take_row(job, &rows.row, error)) {
            return false;
        }
    }
    return !rows.fault || acd_fail(error, "line %zu: %s", rows.row.line, rows.fault);
}

acd_marks_file *acd_read_marks(const char *path, const acd_graph *graph,
                               const acd_progress *progress, acd_error *error) {
    static const acd_column columns[] = {{"line", "line", 0},
                                         {"source", "source", 0},
                                         {"target", "target", 0},
                                         {"mark", "mark", 0},
                                         {"why", "left out because", 0}};
    ACD_HELD acd_marks_file *file = ACD_SHARED(acd_marks_file, clear_file);
    *file =
        (acd_marks_file){g_array_new(FALSE, FALSE, sizeof(acd_mark)),
                         acd_table_new(columns, G_N_ELEMENTS(columns)), g_string_chunk_new(4096)};
    g_autoptr(GHashTable) nodes = index_names(graph->nodes);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_auto(acd_content) content = {0};
    matching job = {graph, nodes, .file = file};
    if (acd_content_read(&content, path, progress, error) &&
        acd_content_unpack(&content, progress, error) &&
        acd_content_to_text(&content, NULL, notes, error) &&
        read_rows(&job, content.bytes, error)) {
        return acd_retain(file);
    }
    acd_fail_at(error, "%s", path);
    return NULL;
}

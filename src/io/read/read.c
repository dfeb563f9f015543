/* The way of a file to a graph: unwrap it, decode it, let its reader list the rows, and build. */
#include "acd/io/read.h"

#include "acd/base/embedded.h"
#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/io/datasets.h"
#include "node_join.h"
#include "readers.h"
#include "source.h"

#include <errno.h>
#include <unistd.h>

static bool check_options(const acd_read_options *options, acd_error *error) {
    if (options->weight_column && options->unweighted) {
        return acd_fail(error, "--weight and --unweighted contradict each other; give one");
    }
    if (options->where && (!strchr(options->where, '=') || *options->where == '=')) {
        return acd_fail(error, "--where takes COLUMN=VALUE, such as year=2020");
    }
    return !options->format || acd_reader_named(options->format, error);
}

static void clear_loaded(void *object) {
    acd_loaded *loaded = object;
    g_clear_pointer(&loaded->workspace, g_bytes_unref);
    acd_release(loaded->graph);
    g_free(loaded->name);
    free(loaded->path);
    g_ptr_array_unref(loaded->notes);
    g_ptr_array_unref(loaded->warnings);
}

static bool run_reader(const acd_reader *reader, acd_edge_list *list, acd_loaded *loaded,
                       acd_error *error) {
    const guint earlier_notes = list->notes->len;
    list->format = reader->name;
    if (reader->read_by_igraph && !(reader->read && list->options->without_igraph)) {
        *error = (acd_error){0};
        loaded->by_igraph = reader->read_by_igraph(list, error);
        if (loaded->by_igraph || error->cancelled || !reader->read) {
            return loaded->by_igraph;
        }
        acd_edge_list_restart(list);
        g_ptr_array_set_size(list->notes, (gint)earlier_notes);
    }
    return reader->read(list, error);
}

static bool list_rows(acd_edge_list *list, const acd_source *source, acd_loaded *loaded,
                      acd_error *error) {
    const char *encoding = source->is_sheet ? NULL : list->options->dialect.encoding;
    const acd_reader *reader = acd_content_to_text(&list->content, encoding, list->notes, error)
                                   ? acd_choose_reader(list, source->main.name, error)
                                   : NULL;
    if (reader && run_reader(reader, list, loaded, error)) {
        list->line = 0;
        return true;
    }
    g_strdelimit(error->message, "\t", ' '); /* of a quoted row */
    if (list->line > 0) {
        acd_fail_at(error, "%s %zu", source->is_sheet ? "row" : "line", list->line);
    }
    return source->is_inner ? acd_fail_at(error, "%s", source->main.name) : false;
}

static bool add_node_table(acd_edge_list *list, acd_source *source, acd_error *error) {
    const char *path = list->options->nodes_path;
    if (path) {
        acd_member_clear(&source->nodes);
        source->nodes.name = g_strdup(path);
        return (acd_content_read(&source->nodes.content, path, list->progress, error) &&
                acd_join_node_table(list, &source->nodes, error)) ||
               acd_fail_at(error, "--nodes %s", path);
    }
    /* Nobody asked for one that came in the same archive, so it need not fit. */
    if (source->nodes.name && !acd_join_node_table(list, &source->nodes, error)) {
        acd_note(list->notes, "%s was left out: %s", source->nodes.name, error->message);
        return !error->cancelled;
    }
    return true;
}

/* Also one that is cut within its first words, which would otherwise read as an edge. */
static bool is_workspace(const acd_content *content) {
    static const char magic[] = "acd workspace ";
    return content->size > strlen("acd ") &&
           memcmp(content->bytes, magic, MIN(content->size, strlen(magic))) == 0;
}

/* Takes the content over. */
static acd_loaded *read_content(const char *name, acd_content content,
                                const acd_read_options *asked, const acd_progress *progress,
                                acd_error *error) {
    ACD_HELD acd_loaded *loaded = ACD_SHARED(acd_loaded, clear_loaded);
    g_autofree char *base_name = g_path_get_basename(name);
    loaded->name = g_utf8_make_valid(base_name, -1);
    loaded->notes = g_ptr_array_new_with_free_func(g_free);
    loaded->warnings = g_ptr_array_new_with_free_func(g_free);

    const acd_progress unpacking = acd_progress_part(progress, 0, 0.1);
    const acd_progress parsing = acd_progress_part(progress, 0.1, 0.75);
    const acd_progress building = acd_progress_part(progress, 0.75, 1);
    g_auto(acd_source) source = {.main = {g_strdup(loaded->name), content}};
    if (!acd_source_unwrap(&source, (acd_source_choice){.sheet = asked->sheet}, loaded->notes,
                           &unpacking, error)) {
        return NULL;
    }
    const acd_read_options options = acd_source_options(&source, asked);
    g_auto(acd_edge_list) list = {.options = &options,
                                  .progress = &parsing,
                                  .content = source.main.content,
                                  .notes = loaded->notes,
                                  .nodes = acd_nodes_new()};
    source.main.content = (acd_content){0};
    if (options.allows_workspace && is_workspace(&list.content)) {
        loaded->workspace =
            g_bytes_new_take(g_steal_pointer(&list.content.bytes), list.content.size);
        return acd_retain(loaded);
    }
    if (!list_rows(&list, &source, loaded, error)) {
        return NULL;
    }
    loaded->format = list.format;
    list.edges = list.edges ? list.edges : ACD_NEW(acd_edge, 0); /* loops may not start at NULL */
    loaded->doubtful = list.doubtful;
    acd_note_similar_names(&list);
    /* Sorting is the peak of memory, and needs neither of these. */
    g_clear_pointer(&list.content.bytes, free);
    acd_name_index_clear(&list.ids);
    list.progress = &building;
    return acd_keep_rows_where(&list, error) && acd_assign_kinds(&list, error) &&
                   add_node_table(&list, &source, error) && acd_build_graph(&list, loaded, error)
               ? acd_retain(loaded)
               : NULL;
}

static acd_loaded *read_dataset(const char *name, const acd_read_options *options,
                                const acd_progress *progress, acd_error *error) {
    g_autofree char *path = g_strdup_printf("datasets/%s.gml", name);
    const acd_embedded_file *file = acd_embedded_find(path);
    acd_loaded *loaded =
        read_content(name, acd_content_copy(file->bytes, file->size), options, progress, error);
    if (loaded && g_file_test(name, G_FILE_TEST_IS_REGULAR)) {
        acd_note(loaded->notes, "this is the bundled dataset; ./%s names the file", name);
    }
    return loaded;
}

static void explain_missing(const char *source, acd_error *error) {
    acd_suggestion suggestion = {.typed = source};
    for (const acd_dataset *dataset = acd_datasets; dataset->name; dataset++) {
        acd_suggestion_offer(&suggestion, dataset->name);
    }
    if (suggestion.best) {
        acd_fail(error, "no such file or dataset; did you mean %s?", suggestion.best);
    } else {
        acd_fail(error, "no such file or dataset; `datasets` lists the bundled ones");
    }
}

static acd_loaded *read_file(const char *path, const acd_read_options *options,
                             const acd_progress *progress, acd_error *error) {
    const bool piped = strcmp(path, "-") == 0;
    if (!piped && access(path, F_OK) != 0 && errno == ENOENT) {
        explain_missing(path, error);
        return NULL;
    }
    const acd_progress reading = acd_progress_part(progress, 0, 0.05);
    const acd_progress rest = acd_progress_part(progress, 0.05, 1);
    acd_content content = {0};
    if (!acd_content_read(&content, path, &reading, error)) {
        acd_content_clear(&content);
        return NULL;
    }
    const char *name = piped ? "stdin"
                       : strstr(path, "/fd/") && !g_file_test(path, G_FILE_TEST_IS_REGULAR) ? "pipe"
                                                                                            : path;
    acd_loaded *loaded = read_content(name, content, options, &rest, error);
    const char *file = piped ? "/dev/stdin" : path;
    if (loaded && g_file_test(file, G_FILE_TEST_IS_REGULAR)) {
        loaded->path = realpath(file, NULL);
    }
    return loaded;
}

acd_loaded *acd_read_graph(const char *source, const acd_read_options *options,
                           const acd_progress *progress, acd_error *error) {
    if (!check_options(options, error)) {
        return NULL;
    }
    acd_loaded *loaded = acd_dataset_find(source) ? read_dataset(source, options, progress, error)
                                                  : read_file(source, options, progress, error);
    if (!loaded) {
        acd_fail_at(error, "%s", strcmp(source, "-") == 0 ? "standard input" : source);
    }
    return loaded;
}

#include "acd/io/read.h"

#include "acd/base/embedded.h"
#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/io/datasets.h"
#include "formats/xml.h"
#include "readers.h"
#include "unsupported.h"

#include <errno.h>
#include <unistd.h>

static const acd_reader *const readers[] = {&acd_gml_reader,
                                            &acd_graphml_reader,
                                            &acd_gexf_reader,
                                            &acd_matrix_market_reader,
                                            &acd_dl_reader,
                                            &acd_pajek_reader,
                                            &acd_edges_reader,
                                            &acd_matrix_reader,
                                            &acd_adjacency_list_reader,
                                            &acd_table_reader,
                                            NULL};

static const acd_reader *reader_named(const char *name) {
    for (size_t i = 0; readers[i]; i++) {
        if (g_ascii_strcasecmp(name, readers[i]->name) == 0 ||
            acd_span_among(acd_span_of(name), readers[i]->aliases)) {
            return readers[i];
        }
    }
    return NULL;
}

static bool check_options(const acd_read_options *options, acd_error *error) {
    if (options->weight_column && options->unweighted) {
        return acd_fail(error, "--weight and --unweighted contradict each other; give one");
    }
    if (!options->format || reader_named(options->format)) {
        return true;
    }
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; readers[i]; i++) {
        g_string_append_printf(names, "%s%s", i ? ", " : "", readers[i]->name);
    }
    return acd_fail(error, "the format \"%s\" is not read; --format takes %s", options->format,
                    names->str);
}

/* Content decides, but a damaged file must get its own format's error and not become a table. */
static const acd_reader *reader_for_extension(const char *name, const char *text) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (g_str_has_suffix(lower, ".gz")) {
        lower[strlen(lower) - strlen(".gz")] = '\0';
    }
    if (g_str_has_suffix(lower, ".adjlist")) {
        return &acd_adjacency_list_reader;
    }
    if (g_str_has_suffix(lower, ".gml") && strchr(text, '[')) {
        return &acd_gml_reader;
    }
    return strcasestr(lower, ".net") && *text == '*' ? &acd_pajek_reader : &acd_table_reader;
}

static const acd_reader *choose_reader(const acd_edge_list *list, const char *name,
                                       acd_error *error) {
    const char *text = list->content.bytes;
    if (!text[strspn(text, " \t\n")]) {
        acd_fail(error, "it is empty");
        return NULL;
    }
    if (list->options->format) {
        return reader_named(list->options->format);
    }
    for (size_t i = 0; readers[i]; i++) {
        if (readers[i]->recognises && readers[i]->recognises(text)) {
            return readers[i];
        }
    }
    if (!acd_refuse_unsupported_text(text, error)) {
        return NULL;
    }
    if (g_str_has_prefix(text, "<?xml") || (acd_xml_root(text).length > 0 && strstr(text, "</"))) {
        acd_fail(error,
                 "it is XML with the root <%.*s>, which is not read; of XML formats, GraphML and "
                 "GEXF are",
                 ACD_SHOWN(acd_xml_root(text)));
        return NULL;
    }
    return reader_for_extension(name, text);
}

/* An option that the format has no use for would otherwise be ignored without a word. */
static bool check_use_of_options(const acd_reader *reader, const acd_read_options *options,
                                 acd_error *error) {
    const acd_dialect *dialect = &options->dialect;
    const bool in_columns = reader == &acd_table_reader || reader == &acd_edges_reader;
    const char *unused = NULL;
    if (!in_columns && (options->source_column || options->target_column)) {
        unused = options->source_column ? "--source" : "--target";
    } else if (options->weight_column && !reader->names_weights) {
        unused = "--weight";
    } else if (reader->recognises) {
        unused = dialect->separator ? "--separator"
                 : dialect->header  ? "--header"
                 : dialect->skip    ? "--skip"
                                    : NULL;
    }
    return !unused || acd_fail(error, "%s does not apply to the format %s", unused, reader->name);
}

static void clear_loaded(void *object) {
    acd_loaded *loaded = object;
    acd_release(loaded->graph);
    g_free(loaded->name);
    free(loaded->path);
    g_ptr_array_unref(loaded->notes);
    g_ptr_array_unref(loaded->warnings);
}

/* Takes the content over. */
static acd_loaded *read_content(const char *name, acd_content content,
                                const acd_read_options *options, const acd_progress *progress,
                                acd_error *error) {
    ACD_HELD acd_loaded *loaded = ACD_SHARED(acd_loaded, clear_loaded);
    g_autofree char *base_name = g_path_get_basename(name);
    loaded->name = g_utf8_make_valid(base_name, -1);
    loaded->notes = g_ptr_array_new_with_free_func(g_free);
    loaded->warnings = g_ptr_array_new_with_free_func(g_free);

    const acd_progress decoding = acd_progress_part(progress, 0, 0.1);
    const acd_progress parsing = acd_progress_part(progress, 0.1, 0.75);
    const acd_progress settling = acd_progress_part(progress, 0.75, 1);
    g_auto(acd_edge_list) list = {.options = options,
                                  .progress = &parsing,
                                  .content = content,
                                  .notes = loaded->notes,
                                  .nodes = acd_nodes_new()};
    const acd_reader *reader = NULL;
    if (!acd_content_to_text(&list.content, options->dialect.encoding, list.notes, &decoding,
                             error) ||
        !(reader = choose_reader(&list, name, error)) ||
        !check_use_of_options(reader, options, error)) {
        return NULL;
    }
    list.format = reader->name;
    if (!reader->read(&list, error)) {
        g_strdelimit(error->message, "\t", ' '); /* of a quoted row */
        if (list.line > 0) {
            acd_fail_at(error, "line %zu", list.line);
        }
        return NULL;
    }
    loaded->format = list.format;
    /* Sorting is the peak of memory, and needs neither of these. */
    acd_content_clear(&list.content);
    g_clear_pointer(&list.ids.slots, free);
    list.progress = &settling;
    return acd_build_graph(&list, loaded, error) ? acd_retain(loaded) : NULL;
}

acd_loaded *acd_read_graph_bytes(const char *name, const void *bytes, size_t size,
                                 const acd_read_options *options, acd_error *error) {
    if (!check_options(options, error)) {
        return NULL;
    }
    return read_content(name, acd_content_copy(bytes, size), options, NULL, error);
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

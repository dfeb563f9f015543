/* Picks the reader for a file. */
#include "readers.h"

#include "acd/base/text.h"
#include "formats/xml.h"
#include "unsupported.h"

#define NAME_OF(name) #name,
const char *const acd_format_names[] = {ACD_FORMATS(NAME_OF) NULL};

#define READER_OF(name) &acd_reader_##name,
static const acd_reader *const readers[] = {ACD_FORMATS(READER_OF) NULL};

static bool is_among(const char *word, const char *words) {
    return words && acd_span_among(acd_span_of(word), words);
}

const acd_reader *acd_reader_named(const char *name, acd_error *error) {
    for (size_t i = 0; readers[i]; i++) {
        if (is_among(name, readers[i]->name) || is_among(name, readers[i]->aliases)) {
            return readers[i];
        }
    }
    g_autofree char *names = acd_text_join(acd_format_names, ", ");
    acd_fail(error, "the format \"%s\" is not read; --format takes %s", name, names);
    return NULL;
}

/* An option that the format has no use for would otherwise be ignored without a word. */
static const char *unused_option(const acd_reader *reader, const acd_read_options *options) {
    const acd_dialect *dialect = &options->dialect;
    if (!reader->has_columns && (options->source_column || options->target_column)) {
        return options->source_column ? "--source" : "--target";
    }
    if (options->weight_column && !reader->names_weights) {
        return "--weight";
    }
    return reader->is_table     ? NULL
           : dialect->separator ? "--separator"
           : dialect->header    ? "--header"
           : dialect->skip      ? "--skip"
                                : NULL;
}

static bool may_guess(const acd_reader *reader, const acd_read_options *options) {
    return !reader->resembles_table ||
           (!unused_option(reader, options) && !options->dialect.no_comments);
}

/* Content decides, but a damaged file must get its own format's error and not become a table. */
static const acd_reader *reader_for_extension(const char *name, const acd_edge_list *list) {
    const char *text = list->content.bytes;
    g_auto(GStrv) parts = g_strsplit(name, ".", -1);
    guint count = g_strv_length(parts);
    count -= count > 1 && is_among(parts[count - 1], "gz bz2 xz zst lz4");
    const char *extension = count > 1 ? parts[count - 1] : "";
    for (size_t i = 0; readers[i]; i++) {
        if (is_among(extension, readers[i]->extensions) && may_guess(readers[i], list->options)) {
            return readers[i];
        }
    }
    if (is_among(extension, "gml") && strchr(text, '[')) {
        return &acd_reader_gml;
    }
    return strcasestr(name, ".net") && *text == '*' ? &acd_reader_pajek : &acd_reader_table;
}

static const acd_reader *guess_reader(const acd_edge_list *list, const char *name,
                                      acd_error *error) {
    const char *text = list->content.bytes;
    for (size_t i = 0; readers[i]; i++) {
        if (readers[i]->recognises && may_guess(readers[i], list->options) &&
            readers[i]->recognises(text)) {
            return readers[i];
        }
    }
    if (!acd_refuse_unsupported_text(text, error)) {
        return NULL;
    }
    if (g_str_has_prefix(text, "<?xml") || (acd_xml_root(text).length > 0 && strstr(text, "</"))) {
        acd_fail(error,
                 "it is XML with the root <%.*s>, which is not read; of XML formats, GraphML, "
                 "GEXF and XGMML are",
                 ACD_SHOWN(acd_xml_root(text)));
        return NULL;
    }
    return reader_for_extension(name, list);
}

const acd_reader *acd_choose_reader(const acd_edge_list *list, const char *file_name,
                                    acd_error *error) {
    const char *text = list->content.bytes;
    const acd_read_options *options = list->options;
    if (!text[strspn(text, " \t\n")]) {
        acd_fail(error, "it is empty");
        return NULL;
    }
    const acd_reader *reader = options->format ? acd_reader_named(options->format, error)
                                               : guess_reader(list, file_name, error);
    if (reader && unused_option(reader, options)) {
        acd_fail(error, "%s does not apply to the format %s", unused_option(reader, options),
                 reader->name);
        return NULL;
    }
    return reader;
}

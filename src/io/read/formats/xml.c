#include "xml.h"

#include "../bounds.h"
#include "entities.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

enum { ATTRIBUTE_NAME, ATTRIBUTE_PREFIX, ATTRIBUTE_VALUE = 3, ATTRIBUTE_END, ATTRIBUTE_PARTS };

typedef struct {
    acd_edge_list *list;
    const acd_xml_handlers *handlers;
    void *context;
    xmlParserCtxt *parser;
    acd_error *error;
    bool failed;

    GString *texts; /* of each open element, end to end */
    size_t text_starts[ACD_MAX_NESTING];
    size_t depth;
    bool before_first_child;
} xml_stream;

acd_span acd_xml_attribute(const acd_xml_tag *tag, const char *name) {
    acd_span found = {0};
    for (size_t i = 0; i < (size_t)tag->attribute_count; i++) {
        const unsigned char **parts = tag->attributes + i * ATTRIBUTE_PARTS;
        if (g_ascii_strcasecmp((const char *)parts[ATTRIBUTE_NAME], name) == 0) {
            found = (acd_span){(const char *)parts[ATTRIBUTE_VALUE],
                               (size_t)(parts[ATTRIBUTE_END] - parts[ATTRIBUTE_VALUE])};
            if (!parts[ATTRIBUTE_PREFIX]) {
                break;
            }
        }
    }
    return found;
}

acd_span acd_graphml_value(acd_span text) {
    const acd_span trimmed = acd_span_trimmed(text);
    return trimmed.length == 0 || memchr(text.start, '\n', text.length) ? trimmed : text;
}

char *acd_xml_attribute_copy(const acd_xml_tag *tag, const char *name) {
    return acd_span_copy(acd_xml_attribute(tag, name));
}

static void stop_unless(xml_stream *stream, bool succeeded) {
    if (!succeeded) {
        stream->failed = true;
        xmlStopParser(stream->parser);
    }
}

static void note_line(xml_stream *stream) {
    stream->list->line = (size_t)MAX(xmlSAX2GetLineNumber(stream->parser), 1);
}

static void on_open(void *context, const xmlChar *name, const xmlChar *prefix,
                    const xmlChar *uri G_GNUC_UNUSED, int namespace_count G_GNUC_UNUSED,
                    const xmlChar **namespaces G_GNUC_UNUSED, int attribute_count,
                    int defaulted_count G_GNUC_UNUSED, const xmlChar **attributes) {
    xml_stream *stream = context;
    note_line(stream);
    if (stream->depth == ACD_MAX_NESTING) {
        stop_unless(stream, acd_fail(stream->error, "elements are nested past the limit of %d",
                                     ACD_MAX_NESTING));
        return;
    }
    stream->text_starts[stream->depth++] = stream->texts->len;
    stream->before_first_child = true;
    acd_xml_tag tag = {(const char *)name, attributes, attribute_count, !prefix};
    for (size_t i = 0; stream->depth > 1 && i < (size_t)attribute_count; i++) {
        const xmlChar **parts = attributes + i * ATTRIBUTE_PARTS;
        tag.is_plain &=
            !parts[ATTRIBUTE_PREFIX] && !strpbrk((const char *)parts[ATTRIBUTE_NAME], G_CSET_A_2_Z);
    }
    stop_unless(stream, stream->handlers->open(stream->context, &tag, stream->error));
}

static void on_close(void *context, const xmlChar *name, const xmlChar *prefix G_GNUC_UNUSED,
                     const xmlChar *uri G_GNUC_UNUSED) {
    xml_stream *stream = context;
    if (stream->failed || stream->depth == 0) {
        return;
    }
    const size_t start = stream->text_starts[--stream->depth];
    const acd_span text = {stream->texts->str + start, stream->texts->len - start};
    stop_unless(stream,
                stream->handlers->close(stream->context, (const char *)name, text, stream->error));
    g_string_truncate(stream->texts, start);
    stream->before_first_child = false;
}

static void on_text(void *context, const xmlChar *text, int length) {
    xml_stream *stream = context;
    if (stream->before_first_child) {
        g_string_append_len(stream->texts, (const char *)text, length);
    }
}

static void on_entity(void *context, const xmlChar *name, int type G_GNUC_UNUSED,
                      const xmlChar *public_id G_GNUC_UNUSED,
                      const xmlChar *system_id G_GNUC_UNUSED,
                      xmlChar *content G_GNUC_UNUSED) { // NOLINT(readability-non-const-parameter)
    xml_stream *stream = context;
    note_line(stream);
    stop_unless(stream, acd_fail(stream->error,
                                 "it declares the XML entity \"%.60s\", and entities are never "
                                 "expanded; write the text out and remove the DOCTYPE",
                                 (const char *)name));
}

static bool fail_as_parser(xml_stream *stream, bool at_end) {
    const xmlError *cause = xmlCtxtGetLastError(stream->parser);
    stream->list->line = cause ? (size_t)MAX(cause->line, 0) : 0;
    if (at_end && stream->depth > 0) {
        return acd_fail(stream->error, "the XML ends inside an element: the file is cut short");
    }
    const char *reason = cause && cause->message ? cause->message : "";
    return acd_fail(stream->error, "malformed XML: %.*s", (int)strcspn(reason, "\n"), reason);
}

/* Under a DTD that is not fetched, libxml2 would delete &eacute; without a word. */
static bool spell_out_entities(acd_edge_list *list, acd_error *error) {
    const char *bytes = list->content.bytes;
    if (!strchr(bytes, '&') || strstr(bytes, "<!ENTITY")) {
        return true;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    const char *copied = bytes;
    for (const char *at = bytes; at && (at = strpbrk(at, "&<")); at = at ? at + 1 : NULL) {
        if (*at == '<') {
            at = at[1] != '!'                        ? at
                 : g_str_has_prefix(at, "<![CDATA[") ? strstr(at, "]]>")
                 : g_str_has_prefix(at, "<!--")      ? strstr(at, "-->")
                                                     : at;
            continue;
        }
        const acd_span name = {at + 1,
                               strspn(at + 1, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_.-")};
        size_t length = 0;
        if (name.length == 0 || name.start[name.length] != ';' ||
            acd_span_among(name, "amp lt gt quot apos")) {
            continue;
        }
        const gunichar character = acd_entity_at(at, &length);
        if (!character) {
            for (list->line = 1; bytes < at; bytes++) {
                list->line += *bytes == '\n';
            }
            return acd_fail(error, "the entity &%.*s; is unknown; write its text out",
                            ACD_SHOWN(name));
        }
        g_string_append_len(text, copied, at - copied);
        g_string_append_unichar(text, character);
        copied = at + length;
    }
    if (copied > bytes) {
        g_string_append(text, copied);
        acd_content_clear(&list->content);
        list->content = acd_content_copy(text->str, text->len);
    }
    return true;
}

static bool feed(xml_stream *stream) {
    const acd_content *content = &stream->list->content;
    const char *end = content->bytes + content->size;
    const char *at = content->bytes + strspn(content->bytes, " \t\n");
    /* The text is UTF-8 by now, whatever its declaration says. Its line ends stay. */
    const char *declared_to = g_str_has_prefix(at, "<?xml") ? strstr(at, "?>") : NULL;
    if (declared_to) {
        for (char *blank = content->bytes; blank < declared_to + 2; blank++) {
            *blank = *blank == '\n' ? '\n' : ' ';
        }
    }
    for (at = content->bytes;;) {
        const size_t size = MIN((size_t)(end - at), 1 << 20);
        xmlParseChunk(stream->parser, at, (int)size, size == 0);
        if (stream->failed) {
            return false;
        }
        if (!stream->parser->wellFormed) {
            return fail_as_parser(stream, size == 0);
        }
        at += size;
        if (size == 0 || !acd_edge_list_step(stream->list, at, stream->error)) {
            return size == 0;
        }
    }
}

bool acd_xml_read(acd_edge_list *list, const acd_xml_handlers *handlers, void *context,
                  acd_error *error) {
    xmlSAXHandler events = {.initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_open,
                            .endElementNs = on_close,
                            .characters = on_text,
                            .cdataBlock = on_text,
                            .entityDecl = on_entity};
    g_autoptr(GString) texts = g_string_new(NULL);
    xml_stream stream = {
        .list = list, .handlers = handlers, .context = context, .error = error, .texts = texts};
    if (!spell_out_entities(list, error)) {
        return false;
    }
    xmlInitParser();
    stream.parser = xmlCreatePushParserCtxt(&events, &stream, NULL, 0, NULL);
    if (!stream.parser) {
        return acd_fail(error, "there is no memory to parse it");
    }
    /* NOENT resolves &amp; in attributes. No other entity can exist: declaring one stops us. */
    xmlCtxtUseOptions(stream.parser, XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_NOERROR |
                                         XML_PARSE_NOWARNING | XML_PARSE_IGNORE_ENC);
    const bool succeeded = feed(&stream);
    xmlFreeDoc(stream.parser->myDoc);
    xmlFreeParserCtxt(stream.parser);
    return succeeded;
}

acd_span acd_xml_root(const char *text) {
    const char *at = text + strspn(text, " \t\n");
    while (at && *at == '<' && (at[1] == '?' || at[1] == '!')) {
        at = g_str_has_prefix(at, "<!--") ? strstr(at, "-->") : at + 1;
        at = at ? strchr(at, '<') : NULL;
    }
    if (!at || *at != '<') {
        return acd_span_of("");
    }
    const size_t length = strcspn(++at, " \t\n/>");
    const char *colon = memchr(at, ':', length);
    return colon ? (acd_span){colon + 1, length - (size_t)(colon + 1 - at)}
                 : (acd_span){at, length};
}

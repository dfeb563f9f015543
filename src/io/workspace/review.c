#include "review.h"

#include "acd/base/memory.h"
#include "acd/scores/attribute_mixing.h"

enum { SOURCE, TARGET, NOTE, TEXTS };

static void put_names(acd_record_writer *writer, const char *field, const acd_names *names) {
    if (names) {
        acd_put_texts(writer, ACD_RECORD("review", field), names->of, names->count, names->count);
    }
}

void acd_put_review(acd_record_writer *writer, const acd_workspace *workspace) {
    put_names(writer, "attributes", workspace->attributes);
    put_names(writer, "label_columns", workspace->label_columns);
    put_names(writer, "community_names", workspace->community_names);
    const size_t count = acd_marks_count(workspace->marks);
    if (count == 0) {
        return;
    }
    const acd_mark *marks = workspace->marks->of;
    g_autofree char **texts = ACD_NEW(char *, TEXTS *count);
    for (size_t i = 0; i < count; i++) {
        texts[TEXTS * i + SOURCE] = marks[i].source;
        texts[TEXTS * i + TARGET] = marks[i].target;
        texts[TEXTS * i + NOTE] = marks[i].note;
    }
    acd_put_texts(writer, ACD_RECORD("marks", "texts"), texts, TEXTS * count, TEXTS * count);
    acd_put_array(writer, ACD_RECORD("marks", "source"), &marks->a,
                  ACD_MEMBERS(acd_mark, a, count));
    acd_put_array(writer, ACD_RECORD("marks", "target"), &marks->b,
                  ACD_MEMBERS(acd_mark, b, count));
    acd_put_array(writer, ACD_RECORD("marks", "verdict"), &marks->verdict,
                  ACD_MEMBERS(acd_mark, verdict, count));
}

static GPtrArray *get_valid_texts(acd_record_reader *reader, acd_record_name name) {
    GPtrArray *texts =
        acd_has_record(reader, name) ? acd_get_texts(reader, name) : g_ptr_array_new();
    for (guint i = 0; i < texts->len; i++) {
        acd_require(reader, name, g_utf8_validate(texts->pdata[i], -1, NULL));
    }
    return texts;
}

static const acd_names *get_names(acd_record_reader *reader, const char *field) {
    g_autoptr(GPtrArray) texts = get_valid_texts(reader, ACD_RECORD("review", field));
    return acd_names_new((const char *const *)texts->pdata, texts->len);
}

static const acd_marks *get_marks(acd_record_reader *reader, uint32_t node_count) {
    g_autoptr(GPtrArray) texts = get_valid_texts(reader, ACD_RECORD("marks", "texts"));
    const size_t count = texts->len / TEXTS;
    if (count == 0) {
        return NULL;
    }
    g_autofree acd_mark *marks = ACD_NEW(acd_mark, count);
    acd_get_into(reader, ACD_RECORD("marks", "source"), &marks->a, ACD_MEMBERS(acd_mark, a, count));
    acd_get_into(reader, ACD_RECORD("marks", "target"), &marks->b, ACD_MEMBERS(acd_mark, b, count));
    acd_get_into(reader, ACD_RECORD("marks", "verdict"), &marks->verdict,
                 ACD_MEMBERS(acd_mark, verdict, count));
    for (size_t i = 0; i < count; i++) {
        acd_mark *mark = &marks[i];
        mark->source = texts->pdata[TEXTS * i + SOURCE];
        mark->target = texts->pdata[TEXTS * i + TARGET];
        mark->note = texts->pdata[TEXTS * i + NOTE];
        acd_require(reader, ACD_RECORD("marks", "source"),
                    mark->a < node_count || mark->a == ACD_NO_END);
        acd_require(reader, ACD_RECORD("marks", "target"),
                    mark->b < node_count || mark->b == ACD_NO_END);
        acd_require(reader, ACD_RECORD("marks", "verdict"), mark->verdict < ACD_MARK_CLEAR);
    }
    return reader->failed ? NULL : acd_marks_with(NULL, marks, count);
}

void acd_get_review(acd_record_reader *reader, acd_workspace *workspace) {
    const acd_nodes *nodes = workspace->graph->nodes;
    const acd_names *attributes = workspace->attributes = get_names(reader, "attributes");
    for (size_t i = 0; i < acd_names_count(attributes); i++) {
        acd_require(reader, ACD_RECORD("review", "attributes"),
                    i < ACD_MOST_SCORED_ATTRIBUTES &&
                        acd_nodes_attribute(nodes, attributes->of[i]));
    }
    workspace->label_columns = get_names(reader, "label_columns");
    workspace->community_names = get_names(reader, "community_names");
    workspace->marks = get_marks(reader, nodes->count);
}

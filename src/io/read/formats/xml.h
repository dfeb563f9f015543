/* XML as a stream of elements, through libxml2. Nothing is fetched, and no declared entity is
 * expanded. */
#pragma once

#include "../edge_list.h"
#include "../span.h"

typedef struct {
    const char *name; /* without its namespace */
    const unsigned char **attributes;
    int attribute_count;
    bool is_plain; /* neither it nor an attribute has a prefix or a capital, but on the root */
} acd_xml_tag;

/* Its start is NULL when the tag has no such attribute. One without a prefix comes first. */
acd_span acd_xml_attribute(const acd_xml_tag *tag, const char *name);
/* The same as a new string, or NULL. */
char *acd_xml_attribute_copy(const acd_xml_tag *tag, const char *name);

typedef struct {
    bool (*open)(void *context, const acd_xml_tag *tag, acd_error *error);
    /* `text` stands between the opening tag and the first tag after it. */
    bool (*close)(void *context, const char *name, acd_span text, acd_error *error);
} acd_xml_handlers;

bool acd_xml_read(acd_edge_list *list, const acd_xml_handlers *handlers, void *context,
                  acd_error *error);

/* Line breaks around a value of GraphML are layout; spaces alone belong to it. */
acd_span acd_graphml_value(acd_span text);
bool acd_read_graphml_by_igraph(acd_edge_list *list, acd_error *error);

/* The name of the root element without its namespace; empty when the text is not XML. */
acd_span acd_xml_root(const char *text);

#include "entities.h"

#include <libxml/HTMLparser.h>

enum { LONGEST_NAME = 10 };

/* Asks the HTML parser, since libxml2 has deprecated the use of its table. */
static gunichar parse_entity(const char *name) {
    g_autofree char *page = g_strdup_printf("<p>&%s;</p>", name);
    xmlInitParser();
    xmlDoc *document = htmlReadMemory(page, (int)strlen(page), NULL, "UTF-8",
                                      HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING | HTML_PARSE_NONET);
    xmlChar *text = document ? xmlNodeGetContent(xmlDocGetRootElement(document)) : NULL;
    const gunichar character =
        text && g_utf8_strlen((char *)text, -1) == 1 ? g_utf8_get_char((char *)text) : 0;
    xmlFree(text);
    xmlFreeDoc(document);
    return character;
}

static gunichar character_named(const char *name) {
    static GMutex lock;
    static GHashTable *known;
    g_mutex_lock(&lock);
    known = known ? known : g_hash_table_new(g_str_hash, g_str_equal);
    const gunichar *found = g_hash_table_lookup(known, name);
    const gunichar character = found ? *found : parse_entity(name);
    if (character && !found) {
        g_hash_table_insert(known, g_strdup(name), g_memdup2(&character, sizeof character));
    }
    g_mutex_unlock(&lock);
    return character;
}

gunichar acd_entity_at(const char *at, size_t *length) {
    if (*at != '&') {
        return 0;
    }
    char name[LONGEST_NAME + 1] = "";
    size_t size = 0;
    for (; size < LONGEST_NAME && (g_ascii_isalnum(at[size + 1]) || at[size + 1] == '#'); size++) {
        name[size] = at[size + 1];
    }
    if (size == 0 || at[size + 1] != ';') {
        return 0;
    }
    *length = size + 2;
    if (*name != '#') {
        return character_named(name);
    }
    guint64 code = 0;
    const bool hex = g_ascii_tolower(name[1]) == 'x';
    g_ascii_string_to_unsigned(name + 1 + hex, hex ? 16 : 10, 1, 0x10ffff, &code, NULL);
    return g_unichar_validate((gunichar)code) ? (gunichar)code : 0;
}

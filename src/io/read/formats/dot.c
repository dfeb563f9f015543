/* Graphviz's DOT, through its own cgraph library. */
#include "../readers.h"

#include "../bounds.h"
#include "acd/base/memory.h"
#include "elements.h"

#include <cgraph.h>
#include <stdio.h>

/* cgraph's parser is global, so this lock guards it and the first thing that it said. */
static GMutex lock;
static char complaint[256];

static const char *past_blanks_and_comments(const char *at) {
    for (;;) {
        at += strspn(at, " \t\n");
        if (*at == '#' || (at[0] == '/' && at[1] == '/')) {
            at = strchrnul(at, '\n');
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 2 : strchr(at, '\0');
        } else {
            return at;
        }
    }
}

/* A word, a quoted or HTML string, an arrow or one mark; empty at the end. */
static acd_span next_token(const char **at) {
    const char *start = past_blanks_and_comments(*at);
    const char *end = start + (*start != '\0');
    if (*start == '"') {
        for (; *end && *end != '"'; end++) {
            end += *end == '\\' && end[1];
        }
        end += *end == '"';
    } else if (*start == '<') {
        for (size_t depth = 1; *end && depth > 0; end++) {
            depth = depth + (*end == '<') - (*end == '>');
        }
    } else if (*start == '-' && (*end == '-' || *end == '>')) {
        end++;
    } else if (*start && !strchr("{}[];,=:", *start)) {
        end += strcspn(end, " \t\n{}[];,=:\"<-/#");
    }
    *at = end;
    return (acd_span){start, (size_t)(end - start)};
}

static bool recognises_dot(const char *text) {
    acd_span word = next_token(&text);
    word = acd_span_among(word, "strict") ? next_token(&text) : word;
    const acd_span name = next_token(&text); /* which may be left out */
    return acd_span_among(word, "graph digraph") &&
           (acd_span_among(name, "{") || acd_span_among(next_token(&text), "{"));
}

typedef struct {
    double operand; /* nodes on this side of an arrow */
    double left;    /* on its other side; 0 without an arrow */
    double inside;  /* in the braces so far */
} dot_level;

static size_t count_attribute_names(const char *at) {
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (acd_span before = {at, 0}, token; (token = next_token(&at)).length > 0; before = token) {
        if (*token.start == '=') {
            g_hash_table_add(names, acd_span_copy(before));
        }
    }
    return g_hash_table_size(names);
}

/* "{a b} -> {c d}" is four edges, so a short file can ask for more than memory holds. Each edge is
 * also entered in every subgraph around it. */
static bool check_size(const acd_edge_list *list, acd_error *error) {
    dot_level levels[ACD_MAX_NESTING + 1] = {0};
    dot_level *level = levels;
    double entries = 0;
    bool joined = false; /* to the node before, by a comma or a port's colon */
    bool in_brackets = false;
    const char *at = list->content.bytes;
    for (acd_span token; (token = next_token(&at)).length > 0;) {
        const char mark = *token.start;
        double nodes = !strchr("{}[];,=:", mark);
        in_brackets = mark == '[' || (in_brackets && mark != ']');
        if (in_brackets || acd_span_among(token, "subgraph")) {
            continue;
        }
        if (acd_span_among(token, "-> --")) {
            *level = (dot_level){.left = level->operand, .inside = level->inside};
            joined = true;
            continue;
        }
        if (mark == '{' && level == levels + ACD_MAX_NESTING) {
            return acd_fail(error, "subgraphs are nested past the limit of %d", ACD_MAX_NESTING);
        }
        if (mark == '{') {
            *++level = (dot_level){0};
        } else if (mark == '}' && level > levels) {
            nodes = level->inside;
            level--;
            joined = true;
        }
        if (nodes > 0 && !joined) {
            level->operand = 0;
        }
        level->left = mark == ';' ? 0 : level->left;
        level->operand += nodes;
        level->inside += nodes;
        entries += nodes * (1 + level->left) * (double)(level - levels);
        level->left = nodes > 0 && !joined ? MIN(level->left, 1) : level->left;
        joined = mark == ',';
    }
    /* cgraph gives every node and edge a place for every attribute. */
    const size_t names = count_attribute_names(list->content.bytes);
    const double bytes_per_entry = 400 + 8 * (double)names;
    if (names > 2 * (size_t)ACD_MAX_ATTRIBUTES) {
        return acd_fail(error, "it has %zu different attributes, and the limit is %d; remove some",
                        names, 2 * ACD_MAX_ATTRIBUTES);
    }
    if (entries > 4e6 + 4 * (double)list->content.size) {
        return acd_fail(error, "its subgraphs multiply to more edges than a file of this size may "
                               "hold; list the edges one by one");
    }
    return acd_memory_allows(bytes_per_entry * entries / 2, "reading this DOT", error);
}

static int hear(char *text) {
    g_strlcat(complaint, text, sizeof complaint);
    return 0;
}

/* A label may be markup, or a template that stands for the name. */
static acd_element *element_of(Agraph_t *graph, void *object, int kind) {
    acd_element *element = acd_element_new(0);
    for (Agsym_t *key = agnxtattr(graph, kind, NULL); key; key = agnxtattr(graph, kind, key)) {
        char *value = agxget(object, key);
        if (kind == AGEDGE && strcmp(key->name, "dir") == 0 &&
            acd_span_among(acd_span_of(value), "none both")) {
            element->direction = ACD_UNDIRECTED;
        } else if (*value && !aghtmlstr(value) && !strstr(value, "\\N")) {
            acd_element_add(element, acd_span_of(key->name), acd_span_of(value));
        }
    }
    return element;
}

static bool take_graph(acd_edge_list *list, Agraph_t *graph, acd_error *error) {
    g_auto(acd_elements) elements = acd_elements_begin(list);
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        acd_element *element = element_of(graph, node, AGNODE);
        element->id = g_strdup(agnameof(node));
        if (!acd_elements_node(&elements, element, error)) {
            return false;
        }
    }
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
            g_autoptr(acd_element) element = element_of(graph, edge, AGEDGE);
            element->source = g_strdup(agnameof(node));
            element->target = g_strdup(agnameof(aghead(edge)));
            if (!acd_elements_edge(&elements, element, error)) {
                return false;
            }
        }
        if (!acd_progress_step(list->progress, "reading", 0.9, error)) {
            return false;
        }
    }
    return acd_elements_end(&elements, agisdirected(graph) ? ACD_DIRECTED : ACD_UNDIRECTED, error);
}

static bool parse(acd_edge_list *list, FILE *file, acd_error *error) {
    *complaint = '\0';
    agseterrf(hear);
    agreseterrors();
    agreadline(1);
    Agraph_t *graph = agread(file, NULL);
    const bool sound = graph && agerrors() < AGERR;
    const char *cause = strstr(complaint, "Error: ");
    cause = cause ? cause + strlen("Error: ") : "it holds no graph";
    const bool succeeded =
        sound ? take_graph(list, graph, error)
              : acd_fail(error, "malformed DOT: %.*s", (int)strcspn(cause, "\n"), cause);
    /* To the end, or the parser would start the next file with the rest of this one. */
    size_t count = 0;
    for (; graph; graph = agread(file, NULL), count++) {
        agclose(graph);
    }
    if (count > 1) {
        acd_note(list->notes, "only the first of %zu graphs was read", count);
    }
    return succeeded;
}

static bool read_dot(acd_edge_list *list, acd_error *error) {
    if (!check_size(list, error)) {
        return false;
    }
    FILE *file = fmemopen(list->content.bytes, list->content.size, "r");
    if (!file) {
        return acd_fail(error, "there is no memory to parse it");
    }
    g_mutex_lock(&lock);
    const bool succeeded = parse(list, file, error);
    g_mutex_unlock(&lock);
    fclose(file);
    return succeeded;
}

const acd_reader acd_reader_dot = {.name = "dot",
                                   .aliases = "gv graphviz",
                                   .recognises = recognises_dot,
                                   .read = read_dot,
                                   .names_weights = true};

/* METIS: "NODES EDGES", then a line for each node in turn with the numbers of its neighbours. */
#include "../readers.h"

#include "../weights.h"
#include "acd/base/text.h"

typedef struct {
    const char *at;
    size_t line;
    uint64_t nodes, edges;
    uint64_t leading; /* sizes and weights of the node itself, before its neighbours */
    bool weighted;
} metis;

/* A blank line is a node without neighbours, so only comments are passed over. */
static acd_span next_row(metis *file) {
    acd_span row;
    do {
        row = acd_next_line(&file->at);
        file->line++;
    } while (row.length > 0 && *row.start == '%');
    return row;
}

static bool read_sizes(metis *file) {
    acd_span row = next_row(file);
    uint64_t numbers[4] = {0, 0, 0, 1}; /* nodes, edges, three flags as digits, weights of a node */
    size_t count = 0;
    for (; row.length > 0; count++) {
        if (count == G_N_ELEMENTS(numbers) ||
            !acd_span_to_count(acd_next_word(&row), &numbers[count])) {
            return false;
        }
    }
    const uint64_t flags = numbers[2];
    file->nodes = numbers[0];
    file->edges = numbers[1];
    file->weighted = flags % 10 == 1;
    file->leading = flags / 100 + flags / 10 % 10 * numbers[3];
    return count >= 2 && flags <= 111 && flags % 10 <= 1 && flags / 10 % 10 <= 1;
}

/* Without a list, it only checks. `balance` comes to 0 when every edge is listed from both ends. */
static bool read_neighbours(metis *file, uint64_t node, acd_edge_list *list, uint64_t *entries,
                            uint64_t *balance, acd_error *error) {
    acd_span row = next_row(file);
    for (uint64_t i = 0; i < file->leading && row.length > 0; i++) {
        acd_next_word(&row);
    }
    while (row.length > 0) {
        const acd_span word = acd_next_word(&row);
        uint64_t other = 0;
        if (!acd_span_to_count(word, &other) || other < 1 || other > file->nodes) {
            return acd_fail(error, "\"%.*s\" is not a node from 1 to %s", ACD_SHOWN(word),
                            acd_count_text(file->nodes).text);
        }
        uint64_t mixed = (MIN(node, other) << 32 | MAX(node, other)) * 0x9e3779b97f4a7c15U;
        mixed ^= mixed >> 29;
        *balance += node < other ? mixed : -mixed;
        ++*entries;
        const acd_span weight = file->weighted ? acd_next_word(&row) : acd_span_of("1");
        acd_edge edge = {(uint32_t)node - 1, (uint32_t)other - 1, 1};
        if (list && !(acd_read_weight(list, weight, ACD_DECIMAL_POINT, &edge.weight, error) &&
                      acd_edge_list_edge(list, edge, ACD_UNDIRECTED, error))) {
            return false;
        }
    }
    return true;
}

static bool read_rows(metis *file, acd_edge_list *list, acd_error *error) {
    uint64_t entries = 0;
    uint64_t balance = 0;
    for (uint64_t node = 1; node <= file->nodes && *file->at; node++) {
        if (!read_neighbours(file, node, list, &entries, &balance, error) ||
            (list && node % 65536 == 0 && !acd_edge_list_step(list, file->at, error))) {
            return false;
        }
    }
    while (*file->at) {
        if (next_row(file).length > 0) {
            return acd_fail(error, "there are more rows than the %s declared",
                            acd_counted(file->nodes, "node").text);
        }
    }
    file->line = 0;
    if (entries != 2 * file->edges || entries == 0) {
        return acd_fail(error,
                        "its rows name %s where twice %s were declared: the file is cut "
                        "short, or its first line is wrong",
                        acd_counted(entries, "neighbour").text, acd_count_text(file->edges).text);
    }
    return list || balance == 0;
}

/* Only the whole file can tell it from an edge list; an edge list fails within its first rows. */
static bool recognises_metis(const char *text) {
    metis file = {.at = text};
    return read_sizes(&file) && read_rows(&file, NULL, &(acd_error){0});
}

static bool read_metis(acd_edge_list *list, acd_error *error) {
    metis file = {.at = list->content.bytes};
    if (!list->options->format) {
        acd_note(list->notes, "read as METIS: each row lists the neighbours of the next node "
                              "(--format edges overrides)");
    }
    list->declares_nodes = true;
    const bool succeeded = (read_sizes(&file) ||
                            acd_fail(error, "METIS starts with the numbers of nodes and edges")) &&
                           acd_edge_list_number_nodes(list, "", file.nodes, error) &&
                           read_rows(&file, list, error);
    list->has_weights = file.weighted;
    list->line = file.line;
    return succeeded;
}

const acd_reader acd_reader_metis = {.name = "metis",
                                     .aliases = "chaco",
                                     .extensions = "metis",
                                     .recognises = recognises_metis,
                                     .read = read_metis,
                                     .resembles_table = true};

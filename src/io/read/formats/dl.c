/* The data of a UCINET DL file: full or half matrices, edge lists and node lists. */
#include "../readers.h"

#include "../weights.h"
#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "dl_header.h"

typedef struct {
    acd_edge_list *list;
    acd_dl_header header;
    acd_dl_scanner scanner;
    GHashTable *labelled[2]; /* a label in lower case to its node + 1; one table when one-mode */
    uint32_t first_node[2];
    uint64_t level; /* the matrix to read, from 0 */
    size_t tokens;
} dl_file;

static bool recognises_dl(const char *text) {
    acd_dl_scanner scanner = {.at = text};
    return acd_span_among(acd_dl_token(&scanner, true), "dl") &&
           acd_span_among(acd_dl_token(&scanner, true), "n nr nc nm format labels");
}

static bool next_token(dl_file *file, acd_span *token, acd_error *error) {
    *token = acd_dl_token(&file->scanner, false);
    file->list->line = file->scanner.token_line;
    return ++file->tokens % 65536 != 0 || acd_edge_list_step(file->list, file->scanner.at, error);
}

static bool needed_token(dl_file *file, acd_span *token, acd_error *error) {
    return next_token(file, token, error) &&
           (token->start ||
            acd_fail(error, "the matrix ends early: the file is cut short, or N is wrong"));
}

/* Labels take the numbered nodes in turn. As in UCINET, their case does not matter. */
static bool node_labelled(dl_file *file, int side, acd_span label, uint32_t *node,
                          acd_error *error) {
    GHashTable *known = file->labelled[side];
    g_autofree char *key = g_ascii_strdown(label.start, (gssize)label.length);
    *node = GPOINTER_TO_UINT(g_hash_table_lookup(known, key));
    if ((*node)-- > 0) {
        return true;
    }
    if (g_hash_table_size(known) == file->header.sizes[side]) {
        return acd_fail(error, "\"%.*s\" is one label more than the %s declared", ACD_SHOWN(label),
                        acd_count_text(file->header.sizes[side]).text);
    }
    g_autofree char *name = acd_span_copy(label);
    *node = file->first_node[side] + g_hash_table_size(known);
    g_hash_table_insert(known, g_steal_pointer(&key),
                        GUINT_TO_POINTER(*node + 1)); // NOLINT(performance-no-int-to-ptr)
    return acd_edge_list_label(file->list, *node, name, error);
}

static bool add_nodes(dl_file *file, acd_error *error) {
    const acd_dl_header *header = &file->header;
    for (int side = 0; side <= header->two_mode; side++) {
        const char *prefix = !header->two_mode ? "" : side ? "column " : "row ";
        const GPtrArray *labels =
            header->labels[header->two_mode || header->labels[0]->len ? side : 1];
        file->first_node[side] = file->list->second_kind_from = file->list->nodes->count;
        if (!acd_edge_list_number_nodes(file->list, prefix, header->sizes[side], error)) {
            return false;
        }
        if (labels->len > 0 && labels->len != header->sizes[side]) {
            return acd_fail(error, "there are %s for %s; quote labels that hold spaces",
                            acd_counted(labels->len, "label").text,
                            acd_counted(header->sizes[side], "node").text);
        }
        for (guint i = 0; i < labels->len; i++) {
            uint32_t node = file->first_node[side] + i;
            if (header->embedded[side]
                    ? !node_labelled(file, side, acd_span_of(labels->pdata[i]), &node, error)
                    : !acd_edge_list_label(file->list, node, labels->pdata[i], error)) {
                return false;
            }
        }
    }
    return true;
}

static bool read_node(dl_file *file, int side, acd_span token, uint32_t *node, acd_error *error) {
    uint64_t number = 0;
    if (file->header.embedded[side]) {
        return node_labelled(file, side, token, node, error);
    }
    if (!acd_span_to_count(token, &number) || number < 1 || number > file->header.sizes[side]) {
        return acd_fail(error,
                        "\"%.*s\" is not a node from 1 to %s; names need LABELS EMBEDDED in "
                        "the header",
                        ACD_SHOWN(token), acd_count_text(file->header.sizes[side]).text);
    }
    *node = file->first_node[side] + (uint32_t)number - 1;
    return true;
}

static bool read_matrix_row(dl_file *file, uint64_t row, const uint32_t *column_nodes, bool keep,
                            acd_error *error) {
    const acd_dl_header *header = &file->header;
    acd_span token;
    acd_edge edge = {.source = (uint32_t)row};
    if (header->embedded[ACD_DL_ROWS] &&
        !(needed_token(file, &token, error) &&
          node_labelled(file, ACD_DL_ROWS, token, &edge.source, error))) {
        return false;
    }
    const uint64_t end = header->layout == ACD_DL_LOWER ? row + 1 : header->sizes[ACD_DL_COLUMNS];
    for (uint64_t column = header->layout == ACD_DL_UPPER ? row : 0; column < end; column++) {
        if (column == row && header->diagonal_absent && !header->two_mode) {
            continue;
        }
        if (!needed_token(file, &token, error)) {
            return false;
        }
        edge.target = column_nodes[column];
        if (keep && !acd_span_is_missing(token) &&
            !(acd_read_weight(file->list, token, ACD_DECIMAL_POINT, &edge.weight, error) &&
              (edge.weight == 0 ||
               acd_edge_list_edge(file->list, edge,
                                  file->list->symmetric ? ACD_UNDIRECTED : ACD_DIRECTION_AUTO,
                                  error)))) {
            return false;
        }
    }
    return true;
}

static bool read_matrices(dl_file *file, acd_error *error) {
    const acd_dl_header *header = &file->header;
    acd_span token;
    g_autofree uint32_t *column_nodes = ACD_NEW(uint32_t, header->sizes[ACD_DL_COLUMNS]);
    file->list->has_weights = true;
    file->list->symmetric = header->layout != ACD_DL_FULL;
    file->list->directed_if_uneven = !file->list->symmetric && !header->two_mode;
    if (file->list->symmetric && header->two_mode) {
        return acd_fail(error, "half of a matrix needs as many rows as columns");
    }
    for (uint64_t level = 0; level <= file->level; level++) {
        const size_t tokens_before = file->tokens;
        for (uint32_t i = 0; i < header->sizes[ACD_DL_COLUMNS]; i++) {
            column_nodes[i] = file->first_node[ACD_DL_COLUMNS] + i;
            if (header->embedded[ACD_DL_COLUMNS] &&
                !(needed_token(file, &token, error) &&
                  node_labelled(file, ACD_DL_COLUMNS, token, &column_nodes[i], error))) {
                return false;
            }
        }
        for (uint64_t row = 0; row < header->sizes[ACD_DL_ROWS]; row++) {
            if (!read_matrix_row(file, row, column_nodes, level == file->level, error)) {
                return false;
            }
        }
        if (file->tokens == tokens_before) {
            break;
        }
    }
    return file->level + 1 < header->sizes[ACD_DL_LEVELS] ||
           (next_token(file, &token, error) &&
            (!token.start || acd_span_among(token, "!") ||
             acd_fail(error, "there are more values than the matrix holds; check N and NM")));
}

static bool line_goes_on(const dl_file *file) {
    const char next = file->scanner.at[strspn(file->scanner.at, " \t,")];
    return next && next != '\n';
}

/* A node, then one target and a weight, or any number of targets. */
static bool read_list_line(dl_file *file, acd_span token, acd_error *error) {
    acd_edge edge = {.weight = 1};
    if (!read_node(file, ACD_DL_ROWS, token, &edge.source, error)) {
        return false;
    }
    while (line_goes_on(file)) {
        if (!next_token(file, &token, error) ||
            !read_node(file, ACD_DL_COLUMNS, token, &edge.target, error)) {
            return false;
        }
        if (file->header.layout == ACD_DL_EDGES && line_goes_on(file)) {
            file->list->has_weights = true;
            if (!next_token(file, &token, error) ||
                !acd_read_weight(file->list, token, ACD_DECIMAL_POINT, &edge.weight, error)) {
                return false;
            }
            if (line_goes_on(file)) {
                return acd_fail(error, "an edge has more than two nodes and a weight; quote labels "
                                       "that hold spaces, and write decimals with a point");
            }
        }
        if (!acd_edge_list_edge(file->list, edge, ACD_DIRECTION_AUTO, error)) {
            return false;
        }
    }
    return true;
}

static bool read_lists(dl_file *file, acd_error *error) {
    acd_span token;
    for (uint64_t level = 0; level <= file->level;) {
        if (!next_token(file, &token, error)) {
            return false;
        }
        if (!token.start) {
            break;
        }
        if (acd_span_among(token, "! |")) {
            level++;
        } else if (level < file->level) {
            file->scanner.at = strchrnul(file->scanner.at, '\n');
        } else if (!read_list_line(file, token, error)) {
            return false;
        }
    }
    return true;
}

/* Each matrix is a relation of its own, and --weight picks one as it would a column. */
static bool choose_level(dl_file *file, acd_error *error) {
    GPtrArray *labels = file->header.labels[ACD_DL_LEVELS];
    const uint64_t count = file->header.sizes[ACD_DL_LEVELS];
    const char *wanted = file->list->options->weight_column;
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < MIN(labels->len, count); i++) {
        if (wanted && g_ascii_strcasecmp(wanted, labels->pdata[i]) == 0) {
            file->level = i;
            return true;
        }
        if (i < 12) {
            g_string_append_printf(names, "%s%.60s", i ? ", " : ": ", (char *)labels->pdata[i]);
        }
    }
    if (!wanted) {
        if (count > 1) {
            acd_note(file->list->notes,
                     "only the first of %s matrices was read (--weight picks one "
                     "by number or name%s)",
                     acd_count_text(count).text, names->str);
        }
        return true;
    }
    if (!acd_span_to_count(acd_span_of(wanted), &file->level) || file->level < 1 ||
        file->level > count) {
        return acd_fail(error, "there is no matrix \"%s\" for --weight; there are %s%s", wanted,
                        acd_count_text(count).text, names->str);
    }
    file->level--;
    return true;
}

static bool read_dl(acd_edge_list *list, acd_error *error) {
    g_auto(acd_dl_header) header = {0};
    dl_file file = {.list = list, .scanner = {list->content.bytes, 1, 1}};
    const bool has_header = acd_dl_header_read(&header, &file.scanner, error);
    list->line = file.scanner.token_line;
    if (!has_header) {
        return false;
    }
    list->line = 0;
    g_autoptr(GHashTable) rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) columns = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    list->declares_nodes = true;
    file.header = header;
    file.labelled[ACD_DL_ROWS] = rows;
    file.labelled[ACD_DL_COLUMNS] = header.two_mode ? columns : rows;
    if (header.two_mode) {
        acd_note(list->notes, "rows and columns are two kinds of nodes");
    }
    return choose_level(&file, error) && add_nodes(&file, error) &&
           (header.layout >= ACD_DL_EDGES ? read_lists : read_matrices)(&file, error);
}

const acd_reader acd_reader_dl = {.name = "dl",
                                  .aliases = "ucinet",
                                  .recognises = recognises_dl,
                                  .read = read_dl,
                                  .names_weights = true};

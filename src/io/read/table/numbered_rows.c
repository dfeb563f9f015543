#include "numbered_rows.h"

#include "acd/base/memory.h"
#include "acd/base/threads.h"

#include <string.h>

enum { PIECE_BYTES = 1 << 21, MOST_DIGITS = 9, LEAD = 16 };
/* Larger numbers are too scattered for a table with a place for each. */
enum { MOST_NUMBERS_PER_ROW = 8 };

/* Whole rows, each with its line end. */
typedef struct {
    const char *start, *end;
    size_t first_row, row_count;
    uint32_t largest;
} piece;

typedef struct {
    piece *pieces;
    size_t piece_count;
    char separators[2];
    bool weighted;
    acd_edge *edges;
} numbered_table;

/* Returns what follows the number, or NULL. 07 is no number, since it is another name than 7. */
static inline const char *past_number(const char *at, uint32_t *number) {
    const char *start = at;
    uint32_t value = 0;
    for (; *at >= '0' && *at <= '9' && at - start < MOST_DIGITS; at++) {
        value = 10 * value + (uint32_t)(*at - '0');
    }
    *number = value;
    return at == start || (*start == '0' && at > start + 1) ? NULL : at;
}

static bool parse_piece(void *context, size_t index, const acd_progress *progress G_GNUC_UNUSED,
                        acd_error *error) {
    const numbered_table table = *(const numbered_table *)context;
    piece *rows = &table.pieces[index];
    acd_edge *edge = table.edges + rows->first_row;
    uint32_t largest = 0;
    for (const char *at = rows->start; at < rows->end; at++) {
        uint32_t numbers[3] = {0, 0, 1};
        at = past_number(at, &numbers[0]);
        for (int cell = 1; at && cell < 2 + table.weighted; cell++) {
            const bool separated = *at == table.separators[0] || *at == table.separators[1];
            at = separated ? past_number(at + 1, &numbers[cell]) : NULL;
        }
        if (!at || (*at && *at != '\n')) {
            return acd_fail(error, "a row is not just numbers");
        }
        largest = MAX(largest, MAX(numbers[0], numbers[1]));
        *edge++ = (acd_edge){numbers[0], numbers[1], numbers[2]};
    }
    rows->largest = largest;
    return true;
}

static bool count_rows(void *context, size_t index, const acd_progress *progress G_GNUC_UNUSED,
                       acd_error *error G_GNUC_UNUSED) {
    piece *rows = &((const numbered_table *)context)->pieces[index];
    const char *text = rows->start;
    const size_t length = (size_t)(rows->end - text) - 1;
    uint32_t count = 1;
#pragma omp simd reduction(+ : count)
    for (size_t at = 0; at < length; at++) {
        count += text[at] == '\n';
    }
    rows->row_count = count;
    return true;
}

/* `end` is the line end or the NUL after the last row. */
static void cut_into_pieces(const char *at, const char *end, numbered_table *table) {
    table->pieces = ACD_NEW(piece, (size_t)(end - at) / PIECE_BYTES + 1);
    while (at <= end) {
        const char *stop = end - at > PIECE_BYTES ? strchrnul(at + PIECE_BYTES, '\n') : end;
        table->pieces[table->piece_count++] = (piece){at, stop + 1, 0, 0, 0};
        at = stop + 1;
    }
}

static uint32_t add_node(acd_nodes *nodes, uint32_t number) {
    char digits[MOST_DIGITS];
    char *first = digits + MOST_DIGITS;
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    return acd_nodes_add(nodes, first, (size_t)(digits + MOST_DIGITS - first));
}

static void number_nodes(acd_edge_list *list, uint32_t largest) {
    g_autofree uint32_t *node_after = ACD_NEW(uint32_t, (size_t)largest + 1); /* node + 1 */
    const acd_edge *last = list->edges + list->edge_count - 1;
    for (acd_edge *edge = list->edges; edge <= last; edge++) {
        const acd_edge *coming = last - edge > LEAD ? edge + LEAD : edge;
        __builtin_prefetch(&node_after[coming->source]);
        __builtin_prefetch(&node_after[coming->target]);
        uint32_t *ends[2] = {&edge->source, &edge->target};
        for (int end = 0; end < 2; end++) {
            uint32_t *known = &node_after[*ends[end]];
            *known = *known ? *known : add_node(list->nodes, *ends[end]) + 1;
            *ends[end] = *known - 1;
        }
    }
}

/* The edges between the file's own numbers, or NULL. */
static acd_edge *parse_rows(const acd_edge_list *list, numbered_table *table, size_t *count,
                            uint32_t *largest) {
    const acd_progress progress = acd_progress_quiet(list->progress);
    acd_error unused;
    if (!acd_run_samples(table->piece_count, count_rows, table, "", &progress, &unused)) {
        return NULL;
    }
    for (piece *rows = table->pieces; rows < table->pieces + table->piece_count; rows++) {
        rows->first_row = *count;
        *count += rows->row_count;
    }
    if (!acd_edge_list_allows_edges(*count, &unused)) {
        return NULL;
    }
    g_autofree acd_edge *edges = table->edges = ACD_RESIZE(acd_edge, NULL, *count);
    if (!acd_run_samples(table->piece_count, parse_piece, table, "", &progress, &unused)) {
        return NULL;
    }
    for (const piece *rows = table->pieces; rows < table->pieces + table->piece_count; rows++) {
        *largest = MAX(*largest, rows->largest);
    }
    return *largest / MOST_NUMBERS_PER_ROW <= *count &&
                   acd_edge_list_allows_nodes(list, MIN(*largest + 1, 2 * *count), &unused)
               ? g_steal_pointer(&edges)
               : NULL;
}

void acd_take_numbered_rows(acd_edge_list *list, acd_rows *reader, bool weighted,
                            acd_direction direction) {
    const char *text_end = list->content.bytes + list->content.size;
    const char separator = reader->style.separator;
    g_auto(acd_rows) first = acd_rows_at(reader->at, reader->line, reader->style);
    if (!separator || !strchr(",;|\t ", separator) || list->nodes->count > 0 ||
        !acd_rows_next(&first) || !g_ascii_isdigit(*first.row.start)) {
        return;
    }
    const char *end = text_end;
    while (end[-1] == '\n') {
        end--;
    }
    numbered_table table = {.separators = {separator, separator == ' ' ? '\t' : separator},
                            .weighted = weighted};
    cut_into_pieces(first.row.start, end, &table);
    size_t count = 0;
    uint32_t largest = 0;
    acd_edge *edges = parse_rows(list, &table, &count, &largest);
    free(table.pieces);
    if (!edges) {
        return;
    }
    list->edges = edges;
    list->edge_count = list->edge_capacity = count;
    list->directions = memset(ACD_NEW(uint8_t, count), (int)direction, count);
    list->has_weights = weighted;
    number_nodes(list, largest);
    reader->at = text_end;
    reader->first_comment_line =
        reader->comment_count ? reader->first_comment_line : first.first_comment_line;
    reader->comment_count += first.comment_count;
}

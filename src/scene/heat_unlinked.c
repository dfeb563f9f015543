#include "heat_unlinked.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#include <string.h>

#define EXHAUSTIVE_PRODUCTS 4e7 /* multiplications that pass unnoticed */
#define LEADERS 4               /* nodes kept for each cell of a strip and each dimension */
#define DIMENSIONS_TRIED 2
#define NO_PAIR (-1.0F)

typedef struct {
    acd_heatmap *heatmap;
    const acd_graph *graph;
    const acd_params *params;
    const acd_node_order *order;
    uint32_t dimensions;
} search;

typedef void node_vector(const acd_params *params, uint32_t node, double *vector);

/* (u, v), or u alone when undirected. */
static void row_vector(const acd_params *params, uint32_t node, double *vector) {
    const size_t k = params->communities;
    memcpy(vector, params->u + node * k, k * sizeof *vector);
    if (params->directed) {
        memcpy(vector + k, params->v + node * k, k * sizeof *vector);
    }
}

/* (w v, wᵀ u), or w u alone. */
static void column_vector(const acd_params *params, uint32_t node, double *vector) {
    const size_t k = params->communities;
    for (size_t a = 0; a < k; a++) {
        double out = 0;
        double in = 0;
        for (size_t b = params->diagonal ? a : 0; b < (params->diagonal ? a + 1 : k); b++) {
            out += params->w[a * k + b] * params->v[node * k + b];
            in += params->w[b * k + a] * params->u[node * k + b];
        }
        vector[a] = out;
        if (params->directed) {
            vector[k + a] = in;
        }
    }
}

static void set_pair(const search *s, uint32_t row, uint32_t column, uint32_t a, uint32_t b) {
    acd_heat_cell *cell =
        &s->heatmap->cells[(size_t)row * s->heatmap->request.columns.cells + column];
    cell->row_node = a;
    cell->column_node = b;
}

/* One node's sums with every column node, NO_PAIR for itself and its neighbours. */
static void sum_rates(const search *s, uint32_t node, const double *vector, const float *by_column,
                      float *sums) {
    const acd_strip columns = s->heatmap->request.columns;
    memset(sums, 0, columns.count * sizeof *sums);
    for (size_t d = 0; d < s->dimensions; d++) {
        const float factor = (float)vector[d];
        const float *values = by_column + d * columns.count;
#pragma omp simd
        for (size_t j = 0; j < columns.count; j++) {
            sums[j] += factor * values[j];
        }
    }
    const uint32_t end = s->graph->first_slot[node + 1];
    for (uint32_t slot = s->graph->first_slot[node]; slot <= end; slot++) {
        const uint32_t other = slot < end ? s->graph->neighbour[slot] : node;
        const uint32_t offset = s->order->position[other] - columns.first;
        if (offset < columns.count) {
            sums[offset] = NO_PAIR;
        }
    }
}

static void keep_higher(const float *sums, uint32_t node, size_t count, float *best,
                        uint32_t *best_node) {
#pragma omp simd
    for (size_t j = 0; j < count; j++) {
        const uint32_t higher = -(uint32_t)(sums[j] > best[j]);
        best_node[j] = (node & higher) | (best_node[j] & ~higher);
        best[j] = sums[j] > best[j] ? sums[j] : best[j];
    }
}

static void pool_columns(const search *s, uint32_t row, const float *best,
                         const uint32_t *best_node) {
    const acd_strip columns = s->heatmap->request.columns;
    uint32_t j = 0;
    for (uint32_t column = 0; column < columns.cells; column++) {
        const uint32_t end = acd_strip_start(columns, column + 1) - columns.first;
        uint32_t top = j;
        for (; j < end; j++) {
            top = best[j] > best[top] ? j : top;
        }
        if (best[top] > NO_PAIR) {
            set_pair(s, row, column, best_node[top], s->order->node[columns.first + top]);
        }
    }
}

static bool search_all(const search *s, const acd_progress *progress, acd_error *error) {
    const acd_strip rows = s->heatmap->request.rows;
    const acd_strip columns = s->heatmap->request.columns;
    g_autofree double *vector = ACD_NEW(double, s->dimensions);
    g_autofree float *by_column = ACD_NEW(float, columns.count *(size_t)s->dimensions);
    g_autofree float *sums = ACD_NEW(float, columns.count);
    g_autofree float *best = ACD_NEW(float, columns.count);
    g_autofree uint32_t *best_node = ACD_NEW(uint32_t, columns.count);
    for (uint32_t j = 0; j < columns.count; j++) {
        column_vector(s->params, s->order->node[columns.first + j], vector);
        for (size_t d = 0; d < s->dimensions; d++) {
            by_column[d * columns.count + j] = (float)vector[d];
        }
    }
    for (uint32_t row = 0; row < rows.cells; row++) {
        if (acd_progress_cancelled(progress)) {
            return acd_fail_cancelled(error);
        }
        for (uint32_t j = 0; j < columns.count; j++) {
            best[j] = NO_PAIR;
        }
        for (uint32_t at = acd_strip_start(rows, row); at < acd_strip_end(rows, row); at++) {
            const uint32_t node = s->order->node[at];
            row_vector(s->params, node, vector);
            sum_rates(s, node, vector, by_column, sums);
            keep_higher(sums, node, columns.count, best, best_node);
        }
        pool_columns(s, row, best, best_node);
    }
    return true;
}

/* The nodes of one cell that are highest in one dimension, the highest first. */
typedef struct {
    uint32_t count;
    uint32_t node[LEADERS];
    double value[LEADERS];
} leaders;

static void offer(leaders *list, uint32_t node, double value) {
    if (list->count == LEADERS && value <= list->value[LEADERS - 1]) {
        return;
    }
    uint32_t at = list->count < LEADERS ? list->count++ : LEADERS - 1;
    for (; at > 0 && list->value[at - 1] < value; at--) {
        list->node[at] = list->node[at - 1];
        list->value[at] = list->value[at - 1];
    }
    list->node[at] = node;
    list->value[at] = value;
}

/* cells × dimensions. */
static leaders *find_leaders(const search *s, acd_strip strip, node_vector *vector_of,
                             const acd_progress *progress) {
    leaders *lists = ACD_NEW(leaders, (size_t)strip.cells * s->dimensions);
    g_autofree double *vector = ACD_NEW(double, s->dimensions);
    for (uint32_t cell = 0; cell < strip.cells && !acd_progress_cancelled(progress); cell++) {
        const uint32_t end = acd_strip_end(strip, cell);
        for (uint32_t at = acd_strip_start(strip, cell); at < end; at++) {
            vector_of(s->params, s->order->node[at], vector);
            for (size_t d = 0; d < s->dimensions; d++) {
                offer(&lists[(size_t)cell * s->dimensions + d], s->order->node[at], vector[d]);
            }
        }
    }
    return lists;
}

/* Tries the leaders of the dimensions that can give most. `vectors` is scratch for two. */
static void search_cell(const search *s, uint32_t row, uint32_t column, const leaders *of_row,
                        const leaders *of_column, double *vectors) {
    leaders promising = {0};
    for (uint32_t d = 0; d < s->dimensions; d++) {
        offer(&promising, d, of_row[d].value[0] * of_column[d].value[0]);
    }
    double best = NO_PAIR;
    for (uint32_t tried = 0; tried < MIN(promising.count, DIMENSIONS_TRIED); tried++) {
        const leaders *rows = &of_row[promising.node[tried]];
        const leaders *columns = &of_column[promising.node[tried]];
        for (uint32_t j = 0; j < columns->count; j++) {
            const uint32_t b = columns->node[j];
            column_vector(s->params, b, vectors + s->dimensions);
            for (uint32_t i = 0; i < rows->count; i++) {
                const uint32_t a = rows->node[i];
                row_vector(s->params, a, vectors);
                const double sum = acd_dot(vectors, vectors + s->dimensions, s->dimensions);
                if (sum > best && a != b && acd_graph_find(s->graph, a, b) == ACD_NO_LINK) {
                    best = sum;
                    set_pair(s, row, column, a, b);
                }
            }
        }
    }
}

static bool search_leaders(const search *s, const acd_progress *progress, acd_error *error) {
    const acd_heatmap_request *request = &s->heatmap->request;
    g_autofree leaders *of_rows = find_leaders(s, request->rows, row_vector, progress);
    g_autofree leaders *of_columns = find_leaders(s, request->columns, column_vector, progress);
    g_autofree double *vectors = ACD_NEW(double, 2 * (size_t)s->dimensions);
    for (uint32_t row = 0; row < request->rows.cells; row++) {
        if (acd_progress_cancelled(progress)) {
            return acd_fail_cancelled(error);
        }
        for (uint32_t column = 0; column < request->columns.cells; column++) {
            search_cell(s, row, column, of_rows + (size_t)row * s->dimensions,
                        of_columns + (size_t)column * s->dimensions, vectors);
        }
    }
    return true;
}

bool acd_heat_pick_unlinked(acd_heatmap *heatmap, const acd_workspace *workspace,
                            const acd_node_order *order, const acd_progress *progress,
                            acd_error *error) {
    const acd_params *params = &workspace->fit->params;
    const search s = {heatmap, workspace->graph, params, order,
                      params->communities * (params->directed ? 2 : 1)};
    const acd_heatmap_request *request = &heatmap->request;
    const double pairs = (double)request->rows.count * request->columns.count;
    const double cells = (double)request->rows.cells * request->columns.cells;
    /* In small cells, trying every pair is also the quicker way. */
    heatmap->exhaustive = pairs * s.dimensions <= EXHAUSTIVE_PRODUCTS || pairs <= 128 * cells;
    return heatmap->exhaustive ? search_all(&s, progress, error)
                               : search_leaders(&s, progress, error);
}

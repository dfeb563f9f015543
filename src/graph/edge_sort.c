#include "acd/graph/edge_sort.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/threads.h"

#include <string.h>

enum { DIGIT_BITS = 10, DIGITS = 1 << DIGIT_BITS, BAND_EDGES = 1 << 12, CHUNK_EDGES = 1 << 19 };

typedef struct {
    const acd_edge *edges;
    size_t count;
    acd_edge *sorted;
    unsigned node_bits;
    unsigned band_shift; /* of the lower end */
    size_t band_count, chunk_count;
    /* Per chunk of the input and band: first its count, then where its next edge goes. */
    uint32_t *places;
} sorting;

static uint64_t key_of(const acd_edge *edge, unsigned node_bits) {
    return (uint64_t)MIN(edge->source, edge->target) << node_bits | MAX(edge->source, edge->target);
}

static void pass_chunk(const sorting *sort, size_t chunk, bool deals) {
    uint32_t *places = sort->places + chunk * sort->band_count;
    const unsigned shift = sort->band_shift;
    const acd_edge *end = sort->edges + MIN((chunk + 1) * CHUNK_EDGES, sort->count);
    for (const acd_edge *edge = sort->edges + chunk * CHUNK_EDGES; edge < end; edge++) {
        const uint32_t place = places[MIN(edge->source, edge->target) >> shift]++;
        if (deals) {
            sort->sorted[place] = *edge;
        }
    }
}

static void sort_band(const sorting *sort, size_t band) {
    const uint32_t *ends = sort->places + (sort->chunk_count - 1) * sort->band_count;
    const size_t first = band > 0 ? ends[band - 1] : 0;
    const size_t count = ends[band] - first;
    const unsigned node_bits = sort->node_bits;
    g_autofree acd_edge *spare = ACD_RESIZE(acd_edge, NULL, count);
    acd_edge *from = sort->sorted + first;
    acd_edge *to = spare;
    for (unsigned shift = 0; count > 1 && shift < node_bits + sort->band_shift;
         shift += DIGIT_BITS) {
        uint32_t next[DIGITS] = {0};
        for (size_t i = 0; i < count; i++) {
            next[(key_of(&from[i], node_bits) >> shift) % DIGITS]++;
        }
        acd_counts_to_places(next, 1, DIGITS);
        for (size_t i = 0; i < count; i++) {
            to[next[(key_of(&from[i], node_bits) >> shift) % DIGITS]++] = from[i];
        }
        acd_edge *emptied = from;
        from = to;
        to = emptied;
    }
    if (from == spare) {
        memcpy(to, from, count * sizeof *from);
    }
}

acd_edge *acd_edges_sorted_by_pair(const acd_edge *edges, size_t count, uint32_t node_count,
                                   const acd_progress *progress) {
    const unsigned node_bits = g_bit_storage(node_count);
    const unsigned band_bits = MIN(g_bit_storage(count / BAND_EDGES), MIN(node_bits, DIGIT_BITS));
    sorting sort = {.edges = edges,
                    .count = count,
                    .sorted = ACD_RESIZE(acd_edge, NULL, count),
                    .node_bits = node_bits,
                    .band_shift = node_bits - band_bits,
                    .band_count = (size_t)1 << band_bits,
                    .chunk_count = count / CHUNK_EDGES + 1};
    g_autofree uint32_t *places = sort.places =
        ACD_NEW(uint32_t, sort.chunk_count * sort.band_count);
    for (int deals = 0; deals < 2; deals++) {
#pragma omp parallel for if (sort.chunk_count > 1) schedule(dynamic) num_threads(acd_thread_count())
        for (size_t chunk = 0; chunk < sort.chunk_count; chunk++) {
            if (!acd_progress_cancelled(progress)) {
                pass_chunk(&sort, chunk, deals);
            }
        }
        if (!deals) {
            acd_counts_to_places(places, sort.chunk_count, sort.band_count);
        }
    }
#pragma omp parallel for if (sort.chunk_count > 1) schedule(dynamic) num_threads(acd_thread_count())
    for (size_t band = 0; band < sort.band_count; band++) {
        if (!acd_progress_cancelled(progress)) {
            sort_band(&sort, band);
        }
    }
    if (acd_progress_cancelled(progress)) {
        g_clear_pointer(&sort.sorted, free);
    }
    return sort.sorted;
}

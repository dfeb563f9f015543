#include "acd/base/numbers.h"

#include "acd/base/memory.h"
#include "acd/base/threads.h"

#include <string.h>

enum { DIGIT_BITS = 11, DIGIT_VALUES = 1 << DIGIT_BITS, CHUNK = 1 << 19 };

acd_spread acd_spread_of(const double *values, size_t count) {
    acd_spread spread = {0};
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isnan(values[i])) {
            const double step = values[i] - spread.mean;
            spread.mean += step / (double)++spread.count;
            squares += step * (values[i] - spread.mean);
        }
    }
    if (spread.count == 0) {
        return (acd_spread){.mean = NAN, .sd = NAN};
    }
    spread.sd = spread.count > 1 ? sqrt(squares / (double)(spread.count - 1)) : 0;
    return spread;
}

uint32_t *acd_sequence(size_t count) {
    uint32_t *items = ACD_NEW(uint32_t, count);
    for (size_t i = 0; i < count; i++) {
        items[i] = (uint32_t)i;
    }
    return items;
}

void acd_counts_to_places(uint32_t *counts, size_t chunks, size_t buckets) {
    uint32_t total = 0;
    for (size_t bucket = 0; bucket < buckets; bucket++) {
        for (size_t chunk = 0; chunk < chunks; chunk++) {
            const uint32_t count = counts[chunk * buckets + bucket];
            counts[chunk * buckets + bucket] = total;
            total += count;
        }
    }
}

/* An integer that rises as the key falls. */
static uint64_t falling_bits(double key) {
    if (isnan(key)) {
        return UINT64_MAX;
    }
    const double unsigned_zero = key + 0.0;
    uint64_t bits = 0;
    memcpy(&bits, &unsigned_zero, sizeof bits);
    return bits >> 63 ? bits : bits ^ (UINT64_MAX >> 1);
}

typedef struct {
    uint64_t *bits;
    uint32_t *order;
} keyed_order;

/* One pass of a stable radix sort. Each chunk of the input has its own places in the output. */
static void sort_by_digit(keyed_order from, keyed_order to, size_t count, int shift,
                          const acd_progress *progress) {
    const size_t chunks = count / CHUNK + 1;
    g_autofree uint32_t *places = ACD_NEW(uint32_t, chunks * DIGIT_VALUES);
#pragma omp parallel for if (chunks > 1) num_threads(acd_thread_count())
    for (size_t chunk = 0; chunk < chunks; chunk++) {
        for (size_t i = chunk * CHUNK; i < MIN((chunk + 1) * CHUNK, count); i++) {
            places[chunk * DIGIT_VALUES + (from.bits[i] >> shift) % DIGIT_VALUES]++;
        }
    }
    acd_counts_to_places(places, chunks, DIGIT_VALUES);
#pragma omp parallel for if (chunks > 1) num_threads(acd_thread_count())
    for (size_t chunk = 0; chunk < chunks; chunk++) {
        const size_t end = acd_progress_cancelled(progress) ? 0 : MIN((chunk + 1) * CHUNK, count);
        for (size_t i = chunk * CHUNK; i < end; i++) {
            const size_t place =
                places[chunk * DIGIT_VALUES + (from.bits[i] >> shift) % DIGIT_VALUES]++;
            to.bits[place] = from.bits[i];
            to.order[place] = from.order[i];
        }
    }
}

uint32_t *acd_order_unless_cancelled(const double *keys, size_t count,
                                     const acd_progress *progress) {
    keyed_order sorted = {ACD_NEW(uint64_t, count), ACD_NEW(uint32_t, count)};
    keyed_order spare = {ACD_NEW(uint64_t, count), ACD_NEW(uint32_t, count)};
#pragma omp parallel for if (count > CHUNK) num_threads(acd_thread_count())
    for (size_t i = 0; i < count; i++) {
        sorted.bits[i] = falling_bits(keys[i]);
        sorted.order[i] = (uint32_t)i;
    }
    for (int shift = 0; shift < 64 && !acd_progress_cancelled(progress); shift += DIGIT_BITS) {
        sort_by_digit(sorted, spare, count, shift, progress);
        const keyed_order emptied = sorted;
        sorted = spare;
        spare = emptied;
    }
    free(sorted.bits);
    free(spare.bits);
    free(spare.order);
    return sorted.order;
}

uint32_t *acd_order_descending(const double *keys, size_t count) {
    return acd_order_unless_cancelled(keys, count, NULL);
}

double acd_median(const double *values, size_t count) {
    g_autofree uint32_t *order = acd_order_descending(values, count);
    return values[order[count / 2]];
}

#include "acd/base/numbers.h"

#include "acd/base/memory.h"

#include <string.h>

enum { DIGIT_BITS = 11, DIGIT_VALUES = 1 << DIGIT_BITS };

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

static void sort_by_digit(keyed_order from, keyed_order to, size_t count, int shift) {
    size_t next[DIGIT_VALUES + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        next[(from.bits[i] >> shift) % DIGIT_VALUES + 1]++;
    }
    for (size_t digit = 0; digit < DIGIT_VALUES; digit++) {
        next[digit + 1] += next[digit];
    }
    for (size_t i = 0; i < count; i++) {
        const size_t place = next[(from.bits[i] >> shift) % DIGIT_VALUES]++;
        to.bits[place] = from.bits[i];
        to.order[place] = from.order[i];
    }
}

uint32_t *acd_order_descending(const double *keys, size_t count) {
    const keyed_order sorted = {ACD_NEW(uint64_t, count), acd_sequence(count)};
    const keyed_order spare = {ACD_NEW(uint64_t, count), ACD_NEW(uint32_t, count)};
    for (size_t i = 0; i < count; i++) {
        sorted.bits[i] = falling_bits(keys[i]);
    }
    for (int shift = 0; shift < 64; shift += 2 * DIGIT_BITS) {
        sort_by_digit(sorted, spare, count, shift);
        sort_by_digit(spare, sorted, count, shift + DIGIT_BITS);
    }
    free(sorted.bits);
    free(spare.bits);
    free(spare.order);
    return sorted.order;
}

double acd_median(const double *values, size_t count) {
    g_autofree uint32_t *order = acd_order_descending(values, count);
    return values[order[count / 2]];
}

/* A set of unordered pairs of distinct nodes, in one flat array of known size. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t *slots;
    int bits;
} acd_pair_set;

/* Holds at most `capacity` pairs. */
acd_pair_set acd_pair_set_new(size_t capacity);
void acd_pair_set_destroy(acd_pair_set *set);

/* False when the pair was there already. */
bool acd_pair_set_add(acd_pair_set *set, uint32_t a, uint32_t b);
/* Asks memory for the place of a pair that will be added in a moment. */
void acd_pair_set_fetch(const acd_pair_set *set, uint32_t a, uint32_t b);

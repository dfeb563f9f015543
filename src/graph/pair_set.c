#include "acd/graph/pair_set.h"

#include "acd/base/memory.h"

acd_pair_set acd_pair_set_new(size_t capacity) {
    const int bits = (int)g_bit_storage(capacity + capacity / 2) + 1;
    return (acd_pair_set){ACD_NEW(uint64_t, (size_t)1 << bits), bits};
}

void acd_pair_set_destroy(acd_pair_set *set) {
    g_clear_pointer(&set->slots, free);
}

/* Never 0, the empty slot, because the nodes differ. */
static uint64_t key_of(uint32_t a, uint32_t b) {
    return (uint64_t)MIN(a, b) << 32 | MAX(a, b);
}

static size_t first_slot(const acd_pair_set *set, uint64_t key) {
    return key * 0x9e3779b97f4a7c15U >> (64 - set->bits);
}

void acd_pair_set_fetch(const acd_pair_set *set, uint32_t a, uint32_t b) {
    __builtin_prefetch(&set->slots[first_slot(set, key_of(a, b))], 1);
}

bool acd_pair_set_add(acd_pair_set *set, uint32_t a, uint32_t b) {
    const uint64_t key = key_of(a, b);
    const size_t mask = ((size_t)1 << set->bits) - 1;
    size_t slot = first_slot(set, key);
    for (; set->slots[slot]; slot = (slot + 1) & mask) {
        if (set->slots[slot] == key) {
            return false;
        }
    }
    set->slots[slot] = key;
    return true;
}

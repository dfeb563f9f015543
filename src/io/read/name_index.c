#include "name_index.h"

#include "acd/base/memory.h"

#include <string.h>

/* FNV-1a, with the high bits folded in because slots are chosen by the low ones. */
static uint32_t hash_of(const char *name, size_t length) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)name[i]) * 0x100000001b3U;
    }
    return (uint32_t)(((hash ^ hash >> 32) * 0x9e3779b97f4a7c15U) >> 32);
}

static void grow(acd_name_index *index) {
    const size_t capacity = MAX(2 * index->capacity, 64);
    acd_name_slot *slots = ACD_NEW(acd_name_slot, capacity);
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->slots[i].name) {
            size_t at = index->slots[i].hash & (capacity - 1);
            while (slots[at].name) {
                at = (at + 1) & (capacity - 1);
            }
            slots[at] = index->slots[i];
        }
    }
    free(index->slots);
    index->slots = slots;
    index->capacity = capacity;
}

acd_name_slot *acd_name_index_slot(acd_name_index *index, const char *name, size_t length) {
    if (2 * index->count >= index->capacity) {
        grow(index);
    }
    const uint32_t hash = hash_of(name, length);
    for (size_t at = hash;; at++) {
        acd_name_slot *slot = &index->slots[at & (index->capacity - 1)];
        if (!slot->name) {
            slot->hash = hash;
            return slot;
        }
        if (slot->hash == hash && strncmp(slot->name, name, length) == 0 && !slot->name[length]) {
            return slot;
        }
    }
}

#include "name_index.h"

#include "acd/base/memory.h"

#include <string.h>

enum { LENGTH_SHIFT = 28, LONGEST_IN_KEY = 15 };

typedef struct {
    uint64_t ends[2];
    uint32_t hash;
} name_key;

/* 7 is a number, and 07 is another name. */
static uint32_t number_of(const char *name, size_t length) {
    const size_t most_digits = 9;
    if (length == 0 || length > most_digits || (*name == '0' && length > 1)) {
        return UINT32_MAX;
    }
    uint32_t number = 0;
    for (size_t at = 0; at < length; at++) {
        if (name[at] < '0' || name[at] > '9') {
            return UINT32_MAX;
        }
        number = 10 * number + (uint32_t)(name[at] - '0');
    }
    return number;
}

static uint64_t mixed(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 32;
}

static name_key key_of(const char *name, size_t length) {
    uint64_t first = 0;
    uint64_t last = 0;
    uint64_t hash = length * 0xbf58476d1ce4e5b9U;
    if (length >= sizeof first) {
        memcpy(&first, name, sizeof first);
        for (size_t at = sizeof first; at + sizeof last < length; at += sizeof last) {
            memcpy(&last, name + at, sizeof last);
            hash = mixed(hash, last);
        }
        memcpy(&last, name + length - sizeof last, sizeof last);
    } else if (length >= sizeof(uint32_t)) {
        uint32_t halves[2];
        memcpy(&halves[0], name, sizeof *halves);
        memcpy(&halves[1], name + length - sizeof *halves, sizeof *halves);
        first = halves[0];
        last = halves[1];
    } else {
        for (size_t at = 0; at < length; at++) {
            first = first << 8 | (unsigned char)name[at];
        }
    }
    hash = mixed(mixed(mixed(hash, first), last), 0) % (1U << LENGTH_SHIFT);
    return (name_key){{first, last},
                      (uint32_t)(hash | (length <= LONGEST_IN_KEY ? length : 0) << LENGTH_SHIFT)};
}

void acd_name_index_clear(acd_name_index *index) {
    free(index->slots);
    free(index->by_number);
    *index = (acd_name_index){0};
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
    uint32_t *by_number = ACD_NEW(uint32_t, capacity);
    for (size_t number = 0; number < index->capacity; number++) {
        by_number[number] = index->by_number[number];
    }
    const size_t count = index->count;
    acd_name_index_clear(index);
    *index = (acd_name_index){slots, capacity, count, by_number};
}

acd_name_slot *acd_name_index_slot(acd_name_index *index, const char *name, size_t length) {
    if (2 * index->count >= index->capacity) {
        grow(index);
    }
    const name_key key = key_of(name, length);
    for (size_t at = key.hash;; at++) {
        acd_name_slot *slot = &index->slots[at & (index->capacity - 1)];
        if (!slot->name) {
            *slot = (acd_name_slot){.ends = {key.ends[0], key.ends[1]}, .hash = key.hash};
            return slot;
        }
        if (slot->hash == key.hash && slot->ends[0] == key.ends[0] &&
            slot->ends[1] == key.ends[1] &&
            (key.hash >> LENGTH_SHIFT ||
             (strncmp(slot->name, name, length) == 0 && !slot->name[length]))) {
            return slot;
        }
    }
}

bool acd_name_index_find(acd_name_index *index, const char *name, size_t length, uint32_t *node) {
    const uint32_t number = number_of(name, length);
    if (number < index->capacity && index->by_number[number]) {
        *node = index->by_number[number] - 1;
        return true;
    }
    const acd_name_slot *slot = acd_name_index_slot(index, name, length);
    if (slot->name && number < index->capacity) {
        index->by_number[number] = slot->node + 1;
    }
    *node = slot->node;
    return slot->name != NULL;
}

acd_name_hint acd_name_hint_of(const char *name, size_t length) {
    return (acd_name_hint){key_of(name, length).hash, number_of(name, length)};
}

void acd_name_index_fetch(const acd_name_index *index, acd_name_hint later, acd_name_hint sooner) {
    if (index->capacity == 0) {
        return;
    }
    const size_t mask = index->capacity - 1;
    __builtin_prefetch(later.number < index->capacity ? (void *)&index->by_number[later.number]
                                                      : (void *)&index->slots[later.hash & mask]);
    if (sooner.number < index->capacity && !index->by_number[sooner.number]) {
        __builtin_prefetch(&index->slots[sooner.hash & mask]);
    }
    for (size_t at = sooner.hash; !(sooner.hash >> LENGTH_SHIFT) && index->slots[at & mask].name;
         at++) {
        const acd_name_slot *slot = &index->slots[at & mask];
        if (slot->hash == sooner.hash) {
            __builtin_prefetch(slot->name);
            __builtin_prefetch(slot->name + 2 * (size_t)LONGEST_IN_KEY + 1);
            return;
        }
    }
}

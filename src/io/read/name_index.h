/* Node ids to node numbers, in one flat array: a large file looks up two ids in every row. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name; /* NULL in a free slot */
    /* Its first and last bytes, and its length in the top bits of the hash, tell a name of up to
     * 15 bytes apart without a visit to its text. */
    uint64_t ends[2];
    uint32_t hash;
    uint32_t node;
} acd_name_slot;

/* All zero is empty. */
typedef struct {
    acd_name_slot *slots;
    size_t capacity, count;
    /* Most large files number their nodes. This remembers node + 1 for the small numbers that
     * were found, in an eighth of the memory of their slots. It has `capacity` entries. */
    uint32_t *by_number;
} acd_name_index;

void acd_name_index_clear(acd_name_index *index);

/* Whether the name is there, and its node if so. Expected O(length). */
bool acd_name_index_find(acd_name_index *index, const char *name, size_t length, uint32_t *node);
/* The slot of this name, or the free slot for it. To claim that, set its node and a name that
 * outlives the index, and raise `count`. */
acd_name_slot *acd_name_index_slot(acd_name_index *index, const char *name, size_t length);

/* Where a name will be looked for. */
typedef struct {
    uint32_t hash;
    uint32_t number; /* UINT32_MAX if it is none */
} acd_name_hint;

acd_name_hint acd_name_hint_of(const char *name, size_t length);
/* A lookup waits for memory: for the slot, and then for the text of a long name. A reader that
 * knows the names to come has both fetched meanwhile, the `later` slot and the `sooner` text. */
void acd_name_index_fetch(const acd_name_index *index, acd_name_hint later, acd_name_hint sooner);

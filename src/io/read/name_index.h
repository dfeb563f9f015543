/* Node ids to node numbers, in one flat array: a large file looks up two ids in every row. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name; /* NULL in a free slot */
    uint32_t hash;
    uint32_t node;
} acd_name_slot;

/* All zero is empty. Free `slots` afterwards. */
typedef struct {
    acd_name_slot *slots;
    size_t capacity, count;
} acd_name_index;

/* The slot of this name, or the free slot for it. To claim that, set its node and a name that
 * outlives the index, and raise `count`. Expected O(length). */
acd_name_slot *acd_name_index_slot(acd_name_index *index, const char *name, size_t length);

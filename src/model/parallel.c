#include "parallel.h"

#include "acd/base/memory.h"
#include "acd/base/threads.h"

#include <math.h>
#include <string.h>

/* Multiplications that are worth waking a thread for. */
#define PART_COST 4e5
#define CACHE_LINE 64
#define HUGE_PAGE ((size_t)2 << 20)

static acd_parts parts_for(double cost, uint32_t items, size_t most) {
    size_t count = (size_t)fmax(1, fmin(cost / PART_COST, (double)MIN(most, items)));
    if (count > 1) {
        count -= count % 2;
    }
    const acd_parts parts = {count, ACD_NEW(uint32_t, count + 1)};
    parts.bounds[count] = items;
    return parts;
}

acd_parts acd_parts_even(uint32_t items, double item_cost, size_t most) {
    const acd_parts parts = parts_for(items * item_cost, items, most);
    for (size_t part = 1; part < parts.count; part++) {
        parts.bounds[part] = (uint32_t)(items * part / parts.count);
    }
    return parts;
}

acd_parts acd_parts_of_nodes(const acd_graph *graph, double node_cost, double slot_cost,
                             size_t most) {
    const uint32_t nodes = graph->node_count;
    const double total = nodes * node_cost + graph->first_slot[nodes] * slot_cost;
    const acd_parts parts = parts_for(total, nodes, most);
    uint32_t node = 0;
    for (size_t part = 1; part < parts.count; part++) {
        const double share = total * (double)part / (double)parts.count;
        while (node < nodes && node * node_cost + graph->first_slot[node] * slot_cost < share) {
            node++;
        }
        parts.bounds[part] = node;
    }
    return parts;
}

static void run_part(const acd_parts *parts, size_t index, acd_part_function *run, void *context,
                     const acd_progress *progress) {
    if (!acd_progress_cancelled(progress)) {
        run(context, (acd_part){index, parts->bounds[index], parts->bounds[index + 1]});
    }
}

bool acd_parts_run(const acd_parts *parts, acd_part_function *run, void *context,
                   const acd_progress *progress) {
    if (parts->count > 1 && acd_thread_count() > 1) {
#pragma omp parallel for schedule(dynamic) num_threads(acd_thread_count())
        for (size_t index = 0; index < parts->count; index++) {
            run_part(parts, index, run, context, progress);
        }
    } else {
        for (size_t index = 0; index < parts->count; index++) {
            run_part(parts, index, run, context, progress);
        }
    }
    return !acd_progress_cancelled(progress);
}

void acd_fold_rows(double *table, size_t count, size_t width) {
    for (size_t row = 1; row < count; row++) {
        for (size_t column = 0; column < width; column++) {
            table[column] += table[row * width + column];
        }
    }
}

/* Built on calloc, whose large blocks are zeroed page by page as they are first used. */
double *acd_aligned_new(size_t count) {
    const size_t bytes = count * sizeof(double);
    const size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
    char *block = ACD_NEW(char, bytes + alignment + sizeof block);
    char *values = block + sizeof block;
    values += -(uintptr_t)values % alignment;
    memcpy(values - sizeof block, &block, sizeof block);
    return (double *)values;
}

void acd_aligned_free(double *values) {
    if (values) {
        void *block = NULL;
        memcpy(&block, (char *)values - sizeof block, sizeof block);
        free(block);
    }
}

#include "acd/base/memory.h"

#include "acd/base/limits.h"
#include "acd/base/text.h"

#include <malloc.h>
#include <math.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct {
    atomic_size_t references;
    void (*clear)(void *object);
    max_align_t object[];
} shared_header;

static void (*_Atomic fatal_hook)(void);

void acd_set_fatal_hook(void (*hook)(void)) {
    fatal_hook = hook;
}

static void *or_die(void *memory, size_t count, size_t size) {
    if (memory) {
        return memory;
    }
    void (*hook)(void) = fatal_hook;
    if (hook) {
        hook();
    }
    fprintf(stderr, "acd: out of memory while asking for %s more\n",
            acd_bytes_text((double)count * (double)size).text);
    _exit(EXIT_FAILURE);
}

/* Large arrays are read at random, which is several times faster in pages of 2 MB. The advice
 * covers the block's whole mapping, since one that is split cannot grow in place. */
static void *in_huge_pages(void *memory, size_t bytes) {
    const size_t least_bytes = (size_t)4 << 20;
    if (bytes >= least_bytes) {
        const size_t into_page = (uintptr_t)memory % (uintptr_t)sysconf(_SC_PAGESIZE);
        madvise((char *)memory - into_page, into_page + malloc_usable_size(memory), MADV_HUGEPAGE);
    }
    return memory;
}

void *acd_allocate(size_t count, size_t size) {
    return in_huge_pages(or_die(calloc(MAX(count, 1), size), count, size), count * size);
}

void *acd_reallocate(void *items, size_t count, size_t size) {
    return in_huge_pages(or_die(reallocarray(items, MAX(count, 1), size), count, size),
                         count * size);
}

void *acd_duplicate(const void *items, size_t count, size_t size) {
    void *copy = acd_reallocate(NULL, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

/* Address space that is mapped but holds no data: libraries, stacks and the allocator's reserves.
 */
static double idle_address_space(void) {
    g_autofree char *text = NULL;
    if (!g_file_get_contents("/proc/self/statm", &text, NULL, NULL)) {
        return 0;
    }
    char *rest = NULL;
    const double mapped = g_ascii_strtod(text, &rest);
    return (mapped - g_ascii_strtod(rest, NULL)) * (double)sysconf(_SC_PAGESIZE);
}

double acd_memory_limit(void) {
    double limit = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    g_autofree char *memberships = NULL;
    g_file_get_contents("/proc/self/cgroup", &memberships, NULL, NULL);
    limit = fmin(
        limit, acd_cgroup_limit(memberships ? memberships : "0::/\n1:memory:/", "/sys/fs/cgroup"));
    struct rlimit address_space;
    if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
        limit = fmin(limit, fmax((double)address_space.rlim_cur - idle_address_space(), 0));
    }
    /* The rest is for what the workspace and other programs already hold. */
    const double usable_share = 0.85;
    return usable_share * limit;
}

bool acd_memory_allows(double bytes, const char *what, acd_error *error) {
    /* Small requests are frequent, and looking the limit up reads files. */
    const double always_allowed = 32e6;
    if (bytes <= always_allowed || bytes <= acd_memory_limit()) {
        return true;
    }
    return acd_fail(error, "%s would need about %s of memory, and there is %s", what,
                    acd_bytes_text(bytes).text, acd_bytes_text(acd_memory_limit()).text);
}

void *acd_shared_new(size_t size, void (*clear)(void *object)) {
    shared_header *header = acd_allocate(1, sizeof(shared_header) + size);
    atomic_init(&header->references, 1);
    header->clear = clear;
    return header->object;
}

/* The count changes even where the object is const. */
static shared_header *header_of(const void *object) {
    const union {
        const void *constant;
        char *bytes;
    } start = {object};
    return (shared_header *)(start.bytes - offsetof(shared_header, object));
}

void *acd_retain(const void *object) {
    if (!object) {
        return NULL;
    }
    shared_header *header = header_of(object);
    atomic_fetch_add(&header->references, 1);
    return header->object;
}

void acd_release(const void *object) {
    if (!object) {
        return;
    }
    shared_header *header = header_of(object);
    if (atomic_fetch_sub(&header->references, 1) == 1) {
        if (header->clear) {
            header->clear(header->object);
        }
        free(header);
    }
}

void acd_release_slot(const void *slot) {
    const void *object = NULL;
    memcpy(&object, slot, sizeof object);
    acd_release(object);
}

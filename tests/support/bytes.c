#include "bytes.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    int descriptor;
    char path[32];
} memory_file;

static memory_file file_of(const void *bytes, size_t size) {
    memory_file file = {.descriptor = memfd_create("file", MFD_CLOEXEC)};
    if (file.descriptor < 0 || (size > 0 && write(file.descriptor, bytes, size) != (ssize_t)size)) {
        abort();
    }
    g_snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

acd_loaded *read_graph_bytes(const void *bytes, size_t size, const acd_read_options *options,
                             acd_error *error) {
    const memory_file file = file_of(bytes, size);
    acd_loaded *loaded = acd_read_graph(file.path, options, NULL, error);
    close(file.descriptor);
    return loaded;
}

acd_node_table *read_node_table_bytes(const void *bytes, size_t size, const acd_nodes *nodes,
                                      const acd_node_table_options *options, acd_error *error) {
    const memory_file file = file_of(bytes, size);
    acd_node_table *table = acd_read_node_table(file.path, nodes, options, NULL, error);
    close(file.descriptor);
    return table;
}

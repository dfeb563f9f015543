/* Loading a long edge list, against igraph's NCOL reader on the same file. */
#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/base/text.h"
#include "acd/graph/igraph_bridge.h"
#include "acd/io/output.h"
#include "acd/io/read.h"
#include "bench/report.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROWS = 10000000, NODES = 1000000 };

static bool write_rows(FILE *file, const void *context, acd_error *error G_GNUC_UNUSED) {
    acd_random random = acd_random_seeded(ACD_DEFAULT_SEED, 0);
    for (size_t row = 0; row < *(const size_t *)context; row++) {
        const unsigned source = (unsigned)acd_random_below(&random, NODES);
        fprintf(file, "%u %u\n", source, (unsigned)acd_random_below(&random, NODES));
    }
    return true;
}

static void read_with_acd(const char *path) {
    acd_error error;
    bench_require(acd_read_graph(path, &(acd_read_options){0}, NULL, &error), &error);
}

static void read_with_igraph(const char *path) {
    acd_error error;
    igraph_t graph;
    FILE *file = fopen(path, "re");
    acd_igraph_enter(ACD_DEFAULT_SEED, NULL);
    igraph_set_attribute_table(&igraph_cattribute_table);
    bench_require(acd_igraph_ok(igraph_read_graph_ncol(&graph, file, NULL, true,
                                                       IGRAPH_ADD_WEIGHTS_IF_PRESENT, true),
                                &error),
                  &error);
}

typedef struct {
    double seconds; /* of CPU time */
    double peak_bytes;
} cost;

/* In a process of its own, so that each has its own peak of memory. */
static cost cost_of(void (*read)(const char *path), const char *path) {
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        read(path);
        _exit(EXIT_SUCCESS);
    }
    int status = 1;
    struct rusage usage = {0};
    bench_require(wait4(child, &status, 0, &usage) == child && status == 0,
                  &(acd_error){.message = "a reader failed"});
    return (cost){(double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                      1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec),
                  1024.0 * (double)usage.ru_maxrss};
}

int main(void) {
    acd_error error;
    g_autofree char *folder = g_dir_make_tmp("acd-bench-XXXXXX", NULL);
    bench_require(folder, &(acd_error){.message = "cannot make a temporary folder"});
    g_autofree char *path = g_build_filename(folder, "edges.txt", NULL);
    bench_heading("Loading");
    bench_require(acd_write_file(path, write_rows, &(size_t){ROWS}, NULL, &error), &error);
    const cost ours = cost_of(read_with_acd, path);
    const cost theirs = cost_of(read_with_igraph, path);
    unlink(path);
    rmdir(folder);
    bench_row("10 million rows, against igraph's NCOL reader", "≥ 1×",
              ours.seconds <= theirs.seconds, "%.1f× (%.1f s, %.1f s)",
              theirs.seconds / ours.seconds, ours.seconds, theirs.seconds);
    bench_figure("  peak memory", "%s (igraph: %s)", acd_bytes_text(ours.peak_bytes).text,
                 acd_bytes_text(theirs.peak_bytes).text);
    return EXIT_SUCCESS;
}

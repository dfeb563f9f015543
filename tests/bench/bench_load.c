/* Loading a long table of edges, against what a user of pandas and SciPy would write. */
#include "bench/files.h"
#include "bench/fitting.h"
#include "bench/report.h"

enum { ROUNDS = 3 };

static void against_pandas(const acd_graph *graph, bool words) {
    g_autofree char *path = bench_edge_file(graph, words);
    double ours = INFINITY;
    double theirs = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        ours = fmin(ours, bench_program(path, "").seconds);
        theirs = fmin(theirs, bench_script("load_with_pandas.py", path));
    }
    bench_row(words ? "with words as names" : "with numbers as names", "≥ 2× as fast",
              theirs >= 2 * ours, "%.1f× (%.1f s; pandas %.1f s)", theirs / ours, ours, theirs);
}

int main(void) {
    bench_heading("Loading 10 million rows of CSV, against pandas (the quickest of three)");
    ACD_HELD const acd_graph *graph = bench_graph_with_hubs(1000000, 1e7, 8, NULL);
    against_pandas(graph, false);
    against_pandas(graph, true);
    return EXIT_SUCCESS;
}

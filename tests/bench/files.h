/* The files that benchmarks read, and the programs that they time. A failure ends the run. */
#pragma once

#include "acd/graph/graph.h"

/* A path in a folder that is removed when the run ends. It ends in g_free(). */
char *bench_path(const char *name);

/* Each writes a CSV file there, and returns its path. */
char *bench_enron_file(void);
/* The rows are shuffled. With `words`, names are like user_k3f9ba in place of numbers. */
char *bench_edge_file(const acd_graph *graph, bool words);

typedef struct {
    double seconds, peak_bytes;
} bench_cost;

/* The real program on the file, from its start to its end. */
bench_cost bench_program(const char *path, const char *commands);
/* What a script of tests/bench prints about the file, as a number. */
double bench_script(const char *name, const char *path);

/* Of this process: what it holds now, and the most that it has held since it last forgot. */
double bench_resident_bytes(void);
double bench_peak_bytes(void);
void bench_forget_peak(void);

#include "bench/files.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/random.h"
#include "bench/report.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <malloc.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static char *folder;

static void remove_folder(void) {
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name; files && (name = g_dir_read_name(files));) {
        g_autofree char *path = bench_path(name);
        g_unlink(path);
    }
    g_rmdir(folder);
}

char *bench_path(const char *name) {
    if (!folder) {
        folder = g_dir_make_tmp("acd-bench-XXXXXX", NULL);
        bench_require(folder, &(acd_error){.message = "cannot make a temporary folder"});
        atexit(remove_folder);
    }
    return g_build_filename(folder, name, NULL);
}

double bench_script(const char *name, const char *path) {
    g_autofree char *quoted = g_shell_quote(path);
    g_autofree char *line = g_strdup_printf("/usr/bin/python3 tests/bench/%s %s", name, quoted);
    g_autofree char *printed = NULL;
    int status = 1;
    bench_require(g_spawn_command_line_sync(line, &printed, NULL, &status, NULL) && status == 0,
                  &(acd_error){.message = "a Python script failed"});
    return g_ascii_strtod(printed, NULL);
}

char *bench_enron_file(void) {
    char *path = bench_path("enron.csv");
    bench_script("write_enron.py", path);
    return path;
}

static void write_name(FILE *file, uint32_t node, bool words, char end) {
    const uint32_t scatter = 2654435761U; /* odd, so no two nodes share a word */
    fprintf(file, words ? "user_%08x%c" : "%u%c", words ? node * scatter : node, end);
}

char *bench_edge_file(const acd_graph *graph, bool words) {
    char *path = bench_path("edges.csv");
    FILE *file = fopen(path, "we");
    bench_require(file, &(acd_error){.message = "cannot write a temporary file"});
    g_autofree uint32_t *order = acd_sequence(graph->link_count);
    acd_random random = acd_random_seeded(ACD_DEFAULT_SEED, 0);
    acd_random_choose(&random, order, graph->link_count, graph->link_count);
    fputs("source,target\n", file);
    for (uint32_t row = 0; row < graph->link_count; row++) {
        write_name(file, graph->links[order[row]].low, words, ',');
        write_name(file, graph->links[order[row]].high, words, '\n');
    }
    fflush(file);
    fsync(fileno(file)); /* or the disk is still busy with it while something is timed */
    fclose(file);
    return path;
}

bench_cost bench_program(const char *path, const char *commands) {
    const char *program = getenv("ACD_PROGRAM");
    bench_require(program, &(acd_error){.message = "run this with `make bench`"});
    malloc_trim(0); /* a child's peak starts at what its parent holds */
    fflush(stdout);
    const double began = acd_now();
    const pid_t child = fork();
    if (child == 0 && program) {
        const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        execl(program, "acd", path, "-c", commands, NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 1;
    struct rusage usage = {0};
    bench_require(wait4(child, &status, 0, &usage) == child && status == 0,
                  &(acd_error){.message = "the program failed"});
    return (bench_cost){acd_now() - began, 1024.0 * (double)usage.ru_maxrss};
}

static double status_bytes(const char *key) {
    g_autofree char *status = NULL;
    const char *line =
        g_file_get_contents("/proc/self/status", &status, NULL, NULL) ? strstr(status, key) : NULL;
    return line ? 1024 * g_ascii_strtod(line + strlen(key), NULL) : NAN;
}

double bench_resident_bytes(void) {
    return status_bytes("VmRSS:");
}

double bench_peak_bytes(void) {
    return status_bytes("VmHWM:");
}

void bench_forget_peak(void) {
    malloc_trim(0);
    FILE *file = fopen("/proc/self/clear_refs", "we");
    if (file) {
        fputs("5", file);
        fclose(file);
    }
}

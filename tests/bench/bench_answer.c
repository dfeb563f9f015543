/* What a user waits for with default options: from a file to the list, and from a verdict to the
 * next suspect. Leiden alone, on a graph that is already in memory, is the yardstick. */
#include "acd/base/random.h"
#include "acd/shell/shell.h"
#include "bench/fitting.h"
#include "bench/report.h"

#include <glib/gstdio.h>
#include <stdio.h>

static double seconds_of(acd_shell *shell, const char *line) {
    acd_error error;
    const double began = acd_now();
    bench_require(acd_shell_run(shell, line, NULL, &error), &error);
    return acd_now() - began;
}

static void write_edges(const acd_graph *graph, const char *path) {
    FILE *file = fopen(path, "we");
    bench_require(file, &(acd_error){.message = "cannot write a temporary file"});
    fputs("source,target\n", file);
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        fprintf(file, "%u,%u\n", link->low, link->high);
    }
    fclose(file);
}

static void time_verdicts(acd_shell *shell, double first_answer) {
    enum { VERDICTS = 50 };
    double total = 0;
    for (int verdict = 0; verdict < VERDICTS; verdict++) {
        const acd_workspace *workspace = acd_shell_workspace(shell);
        const acd_link *top = &workspace->graph->links[workspace->ranking->unmarked[0]];
        g_autofree char *line = g_strdup_printf("mark %s %s %s; anomalies --unmarked --top 1",
                                                acd_node_name(workspace->graph->nodes, top->low),
                                                acd_node_name(workspace->graph->nodes, top->high),
                                                verdict % 3 ? "bad" : "fine");
        total += seconds_of(shell, line);
    }
    bench_row("  from a verdict to the next suspect, against that", "≤ 5%",
              total / VERDICTS <= 0.05 * first_answer, "%.1f%% (%s)",
              100 * total / VERDICTS / first_answer, acd_seconds_text(total / VERDICTS).text);
}

static void from_file(uint32_t nodes, double edges, double most_ratio, const char *path) {
    enum { GROUPS = 8 };
    acd_graph *graph = bench_graph_with_hubs(nodes, edges, GROUPS, NULL);
    write_edges(graph, path);
    const double leiden = bench_leiden_seconds(graph);
    acd_release(graph);
    g_autoptr(acd_shell) shell =
        acd_shell_new(&(acd_shell_options){.seed = ACD_DEFAULT_SEED}, NULL);
    g_autofree char *line = g_strdup_printf("load '%s'", path);
    const double loading = seconds_of(shell, line);
    const double all = loading + seconds_of(shell, "fit; anomalies");
    g_autofree char *measure = g_strdup_printf(
        "%s edges, from the file to the list, against Leiden", acd_count_text((size_t)edges).text);
    g_autofree char *target = g_strdup_printf("≤ %g×", most_ratio);
    bench_row(measure, target, all <= most_ratio * leiden,
              "%.1f× (%.1f s, of which loading %.1f s; Leiden %.1f s)", all / leiden, all, loading,
              leiden);
    const uint32_t found = acd_shell_workspace(shell)->communities->count;
    bench_row("  the estimate of K", "8", found == GROUPS, "%u", found);
    if (edges < 1e6) {
        time_verdicts(shell, all);
    }
}

int main(void) {
    g_autofree char *path = NULL;
    g_close(g_file_open_tmp("acd-bench-XXXXXX.csv", &path, NULL), NULL);
    bench_heading("From a file to the first answer, with default options");
    from_file(20000, 200000, 10, path);
    from_file(1000000, 10000000, 1.5, path);
    g_unlink(path);
    return EXIT_SUCCESS;
}

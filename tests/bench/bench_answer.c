/* What a user waits for with default options: from a file to the list, and from a verdict to the
 * next suspect. Leiden alone, on a graph that is already in memory, is the yardstick. */
#include "acd/shell/shell.h"
#include "bench/files.h"
#include "bench/fitting.h"
#include "bench/report.h"

/* The quickest of so many rounds, for both. Returns the program's peak of memory. */
static double against_leiden(const char *name, const char *path, int rounds, double most_ratio) {
    acd_graph *graph = bench_dataset(path, NULL);
    double leiden = INFINITY;
    for (int round = 0; round < rounds; round++) {
        leiden = fmin(leiden, bench_leiden_seconds(graph));
    }
    acd_release(graph);
    bench_cost ours = {INFINITY, 0};
    for (int round = 0; round < rounds; round++) {
        const bench_cost cost = bench_program(path, "fit; anomalies");
        ours =
            (bench_cost){fmin(ours.seconds, cost.seconds), fmax(ours.peak_bytes, cost.peak_bytes)};
    }
    g_autofree char *target = g_strdup_printf("≤ %g× Leiden", most_ratio);
    bench_row(name, target, ours.seconds <= most_ratio * leiden, "%.1f× (%s; Leiden %s)",
              ours.seconds / leiden, acd_seconds_text(ours.seconds).text,
              acd_seconds_text(leiden).text);
    return ours.peak_bytes;
}

static char *generated_file(uint32_t edges) {
    ACD_HELD const acd_graph *graph = bench_graph_with_hubs(edges / 10, edges, 8, NULL);
    return bench_edge_file(graph, false);
}

static void time_verdicts(void) {
    enum { VERDICTS = 50 };
    g_autofree char *path = generated_file(200000);
    g_autofree char *opening = g_strdup_printf("load '%s'; fit", path);
    g_autoptr(acd_shell) shell =
        acd_shell_new(&(acd_shell_options){.seed = ACD_DEFAULT_SEED}, NULL);
    const double first_answer = bench_line_seconds(shell, opening);
    double total = 0;
    for (int verdict = 0; verdict < VERDICTS; verdict++) {
        const acd_workspace *workspace = acd_shell_workspace(shell);
        const acd_link *top = &workspace->graph->links[workspace->ranking->unmarked[0]];
        g_autofree char *line = g_strdup_printf("mark %s %s %s; anomalies --unmarked --top 1",
                                                acd_node_name(workspace->graph->nodes, top->low),
                                                acd_node_name(workspace->graph->nodes, top->high),
                                                verdict % 3 ? "bad" : "fine");
        total += bench_line_seconds(shell, line);
    }
    const double each = total / VERDICTS;
    bench_row("from a verdict to the next suspect, 200,000 edges", "≤ 5% of the first answer",
              each <= 0.05 * first_answer, "%.1f%% (%s)", 100 * each / first_answer,
              acd_seconds_text(each).text);
}

int main(void) {
    bench_heading("From a file to the list, with default options");
    g_autofree char *enron = bench_enron_file();
    against_leiden("email-Enron", enron, 5, 10);
    g_autofree char *large = generated_file(10000000);
    const double bytes = against_leiden("10 million edges in 8 groups", large, 1, 1);
    bench_row("  its peak of memory", "< 1.5 GB", bytes < 1.5e9, "%.2f GB", bytes / 1e9);
    time_verdicts();
    return EXIT_SUCCESS;
}

/* What the heatmap and the exported figures cost, from a hundred nodes to a million. */
#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/figure/figure.h"
#include "acd/shell/shell.h"
#include "report.h"

#include <math.h>

#define LARGE_FIT "fit --restarts 1 --max-iter 2 --start random"

static acd_workspace *workspace_after(const char *line) {
    acd_error error = {0};
    g_autoptr(acd_shell) shell = acd_shell_new(&(acd_shell_options){.seed = 1}, NULL);
    bench_require(acd_shell_run(shell, line, NULL, &error), &error);
    return acd_retain(acd_shell_workspace(shell));
}

/* The best of a few runs, with the ordering of the nodes, on the grid of a 60-row terminal. */
static double heatmap_seconds(const acd_workspace *workspace, int runs) {
    const acd_strip strip = {0, workspace->graph->node_count, 110};
    double best = INFINITY;
    for (int run = 0; run < runs; run++) {
        const double start = acd_now();
        ACD_HELD const acd_node_order *order =
            acd_node_order_new(workspace->graph, workspace->communities);
        acd_release(acd_heatmap_new(workspace, order, (acd_heatmap_request){strip, strip, false},
                                    NULL, NULL));
        best = fmin(best, acd_now() - start);
    }
    return best;
}

static void time_overview(const char *measure, const acd_workspace *workspace) {
    acd_error error = {0};
    const acd_figure_request request = acd_figure_request_default(workspace, ACD_VIEW_OVERVIEW);
    const double start = acd_now();
    ACD_HELD const acd_figure *figure = acd_figure_draw(&request, NULL, &error);
    bench_require(figure != NULL, &error);
    bench_figure(measure, "%s, %s", acd_seconds_text(acd_now() - start).text,
                 acd_bytes_text(figure ? figure->bytes->len : 0).text);
}

int main(void) {
    bench_heading("Heatmap and figures");
    ACD_HELD const acd_workspace *books = workspace_after("load polbooks; fit");
    ACD_HELD const acd_workspace *blogs = workspace_after("load polblogs; fit");
    ACD_HELD const acd_workspace *large =
        workspace_after("generate --nodes 100000 --degree 10; " LARGE_FIT);
    ACD_HELD const acd_workspace *huge =
        workspace_after("generate --nodes 1000000 --degree 10; " LARGE_FIT);
    bench_figure("heatmap of polbooks, 110 × 110", "%.2f ms", 1e3 * heatmap_seconds(books, 50));
    bench_figure("heatmap of polblogs", "%.2f ms", 1e3 * heatmap_seconds(blogs, 20));
    const double seconds = heatmap_seconds(huge, 3);
    const double growth = seconds / heatmap_seconds(large, 5);
    bench_row("heatmap of a million nodes against 100,000", "≤ 30×", growth <= 30, "%.1f× (%s)",
              growth, acd_seconds_text(seconds).text);
    time_overview("overview as SVG, with the layout: polbooks", books);
    time_overview("the same: polblogs", blogs);
    time_overview("the same: a million nodes", huge);
    return 0;
}

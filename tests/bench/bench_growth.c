/* What each step of a user's work costs at ten times the edges, and how soon it stops for Ctrl-C.
 */
#include "bench/files.h"
#include "bench/fitting.h"
#include "bench/report.h"

#include <unistd.h>

enum { FEWER_EDGES = 1000000, GROUPS = 8 };

/* In order, in a folder that holds edges.csv. The fit is timed apart from the blend. */
static const struct {
    const char *name, *line;
    int runs; /* the quickest counts, since one hiccup of the machine can double a short step */
} steps[] = {
    {"load", "load edges.csv", 3},
    {"fit", "set score loo; fit", 1},
    {"the blend", "set score blend", 3},
    {"nodes", "nodes", 3},
    {"explain", "explain 1 2; explain 1", 3},
    {"mark", "mark 1 bad", 3},
    {"save", "save saved.acdw --force", 3},
    {"open", "open saved.acdw", 1},
    {"export members", "export members out.csv", 1},
    {"export anomalies", "export anomalies out.csv", 1},
    {"export model", "export model out.json", 1},
    {"export graph", "export graph out.graphml", 1},
};
enum { STEPS = G_N_ELEMENTS(steps) };

typedef struct {
    atomic_bool cancel;
    double delay, asked_at;
} interrupter;

static void *interrupt_later(void *context) {
    interrupter *user = context;
    g_usleep((gulong)(1e6 * user->delay));
    user->asked_at = acd_now();
    user->cancel = true;
    return NULL;
}

/* The longest wait for a line to end, when it is cancelled at moments spread over its length. Long
 * exports do the same throughout, so their first seconds stand for the rest. */
static double longest_wait(const acd_workspace *before, const char *line, double length) {
    enum { MOMENTS = 8 };
    double longest = 0;
    for (int moment = 0; moment < MOMENTS; moment++) {
        g_autoptr(acd_shell) shell =
            acd_shell_new(&(acd_shell_options){.seed = ACD_DEFAULT_SEED}, before);
        const double span = g_str_has_prefix(line, "export") ? fmin(length, 2) : length;
        interrupter user = {.delay = (moment + 0.5) / MOMENTS * span};
        GThread *thread = g_thread_new("interrupter", interrupt_later, &user);
        acd_error error;
        acd_shell_run(shell, line, &(acd_progress){.cancel = &user.cancel}, &error);
        const double ended_at = acd_now();
        g_thread_join(thread);
        longest = fmax(longest, ended_at - user.asked_at);
    }
    return longest;
}

static void write_graph(uint32_t edges) {
    ACD_HELD const acd_graph *graph = bench_graph_with_hubs(edges / 10, edges, GROUPS, NULL);
    g_free(bench_edge_file(graph, false));
}

/* Memory is the peak of the step, with the workspace that it starts from. `waits` may be NULL. */
static void run_steps(uint32_t edges, bench_cost costs[static STEPS], double *waits) {
    write_graph(edges);
    bench_forget_peak();
    const double idle_bytes = bench_resident_bytes();
    ACD_HELD const acd_workspace *before = NULL;
    for (size_t step = 0; step < STEPS; step++) {
        g_autoptr(acd_shell) shell =
            acd_shell_new(&(acd_shell_options){.seed = ACD_DEFAULT_SEED}, before);
        bench_forget_peak();
        costs[step].seconds = bench_line_seconds(shell, steps[step].line);
        costs[step].peak_bytes = bench_peak_bytes() - idle_bytes;
        for (int run = 1; run < steps[step].runs; run++) {
            g_autoptr(acd_shell) again =
                acd_shell_new(&(acd_shell_options){.seed = ACD_DEFAULT_SEED}, before);
            const double seconds = bench_line_seconds(again, steps[step].line);
            costs[step].seconds = fmin(costs[step].seconds, seconds);
        }
        if (waits) {
            waits[step] =
                fmax(waits[step], longest_wait(before, steps[step].line, costs[step].seconds));
        }
        ACD_REPLACE(before, acd_retain(acd_shell_workspace(shell)));
    }
    const uint32_t found = before->communities->count;
    g_autofree char *measure =
        g_strdup_printf("the estimate of K at %s edges", acd_count_text(edges).text);
    bench_row(measure, "8", found == GROUPS, "%u", found);
}

int main(void) {
    g_autofree char *folder = bench_path(".");
    bench_require(chdir(folder) == 0, &(acd_error){.message = "cannot enter a temporary folder"});
    bench_heading("10 million edges against 1 million: time, memory, and the wait after Ctrl-C");
    bench_cost small[STEPS];
    bench_cost large[STEPS];
    double waits[STEPS] = {0};
    run_steps(FEWER_EDGES, small, NULL);
    run_steps(10 * FEWER_EDGES, large, waits);
    /* Only the smaller graph goes through Leiden. Cancelling that leaves memory with its thread. */
    run_steps(FEWER_EDGES, (bench_cost[STEPS]){0}, waits);
    for (size_t step = 0; step < STEPS; step++) {
        const double slower = large[step].seconds / small[step].seconds;
        const double larger = large[step].peak_bytes / small[step].peak_bytes;
        bench_row(steps[step].name, "≤ 16×; ≤ 11×; 200 ms",
                  slower <= 16 && larger <= 11 && waits[step] <= 0.2, "%.1f× (%s); %.1f× (%s); %s",
                  slower, acd_seconds_text(large[step].seconds).text, larger,
                  acd_bytes_text(large[step].peak_bytes).text, acd_seconds_text(waits[step]).text);
    }
    return EXIT_SUCCESS;
}

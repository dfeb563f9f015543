/* Whole fits on large graphs with hubs: as the graph grows. */
#include "acd/base/text.h"
#include "bench/fitting.h"
#include "bench/report.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* A line of /proc/self/status, in bytes. */
static double process_bytes(const char *key) {
    g_autofree char *status = NULL;
    const char *line =
        g_file_get_contents("/proc/self/status", &status, NULL, NULL) ? strstr(status, key) : NULL;
    return line ? 1024 * g_ascii_strtod(line + strlen(key), NULL) : NAN;
}

static void forget_peak_memory(void) {
    malloc_trim(0);
    FILE *file = fopen("/proc/self/clear_refs", "w");
    if (file) {
        fputs("5", file);
        fclose(file);
    }
}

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

/* The longest wait for a fit to return, when it is cancelled at moments spread over its length. */
static double cancel_seconds(const acd_graph *graph, const acd_fit *whole) {
    const double moments[] = {0.002, 0.02, 0.1, 0.25, 0.5};
    double longest = 0;
    for (size_t index = 0; index < G_N_ELEMENTS(moments); index++) {
        interrupter user = {.delay = moments[index] * whole->seconds};
        GThread *thread = g_thread_new("interrupter", interrupt_later, &user);
        acd_error error;
        acd_fit *fit = acd_fit_run(&(acd_fit_request){.graph = graph, .settings = whole->settings},
                                   &(acd_progress){.cancel = &user.cancel}, &error);
        const double returned_at = acd_now();
        acd_release(fit);
        g_thread_join(thread);
        longest = fmax(longest, returned_at - user.asked_at);
    }
    return longest;
}

typedef struct {
    double seconds, bytes;
} cost;

static cost at_size(uint32_t edges, cost smaller, bool largest) {
    forget_peak_memory();
    const double idle_bytes = process_bytes("VmRSS:");
    ACD_HELD acd_groups *truth = NULL;
    ACD_HELD acd_graph *graph = bench_graph_with_hubs(edges / 10, edges, 8, &truth);
    forget_peak_memory();
    acd_settings settings = acd_settings_default(8);
    settings.restarts = 1;
    ACD_HELD acd_fit *fit = bench_fit(graph, settings, NULL);
    const double peak_bytes = process_bytes("VmHWM:");
    const cost found = {bench_iteration_seconds(graph, settings, 10, largest ? 2 : 5),
                        peak_bytes - idle_bytes};

    g_autofree char *measure =
        g_strdup_printf("%s edges, K 8: an iteration; memory", acd_count_text(edges).text);
    bench_figure(measure, "%.1f ms; %s", 1e3 * found.seconds, acd_bytes_text(found.bytes).text);
    if (smaller.seconds > 0) {
        const double slower = found.seconds / smaller.seconds;
        const double larger = found.bytes / smaller.bytes;
        bench_row("  time against a tenth of the edges", "≤ 16×", slower <= 16, "%.1f×", slower);
        bench_row("  memory against the same", "≤ 11×", larger <= 11, "%.1f×", larger);
    }
    if (largest) {
        const double accuracy = bench_group_scores(graph, truth, fit).accuracy;
        bench_row("  accuracy of the whole fit", "≥ 0.9", accuracy >= 0.9, "%.3f", accuracy);
        bench_row("  its time", "about a minute", fit->seconds <= 75, "%.1f s for %u iterations",
                  fit->seconds, fit->iterations);
        bench_row("  the process's peak memory", "< 2 GB", peak_bytes < 2e9, "%s",
                  acd_bytes_text(peak_bytes).text);
        bench_figure("  the longest wait after Ctrl-C", "%.0f ms",
                     1e3 * cancel_seconds(graph, fit));
    }
    return found;
}

int main(void) {
    bench_heading("Scale (planted groups, degrees with a power-law tail)");
    const uint32_t most_edges = 10000000;
    cost smaller = {0};
    for (uint32_t edges = 100000; edges <= most_edges; edges *= 10) {
        smaller = at_size(edges, smaller, edges == most_edges);
    }
    return EXIT_SUCCESS;
}

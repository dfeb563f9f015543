/* The engines against the reference and each other. */
#include "acd/base/text.h"
#include "acd/base/threads.h"
#include "bench/fitting.h"
#include "bench/report.h"
#include "support/vectors.h"

#include <math.h>
#include <stdio.h>

static acd_settings with_engine(uint32_t communities, acd_engine_kind engine) {
    acd_settings settings = acd_settings_default(communities);
    settings.engine = engine;
    settings.restarts = 1;
    return settings;
}

static void against_reference(void) {
    ACD_HELD acd_graph *graph = bench_graph_with_hubs(5000, 50000, 8, NULL);
    const acd_settings exact = with_engine(8, ACD_ENGINE_EXACT);
    const double slow = bench_iteration_seconds(graph, with_engine(8, ACD_ENGINE_REFERENCE), 2, 2);
    const double quick = bench_iteration_seconds(graph, exact, 10, 5);
    bench_row("exact against reference, 5,000 nodes, K 8", "≥ 8×", slow >= 8 * quick,
              "%.0f× (%.1f ms, %.0f ms)", slow / quick, 1e3 * quick, 1e3 * slow);

    const acd_vectors widest = acd_widest_vectors();
    acd_set_thread_count(1);
    for (acd_vectors path = 0; path <= widest; path++) {
        use_vectors(path);
        g_autofree char *measure = g_strdup_printf("  on one thread, %s", vectors_names[path]);
        bench_figure(measure, "%.2f ns a pair",
                     1e9 * bench_iteration_seconds(graph, exact, 5, 3) /
                         (double)acd_pair_count(graph));
    }
    acd_set_thread_count(0);
}

/* Raises the two errors to the worst of this graph: at each μ, on the parameters fitted there. */
static void compare_sparse(const acd_graph *graph, uint32_t communities, double errors[static 2]) {
    const double mus[] = {0.001, 0.01, 0.1, 0.5};
    for (size_t index = 0; index < G_N_ELEMENTS(mus); index++) {
        acd_settings settings = with_engine(communities, ACD_ENGINE_SPARSE);
        settings.mu = mus[index];
        settings.max_iterations = 30;
        ACD_HELD acd_fit *sparse = bench_fit(graph, settings, NULL);
        settings.engine = ACD_ENGINE_EXACT;
        settings.max_iterations = 0;
        ACD_HELD acd_fit *exact = bench_fit(graph, settings, &sparse->params);
        for (size_t cell = 0; cell < (size_t)graph->node_count * communities; cell++) {
            errors[0] =
                fmax(errors[0], fabs(sparse->exposure_u[cell] / exact->exposure_u[cell] - 1));
            errors[0] =
                fmax(errors[0], fabs(sparse->exposure_v[cell] / exact->exposure_v[cell] - 1));
        }
        errors[1] = fmax(errors[1], fabs(sparse->objective / exact->objective - 1));
    }
}

static void sparse_accuracy(void) {
    ACD_HELD acd_graph *generated = bench_graph_with_hubs(20000, 100000, 8, NULL);
    ACD_HELD acd_graph *blogs = bench_dataset("polblogs", NULL);
    double errors[2] = {0};
    compare_sparse(generated, 8, errors);
    compare_sparse(blogs, 2, errors);
    bench_row("sparse against exact, hubs, μ 0.001 to 0.5: exposures", "≤ 1e-4", errors[0] <= 1e-4,
              "%.1e", errors[0]);
    bench_row("  objective", "≤ 1e-4", errors[1] <= 1e-4, "%.1e", errors[1]);
}

static void whole_fits(const char *name, uint32_t communities) {
    ACD_HELD acd_graph *graph = bench_dataset(name, NULL);
    double whole = INFINITY;
    double again = INFINITY;
    for (int repeat = 0; repeat < 10; repeat++) {
        ACD_HELD acd_fit *fit = bench_fit(graph, acd_settings_default(communities), NULL);
        acd_settings moved = fit->settings;
        moved.mu *= 2;
        ACD_HELD acd_fit *refit = bench_fit(graph, moved, &fit->params);
        whole = fmin(whole, fit->seconds);
        again = fmin(again, refit->seconds);
    }
    g_autofree char *measure = g_strdup_printf("%s: a default fit; a refit at twice the μ", name);
    bench_figure(measure, "%.1f ms; %.1f ms", 1e3 * whole, 1e3 * again);
}

int main(void) {
    g_autofree char *heading =
        g_strdup_printf("Engines (%s, %s)", acd_counted(acd_thread_count(), "thread").text,
                        vectors_names[acd_vectors_in_use()]);
    bench_heading(heading);
    against_reference();
    sparse_accuracy();
    whole_fits("polbooks", 3);
    whole_fits("polblogs", 2);
    return EXIT_SUCCESS;
}

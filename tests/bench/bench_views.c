/* What the views cost to draw: after a new fit, and on the input thread as the graph grows. */
#include "report.h"

#include "acd/base/memory.h"
#include "acd/shell/shell.h"
#include "acd/tui/view.h"

#include <math.h>
#include <time.h>

enum { WIDTH = 118, HEIGHT = 30, ROUNDS = 30 };

typedef struct {
    acd_view_id view;
    acd_rect inside;
} panel;

/* As the overview has them at 120 × 36. */
static const panel overview[] = {
    {ACD_VIEW_NETWORK, {0, 0, 60, 16}},     {ACD_VIEW_ANOMALIES, {62, 0, 56, 13}},
    {ACD_VIEW_MEMBERS, {62, 15, 56, 13}},   {ACD_VIEW_HEATMAP, {0, 18, 25, 10}},
    {ACD_VIEW_CONFUSION, {27, 18, 33, 10}},
};
enum { PANELS = G_N_ELEMENTS(overview) };

static double thread_milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

static void draw_overview(void *const *states, const acd_view_context *context) {
    g_autoptr(acd_screen) screen =
        acd_screen_new(WIDTH, HEIGHT, (acd_abilities){true, 256, false, NULL});
    for (size_t i = 0; i < PANELS; i++) {
        acd_views[overview[i].view]->draw(
            states[i], context, acd_canvas_part(acd_canvas_of(screen), overview[i].inside));
    }
}

/* The least time of this thread for an overview of a workspace that it has not drawn before.
 * Without a pool, that includes the work of the jobs. */
static double overview_milliseconds(const acd_workspace *workspace, acd_job_pool *pool) {
    void *states[PANELS];
    for (size_t i = 0; i < PANELS; i++) {
        states[i] = acd_views[overview[i].view]->create();
    }
    double least = INFINITY;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        ACD_HELD const acd_workspace *draft = acd_workspace_draft(workspace);
        const acd_view_context context = {.workspace = draft,
                                          .selection = {ACD_SELECTED_NODE, round, round, round},
                                          .background = pool,
                                          .compact = true};
        const double start = thread_milliseconds();
        draw_overview(states, &context);
        const double spent = thread_milliseconds() - start;
        least = round > 1 ? fmin(least, spent) : least;
        while (pool && acd_job_pool_is_busy(pool)) {
            g_usleep(1000);
        }
    }
    for (size_t i = 0; i < PANELS; i++) {
        acd_views[overview[i].view]->destroy(states[i]);
    }
    return least;
}

static const acd_workspace *workspace_after(const char *line) {
    g_autoptr(acd_shell) shell = acd_shell_new(&(acd_shell_options){.seed = 1}, NULL);
    acd_error error = {0};
    bench_require(acd_shell_run(shell, line, NULL, &error), &error);
    return acd_retain(acd_shell_workspace(shell));
}

static void wake_nobody(void *context) {
    (void)context;
}

int main(void) {
    ACD_HELD const acd_workspace *small = workspace_after("load polbooks; fit");
    ACD_HELD const acd_workspace *large =
        workspace_after("generate --nodes 100000 --undirected; fit --restarts 1 --max-iter 5");
    acd_job_pool *pool = acd_job_pool_new(wake_nobody, NULL);
    bench_heading("Views: the overview at 120 × 36 after a new fit, in processor time");
    bench_figure("polbooks, background work included", "%.2f ms",
                 overview_milliseconds(small, NULL));
    bench_figure("polbooks, input thread alone", "%.2f ms", overview_milliseconds(small, pool));
    bench_figure("a million edges, input thread alone", "%.2f ms",
                 overview_milliseconds(large, pool));
    acd_job_pool_free(pool);
    return 0;
}

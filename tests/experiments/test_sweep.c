#include "acd/base/threads.h"
#include "acd/experiments/sweep.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

static acd_workspace *two_blocks(void) {
    acd_workspace *workspace = acd_workspace_new();
    const block_recipe recipe = {.nodes = 50, .groups = 2, .within = 0.4, .between = 0.01};
    workspace->graph = block_graph(recipe, 1);
    acd_groups *truth = acd_groups_new("group", 50, 2);
    for (int32_t node = 0; node < 50; node++) {
        truth->of_node[node] = node % 2;
    }
    workspace->truth = truth;
    return workspace;
}

static acd_sweep_request request_for(const acd_workspace *workspace, acd_swept swept, double from,
                                     double to) {
    acd_sweep_request request = {swept,
                                 from,
                                 to,
                                 .steps = 3,
                                 .samples = 3,
                                 .workspace = workspace,
                                 .settings = acd_settings_default(2),
                                 .ratio = NAN};
    request.settings.restarts = 1;
    return request;
}

static acd_sweep *swept(acd_sweep_request request) {
    acd_error error;
    acd_sweep *sweep = acd_sweep_run(&request, NULL, &error);
    cr_assert_not_null(sweep, "%s", error.message);
    cr_assert_eq(sweep->finished, sweep->planned);
    return sweep;
}

Test(sweep, a_point_is_the_spread_of_the_fits_that_a_user_would_run) {
    ACD_HELD const acd_workspace *workspace = two_blocks();
    acd_sweep_request request = request_for(workspace, ACD_SWEEP_MU, 0.005, 0.5);
    request.ratio = 0.1;
    ACD_HELD const acd_sweep *sweep = swept(request);
    cr_assert_eq(sweep->points[1].value, 0.05);

    double by_hand[3];
    for (size_t sample = 0; sample < 3; sample++) {
        acd_error error;
        acd_settings settings = request.settings;
        settings.seed = acd_seed_derive(settings.seed, sample);
        settings.mu = 0.05;
        const acd_injection injection = {.count = acd_injection_count(workspace->graph, 0.1),
                                         .seed = settings.seed};
        ACD_HELD acd_workspace *draft = acd_workspace_draft(workspace);
        ACD_REPLACE(draft->graph, acd_inject(workspace->graph, &injection, NULL, &error));
        cr_assert(acd_workspace_fit(draft, &settings, NULL, NULL, &error));
        by_hand[sample] = draft->evaluation->anomalies.auc;
    }
    const acd_spread found = sweep->points[1].measures[ACD_MEASURE_AUC];
    cr_assert_eq(found.mean, acd_spread_of(by_hand, 3).mean);
    cr_assert(found.sd > 0 && found.sd == acd_spread_of(by_hand, 3).sd);
    cr_assert_lt(sweep->points[0].measures[ACD_MEASURE_RECALL].mean,
                 sweep->points[2].measures[ACD_MEASURE_RECALL].mean);
}

Test(sweep, the_thread_count_changes_nothing) {
    ACD_HELD const acd_workspace *workspace = two_blocks();
    acd_set_thread_count(1);
    ACD_HELD const acd_sweep *alone = swept(request_for(workspace, ACD_SWEEP_RATIO, 0, 0.4));
    acd_set_thread_count(4);
    ACD_HELD const acd_sweep *together = swept(request_for(workspace, ACD_SWEEP_RATIO, 0, 0.4));
    cr_assert_arr_eq(alone->points, together->points, 3 * sizeof(acd_sweep_point));
    cr_assert_eq(alone->points[1].value, 0.2);
    cr_assert_eq(alone->points[0].measures[ACD_MEASURE_RECALL].count, 0);
    cr_assert_eq(alone->points[0].measures[ACD_MEASURE_COSINE_CD].count, 3);
}

Test(sweep, edges_injected_earlier_do_not_add_to_the_share) {
    ACD_HELD acd_workspace *workspace = two_blocks();
    ACD_HELD const acd_sweep *clean = swept(request_for(workspace, ACD_SWEEP_RATIO, 0.1, 0.2));
    acd_error error;
    ACD_REPLACE(workspace->graph,
                acd_inject(workspace->graph, &(acd_injection){.count = 40}, NULL, &error));
    ACD_HELD const acd_sweep *after = swept(request_for(workspace, ACD_SWEEP_RATIO, 0.1, 0.2));
    cr_assert_arr_eq(clean->points, after->points, 3 * sizeof(acd_sweep_point));
}

static void cancel_at_first_sight(void *cancel, const acd_sweep *so_far) {
    cr_assert_eq(so_far->finished, 1);
    atomic_store((atomic_bool *)cancel, true);
}

Test(sweep, cancelling_keeps_what_had_finished) {
    ACD_HELD const acd_workspace *workspace = two_blocks();
    acd_set_thread_count(1);
    atomic_bool cancel = false;
    const acd_progress progress = {.cancel = &cancel};
    acd_sweep_request request = request_for(workspace, ACD_SWEEP_PI, 0.1, 0.5);
    request.watch = cancel_at_first_sight;
    request.watch_context = &cancel;
    acd_error error;
    ACD_HELD const acd_sweep *sweep = acd_sweep_run(&request, &progress, &error);
    cr_assert(error.cancelled && sweep->finished == 1 && sweep->planned == 9);
    cr_assert(sweep->points[0].samples == 1 && sweep->points[1].samples == 0);

    ACD_HELD const acd_plot *plot = acd_sweep_plot(sweep, "so far");
    const acd_series *cosine = plot->series->pdata[0];
    cr_assert_gt(g_array_index(cosine->points, acd_plot_point, 0).y, 0.9);
    cr_assert(isnan(g_array_index(cosine->points, acd_plot_point, 1).y));
    cr_assert_null(acd_sweep_run(&request, &progress, &error));
}

Test(sweep, a_share_that_cannot_be_reached_is_refused_before_any_fit) {
    ACD_HELD const acd_workspace *workspace = two_blocks();
    acd_sweep_request request = request_for(workspace, ACD_SWEEP_RATIO, 0, 1);
    acd_error error;
    cr_assert_null(acd_sweep_run(&request, NULL, &error));
    cr_assert_not_null(strstr(error.message, "at most, not 1"), "%s", error.message);
    acd_recipe recipe = acd_recipe_default();
    recipe.pi = 0.01;
    request.recipe = &recipe;
    cr_assert_null(acd_sweep_run(&request, NULL, &error));
    cr_assert(g_str_has_prefix(error.message, "at ratio 1: "), "%s", error.message);
}

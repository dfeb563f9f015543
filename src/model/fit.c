/* Runs the starts one after another, and keeps the best. */
#include "acd/model/fit.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/model/diagnosis.h"
#include "acd/model/weights.h"
#include "em/em.h"
#include "em/evidence.h"
#include "fit_object.h"
#include "start/start.h"

#include <math.h>

#define FIRST_PREVIEW 0.08 /* seconds */
/* Seconds of fitting for each second that goes into previews. */
#define WORK_PER_PREVIEW 8
/* A start is dropped when this many more steps at its recent pace would not catch the best. */
#define PATIENCE 100
#define RECENT_STEPS 5

typedef struct {
    const acd_fit_request *request;
    acd_problem problem;
    acd_em em;
    acd_fit *best;
    double began, next_preview;
} fitting;

static void offer_preview(fitting *job) {
    const double now = acd_now();
    if (!job->request->preview || now < job->next_preview ||
        (job->best && acd_em_objective(&job->em, 0) < job->best->objective)) {
        return;
    }
    ACD_HELD acd_fit *so_far = acd_em_result(&job->em);
    if (so_far && acd_fit_add_evidence(so_far, job->request, job->problem.progress)) {
        so_far->seconds = now - job->began;
        job->request->preview(job->request->preview_context, so_far);
    }
    job->next_preview = acd_now() + fmax(FIRST_PREVIEW, WORK_PER_PREVIEW * (acd_now() - now));
}

static bool is_hopeless(const fitting *job) {
    if (!job->best || job->problem.settings.tolerance == 0 ||
        acd_em_iterations(&job->em) < 4 * RECENT_STEPS) {
        return false;
    }
    const double now = acd_em_objective(&job->em, 0);
    const double pace = (now - acd_em_objective(&job->em, RECENT_STEPS)) / RECENT_STEPS;
    return now + PATIENCE * pace < job->best->objective;
}

/* The steps used up, or how far the gain has sunk towards the tolerance on a log scale. */
static double fraction_done(const acd_em *em) {
    const acd_settings *settings = &em->problem->settings;
    const uint32_t steps = acd_em_iterations(em);
    const double used = (double)steps / settings->max_iterations;
    if (steps == 0 || settings->tolerance == 0 || settings->tolerance >= 1) {
        return used;
    }
    const double now = acd_em_objective(em, 0);
    const double gain = fabs((now - acd_em_objective(em, 1)) / now);
    return fmax(used, pow(log(CLAMP(gain, settings->tolerance, 1)) / log(settings->tolerance), 3));
}

/* From the state that a start has filled in. */
static bool iterate_and_compare(fitting *job, const acd_progress *progress) {
    acd_em *em = &job->em;
    if (!acd_em_begin(em)) {
        return false;
    }
    double done = 0;
    while (!em->converged && acd_em_iterations(em) < job->problem.settings.max_iterations) {
        if (is_hopeless(job)) {
            return true;
        }
        offer_preview(job);
        acd_error stopped;
        done = fmax(done, fraction_done(em));
        if (!acd_progress_step(progress, "fitting", done, &stopped) || !acd_em_step(em)) {
            return false;
        }
    }
    if (!job->best || acd_em_objective(em, 0) > job->best->objective) {
        ACD_REPLACE(job->best, NULL);
        job->best = acd_em_result(em);
    }
    return job->best != NULL;
}

/* The kinds of start to take in turn. */
typedef struct {
    size_t count;
    acd_start_kind kinds[ACD_RANDOM_START + 1];
} start_plan;

/* A full affinity suits many structures, so the ways to divide the nodes are ranked by how well
 * they explain the graph as they stand. A directed fit keeps to the best: u and v can trade any
 * structure for another at almost the same objective, and only a start that they share tells those
 * apart. */
static bool plan_for_full_affinity(fitting *job, acd_starter *starter, start_plan *plan,
                                   const acd_progress *progress) {
    double objectives[ACD_RANDOM_START];
    for (int kind = 0; kind < ACD_RANDOM_START; kind++) {
        const acd_progress part = acd_progress_part(progress, kind / 3.0, (kind + 1) / 3.0);
        if (!acd_start_of_kind(starter, (acd_start_kind)kind, 0, &job->em.state, &part) ||
            !acd_em_begin(&job->em)) {
            return false;
        }
        objectives[kind] = acd_em_objective(&job->em, 0);
    }
    g_autofree uint32_t *order = acd_order_descending(objectives, ACD_RANDOM_START);
    *plan = (start_plan){job->problem.graph->directed ? 1 : 4,
                         {order[0], order[1], order[2], ACD_RANDOM_START}};
    return true;
}

static bool run_starts(fitting *job) {
    const acd_problem *problem = &job->problem;
    const bool random = problem->settings.start == ACD_START_RANDOM;
    const double planning =
        problem->settings.start == ACD_START_AUTO && !problem->diagonal ? 0.2 : 0;
    const acd_progress before = acd_progress_part(problem->progress, 0, planning);
    const acd_progress after = acd_progress_part(problem->progress, planning, 1);
    acd_starter starter = {.problem = problem, .leiden = job->request->clusters};
    start_plan plan = {1, {random ? ACD_RANDOM_START : ACD_ASSORTATIVE_START}};
    if (problem->settings.start == ACD_START_LEIDEN) {
        plan.kinds[0] = ACD_LEIDEN_START;
    }
    bool going = planning == 0 || plan_for_full_affinity(job, &starter, &plan, &before);

    const uint32_t count = problem->settings.restarts;
    for (uint32_t number = 0; going && number < count; number++) {
        const acd_progress whole =
            acd_progress_part(&after, 1.0 * number / count, (number + 1.0) / count);
        const acd_progress starting = acd_progress_part(&whole, 0, 0.2);
        const acd_progress iterating = acd_progress_part(&whole, 0.2, 1);
        going = acd_start_of_kind(&starter, plan.kinds[number % plan.count], number, &job->em.state,
                                  &starting) &&
                iterate_and_compare(job, &iterating);
    }
    acd_starter_destroy(&starter);
    if (going && problem->graph->directed && !problem->diagonal) {
        acd_fit_align_sides(job->best);
    }
    return going;
}

static bool run_from(fitting *job, const acd_params *start) {
    return acd_start_from(&job->problem, start, &job->em.state) &&
           iterate_and_compare(job, job->problem.progress);
}

static bool check_request(const acd_fit_request *request, acd_error *error) {
    const acd_graph *graph = request->graph;
    const acd_params *start = request->start;
    if (!acd_settings_check(&request->settings, graph, error)) {
        return false;
    }
    if (request->held_out && request->held_out->node_count != graph->node_count) {
        return acd_fail(error, "the held-out pairs belong to another graph");
    }
    if (start && (start->node_count != graph->node_count || start->directed != graph->directed ||
                  start->communities != request->settings.communities)) {
        return acd_fail(error, "the fit to start from has other nodes, direction or K: fit anew");
    }
    return true;
}

static acd_fit *run_resolved(const acd_fit_request *request, const acd_settings *settings,
                             const acd_progress *progress, acd_error *error) {
    ACD_HELD const acd_graph *graph = acd_graph_as_fitted(request->graph, settings);
    fitting job = {.request = request, .began = acd_now()};
    job.next_preview = job.began + FIRST_PREVIEW;
    job.problem = acd_problem_new(graph, request->held_out, settings, progress);
    job.em = acd_em_new(&job.problem);
    const bool finished = request->start ? run_from(&job, request->start) : run_starts(&job);
    acd_em_destroy(&job.em);
    acd_problem_destroy(&job.problem);

    ACD_HELD acd_fit *fit = job.best;
    if (!finished || !acd_fit_add_evidence(fit, request, progress)) {
        acd_fail_cancelled(error);
        return NULL;
    }
    if (!isfinite(fit->objective)) {
        acd_fail(error, "the fit overflowed: use --weights log, or a milder prior");
        return NULL;
    }
    fit->seconds = acd_now() - job.began;
    return acd_retain(fit);
}

acd_fit *acd_fit_run(const acd_fit_request *request, const acd_progress *progress,
                     acd_error *error) {
    if (!check_request(request, error)) {
        return NULL;
    }
    acd_settings settings = acd_settings_resolved(&request->settings, request->graph);
    ACD_HELD acd_fit *fit = run_resolved(request, &settings, progress, error);
    const acd_settings *asked = &request->settings;
    const bool learned_unasked = settings.learn != ACD_LEARN_NONE &&
                                 asked->learn == ACD_LEARN_AUTO &&
                                 asked->weights == ACD_WEIGHTS_AUTO;
    if (!fit || !learned_unasked || !acd_learning_failed(fit, request->graph)) {
        return acd_retain(fit);
    }
    ACD_REPLACE(fit, NULL);
    settings.learn = ACD_LEARN_NONE;
    return run_resolved(request, &settings, progress, error);
}
